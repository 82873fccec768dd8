import { CASING_NAMES, CASINGS, type Casing } from '../../compiler/casing';
import { groupBy } from '../../compiler/lists';

export interface Convention {
  readonly casing: Casing;
  readonly prefix: string;
}

interface Pair {
  readonly key: string;
  readonly value: string;
}

export function spell({ casing, prefix }: Convention, key: string): string {
  return prefix + CASINGS[casing](key);
}

export function isExact({ casing, prefix }: Convention): boolean {
  return casing === 'exact' && prefix === '';
}

function conventionsFollowedBy({ key, value }: Pair): Convention[] {
  return CASING_NAMES.flatMap((casing) => {
    const cased = CASINGS[casing](key);
    const follows = cased !== '' && value.endsWith(cased);
    return follows ? [{ casing, prefix: value.slice(0, -cased.length) }] : [];
  });
}

/**
 * The conventions that the most members follow, if half or more do. Keys of one word fit
 * several casings, so there may be a tie; exact wins it.
 */
export function inferConventions(members: readonly Pair[]): Convention[] {
  if (members.every(({ key, value }) => key === value)) return [{ casing: 'exact', prefix: '' }];
  const followed = members.flatMap(conventionsFollowedBy);
  const tallies = [...groupBy(followed, ({ casing, prefix }) => `${casing} ${prefix}`).values()]
    // A prefix counts only once it is shared.
    .filter(
      (votes) => votes.length * 2 >= members.length && (votes.length > 1 || !votes[0].prefix),
    );
  const most = Math.max(0, ...tallies.map(({ length }) => length));
  const winners = tallies
    .flatMap((votes) => (votes.length === most ? votes.slice(0, 1) : []))
    .sort(
      (a, b) =>
        a.prefix.length - b.prefix.length ||
        CASING_NAMES.indexOf(a.casing) - CASING_NAMES.indexOf(b.casing),
    );
  const [first] = winners;
  if (first && isExact(first)) return [first];
  return winners.filter(({ prefix }) => prefix === first?.prefix);
}
