import { addTo, compareNames, groupBy } from '../compiler/lists';
import { memberText, quoted } from '../edits/spelling';
import { isNumberMember } from '../keys/key-set-of-declared';
import {
  changedKeySetOf,
  changesOf,
  type Change,
  type ChangedKeySet,
} from '../new-members/changed-key-sets';
import { idOfAdded, isWrittenOut, type AddedMember } from '../new-members/source-changes';
import { nameOfSource } from '../new-members/sources/name-of-source';
import { findingsByMemberIn } from '../places/findings-by-member';
import { wouldFailIfResolved } from '../places/review';
import { candidatesAmong, filesSpelling, type Candidates } from './candidates';
import { examineCandidates } from './examine';
import { isMigration, lastMigrationLacking } from './migrations';
import { placesInText } from './other-text';
import { emptyProject } from './packages';
import {
  groupByPlace,
  isForgotten,
  positionIn,
  rankedPlaceOf,
  type Position,
  type RankedPlace,
} from './ranked-place';
import { listedFilesOf, type ListedFile, type Run } from './run';

// The command's two lists for each new member, from every package and from other text.

export interface NewMember extends Position {
  /** The same for the members of one key set. */
  readonly change: string;
  readonly keySet: string;
  readonly member: string;
  /** As code writes it: `Role.Guest`, or `'guest'`. */
  readonly shortText: string;
  /** With its key set, where that doesn't show: `'guest' in Role`. */
  readonly text: string;
  readonly forgotten: readonly RankedPlace[];
  readonly review: readonly RankedPlace[];
}

export interface Checklist {
  readonly baseline: string;
  readonly members: readonly NewMember[];
}

/** A new member of one key set. */
interface Gained {
  readonly changed: ChangedKeySet;
  readonly added: AddedMember;
}

type PlacesByMember = Map<AddedMember | undefined, RankedPlace[]>;

/** Adds what the rules find in the candidates. */
async function addPlacesInCode(
  found: PlacesByMember,
  run: Run,
  changes: readonly Change[],
  candidates: Candidates,
): Promise<void> {
  const places = await examineCandidates(
    run,
    candidates,
    (project) => {
      const all = changes.map((change) => changedKeySetOf(project, change));
      return (search, file) =>
        all.flatMap((changed) =>
          findingsByMemberIn(search, file, changed).map(({ member, finding }) => ({
            added: changed.newMembers.get(member),
            place: rankedPlaceOf(run.baseline, finding, search),
            lacksType: wouldFailIfResolved(finding, search),
          })),
        );
    },
    ({ lacksType }) => lacksType,
  );
  for (const { added, place } of places) if (place) addTo(found, added, place);
}

/** Adds what other text spells. Test data holds any words, and is left out. */
function addPlacesInText(
  found: PlacesByMember,
  { baseline, packages }: Run,
  files: readonly ListedFile[],
  changed: ChangedKeySet,
): void {
  const migrations = new Set(
    files.map(({ file }) => file).filter((file) => isMigration(baseline.nameOf(file))),
  );
  for (const { file, isTestData } of files)
    if (!isTestData && !migrations.has(file))
      for (const [member, place] of placesInText(file, changed, packages.isChecked(file)))
        addTo(found, changed.newMembers.get(member), place);
  for (const [member, added] of changed.newMembers)
    for (const place of lastMigrationLacking(baseline, [...migrations], changed, member))
      addTo(found, added, place);
}

/** One edit may add a member to several key sets, as to `Staff` and to `Staff | 'guest'`. The first names it. */
function newMemberOf(gains: readonly [Gained, ...Gained[]], found: PlacesByMember): NewMember {
  const {
    changed: { source },
    added,
  } = gains.find(({ changed }) => !changed.needsTypedPlace) ?? gains[0];
  const { name, value = '' } = added.member;
  const keySet = nameOfSource(source);
  const isOwnName = name !== undefined && ['enum', 'object', 'schema'].includes(source.kind);
  const shortText = isOwnName
    ? memberText(keySet, name, "'")
    : (name ?? (isNumberMember(added.member) ? value : quoted(value, "'")));
  const listed = groupByPlace(gains.flatMap((each) => found.get(each.added) ?? [])).map(
    ([first]) => first,
  );
  return {
    change: `${source.file.fileName} ${source.path}`,
    keySet,
    member: name ?? value,
    shortText,
    text: isOwnName ? shortText : `${shortText} in ${keySet}`,
    ...positionIn(added.file, added.start),
    forgotten: listed.filter(isForgotten),
    review: listed.filter((place) => !isForgotten(place)),
  };
}

/** `'guest:read'` in `${Role}:read` is new only because of `Role.Guest`, which is written on the same line. */
function followsFromAnother({ added }: Gained, gains: readonly Gained[]): boolean {
  const lineOf = ({ file, start }: AddedMember): string =>
    `${file.fileName} ${String(positionIn(file, start).line)}`;
  return (
    added.source.node !== undefined &&
    !isWrittenOut(added) &&
    gains.some((other) => isWrittenOut(other.added) && lineOf(other.added) === lineOf(added))
  );
}

/** The places of the whole repository that lack a new member. With none, no package's program is built. */
export async function checklistOf(run: Run): Promise<Checklist> {
  const { baseline, snapshot } = run;
  const changes = changesOf(baseline);
  if (changes.length === 0) return { baseline: snapshot.base.name, members: [] };

  const unchecked = emptyProject();
  const all = changes.map((change) => changedKeySetOf(unchecked, change));
  const files = await listedFilesOf(run, filesSpelling(run, all));
  const found: PlacesByMember = new Map();
  await addPlacesInCode(found, run, changes, candidatesAmong(run, files, all));
  for (const changed of all)
    if (!changed.needsTypedPlace) addPlacesInText(found, run, files, changed);

  // A field, a member that is old elsewhere or made from another, or one of test data is news only if some place lacks it.
  const testData = new Set(
    files.flatMap(({ file, isTestData }) => (isTestData ? file.fileName : [])),
  );
  const allGains = all.flatMap((changed) =>
    [...changed.newMembers.values()].map((added) => ({ changed, added })),
  );
  const isNewsItself = (gained: Gained): boolean =>
    !gained.changed.needsTypedPlace &&
    !testData.has(gained.added.file.fileName) &&
    !followsFromAnother(gained, allGains);
  const gains = allGains.filter((gained) => found.has(gained.added) || isNewsItself(gained));
  // A larger key set may have the member from a copy of its source.
  const originals = new Map(
    changes.flatMap(({ added }) =>
      added.flatMap((each) => each.copies.map((copy) => [idOfAdded(copy), each])),
    ),
  );
  const idOf = ({ added }: Gained): string => idOfAdded(originals.get(idOfAdded(added)) ?? added);
  const members = [...groupBy(gains, idOf).values()].map((own) => newMemberOf(own, found));
  return {
    baseline: snapshot.base.name,
    members: members.sort((a, b) => compareNames(a.file, b.file) || a.line - b.line),
  };
}
