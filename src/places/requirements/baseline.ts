import type { Key } from '../../keys/key';
import { keyMatching, keySpeltBy } from '../../keys/match-text';
import { isIgnoredMember, type ChangedKeySet } from '../../new-members/changed-key-sets';
import { oldContentsOf } from '../at-baseline/old-contents';
import { FEWEST_OLD, signsOf, type SignedMember } from '../at-baseline/signs';
import { matchOf } from '../key-set/of-change';
import { withProgramKeys, type ColumnContents, type ProgramContents } from '../read';
import { reasonToOnlyReview } from '../review';
import type { BaselineSearch } from '../search';
import type { BaselineRequirement } from './requirement';

// A place that held the old members of a key set at the baseline needs its new members too.

/** How many keys of the place's type are no members, if it spells each of those. */
function otherKeysHeldBy({ members }: ChangedKeySet, { match, column }: ProgramContents): number {
  const declared = match.ofType?.keySet;
  if (!declared) return 0;
  const spelt = new Set(column.items.map(({ spelling }) => keySpeltBy(declared, spelling)));
  const others = [...declared.keys.values()].filter((key) => !keyMatching(members, key));
  return others.every((key) => spelt.has(key)) ? others.length : 0;
}

/**
 * One requirement for each of the `lacked` new members that the old contents are a sign for.
 * `spelt` is what `readAgainstSource` gave. With `Guest` new in `Role { Admin, Editor, Reader }`:
 *
 *     `[Admin, Editor, Reader]`, as at the baseline  → one, with the sign `all`
 *     `[Admin, Editor]`                              → one with `half`, if the search wants that sign
 *     the first list, typed `Exclude<Role, Guest>[]` → none: it has no room
 *     the first list, written after `Guest` was      → none: it leaves it out on purpose
 */
export function baselineRequirementsOf(
  search: BaselineSearch,
  changed: ChangedKeySet,
  spelt: ColumnContents,
  lacked: readonly Key[],
): BaselineRequirement[] {
  const old = oldContentsOf(search.baseline, changed, spelt);
  if (!old) return [];
  const oldMembers = changed.requiredOldMembers.filter(
    (member) => !isIgnoredMember(changed, member, search.ignoreMembers),
  );
  const signsAmong = (hasRoomFor: (member: Key) => boolean, others: number): SignedMember[] =>
    signsOf(
      changed,
      { old, current: spelt, others },
      oldMembers.filter(hasRoomFor),
      lacked.filter(hasRoomFor),
    ).filter(({ sign }) => search.signs.includes(sign));

  // Types are dear, so small places with no sign stop here. A larger one may hold all that its type allows.
  const isSmall = old.held.size + Number(old.hadLastArm) < FEWEST_OLD;
  if (
    isSmall &&
    signsAmong(() => true, spelt.column.items.length - spelt.entries.length).length === 0
  )
    return [];
  const match = matchOf(search, changed, spelt);
  if (!match) return [];

  const contents = withProgramKeys(changed, spelt, match);
  return signsAmong(contents.hasRoomFor, otherKeysHeldBy(changed, contents)).map(
    ({ member, sign, coverage }) => ({
      reason: 'baseline',
      contents,
      keySet: contents.keySet,
      needed: new Set([contents.keyOf(member).id]),
      changed,
      member,
      sign,
      coverage,
      reasonToOnlyReview: reasonToOnlyReview(search, changed, contents, member),
    }),
  );
}
