import ts from 'typescript';
import { isGenerated } from '../../../baseline/is-generated';
import { hasText } from '../../../compiler/file-index';
import { groupBy, unique } from '../../../compiler/lists';
import type { Project } from '../../../compiler/project';
import { isWithin, unwrap } from '../../../compiler/syntax';
import { plainKey, type Key } from '../../../keys/key';
import { keyMatching, keySpeltBy } from '../../../keys/match-text';
import { isIgnoredMember, type ChangedKeySet } from '../../../new-members/changed-key-sets';
import { oldMembersMentionedIn } from '../../../new-members/old-members-mentioned';
import {
  programKeySetOfType,
  type ProgramAndBaseline,
  type ProgramKeySet,
} from '../../../new-members/program-key-set';
import type { Column, Place } from '../../shapes/place';
import { placesIn } from '../../shapes/places-in';
import { rowsKnownOnlyByType } from '../../shapes/rows-known-only-by-type';
import { isTable } from '../../shapes/table';
import { fillsOf } from '../../tables/fills';
import { copiedKeysOf } from '../entries';
import { SIGNS, type Sign } from '../intent';
import { keySetOfDeclaredType } from '../key-set-of-place';
import { isTagged } from '../tag-reach';
import { columnsByType } from '../typed-columns';
import { excuseOf, type Excuse } from './excuses';
import { oldSelfOf } from './old-self';
import { fitsBest, readColumn, typeRootsOf, type BaselineSearch, type Reading } from './reading';
import { coverageOf, FEWEST_OLD, signOf, type Coverage } from './signs';

/** A place that held old members of a key set, and lacks one new member. */
export interface Omission {
  readonly changed: ChangedKeySet;
  readonly reading: Reading;
  /** One of `changed.added`. */
  readonly key: Key;
  readonly sign: Sign;
  readonly coverage: Coverage;
  readonly excuse: Excuse | undefined;
  /** The key set that its type gives, if that is the changed one. */
  readonly typed: ProgramKeySet | undefined;
}

/** A union's discriminant lacks a new member in its type too, until the union gets an arm for it. */
function isDiscriminant({ checker }: Project, subject: ts.Expression | undefined): boolean {
  const read = subject && unwrap(subject);
  return (
    !!read &&
    ts.isPropertyAccessExpression(read) &&
    checker.getTypeAtLocation(read.expression).getNonNullableType().isUnion()
  );
}

/** The tie of a column's type: nothing if its type has no say, and `false` if the column is of another key set. */
export function typedTieOf(
  search: BaselineSearch,
  changed: ChangedKeySet,
  reading: Reading,
): ProgramKeySet | false | undefined {
  const { project } = search;
  const { place, column, tie, isUnresolved } = reading;
  const byType = keySetOfDeclaredType(project, place, column);
  if (!byType) return tie || isUnresolved || fitsBest(search, changed, reading) ? undefined : false;
  // Members that are written by name leave no doubt of the key set, and their type only narrows it.
  if (!tie)
    return (
      programKeySetOfType(search, changed, byType, typeRootsOf(project, place, column)) ?? false
    );
  const twins = new Map(
    [...tie.keysByMemberId].filter(
      ([, { id, owner }]) =>
        [undefined, owner].includes(byType.keys.get(id)?.owner) && byType.keys.has(id),
    ),
  );
  // A file that spells the member may have narrowed it away.
  const isSpelt = [...changed.newMembers.keys()].some(({ names }) =>
    names.some((name) => hasText(place.node.getSourceFile(), name)),
  );
  const hasGained = [...changed.newMembers.keys()].some(({ id }) => twins.has(id));
  if (!hasGained && !isSpelt && isDiscriminant(project, place.subject)) return undefined;
  return {
    keySet: byType,
    keysByMemberId: twins,
    isStale: tie.isStale && twins.size === tie.keysByMemberId.size,
  };
}

/** Whether its type is another union of all the old members, which may gain the new one too. */
function isTypedByCopy(
  project: Project,
  changed: ChangedKeySet,
  { place, column, named }: Reading,
): boolean {
  const keys = [...(keySetOfDeclaredType(project, place, column)?.keys.values() ?? [])];
  const copied = new Set(
    keys.filter(({ owner }) => !owner).map((key) => keyMatching(changed.members, key)),
  );
  return named.length >= FEWEST_OLD && changed.requiredOldMembers.every((key) => copied.has(key));
}

/** The columns of a place that name two members or more, the fullest first, and the ids of all that any column names. */
export function readingsOf(
  search: ProgramAndBaseline,
  changed: ChangedKeySet,
  place: Place,
  fewestRows = 2,
): { readings: Reading[]; ids: Set<string> } {
  const spells = ({ items }: Column): boolean =>
    items.filter(({ spelling }) => keySpeltBy(changed.members, spelling)).length > 1;
  const isSource = place.node === changed.source.node;
  const columns = isSource
    ? []
    : place.columns.some(spells)
      ? place.columns
      : rowsKnownOnlyByType(place).length < fewestRows
        ? []
        : columnsByType(search.project, place).filter(spells);
  const all = columns.map((column) => readColumn(search, changed, place, column));
  const sizeOf = ({ named }: Reading): number => unique(named.map(({ key }) => key)).length;
  return {
    readings: all.filter((each) => sizeOf(each) > 1).sort((a, b) => sizeOf(b) - sizeOf(a)),
    ids: new Set(all.flatMap(({ named }) => named.map(({ key }) => key.id))),
  };
}

/** The members that a table gets from spreads, and from writes that spell one. */
export function unlistedIdsOf(
  project: Project,
  changed: ChangedKeySet,
  { place, column, tie }: Reading,
  withWrites = true,
): string[] {
  const fills = withWrites && isTable(place) && !column.isInValues ? fillsOf(project, place) : [];
  const values = [
    ...copiedKeysOf(project, place, column),
    ...fills.flatMap(({ ids }) => (ids?.size === 1 ? [...ids] : [])),
  ];
  return values.flatMap(
    (id) =>
      keyMatching(
        changed.members,
        tie?.keySet.keys.get(id) ?? changed.keySet.keys.get(id) ?? plainKey(id),
      )?.id ?? [],
  );
}

function omissionsInColumn(
  search: BaselineSearch,
  changed: ChangedKeySet,
  reading: Reading,
  absent: readonly Key[],
): Omission[] {
  const { project, baseline, ignoreMembers, signs } = search;
  const { place, named } = reading;
  const listed = oldSelfOf(baseline, changed, reading);
  if (!listed) return [];
  const copied = unlistedIdsOf(project, changed, reading, false);
  const old = {
    ...listed,
    held: new Set([...listed.held, ...copied].filter((id) => !isAdded(changed, id))),
  };
  const essential = changed.requiredOldMembers.filter(
    (key) => !isIgnoredMember(changed, key, ignoreMembers),
  );
  const signsWithin = (
    wanted: readonly Key[],
    keys: readonly Key[],
  ): Pick<Omission, 'key' | 'sign' | 'coverage'>[] => {
    const coverage = coverageOf(wanted, old);
    // The last arm stood for an old member, which now has an arm of its own, so it stands for the new one.
    const isLastArm =
      place.lastArm &&
      keys.length === 1 &&
      coverage.count > wanted.filter(({ id }) => old.held.has(id)).length &&
      wanted.every((key) => named.some((each) => each.key === key));
    return (isLastArm ? [] : keys).flatMap((key) => {
      const sign = signOf(changed, key, old, coverage);
      return sign && signs.includes(sign) ? [{ key, sign, coverage }] : [];
    });
  };
  // A type may leave room for just the members that it holds.
  if (
    old.held.size + Number(old.hadLastArm) < FEWEST_OLD &&
    signsWithin(essential, absent).length === 0
  )
    return [];
  const tie = typedTieOf(search, changed, reading);
  if (tie === false && !isTypedByCopy(project, changed, reading)) return [];
  const typed = tie === false ? undefined : tie;
  const hasRoomFor = ({ id }: Key): boolean =>
    !typed || typed.isStale || typed.keysByMemberId.has(id) || !changed.keySet.keys.has(id);
  const found = signsWithin(essential.filter(hasRoomFor), absent.filter(hasRoomFor));
  if (found.length === 0) return [];
  const unlisted = new Set(unlistedIdsOf(project, changed, reading));
  return found
    .filter(({ key }) => !unlisted.has(key.id))
    .map((each) => ({
      ...each,
      changed,
      reading,
      typed,
      excuse: tie === false ? 'typedByCopy' : excuseOf(search, changed, reading, each.key),
    }));
}

function isAdded({ newMembers, members }: ChangedKeySet, id: string): boolean {
  const key = members.keys.get(id);
  return key !== undefined && newMembers.has(key);
}

/** Whether two readings are of the same entries, as with a run of elements and the children of those. */
export function isSameEntries(outer: Reading, inner: Reading): boolean {
  const [first, last] = [outer.named[0]?.item.node, outer.named.at(-1)?.item.node];
  if (
    !first ||
    !last ||
    inner.place.node.pos >= last.end ||
    inner.named.every(({ item }) => item.node.end <= first.pos)
  )
    return false;
  const byKey = groupBy(outer.named, ({ key }) => key);
  const overlapping = inner.named.filter(({ key, item }) =>
    byKey
      .get(key)
      ?.some(
        (each) =>
          isWithin(item.spelling.node, each.item.node) ||
          isWithin(each.item.spelling.node, item.node),
      ),
  );
  return overlapping.length * 2 > inner.named.length && overlapping.length > 1;
}

/** Of two readings of the same entries, the one with the stronger sign counts. */
function weaknessOf({ sign }: Omission): number {
  return SIGNS.indexOf(sign);
}

/** The places of a file that may have forgotten a new member of one key set, each once for each member. */
export function omissionsOf(
  search: BaselineSearch,
  changed: ChangedKeySet,
  file: ts.SourceFile,
): Omission[] {
  if (oldMembersMentionedIn(file, changed) < 2 || isGenerated(file)) return [];
  if (!search.isForReview && search.isIgnoredFile(file)) return [];
  // Rows that only their types can tell are asked about where there are enough of them for a sign.
  const fewestRows = search.signs.includes('family') ? 2 : changed.requiredOldMembers.length / 2;
  const wanted = [...changed.newMembers.keys()].filter(
    (key) => !isIgnoredMember(changed, key, search.ignoreMembers),
  );
  const omissions = new Set<Omission>();
  let open: Omission[] = [];
  for (const place of placesIn(file)) {
    const { readings, ids } = readingsOf(search, changed, place, fewestRows);
    const absent = wanted.filter(({ id }) => !ids.has(id));
    open =
      readings.length > 0
        ? open.filter(({ reading }) => (reading.named.at(-1)?.item.node.end ?? 0) > place.node.pos)
        : open;
    for (const reading of absent.length > 0 ? readings : []) {
      const found = omissionsInColumn(search, changed, reading, absent);
      for (const omission of found) {
        const twin = open.find(
          (each) => each.key === omission.key && isSameEntries(each.reading, reading),
        );
        if (twin && weaknessOf(twin) <= weaknessOf(omission)) continue;
        if (twin) omissions.delete(twin);
        if (!isTagged(search.project, place, changed.members)) omissions.add(omission);
        open = [...open.filter((each) => each !== twin), omission];
      }
      if (found.length > 0) break;
    }
  }
  return [...omissions];
}
