import ts from 'typescript';
import { unique } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { unwrap } from '../../compiler/syntax';
import type { Path } from '../../flow/path';
import type { Key } from '../../keys/key';
import type { KeySet } from '../../keys/key-set';
import { spellingIdOf } from '../../keys/key-set-of-declared';

/** A node that may name a member: a string, a property's name, `Role.Admin` or a literal type. */
export interface Spelling {
  readonly node: ts.Node;
  readonly text: string;
  /** `Role` in `Role.Admin`. */
  readonly qualifier?: ts.Node;
  readonly isNumber?: boolean;
  /** Where it is a type, not the text, that tells which member it is. */
  readonly key?: Key;
}

export interface Item {
  /** The entry, case, statement or element that holds the spelling. */
  readonly node: ts.Node;
  readonly spelling: Spelling;
}

/** The same part of each entry: its key, its value, or one property or argument of it. */
export interface Column {
  readonly items: readonly Item[];
  /** The way from an element of a collection to that part, unless it leads through a call. */
  readonly path?: Path;
  /** It lies in the values of a record, as in a reverse map. */
  readonly isInValues?: boolean;
  /** Where it is a part of longer keys, what they start with. */
  readonly prefix?: string;
}

export type Shape =
  | 'record'
  | 'collection'
  | 'typeKeys'
  | 'union'
  | 'arms'
  | 'enum'
  | 'switch'
  | 'chain'
  | 'elements'
  | 'calls'
  | 'arguments'
  | 'mask';

/** Code that may name members of one key set side by side. Finding one takes syntax alone. */
export interface Place {
  readonly shape: Shape;
  /** The literal, type or statement; the first sibling of a run. */
  readonly node: ts.Node;
  readonly columns: readonly Column[];
  /** What a branch tests. */
  readonly subject?: ts.Expression;
  /** The arm that takes the rest, if it is written like the others. It may stand for one member. */
  readonly lastArm?: 'default' | 'throw' | 'else';
}

export function spellingAt(written: ts.Node): Spelling | undefined {
  const node = ts.isExpression(written) ? unwrap(written) : written;
  if (ts.isComputedPropertyName(node) || ts.isJsxExpression(node))
    return node.expression && spellingAt(node.expression);
  if (ts.isLiteralTypeNode(node)) return spellingAt(node.literal);
  if (ts.isTypeReferenceNode(node))
    return ts.isQualifiedName(node.typeName) ? spellingAt(node.typeName) : undefined;
  if (ts.isTypeQueryNode(node)) return spellingAt(node.exprName);
  if (ts.isQualifiedName(node)) return { node, text: node.right.text, qualifier: node.left };
  if (ts.isPropertyAccessExpression(node))
    return { node, text: node.name.text, qualifier: node.expression };
  if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
    return { node, text: node.argumentExpression.text, qualifier: node.expression };
  }
  if (ts.isNumericLiteral(node)) return { node, text: node.text, isNumber: true };
  const isText =
    ts.isStringLiteralLike(node) || (ts.isIdentifier(node) && node.text !== 'undefined');
  return isText ? { node, text: node.text } : undefined;
}

/** The column of `nodes`, where `partOf` gives the part of each that may name a member. */
export function columnOf<Node extends ts.Node>(
  nodes: readonly Node[],
  partOf: (node: Node) => ts.Node | undefined,
): Column {
  const items = nodes.flatMap((node) => {
    const part = partOf(node);
    const spelling = part && spellingAt(part);
    return spelling ? [{ node, spelling }] : [];
  });
  return { items };
}

/** The plain strings and names of a column, without repeats. */
export function plainTextsOf({ items }: Column): string[] {
  return unique(
    items
      .filter(({ spelling }) => !spelling.qualifier && !spelling.isNumber)
      .map(({ spelling }) => spelling.text),
  );
}

const keysBySpelling = memoize(({ keys }: KeySet) => {
  const all = [...keys.values()];
  const byName = new Map(all.flatMap((key) => key.names.map((name) => [name, key] as const)));
  const byText = new Map([
    ...byName,
    ...all.flatMap((key) => (typeof key.value === 'string' ? [[key.id, key] as const] : [])),
  ]);
  return {
    byName,
    byText,
    byLetters: new Map([...byText].map(([text, key]) => [spellingIdOf(text), key])),
  };
});

/** The key that a spelling names, going by its text alone. */
export function keySpeltBy(
  keySet: KeySet,
  { text, qualifier, isNumber }: Omit<Spelling, 'node'>,
): Key | undefined {
  const { byName, byText, byLetters } = keysBySpelling(keySet);
  if (isNumber) return keySet.keys.get(text);
  return (qualifier ? byName : byText).get(text) ?? byLetters.get(spellingIdOf(text));
}
