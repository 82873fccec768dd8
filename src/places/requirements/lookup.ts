import ts from 'typescript';
import { indexOf } from '../../compiler/file-index';
import { isInspected } from '../../compiler/is-tested';
import { isDefined, only } from '../../compiler/lists';
import { remembered } from '../../compiler/memory/answers';
import type { Project } from '../../compiler/project';
import {
  EQUALS,
  isCast,
  isFunctionValue,
  isMethodCall,
  isOperation,
  isScalarLiteral,
  methodNameOf,
  returnedBy,
  wrappersOf,
} from '../../compiler/syntax';
import { admitsUndefined } from '../../compiler/types';
import type { Path } from '../../flow/path';
import { keySetOfOwner } from '../../keys/key-set';
import { readTable } from '../read';
import type { Search } from '../search';
import { elementsOf, isConstructionOf, type Table } from '../shapes/table';
import { layoutOf, PAIR } from '../tables/collection-layout';
import { isKeyGuarded, keysPastGuards, tablesAskedBefore } from '../tables/is-key-guarded';
import { isResultChecked } from '../tables/is-miss-handled';
import { pathInItem } from '../tables/item-path';
import { copesWithMiss, lookupsIn, type Lookup } from '../tables/lookups';
import { keySetAt, possibleKeys } from '../tables/possible-keys';
import { tableBehind } from '../tables/table-behind';
import { writesTo } from '../tables/writes';
import type { Requirement, TableUse } from './requirement';

// A table that is read by a key, with nothing to handle a miss, needs every key that may come.

/** In `first[key] ?? second[key]`, the second table needs only what the first lacks. */
function lessFoundBefore(
  project: Project,
  key: ts.Expression,
  ids: readonly string[],
): Set<string> {
  const earlier = tablesAskedBefore(key)
    .map((reference) => tableBehind(project, reference))
    .filter(isDefined);
  return new Set(ids.filter((id) => !earlier.some((it) => readTable(project, it).held.has(id))));
}

/** The ids of the keys that a key's type has. None, if that is no key set. */
const keyIdsAt = remembered((project: Project, key: ts.Expression): readonly string[] => [
  ...(keySetAt(project, key)?.keys.keys() ?? []),
]);

function requirementOfLookup(
  project: Project,
  table: Table,
  lookup: Lookup,
): Requirement | undefined {
  const { node, key } = lookup;
  const contents = readTable(project, table);
  const holdsAll = (wanted: Iterable<string>): boolean =>
    [...wanted].every((id) => contents.held.has(id));
  const keySet = holdsAll(keyIdsAt(project, key)) ? undefined : keySetAt(project, key);
  if (!keySet) return undefined;
  const { ids: possible, isEnumeration } = possibleKeys(project, { node: key, path: [] });
  if (!possible || isEnumeration) return undefined;
  const needed = lessFoundBefore(project, key, keysPastGuards(project, lookup, [...possible]));
  if (holdsAll(needed)) return undefined;
  // A narrowed key still belongs to its whole enum.
  const whole = keySet.symbol && keySetOfOwner(project, keySet.symbol);
  return { reason: 'lookup', contents, keySet: whole ?? keySet, needed, evidence: node };
}

/** `table[key]` */
export function recordLookupsIn(search: Search, file: ts.SourceFile): TableUse[] {
  const { project } = search;
  return lookupsIn(search, file).flatMap((lookup) => {
    const table = tableBehind(project, lookup.receiver);
    if (table?.shape !== 'record') return [];
    const requirement = (): Requirement | undefined => {
      const unmet = requirementOfLookup(project, table, lookup);
      return unmet && !copesWithMiss(project, lookup) ? unmet : undefined;
    };
    return { table, evidence: lookup.node, requirement };
  });
}

/** `names[day]`, where a numeric enum counts on past the end of the array. */
function requirementOfIndex(
  project: Project,
  table: Table,
  lookup: Lookup,
): Requirement | undefined {
  const elements = table.node === table.list ? elementsOf(table) : [];
  if (elements.length === 0 || elements.some(ts.isSpreadElement)) return undefined;
  const isPast = (id: string): boolean => Number(id) >= elements.length;
  const keySet = keyIdsAt(project, lookup.key).some(isPast) && keySetAt(project, lookup.key);
  if (!keySet) return undefined;
  const { ids: possible = [] } = possibleKeys(project, { node: lookup.key, path: [] });
  const ids = new Set(keysPastGuards(project, lookup, [...possible]));
  const past = [...keySet.keys.values()].filter(
    ({ id, value, owner }) =>
      owner && ids.has(id) && typeof value === 'number' && value >= elements.length,
  );
  if (past.length === 0) return undefined;
  if (writesTo(project, table).length > 0 || copesWithMiss(project, lookup)) return undefined;
  const needed = new Set(past.map(({ id }) => id));
  return {
    reason: 'indexed',
    contents: readTable(project, table),
    keySet,
    needed,
    evidence: lookup.node,
  };
}

function useByIndex(project: Project, lookup: Lookup): TableUse | undefined {
  const table = tableBehind(project, lookup.receiver);
  return table?.shape === 'collection'
    ? {
        table,
        evidence: lookup.node,
        requirement: () => requirementOfIndex(project, table, lookup),
      }
    : undefined;
}

/** In `(each) => each.id === plan`, the way to `id` and the key `plan`. */
function searchedBy(callback: ts.Expression): { path: Path; key: ts.Expression } | undefined {
  if (!isFunctionValue(callback)) return undefined;
  const test = only(returnedBy(callback));
  if (!test || !isOperation(test, EQUALS)) return undefined;
  const [left, right] = [pathInItem(callback, test.left), pathInItem(callback, test.right)];
  return left ? { path: left, key: test.right } : right && { path: right, key: test.left };
}

/** `map.get(key)!` or `list.find(…)!`, or a cast of the result. */
function useBySearch(
  { project, prefilter }: Search,
  node: ts.CallExpression,
): TableUse | undefined {
  if (!isMethodCall(node, ['get', 'find', 'findLast'])) return undefined;
  const assertion = wrappersOf(node).findLast((it) => ts.isNonNullExpression(it) || isCast(it));
  const [argument] = node.arguments;
  if (!assertion || !argument || isInspected(node)) return undefined;
  const isGet = methodNameOf(node) === 'get';
  const { key, path } = (isGet ? { key: argument, path: PAIR } : searchedBy(argument)) ?? {};
  if (!key || isScalarLiteral(key) || !prefilter.mayBeKey(key)) return undefined;

  const receiver = node.expression.expression;
  const table = tableBehind(project, receiver);
  if (table?.shape !== 'collection' || isConstructionOf(table.node, ['Map']) !== isGet)
    return undefined;
  const requirement = (): Requirement | undefined => {
    if (layoutOf(project, table).keyPath.join() !== path?.join()) return undefined;
    const unmet = requirementOfLookup(project, table, { node, receiver, key });
    if (!unmet) return undefined;
    const isCareful =
      isKeyGuarded(project, { receiver, key }) ||
      admitsUndefined(project.checker.getTypeAtLocation(assertion)) ||
      isResultChecked(project, node);
    return isCareful ? undefined : unmet;
  };
  return { table, evidence: node, requirement };
}

export function collectionLookupsIn(search: Search, file: ts.SourceFile): TableUse[] {
  return [
    ...indexOf(file).calls.map((call) => useBySearch(search, call)),
    ...lookupsIn(search, file).map((lookup) => useByIndex(search.project, lookup)),
  ].filter(isDefined);
}
