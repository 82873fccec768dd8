import ts from 'typescript';
import { isInspected, isTested } from '../../compiler/is-tested';
import { addTo, getOrAdd, isDefined } from '../../compiler/lists';
import { memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import {
  COMPARISONS,
  enclosingFunction,
  FALLBACKS,
  functionReturning,
  isAccess,
  isFunction,
  isMethodCall,
  isOperation,
  methodNameOf,
  unwrap,
  walk,
} from '../../compiler/syntax';
import { keyOfExpression } from '../../keys/key';
import { readTable } from '../read';
import { mayRunTogether, scopeOf } from './guard-scope';
import { keySetAt } from './possible-keys';
import { keysLetThroughBy } from './set-guards';
import { tableBehind } from './table-behind';

// Does the code test the key of a lookup? A test counts in the same function, or of the same variable.

/** What code asks of a key: whether a table has it, whether a predicate takes it, or whether it equals a value. */
type Question = { readonly key: ts.Expression } & (
  | { readonly kind: 'table'; readonly table: ts.Expression }
  | { readonly kind: 'predicate' }
  | { readonly kind: 'equality'; readonly value: ts.Expression }
);

type Guard = Question & { readonly test: ts.Expression };

function textOf(node: ts.Expression): string {
  return unwrap(node).getText();
}

function questionsInCall(call: ts.CallExpression): Question[] {
  const [first, second] = call.arguments;
  if (!first) return [];
  if (isMethodCall(call, ['has', 'hasOwn', 'hasOwnProperty', 'call']) && second)
    return [{ kind: 'table', key: second, table: first }];
  if (isMethodCall(call, ['has', 'hasOwn', 'hasOwnProperty', 'call', 'get'])) {
    const isAsked = methodNameOf(call) !== 'get' || isInspected(call);
    return isAsked ? [{ kind: 'table', key: first, table: call.expression.expression }] : [];
  }
  const isCondition =
    isTested(call) || (functionReturning(call) && isMethodCall(call, ['includes']));
  const keys = isCondition && !mayBeAbsent(call) ? call.arguments : [];
  return keys.map((key) => ({ kind: 'predicate', key }));
}

/** `find(key)?.name` and `find(key) ?? other` test a result, not the key. */
function mayBeAbsent({ parent }: ts.CallExpression): boolean {
  return ts.isOptionalChain(parent) || isOperation(parent, [ts.SyntaxKind.QuestionQuestionToken]);
}

function guardsAt(test: ts.Node): Guard[] {
  if (isOperation(test, [ts.SyntaxKind.InKeyword]))
    return [{ kind: 'table', test, key: test.left, table: test.right }];
  if (isOperation(test, COMPARISONS))
    return [{ kind: 'equality', test, key: test.left, value: test.right }];
  if (ts.isElementAccessExpression(test) && isInspected(test))
    return [{ kind: 'table', test, key: test.argumentExpression, table: test.expression }];
  return ts.isCallExpression(test) ? questionsInCall(test).map((it) => ({ ...it, test })) : [];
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

/** Nothing where a guard doesn't tell keys apart, or the compiler's narrowing already has. */
function filterOf(
  project: Project,
  guard: Guard,
  key: ts.Expression,
): ((id: string) => boolean) | undefined {
  const { test } = guard;
  if (guard.kind === 'table') return keysLetThroughBy(project, { set: guard.table, test }, key);
  // A handler may be attached only behind the test, and a getter may hold the test.
  const isApart = guard.kind === 'equality' && enclosingFunction(test) !== enclosingFunction(key);
  const isOfSameHolder = isApart && holderOfKey(project, guard.key) === holderOfKey(project, key);
  const tested = isOfSameHolder ? keyOfExpression(project, guard.value) : undefined;
  return tested && ((id) => id !== tested.id);
}

/** Those of `ids` that no guard holds back from the lookup by `key`. */
export function keysPastGuards(
  project: Project,
  key: ts.Expression,
  ids: Iterable<string>,
): string[] {
  const filters = guardsOf(project, key)
    .filter(({ test }) => mayRunTogether(test, key))
    .flatMap((guard) => filterOf(project, guard, key) ?? []);
  return [...ids].filter((id) => filters.every((letsThrough) => letsThrough(id)));
}

/** Whether the code around a lookup asks if the key is there. What a predicate lets through is taken to be what the table holds. */
export function isKeyGuarded(project: Project, table: ts.Expression, key: ts.Expression): boolean {
  const guards = guardsOf(project, key);
  const asksTable = (guard: Guard): boolean =>
    guard.kind === 'table'
      ? textOf(guard.table) === textOf(table)
      : guard.kind === 'predicate' && mayRunTogether(guard.test, key);
  if (guards.some(asksTable)) return true;
  const ids = guards.length > 0 ? [...(keySetAt(project, key)?.keys.keys() ?? [])] : [];
  const past = keysPastGuards(project, key, ids);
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
