import ts from 'typescript';
import { isInspected, isTested } from '../../compiler/is-tested';
import { groupBy } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import {
  enclosingFunction,
  FALLBACKS,
  functionReturning,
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

// Does the code ask whether a table has a key, anywhere in the function that looks it up?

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

/** Those of a function, or of a file's top level, by the text of their keys. */
const guardsIn = memoize((scope: ts.Node): ReadonlyMap<string, readonly Guard[]> => {
  const guards: Guard[] = [];
  walk(scope, (node) => {
    if (isOperation(node, [ts.SyntaxKind.InKeyword])) {
      guards.push({ test: node, key: node.left, table: node.right });
    } else if (ts.isElementAccessExpression(node) && isInspected(node)) {
      guards.push({ test: node, key: node.argumentExpression, table: node.expression });
    } else if (ts.isCallExpression(node)) {
      guards.push(...guardsInCall(node).map((each) => ({ ...each, test: node })));
    }
    // A callback, as in `keys.filter((key) => key in table)`, guards its surroundings.
    return !isFunction(node) || ts.isCallExpression(node.parent);
  });
  return groupBy(guards, ({ key }) => textOf(key));
});

/** The function that holds `node`, and those that it is a callback in. */
function scopesAround(node: ts.Node): ts.Node[] {
  const scope = enclosingFunction(node);
  if (!scope) return [node.getSourceFile()];
  return ts.isCallExpression(scope.parent) ? [scope, ...scopesAround(scope)] : [scope];
}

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
  return scopesAround(key)
    .map(guardsIn)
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
