import { firstIndexWhere, unique } from '../compiler/lists';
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

/** Where a file holds the names of keys as whole words, as code writes them. This is quick enough to ask of every file. */
export function mentionsInCode(keySet: KeySet, file: TextFile): Mention[] {
  return mentionsIn(file.text, flatTextOf(file), searchOf(keySet).inCode, keySet);
}

export interface Mention {
  readonly key: Key;
  readonly start: number;
  readonly end: number;
}

/** `flat` is the flattened `text`. */
function mentionsIn(text: string, flat: string, pattern: RegExp, keySet: KeySet): Mention[] {
  const matches = [...flat.matchAll(pattern)];
  if (matches.length === 0) return [];
  // Where each `_` and `-` was dropped from the flat text.
  const dropped = [...text.matchAll(/[_-]/g)].map(({ index }, before) => index - before);
  const inText = (flatAt: number): number => flatAt + firstIndexWhere(dropped, (at) => at > flatAt);
  const isBreak = (at: number): boolean =>
    !/^(\p{Ll}\p{Ll}|\p{Lu}\p{L})$/u.test(text.slice(at - 1, at + 1));
  const { keyOf } = searchOf(keySet);
  return matches.flatMap(({ 0: match, index }) => {
    const [start, end] = [inText(index), inText(index + match.length - 1) + 1];
    const key = isBreak(start) && isBreak(end) && keyOf(match);
    return key ? [{ key, start, end }] : [];
  });
}

/**
 * Where any text holds the names of keys as whole words, in any casing.
 *
 *     `state IN ('in review', 'DONE')`, or `isDone`  → `InReview` and `Done`; `Done`
 *     `abandoned`                                    → nothing
 */
export function mentionsOfKeys(keySet: KeySet, text: string): Mention[] {
  return mentionsIn(text, flatten(text), searchOf(keySet).inProse, keySet);
}
