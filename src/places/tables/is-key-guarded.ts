import ts from 'typescript';
import { isInspected, isTested } from '../../compiler/is-tested';
import { addTo, getOrAdd, isDefined } from '../../compiler/lists';
import { memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import {
  enclosingFunction,
  FALLBACKS,
  functionReturning,
  isAccess,
  isFunction,
  isMethodCall,
  isOperation,
  receiverOf,
  unwrap,
  walk,
} from '../../compiler/syntax';
import { readTable } from '../read';
import { keySetAt } from './possible-keys';
import { keysLetThroughBy } from './set-guards';
import { tableBehind } from './table-behind';

// Does the code ask whether a table has a key, in the function that looks it up or of the same variable?

/** A test of a key. With no table, it is a predicate's. */
interface Guard {
  readonly test: ts.Expression;
  readonly key: ts.Expression;
  readonly table?: ts.Expression;
}

function textOf(node: ts.Expression): string {
  return unwrap(node).getText();
}

function guardsInCall(call: ts.CallExpression): Omit<Guard, 'test'>[] {
  const [first, second] = call.arguments;
  if (!first) return [];
  if (isMethodCall(call, ['has', 'hasOwn', 'hasOwnProperty', 'call']))
    return [second ? { key: second, table: first } : { key: first, table: receiverOf(call) }];
  if (isMethodCall(call, ['get']))
    return isInspected(call) ? [{ key: first, table: receiverOf(call) }] : [];
  const isCondition =
    isTested(call) || (functionReturning(call) && isMethodCall(call, ['includes']));
  return isCondition && !mayBeAbsent(call) ? call.arguments.map((key) => ({ key })) : [];
}

/** `find(key)?.name` and `find(key) ?? other` test a result, not the key. */
function mayBeAbsent({ parent }: ts.CallExpression): boolean {
  return ts.isOptionalChain(parent) || isOperation(parent, [ts.SyntaxKind.QuestionQuestionToken]);
}

function guardsAt(node: ts.Node): Guard[] {
  if (isOperation(node, [ts.SyntaxKind.InKeyword]))
    return [{ test: node, key: node.left, table: node.right }];
  if (ts.isElementAccessExpression(node) && isInspected(node))
    return [{ test: node, key: node.argumentExpression, table: node.expression }];
  return ts.isCallExpression(node) ? guardsInCall(node).map((it) => ({ ...it, test: node })) : [];
}

/** The function around a node, or its file. A callback, as in `keys.filter((key) => key in table)`, is a part of its surroundings. */
function scopeOf(node: ts.Node): ts.Node {
  const scope = enclosingFunction(node);
  if (!scope) return node.getSourceFile();
  return ts.isCallOrNewExpression(scope.parent) ? scopeOf(scope) : scope;
}

/** What a key is read from: the declaration of `day` for `day.tide`, or the class for `this.tide`. */
function holderOfKey(project: Project, key: ts.Expression): ts.Node | undefined {
  const node = unwrap(key);
  if (isAccess(node)) return holderOfKey(project, node.expression);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return ts.findAncestor(node, ts.isClassLike);
  return ts.isIdentifier(node) ? declarationAt(project, node) : undefined;
}

/** A guard counts for the lookups that share one of these with it. */
function ownersOf(project: Project, key: ts.Expression): ts.Node[] {
  return [scopeOf(key), holderOfKey(project, key)].filter(isDefined);
}

/** The guards of a file, by their owners and then by the text of their keys. */
const guardsIn = memoizeWithin((project: Project, file: ts.SourceFile) => {
  const byOwner = new Map<ts.Node, Map<string, Guard[]>>();
  walk(file, (node) => {
    for (const guard of guardsAt(node))
      for (const owner of ownersOf(project, guard.key))
        addTo(
          getOrAdd(byOwner, owner, () => new Map<string, Guard[]>()),
          textOf(guard.key),
          guard,
        );
  });
  return byOwner;
});

/** `kind`, for a name that `const { kind }` or `({ kind: own }) =>` declares. */
function propertyBehind(project: Project, key: ts.Expression): string | undefined {
  const name = unwrap(key);
  const element = ts.isIdentifier(name) ? declarationAt(project, name) : undefined;
  return element && ts.isBindingElement(element)
    ? (element.propertyName ?? element.name).getText()
    : undefined;
}

/** The tests of a key. For a destructured one, also those of any property of that name. */
function guardsOf(project: Project, key: ts.Expression): Guard[] {
  const property = propertyBehind(project, key);
  const byOwner = guardsIn(project, key.getSourceFile());
  return ownersOf(project, key)
    .flatMap((owner) => byOwner.get(owner) ?? [])
    .flatMap((byText) => [
      ...(byText.get(textOf(key)) ?? []),
      ...(property ? [...byText] : []).flatMap(([text, guards]) =>
        text.endsWith(`.${String(property)}`) ? guards : [],
      ),
    ]);
}

/** Those of `ids` that no Set of keys holds back from the lookup by `key`. */
export function keysPastSets(
  project: Project,
  key: ts.Expression,
  ids: Iterable<string>,
): string[] {
  const filters = guardsOf(project, key).flatMap(
    ({ table: set, test }) => (set && keysLetThroughBy(project, { set, test }, key)) ?? [],
  );
  return [...ids].filter((id) => filters.every((letsThrough) => letsThrough(id)));
}

/** Whether the code around a lookup asks if the key is there. What a predicate lets through is taken to be what the table holds. */
export function isKeyGuarded(project: Project, table: ts.Expression, key: ts.Expression): boolean {
  const asked = guardsOf(project, key).map((guard) => guard.table);
  if (asked.some((each) => !each || textOf(each) === textOf(table))) return true;
  const ids = asked.length > 0 ? [...(keySetAt(project, key)?.keys.keys() ?? [])] : [];
  const past = keysPastSets(project, key, ids);
  if (past.length === ids.length) return false;
  const behind = tableBehind(project, table);
  return !behind || past.every((id) => readTable(project, behind).held.has(id));
}

/** The tables in which `tried`, or an earlier link of its chain, looks for `key`. */
function tablesTriedBy(tried: ts.Expression, key: ts.Expression): ts.Expression[] {
  const inner = unwrap(tried);
  if (isOperation(inner, FALLBACKS)) {
    return [inner.left, inner.right].flatMap((link) => tablesTriedBy(link, key));
  }
  const [table, asked] = ts.isElementAccessExpression(inner)
    ? [inner.expression, inner.argumentExpression]
    : isMethodCall(inner, ['get', 'has'])
      ? [inner.expression.expression, inner.arguments[0]]
      : isOperation(inner, [ts.SyntaxKind.InKeyword])
        ? [inner.right, inner.left]
        : [];
  return table && asked && textOf(asked) === textOf(key) ? [table] : [];
}

/** The tables that must lack a key for the lookup by it to be reached. */
export function tablesAskedBefore(key: ts.Expression): ts.Expression[] {
  const tried: ts.Expression[] = [];
  for (let node: ts.Node = key; ts.isExpression(node) && !isFunction(node); node = node.parent) {
    const { parent } = node;
    if (isOperation(parent, FALLBACKS) && parent.right === node) tried.push(parent.left);
    if (ts.isConditionalExpression(parent) && parent.whenFalse === node)
      tried.push(parent.condition);
  }
  return tried.flatMap((each) => tablesTriedBy(each, key));
}
