import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { FALLBACKS, isFunction, isMethodCall, isOperation, unwrap } from '../../compiler/syntax';
import { readTable } from '../read';
import { argumentsFor } from './across-calls';
import { keysAcceptedBy, keysPastComparisons } from './comparison-guards';
import { mayRunTogether } from './guard-scope';
import { guardsOf, textOf, type Guard } from './guards';
import { listGuardsOf, type ListGuard } from './list-guards';
import { keySetAt, possibleKeys } from './possible-keys';
import { keysPastSets } from './set-guards';
import { tableBehind } from './table-behind';

// Which keys do the tests of a key keep from a lookup?

/** A table, and the key that it is read by. */
interface Read {
  readonly receiver: ts.Expression;
  readonly key: ts.Expression;
}

/** What a predicate lets through is taken to be what the table holds. */
function asksTable(guard: Guard, { receiver, key }: Read): boolean {
  return guard.kind === 'table'
    ? textOf(guard.table) === textOf(receiver)
    : guard.kind === 'predicate' && mayRunTogether(guard.test, key);
}

function passesList(
  project: Project,
  { predicate, guards }: ListGuard,
  read: Read,
  id: string,
): boolean {
  if (guards.some((guard) => guard.kind === 'predicate' || asksTable(guard, read))) return false;
  const filters = [
    keysAcceptedBy(project, predicate, guards),
    ...keysPastSets(project, guards, read.key),
  ];
  return filters.every((letsThrough) => letsThrough(id));
}

/** Those of `ids` that may reach a lookup untested: no guard holds them back, there or in the callers of its function. */
export function keysPastGuards(project: Project, read: Read, ids: readonly string[]): string[] {
  const known = new Map<ts.Expression, readonly string[]>();
  const table = tableBehind(project, read.receiver);
  const held = table ? readTable(project, table).held : new Set<string>();

  const passedByCallers = (key: ts.Expression): readonly string[] => {
    const passed = argumentsFor(project, key);
    if (passed.length === 0) return ids;
    return passed.flatMap((argument) => {
      const possible = possibleKeys(project, { node: argument, path: [] });
      if (possible.isEnumeration) return [];
      return reaching(argument).filter((id) => possible.ids?.has(id) ?? true);
    });
  };

  const pastOwnGuards = (key: ts.Expression): string[] => {
    const guards = guardsOf(project, key);
    if (guards.some((guard) => asksTable(guard, { ...read, key }))) return [];
    const inFront = guards.filter(({ test }) => mayRunTogether(test, key));
    const filters = [
      ...keysPastSets(project, inFront, key),
      ...keysPastComparisons(project, inFront, key, held),
    ];
    const ways = listGuardsOf(project, key);
    const passesLists = (id: string): boolean =>
      ways.length === 0 ||
      ways.some((way) => way.every((each) => passesList(project, each, { ...read, key }, id)));
    return ids.filter((id) => passesLists(id) && filters.every((letsThrough) => letsThrough(id)));
  };

  const reaching = (key: ts.Expression): readonly string[] => {
    if (!known.has(key)) {
      // A recursive call brings no key of its own.
      known.set(key, []);
      const passed = new Set(passedByCallers(key));
      known.set(
        key,
        pastOwnGuards(key).filter((id) => passed.has(id)),
      );
    }
    return known.get(key) ?? [];
  };

  return [...reaching(read.key)];
}

/** Whether the code on the way to a lookup asks if the key is there, or lets through only keys that are. */
export function isKeyGuarded(project: Project, read: Read): boolean {
  const { receiver, key } = read;
  const guards = guardsOf(project, key);
  if (guards.some((guard) => asksTable(guard, read))) return true;
  // Calls with constants can't miss, but they don't show that a miss is expected.
  const isConstant = (argument: ts.Expression): boolean =>
    keySetAt(project, argument)?.keys.size === 1;
  const isTested = guards.length > 0 || listGuardsOf(project, key).length > 0;
  if (!isTested && argumentsFor(project, key).every(isConstant)) return false;
  const ids = [...(keySetAt(project, key)?.keys.keys() ?? [])];
  const past = keysPastGuards(project, read, ids);
  if (past.length === ids.length) return false;
  const behind = tableBehind(project, receiver);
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
