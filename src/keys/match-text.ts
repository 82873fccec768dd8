import type ts from 'typescript';
import { firstIndexWhere, isDefined, unique } from '../compiler/lists';
import { memoize } from '../compiler/memoize';
import type { TextFile } from '../compiler/text-file';
import { escapeRegExp, lettersOf, wordsOf } from '../compiler/words';
import { plainKey, type Key } from './key';
import { keySetOf, type KeySet } from './key-set';

// Which member does a text stand for? Every comparison of text with a key set is made here.
// The examples are of `enum State { InReview = 'review', Done = 'done' }`.

/** What is left of a text to compare in any casing. A text with no letters, such as `>=`, stays whole. */
export function spellingIdOf(text: string): string {
  return lettersOf(text) || text;
}

const indexOfKeys = memoize(({ keys }: KeySet) => {
  const all = [...keys.values()];
  const byName = new Map(all.flatMap((key) => key.names.map((name) => [name, key] as const)));
  const byValue = all.filter(({ value }) => typeof value === 'string');
  const byText = new Map([...byName, ...byValue.map((key) => [key.id, key] as const)]);
  const byLetters = new Map([...byText].map(([text, key]) => [spellingIdOf(text), key]));
  return { byName, byText, byLetters };
});

/** The key with just this name or else this value: `InReview` or `review`, but not `IN_REVIEW`. */
export function keyNamedExactly(keySet: KeySet, text: string): Key | undefined {
  return indexOfKeys(keySet).byName.get(text) ?? keySet.keys.get(text);
}

export interface WrittenText {
  readonly text: string;
  /** `Role` in `Role.Admin`, after which the text is a name. */
  readonly qualifier?: ts.Node;
  readonly isNumber?: boolean;
}

/**
 * The key that code spells, by its value or its name, in any casing.
 *
 *     `'review'`, `State.InReview`, `IN_REVIEW`  → `InReview`
 *     `'reviewed'`                               → nothing
 */
export function keySpeltBy(
  keySet: KeySet,
  { text, qualifier, isNumber }: WrittenText,
): Key | undefined {
  if (isNumber) return keySet.keys.get(text);
  const { byName, byText, byLetters } = indexOfKeys(keySet);
  return (qualifier ? byName : byText).get(text) ?? byLetters.get(spellingIdOf(text));
}

/**
 * The key that a key of another key set stands for. Copies may number their members differently,
 * so a number counts only if it has no name.
 *
 *     `IN_REVIEW = 7` of a generated enum  → `InReview`
 *     the plain string `'done'`            → `Done`
 */
export function keyMatching(keySet: KeySet, { id, names, value }: Key): Key | undefined {
  const isNumber = typeof value === 'number';
  const texts = isNumber && names.length > 0 ? names : [...names, id];
  return texts
    .map((text) => keySpeltBy(keySet, { text, isNumber: isNumber && text === id }))
    .find(isDefined);
}

/** The key set with its members' names for values, if more of the `written` strings are names than values. */
export function keyedAsWritten(keySet: KeySet, written: readonly Key[]): KeySet {
  const byName = keySetOf(
    [...keySet.keys.values()].map(({ id, names }) => plainKey(names[0] ?? id)),
    keySet.symbol,
  );
  const countIn = ({ keys }: KeySet): number =>
    written.filter(({ id, owner }) => !owner && keys.has(id)).length;
  return countIn(byName) > countIn(keySet) ? byName : keySet;
}

/** Text without its case, `_` and `-`, in which a plain search finds a name in any casing. */
function flatten(text: string): string {
  // Of all letters, only `İ` gets longer in lower case, which would shift the positions after it.
  return text.replaceAll('İ', 'I').toLowerCase().replace(/[_-]/g, '');
}

const flatTextOf = memoize(({ text }: TextFile) => flatten(text));

const searchOf = memoize((keySet: KeySet) => {
  const { byName } = indexOfKeys(keySet);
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
