import { groupBy } from '../../compiler/lists';
import { memoize, memoizeWithin } from '../../compiler/memoize';
import { lowerWordsOf } from '../../compiler/words';
import type { Key } from '../../keys/key';
import { isRemoved, type ChangedKeySet } from '../../new-members/changed-key-sets';
import type { Contents } from '../read';
import type { OldContents } from './old-contents';

// How strongly does what a place held at the baseline say that it needs a new member?
// `../review.ts` says which of these signs fail a lint.

/**
 * The strongest comes first. Of the old members, the place held:
 *
 *     `all`       every one
 *     `most`      three quarters
 *     `family`    all that share the new member's first word, or its last
 *     `widened`   one, to whose test the current work added the new member somewhere else
 *     `else`      all but one, which an `else` or a ternary stood for
 *     `half`      half
 *     `nearest`   half of those that share the most words with the new member
 *     `previous`  the one that is declared just before the new member
 *     `quarter`   a quarter
 */
export const SIGNS = [
  'all',
  'most',
  'family',
  'widened',
  'else',
  'half',
  'nearest',
  'previous',
  'quarter',
] as const;
export type Sign = (typeof SIGNS)[number];

/**
 * `all`, `most` and `quarter` take this many members. In public commits, a place that held both of
 * just two gained the third only 6 times in 10.
 */
export const FEWEST_OLD = 3;

const wordsOfKey = memoize(({ id, names }: Key) => lowerWordsOf(names[0] ?? id));

/**
 * The old members that are related to a new one. For `ReadMail` after `ReadUser, ReadPost, SendMail`:
 *
 *     families, of two or more that share its first or last word  → `ReadUser` with `ReadPost`
 *     nearest, which share the most words with it                 → all three
 *     previous                                                    → `SendMail`
 */
const relativesOf = memoizeWithin((changed: ChangedKeySet, member: Key) => {
  const { members, oldMembers, requiredOldMembers } = changed;
  const own = wordsOfKey(member);
  const families = [0, -1]
    .map((end) => requiredOldMembers.filter((each) => wordsOfKey(each).at(end) === own.at(end)))
    .filter(({ length }) => length >= 2);
  const bySharedWords = groupBy(
    requiredOldMembers,
    (each) => wordsOfKey(each).filter((word) => own.includes(word)).length,
  );
  const nearest = bySharedWords.get(Math.max(1, ...bySharedWords.keys())) ?? [];
  const old = new Set(oldMembers);
  const all = [...members.keys.values()];
  const previous = all.slice(0, all.indexOf(member)).findLast((each) => old.has(each));
  return { families, nearest, previous };
});

/** The old members that share a new one's first word, or its last, where those are two or more. */
export function familiesOf(changed: ChangedKeySet, member: Key): readonly (readonly Key[])[] {
  return relativesOf(changed, member).families;
}

/** How much of the old key set a place held. */
export interface Coverage {
  readonly count: number;
  readonly of: number;
  /** The sentinels and the like that it held too. */
  readonly optional: number;
  /** The other keys of its type, if it holds all of those too: two for `Tone | 'error' | 'success'`. */
  readonly others: number;
}

function signOf(
  changed: ChangedKeySet,
  member: Key,
  { held, hadElse, widenedWith }: OldContents,
  { count, of, optional, others }: Coverage,
): Sign | undefined {
  const ownCount = count > 0 ? count + optional : 0;
  if (count === of && ownCount >= 2 && ownCount + others >= FEWEST_OLD) return 'all';
  if (count >= FEWEST_OLD && count * 4 >= of * 3) return 'most';
  const { families, nearest, previous } = relativesOf(changed, member);
  const isHeld = ({ id }: Key): boolean => held.has(id);
  if (families.some((family) => family.every(isHeld))) return 'family';
  if (widenedWith.includes(member)) return 'widened';
  if (hadElse && held.size - optional === of - 1) return 'else';
  if (held.size < 2) return undefined;
  if (count * 2 >= of) return 'half';
  if (nearest.length > 0 && nearest.filter(isHeld).length * 2 >= nearest.length) return 'nearest';
  if (previous && isHeld(previous)) return 'previous';
  return count >= FEWEST_OLD && count * 4 >= of ? 'quarter' : undefined;
}

export interface SignedMember {
  readonly member: Key;
  readonly sign: Sign;
  readonly coverage: Coverage;
}

/**
 * The strongest sign for each of `newMembers` that has one. Both lists hold only the members that
 * the place has room for. With `D` new after `A, B, C`:
 *
 *     it tested `A` and `B`, with an `else` like them  → `all`: the `else` stood for `C`
 *     the same, and `D` has replaced `C`  → none: the `else` now stands for `D`
 *     the same, and it now tests `C` too               → none: the `else` now stands for `D`
 */
export function signsOf(
  changed: ChangedKeySet,
  {
    old,
    current,
    others,
  }: { readonly old: OldContents; readonly current: Contents; readonly others: number },
  oldMembers: readonly Key[],
  newMembers: readonly Key[],
): SignedMember[] {
  const named = oldMembers.filter(({ id }) => old.held.has(id)).length;
  const lastArmStoodForOne = old.hadLastArm && named === oldMembers.length - 1;
  const lastArmStandsForNew =
    lastArmStoodForOne &&
    current.place.lastArm !== undefined &&
    newMembers.length === 1 &&
    oldMembers.every((member) => current.held.has(member.id) || isRemoved(changed, member));
  if (lastArmStandsForNew) return [];
  const coverage = {
    count: named + Number(lastArmStoodForOne),
    of: oldMembers.length,
    optional: old.held.size - named,
    others,
  };
  return newMembers.flatMap((member) => {
    const sign = signOf(changed, member, old, coverage);
    return sign ? [{ member, sign, coverage }] : [];
  });
}
