import { camelCase, capitalCase, constantCase, noCase, sentenceCase } from 'change-case';
import { groupBy, unique } from '../../compiler/lists';
import { wordsOf } from '../../compiler/words';

// How the values of an enum follow from their keys.

/** `in progress`, `inProgress`, `IN PROGRESS`, `In Progress` and `In progress`, in order of precedence. */
const LETTER_CASES = {
  lower: noCase,
  camel: camelCase,
  upper: constantCase,
  title: capitalCase,
  sentence: sentenceCase,
};

export interface Convention {
  /** `exact` leaves each letter as the key has it. */
  readonly letterCase: keyof typeof LETTER_CASES | 'exact';
  /** What stands between two words. Nothing, where it is whatever the key has there. */
  readonly separator: string | undefined;
  readonly prefix: string;
}

export interface KeyAndValue {
  readonly key: string;
  readonly value: string;
}

const EXACT: Convention = { letterCase: 'exact', separator: undefined, prefix: '' };

const SEPARATOR = /(?<=[\p{L}\p{M}\p{N}])[^\p{L}\p{M}\p{N}]+(?=[\p{L}\p{N}])/gu;
/** Longer runs, and more kinds of them, are the punctuation of sentences or addresses. */
const MAX_SEPARATOR_LENGTH = 2;
const MAX_SEPARATORS = 10;

export function separatorsIn(text: string): string[] {
  return text.match(SEPARATOR) ?? [];
}

export function spell(convention: Convention, key: string, words = wordsOf(key)): string {
  const { letterCase, separator, prefix } = convention;
  if (letterCase === 'exact') return prefix + key;
  if (separator === undefined)
    return prefix + (letterCase === 'upper' ? key.toUpperCase() : key.toLowerCase());
  // A fixed locale, so that the result is the same on every machine.
  const options = { locale: false, split: () => words, delimiter: separator } as const;
  return prefix + LETTER_CASES[letterCase](key, { ...options, mergeAmbiguousCharacters: true });
}

export function isExact({ letterCase, prefix }: Convention): boolean {
  return letterCase === 'exact' && prefix === '';
}

/** Each letter case with each separator, the usual ones and those that the values hold. */
function conventionsToTry(members: readonly KeyAndValue[]): Convention[] {
  const seen = members
    .flatMap(({ value }) => separatorsIn(value))
    .filter(({ length }) => length <= MAX_SEPARATOR_LENGTH);
  const separators = unique(['_', '-', ...seen]).slice(0, MAX_SEPARATORS);
  const each = (letterCase: Convention['letterCase'], own: (string | undefined)[]): Convention[] =>
    own.map((separator) => ({ letterCase, separator, prefix: '' }));
  return [
    EXACT,
    ...each('lower', separators),
    ...each('camel', ['']),
    ...each('lower', [undefined, '']),
    ...each('upper', [...separators, undefined, '']),
    ...each('title', ['', ...separators]),
    ...each('sentence', separators),
  ];
}

/**
 * The conventions that the most members follow, if half or more do. Keys of one word fit several,
 * and then the first is the likeliest. The separators of all `members` are tried on the `voters`.
 *
 *     `UserCreated = 'user.created'`, `OrderPlaced = 'order.placed'`  → lower case, with `.`
 *     `Add = 'cart/add'`, `Drop = 'cart/drop'`                        → after `cart/`: lower case with `_`, with `-`, …
 *     `Euro = 'EUR'`, `Pound = 'GBP'`                                 → none
 */
export function inferConventions(
  members: readonly KeyAndValue[],
  voters: readonly KeyAndValue[] = members,
): Convention[] {
  if (members.every(({ key, value }) => key === value)) return [EXACT];
  const ballots = voters.map((voter) => ({ ...voter, words: wordsOf(voter.key) }));
  const tallies = conventionsToTry(members).flatMap((convention) => {
    const byPrefix = groupBy(ballots, ({ key, value, words }) => {
      const cased = spell(convention, key, words);
      return cased !== '' && value.endsWith(cased) ? value.slice(0, -cased.length) : undefined;
    });
    return [...byPrefix].flatMap(([prefix, votes]) => {
      // A prefix counts only once it is shared.
      const counts = prefix === '' || (prefix !== undefined && votes.length > 1);
      return counts ? [{ convention: { ...convention, prefix }, votes }] : [];
    });
  });
  const [best, ...others] = tallies.sort(
    (a, b) =>
      b.votes.length - a.votes.length || a.convention.prefix.length - b.convention.prefix.length,
  );
  if (!best || best.votes.length * 2 < voters.length) return [];
  const equallyGood = others.filter(
    ({ convention, votes }) =>
      votes.length === best.votes.length &&
      convention.prefix === best.convention.prefix &&
      // An exact enum has no room for a second camp.
      (!isExact(best.convention) || votes.every(({ key, value }) => key === value)),
  );
  return [best, ...equallyGood].map(({ convention }) => convention);
}
