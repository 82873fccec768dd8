import type ts from 'typescript';
import { isDefined } from '../compiler/lists';
import { memoize } from '../compiler/memoize';
import { lettersOf } from '../compiler/words';
import { plainKey, type Key } from './key';
import { keySetOf, type KeySet } from './key-set';

// Which member does a text stand for? `mentions.ts` builds on this to search whole files.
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

export function keysByName(keySet: KeySet): ReadonlyMap<string, Key> {
  return indexOfKeys(keySet).byName;
}

/** The key with just this name or else this value: `InReview` or `review`, but not `IN_REVIEW`. */
export function keyNamedExactly(keySet: KeySet, text: string): Key | undefined {
  return keysByName(keySet).get(text) ?? keySet.keys.get(text);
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

/**
 * The key set with its members' names for values, if more of the `written` strings are names than values.
 *
 *     `'InReview'`, `'Done'`  → a key set of `InReview` and `Done`
 *     `'review'`, `'Done'`    → the key set as it is
 */
export function keyedAsWritten(keySet: KeySet, written: readonly Key[]): KeySet {
  const byName = keySetOf(
    [...keySet.keys.values()].map(({ id, names }) => plainKey(names[0] ?? id)),
    keySet.symbol,
  );
  const countIn = ({ keys }: KeySet): number =>
    written.filter(({ id, owner }) => !owner && keys.has(id)).length;
  return countIn(byName) > countIn(keySet) ? byName : keySet;
}
