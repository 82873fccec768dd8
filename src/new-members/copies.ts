import { isDefined } from '../compiler/lists';
import { memoize } from '../compiler/memoize';
import { isSameNode } from '../compiler/syntax';
import { lettersOf, lowerWordsOf } from '../compiler/words';
import type { WrittenMember } from '../keys/declared-key-sets';
import { withoutPrefix } from '../keys/key-set-of-declared';
import { spellingIdOf } from '../keys/match-text';
import { isSentinel } from '../keys/optional-members';
import { entryAround, type AddedMember, type SourceChange } from './source-changes';
import { isGeneratedSource, isWrittenIn, textsOf, type KeySetSource } from './sources/source';

// Teams declare one key set many times: a schema, generated clients, a zod mirror. Those that
// gained the same member make one change.

/** The words that only say how a key set is declared. */
const FORM_WORDS = ['z', 'enum', 'schema', 'values', 'list'];

/** `Role` and `UserRole`, or `planEnum` and `PlanSchema`, but not `ButtonSize` and `ModalSize`. */
export function areNamedAlike(left: string, right: string): boolean {
  const stemOf = (name: string): string =>
    lowerWordsOf(name)
      .filter((word) => !FORM_WORDS.includes(word))
      .join('') || lettersOf(name);
  const [one, other] = [stemOf(left), stemOf(right)];
  return one.includes(other) || other.includes(one);
}

/** The words that all of the names start with, such as protobuf's `PLAN_`. */
function sharedPrefixOf(names: readonly string[]): string {
  const [first = [], ...others] = names.map(lowerWordsOf);
  const length = first.findIndex((word, at) => others.some((words) => words[at] !== word));
  return length > 0 ? first.slice(0, length).join('') : '';
}

/** A source's members by each of their spellings, whatever the casing or prefix. */
const spellingsByMemberOf = memoize(({ members, name: keySetName }: KeySetSource) => {
  const prefix = sharedPrefixOf(members.map(({ name, value = '' }) => name ?? value));
  const spellingsOf = (member: WrittenMember): string[] => {
    const { name, value = '' } = member;
    const texts =
      name === undefined ? [value] : [...textsOf(member), withoutPrefix(name, keySetName)];
    return [...texts.map(spellingIdOf), spellingIdOf(name ?? value).slice(prefix.length)].filter(
      Boolean,
    );
  };
  const byMember = new Map(members.map((member) => [member, spellingsOf(member)]));
  const bySpelling = new Map(
    [...byMember].flatMap(([member, ids]) => ids.map((id) => [id, member] as const)),
  );
  return { byMember, bySpelling };
});

/** The member of `other` that stands for a member of `source`: `Paid` for `STATUS_PAID`. */
export function counterpartOf(
  source: KeySetSource,
  member: WrittenMember,
  other: KeySetSource,
): WrittenMember | undefined {
  const { bySpelling } = spellingsByMemberOf(other);
  return spellingsByMemberOf(source)
    .byMember.get(member)
    ?.map((id) => bySpelling.get(id))
    .find(isDefined);
}

/** A generator may add a sentinel of its own, such as protobuf's `UNRECOGNIZED`. */
export function isSubsetOf(source: KeySetSource, other: KeySetSource): boolean {
  return source.members.every(
    (member) =>
      counterpartOf(source, member, other) ??
      isSentinel(member.name ?? member.value ?? '', source.name),
  );
}

export function haveSameMembers(left: KeySetSource, right: KeySetSource): boolean {
  return isSubsetOf(left, right) && isSubsetOf(right, left);
}

/** Lower for the likelier original: a schema, else what is written by hand, spells its members, and has a name. */
export function rankOfSource(source: KeySetSource, added: readonly AddedMember[] = []): number {
  const flaws = [
    isGeneratedSource(source),
    source.kind !== 'schema',
    source.kind === 'keys',
    !source.members.every((member) => isWrittenIn(source, member)),
    !source.hasName,
    source.kind === 'list',
    source.kind !== 'enum' && source.kind !== 'object',
    added.some(({ file }) => file.fileName !== source.file.fileName),
  ];
  return flaws.reduce((rank, isFlawed) => rank * 2 + Number(isFlawed), 0);
}

/** What `original` gained, where `copy` had the same members or has them now, and gained `added` too. */
function sameGainIn(
  original: ChangeWithCopies,
  copy: SourceChange,
  added: AddedMember,
): MemberWithCopies | undefined {
  const counterpart = counterpartOf(copy.current, added.member, original.current);
  const same = counterpart && original.added.find(({ member }) => member === counterpart);
  const areCopies =
    same &&
    (haveSameMembers(original.old, copy.old) || haveSameMembers(original.current, copy.current));
  return areCopies ? same : undefined;
}

/**
 * Whether a key set has a new member only because it is made from another, whose places include its own.
 *
 *     `Exclude<Role, 'bot'>`, or `Role.Admin | Role.Guest | Level`  → yes
 *     `Staff | 'viewer'`, which has more members than `Staff`       → no
 */
function isDerivedGain(
  { current }: SourceChange,
  { member }: AddedMember,
  changes: readonly SourceChange[],
): boolean {
  const { node } = member;
  if (!node || isWrittenIn(current, member)) return false;
  return changes
    .filter(({ added }) =>
      added.some((each) => each.member.node && isSameNode(each.member.node, node)),
    )
    .map((change) => change.current)
    .some((other) =>
      other.kind === 'enum'
        ? current.kind !== 'enum'
        : isSubsetOf(current, other) && !isSubsetOf(other, current),
    );
}

/** A union of an object's values has a new one where an old member of that object only got another value. */
function isReworded({ member: { node } }: AddedMember, changes: readonly SourceChange[]): boolean {
  const entry = node && entryAround(node);
  return changes.some(
    ({ oldVersions, current }) =>
      current.kind !== 'keys' &&
      [...oldVersions.keys()].some(
        (kept) => entry && entry !== node && kept.node && isSameNode(kept.node, entry),
      ),
  );
}

/** A new member, with the same member in each copy of its key set. */
export interface MemberWithCopies extends AddedMember {
  readonly copies: AddedMember[];
}

export interface ChangeWithCopies extends SourceChange {
  readonly added: readonly MemberWithCopies[];
}

/** Each new member stays with its original alone. A copy that has no other is no change of its own. */
export function foldCopies(all: readonly SourceChange[]): ChangeWithCopies[] {
  const changes = all.filter(({ added, old }) => added.length > 0 && old.members.length > 0);
  const originals: ChangeWithCopies[] = [];
  for (const change of changes.toSorted(
    (a, b) => rankOfSource(a.current, a.added) - rankOfSource(b.current, b.added),
  )) {
    const own: MemberWithCopies[] = [];
    for (const added of change.added) {
      const same = originals.map((original) => sameGainIn(original, change, added)).find(isDefined);
      if (same) same.copies.push(added);
      else if (!isDerivedGain(change, added, changes) && !isReworded(added, all))
        own.push({ ...added, copies: [] });
    }
    if (own.length > 0) originals.push({ ...change, added: own });
  }
  return originals;
}
