import { casesFor } from './rule-tester';

// What the cases of no-incomplete-collection share.

export const { accepts, fixes, suggests, reports, run } = casesFor('no-incomplete-collection', {
  errors: 'tag',
  tscFails: false,
  prelude: `enum Metal { Tin = 'tin', Zinc = 'zinc', Gold = 'gold' }\n`,
});
export const TAG = '/** @exhaustive */';
export const MARK = '/* TODO(enum-exhaustive): fill in */';
export const TWO = 'Metal.Tin, Metal.Zinc';
export const THIRD = '⟦, Metal.Gold⟧';
export const all = { options: { check: 'all' } };
export const inferred = (errors, more) => ({ errors, suggestions: 2, ...more });
