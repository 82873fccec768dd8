import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { expectationsOf } from '../../flow/expected/of-value';
import { membersBehind, ownerAt } from '../../keys/key';
import { keySetOfTypes, keySetSharedBy, namedAfter, type KeySet } from '../../keys/key-set';
import type { Column, Place } from '../shapes/place';
import { isTable, spreadInto, type Table } from '../shapes/table';
import { layoutOf } from '../tables/collection-layout';
import { tableBehind } from '../tables/lookups';
import { keySetAt } from '../tables/possible-keys';
import { recordTypesOf } from '../tables/record-type';
import { readTable } from './entries';

/** The key set that the types around a column say it draws from. */
export function keySetOfDeclaredType(
  project: Project,
  place: Place,
  column: Column,
): KeySet | undefined {
  const { subject, shape, node } = place;
  if (subject) return keySetAt(project, subject);
  if (isTable(place) && shape === 'record' && !column.isInValues)
    return column.prefix === undefined ? recordTypesOf(project, place)[0]?.keySet : undefined;
  const { node: first, key } = column.items[0]?.spelling ?? {};
  if (!first || key || ['typeKeys', 'union', 'arms', 'enum', 'mask'].includes(shape))
    return undefined;
  return (
    (isTable(place) && ts.isNewExpression(node)
      ? layoutOf(project, place).declaredKeySet
      : undefined) ??
    expectationsOf(project, first)
      .map(({ types, by }) => ({ by, keySet: keySetOfTypes(project, types) }))
      // What a generic call infers from the place itself says nothing.
      .find(
        ({ by, keySet }) =>
          keySet && (by !== 'inference' || keySet.keys.size > column.items.length),
      )?.keySet
  );
}

/** The key set that a column's types or members show. */
export function keySetOfColumn(project: Project, place: Place, column: Column): KeySet | undefined {
  const qualifier = column.items.find(({ spelling }) => spelling.qualifier)?.spelling.qualifier;
  const owner = qualifier ? ownerAt(project, qualifier) : column.items[0]?.spelling.key?.owner;
  const members = owner && membersBehind(project, owner);
  const byMembers = members?.size ? { keys: members, symbol: owner } : undefined;
  const byType = keySetOfDeclaredType(project, place, column);
  return byType ? namedAfter(project, byType, [...(byMembers?.keys.values() ?? [])]) : byMembers;
}

/** The same for a table's own keys. A table that only copies others has theirs. */
export function keySetOfTable(project: Project, table: Table): KeySet | undefined {
  const tables = new Set([table]);
  for (const each of tables) {
    const byType =
      each.shape === 'record'
        ? recordTypesOf(project, each)[0]?.keySet
        : layoutOf(project, each).declaredKeySet;
    const keySet =
      byType ??
      keySetSharedBy(
        project,
        readTable(project, each).entries.map(({ key }) => key),
      );
    if (keySet) return keySet;
    for (const copied of spreadInto(each)) {
      const source = tableBehind(project, copied);
      if (source?.shape === table.shape) tables.add(source);
    }
  }
  return undefined;
}
