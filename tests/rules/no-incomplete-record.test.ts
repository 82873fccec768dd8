import ts from 'typescript';
import { expect, it } from 'vitest';
import { lint } from '../helpers/lint';
import * as records from '../helpers/records';

// Why a table must be complete is tested in tests/places/requirements. This is how it is mended.

const { accepts, fixes, suggests, reports, run, alone, marked, tag, TWO, THIRD } = records;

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

run('what is left alone', [
  suggests(
    'a misspelt key is not added again',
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

it.each([
  [`const labels = { a: 'A', b: 'B' };`, false],
  [`const labels: Record<string, string> = { a: 'A', b: 'B' };`, true],
])('suggests @partial only where that leaves no error: %s', (table, isSuggested) => {
  const code = `${table} export const labelOf = (key: 'a' | 'b' | 'c'): string => labels[key];`;
  const [{ suggestions }] = lint({ files: { 'main.ts': code } });
  expect(suggestions.some(({ messageId }) => messageId === 'tagPartial')).toBe(isSuggested);
});
