import { addTo, compareNames, groupBy } from '../compiler/lists';
import type { TextFile } from '../compiler/text-file';
import { memberText, quoted } from '../edits/spelling';
import type { Key } from '../keys/key';
import {
  changedKeySetOf,
  changesOf,
  type Change,
  type ChangedKeySet,
} from '../new-members/changed-key-sets';
import { idOfAdded, type AddedMember } from '../new-members/source-changes';
import { nameOfSource } from '../new-members/sources/name-of-source';
import { FEWEST_OLD, SIGNS } from '../places/at-baseline/signs';
import { findingsByMemberIn } from '../places/findings-by-member';
import { candidatesAmong, filesSpelling } from './candidates';
import { passagesIn, spells } from './other-text';
import { emptyProject } from './programs';
import {
  positionIn,
  rankedPlaceOf,
  type ChecklistPlace,
  type Position,
  type RankedPlace,
} from './ranked-place';
import { searchesOf, type Run } from './run';

// The command's two lists for each new member, from every package and from other text.

export interface NewMember extends Position {
  readonly keySet: string;
  readonly member: string;
  /** As code writes it: `Role.Guest`, or `'guest'`. */
  readonly text: string;
  readonly forgotten: readonly ChecklistPlace[];
  readonly review: readonly ChecklistPlace[];
}

export interface Checklist {
  readonly baseline: string;
  readonly members: readonly NewMember[];
}

/** A new member of one key set, with the places that lack it. */
interface Gained {
  readonly changed: ChangedKeySet;
  readonly key: Key;
  readonly added: AddedMember;
  readonly places: readonly RankedPlace[];
}

const MIGRATION = /\/(migrations?|alterations)\//;

/** What the rules find in the candidates, for each new member. */
async function placesByMember(
  run: Run,
  changes: readonly Change[],
  fileNames: readonly string[],
): Promise<Map<AddedMember | undefined, RankedPlace[]>> {
  const found = new Map<AddedMember | undefined, RankedPlace[]>();
  for await (const { search, files } of searchesOf(run, fileNames)) {
    for (const changed of changes.map((change) => changedKeySetOf(search.project, change)))
      for (const { file, options } of files)
        for (const { member, finding } of findingsByMemberIn(
          { ...search, ...options },
          file,
          changed,
        )) {
          const place = rankedPlaceOf(finding, options);
          if (place) addTo(found, changed.newMembers.get(member), place);
        }
  }
  return found;
}

function placesInText(
  { programs }: Run,
  files: readonly TextFile[],
  changed: ChangedKeySet,
  key: Key,
): RankedPlace[] {
  const { length } = changed.requiredOldMembers;
  return (length < FEWEST_OLD ? [] : files).flatMap((file) => {
    // A later migration adds just one member, so an earlier one may list only most of them.
    const fewest = MIGRATION.test(file.fileName) ? Math.max(2, Math.ceil(length / 2)) : length;
    const isSource = file.fileName === changed.source.file.fileName && !changed.source.node;
    return (
      isSource
        ? []
        : passagesIn({ file, isChecked: programs.isChecked(file) }, changed, key, fewest)
    ).map(({ start, count }) => ({
      ...positionIn(file, start),
      message:
        count === length
          ? `names all ${String(length)} old members`
          : `names ${String(count)} of the ${String(length)} old members`,
      rank: SIGNS.indexOf('family') + 0.5,
    }));
  });
}

/** Migrations are never edited, so only the last one is listed, and only if no later one brings the member. */
function withOneMigration(
  review: readonly RankedPlace[],
  files: readonly TextFile[],
  changed: ChangedKeySet,
  key: Key,
): RankedPlace[] {
  const last = review
    .filter(({ file }) => MIGRATION.test(file))
    .sort((a, b) => compareNames(a.file, b.file) || a.line - b.line)
    .at(-1);
  const isBrought =
    last &&
    files.some(
      (file) =>
        MIGRATION.test(file.fileName) &&
        compareNames(file.fileName, last.file) > 0 &&
        spells(changed, file, key),
    );
  const message = 'the last migration to list the members lacks it, so a new one may be due';
  return [
    ...review.filter(({ file }) => !MIGRATION.test(file)),
    ...(last && !isBrought ? [{ ...last, message, rank: 1 }] : []),
  ];
}

function inOrder(places: readonly RankedPlace[]): RankedPlace[] {
  const sorted = places.toSorted(
    (a, b) => a.rank - b.rank || compareNames(a.file, b.file) || a.line - b.line,
  );
  return [...groupBy(sorted, ({ file, line }) => `${file}:${String(line)}`).values()].map(
    ([first]) => first,
  );
}

/** One edit may add a member to several key sets, as to `Staff` and to `Staff | 'guest'`. The first names it. */
function entryOf(files: readonly TextFile[], gains: readonly [Gained, ...Gained[]]): NewMember {
  const { changed, key, added } = gains.find((each) => !each.changed.needsTypedPlace) ?? gains[0];
  const { name, value = '' } = added.member;
  const keySet = nameOfSource(changed.source);
  const listed = inOrder(gains.flatMap(({ places }) => places));
  const review = listed.filter(({ rank }) => rank > 0);
  const isOwnName =
    name !== undefined && ['enum', 'object', 'schema'].includes(changed.source.kind);
  return {
    keySet,
    member: name ?? value,
    text: isOwnName ? memberText(keySet, name, "'") : `${name ?? quoted(value, "'")} in ${keySet}`,
    ...positionIn(added.file, added.start),
    forgotten: listed.filter(({ rank }) => rank === 0),
    review: inOrder(withOneMigration(review, files, changed, key)),
  };
}

/** The places of the whole repository that lack a new member. With none, no package's program is built. */
export async function checklistOf(run: Run): Promise<Checklist> {
  const { baseline, snapshot } = run;
  const changes = changesOf(baseline);
  if (changes.length === 0) return { baseline: snapshot.base.name, members: [] };

  const unchecked = emptyProject();
  const all = changes.map((change) => changedKeySetOf(unchecked, change));
  const files = await run.withoutIgnored(filesSpelling(snapshot, all));
  const found = await placesByMember(run, changes, candidatesAmong(run, files, all));
  const gains = all.flatMap((changed) =>
    [...changed.newMembers].flatMap(([key, added]) => {
      const inCode = found.get(added) ?? [];
      if (changed.needsTypedPlace)
        return inCode.length > 0 ? { changed, key, added, places: inCode } : [];
      return {
        changed,
        key,
        added,
        places: [...inCode, ...placesInText(run, files, changed, key)],
      };
    }),
  );
  // A larger key set may have the member from a copy of its source.
  const originals = new Map(
    changes.flatMap(({ added }) =>
      added.flatMap((each) => each.copies.map((copy) => [idOfAdded(copy), each])),
    ),
  );
  const idOf = ({ added }: Gained): string => idOfAdded(originals.get(idOfAdded(added)) ?? added);
  const members = [...groupBy(gains, idOf).values()].map((own) => entryOf(files, own));
  return {
    baseline: snapshot.base.name,
    members: members.sort((a, b) => compareNames(a.file, b.file) || a.line - b.line),
  };
}
