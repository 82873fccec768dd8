import ts from 'typescript';
import { isGenerated } from '../../../baseline/is-generated';
import { hasText } from '../../../compiler/file-index';
import { groupBy, unique } from '../../../compiler/lists';
import type { Project } from '../../../compiler/project';
import { isWithin, unwrap } from '../../../compiler/syntax';
import { plainKey, type Key } from '../../../keys/key';
import { copiedKeysOf } from '../entries';
import { SIGNS, type Sign } from '../intent';
import { keySetByType } from '../key-set-of-place';
import { keySpeltBy, type Column, type Place } from '../place';
import { placesIn } from '../shapes';
import { fillsOf } from '../tables/fills';
import { isTable } from '../tables/table';
import { isTagged } from '../tag-reach';
import { referencesIn, typedColumnsOf } from '../typed-columns';
import { excuseOf, type Excuse } from './excuses';
import { isIgnoredMember, type GrownKeySet } from './grown-key-sets';
import { mentionCount } from './mentions';
import { oldSelfOf } from './old-self';
import { fitsBest, readColumn, typeRootsOf, type NewMemberSearch, type Reading } from './reading';
import { coverageOf, FEWEST_OLD, signOf, type Coverage } from './signs';
import { sourceKeyOf, tieOfType, type Tie, type TieSearch } from './ties';

/** A place that held old members of a key set, and lacks one new member. */
export interface Omission {
  readonly grown: GrownKeySet;
  readonly reading: Reading;
  /** One of `grown.added`. */
  readonly key: Key;
  readonly sign: Sign;
  readonly coverage: Coverage;
  readonly excuse: Excuse | undefined;
  /** The key set that its type gives, if that is the grown one. */
  readonly typed: Tie | undefined;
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
  search: NewMemberSearch,
  grown: GrownKeySet,
  reading: Reading,
): Tie | false | undefined {
  const { project } = search;
  const { place, column, tie, isUnresolved } = reading;
  const byType = keySetByType(project, place, column);
  if (!byType) return tie || isUnresolved || fitsBest(search, grown, reading) ? undefined : false;
  // Members that are written by name leave no doubt of the key set, and their type only narrows it.
  if (!tie) return tieOfType(search, grown, byType, typeRootsOf(project, place, column)) ?? false;
  const twins = new Map(
    [...tie.twins].filter(
      ([, { id, owner }]) =>
        [undefined, owner].includes(byType.keys.get(id)?.owner) && byType.keys.has(id),
    ),
  );
  // A file that spells the member may have narrowed it away.
  const isSpelt = [...grown.added.keys()].some(({ names }) =>
    names.some((name) => hasText(place.node.getSourceFile(), name)),
  );
  const hasGained = [...grown.added.keys()].some(({ id }) => twins.has(id));
  if (!hasGained && !isSpelt && isDiscriminant(project, place.subject)) return undefined;
  return { keySet: byType, twins, isStale: tie.isStale && twins.size === tie.twins.size };
}

/** Whether its type is another union of all the old members, which may gain the new one too. */
function isTypedByCopy(
  project: Project,
  grown: GrownKeySet,
  { place, column, named }: Reading,
): boolean {
  const keys = [...(keySetByType(project, place, column)?.keys.values() ?? [])];
  const copied = new Set(keys.filter(({ owner }) => !owner).map((key) => sourceKeyOf(grown, key)));
  return named.length >= FEWEST_OLD && grown.essential.every((key) => copied.has(key));
}

/** The columns of a place that name two members or more, the fullest first, and the ids of all that any column names. */
export function readingsOf(
  search: TieSearch,
  grown: GrownKeySet,
  place: Place,
  fewestRows = 2,
): { readings: Reading[]; ids: Set<string> } {
  const spells = ({ items }: Column): boolean =>
    items.filter(({ spelling }) => keySpeltBy(grown.spellings, spelling)).length > 1;
  const isSource = place.node === grown.source.node;
  const columns = isSource
    ? []
    : place.columns.some(spells)
      ? place.columns
      : referencesIn(place).length < fewestRows
        ? []
        : typedColumnsOf(search.project, place).filter(spells);
  const all = columns.map((column) => readColumn(search, grown, place, column));
  const sizeOf = ({ named }: Reading): number => unique(named.map(({ key }) => key)).length;
  return {
    readings: all.filter((each) => sizeOf(each) > 1).sort((a, b) => sizeOf(b) - sizeOf(a)),
    ids: new Set(all.flatMap(({ named }) => named.map(({ key }) => key.id))),
  };
}

/** The members that a table gets from spreads, and from writes that spell one. */
export function unlistedIdsOf(
  project: Project,
  grown: GrownKeySet,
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
      sourceKeyOf(grown, tie?.keySet.keys.get(id) ?? grown.keySet.keys.get(id) ?? plainKey(id))
        ?.id ?? [],
  );
}

function omissionsInColumn(
  search: NewMemberSearch,
  grown: GrownKeySet,
  reading: Reading,
  absent: readonly Key[],
): Omission[] {
  const { project, baseline, ignored, signs } = search;
  const { place, named } = reading;
  const listed = oldSelfOf(baseline, grown, reading);
  if (!listed) return [];
  const copied = unlistedIdsOf(project, grown, reading, false);
  const old = {
    ...listed,
    held: new Set([...listed.held, ...copied].filter((id) => !isAdded(grown, id))),
  };
  const essential = grown.essential.filter((key) => !isIgnoredMember(grown, key, ignored));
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
      const sign = signOf(grown, key, old, coverage);
      return sign && signs.includes(sign) ? [{ key, sign, coverage }] : [];
    });
  };
  // A type may leave room for just the members that it holds.
  if (
    old.held.size + Number(old.hadLastArm) < FEWEST_OLD &&
    signsWithin(essential, absent).length === 0
  )
    return [];
  const tie = typedTieOf(search, grown, reading);
  if (tie === false && !isTypedByCopy(project, grown, reading)) return [];
  const typed = tie === false ? undefined : tie;
  const hasRoomFor = ({ id }: Key): boolean =>
    !typed || typed.isStale || typed.twins.has(id) || !grown.keySet.keys.has(id);
  const found = signsWithin(essential.filter(hasRoomFor), absent.filter(hasRoomFor));
  if (found.length === 0) return [];
  const unlisted = new Set(unlistedIdsOf(project, grown, reading));
  return found
    .filter(({ key }) => !unlisted.has(key.id))
    .map((each) => ({
      ...each,
      grown,
      reading,
      typed,
      excuse: tie === false ? 'typedByCopy' : excuseOf(search, grown, reading, each.key),
    }));
}

function isAdded({ added, spellings }: GrownKeySet, id: string): boolean {
  const key = spellings.keys.get(id);
  return key !== undefined && added.has(key);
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
  search: NewMemberSearch,
  grown: GrownKeySet,
  file: ts.SourceFile,
): Omission[] {
  if (mentionCount(file, grown.change.old) < 2 || isGenerated(file)) return [];
  if (!search.isForReview && search.isIgnoredFile(file)) return [];
  // Rows that only their types can tell are asked about where there are enough of them for a sign.
  const fewestRows = search.signs.includes('family') ? 2 : grown.essential.length / 2;
  const wanted = [...grown.added.keys()].filter(
    (key) => !isIgnoredMember(grown, key, search.ignored),
  );
  const omissions = new Set<Omission>();
  let open: Omission[] = [];
  for (const place of placesIn(file)) {
    const { readings, ids } = readingsOf(search, grown, place, fewestRows);
    const absent = wanted.filter(({ id }) => !ids.has(id));
    open =
      readings.length > 0
        ? open.filter(({ reading }) => (reading.named.at(-1)?.item.node.end ?? 0) > place.node.pos)
        : open;
    for (const reading of absent.length > 0 ? readings : []) {
      const found = omissionsInColumn(search, grown, reading, absent);
      for (const omission of found) {
        const twin = open.find(
          (each) => each.key === omission.key && isSameEntries(each.reading, reading),
        );
        if (twin && weaknessOf(twin) <= weaknessOf(omission)) continue;
        if (twin) omissions.delete(twin);
        if (!isTagged(search.project, place, grown.spellings)) omissions.add(omission);
        open = [...open.filter((each) => each !== twin), omission];
      }
      if (found.length > 0) break;
    }
  }
  return [...omissions];
}
