import path from 'node:path';
import type { Baseline, ChangedFile } from '../baseline/baseline';
import { isDefined, unique } from '../compiler/lists';
import { memoize, memoizeWithin } from '../compiler/memoize';
import type { WrittenMember } from '../keys/declared-key-sets';
import { spellingIdOf } from '../keys/match-text';
import { isOptionalMember } from '../keys/optional-members';
import { extendedEnumsOf } from './extensions';
import { pairUp, type Pairable, type Round } from './pair-up';
import { sourcesIn, type KeySetSource } from './sources/sources-in';

// Pairs each source in the changed files with its version at the baseline, and so finds what is
// new.

/** A key set that the current work edited or moved. */
export interface SourceChange {
  readonly old: KeySetSource;
  readonly current: KeySetSource;
  /** The old version of each current member that has one. */
  readonly oldVersions: ReadonlyMap<WrittenMember, WrittenMember>;
  /** The members that are new, and that a place may need. */
  readonly added: readonly WrittenMember[];
}

/** A source in one version of a changed file. */
interface SourceVersion extends Pairable {
  readonly source: KeySetSource;
  readonly fileIndex: number;
}

function spellingsOf({ name, value }: WrittenMember): string[] {
  return [name, value].filter(isDefined).map(spellingIdOf);
}

/** A member's name and its value both count, as either may be all that an edit leaves. Numbers say too little. */
const idsOf = memoize(({ members }: KeySetSource): Set<string> => {
  const idsOfMember = (each: WrittenMember): string[] =>
    spellingsOf(each).filter((id) => !each.name || /^\D/.test(id));
  return new Set(members.flatMap(idsOfMember));
});

// An object type's keys pair only with another's.
const bothKeysOrNot = ({ source }: SourceVersion): boolean => source.kind === 'keys';
const sameFile = ({ fileIndex }: SourceVersion): number => fileIndex;
const sameFileName = ({ source }: SourceVersion): string => path.basename(source.file.fileName);
const samePath = ({ source }: SourceVersion): string => source.path;
const sameName = ({ source }: SourceVersion): string => source.name;
const sameSize = ({ ids }: SourceVersion): number => ids.size;

const UNMOVED: readonly Round<SourceVersion>[] = [
  { kept: 1, alike: [bothKeysOrNot, sameFile, samePath, sameSize] },
  { kept: 0, alike: [bothKeysOrNot, sameFile, samePath] },
];
const MOVED_OR_RENAMED: readonly Round<SourceVersion>[] = [
  { kept: 0.5, alike: [bothKeysOrNot, sameFileName, samePath] },
  { kept: 0.5, alike: [bothKeysOrNot, sameName] },
  { kept: 0.5, alike: [bothKeysOrNot, sameFile] },
  { kept: 0.75, alike: [bothKeysOrNot] },
];

/** Members are the same if their names are, or else their values, their letters or their positions. */
function oldVersionsOf(
  current: KeySetSource,
  old: KeySetSource,
): Map<WrittenMember, WrittenMember> {
  // An object of settings may repeat its values, and there only the names tell its members apart.
  const goesByName =
    current.kind === 'object' &&
    unique(current.members.map(({ value }) => value)).length < current.members.length;
  const ways: ((member: WrittenMember, index: number) => (string | undefined)[])[] = [
    ({ name }) => [name],
    ({ value }) => (goesByName ? [] : [value]),
    (member) => (goesByName ? [] : spellingsOf(member)),
    ({ value }, index) => (value === undefined ? [String(index)] : []),
  ];
  const pairs = new Map<WrittenMember, WrittenMember>();
  const unpaired = new Set(old.members);
  for (const idsOfMember of ways) {
    const byId = new Map(
      old.members.flatMap((each, at) =>
        unpaired.has(each) ? idsOfMember(each, at).map((id) => [id, each] as const) : [],
      ),
    );
    for (const [at, member] of current.members.entries()) {
      const found = pairs.has(member)
        ? undefined
        : idsOfMember(member, at)
            .filter(isDefined)
            .map((id) => byId.get(id))
            .find(isDefined);
      if (found && unpaired.delete(found)) pairs.set(member, found);
    }
  }
  return pairs;
}

const changeOf = memoizeWithin((current: KeySetSource, old: KeySetSource): SourceChange => {
  const oldVersions = oldVersionsOf(current, old);
  const keptValues = new Set([...oldVersions.keys()].map(({ value }) => value));
  const isAlias = ({ value }: WrittenMember): boolean =>
    current.kind !== 'object' && value !== undefined && keptValues.has(value);
  const added = current.members.filter(
    // A string that is new in a plain union or list is no sentinel, whatever its name.
    (each) =>
      !oldVersions.has(each) && !isAlias(each) && !isOptionalMember(each, each.name, current.name),
  );
  return { old, current, oldVersions, added };
});

/** Each key set of the changed files that has an old version. */
export const sourceChangesOf = memoize((baseline: Baseline): SourceChange[] => {
  const sourceVersionsIn = (
    files: readonly ChangedFile[],
    version: keyof ChangedFile,
    first = 0,
  ): SourceVersion[] =>
    files.flatMap(({ [version]: file }, at) =>
      (file ? sourcesIn(file) : []).map((source) => ({
        source,
        ids: idsOf(source),
        fileIndex: first + at,
      })),
    );
  const edited = baseline.editedFiles();
  const [olds, currents] = [sourceVersionsIn(edited, 'old'), sourceVersionsIn(edited, 'current')];
  const unmoved = pairUp(olds, currents, UNMOVED);
  const kept = new Set(unmoved.values());
  const gone = olds.filter((each) => !kept.has(each));
  // The changed files are the edited ones, and then the new ones.
  const addedFiles = gone.length > 0 ? baseline.changedFiles().slice(edited.length) : [];
  const appeared = [
    ...currents.filter((each) => !unmoved.has(each)),
    ...sourceVersionsIn(addedFiles, 'current', edited.length),
  ];
  const pairs = [...unmoved, ...pairUp(gone, appeared, MOVED_OR_RENAMED)];
  const extended = extendedEnumsOf(baseline);
  const isExtended = ({ file, name }: KeySetSource): boolean =>
    extended.some(({ current }) => current.file === file && current.name === name);
  return [
    ...pairs
      .map(([current, old]) => ({ current: current.source, old: old.source }))
      .filter(({ current }) => !isExtended(current)),
    ...extended,
  ].map(({ current, old }) => changeOf(current, old));
});
