import ts from 'typescript';
import { isDefined, unique } from '../../compiler/lists';
import { memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { annotationOf, isWithin } from '../../compiler/syntax';
import { alternativesOf } from '../../flow/type-paths';
import type { KeySet } from '../../keys/key-set';
import { recordTypeOf } from '../../keys/record-type';
import { tagOf } from '../../tags/tag-of-value';
import { tagsIn, usesTags, type Tag } from '../../tags/tags-in-file';
import { allColumnsOf } from '../columns-by-type';
import { keySetUnderTag } from '../key-set/of-place';
import { readPlace, readTable, type Contents } from '../read';
import type { PlaceKind } from '../search';
import { itemsSpelling, type Place } from '../shapes/place';
import { placesIn } from '../shapes/places-in';
import { isTable, type Table } from '../shapes/table';
import { itemTypesOf, layoutOfItems } from '../tables/collection-layout';
import { expectationsOfTable } from '../tables/expectations';
import { firstTablesIn, outerTablesUnder } from './tables-under';

// Which places does a tag speak of, and which tag speaks of a place?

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

/** What a tag reaches where it stands. On a type it also reaches the tables of that type: see `tagOfTable`. */
export interface TagReach {
  /** This says which rule answers for it. */
  readonly kind: PlaceKind;
  readonly keySet: KeySet | undefined;
  readonly reached: readonly Contents[];
}

/** For a tag on something that holds no table with a key set, but may have the type of one. */
function reachOfType(project: Project, tag: Tag): TagReach {
  const types = [typeOf(project, tag.subject)].filter(isDefined);
  const itemTypes = itemTypesOf(project, types);
  const keySet =
    layoutOfItems(project, itemTypes, []).declaredKeySet ??
    types
      .flatMap((type) => alternativesOf(project, type))
      .map((type) => recordTypeOf(project, type)?.keySet)
      .find(isDefined);
  const kind = outerTablesUnder(tag)[0]?.shape ?? (itemTypes.length > 0 ? 'collection' : 'record');
  return { kind, keySet, reached: [] };
}

function reachOfTables(project: Project, tag: Tag): TagReach | undefined {
  const keyed = firstTablesIn(tag.subject, (table) => !!keySetUnderTag(project, tag, table));
  const tables = tag.isPartial ? unique([...outerTablesUnder(tag), ...keyed]) : keyed;
  const [first] = tables;
  if (!first) return undefined;
  const reached = tables.map((table) => readTable(project, table));
  return { kind: first.shape, keySet: keySetUnderTag(project, tag, first), reached };
}

/** The first place of any shape that has a key set, and spells a member of it. */
function reachOfOtherPlace(project: Project, tag: Tag): TagReach | undefined {
  for (const place of placesUnder(tag)) {
    for (const column of allColumnsOf(project, place)) {
      const keySet = keySetUnderTag(project, tag, place, column);
      const contents = keySet && readPlace(project, place, keySet);
      if (contents) return { kind: 'other', keySet, reached: [contents] };
    }
  }
  return undefined;
}

/**
 * A table or a table's type if the tag is on one, and else the first place inside that has a key set.
 *
 *     `const roles = useMemo(() => [Role.Admin])`  → `collection`, and that list
 *     `type Labels = Partial<Record<Role, string>>`  → `record`, and no place here
 *     a function with a `switch (role)`            → `other`, and that switch
 */
export const reachOfTag = memoizeWithin((project: Project, tag: Tag): TagReach => {
  const { subject } = tag;
  const ofTables = reachOfTables(project, tag) ?? reachOfType(project, tag);
  const listsKeys =
    ts.isInterfaceDeclaration(subject) ||
    (ts.isTypeAliasDeclaration(subject) && ts.isTypeLiteralNode(subject.type));
  // A type that is inferred from a list says only what the list holds today.
  const isInferredFromTable =
    ofTables.reached.length === 0 && outerTablesUnder(tag).length > 0 && !annotationOf(subject);
  if (ofTables.keySet && !listsKeys && !isInferredFromTable) return ofTables;

  const other = reachOfOtherPlace(project, tag);
  if (!other) return ofTables;
  return tag.isPartial ? { ...other, reached: [...ofTables.reached, ...other.reached] } : other;
});

/** The tag on a table's own keys: one around it that reaches it, else one on a type that is expected of it. */
export function tagOfTable(project: Project, table: Table): Tag | undefined {
  const tags = tagsIn(table.node.getSourceFile());
  const reachesTable = (tag: Tag | undefined): boolean =>
    !!tag &&
    reachOfTag(project, tag).reached.some(({ place, column }) => place === table && !column);
  const subject =
    tags.size > 0 ? ts.findAncestor(table.node, (node) => reachesTable(tags.get(node))) : undefined;
  if (subject) return tags.get(subject);
  return usesTags(project) ? tagOf(project, expectationsOfTable(project, table)) : undefined;
}

/**
 * Whether a tag has the last word on what a place holds of a key set. With a tag on a function
 * that has a `switch (size)` and then two of `role`:
 *
 *     the switch of `size`         → yes: the tag reaches it
 *     the first switch of `role`   → yes, for `Role`: it is that key set's first place there
 *     the second switch of `role`  → no
 */
export function isTagged(project: Project, place: Place, keySet: KeySet): boolean {
  if (isTable(place) && tagOfTable(project, place)) return true;
  const isOfKeySet = ({ columns }: Place): boolean =>
    columns.some((column) => itemsSpelling(keySet, column).length > 1);
  return [...tagsIn(place.node.getSourceFile()).values()].some(
    (tag) =>
      isWithin(place.node, tag.subject) &&
      (placesUnder(tag).find(isOfKeySet)?.node === place.node ||
        reachOfTag(project, tag).reached.some((each) => each.place === place)),
  );
}
