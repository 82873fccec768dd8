import * as collections from '../../helpers/collections';

const { accepts, suggests, reports, run, TWO, THIRD, inferred } = collections;

run('a type guard', [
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
]);
