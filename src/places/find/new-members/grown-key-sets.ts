import ts from 'typescript';
import type { Baseline } from '../../../baseline/baseline';
import { isGenerated } from '../../../baseline/is-generated';
import { sourceChangesOf, type SourceChange } from '../../../baseline/source-changes';
import type { KeySetSource } from '../../../baseline/sources/read';
import { hasText } from '../../../compiler/file-index';
import { groupBy, isDefined, unique } from '../../../compiler/lists';
import { memoize, memoizeWithin } from '../../../compiler/memoize';
import { ownFilesOf, type Project } from '../../../compiler/project';
import { initializerOf, unwrap } from '../../../compiler/syntax';
import type { TextFile } from '../../../compiler/text-file';
import { escapeRegExp } from '../../../compiler/words';
import type { WrittenMember, WrittenKeySet } from '../../../keys/declared-key-sets';
import { plainKey, type Key } from '../../../keys/key';
import type { KeySet } from '../../../keys/key-set';
import {
  declaredKeySetsMentioning,
  isKeySet,
  keySetOfWritten,
  spellingIdOf,
  spellingIdsOf,
} from '../../../keys/key-set-of-declared';
import { isOptionalMember } from '../../../keys/optional-members';
import { isIgnored } from '../missing-keys';
import { keySpeltBy } from '../place';

/** A key set that has members which the baseline's lacks. */
export interface GrownKeySet {
  readonly source: KeySetSource;
  readonly keySet: KeySet;
  /** Its keys under every name that they have or had, with those that are gone. The other lists are of these. */
  readonly spellings: KeySet;
  /** The new members that a place may need. */
  readonly added: ReadonlyMap<Key, WrittenMember>;
  /** The members that it had at the baseline, in order. */
  readonly old: readonly Key[];
  /** Those that a complete place held then: no sentinel, and none that was deprecated. */
  readonly essential: readonly Key[];
  /** Whether only a type can tie a place to it, so that plain strings which fit it say nothing. */
  readonly needsType: boolean;
  readonly change: SourceChange;
}

/** A member's name, and its value where that is text. */
export function textsOf({ name, value, node }: WrittenMember): string[] {
  const written = node && initializerOf(node);
  const isText = written ? ts.isStringLiteralLike(unwrap(written)) : !/^-?\d+$/.test(value ?? '');
  return [name, isText ? value : undefined].filter(isDefined);
}

/** A list is no source if it only catches up with an old member of another key set, or copies one that gained it too. */
function followsAnother(
  project: Project,
  baseline: Baseline,
  { current, added }: SourceChange,
): boolean {
  if (current.kind !== 'list') return false;
  const value = added[0]?.value ?? '';
  const changes = sourceChangesOf(baseline);
  const hasGained = ({ members }: WrittenKeySet): boolean =>
    changes.some(
      (each) =>
        each.current.members === members &&
        each.added.some((it) => textsOf(it).map(spellingIdOf).includes(spellingIdOf(value))),
    );
  return [
    ...changes.map((each) => each.current),
    ...declaredKeySetsMentioning(project, value),
  ].some(
    (other) =>
      other.kind !== 'keys' &&
      current.members.every((each) => spellingIdsOf(other).has(spellingIdOf(each.value ?? ''))) &&
      (!hasGained(other) ||
        (other.kind !== 'list' && other.members.length === current.members.length)) &&
      isKeySet(project, other),
  );
}

export function grownKeySetOf(
  project: Project,
  change: SourceChange,
  needsType = false,
): GrownKeySet {
  const { old, current: source, oldMembers } = change;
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
    if (key) note(key, [member, oldMembers.get(member)]);
  }
  for (const member of old.members.filter((each) => !keysByMember.has(each)))
    note(plainKey(member.name ? `gone ${member.name}` : (member.value ?? '')), [member]);

  const keysOf = (members: readonly WrittenMember[]): Key[] =>
    unique(members.flatMap((each) => keys.get(keysByMember.get(each)?.id ?? '') ?? []));
  const oldKeys = new Set(keysOf(old.members));
  return {
    source,
    keySet,
    spellings: { keys, symbol: keySet.symbol },
    added: new Map(
      change.added.flatMap((member) =>
        keysOf([member])
          .filter((key) => !oldKeys.has(key))
          .map((key) => [key, member]),
      ),
    ),
    old: [...oldKeys],
    essential: keysOf(
      old.members.filter((each) => !isOptionalMember(each, each.name ?? each.value, old.name)),
    ),
    needsType: needsType || source.kind === 'keys',
    change,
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
export function growingSourcesOf(baseline: Baseline): SourceChange[] {
  const changes = sourceChangesOf(baseline).filter(
    ({ added, old }) => added.length > 0 && old.members.length > 1,
  );
  const byHand = groupBy(
    changes.filter(({ current }) => !isGenerated(current.file)),
    ({ current }) => current.members.length,
  );
  const isCopy = ({ current }: SourceChange): boolean =>
    isGenerated(current.file) &&
    [0, 1].some((extra) =>
      byHand.get(current.members.length - extra)?.some((other) => {
        const ids = [...spellingIdsOf(current)];
        return other.current.members.every(({ name, value = '' }) =>
          ids.some((id) => spellingIdOf(name ?? value).endsWith(id)),
        );
      }),
    );
  return changes.filter((each) => !isCopy(each));
}

export const grownKeySetsOf = memoizeWithin((project: Project, baseline: Baseline): GrownKeySet[] =>
  growingSourcesOf(baseline)
    .filter(({ current }) => {
      if (current.kind !== 'keys') return isKeySet(project, current);
      return filesWithKeyof(project).some((file) => takesKeysOf(file, current));
    })
    .map((change) => grownKeySetOf(project, change, followsAnother(project, baseline, change)))
    .filter(({ added }) => added.size > 0),
);

const filesWithKeyof = memoize((project: Project) =>
  ownFilesOf(project).filter((file) => hasText(file, 'keyof ')),
);

/** `ignoreMembers` goes by a member's name today, not by all that it was ever called. */
export function isIgnoredMember(
  { keySet }: GrownKeySet,
  key: Key,
  patterns: readonly RegExp[],
): boolean {
  return patterns.length > 0 && isIgnored(keySet.keys.get(key.id) ?? key, patterns);
}
