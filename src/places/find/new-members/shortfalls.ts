import type ts from 'typescript';
import { isGenerated } from '../../../baseline/is-generated';
import { hasText } from '../../../compiler/file-index';
import { groupBy } from '../../../compiler/lists';
import { callTaking } from '../../../compiler/syntax';
import type { Key } from '../../../keys/key';
import { keySpeltBy } from '../../../keys/match-text';
import {
  isIgnoredMember,
  keySetsWithNewMembers,
  type ChangedKeySet,
} from '../../../new-members/changed-key-sets';
import { oldMembersMentionedIn } from '../../../new-members/old-members-mentioned';
import { programKeySetOfType } from '../../../new-members/program-key-set';
import type { Place } from '../../shapes/place';
import { placesIn } from '../../shapes/places-in';
import { isTable } from '../../shapes/table';
import { findingsIn } from '../findings';
import type { Finding, PlaceKind } from '../intent';
import { omissionsOf, type Omission } from './omissions';
import type { BaselineSearch } from './reading';

/** A place that lacks one new member, and the rule's finding or this rule's own omission that says so. */
export type Shortfall = { readonly key: Key; readonly place: Place } & (
  | { readonly finding: Finding; readonly scope: PlaceKind; readonly omission?: undefined }
  | { readonly omission: Omission; readonly finding?: undefined; readonly scope?: undefined }
);

/** Whether a table's keys spell members, to at least `share`, or it has none and is no mere argument. */
function mayBeTableOf(
  { members }: ChangedKeySet,
  { node, shape, columns }: Place,
  share = 0,
): boolean {
  const items = (shape === 'record' ? columns.slice(0, 1) : columns).map((each) => each.items);
  if (items.flat().length === 0) return !callTaking(node);
  return items.some((own) => {
    const { length } = own.filter(({ spelling }) => keySpeltBy(members, spelling));
    return length > 0 && length >= own.length * share;
  });
}

function shortfallsOfFindings(
  search: BaselineSearch,
  changed: ChangedKeySet,
  file: ts.SourceFile,
  scopes: readonly PlaceKind[],
): Shortfall[] {
  return scopes.flatMap((scope) => {
    const options = scope === 'other' ? search : search.tableRules.get(scope);
    return (
      options
        ? findingsIn(
            { ...search, ...options },
            file,
            scope,
            (table) => table.shape !== 'record' || mayBeTableOf(changed, table),
          )
        : []
    ).flatMap((finding) => {
      const { place, requirement, missing, declaredTypes } = finding;
      const tie = programKeySetOfType(search, changed, requirement.keySet, declaredTypes);
      return [...changed.newMembers.keys()]
        .filter(
          (key) =>
            !isIgnoredMember(changed, key, search.ignoreMembers) &&
            missing.some(({ id }) => id === tie?.keysByMemberId.get(key.id)?.id),
        )
        .map((key) => ({ key, place, finding, scope }));
    });
  });
}

/** What any rule finds short of a key set's new members in a file, each place once, and what is left for review. */
export function shortfallsOf(
  search: BaselineSearch,
  changed: ChangedKeySet,
  file: ts.SourceFile,
): Shortfall[] {
  const count = oldMembersMentionedIn(file, changed);
  const isNamed = hasText(file, changed.source.name);
  if ((count === 0 && !isNamed) || isGenerated(file)) return [];
  const omissions = omissionsOf(search, changed, file);
  const mayHoldTable =
    isNamed ||
    omissions.length > 0 ||
    (count * 2 >= changed.oldMembers.length &&
      placesIn(file).some(
        (place) =>
          isTable(place) &&
          place.columns.some(({ items }) => items.length > 1) &&
          mayBeTableOf(changed, place, 0.5),
      ));
  const found = shortfallsOfFindings(
    search,
    changed,
    file,
    mayHoldTable ? ['record', 'collection', 'other'] : ['other'],
  );
  const reported = groupBy(found, ({ place }) => place);
  const own = omissions.filter(
    ({ reading, key }) => !reported.get(reading.place)?.some((each) => each.key === key),
  );
  return [
    ...found,
    ...own.map((omission) => ({ key: omission.key, place: omission.reading.place, omission })),
  ];
}

/** The omissions that `no-forgotten-member` reports in a file. */
export function reportedOmissionsIn(search: BaselineSearch, file: ts.SourceFile): Omission[] {
  return keySetsWithNewMembers(search.project, search.baseline)
    .filter((changed) => omissionsOf(search, changed, file).some(({ excuse }) => !excuse))
    .flatMap((changed) => shortfallsOf(search, changed, file))
    .flatMap(({ omission }) => (omission && !omission.excuse ? [omission] : []));
}
