import type { Baseline } from '../baseline/baseline';
import { hasText } from '../compiler/file-index';
import { isDefined, unique } from '../compiler/lists';
import { memoize, memoizeWithin } from '../compiler/memoize';
import { ownFilesOf, type Project } from '../compiler/project';
import type { TextFile } from '../compiler/text-file';
import { escapeRegExp } from '../compiler/words';
import type { WrittenMember } from '../keys/declared-key-sets';
import { plainKey, type Key } from '../keys/key';
import type { KeySet } from '../keys/key-set';
import { isKeySet, keySetOfWritten } from '../keys/key-set-of-declared';
import { keySpeltBy } from '../keys/match-text';
import { isIgnored, isOptionalMember } from '../keys/optional-members';
import { isListOfAnother, withoutGeneratedCopies } from './copies';
import { sourceChangesOf, type SourceChange } from './source-changes';
import { isGeneratedSource, textsOf, type KeySetSource } from './sources/sources-in';

// Which key sets gained members since the baseline, and what did they hold then?

/** A key set, as it is and as it was at the baseline. */
export interface ChangedKeySet {
  readonly source: KeySetSource;
  readonly oldSource: KeySetSource;
  /** As it is today. */
  readonly keySet: KeySet;
  /** All that it has or had, under every name that each has or had. The lists below are of these. */
  readonly members: KeySet;
  /** The new members that a place may need, each with where it is written. */
  readonly newMembers: ReadonlyMap<Key, WrittenMember>;
  /** The members that it had at the baseline, in order. */
  readonly oldMembers: readonly Key[];
  /** Those that a complete place held then: no sentinel, and none that was deprecated or tagged `@partial`. */
  readonly requiredOldMembers: readonly Key[];
  /** Whether only a type can show that a place is of it, so that plain strings which fit it say nothing. */
  readonly needsTypedPlace: boolean;
}

/**
 * Gives each member one key for both versions. From `{ Admin, User, Bot }` to
 * `{ Admin, Member, Guest }`, where `Member` has the value that `User` had:
 *
 *     members     → `Admin`, `Member` (also named `User`), `Guest`, `Bot`
 *     oldMembers  → `Admin`, `Member`, `Bot`
 *     newMembers  → `Guest`
 */
export function changedKeySetOf(
  project: Project,
  change: SourceChange,
  needsTypedPlace = false,
): ChangedKeySet {
  const { old, current: source, oldVersions } = change;
  const keySet = keySetOfWritten(project, source);
  const keys = new Map<string, Key>();
  const keysByMember = new Map<WrittenMember, Key | undefined>();
  const note = (key: Key, members: readonly (WrittenMember | undefined)[]): void => {
    const own = members.filter(isDefined);
    const names = unique([...(keys.get(key.id) ?? key).names, ...own.flatMap(textsOf)]);
    keys.set(key.id, { ...key, names });
    for (const member of own) keysByMember.set(member, key);
  };
  for (const member of source.members) {
    const { name, value = '' } = member;
    const key = name === undefined ? keySet.keys.get(value) : keySpeltBy(keySet, { text: name });
    if (key) note(key, [member, oldVersions.get(member)]);
  }
  for (const member of old.members.filter((each) => !keysByMember.has(each)))
    note(plainKey(member.name ? `gone ${member.name}` : (member.value ?? '')), [member]);

  const keysOf = (members: readonly WrittenMember[]): Key[] =>
    unique(members.flatMap((each) => keys.get(keysByMember.get(each)?.id ?? '') ?? []));
  const oldKeys = new Set(keysOf(old.members));
  return {
    source,
    oldSource: old,
    keySet,
    members: { keys, symbol: keySet.symbol },
    newMembers: new Map(
      change.added.flatMap((member) =>
        keysOf([member])
          .filter((key) => !oldKeys.has(key))
          .map((key) => [key, member]),
      ),
    ),
    oldMembers: [...oldKeys],
    requiredOldMembers: keysOf(
      old.members.filter(
        (each) => !each.isPartial && !isOptionalMember(each, each.name ?? each.value, old.name),
      ),
    ),
    needsTypedPlace: needsTypedPlace || source.kind === 'keys',
  };
}

/** An object type gains properties all the time, and is a key set only where code takes it for one. */
export function keyofTextsOf({ name }: KeySetSource): string[] {
  return [`keyof ${name}`, `keyof typeof ${name}`];
}

export function takesKeysOf(file: TextFile, source: KeySetSource): boolean {
  return keyofTextsOf(source).some(
    (text) =>
      file.text.includes(text) && new RegExp(`${escapeRegExp(text)}(?![\\w$])`).test(file.text),
  );
}

/** The key sets that gained a member. Generated code that only follows its schema is left out. */
export function sourcesWithNewMembers(baseline: Baseline): SourceChange[] {
  return withoutGeneratedCopies(
    sourceChangesOf(baseline).filter(({ added, old, current }) => {
      // A generated type gains fields all the time, as GraphQL's `Query` does.
      const isGeneratedType = current.kind === 'keys' && isGeneratedSource(current);
      return added.length > 0 && old.members.length > 1 && !isGeneratedType;
    }),
  );
}

export const keySetsWithNewMembers = memoizeWithin(
  (project: Project, baseline: Baseline): ChangedKeySet[] =>
    sourcesWithNewMembers(baseline)
      .filter(({ current }) => {
        if (current.kind !== 'keys') return isKeySet(project, current);
        return filesWithKeyof(project).some((file) => takesKeysOf(file, current));
      })
      .map((change) => changedKeySetOf(project, change, isListOfAnother(project, baseline, change)))
      .filter(({ newMembers }) => newMembers.size > 0),
);

const filesWithKeyof = memoize((project: Project) =>
  ownFilesOf(project).filter((file) => hasText(file, 'keyof ')),
);

export function isNewMember({ members, newMembers }: ChangedKeySet, id: string): boolean {
  const member = members.keys.get(id);
  return member !== undefined && newMembers.has(member);
}

/** Whether it had a member at the baseline, and has it no more. */
export function isRemoved({ keySet }: ChangedKeySet, member: Key): boolean {
  return !keySet.keys.has(member.id);
}

/** `ignoreMembers` goes by a member's name today, not by all that it was ever called. */
export function isIgnoredMember(
  { keySet }: ChangedKeySet,
  key: Key,
  patterns: readonly RegExp[],
): boolean {
  return patterns.length > 0 && isIgnored(keySet.keys.get(key.id) ?? key, patterns);
}
