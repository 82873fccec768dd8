import ts from 'typescript';
import type { Baseline } from '../../baseline/baseline';
import { hasText } from '../../compiler/file-index';
import { isGenerated } from '../../compiler/is-generated';
import { groupBy, isDefined, unique } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { ownFilesOf, type Project } from '../../compiler/project';
import { unwrap } from '../../compiler/syntax';
import { lowerWordsOf } from '../../compiler/words';
import type { Key } from '../../keys/key';
import { bestFitsFor, fitOf } from '../../keys/key-set-of-declared';
import { entriesIn, type Entries } from './entries';
import { examine, findingsIn, type Search, type SearchOptions } from './findings';
import { gainedWith, grownKeySetsOf, type GrownKeySet } from './grown-key-sets';
import type { Finding, Reason } from './intent';
import { keySetByType } from './key-set-of-place';
import { isIgnored } from './missing-keys';
import { plainTextsOf, spellingAt, type Column, type Place } from './place';
import { placesIn } from './shapes';
import { isTable, type TableShape } from './tables/table';
import { isTagged } from './tag-reach';
import { wasAtBaseline } from './was-at-baseline';

export interface PlaceSearch extends Search {
  readonly baseline: Baseline;
  /** The options of the rules for tables that are on. */
  readonly tableRules: ReadonlyMap<TableShape, SearchOptions>;
}

export type Omission = Finding & { readonly grown: GrownKeySet };

/** With two members, a place that held both gained the new one only 6 times in 10. */
const FEWEST_OLD = 3;
const NEARLY_ALL = 0.9;

function familiesOf(key: Key, old: readonly Key[]): Key[][] {
  const wordsOfKey = ({ id, names }: Key): string[] => lowerWordsOf(names[0] ?? id);
  const own = wordsOfKey(key);
  return [0, -1]
    .map((end) => old.filter((each) => wordsOfKey(each).at(end) === own.at(end)))
    .filter(({ length }) => length >= 2);
}

function coverageOf(
  { checksAll }: Search,
  place: Place,
  entries: Entries,
  { old, optional }: { old: readonly Key[]; optional: readonly Key[] },
  added: Key,
): Reason | undefined {
  const has = ({ id }: Key): boolean => entries.held.has(id) || entries.possible.has(id);
  const named = old.filter(has).length;
  const held = place.hasFallback && named === old.length - 1 ? old.length : named;
  if (held + optional.filter(has).length >= FEWEST_OLD && held >= 2 && held === old.length)
    return 'all';
  if (!checksAll) return undefined;
  if (held >= FEWEST_OLD && held * 4 >= old.length * 3) return 'most';
  return familiesOf(added, old).some((family) => family.every(has)) ? 'family' : undefined;
}

/** Plain strings with no type belong to the key set that they fit best. */
function fitsBest(
  project: Project,
  place: Place,
  column: Column,
  named: number,
  { declared, added }: GrownKeySet,
): boolean {
  const texts = plainTextsOf(column);
  const newNodes = new Set(added.values());
  const fit =
    declared.kind === 'keys'
      ? 0
      : fitOf(texts, { members: declared.members.filter(({ node }) => !newNodes.has(node)) });
  // An enum or a union with members of its own is another key set, not a copy of this one.
  const isKeySet = place.shape === 'enum' || place.shape === 'union';
  if (isKeySet && named < texts.length * NEARLY_ALL) return false;
  return fit > 0 && bestFitsFor(project, texts, place.node).fit <= fit;
}

/** A branch on a union's discriminant lacks the new member in its type too, until the union gets an arm for it. */
function awaitsNewArm({ checker }: Project, { subject }: Place, absent: readonly Key[]): boolean {
  const read = subject && unwrap(subject);
  return (
    read !== undefined &&
    ts.isPropertyAccessExpression(read) &&
    // A file that spells the member may have narrowed it away.
    !absent.some(({ names }) => names.some((name) => hasText(read.getSourceFile(), name))) &&
    checker.getTypeAtLocation(read.expression).getNonNullableType().isUnion()
  );
}

function omissionIn(
  search: PlaceSearch,
  place: Place,
  column: Column,
  grown: GrownKeySet,
): Omission | undefined {
  const { project, baseline, ignored } = search;
  const { keySet } = grown;
  const entries = entriesIn(project, place, column, keySet);
  const named = unique(entries.own.map(({ key }) => key)).length;
  const absent = [...grown.added.keys()].filter(
    (key) => !isIgnored(key, ignored) && !entries.held.has(key.id) && !entries.possible.has(key.id),
  );
  if (named < 2 || absent.length === 0) return undefined;

  const spellings = entries.own.map(({ keyNode }) => keyNode && spellingAt(keyNode));
  const isQualified = spellings.some((it) => it?.qualifier);
  const isNumbers = spellings.some((it) => it?.isNumber);
  const fits = isQualified || (!isNumbers && fitOf(plainTextsOf(column), grown.declared) > 0);
  const asksType = fits || isNumbers || named >= FEWEST_OLD;
  const byType =
    asksType && !(isQualified && awaitsNewArm(project, place, absent))
      ? keySetByType(project, place, column)
      : undefined;
  const old = grown.essential.filter(
    (key) => !isIgnored(key, ignored) && (!byType || gainedWith(grown, byType, key)),
  );
  const optional = grown.old.filter((key) => !grown.essential.includes(key));
  const reasonFor = (key: Key): Reason | undefined =>
    coverageOf(search, place, entries, { old, optional }, key);
  const needed = absent.filter(
    (key) => (!byType || gainedWith(grown, byType, key)) && reasonFor(key),
  );
  const reason = needed[0] && reasonFor(needed[0]);
  if (
    !reason ||
    !(byType ?? (fits && (isQualified || fitsBest(project, place, column, named, grown))))
  )
    return undefined;
  if (isTagged(project, place, keySet) || !wasAtBaseline(baseline, place, column)) return undefined;
  const finding = examine(
    search,
    place,
    [{ reason, keySet, needed: new Set(needed.map(({ id }) => id)) }],
    entries,
  );
  return finding && { ...finding, grown };
}

const lowerTextOf = memoize((file: ts.SourceFile) => file.text.toLowerCase().replace(/[_-]/g, ''));

/** How many of a key set's old members a file's text may spell. */
function mentionCount(file: ts.SourceFile, { old }: GrownKeySet, enough: number): number {
  let count = 0;
  for (const { id, names, value } of old) {
    const texts = typeof value === 'number' && names.length > 0 ? names : [id, ...names];
    if (texts.some((text) => lowerTextOf(file).includes(text.toLowerCase().replace(/[_-]/g, ''))))
      count += 1;
    if (count >= enough) break;
  }
  return count;
}

function tableFindingsIn(search: PlaceSearch, file: ts.SourceFile): Finding[] {
  return [...search.tableRules].flatMap(([shape, own]) =>
    findingsIn({ ...search, ...own }, file, shape),
  );
}

function omissionsOf(search: PlaceSearch, file: ts.SourceFile, grown: GrownKeySet): Omission[] {
  if (isGenerated(file) || mentionCount(file, grown, 2) < 2) return [];
  return placesIn(file).flatMap((place) => {
    const found = place.columns
      .map((column) => omissionIn(search, place, column, grown))
      .find(isDefined);
    if (!found) return [];
    // Its keys may lack a member that its values have.
    const isThere = (key: Key): boolean =>
      place.columns.some((column) =>
        entriesIn(search.project, place, column, grown.keySet).held.has(key.id),
      );
    const isReported =
      isTable(place) && tableFindingsIn(search, file).some((it) => it.place === place);
    return isReported || found.missing.every(isThere) ? [] : [found];
  });
}

/** The places of a file that forgot a new member, each once. */
export function omissionsIn(search: PlaceSearch, file: ts.SourceFile): Omission[] {
  const all = grownKeySetsOf(search.project, search.baseline).flatMap((grown) =>
    omissionsOf(search, file, grown),
  );
  return [...groupBy(all, ({ place }) => place.node).values()].map(([first]) => first);
}

/** The places of the whole project that any rule finds short of a new member. */
export function placesLacking(search: PlaceSearch, grown: GrownKeySet, key: Key): Place[] {
  const isNamedIn = (file: ts.SourceFile): boolean => hasText(file, grown.declared.name);
  const half = Math.ceil(grown.old.length / 2);
  return ownFilesOf(search.project)
    .filter((file) => !isGenerated(file) && (mentionCount(file, grown, 1) > 0 || isNamedIn(file)))
    .flatMap((file) => [
      ...omissionsOf(search, file, grown),
      ...findingsIn(search, file, 'other'),
      ...(isNamedIn(file) || mentionCount(file, grown, half) >= half
        ? tableFindingsIn(search, file)
        : []),
    ])
    .filter(
      ({ missing, intent }) =>
        missing.some(({ id }) => id === key.id || key.names.includes(id)) &&
        !isIgnored(key, search.ignored) &&
        gainedWith(grown, intent.keySet, key),
    )
    .map(({ place }) => place);
}
