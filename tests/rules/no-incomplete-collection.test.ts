import { casesFor } from '../helpers/rule-tester';

const { accepts, fixes, suggests, reports, run } = casesFor('no-incomplete-collection', {
  errors: 'tag',
  tscFails: false,
  prelude: `enum Metal { Tin = 'tin', Zinc = 'zinc', Gold = 'gold' }\n`,
});
const TAG = '/** @exhaustive */';
const MARK = '/* TODO(enum-exhaustive): fill in */';
const TWO = 'Metal.Tin, Metal.Zinc';
const THIRD = '⟦, Metal.Gold⟧';
const all = { options: { check: 'all' } };
const inferred = (errors, more) => ({ errors, suggestions: 2, ...more });

run('declared', [
  fixes('array', `${TAG} const metals = [${TWO}${THIRD}];`, {
    says: '`metals` is tagged @exhaustive for Metal, but lacks Metal.Gold.',
  }),
  fixes('as const', `${TAG} const metals = [⟦Metal.Tin, ⟧Metal.Zinc, Metal.Gold] as const;`),
  fixes('frozen', `${TAG} const metals: readonly Metal[] = Object.freeze([${TWO}${THIRD}]);`),
  fixes(
    'satisfies',
    `${TAG} const sizes = ['s'⟦, 'm'⟧] as const satisfies readonly ('s' | 'm')[];`,
  ),
  fixes(
    'one member a line',
    `
    // @exhaustive
    const metals = [
      Metal.Tin, // cheap⟦
      Metal.Zinc,⟧
      Metal.Gold,
    ];`,
  ),
  fixes('Set', `${TAG} const metals: ReadonlySet<Metal> = new Set([${TWO}${THIRD}]);`),
  fixes('Set with no argument', `${TAG} const metals = new Set<Metal>(⟦[${TWO}, Metal.Gold]⟧);`),
  fixes(
    'Set of a list',
    `
    const BASE = [${TWO}];
    ${TAG} const metals = new Set<Metal>(⟦[...⟧BASE⟦, Metal.Gold]⟧);`,
  ),
  fixes(
    'Map',
    `${TAG} const price = new Map([[Metal.Tin, 2], [Metal.Zinc, 3]⟦, [Metal.Gold, 0] ${MARK}⟧]);`,
  ),
  fixes(
    'options',
    `
    ${TAG}
    const options = [
      { label: 'Tin', value: Metal.Tin },
      { label: 'Zinc', value: Metal.Zinc },⟦
      { label: '', value: Metal.Gold }, // TODO(enum-exhaustive): fill in⟧
    ];`,
  ),
  fixes(
    'declared subset',
    `${TAG} const metals: Exclude<Metal, Metal.Zinc>[] = [Metal.Tin${THIRD}];`,
  ),
  fixes('spread', `const BASE = [${TWO}]; ${'\n'}${TAG} const metals = [...BASE${THIRD}];`),
  fixes(
    'conditional element',
    `
    declare const isRich: boolean;
    ${TAG} const metals = [Metal.Tin, isRich ? Metal.Gold : Metal.Zinc⟦, Metal.Zinc, Metal.Gold⟧];`,
  ),
  fixes('exception', `/** @exhaustive except Zinc */ const metals = [Metal.Tin${THIRD}];`),
  fixes('ignored member', `${TAG} const metals = [Metal.Tin${THIRD}];`, {
    options: { ignoreMembers: ['Zinc'] },
  }),
  fixes(
    'property of an interface',
    `
    interface Shop {
      ${TAG}
      stock: Metal[];
    }
    const shop: Shop = { stock: [${TWO}${THIRD}] };`,
  ),
  fixes(
    'generic alias in another file',
    `
    import type { Every } from './every';
    const metals: Every<Metal> = [${TWO}${THIRD}];
    // @file every.ts
    ${TAG}
    export type Every<T> = readonly T[];`,
  ),
  reports('tuple with no room', `${TAG} const metals: [Metal, Metal] = [${TWO}];`, {
    says: 'No autofix',
  }),
  reports('no key set', `${TAG} const names: string[] = ['tin'];`, { errors: 'noKeySet' }),
  suggests('marker left behind', `const price = [[Metal.Gold, 0]⟦ ${MARK}⇒⟧];`, {
    errors: 'marker',
    suggestions: 1,
  }),
  accepts('complete', `${TAG} const metals = [Metal.Gold, ${TWO}];`),
  accepts('all values', `${TAG} const metals = [...Object.values(Metal)];`),
  accepts(
    'spread out of sight',
    `declare const more: Metal[];\n${TAG} const metals = [Metal.Tin, ...more];`,
  ),
]);

const PRICE = 'const price = new Map<Metal, number>([[Metal.Tin, 2], [Metal.Zinc, 3]';

run('inferred', [
  suggests(
    'asserted get',
    `
    ${PRICE}⟦, [Metal.Gold, 0] ${MARK}⟧]);
    export const priceOf = (metal: Metal) => price.get(metal)!;`,
    inferred('lookup', { says: 'line 3' }),
  ),
  suggests(
    'cast get',
    `
    ${PRICE}⟦, [Metal.Gold, 0] ${MARK}⟧]);
    export const priceOf = (metal: Metal) => price.get(metal) as number;`,
    inferred('lookup'),
  ),
  accepts(
    'get with a fallback',
    `${PRICE}]); export const priceOf = (metal: Metal) => price.get(metal) ?? 0;`,
  ),
  accepts(
    'cast get that is tested after all',
    `${PRICE}]); export function priceOf(metal: Metal) { const found = price.get(metal) as number; return found ? found : 0; }`,
  ),
  accepts(
    'asserted gets that are filtered',
    `${PRICE}]); export const prices = (metals: Metal[]) => metals.map((it) => price.get(it)!).filter(Boolean);`,
  ),
  ...[
    'if (known.includes(text)) { return true; } return false;',
    'return known.some((metal) => text === metal);',
  ].map((body) =>
    suggests(
      `guard that says ${body}`,
      `
      const known: string[] = [${TWO}${THIRD}];
      export function isMetal(text: string): text is Metal { ${body} }`,
      inferred('guard'),
    ),
  ),
  ...[
    'if (known.includes(text)) return false; else return true;',
    'if (known.includes(text)) return true; return text === "gold";',
    'return known.some((metal) => text.startsWith(metal));',
  ].map((body) =>
    accepts(
      `guard that says ${body}`,
      `
      const known: string[] = [${TWO}];
      export function isMetal(text: string): text is Metal { ${body} }`,
    ),
  ),
  accepts(
    'get after a predicate has seen it',
    `${PRICE}]); export const priceOf = (metal: Metal) => (Number.isFinite(price.get(metal)) ? price.get(metal)! : 0);`,
  ),
  accepts(
    'get after has',
    `${PRICE}]); export const priceOf = (metal: Metal) => (price.has(metal) ? price.get(metal)! : 0);`,
  ),
  accepts(
    'Map that is filled later',
    `${PRICE}]); price.set(Metal.Gold, 9); export const priceOf = (metal: Metal) => price.get(metal)!;`,
  ),
  accepts(
    'Map that another file fills',
    `
    export ${PRICE}]);
    export const priceOf = (metal: Metal) => price.get(metal)!;
    export { Metal };
    // @file rich.ts
    import { Metal, price } from './main';
    price.set(Metal.Gold, 9);`,
  ),
  suggests(
    'guard on includes',
    `
    const METALS: string[] = [${TWO}${THIRD}];
    export const isMetal = (text: string): text is Metal => METALS.includes(text);`,
    inferred('guard'),
  ),
  suggests(
    'guard on has',
    `
    const METALS = new Set([${TWO}${THIRD}]);
    export function isMetal(text: unknown): text is Metal {
      return typeof text === 'string' && METALS.has(text as Metal);
    }`,
    inferred('guard'),
  ),
  reports(
    'guard in another file',
    `
    import { NAMES } from './names';
    export const isSize = (text: string): text is 's' | 'm' => NAMES.includes(text);
    // @file names.ts
    export const NAMES = ['s'];`,
    { errors: 'guardElsewhere', says: 'names.ts:1' },
  ),
  accepts(
    'guard for a subset',
    `
    const CHEAP: Metal[] = [${TWO}];
    export const isCheap = (metal: Metal): metal is Metal.Tin | Metal.Zinc => CHEAP.includes(metal);`,
  ),
  accepts(
    'guard with another way to pass',
    `
    const CHEAP: string[] = [${TWO}];
    export const isMetal = (text: string): text is Metal => CHEAP.includes(text) || text === 'gold';`,
  ),
  suggests('ALL_ name', `export const ALL_METALS = [${TWO}${THIRD}];`, inferred('name')),
  suggests('every name', `export const everyMetal = new Set([${TWO}${THIRD}]);`, inferred('name')),
  accepts('name of a subset', `export const ALL_CHEAP_METALS = [${TWO}];`),
  accepts('@partial', `/** @partial */ export const ALL_METALS = [${TWO}];`),
  accepts('plain subset', `export const cheap = [${TWO}];`),
  suggests('check: all', `export const cheap = [${TWO}${THIRD}];`, inferred('checkAll', all)),
  accepts(
    'check: all, inline',
    `export const isCheap = (metal: Metal) => [${TWO}].includes(metal);`,
    all,
  ),
  accepts('check: all, empty', `export const seen = new Set<Metal>();`, all),
]);

const ROWS = `const rows = [{ id: Metal.Tin, price: 2 }, { id: Metal.Zinc, price: 3 }`;
const DAYS = 'enum Day { Mon, Tue, Wed }';

run('searches and positions', [
  ...['(row) => row.id === metal', '({ id }) => metal === id'].map((test) =>
    suggests(
      `asserted find by ${test}`,
      `${ROWS}⟦, { id: Metal.Gold, price: 0 } ${MARK}⟧]; export const of = (metal: Metal) => rows.find(${test})!.price;`,
      inferred('lookup'),
    ),
  ),
  accepts(
    'find with a fallback',
    `${ROWS}]; export const of = (metal: Metal) => rows.find((row) => row.id === metal)?.price;`,
  ),
  suggests(
    'array indexed by an enum',
    `${DAYS} const names = ['Mo', 'Tu'⟦, '' ${MARK}⟧]; export const of = (day: Day) => names[day].length;`,
    inferred('indexed', { says: 'no element for Day.Wed' }),
  ),
  accepts(
    'indexed with a fallback',
    `${DAYS} const names = ['Mo', 'Tu']; export const of = (day: Day) => names[day] ?? '';`,
  ),
  accepts(
    'indexed, and filled later',
    `${DAYS} const names = ['Mo']; names.push('Tu', 'We'); export const of = (day: Day) => names[day].length;`,
  ),
  accepts('a sentinel', `enum Ore { All, Tin, Zinc } export const ALL_ORES = [Ore.Tin, Ore.Zinc];`),
  suggests(
    'a misspelt element gets no twin',
    `// @exhaustive Metal\nconst names = ['tin', 'zinc', ⟦'glod'⇒'gold'⟧];`,
    { suggestions: 2 },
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

run('a tie between two columns goes to the first that is written', [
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
