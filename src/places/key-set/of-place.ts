import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { isInferredFromArgument } from '../../flow/expected/of-argument';
import { expectationsOf } from '../../flow/expected/of-value';
import { keySetOfTypes, keySetSharedBy, namedAfter, type KeySet } from '../../keys/key-set';
import { keyedAsWritten } from '../../keys/match-text';
import { keySetNamedBy } from '../../tags/named-key-set';
import type { Tag } from '../../tags/tags-in-file';
import { readTable } from '../read';
import { plainTextsOf, type Column, type Place, type Shape } from '../shapes/place';
import { isSpreadItem, isTable, itemsOf, spreadInto } from '../shapes/table';
import { layoutOf } from '../tables/collection-layout';
import { tableBehind } from '../tables/table-behind';
import { keySetAt } from '../tables/possible-keys';
import { recordTypesOf } from '../tables/record-type';
import { bestFitOf } from './best-fit';
import { keySetOfQualifier } from './of-qualifier';

// Which key set is a place about? With no `column`, the question is about a table's own keys.

/** Nothing expects a type of what these name. */
const NEVER_TYPED: readonly Shape[] = ['typeKeys', 'union', 'arms', 'enum', 'mask'];

/**
 * The key set that the types around a place say it draws from.
 *
 *     `switch (role)`, `Partial<Record<Role, V>>`, `Role[]`  → `Role`
 *     `z.enum(['a', 'b'])`, whose type is inferred from it   → nothing
 */
export function keySetOfDeclaredType(
  project: Project,
  place: Place,
  column?: Column,
): KeySet | undefined {
  if (place.subject) return keySetAt(project, place.subject);
  if (isTable(place) && place.shape === 'record' && !column?.isInValues)
    return column?.prefix === undefined ? recordTypesOf(project, place)[0]?.keySet : undefined;
  if (!column) return isTable(place) ? layoutOf(project, place).declaredKeySet : undefined;

  const first = column.items[0]?.spelling;
  if (!first || first.key || NEVER_TYPED.includes(place.shape)) return undefined;
  const isSetOrMap = isTable(place) && ts.isNewExpression(place.node);
  const ofElements = isSetOrMap ? layoutOf(project, place).declaredKeySet : undefined;
  if (ofElements) return ofElements;
  if (isInferredFromArgument(project, first.node)) return undefined;
  for (const { types, by } of expectationsOf(project, first.node)) {
    const keySet = keySetOfTypes(project, types);
    if (keySet && (by !== 'inference' || keySet.keys.size > column.items.length)) return keySet;
  }
  return undefined;
}

/** The enum or object that a place's keys are written as members of. */
export function keySetOfMembers(
  project: Project,
  place: Place,
  column?: Column,
): KeySet | undefined {
  if (column) return keySetOfQualifier(project, column);
  // Reading a table follows its spreads, which bring no entries.
  if (!isTable(place) || itemsOf(place).every(isSpreadItem)) return undefined;
  const keys = readTable(project, place).entries.map(({ key }) => key);
  return keySetSharedBy(project, keys);
}

/** By its type, else by its members. A table that only spreads others has their key set. */
export function keySetOfPlace(project: Project, start: Place, column?: Column): KeySet | undefined {
  const places = new Set([start]);
  for (const place of places) {
    const declared = keySetOfDeclaredType(project, place, column);
    if (declared && !column) return declared;
    const ofMembers = keySetOfMembers(project, place, column);
    if (declared) return namedAfter(project, declared, [...(ofMembers?.keys.values() ?? [])]);
    if (ofMembers || column || !isTable(place)) return ofMembers;
    for (const spread of spreadInto(place)) {
      const table = tableBehind(project, spread);
      if (table?.shape === place.shape) places.add(table);
    }
  }
  return undefined;
}

/**
 * The key set that a tag holds a place to: the one that it names, else the place's own, else the
 * one that its plain strings fit best.
 */
export function keySetUnderTag(
  project: Project,
  tag: Tag,
  place: Place,
  column?: Column,
): KeySet | undefined {
  const named = keySetNamedBy(project, tag);
  if (!named && tag.keySetName?.isBraced) return undefined;
  const own = named ? undefined : keySetOfPlace(project, place, column);
  if (own) return own;
  if (column) return named ?? bestFitOf(project, plainTextsOf(column), place.node);

  // A table's own keys are compared by value, so these must be values of the key set.
  const keys = isTable(place) ? readTable(project, place).entries.map(({ key }) => key) : [];
  const ids = keys.map(({ id }) => id);
  const found = named ?? bestFitOf(project, ids, place.node);
  const keySet = found && keyedAsWritten(found, keys);
  return ids.length === 0 || ids.some((id) => keySet?.keys.has(id)) ? keySet : undefined;
}
