import { compareNames, groupBy } from '../compiler/lists';
import type { TextFile } from '../compiler/text-file';
import { memberText, quoted } from '../edits/spelling';
import type { Key } from '../keys/key';
import {
  changedKeySetOf,
  keyofTextsOf,
  keySetsWithNewMembers,
  sourcesWithNewMembers,
  takesKeysOf,
  type ChangedKeySet,
} from '../new-members/changed-key-sets';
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

const MIGRATION = /\/(migrations?|alterations)\//;

function idOf({ source, newMembers }: ChangedKeySet, key: Key): string {
  return `${source.file.fileName} ${source.path} ${String(newMembers.get(key)?.start)}`;
}

/** What the rules find in the candidates, by the id of each new member that a program confirms. */
async function placesByMember(
  run: Run,
  fileNames: readonly string[],
): Promise<Map<string, { needsTypedPlace: boolean; places: RankedPlace[] }>> {
  const found = new Map<string, { needsTypedPlace: boolean; places: RankedPlace[] }>();
  for await (const { search, files } of searchesOf(run, fileNames)) {
    for (const changed of keySetsWithNewMembers(search.project, search.baseline)) {
      const ranked = files.flatMap(({ file, options }) =>
        findingsByMemberIn({ ...search, ...options }, file, changed).map(({ member, finding }) => ({
          member,
          place: rankedPlaceOf(finding, options),
        })),
      );
      for (const key of changed.newMembers.keys()) {
        const known = found.get(idOf(changed, key));
        const places = ranked.flatMap(({ member, place }) =>
          member === key && place ? [place] : [],
        );
        found.set(idOf(changed, key), {
          needsTypedPlace: changed.needsTypedPlace || (known?.needsTypedPlace ?? false),
          places: [...(known?.places ?? []), ...places],
        });
      }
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

/** The places of the whole repository that lack a new member. With none, no program is built. */
export async function checklistOf(run: Run): Promise<Checklist> {
  const { baseline, snapshot } = run;
  const changes = sourcesWithNewMembers(baseline);
  const ofKeys = changes.filter(({ current }) => current.kind === 'keys');
  const takers = snapshot.filesHolding(ofKeys.flatMap(({ current }) => keyofTextsOf(current)));
  const kept = changes.filter(
    ({ current }) => current.kind !== 'keys' || takers.some((file) => takesKeysOf(file, current)),
  );
  if (kept.length === 0) return { baseline: snapshot.base.name, members: [] };

  const unchecked = emptyProject();
  const all = kept.map((change) => changedKeySetOf(unchecked, change));
  const files = await run.withoutIgnored(filesSpelling(snapshot, all));
  const found = await placesByMember(run, candidatesAmong(run, files, all));
  const members = all.flatMap((changed) =>
    [...changed.newMembers].flatMap(([key, { name, value = '', start }]) => {
      const { source } = changed;
      const {
        needsTypedPlace = source.kind === 'keys' || source.builder !== undefined,
        places = [],
      } = found.get(idOf(changed, key)) ?? {};
      if (needsTypedPlace && places.length === 0) return [];
      const listed = inOrder([
        ...places,
        ...(needsTypedPlace ? [] : placesInText(run, files, changed, key)),
      ]);
      const keySet = nameOfSource(source);
      return {
        keySet,
        member: name ?? value,
        text:
          name === undefined ? `${quoted(value, "'")} in ${keySet}` : memberText(keySet, name, "'"),
        ...positionIn(source.file, start),
        forgotten: listed.filter(({ rank }) => rank === 0),
        review: inOrder(
          withOneMigration(
            listed.filter(({ rank }) => rank > 0),
            files,
            changed,
            key,
          ),
        ),
      };
    }),
  );
  return {
    baseline: snapshot.base.name,
    members: members.sort((a, b) => compareNames(a.file, b.file) || a.line - b.line),
  };
}
