import ts from 'typescript';
import { isInspected, isTested } from '../../compiler/is-tested';
import { memoize } from '../../compiler/memoize';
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

// Does the code ask whether a table has a key, anywhere in the function that looks it up?

const ANY_TABLE = '';

function guardId(key: ts.Expression, table?: ts.Expression): string {
  return `${table ? unwrap(table).getText() : ANY_TABLE}\0${unwrap(key).getText()}`;
}

function guardsInCall(call: ts.CallExpression): string[] {
  const [first, second] = call.arguments;
  if (!first) return [];
  if (isMethodCall(call, ['has', 'hasOwn', 'hasOwnProperty', 'call'])) {
    return [second ? guardId(second, first) : guardId(first, receiverOf(call))];
  }
  if (isMethodCall(call, ['get']))
    return isInspected(call) ? [guardId(first, receiverOf(call))] : [];
  // What a predicate checks is out of sight; assume that it is what is needed.
  const isCondition =
    isTested(call) || (functionReturning(call) && isMethodCall(call, ['includes']));
  return isCondition && !mayBeAbsent(call) ? call.arguments.map((key) => guardId(key)) : [];
}

/** `find(key)?.name` and `find(key) ?? other` test a result, not the key. */
function mayBeAbsent({ parent }: ts.CallExpression): boolean {
  return ts.isOptionalChain(parent) || isOperation(parent, [ts.SyntaxKind.QuestionQuestionToken]);
}

/** The pairs of table and key that a function, or a file's top level, checks. */
const guardsIn = memoize((scope: ts.Node): ReadonlySet<string> => {
  const guards = new Set<string>();
  walk(scope, (node) => {
    if (isOperation(node, [ts.SyntaxKind.InKeyword])) {
      guards.add(guardId(node.left, node.right));
    } else if (ts.isElementAccessExpression(node) && isInspected(node)) {
      guards.add(guardId(node.argumentExpression, node.expression));
    } else if (ts.isCallExpression(node)) {
      for (const guard of guardsInCall(node)) guards.add(guard);
    }
    // A callback, as in `keys.filter((key) => key in table)`, guards its surroundings.
    return !isFunction(node) || ts.isCallExpression(node.parent);
  });
  return guards;
});

/** The function that holds `node`, and those that it is a callback in. */
function scopesAround(node: ts.Node): ts.Node[] {
  const scope = enclosingFunction(node);
  if (!scope) return [node.getSourceFile()];
  return ts.isCallExpression(scope.parent) ? [scope, ...scopesAround(scope)] : [scope];
}

/** Whether the code around a lookup asks if the key is there. */
export function isKeyGuarded(table: ts.Expression, key: ts.Expression): boolean {
  const wanted = [guardId(key, table), guardId(key)];
  return scopesAround(key).some((scope) => wanted.some((guard) => guardsIn(scope).has(guard)));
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
  return table && asked && guardId(asked) === guardId(key) ? [table] : [];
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
