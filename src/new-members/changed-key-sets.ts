import type { Baseline } from '../baseline/baseline';
import { isDefined, unique } from '../compiler/lists';
import { memoize, memoizeWithin } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import type { WrittenMember } from '../keys/declared-key-sets';
import { plainKey, type Key } from '../keys/key';
import type { KeySet } from '../keys/key-set';
import { keySetOfWritten } from '../keys/key-set-of-declared';
import { keySpeltBy } from '../keys/match-text';
import { isIgnored, isOptionalMember } from '../keys/optional-members';
import { precedentsOf, type Precedent } from './catches-up';
import { counterpartOf, foldCopies, type ChangeWithCopies, type MemberWithCopies } from './copies';
import { aliasesMadeOf } from './diff/aliases';
import { sourceChangesOf } from './source-changes';
import { isOfFields, isWrittenIn, textsOf, type KeySetSource } from './sources/source';

// Which key sets gained members since the baseline, and what did they hold then?

/** A key set, as it is and as it was at the baseline. */
export interface ChangedKeySet {
  readonly source: KeySetSource;
  readonly oldSource: KeySetSource;
  /** The other declarations of it that gained a member along with the source. */
  readonly copies: readonly KeySetSource[];
  /** Its own name, and those of the aliases by which other files may know it. */
  readonly typeNames: readonly string[];
  /** As it is today. */
  readonly keySet: KeySet;
  /** All that it has or had, under every name that each has or had. The lists below are of these. */
  readonly members: KeySet;
  /** The new members that a place may need, each with where it is written. */
  readonly newMembers: ReadonlyMap<Key, MemberWithCopies>;
  /** The members that it had at the baseline, in order. */
  readonly oldMembers: readonly Key[];
  /** Those that a complete place held then: no sentinel, and none that was deprecated or tagged `@partial`. */
  readonly requiredOldMembers: readonly Key[];
  /** Whether only a type can show that a place is of it, so that plain strings which fit it say nothing. */
  readonly needsTypedPlace: boolean;
  /** Whether its new members are old ones of another key set, which it names rather than spells. */
  readonly picksMembers: boolean;
  /** Whether a key set of another name has long had just these members, so that plain strings fit both. */
  readonly hasLookalike: boolean;
}

/** What the work did to a key set and its copies, whichever program asks. */
export interface Change extends ChangeWithCopies {
  readonly precedent: Precedent;
  /** The names of the exported types that are made of it. */
  readonly aliases: readonly string[];
}

function copiesOf({ added }: Change): KeySetSource[] {
  return unique(added.flatMap(({ copies }) => copies.map(({ source }) => source)));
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
  change: Change,
  copies = copiesOf(change),
): ChangedKeySet {
  const { old, current: source, oldVersions, added, precedent, aliases } = change;
  const catchesUp = precedent === 'catchesUp';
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
    if (key)
      note(key, [
        member,
        oldVersions.get(member),
        ...copies.map((copy) => counterpartOf(source, member, copy)),
      ]);
  }
  for (const member of old.members.filter((each) => !keysByMember.has(each)))
    note(plainKey(member.name ? `gone ${member.name}` : (member.value ?? '')), [member]);

  const keysOf = (members: readonly WrittenMember[]): Key[] =>
    unique(members.flatMap((each) => keys.get(keysByMember.get(each)?.id ?? '') ?? []));
  const oldKeys = new Set(keysOf(old.members));
  return {
    source,
    oldSource: old,
    copies,
    typeNames: unique([source.name, ...aliases]),
    keySet,
    members: { keys, symbol: keySet.symbol },
    newMembers: new Map(
      added.flatMap((each) =>
        keysOf([each.member])
          .filter((key) => !oldKeys.has(key))
          .map((key) => [key, each]),
      ),
    ),
    oldMembers: [...oldKeys],
    requiredOldMembers: keysOf(
      old.members.filter(
        (each) => !each.isPartial && !isOptionalMember(each, each.name ?? each.value, old.name),
      ),
    ),
    needsTypedPlace: catchesUp || isOfFields(source),
    picksMembers: catchesUp && !added.some(({ member }) => isWrittenIn(source, member)),
    hasLookalike: precedent === 'sameByChance',
  };
}

/** The key sets that gained a member, each with its copies. */
export const changesOf = memoize((baseline: Baseline): Change[] => {
  const changes = foldCopies(sourceChangesOf(baseline));
  const precedents = precedentsOf(
    baseline,
    changes.filter(({ current }) => !isOfFields(current)),
  );
  return changes.map((change) => ({
    ...change,
    precedent: precedents.get(change) ?? 'none',
    aliases: aliasesMadeOf(baseline, change.current.name),
  }));
});

export const keySetsWithNewMembers = memoizeWithin(
  (project: Project, baseline: Baseline): ChangedKeySet[] =>
    changesOf(baseline)
      .map((change) => changedKeySetOf(project, change))
      .filter(({ newMembers }) => newMembers.size > 0),
);

/** Whether a new member is tagged `@partial`, in its source or in a copy. */
export function isPartialNewMember({ newMembers }: ChangedKeySet, key: Key): boolean {
  const added = newMembers.get(key);
  return added !== undefined && [added, ...added.copies].some(({ member }) => member.isPartial);
}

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
