import type ts from 'typescript';
import { indexOf } from '../../compiler/file-index';
import { isInspected } from '../../compiler/is-tested';
import { isDefined } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { isScalarLiteral } from '../../compiler/syntax';
import { soleOriginOf } from '../../flow/origins';
import { keySetOfOwner } from '../../keys/key-set';
import type { Prefilter } from '../../prefilter/prefilter';
import { readTable } from '../find/entries';
import type { TableUse } from '../find/intent';
import { tableAt, type Table } from '../shapes/table';
import { isKeyGuarded, tablesAskedBefore } from './is-key-guarded';
import { isMissHandled } from './is-miss-handled';
import { keySetAt, possibleKeys } from './possible-keys';
import { isWritten } from './writes';

/** A read of a table by a key. */
export interface Lookup {
  readonly node: ts.Expression;
  readonly receiver: ts.Expression;
  readonly key: ts.Expression;
}

export function tableBehind(project: Project, reference: ts.Node): Table | undefined {
  const origin = soleOriginOf(project, reference);
  return origin && tableAt(origin);
}

export function lookupAt(node: ts.ElementAccessExpression): Lookup | undefined {
  return isWritten(node)
    ? undefined
    : { node, receiver: node.expression, key: node.argumentExpression };
}

export function copesWithMiss(project: Project, { node, receiver, key }: Lookup): boolean {
  return isKeyGuarded(receiver, key) || isMissHandled(project, node);
}

/** In `first[key] ?? second[key]`, the second table needs only what the first lacks. */
function lessFoundBefore(
  project: Project,
  key: ts.Expression,
  ids: ReadonlySet<string>,
): Set<string> {
  const earlier = tablesAskedBefore(key)
    .map((reference) => tableBehind(project, reference))
    .filter(isDefined);
  return new Set(
    [...ids].filter((id) => !earlier.some((it) => readTable(project, it).held.has(id))),
  );
}

export function useOfTable(
  project: Project,
  table: Table,
  { node, key }: Lookup,
): TableUse | undefined {
  const keySet = keySetAt(project, key);
  if (!keySet) return undefined;
  const holdsAll = (wanted: Iterable<string>): boolean => {
    const { held } = readTable(project, table);
    return [...wanted].every((id) => held.has(id));
  };
  if (holdsAll(keySet.keys.keys())) return undefined;
  const { ids: possible, isEnumeration } = possibleKeys(project, { node: key, path: [] });
  if (!possible || isEnumeration) return undefined;
  const ids = lessFoundBefore(project, key, possible);
  if (holdsAll(ids)) return undefined;
  // A narrowed key still belongs to its whole enum.
  const whole = keySet.symbol && keySetOfOwner(project, keySet.symbol);
  return {
    table,
    intent: { reason: 'lookup', keySet: whole ?? keySet, needed: ids, evidence: node },
  };
}

/** The lookups in a file by a key that may be of a key set, and that nothing checks on the spot. */
export function lookupsIn(prefilter: Prefilter, file: ts.SourceFile): Lookup[] {
  return indexOf(file)
    .lookups.filter(
      (node) =>
        !isScalarLiteral(node.argumentExpression) &&
        !isInspected(node) &&
        prefilter.mayBeKey(node.argumentExpression),
    )
    .flatMap((node) => lookupAt(node) ?? []);
}

/** `table[key]`, where nothing handles a miss. */
export function recordUsesIn(
  project: Project,
  prefilter: Prefilter,
  file: ts.SourceFile,
): TableUse[] {
  return lookupsIn(prefilter, file).flatMap((lookup) => {
    const table = tableBehind(project, lookup.receiver);
    const use = table?.shape === 'record' && useOfTable(project, table, lookup);
    return use && !copesWithMiss(project, lookup) ? [use] : [];
  });
}
