import ts from 'typescript';
import { mayHoldTag } from '../comments';
import { isNode, type Input } from '../dependencies/input';
import { inputsOf, isTypedPart } from '../dependencies/inputs-of-type';
import { addTo, only } from '../lists';
import { isInJavaScript, isJsx, isWithin, statementsOf } from '../syntax';

// Which nodes differ between two versions of a file, and whose types may that change?

/** The nodes that one version has in place of the other's. All else is the same code, though its comments and layout may differ. */
export interface Edit {
  readonly old: readonly ts.Node[];
  readonly current: readonly ts.Node[];
}

export function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

/** The two lists without what they start and end with alike. */
function withoutCommonEnds<Item>(
  old: readonly Item[],
  current: readonly Item[],
  isSame: (left: Item | undefined, right: Item | undefined) => boolean,
): { old: Item[]; current: Item[] } {
  const most = Math.min(old.length, current.length);
  let [first, last] = [0, 0];
  while (first < most && isSame(old[first], current[first])) first += 1;
  while (first + last < most && isSame(old.at(-1 - last), current.at(-1 - last))) last += 1;
  return {
    old: old.slice(first, old.length - last),
    current: current.slice(first, current.length - last),
  };
}

/** A comment that speaks to the compiler, or a tag. No other comment bears on a type. */
function holdsDirective(text: string): boolean {
  return mayHoldTag(text) || /@ts-|@jsx|^\s*\/\/\//m.test(text);
}

function directivesBefore(node: ts.Node): string {
  const trivia = node.getSourceFile().text.slice(node.pos, node.getStart());
  return holdsDirective(trivia) ? trivia : '';
}

function startAlike(left: ts.Node, right: ts.Node): boolean {
  return left.kind === right.kind && directivesBefore(left) === directivesBefore(right);
}

/** A token's text. Of any other node its keywords and punctuation, with a mark for each child but the `skipped`. */
function ownTextOf(node: ts.Node, skipped: readonly ts.Node[]): string {
  if (ts.isToken(node)) return node.getText();
  const { text } = node.getSourceFile();
  let [own, at] = ['', node.pos];
  for (const child of childrenOf(node)) {
    own += text.slice(at, child.pos) + (skipped.includes(child) ? '' : '#');
    at = child.end;
  }
  return (own + text.slice(at, node.end)).replace(/\/\/.*|\/\*[^]*?\*\/|\s/g, '');
}

/** Whether children can be exchanged with no effect on what their siblings mean, as an operator's would have. */
function standAlone({ old, current }: Edit): boolean {
  const all = [...old, ...current];
  const isListed = (node: ts.Node): boolean =>
    ts.isStatement(node)
      ? statementsOf(node.parent).length > 0
      : isJsx(node.parent) && ts.isJsxChild(node);
  const isSwap = old.length === 1 && current.length === 1;
  return (
    all.every(isListed) || (isSwap && (all.every(ts.isExpression) || all.every(ts.isTypeNode)))
  );
}

/** For two nodes of one kind. It descends for as long as just one child differs. */
function editWithin(old: ts.Node, current: ts.Node): Edit {
  // To the compiler, all text in JSX is a `string`.
  if (ts.isJsxText(old) && ts.isJsxText(current))
    if (old.containsOnlyTriviaWhiteSpaces === current.containsOnlyTriviaWhiteSpaces)
      return { old: [], current: [] };
  const inner = withoutCommonEnds(
    childrenOf(old),
    childrenOf(current),
    (left, right) =>
      !!left && !!right && startAlike(left, right) && left.getText() === right.getText(),
  );
  const whole = { old: [old], current: [current] };
  if (ownTextOf(old, inner.old) !== ownTextOf(current, inner.current)) return whole;
  const [left, right] = [only(inner.old), only(inner.current)];
  if (left && right && startAlike(left, right)) return editWithin(left, right);
  return standAlone(inner) ? inner : whole;
}

/** A directive may be about code beside the node that holds it. */
function editsDirective(old: ts.SourceFile, current: ts.SourceFile): boolean {
  const lines = withoutCommonEnds(old.text.split('\n'), current.text.split('\n'), Object.is);
  return [...lines.old, ...lines.current].some(holdsDirective);
}

/** JavaScript has types in its comments, which the search doesn't read. Any edit there is of the whole file. */
export function editBetween(old: ts.SourceFile, current: ts.SourceFile): Edit {
  return isInJavaScript(current) || editsDirective(old, current)
    ? { old: [old], current: [current] }
    : editWithin(old, current);
}

/**
 * Those of `roots`, and of all that they depend on, whose types may depend on the `edited` nodes of
 * one version. One search serves all the roots, and is then followed backwards from the edit.
 */
export function inputsAffectedBy(edited: readonly ts.Node[], roots: readonly Input[]): Set<Input> {
  if (edited.length === 0) return new Set();
  const holders = new Set<ts.Node>();
  for (let node of edited) for (; isTypedPart(node); node = node.parent) holders.add(node.parent);
  const range = { pos: edited[0]?.pos ?? -1, end: edited.at(-1)?.end ?? -1 };
  const isEdited = (node: ts.Node): boolean => holders.has(node) || isWithin(node, range);

  const dependents = new Map<Input, Input[]>(roots.map((root) => [root, []]));
  const affected = new Set<Input>();
  for (const input of dependents.keys()) {
    if (isNode(input) && isEdited(input)) affected.add(input);
    else for (const next of isNode(input) ? inputsOf(input) : input) addTo(dependents, next, input);
  }
  for (const input of affected) for (const each of dependents.get(input) ?? []) affected.add(each);
  return affected;
}
