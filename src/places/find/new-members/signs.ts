import { groupBy } from '../../../compiler/lists';
import { memoize, memoizeWithin } from '../../../compiler/memoize';
import { lowerWordsOf } from '../../../compiler/words';
import type { Key } from '../../../keys/key';
import type { ChangedKeySet } from '../../../new-members/changed-key-sets';
import type { SearchOptions } from '../findings';
import type { Sign } from '../intent';
import type { OldSelf } from './old-self';

/** With two members, a place that held both gained the new one only 6 times in 10. */
export const FEWEST_OLD = 3;

const wordsOfKey = memoize(({ id, names }: Key) => lowerWordsOf(names[0] ?? id));

/** The old members that are related to a new one. */
const relativesOf = memoizeWithin((changed: ChangedKeySet, added: Key) => {
  const own = wordsOfKey(added);
  const families = [0, -1]
    .map((end) =>
      changed.requiredOldMembers.filter((each) => wordsOfKey(each).at(end) === own.at(end)),
    )
    .filter(({ length }) => length >= 2);
  const byShared = groupBy(
    changed.requiredOldMembers,
    (each) => wordsOfKey(each).filter((word) => own.includes(word)).length,
  );
  const nearest = byShared.get(Math.max(1, ...byShared.keys())) ?? [];
  const old = new Set(changed.oldMembers);
  const all = [...changed.members.keys.values()];
  return {
    families,
    nearest,
    previous: all.slice(0, all.indexOf(added)).findLast((each) => old.has(each)),
  };
});

/** How much of the old key set a place held. */
export interface Coverage {
  readonly count: number;
  readonly of: number;
  /** The sentinels and the like that it held too. */
  readonly optional: number;
}

/** `wanted` are the essential members that its type has room for. */
export function coverageOf(wanted: readonly Key[], { held, hadLastArm }: OldSelf): Coverage {
  const named = wanted.filter(({ id }) => held.has(id)).length;
  // A last arm that stood for exactly one member named it.
  const count = hadLastArm && named === wanted.length - 1 ? wanted.length : named;
  return { count, of: wanted.length, optional: held.size - named };
}

/** The strongest sign that a place needs a new member. */
export function signOf(
  changed: ChangedKeySet,
  added: Key,
  { held }: OldSelf,
  { count, of, optional }: Coverage,
): Sign | undefined {
  if (count === of && count >= 2 && count + optional >= FEWEST_OLD) return 'all';
  if (count >= FEWEST_OLD && count * 4 >= of * 3) return 'most';
  const { families, nearest, previous } = relativesOf(changed, added);
  const isHeld = ({ id }: Key): boolean => held.has(id);
  if (families.some((family) => family.every(isHeld))) return 'family';
  if (count * 2 >= of) return 'half';
  if (nearest.length > 0 && nearest.filter(isHeld).length * 2 >= nearest.length) return 'nearest';
  if (previous && isHeld(previous)) return 'previous';
  return count >= FEWEST_OLD && count * 4 >= of ? 'quarter' : undefined;
}

/** The signs that fail a lint. */
export function reportedSigns({ checksAll }: SearchOptions): Sign[] {
  return checksAll ? ['all', 'most', 'family'] : ['all'];
}
