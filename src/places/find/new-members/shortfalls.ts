import type ts from 'typescript';
import { isGenerated } from '../../../baseline/is-generated';
import { hasText } from '../../../compiler/file-index';
import { groupBy } from '../../../compiler/lists';
import { callTaking } from '../../../compiler/syntax';
import type { Key } from '../../../keys/key';
import { findingsIn } from '../findings';
import type { Finding, Scope } from '../intent';
import { keySpeltBy, type Place } from '../place';
import { placesIn } from '../shapes';
import { isTable } from '../tables/table';
import { grownKeySetsOf, isIgnoredMember, type GrownKeySet } from './grown-key-sets';
import { mentionCount } from './mentions';
import { omissionsOf, type Omission } from './omissions';
import type { NewMemberSearch } from './reading';
import { tieOfType } from './ties';

/** A place that lacks one new member, and the rule's finding or this rule's own omission that says so. */
export type Shortfall = { readonly key: Key; readonly place: Place } & (
  | { readonly finding: Finding; readonly scope: Scope; readonly omission?: undefined }
  | { readonly omission: Omission; readonly finding?: undefined; readonly scope?: undefined }
);

/** Whether a table's keys spell members, to at least `share`, or it has none and is no mere argument. */
function mayBeTableOf(
  { spellings }: GrownKeySet,
  { node, shape, columns }: Place,
  share = 0,
): boolean {
  const items = (shape === 'record' ? columns.slice(0, 1) : columns).map((each) => each.items);
  if (items.flat().length === 0) return !callTaking(node);
  return items.some((own) => {
    const { length } = own.filter(({ spelling }) => keySpeltBy(spellings, spelling));
    return length > 0 && length >= own.length * share;
  });
}

function shortfallsOfFindings(
  search: NewMemberSearch,
  grown: GrownKeySet,
  file: ts.SourceFile,
  scopes: readonly Scope[],
): Shortfall[] {
  return scopes.flatMap((scope) => {
    const options = scope === 'other' ? search : search.tableRules.get(scope);
    return (
      options
        ? findingsIn(
            { ...search, ...options },
            file,
            scope,
            (table) => table.shape !== 'record' || mayBeTableOf(grown, table),
          )
        : []
    ).flatMap((finding) => {
      const { place, intent, missing, orderSources } = finding;
      const tie = tieOfType(search, grown, intent.keySet, orderSources);
      return [...grown.added.keys()]
        .filter(
          (key) =>
            !isIgnoredMember(grown, key, search.ignored) &&
            missing.some(({ id }) => id === tie?.twins.get(key.id)?.id),
        )
        .map((key) => ({ key, place, finding, scope }));
    });
  });
}

/** What any rule finds short of a key set's new members in a file, each place once, and what is left for review. */
export function shortfallsOf(
  search: NewMemberSearch,
  grown: GrownKeySet,
  file: ts.SourceFile,
): Shortfall[] {
  const count = mentionCount(file, grown.change.old);
  const isNamed = hasText(file, grown.source.name);
  if ((count === 0 && !isNamed) || isGenerated(file)) return [];
  const omissions = omissionsOf(search, grown, file);
  const mayHoldTable =
    isNamed ||
    omissions.length > 0 ||
    (count * 2 >= grown.old.length &&
      placesIn(file).some(
        (place) =>
          isTable(place) &&
          place.columns.some(({ items }) => items.length > 1) &&
          mayBeTableOf(grown, place, 0.5),
      ));
  const found = shortfallsOfFindings(
    search,
    grown,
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
export function reportedOmissionsIn(search: NewMemberSearch, file: ts.SourceFile): Omission[] {
  return grownKeySetsOf(search.project, search.baseline)
    .filter((grown) => omissionsOf(search, grown, file).some(({ excuse }) => !excuse))
    .flatMap((grown) => shortfallsOf(search, grown, file))
    .flatMap(({ omission }) => (omission && !omission.excuse ? [omission] : []));
}
