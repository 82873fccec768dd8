import ts from 'typescript';
import { casesFor } from '../helpers/rule-tester';

const { accepts, fixes, suggests, reports, run } = casesFor('no-incomplete-record', {
  errors: 'type',
  options: { markFixes: false },
  prelude: `enum Tide { Low = 'low', Mid = 'mid', High = 'high' }\n`,
});
const alone = { prelude: '' };
const marked = { options: undefined };
const all = { options: { check: 'all', markFixes: false } };
const tag = { errors: 'tag', tscFails: false };
const inferred = (errors, more) => ({ errors, suggestions: 2, tscFails: false, ...more });
const TWO = '[Tide.Low]: 1, [Tide.Mid]: 2';
const THIRD = '⟦, [Tide.High]: 0⟧';
const THIRD_UNSET = '⟦, [Tide.High]: undefined as never⟧';

run('declared by a type', [
  fixes('annotation', `const depth: Record<Tide, number> = { ${TWO}${THIRD} };`, {
    says: '`depth` is typed to hold every key of Tide, but lacks Tide.High.',
  }),
  fixes('satisfies', `const depth = { ${TWO}${THIRD} } satisfies Record<Tide, number>;`),
  fixes('cast', `const depth = { ${TWO}${THIRD_UNSET} } as Record<Tide, number>;`, {
    tscFails: false,
  }),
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

run('layout', [
  fixes(
    'one entry a line',
    `
    const depth: Record<Tide, number> = {
      // at the sill
      [Tide.Low]: 1, // metres⟦
      [Tide.Mid]: 0,⟧
      /** in spring */
      [Tide.High]: 3,
    };`,
  ),
  fixes(
    'no trailing comma',
    `
    const depth: Record<Tide, number> = {
      [Tide.Low]: 1,
      [Tide.Mid]: 2⟦,⟧ // metres⟦
      [Tide.High]: 0⟧
    };`,
  ),
  fixes(
    'siblings out of order',
    `const depth: Record<Tide, number> = { [Tide.High]: 3, [Tide.Low]: 1⟦, [Tide.Mid]: 0⟧ };`,
  ),
  fixes(
    'empty',
    `
    const depth: Record<'low' | 'high', number> = {⟦
      low: 0,
      high: 0,
    ⟧};`,
  ),
  fixes('plain keys', `const depth: Record<Tide, number> = { low: 1, mid: 2⟦, high: 0⟧ };`),
  fixes('quoted keys', `const name: Record<"a" | "b", string> = { "a": "x"⟦, "b": ""⟧ };`, alone),
  fixes(
    'before a spread that may hold the key',
    `
    declare const saved: Partial<Record<Tide, number>>;
    const depth: Record<Tide, number> = { ${TWO}${THIRD}, ...saved };`,
  ),
  fixes(
    'marker at the end of a line',
    `
    const depth: Record<Tide, number> = {
      ${TWO},⟦
      [Tide.High]: 0, // TODO(enum-exhaustive): fill in⟧
    };`,
    marked,
  ),
  fixes(
    'marker in mid-line',
    `
    const depth: Record<Tide, number> = { ${TWO}⟦, [Tide.High]: 0 /* TODO(enum-exhaustive): fill in */⟧ };`,
    marked,
  ),
  suggests(
    'marker left behind',
    `
    const depth = {
      high: 0,⟦ // TODO(enum-exhaustive): fill in⇒⟧
    };`,
    { errors: 'marker', suggestions: 1 },
  ),
]);

const SEA = `
    // @file sea.ts
    export enum Wind { West = 'w', East = 'e' }
    export type Knots = Record<Wind, number>;`;
const BOTH = (name) => `{⟦\n      [${name}.West]: 0,\n      [${name}.East]: 0,\n    ⟧}`;

run('names in scope', [
  fixes(
    'renamed import',
    `
    import { Wind as Air } from './sea';
    const knots: Record<Air, number> = ${BOTH('Air')};${SEA}`,
    { ...alone, says: 'Air.West' },
  ),
  fixes(
    'namespace import',
    `
    import * as sea from './sea';
    const knots: sea.Knots = ${BOTH('sea.Wind')};${SEA}`,
    alone,
  ),
  fixes(
    'type-only import',
    `
    import ⟦type ⇒⟧{ ⟦type ⟧Knots, Wind } from './sea';
    const knots: Knots = ${BOTH('Wind')};${SEA}`,
    { ...alone, compilerOptions: { verbatimModuleSyntax: true } },
  ),
  fixes(
    'absent import',
    `
    import { type Knots⟦, Wind⟧ } from './sea';
    const knots: Knots = ${BOTH('Wind')};${SEA}`,
    alone,
  ),
  fixes(
    'namespaced enum',
    `
    namespace Sea { export enum Wind { West, East } }
    const knots: Record<Sea.Wind, number> = ${BOTH('Sea.Wind')};`,
    { says: 'every key of Sea.Wind' },
  ),
  fixes(
    'shadowed enum',
    `
    type Depth = Record<Exclude<Tide, Tide.Mid>, number>;
    function chart(Tide: string): Depth {
      return {⟦
        low: 0,
        high: 0,
      ⟧};
    }`,
  ),
  fixes(
    'enum declared further down',
    `
    const knots: Record<Wind, number> = {⟦
      w: 0,
    ⟧};
    enum Wind { West = 'w' }`,
  ),
]);

const placeholder = (type, value, more) =>
  fixes(
    type,
    `declare const a: never; const table: Record<'a' | 'b', ${type}> = { a⟦, b: ${value}⟧ };`,
    more,
  );

run('placeholders', [
  placeholder('string', "''"),
  placeholder('boolean', 'false'),
  placeholder('true', 'true'),
  placeholder('bigint', '0n'),
  placeholder('readonly string[]', '[]'),
  placeholder('[string, number, boolean?]', "['', 0]"),
  placeholder('string | undefined', 'undefined'),
  placeholder('string | null', 'null'),
  placeholder("'up' | 'down'", 'undefined as never'),
  placeholder('Tide', 'undefined as never'),
  placeholder('{ tide: Tide; kind: "tide" }', "{ tide: undefined as never, kind: 'tide' }"),
  placeholder('VNode', 'undefined as never', { prelude: 'interface VNode { type: string }\n' }),
  placeholder('ReactElement', 'undefined as never', {
    prelude: 'interface ReactElement { type: string }\n',
  }),
  placeholder('{ name: string; note?: string; at: { x: number } }', "{ name: '', at: { x: 0 } }"),
  placeholder('(depth: number) => string', "() => { throw new Error('Not implemented'); }"),
  placeholder('ReadonlySet<string>', 'new Set()'),
  placeholder('Date', 'undefined as never'),
  placeholder('string & { brand: 1 }', 'undefined as never'),
  fixes(
    'type that depends on the key',
    `
    const echo: { [T in Tide]: { tide: T } } = { low: { tide: Tide.Low }, mid: { tide: Tide.Mid }⟦, high: { tide: Tide.High }⟧ };`,
  ),
  fixes(
    'recursive type',
    `
    interface Chain { next: Chain }
    declare const a: Chain;
    const table: Record<'a' | 'b', Chain> = { a⟦, b: { next: undefined as never }⟧ };`,
  ),
  fixes(
    'JavaScript',
    `
    // @file main.js
    /** @exhaustive */
    const since = { [Wind.West]: new Date()⟦, [Wind.East]: /** @type {never} */ (undefined)⟧ };`,
    { ...tag, prelude: "const Wind = /** @type {const} */ ({ West: 'w', East: 'e' });\n" },
  ),
]);

run('tags', [
  fixes(
    'on an untyped variable',
    `
    // @exhaustive
    const depth = { ${TWO}${THIRD} };`,
    tag,
  ),
  fixes(
    'on a copy',
    `
    const base = { [Tide.Low]: 1 };
    /** @exhaustive except Mid */
    const depth = { ...base${THIRD} };`,
    tag,
  ),
  fixes(
    'overrides Partial',
    `
    /** @exhaustive except Mid */
    const depth: Partial<Record<Tide, number>> = { [Tide.Low]: 1${THIRD} };`,
    tag,
  ),
  fixes(
    'on a parameter',
    `
    declare function chart(/* @exhaustive */ depth: Partial<Record<Tide, number>>): void;
    chart({ ${TWO}${THIRD} });`,
    tag,
  ),
  fixes(
    'on a function',
    `
    /** @exhaustive */
    const depth = () => ({ ${TWO}${THIRD} });`,
    tag,
  ),
  fixes(
    'on a generic alias in another file',
    `
    import type { Full } from './full';
    const depth: Full<Tide> = { ${TWO}${THIRD} };
    // @file full.ts
    /** @exhaustive */
    export type Full<K extends string> = { [P in K]?: number };`,
    tag,
  ),
  accepts(
    '@partial',
    `
    // @partial
    const depth = { ${TWO} } as Record<Tide, number>;`,
  ),
  accepts(
    'a word that only starts like a tag',
    `
    // see @exhaustive-deps and me@exhaustive.example
    const depth = { [Tide.Low]: 1 };`,
  ),
  reports('no key set', `/** @exhaustive */ const depth: Record<string, number> = { a: 1 };`, {
    errors: 'noKeySet',
  }),
  reports('both', `/** @exhaustive @partial */ const depth = { ${TWO} };`, { errors: 'bothTags' }),
  reports('unknown exception', `/** @exhaustive except Hihg */ const depth = { ${TWO} };`, {
    errors: 'unknownException',
    says: 'Hihg',
  }),
  reports(
    'needless exception',
    `/** @exhaustive except Tide.Mid, High */ const depth = { ${TWO} };`,
    { errors: 'needlessException' },
  ),
]);

const LOOSE = `const depth: Record<string, number> = { [Tide.Low]: 1 };`;
const handled = (name, body) =>
  accepts(name, `${LOOSE} export function at(tide: Tide) { ${body} }`, { tscFails: false });

run('inferred', [
  suggests(
    'lookup',
    `
    const depth: Record<string, number> = { [Tide.Low]: 1⟦, [Tide.Mid]: 0, [Tide.High]: 0⟧ };
    export const at = (tide: Tide) => depth[tide].toFixed();`,
    inferred('lookup', { says: 'on line 3' }),
  ),
  suggests(
    'lookup through a cast',
    `
    const depth = { low: 1, mid: 2⟦, high: 0⟧ };
    export const at = (tide: Tide) => depth[tide as keyof typeof depth] + 1;`,
    inferred('lookup'),
  ),
  suggests(
    'lookup by a narrowed key',
    `
    const depth: Record<string, number> = { [Tide.Low]: 1${THIRD} };
    export const at = (tide: Tide) => (tide === Tide.Mid ? 0 : depth[tide] + 1);`,
    inferred('lookup'),
  ),
  suggests(
    'lookup that the compiler refuses',
    `
    declare function log(...values: unknown[]): void;
    export const show = (tide: Tide) => log({ ${TWO}${THIRD} }[tide]);`,
    inferred('lookup', { tscFails: true }),
  ),
  suggests(
    'lookup in a field',
    `
    export class Port {
      private readonly depth: { [tide: string]: number } = { low: 1, mid: 2⟦, high: 0⟧ };
      at(tide: Tide): number { return this.depth[tide]; }
    }`,
    inferred('lookup'),
  ),
  reports(
    'lookup in another file',
    `
    import { depth } from './depth';
    export const at = (tide: Tide): number => depth[tide];
    // @file depth.ts
    export const depth: Record<string, number> = { low: 1 };`,
    { errors: 'lookupElsewhere', says: 'depth.ts:1' },
  ),
  handled('fallback', 'return depth[tide] ?? 0;'),
  handled('optional chain', 'return depth[tide]?.toFixed();'),
  handled('in', 'if (!(tide in depth)) return 0; return depth[tide];'),
  handled('hasOwn', 'return Object.hasOwn(depth, tide) ? depth[tide] : 0;'),
  handled(
    'test of the result',
    'const found = depth[tide]; if (found === undefined) throw new Error(); return found;',
  ),
  handled('narrowing', 'switch (tide) { case Tide.Low: return depth[tide]; default: return 0; }'),
  handled('annotation', 'const found: number | undefined = depth[tide]; return found;'),
  handled('filled before', 'depth[tide] = 1; return depth[tide] + 1;'),
  accepts('noUncheckedIndexedAccess', `${LOOSE} export const at = (tide: Tide) => depth[tide];`, {
    compilerOptions: { noUncheckedIndexedAccess: true },
  }),
  suggests(
    'flow into a total Record',
    `
    const depth: Record<string, number> = { low: 1, mid: 2⟦, high: 0⟧ };
    declare function chart(depth: Record<Tide, number>): void;
    chart(depth);`,
    inferred('flow'),
  ),
  suggests(
    'nearly complete',
    `export const depth = { ${TWO}${THIRD} };`,
    inferred('nearlyComplete'),
  ),
  accepts(
    'half or less',
    `
    enum Wind { North, East, South, West }
    export const knots = { [Wind.North]: 1, [Wind.East]: 2 };`,
  ),
  accepts(
    'nearly complete, with a miss handled',
    `
    const depth: Record<string, number> = { ${TWO} };
    export const at = (tide: Tide) => depth[tide] ?? 0;`,
  ),
  ...[
    'const { [tide]: found = 0 } = depth; return found;',
    'const { [tide]: found } = depth; return found ?? 0;',
    'return Object.prototype.hasOwnProperty.call(depth, tide);',
    'return Reflect.has(depth, tide);',
    'const { [tide]: found } = depth; return isNaN(found) ? 0 : found;',
    'const found = depth[tide]; return isNaN(found) ? 0 : found;',
    'const gauge = { level: depth[tide] }; return gauge.level ?? 0;',
    'const memo = <T>(make: () => T) => make(); const found = memo(() => depth[tide]); return found ?? 0;',
    'for (let left = depth[tide]; left; left -= 1) tide += 1;',
    'const rest: Record<string, number> = { [Tide.High]: 9 }; return rest[tide] ?? depth[tide];',
    'const rest: Record<string, number> = { [Tide.High]: 9 }; return tide in rest ? 9 : depth[tide];',
    'return [tide].map((each) => depth[each]).filter(Boolean);',
    'const all = [tide].map((each) => depth[each]); return all.filter((it) => it !== undefined);',
    'return [1, tide ? depth[tide] : 0].find((it) => it);',
    'return [depth[tide]].filter((it) => Number.isFinite(it));',
    'return Number.isFinite(depth[tide]) ? depth[tide] + 1 : 0;',
  ].map((body) =>
    accepts(
      `nearly complete, with ${body}`,
      `
      const depth: Record<string, number> = { ${TWO} };
      export function at(tide: Tide) { ${body} }`,
    ),
  ),
  suggests(
    'nearly complete, and destructured without care',
    `
    const depth: Record<string, number> = { ${TWO}⟦, [Tide.High]: 0⟧ };
    export function at(tide: Tide) { const { [tide]: found } = depth; return found; }`,
    inferred('nearlyComplete', { suggestions: 2 }),
  ),
  suggests(
    'lookup before a filter that trusts its items',
    `
    const depth: Record<string, number> = { ${TWO}⟦, [Tide.High]: 0⟧ };
    export const deep = (tides: Tide[]) => tides.map((it) => depth[it]).filter((it) => it.toFixed() > '1');`,
    inferred('lookup', { suggestions: 2 }),
  ),
  suggests(
    'fallback that lacks what the first table lacks too',
    `
    const first: Record<string, number> = { [Tide.Low]: 1 };
    const second: Record<string, number> = { [Tide.Mid]: 2⟦, [Tide.High]: 0⟧ };
    export const at = (tide: Tide) => first[tide] ?? second[tide];`,
    inferred('lookup', { suggestions: 2, says: 'lacks Tide.High,' }),
  ),
  suggests(
    'lookup of a type guard, which is called unchecked',
    `
    type Check = (level: unknown) => level is number;
    declare const check: Check;
    const checks: Record<string, Check> = { [Tide.Low]: check, [Tide.Mid]: check⟦, [Tide.High]: undefined as never⟧ };
    export const fits = (tide: Tide, level: unknown) => checks[tide](level);`,
    inferred('lookup', { suggestions: 2 }),
  ),
  accepts('nearly complete, inline', `declare function log(data: object): void; log({ ${TWO} });`),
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
  accepts('Partial', `export const depth: Partial<Record<Tide, number>> = { [Tide.Low]: 1 };`, all),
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

run(
  'an import that must stay type-only',
  [
    ['CommonJS', 'main.cts', `'./sea'`, { compilerOptions: { verbatimModuleSyntax: true } }],
    // TypeScript 5.0 refuses the extension in a type import too.
    [
      'a TypeScript extension',
      'main.ts',
      `'./sea.ts'`,
      { hasOtherErrors: ts.versionMajorMinor === '5.0' },
    ],
  ].map(([name, file, from, settings]) =>
    fixes(
      name,
      `
      // @file ${file}
      import type { Wind } from ${from};
      const knots: Record<Wind, number> = {⟦
        east: 0,
      ⟧};
      // @file sea.ts
      export enum Wind { East = 'east' }`,
      { ...alone, ...settings },
    ),
  ),
);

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

run('what is left alone', [
  suggests(
    'a misspelt key gets no twin',
    `const depth: Record<Tide, number> = { low: 1, mid: 2, ⟦hihg⇒high⟧: 3 };`,
    {
      suggestions: 1,
      says: "It holds 'hihg'",
    },
  ),
  accepts(
    'a sentinel',
    `enum Wind { None, East, West } export const knots = { [Wind.East]: 1, [Wind.West]: 2 };`,
  ),
  accepts(
    'a table that is handed on whole',
    `const depth = { ${TWO} }; JSON.stringify({ depth });`,
  ),
  accepts(
    'a table whose lookup in another file has a fallback',
    `
    export const depth: Record<string, number> = { ${TWO} };
    // @file read.ts
    import { depth } from './main';
    export const at = (tide: 'low' | 'high') => depth[tide] ?? 0;`,
  ),
  ...[
    ['import type { Wind }', 'Math.random();'],
    ['import { Wind }', 'Math.random();'],
    ['import type { Wind }', 'declare let loads: number; export const count = (loads += 1);'],
  ].map(([statement, effect]) =>
    fixes(
      `a module that runs ${effect} behind ${statement}`,
      `
      ${statement} from './sea';
      const knots: Record<Wind, number> = {⟦
        east: 0,
      ⟧};
      // @file sea.ts
      export enum Wind { East = 'east' }
      ${effect}`,
    ),
  ),
]);

run('messages and layout', [
  fixes(
    'several markers break a line',
    `
    const depth: Record<Tide, number> = {⟦ mid: 2 ⇒
      low: 0, // TODO(enum-exhaustive): fill in
      mid: 2,
      high: 0, // TODO(enum-exhaustive): fill in
    ⟧};`,
    marked,
  ),
  fixes(
    'a key set as it is written',
    `interface Boat { id: 1; name: 2 } const label: Record<keyof Boat, string> = { id: 'ID'⟦, name: ''⟧ };`,
    {
      says: 'every key of keyof Boat,',
    },
  ),
  fixes(
    "a generated client's own name for an enum",
    `
    import { Type } from './client';
    const fees: Record<Type, number> = { RENT: 1⟦, FEE: 0⟧ };
    // @file client.d.ts
    export namespace $Enums {
      export const Type: { RENT: 'RENT'; FEE: 'FEE' };
      export type Type = (typeof Type)[keyof typeof Type];
    }
    export type Type = $Enums.Type;
    export const Type: typeof $Enums.Type;`,
    { says: 'every key of Type, but lacks Type.FEE.' },
  ),
]);

const TAGGED = `// @exhaustive\nconst depth = { ${TWO} }`;
const refused = { ...tag, says: 'other code would no longer compile' };

run('a new key that would break other code', [
  reports(
    'under keyof typeof',
    `${TAGGED};
export const sign = (tide: keyof typeof depth): number => { switch (tide) { case Tide.Low: return -1; case Tide.Mid: return 0; } };`,
    refused,
  ),
  reports(
    'under typeof',
    `${TAGGED};\nexport const other: typeof depth = { low: 3, mid: 4 };`,
    refused,
  ),
  reports(
    'under as const',
    `${TAGGED} as const;\nexport const all: (1 | 2)[] = Object.values(depth);`,
    refused,
  ),
  reports(
    'in another file',
    `// @exhaustive
export const depth = { ${TWO} };
// @file other.ts
import { depth } from './main';
export const other: typeof depth = { low: 3, mid: 4 };`,
    refused,
  ),
]);

run('siblings show what an entry holds', [
  fixes(
    'their own key',
    `const tides: Record<Tide, { id: Tide; depth: number }> = { low: { id: Tide.Low, depth: 1 }, mid: { id: Tide.Mid, depth: 2 }⟦, high: { id: Tide.High, depth: 0 }⟧ };`,
  ),
  fixes(
    'what only a tagged template makes',
    `interface Message { id: string }
declare function msg(parts: TemplateStringsArray): Message;
const labels: Record<Tide, Message> = { low: msg\`Low\`, mid: msg\`Mid\`⟦, high: undefined as never⟧ };`,
  ),
  fixes(
    'an enum that is not declared yet',
    `const depth: Record<Moon, number> = { ⟦new: 0, ⟧full: 1 };
enum Moon { New = 'new', Full = 'full' }`,
  ),
  fixes(
    'under a line comment that ESLint takes for prose',
    `// eslint-disable\nconst depth: Record<Tide, number> = { ${TWO}${THIRD} };`,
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

run('a fix that the compiler has tried', [
  reports(
    'is withheld where the type has no room for the key',
    `interface Depths { low: number; mid: number }\n// @exhaustive Tide\nexport const depths: Depths = { low: 1, mid: 2 };`,
    { ...tag, says: 'No autofix: other code would no longer compile, on line 4.' },
  ),
  fixes(
    'suits the readers of a table that only satisfies `unknown`',
    `const tides = { low: { depth: 1 }, mid: { depth: 2 }⟦, high: { depth: 0 }⟧ } satisfies Record<Tide, unknown>;
export const depthAt = (tide: Tide) => tides[tide].depth;`,
  ),
  reports(
    "is withheld where another error would take the fault's place",
    `const tides = { low: 1, mid: 2 } satisfies Record<Tide, number | undefined>;
export const depthAt = (tide: Tide) => tides[tide].toFixed();`,
    { says: 'No autofix: line 3 would still not compile.' },
  ),
]);

run('a key that the type takes is not misspelt', [
  fixes('number', `const notes: Record<number | 'other', string> = { 404: 'Gone'⟦, other: ''⟧ };`),
  fixes(
    'pattern',
    "const attributes: Record<`data-${string}` | 'id', string> = { 'data-row': '1'⟦, id: ''⟧ };",
  ),
  fixes(
    'property beside the members',
    `// @exhaustive Tide\nconst depths: { low: 1; mid: 2; high?: number; unit: string } = { low: 1, mid: 2, unit: 'm'⟦, high: undefined⟧ };`,
    tag,
  ),
]);

run('the keys that a lookup can have', [
  accepts(
    'a loop over a subset',
    `const SAFE = [Tide.Low, Tide.Mid]; const depth: Record<string, number> = { ${TWO} };
export const total = SAFE.reduce((sum, tide) => sum + depth[tide], 0);`,
  ),
  ...['assertTide(text);', "if (text !== 'low' && text !== 'high') return 0;"].map((narrowing) =>
    reports(
      `narrowed by ${narrowing}`,
      `declare function assertTide(text: string): asserts text is Tide;
const depth: Record<string, number> = { low: 1, mid: 2 };
export function depthAt(text: string) { ${narrowing} return depth[text]; }`,
      inferred('lookup'),
    ),
  ),
]);

run(
  'types in JSDoc',
  [
    '/** @type {Record<Tide, number>} */\nexport const depth = TABLE;',
    '/** @typedef {Record<Tide, number>} Depths */\n/** @type {Depths} */\nexport const depth = TABLE;',
    '/** @satisfies {Record<Tide, number>} */\nexport const depth = TABLE;',
    '/** @returns {Record<Tide, number>} */\nexport function depth() { return TABLE; }',
  ].map((code) =>
    fixes(
      code,
      `// @file main.js\n/** @typedef {'low' | 'high'} Tide */\nexport const unit = 'm';\n${code.replace('TABLE', '{ low: 1⟦, high: 0⟧ }')}`,
      alone,
    ),
  ),
);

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
