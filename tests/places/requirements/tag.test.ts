import { describe } from 'vitest';
import * as collections from '../../helpers/collections';
import * as records from '../../helpers/records';
import { casesFor } from '../../helpers/rule-tester';

describe('records', () => {
  const { accepts, fixes, reports, run, tag, TWO, THIRD } = records;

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
    reports('both', `/** @exhaustive @partial */ const depth = { ${TWO} };`, {
      errors: 'bothTags',
    }),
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
});

describe('collections', () => {
  const { accepts, fixes, suggests, reports, run, TAG, MARK, TWO, THIRD } = collections;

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
});

describe('other places', () => {
  const { accepts, fixes, suggests, reports, run } = casesFor('no-forgotten-member', {
    errors: 'tag',
    tscFails: false,
    prelude: `enum Tide { Low = 'low', Mid = 'mid', High = 'high' }\ndeclare const tide: Tide;\n`,
  });

  run('tags, with no baseline', [
    fixes('union', `// @exhaustive\nexport type Known = Tide.Low | Tide.Mid⟦ | Tide.High⟧;`),
    fixes(
      'interface',
      `// @exhaustive\nexport interface Depths { [Tide.Low]?: 1; [Tide.Mid]?: 1;⟦ [Tide.High]?: 1;⟧ }`,
    ),
    fixes(
      'interface whose types differ',
      `// @exhaustive Tide\nexport interface Readings {\n  low: number;\n  mid: string;⟦\n  high: never; // TODO(enum-exhaustive): fill in⟧\n}`,
    ),
    suggests(
      'the marker on an invented type',
      `export interface Readings { high: never⟦ /* TODO(enum-exhaustive): fill in */⇒⟧ }`,
      { errors: 'marker', suggestions: 1 },
    ),
    ...[
      'interface Depths extends Flood { low: 1; mid: 2 }',
      'type Depths = Flood & { low: 1; mid: 2 };',
    ].map((type) =>
      accepts(type, `interface Flood { high: 3 }\n// @exhaustive Tide\nexport ${type}`),
    ),
    fixes(
      'named key set',
      `// @exhaustive Tide except Mid\nexport type Name = 'low'⟦ | 'high'⟧ | undefined;`,
    ),
    fixes(
      'second enum',
      `/** @exhaustive {Tide} */\nexport enum Copy { Low = 'low', Mid = 'mid'⟦, High = 'high'⟧ }`,
    ),
    reports(
      'union that other code rests on',
      `// @exhaustive\ntype Known = Tide.Low | Tide.Mid;\nexport const depth: Record<Known, 1> = { low: 1, mid: 1 };`,
    ),
    reports('switch', `// @exhaustive\nswitch (tide) { case Tide.Low: break; default: }`, {
      says: 'lacks Tide.Mid, Tide.High',
    }),
    reports(
      'function',
      `// @exhaustive\nexport function style() { switch (tide) { case Tide.Low: return { px: 1 }; } }`,
    ),
    reports('ternary', `// @exhaustive\nexport const px = tide === Tide.Low ? 1 : 2;`),
    reports('unknown exception', `// @exhaustive except Ebb\nswitch (tide) { case Tide.Low: }`, {
      errors: 'unknownException',
    }),
    reports(
      'a default for the one member left',
      `// @exhaustive\nswitch (tide) { case Tide.Low: case Tide.Mid: break; default: }`,
    ),
    reports(
      'an arm that throws',
      `// @exhaustive\nif (tide === Tide.Low) throw 1; else if (tide === Tide.Mid) throw 2; else throw 3;`,
    ),
    accepts(
      'a last arm like the others',
      `// @exhaustive\nexport const px = tide === Tide.Low ? 1 : tide === Tide.Mid ? 2 : 3;`,
    ),
    accepts(
      'a table, which has a rule of its own',
      `// @exhaustive\nexport const all = [Tide.Low];`,
    ),
  ]);
});
