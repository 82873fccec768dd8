import ts from 'typescript';
import { isDefined, unique } from '../../compiler/lists';
import { memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import {
  annotationOf,
  ASSIGNMENTS,
  branchesOf,
  initializerOf,
  isAccess,
  isFunction,
  isOperation,
  isWithin,
  receiverOf,
  returnedBy,
  unwrap,
} from '../../compiler/syntax';
import { alternativesOf } from '../../flow/type-paths';
import { reductionFrom } from '../../flow/uses';
import type { KeySet } from '../../keys/key-set';
import { keySetFitting } from '../../keys/key-set-of-declared';
import { keyedAsWritten, keySpeltBy } from '../../keys/match-text';
import { recordTypeOf } from '../../keys/record-type';
import { keySetNamedBy } from '../../tags/named-key-set';
import { tagOf } from '../../tags/tag-of-value';
import { tagsIn, usesTags, type Tag } from '../../tags/tags-in-file';
import { plainTextsOf, type Column, type Place } from '../shapes/place';
import { placesIn } from '../shapes/places-in';
import { isTable, tableAt, type Table } from '../shapes/table';
import { itemTypesOf, layoutOfItems } from '../tables/collection-layout';
import { expectationsOfTable } from '../tables/expectations';
import { entriesIn, readTable, type Contents } from './entries';
import type { PlaceKind } from './intent';
import { keySetOfColumn, keySetOfTable } from './key-set-of-place';
import { columnsByType } from './typed-columns';

/** The key set that a tag holds a place to: the one that it names, the place's own, or the one that fits best. */
export function keySetUnderTag(
  project: Project,
  tag: Tag,
  place: Place,
  column?: Column,
): KeySet | undefined {
  const named = keySetNamedBy(project, tag);
  if (!named && tag.keySetName?.isBraced) return undefined;
  if (column)
    return (
      named ??
      keySetOfColumn(project, place, column) ??
      keySetFitting(project, plainTextsOf(column), place.node)
    );
  if (!isTable(place)) return undefined;
  const own = named ? undefined : keySetOfTable(project, place);
  if (own) return own;
  const keys = readTable(project, place).entries.map(({ key }) => key);
  const ids = keys.map(({ id }) => id);
  const found = named ?? keySetFitting(project, ids, place.node);
  const keySet = found && keyedAsWritten(found, keys);
  return ids.length === 0 || ids.some((id) => keySet?.keys.has(id)) ? keySet : undefined;
}

function valuesOf(subject: ts.Node): ts.Expression[] {
  if (isFunction(subject)) return returnedBy(subject);
  const holdsExpression =
    ts.isExportAssignment(subject) ||
    ts.isExpressionStatement(subject) ||
    ts.isReturnStatement(subject) ||
    ts.isJsxExpression(subject);
  if (holdsExpression) return [subject.expression].filter(isDefined);
  return ts.isStatement(subject) ? [] : [initializerOf(subject)].filter(isDefined);
}

function partsOf(value: ts.Node): readonly (ts.Node | undefined)[] {
  if (ts.isObjectLiteralExpression(value)) return value.properties;
  if (isAccess(value)) return [value.expression];
  if (!ts.isCallOrNewExpression(value)) return [];
  // What `reduce` gives is its seed.
  const seed = value.arguments?.find((each) => reductionFrom(each));
  return [seed, receiverOf(value), ...(value.arguments ?? [])];
}

/** The first tables that `isWanted` accepts in a value: through branches, calls, callbacks and properties. */
function firstTablesIn(node: ts.Node, isWanted: (table: Table) => boolean): Table[] {
  const value = ts.isExpression(node) ? unwrap(node) : node;
  const table = tableAt(value);
  if (table && isWanted(table)) return [table];
  const branches = isOperation(value, ASSIGNMENTS)
    ? [value.right]
    : ts.isExpression(value) && !isFunction(value) && !ts.isJsxExpression(value)
      ? branchesOf(value)
      : valuesOf(value);
  if (branches.length > 0) return branches.flatMap((each) => firstTablesIn(each, isWanted));
  for (const part of partsOf(value)) {
    const tables = part ? firstTablesIn(part, isWanted) : [];
    if (tables.length > 0) return tables;
  }
  return [];
}

/** The first tables in what a tag is on, whether or not they have a key set. */
export function outerTablesUnder({ subject }: Tag): Table[] {
  return firstTablesIn(subject, () => true);
}

export function placesUnder({ subject }: Tag): Place[] {
  return placesIn(subject.getSourceFile()).filter(({ node }) => isWithin(node, subject));
}

function typeOf({ checker }: Project, subject: ts.Node): ts.Type | undefined {
  if (ts.isFunctionLike(subject)) {
    return checker.getSignatureFromDeclaration(subject)?.getReturnType();
  }
  if (ts.isExportAssignment(subject)) return checker.getTypeAtLocation(subject.expression);
  if (ts.isTypeAliasDeclaration(subject)) return checker.getTypeFromTypeNode(subject.type);
  return ts.isStatement(subject) ? undefined : checker.getTypeAtLocation(subject);
}

/** A type also has the keys of what it extends, is merged with, or is intersected with. */
function inheritedKeysOf({ checker }: Project, { shape, node }: Place): string[] {
  if (shape !== 'typeKeys') return [];
  const whole = ts.isIntersectionTypeNode(node.parent) ? node.parent : node;
  return checker
    .getTypeAtLocation(whole)
    .getProperties()
    .map(({ name }) => name);
}

/** What a tag reaches where it stands. On a type it also reaches the tables of that type. */
export interface TagReach {
  /** The rule that answers for it. */
  readonly kind: PlaceKind;
  readonly keySet: KeySet | undefined;
  readonly reached: readonly { readonly place: Place; readonly entries: Contents }[];
}

function reachOfTables(project: Project, tag: Tag): TagReach {
  const keyed = firstTablesIn(tag.subject, (table) => !!keySetUnderTag(project, tag, table));
  const outer = outerTablesUnder(tag);
  const tables = tag.isPartial ? unique([...outer, ...keyed]) : keyed;
  const reached = tables.map((place) => ({ place, entries: readTable(project, place) }));
  const [first] = tables;
  if (first) return { kind: first.shape, keySet: keySetUnderTag(project, tag, first), reached };
  const types = [typeOf(project, tag.subject)].filter(isDefined);
  const itemTypes = itemTypesOf(project, types);
  const keySet =
    layoutOfItems(project, itemTypes, []).declaredKeySet ??
    types
      .flatMap((type) => alternativesOf(project, type))
      .map((type) => recordTypeOf(project, type)?.keySet)
      .find(isDefined);
  return {
    kind: outer[0]?.shape ?? (itemTypes.length > 0 ? 'collection' : 'record'),
    keySet,
    reached,
  };
}

/** A table or a table's type if the tag is on one, and else the first place inside that has a key set. */
export const reachOfTag = memoizeWithin((project: Project, tag: Tag): TagReach => {
  const { subject } = tag;
  const ofTables = reachOfTables(project, tag);
  const listsKeys =
    ts.isInterfaceDeclaration(subject) ||
    (ts.isTypeAliasDeclaration(subject) && ts.isTypeLiteralNode(subject.type));
  // A type that is inferred from a list says only what the list holds today.
  const isEcho =
    ofTables.reached.length === 0 && outerTablesUnder(tag).length > 0 && !annotationOf(subject);
  if (ofTables.keySet && !listsKeys && !isEcho) return ofTables;
  for (const place of placesUnder(tag)) {
    const columns = [...place.columns, ...columnsByType(project, place)].filter(
      ({ items }) => items.length > 0,
    );
    for (const column of columns) {
      const keySet = keySetUnderTag(project, tag, place, column);
      if (!keySet) continue;
      const [entries] = columns
        .map((each) => entriesIn(project, place, each, keySet))
        .sort((a, b) => b.held.size - a.held.size);
      const others = tag.isPartial ? ofTables.reached : [];
      if (!entries?.entries.length) continue;
      for (const name of inheritedKeysOf(project, place)) entries.held.add(name);
      return { kind: 'other', keySet, reached: [...others, { place, entries }] };
    }
  }
  return ofTables;
});

export function tagOfTable(project: Project, table: Table): Tag | undefined {
  const tags = tagsIn(table.node.getSourceFile());
  const reaches = (tag: Tag | undefined): boolean =>
    !!tag &&
    reachOfTag(project, tag).reached.some(
      ({ place, entries }) => place === table && !entries.column,
    );
  const subject =
    tags.size > 0 ? ts.findAncestor(table.node, (node) => reaches(tags.get(node))) : undefined;
  if (subject) return tags.get(subject);
  return usesTags(project) ? tagOf(project, expectationsOfTable(project, table)) : undefined;
}

/** Whether a tag has the last word on what a place holds of a key set. */
export function isTagged(project: Project, place: Place, keySet: KeySet): boolean {
  if (isTable(place) && tagOfTable(project, place)) return true;
  const isOfKeySet = ({ columns }: Place): boolean =>
    columns.some(({ items }) => items.filter((it) => keySpeltBy(keySet, it.spelling)).length > 1);
  return [...tagsIn(place.node.getSourceFile()).values()].some(
    (tag) =>
      isWithin(place.node, tag.subject) &&
      (placesUnder(tag).find(isOfKeySet)?.node === place.node ||
        reachOfTag(project, tag).reached.some((each) => each.place === place)),
  );
}
