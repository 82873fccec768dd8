import { describe } from 'vitest';
import * as collections from '../../helpers/collections';
import * as records from '../../helpers/records';

describe('records', () => {
  const { accepts, suggests, run, all, inferred } = records;

  run('check: all', [
    suggests(
      'one key',
      `export const depth = { [Tide.Low]: 1⟦, [Tide.Mid]: 0, [Tide.High]: 0⟧ };`,
      inferred('checkAll', all),
    ),
    suggests(
      'empty cast',
      `
    export const depth = {⟦
      [Tide.Low]: 0,
      [Tide.Mid]: 0,
      [Tide.High]: 0,
    ⟧} as Record<Tide, number>;`,
      inferred('unproven', { ...all, suggestions: 3 }),
    ),
    accepts(
      'Partial',
      `export const depth: Partial<Record<Tide, number>> = { [Tide.Low]: 1 };`,
      all,
    ),
    accepts(
      "a library's design token",
      `
    import { gap } from './tokens';
    export const style = { [gap.name]: '1px' };
    // @file tokens.d.ts
    export const gap: { name: '--gap'; value: '4px' };`,
      all,
    ),
  ]);
});

describe('collections', () => {
  const { accepts, suggests, run, TWO, THIRD, all, inferred } = collections;

  run('check: all', [
    suggests('check: all', `export const cheap = [${TWO}${THIRD}];`, inferred('checkAll', all)),
    accepts(
      'check: all, inline',
      `export const isCheap = (metal: Metal) => [${TWO}].includes(metal);`,
      all,
    ),
    accepts('check: all, empty', `export const seen = new Set<Metal>();`, all),
  ]);
});
