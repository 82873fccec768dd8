import * as collections from '../helpers/collections';

// Why a table must be complete is tested in tests/places/requirements. This is how it is mended.

const { accepts, fixes, suggests, reports, run, TAG, MARK, TWO } = collections;

run('a subset with no sign of being whole', [
  accepts('plain subset', `export const cheap = [${TWO}];`),
]);

run('what a fix must not write', [
  suggests(
    'a misspelt element is not added again',
    `// @exhaustive Metal\nconst names = ['tin', 'zinc', ⟦'glod'⇒'gold'⟧];`,
    { suggestions: 2 },
  ),
  suggests(
    'only a rename for an element that tsc refuses',
    `type Step = 'cart' | 'address' | 'done'; const allSteps: Step[] = ['cart', ⟦'adress'⇒'address'⟧, 'done'];`,
    { errors: 'name', suggestions: 1, tscFails: true },
  ),
  reports(
    'a member that has no name here is not written as a number',
    `
    import type { Week } from './week';
    ${TAG} const days: Week['day'][] = [];
    // @file week.ts
    enum Day { Mon, Tue }
    export interface Week { day: Day }`,
    { says: 'No autofix' },
  ),
  reports(
    'a list whose type other code rests on',
    `
    // @exhaustive Metal
    const NAMES = ['tin', 'zinc'] as const;
    export const price: Record<(typeof NAMES)[number], number> = { tin: 1, zinc: 2 };`,
    { says: 'other code would no longer compile' },
  ),
]);

run('a fix is tried first', [
  reports(
    'a Set of a conditional',
    `declare const isOpen: boolean;
${TAG} export const metals = new Set<Metal>(isOpen ? [${TWO}] : undefined);`,
  ),
  reports(
    'a list whose members another type depends on',
    `${TAG} const metals = [${TWO}] as const;
export const prices: Record<(typeof metals)[number], number> = { tin: 1, zinc: 2 };`,
    { says: 'other code would no longer compile' },
  ),
]);

run('of two equal columns, the first that is written holds the keys', [
  ...[
    `{ size: 's'; tone: 'dim' } | { tone: 'lit'; size: 'm' }`,
    `{ tone: 'lit'; size: 'm' } | { size: 's'; tone: 'dim' }`,
  ].map((union) =>
    fixes(
      union,
      `${TAG} const lamps: (${union})[] = [⟦{ tone: 'lit', size: 'm' }, ⟧{ size: 's', tone: 'dim' }];`,
      { options: { markFixes: false }, says: "lacks 'm'" },
    ),
  ),
]);

run('a union of rows', [
  ...['Link | Button', 'Button | Link'].map((union) =>
    fixes(
      `takes the arm of its siblings from ${union}`,
      `interface Button { kind: 'a' | 'b'; count: number }
interface Link { kind: 'a' | 'b'; href: string }
${TAG} export const rows: (${union})[] = [{ kind: 'a', href: '/' }⟦, { kind: 'b', href: '' } ${MARK}⟧];`,
    ),
  ),
]);

run('a member that the code adds in its own way', [
  ...[
    `[${TWO}, ...(Date.now() ? [Metal.Gold] : [])]`,
    `[${TWO}, Date.now() && Metal.Gold].filter(Boolean)`,
    `[${TWO}].concat([Metal.Gold])`,
  ].map((list) => reports(list, `${TAG} export const metals = ${list};`, { suggestions: 1 })),
]);

run(
  'a comment that speaks of a tag',
  [
    'Not @exhaustive: gold is internal.',
    "We don't use @exhaustive here.",
    'TODO: add @exhaustive',
  ].map((text) => accepts(text, `// ${text}\nexport const metals = [${TWO}];`)),
);
