import { casesFor } from './rule-tester';

// What the cases of no-incomplete-record share.

export const { accepts, fixes, suggests, reports, run } = casesFor('no-incomplete-record', {
  errors: 'type',
  options: { markFixes: false },
  prelude: `enum Tide { Low = 'low', Mid = 'mid', High = 'high' }\n`,
});
export const alone = { prelude: '' };
export const marked = { options: undefined };
export const all = { options: { check: 'all', markFixes: false } };
export const tag = { errors: 'tag', tscFails: false };
/** Where tsc fails too, no `@partial` is suggested. */
export const inferred = (errors, more) => ({
  errors,
  suggestions: more?.tscFails ? 1 : 2,
  tscFails: false,
  ...more,
});
export const TWO = '[Tide.Low]: 1, [Tide.Mid]: 2';
export const THIRD = '⟦, [Tide.High]: 0⟧';
export const THIRD_UNSET = '⟦, [Tide.High]: undefined as never⟧';
