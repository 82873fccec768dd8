import { distance } from 'fastest-levenshtein';
import type { Project } from '../../compiler/project';
import { lettersOf, lowerWordsOf, wordsOf } from '../../compiler/words';
import type { KeyAndValue } from './convention';
import { isEnglish, isKnownWord, isWordOfLibrary } from './dictionary';

/** How a value stands to a key whose letters it doesn't have. */
export type Relation =
  | 'valueMisspelt'
  | 'keyMisspelt'
  /** One of the two is misspelt. */
  | 'typo'
  /** Another real spelling, a word of the key, an abbreviation, or no word at all. */
  | 'chosen'
  | 'unrelated';

// Short names are often one edit apart on purpose: `get` and `set`.
const SHORTEST_FOR_ONE_EDIT = 5;
const SHORTEST_FOR_TWO_EDITS = 7;

const ROOT_LENGTH = 5;

function isTypo(written: string, meant: string, length: number): boolean {
  if (Math.abs(written.length - meant.length) > 2) return false;
  const edits = distance(written, meant);
  const sorted = (text: string): string => text.split('').sort().join('');
  const isOneTypo = edits === 1 || (edits === 2 && sorted(written) === sorted(meant));
  return isOneTypo
    ? length >= SHORTEST_FOR_ONE_EDIT
    : edits === 2 && length >= SHORTEST_FOR_TWO_EDITS;
}

/** Levels the endings of words, and the differences between British and American spelling. */
function stemOf(word: string): string {
  return word
    .replace(/our/, 'or')
    .replace(/(?<=..)ie[sd]$/, 'y')
    .replace(/(?<=[iy])s(?=e|ing|ation)/, 'z')
    .replace(/(?<=[^s])s$/, '')
    .replace(/(ing|ed|(?<=...)(er|re)|ue|[cs]e|e)$/, '')
    .replace(/(.)\1$/, '$1')
    .replace(/^grey/, 'gray')
    .replace(/^judge/, 'judg');
}

/** The word list lacks some words in one of the two spellings, as it does `trialing`. */
function inAmericanSpelling(word: string): string {
  const [, base = '', ending = ''] = /^(.*l)l(ing|ed|er|or)$/.exec(word) ?? [];
  const doublesOnlyInBritish = base !== '' && !isEnglish(`${base}l`);
  return (doublesOnlyInBritish ? base + ending : word).replace(/(?<=...[iy])s(?=e|ing|ation)/, 'z');
}

/**
 * The words of `name` that lie between its first `head` letters and its last `tail`, and the range
 * of their letters.
 *
 *     `partly_shipped`, 10, 3  → `shipped`, from 6 to 13
 *     `partly_shipped`, 6, 7   → both: a letter that is missing there may belong to either
 */
function wordsBetween(
  name: string,
  head: number,
  tail: number,
): { words: string[]; start: number; end: number } {
  const all = lowerWordsOf(name);
  const total = all.join('').length;
  const [first, last] = [Math.min(head, total - 1), Math.max(total - tail, head + 1)];
  const found = { words: [] as string[], start: total, end: total };
  let start = 0;
  for (const word of all) {
    const end = start + word.length;
    // A letter that is missing between two words may belong to either.
    const touches =
      head + tail >= total ? start <= first && end >= first : start < last && end > first;
    if (touches)
      Object.assign(found, {
        words: [...found.words, word],
        start: Math.min(found.start, start),
        end,
      });
    start = end;
  }
  return found;
}

/** `Request-Id` and `X-Request-Id`. */
function differByWholeWords(left: string, right: string): boolean {
  const [fewer = [], more = []] = [left, right]
    .map(lowerWordsOf)
    .sort((a, b) => a.length - b.length);
  return fewer.length < more.length && fewer.every((word) => more.includes(word));
}

/**
 * Which of two nearly equal spellings is wrong, going by the words in which they differ.
 *
 *     `shipped` expected, `shiped` written      → `valueMisspelt`: only the first is a word
 *     `cancelled` expected, `canceled` written  → `chosen`: both are, with one stem
 *     `zorblat` expected, `zorblet` written     → `typo`: there is no telling
 */
function sideOfTypo(project: Project, expected: string, value: string, key: string): Relation {
  const [meant, written] = [lettersOf(expected), lettersOf(value)];
  // Two letters are left out on purpose, as in `passwd`, or added at the end, as in `postgresql`.
  const isShortened = written.length === meant.length - 2 && abbreviates(written, meant);
  const isExtended = written.length === meant.length + 2 && written.startsWith(meant);
  // A digit tells a version, as in `oauth2`.
  const isNumbered = meant.replace(/\d/g, '') === written.replace(/\d/g, '');
  if (isShortened || isExtended || isNumbered || differByWholeWords(expected, value))
    return 'chosen';
  let head = 0;
  while (meant[head] === written[head]) head += 1;
  let tail = 0;
  while (
    tail < Math.min(meant.length, written.length) - head &&
    meant.at(-1 - tail) === written.at(-1 - tail)
  )
    tail += 1;

  const [inKey, inValue] = [wordsBetween(expected, head, tail), wordsBetween(value, head, tail)];
  // A value in one case has no word breaks of its own, so it borrows those of the key.
  const keyStart = lettersOf(key).length - meant.length;
  const byKey = wordsBetween(key, Math.max(head + keyStart, 0), tail);
  const isJoined = wordsOf(expected).length < wordsOf(key).length;
  const keyWords = isJoined ? byKey.words : inKey.words;
  const valueWords = isJoined
    ? [written.slice(byKey.start - keyStart, byKey.end - keyStart + written.length - meant.length)]
    : inValue.words;

  const isKeyKnown = keyWords.every((word) => isKnownWord(project, word, key));
  const isValueKnown = valueWords.every((word) => isKnownWord(project, word, value));
  // The word list lacks the plurals of many trade words, as in `Webhooks = 'webhook'`.
  const isUnknownPlural =
    (meant === `${written}s` && !isKeyKnown) || (written === `${meant}s` && !isValueKnown);
  const isDialect =
    keyWords.map(inAmericanSpelling).join() === valueWords.map(inAmericanSpelling).join();
  if (isUnknownPlural || isDialect) return 'chosen';
  if (!isKeyKnown && isValueKnown) return 'keyMisspelt';
  if (isKeyKnown && !isValueKnown) {
    // A short word turns up in any large library by chance.
    const mayBeMeant = (word: string): boolean =>
      word.length >= SHORTEST_FOR_TWO_EDITS && isWordOfLibrary(project, word);
    return valueWords.every(mayBeMeant) ? 'typo' : 'valueMisspelt';
  }
  const stemsOf = (name: string): string => lowerWordsOf(name).map(stemOf).join('');
  const isVariant =
    stemsOf(expected) === stemsOf(value) ||
    keyWords.map(stemOf).join() === valueWords.map(stemOf).join();
  // A whole word more or less is no typo.
  const isReworded = isKeyKnown && distance(meant, written) > 1 && meant.length !== written.length;
  return (isKeyKnown && isVariant) || isReworded ? 'chosen' : 'typo';
}

/** Whether the letters of `short` come in `long` in that order, starting with its first. */
function abbreviates(short: string, long: string): boolean {
  let found = 0;
  for (const letter of long) if (letter === short[found]) found += 1;
  return found === short.length && short.startsWith(long.charAt(0));
}

/** Words for the part that a member plays among the others. */
const ROLES = new Set([
  ...['latest', 'newest', 'oldest', 'current', 'stable', 'legacy', 'previous', 'next'],
  ...['initial', 'first', 'last', 'min', 'minimum', 'max', 'maximum', 'lowest', 'highest'],
  ...['default', 'fallback', 'preferred', 'recommended', 'primary'],
]);

function namesRole(key: string): boolean {
  return lowerWordsOf(key).some((word) => ROLES.has(word));
}

/**
 * Whether a key may share another's value on purpose.
 *
 *     `Jpg` and `Jpeg`, `Grey` and `Gray`, `Latest` and `V3`  → yes
 *     `Saved` and `Save`, `Last` and `First`                  → no
 */
export function mayBeAliasOf(key: string, otherKey: string): boolean {
  if (namesRole(key) && !namesRole(otherKey)) return true;
  if (wordsOf(key).length > 1 || wordsOf(otherKey).length > 1) return false;
  const [short = '', long = ''] = [key, otherKey]
    .map(lettersOf)
    .sort((a, b) => a.length - b.length);
  if (long.endsWith('ed') || /\d/.test(long)) return false;
  return abbreviates(short, long) || stemOf(short) === stemOf(long);
}

/** `success` and `succeeded`, or `category` and `categories`. */
function haveOneRoot(left: string, right: string): boolean {
  return left.length >= ROOT_LENGTH && right.startsWith(left.slice(0, ROOT_LENGTH));
}

/**
 * Whether a value that is no slip still has to do with its key.
 *
 *     `ReadOnly = 'read'`, `Markdown = 'md'`, `Root = '/'`  → yes
 *     `Admin = 'banana'`                                    → no
 */
function looksChosen(key: string, value: string, prefix: string): boolean {
  const own = value.startsWith(prefix) ? value.slice(prefix.length) : value;
  const [keyLetters, letters] = [lettersOf(key), lettersOf(own)];
  const piecesOf = (name: string): string[] =>
    lowerWordsOf(name)
      .flatMap((word) => word.split(/(\d+)/))
      .filter(Boolean)
      .map(stemOf);
  const keyWords = piecesOf(key);
  return (
    !/\p{L}/u.test(own) ||
    piecesOf(own).some(
      (word) => keyWords.includes(word) || (word.length > 2 && keyLetters.includes(word)),
    ) ||
    keyWords.some((word) => word.length > 2 && letters.includes(word)) ||
    keyWords.some((word) => piecesOf(own).some((other) => haveOneRoot(word, other))) ||
    abbreviates(letters, keyLetters) ||
    abbreviates(keyLetters, letters)
  );
}

/**
 * How a value stands to the one that its enum's convention expects.
 *
 *     `Shipped = 'shiped'`      → `valueMisspelt`
 *     `Shiped = 'shipped'`      → `keyMisspelt`
 *     `Cancelled = 'canceled'`  → `chosen`
 */
export function relationOf(
  project: Project,
  { key, value }: KeyAndValue,
  expected: string,
  { prefix, isExactEnum }: { prefix: string; isExactEnum: boolean },
): Relation {
  // In an exact enum even a short typo must not be taken for another word, and overwritten.
  const length = Math.max(lettersOf(key).length, isExactEnum ? SHORTEST_FOR_ONE_EDIT : 0);
  const [written, meant] = [lettersOf(value), lettersOf(expected)];
  if (written !== meant && written !== '' && isTypo(written, meant, length))
    return sideOfTypo(project, expected, value, key);
  return looksChosen(key, value, prefix) ? 'chosen' : 'unrelated';
}
