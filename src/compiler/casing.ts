import { camelCase, constantCase, kebabCase, pascalCase, snakeCase } from 'change-case';
import { wordsOf } from './words';

// A fixed locale, so that the result is the same on every machine.
const OPTIONS = { locale: false, split: wordsOf } as const;
const JOINED = { ...OPTIONS, mergeAmbiguousCharacters: true };

/** In order of precedence, where an enum fits several. */
export const CASINGS = {
  exact: (key) => key,
  snake_case: (key) => snakeCase(key, OPTIONS),
  'kebab-case': (key) => kebabCase(key, OPTIONS),
  camelCase: (key) => camelCase(key, JOINED),
  lowercase: (key) => key.toLowerCase(),
  CONSTANT_CASE: (key) => constantCase(key, OPTIONS),
  UPPERCASE: (key) => key.toUpperCase(),
  PascalCase: (key) => pascalCase(key, JOINED),
} satisfies Record<string, (key: string) => string>;

export type Casing = keyof typeof CASINGS;

export const CASING_NAMES = Object.keys(CASINGS) as Casing[];

/** Whether a value is a key in a casing. Around a digit, people break words in more than one way. */
export function isInCasing(casing: Casing, key: string, value: string): boolean {
  const expected = CASINGS[casing](key);
  if (expected === value || /^(exact|lowercase|UPPERCASE)$/.test(casing)) return expected === value;
  const separator = casing === 'kebab-case' ? '-' : '_';
  const joined = (text: string): string =>
    casing.endsWith('Case')
      ? text.replace(/\p{N}\p{L}+/gu, (run) => run.toLowerCase())
      : text.replace(new RegExp(`(?<=\\p{N})${separator}|${separator}(?=\\p{N})`, 'gu'), '');
  return joined(expected) === joined(value);
}
