import * as records from '../../helpers/records';

const { accepts, fixes, suggests, reports, run, alone, all, inferred, TWO, THIRD, THIRD_UNSET } =
  records;

run('declared by a type', [
  fixes('annotation', `const depth: Record<Tide, number> = { ${TWO}${THIRD} };`, {
    says: '`depth` is typed to hold every key of Tide, but lacks Tide.High.',
  }),
  fixes('satisfies', `const depth = { ${TWO}${THIRD} } satisfies Record<Tide, number>;`),
  fixes('cast', `const depth = { ${TWO}${THIRD_UNSET} } as Record<Tide, number>;`, {
    tscFails: false,
  }),
  suggests(
    'an empty table that resets state',
    `declare const state: { set: Setter<Record<Tide, number>> }; type Setter<S> = (next: S | ((last: S) => S)) => void;
state.set({⟦
  [Tide.Low]: 0,
  [Tide.Mid]: 0,
  [Tide.High]: 0,
⟧});`,
    { suggestions: 1 },
  ),
  suggests(
    'a stray key, with another key missing',
    `const depth: Record<'low' | 'mid' | 'high', number> = { ⟦lwo⇒low⟧: 1, mid: 2⟦, high: 0⟧ };`,
    { suggestions: 1 },
  ),
  suggests(
    'a stray key, with several marked keys to add on its line',
    `const depth: Record<'low' | 'mid' | 'high', number> = { ⟦lwo⇒low⟧: 1⟦, mid: 0 /* TODO(enum-exhaustive): fill in */, high: 0 /* TODO(enum-exhaustive): fill in */⟧ };`,
    { suggestions: 1, options: undefined },
  ),
  suggests(
    'two stray keys',
    `const depth: Record<'low' | 'mid' | 'high', number> = { ⟦lwo⇒low⟧: 1, mid: 2, ⟦hihg⇒high⟧: 3 };`,
    { suggestions: 1 },
  ),
  fixes(
    'frozen, with a Set for each key',
    `const ports: Record<'low' | 'high', { names: Set<string> }> = Object.freeze({
  low: { names: new Set(['a']) },⟦
  high: { names: new Set<never>() },⟧
});`,
  ),
  accepts(
    'cast whose lookup rules the miss out',
    `const depth = { ${TWO} } as Record<Tide, number>;
export const at = (tide: Tide) => (tide === Tide.High ? 0 : depth[tide] + 1);`,
  ),
  accepts(
    'cast that is destructured with a default',
    `const depth = { ${TWO} } as Record<Tide, number>;
export function at(tide: Tide) { const { [tide]: found = 0 } = depth; return found; }`,
  ),
  fixes(
    'mapped type that takes its values from an interface',
    `interface Readings { low: number; high: string } type Mark = keyof Readings;
const depth: { [M in Mark]: Readings[M] } = { low: 1⟦, high: ''⟧ };`,
    { says: 'every key of Mark,' },
  ),
  fixes(
    'argument',
    `declare function chart(depth: Record<Tide, number>): void; chart({ ${TWO}${THIRD} });`,
  ),
  fixes(
    'generic argument',
    `declare function match<V>(cases: Record<Tide, V>): V; match({ ${TWO}${THIRD} });`,
  ),
  fixes(
    'keys inferred from another argument',
    `
    declare function match<K extends string, V>(key: K, cases: Record<K, V>): V;
    declare const tide: Tide;
    match<Tide, number>(tide, { ${TWO}${THIRD} });`,
  ),
  fixes(
    'async result',
    `async function load(): Promise<Record<Tide, number>> { return { ${TWO}${THIRD} }; }`,
  ),
  fixes(
    'field',
    `class Port { depth: Readonly<Record<Tide, number>> = Object.freeze({ ${TWO}${THIRD} }); }`,
  ),
  fixes('assignment', `let depth: Record<Tide, number> | undefined; depth = { ${TWO}${THIRD} };`),
  fixes(
    'nested',
    `const ports: { depth: { [T in Tide]: number } }[] = [{ depth: { ${TWO}${THIRD} } }];`,
  ),
  fixes(
    'JSX prop',
    `
    // @file main.tsx
    declare global { namespace JSX { interface Element {} } }
    declare function Chart(props: { depth: Record<Tide, number> }): JSX.Element;
    const view = <Chart depth={{ ${TWO}${THIRD} }} />;`,
  ),
  fixes(
    'interface that lists every member',
    `
    interface Readings { [Tide.Low]: number; [Tide.Mid]: number; [Tide.High]: string }
    const readings: Readings = { ${TWO}⟦, [Tide.High]: ''⟧ };`,
  ),
  fixes(
    'subset',
    `const depth: Record<Exclude<Tide, Tide.Mid>, number> = { [Tide.Low]: 1${THIRD} };`,
  ),
  fixes(
    'union of strings',
    `const speed: Record<'ebb' | 'slack water', number> = { ebb: 1⟦, 'slack water': 0⟧ };`,
  ),
  fixes(
    'union of numbers',
    `const sign: Record<-1 | 0 | 1, string> = { ⟦[-1]: '', ⟧0: 'a'⟦, 1: ''⟧ };`,
  ),
  fixes(
    'template literal',
    "const on: Record<`on${'Ebb' | 'Flood'}`, number> = { onEbb: 1⟦, onFlood: 0⟧ };",
  ),
  fixes(
    'keyof',
    `
    interface Boat { name: string; draft: number }
    const label: Record<keyof Boat, string> = { name: 'Name'⟦, draft: ''⟧ };`,
  ),
  fixes(
    'list of literals',
    `
    const WINDS = ['west', 'east', 'north'] as const;
    const knots: Record<(typeof WINDS)[number], number> = { west: 1, ⟦east: 0, ⟧north: 3 };`,
  ),
  fixes(
    'as const object',
    `
    const Wind = { West: 'w', East: 'e' } as const;
    type Wind = (typeof Wind)[keyof typeof Wind];
    const knots: Record<Wind, number> = { [Wind.West]: 1⟦, [Wind.East]: 0⟧ };`,
    { says: 'Wind.East' },
  ),
  fixes(
    'merged enum',
    `
    enum Tide { Spring = 'spring' }
    const depth: Record<Tide, number> = { ${TWO}, [Tide.High]: 3⟦, [Tide.Spring]: 0⟧ };`,
  ),
  fixes(
    'members with one value count once',
    `
    enum Flag { Off, On, Enabled = On }
    const label: Record<Flag, string> = { [Flag.Off]: 'off'⟦, [Flag.On]: ''⟧ };`,
  ),
  fixes(
    'more than five',
    `
    const rank: Record<1 | 2 | 3 | 4 | 5 | 6 | 7 | 8, 0> = { 1: 0⟦, 2: 0, 3: 0, 4: 0, 5: 0, 6: 0, 7: 0, 8: 0⟧ };`,
    { says: 'of its key type, but lacks 2, 3, 4, 5, 6 and 2 more.' },
  ),
  fixes('ignored members', `/** @exhaustive */ const depth = { [Tide.Low]: 1${THIRD} };`, {
    errors: 'tag',
    options: { markFixes: false, ignoreMembers: ['^Mid$'] },
  }),
  accepts(
    'every kind of entry',
    `
    const low = () => 1;
    const MID = Tide.Mid;
    const rest = { high() { return 3; } };
    const depth = { low, get [MID]() { return low; }, ...rest } as Record<Tide, () => number>;`,
  ),
  accepts('Partial', `const depth: Partial<Record<Tide, number>> = { ${TWO} };`),
  accepts(
    'spread of unknown keys',
    `
    declare const saved: Record<string, number>;
    const depth = { ...saved, [Tide.Low]: 1 } as Record<Tide, number>;`,
  ),
  accepts('double cast', `const depth = { ${TWO} } as unknown as Record<Tide, number>;`),
  accepts(
    'interface',
    `interface Depth { [Tide.Low]: number; [Tide.Mid]: number } const depth: Depth = { [Tide.Low]: 1 };`,
  ),
  accepts(
    "an object's own properties",
    `const boat: Required<{ name?: string; draft?: number }> = { name: 'Gull' };`,
  ),
  accepts(
    'type parameter',
    `function empty<K extends Tide>() { return { [Tide.Low]: 1 } as Record<K, number>; }`,
  ),
  accepts(
    'unresolved key type',
    `import type { Wind } from './missing'; const knots: Record<Wind, number> = { west: 1 };`,
  ),
  accepts(
    'another member of the union fits',
    `const depth: Record<Tide, number> | { [Tide.Low]: number } = { [Tide.Low]: 1 };`,
  ),
  accepts(
    'error that is expected',
    `
    // @ts-expect-error incomplete on purpose
    const depth: Record<Tide, number> = { ${TWO} };`,
  ),
  accepts(
    'generated file',
    `
    /* DO NOT EDIT */
    const depth: Record<'low' | 'high', number> = { low: 1 };`,
    alone,
  ),
]);

run('built, or passed on', [
  suggests(
    'flow into a total Record',
    `
    const depth: Record<string, number> = { low: 1, mid: 2⟦, high: 0⟧ };
    declare function chart(depth: Record<Tide, number>): void;
    chart(depth);`,
    inferred('flow'),
  ),
  suggests(
    'built by reduce',
    `
    export const depth = [Tide.Low, Tide.Mid⟦, Tide.High⟧].reduce(
      (table, tide) => ({ ...table, [tide]: 0 }),
      {} as Record<Tide, number>,
    );`,
    inferred('built', { suggestions: 3 }),
  ),
  suggests(
    'built by fromEntries',
    `
    const TIDES = [Tide.Low, Tide.Mid⟦, Tide.High⟧];
    export const depth = Object.fromEntries(TIDES.map((tide) => [tide, 0])) as Record<Tide, number>;`,
    inferred('built', { suggestions: 3 }),
  ),
  suggests(
    'built by a loop',
    `
    const depth = {} as Record<Tide, number>;
    for (const tide of [Tide.Low, Tide.Mid⟦, Tide.High⟧]) depth[tide] = 0;
    export const low: number = depth[Tide.Low];`,
    inferred('built'),
  ),
  suggests(
    'filled key by key, and so first offered a Partial',
    `
    export const depth = {} as ⟦Partial<⟧Record<Tide, number>⟦>⟧;
    if (Date.now()) depth[Tide.Low] = 0;`,
    inferred('built', { suggestions: 3 }),
  ),
  accepts(
    'built from every member',
    `
    const depth = {} as Record<Tide, number>;
    for (const tide of Object.values(Tide)) depth[tide] = 0;`,
    all,
  ),
  accepts(
    'built from a list out of sight',
    `
    export function count(tides: Tide[]) {
      const counts = {} as Record<Tide, number>;
      for (const tide of tides) counts[tide] = 1;
      return counts;
    }`,
  ),
]);

const LOW = '{ [Tide.Low]: 1 } as Record<Tide, number>';

run('a cast table that gets its other keys elsewhere', [
  ...[
    `const depth = ${LOW}; [depth[Tide.Mid], depth[Tide.High]] = [2, 3];`,
    `const depth = ${LOW}; ({ a: depth.mid, b: depth.high } = { a: 2, b: 3 });`,
    `const depth = ${LOW}; Object.setPrototypeOf(depth, usual);`,
    `const depth = Object.assign({}, usual, ${LOW});`,
    `const depth = new Proxy(${LOW}, { get: (own, tide: Tide) => own[tide] ?? 0 });`,
    'const depth = { __proto__: usual, [Tide.Low]: 1 } as Record<Tide, number>;',
  ].map((code) => accepts(code, `declare const usual: Record<Tide, number>; ${code}`)),
  fixes(
    'but not from a null prototype',
    `const depth = { __proto__: null, ${TWO}${THIRD_UNSET} } as Record<Tide, number>;`,
  ),
]);

run('types that are far from the table', [
  fixes(
    'a member picked by a generic key',
    `
    interface Chart { depth: Record<Tide, number> }
    declare function set<K extends keyof Chart>(key: K, value: Chart[K]): void;
    set('depth', { ${TWO}${THIRD} });`,
  ),
  fixes(
    "a mapped type over the enum's object",
    `type Each<T> = { [K in keyof T]: number }; const depth: Each<typeof Tide> = { Low: 1, Mid: 2⟦, High: 0⟧ };`,
  ),
  suggests(
    'a result that flows to a Record',
    `
    declare function chart(depth: Record<Tide, number>): void;
    function depth() { return { low: 1, mid: 2⟦, high: 0⟧ }; }
    chart(depth());`,
    inferred('flow', { tscFails: true }),
  ),
  fixes(
    'a JSDoc type',
    `
    // @file main.js
    /** @type {Record<'low' | 'high', Date>} */
    export const times = { low: new Date()⟦, high: /** @type {never} */ (undefined)⟧ };`,
    { ...alone, hasOtherErrors: true, compilerOptions: { strict: false } },
  ),
]);

const CAST = `const depth = { ${TWO}${THIRD_UNSET} } as Record<Tide, number>;`;
const AT = 'export const at = (tide: Tide) =>';

run('a cast', [
  fixes('read blindly', `${CAST} ${AT} depth[tide].toFixed();`),
  fixes(
    'read blindly by a function that only this file calls',
    `${CAST} ${AT} depth[tide]; at(Tide.Low).toFixed();`,
  ),
  ...[
    'Object.values(depth);',
    'Object.assign({}, depth);',
    'export const all = { ...depth };',
    `${AT} depth[tide] + (depth[tide] ?? 0) * 0; export const next = (tide: Tide) => depth[tide] + 1;`,
    `declare function show(depth: number): void; ${AT} show(depth[tide]);`,
  ].map((use) => suggests(`with ${use}`, `${CAST} ${use}`, inferred('type'))),
  suggests(
    'listed in another file',
    `
    export ${CAST}
    // @file list.ts
    import * as main from './main';
    export const all = Object.keys(main.depth);`,
    inferred('type'),
  ),
  suggests(
    'with under half of the keys',
    `const depth = { [Tide.Low]: 1⟦, [Tide.Mid]: undefined as never, [Tide.High]: undefined as never⟧ } as Record<Tide, number>;`,
    inferred('type'),
  ),
  accepts(
    'whose lookups handle a miss',
    `const depth = { ${TWO} } as Record<Tide, number>; ${AT} depth[tide] ?? 0;`,
  ),
  accepts(
    'of the object around it',
    `const port = { depth: { ${TWO} } } as { name: string; depth: Record<Tide, number> };`,
  ),
  accepts(
    'an empty fallback that compiles',
    `const depth: Record<Tide, number> = JSON.parse('') ?? {};`,
  ),
  reports(
    'with a key that is left over',
    `const depth = { low: 1, mid: 2, high: 3, ebb: 4 } as Record<Tide, number>;`,
    {
      ...all,
      errors: 'stray',
      says: "also holds 'ebb'",
    },
  ),
]);

const EMPTY = 'Record<Tide, number> = {}';
const filled = (suggestions) => ({ suggestions, tscFails: true });

run('an empty table that later code fills', [
  suggests(
    'by key',
    `const seen: Record<'low', number> = {⟦\n  low: 0,\n⟧};\nexport const see = (tide: 'low') => { seen[tide] ??= 1; };`,
    filled(2),
  ),
  reports(
    'by counting',
    `const seen: ${EMPTY}; export const see = (tide: Tide) => seen[tide]++;`,
    filled(1),
  ),
  reports(
    'as a field',
    `export class Log { seen: ${EMPTY}; see(tide: Tide) { this.seen[tide] = 1; } }`,
    filled(2),
  ),
  reports(
    'as a whole',
    `export let seen: ${EMPTY}; export const load = (all: Record<Tide, number>) => { seen = all; };`,
    filled(2),
  ),
  reports(
    'as state',
    `declare function state<S>(first: S): { value: S }; export const seen = state<Record<Tide, number>>({});`,
    filled(1),
  ),
  reports(
    'inside the state of a store',
    `declare function store<S>(options: { first: S }): S; const first: { seen: Record<Tide, number> } = { seen: {} }; export const log = store({ first });`,
    filled(1),
  ),
  reports(
    'as the seed of a reduction',
    `export const seen = [Tide.Low].reduce<Record<Tide, number>>((all, tide) => ({ ...all, [tide]: 1 }), {});`,
    filled(1),
  ),
]);

const MERGE = 'declare function merge<A, B>(a: A, b: B): A & B;';

run('a table that is merged with others', [
  accepts(
    'need not be whole',
    `${MERGE} const usual = { low: 1, mid: 2 }; export const depth: Record<Tide, number> = merge(usual, { high: 3 });`,
  ),
  accepts(
    'gets no placeholder that would override them',
    `export const depth: Record<Tide, number> = Object.assign({}, { low: 1 }, { mid: 2 });`,
  ),
]);

run('more types that ask for every key', [
  fixes('a type argument of `freeze`', `Object.freeze<Record<Tide, number>>({ ${TWO}${THIRD} });`),
  fixes(
    'an interface that extends a Record',
    `interface Depths extends Record<Tide, number> { unit?: string } const depth: Depths = { ${TWO}${THIRD} };`,
  ),
]);
