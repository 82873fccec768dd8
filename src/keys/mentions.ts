import { firstIndexWhere, isDefined, unique } from '../compiler/lists';
import { memoize } from '../compiler/memoize';
import type { TextFile } from '../compiler/text-file';
import { escapeRegExp, wordsOf } from '../compiler/words';
import type { Key } from './key';
import type { KeySet } from './key-set';
import { keysByName, keySpeltBy } from './match-text';

// Searches any text for the names of a key set's members. The examples are of `State { InReview, Done }`.

/** Text without its case, `_` and `-`, in which a plain search finds a name in any casing. */
function flatten(text: string): string {
  // Of all letters, only `İ` gets longer in lower case, which would shift the positions after it.
  return text.replaceAll('İ', 'I').toLowerCase().replace(/[_-]/g, '');
}

const flatTextOf = memoize(({ text }: TextFile) => flatten(text));

const searchOf = memoize((keySet: KeySet) => {
  const byName = keysByName(keySet);
  // The longest comes first, or `Done` would hide `DoneTwice`.
  const names = [...byName.keys()].sort((a, b) => flatten(b).length - flatten(a).length);
  const asOneWord = (name: string): string => escapeRegExp(flatten(name));
  const asWords = (name: string): string => wordsOf(name).map(flatten).join('[ .:/]?');
  const anyOf = (patterns: readonly string[]): RegExp =>
    new RegExp(unique(patterns).filter(Boolean).join('|') || '$^', 'g');
  const byFlatName = new Map([...byName].map(([name, key]) => [flatten(name), key]));
  return {
    inCode: anyOf(names.map(asOneWord)),
    inProse: anyOf(names.flatMap((name) => [asOneWord(name), asWords(name)])),
    keyOf: (text: string) => byFlatName.get(text) ?? keySpeltBy(keySet, { text }),
  };
});

/** The keys whose names a file holds as code writes them. This is quick enough to ask of every file. */
export function keysMentionedIn(keySet: KeySet, file: TextFile): Key[] {
  const { inCode, keyOf } = searchOf(keySet);
  return unique(flatTextOf(file).match(inCode)?.map(keyOf) ?? []).filter(isDefined);
}

export interface Mention {
  readonly key: Key;
  readonly start: number;
  readonly end: number;
}

/**
 * Where any text holds the names of keys: in any casing, as several words, or inside longer words.
 *
 *     `state IN ('in_review', 'DONE')`  → `InReview` and `Done`
 *     `abandoned`                       → `Done`
 */
export function mentionsOfKeys(keySet: KeySet, text: string): Mention[] {
  const { inProse, keyOf } = searchOf(keySet);
  const matches = [...flatten(text).matchAll(inProse)];
  if (matches.length === 0) return [];
  // Where each `_` and `-` was dropped from the flat text.
  const dropped = [...text.matchAll(/[_-]/g)].map(({ index }, before) => index - before);
  const inText = (flat: number): number => flat + firstIndexWhere(dropped, (at) => at > flat);
  return matches.flatMap(({ 0: match, index }) => {
    const key = keyOf(match);
    return key ? [{ key, start: inText(index), end: inText(index + match.length - 1) + 1 }] : [];
  });
}
