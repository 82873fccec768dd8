import fc from 'fast-check';

const MEMBERS = ['Low', 'Mid', 'High', 'Flood'];
const PRELUDE = `declare function print(value: unknown): void;\n`;

const DECLARATIONS = [
  (table) => `export const depth = ${table} as Record<Tide, number>;`,
  (table) => `export const depth = <Record<Tide, number>>${table};`,
  (table) => `export const depth = Object.freeze(${table} as Record<Tide, number>);`,
  (table) => `const depth = ${table} as Record<Tide, number>;\nexport { depth };`,
  (table) => `export const { depth } = { depth: ${table} } as { depth: Record<Tide, number> };`,
  (table) => `export const depth: Record<Tide, number> = JSON.parse('null') ?? ${table};`,
  (table) => `const make = () => (${table} as Record<Tide, number>);\nexport const depth = make();`,
  (table) =>
    `class Port { depth = ${table} as Record<Tide, number>; }\nprint(new Port());\nexport const { depth } = new Port();`,
  (table) => `export const depth: Record<string, number> = ${table};`,
];

/** Each works with a table that lacks keys. */
const CAREFUL_USES = [
  'print(depth[tide] ?? -1);',
  'print(depth[tide] || -1);',
  'print(depth[tide]?.toFixed());',
  'print(tide in depth);',
  'print(Object.hasOwn(depth, tide) ? depth[tide] + 1 : -1);',
  'print(Object.values(depth));',
  'print({ ...{ low: 7, mid: 7, high: 7, flood: 7 }, ...(depth as object) });',
  'print(Object.assign({ flood: 7 }, depth));',
  'print(depth);',
  'print(depth[tide]);',
  'print(depth.flood ?? -1);',
  'for (const key in depth) print(key);',
  '{ const { [tide]: found = -1 } = depth; print(found); }',
  '{ const found = depth[tide]; if (found === undefined) print("none"); }',
  '{ const alias = depth; print(Object.keys(alias).length); }',
  '{ const orElse = (found: number) => found ?? -1; print(orElse(depth[tide])); }',
  '{ const at = () => depth[tide]; print(at() ?? -1); }',
  '{ const gauge = { level: depth[tide] }; print(gauge); }',
  'print([depth[tide]].filter((found) => found !== undefined));',
  'print(depth[Tide.Low] + 1);',
];
const BLIND_USES = [
  'print(depth[tide] + 1);',
  'print(depth[tide].toFixed());',
  'print(3 >= depth[tide]);',
];

const uses = fc.array(
  fc.record({
    code: fc.constantFrom(...CAREFUL_USES, ...BLIND_USES, ...BLIND_USES),
    isElsewhere: fc.boolean(),
  }),
  { maxLength: 2 },
);

/** Programs of two files that compile, print, and hold no tag. */
export const programs = fc
  .record({
    count: fc.integer({ min: 1, max: 4 }),
    declare: fc.constantFrom(...DECLARATIONS, ...Array(4).fill(DECLARATIONS[0])),
    uses,
  })
  .map(({ count, declare, uses }) => {
    const entries = MEMBERS.slice(0, count).map((name, index) => `[Tide.${name}]: ${index + 1}`);
    const loop = (isElsewhere) =>
      uses
        .filter((use) => use.isElsewhere === isElsewhere)
        .map(({ code }) => `for (const tide of Object.values(Tide)) ${code}\n`)
        .join('');
    const members = MEMBERS.map((name) => `${name} = '${name.toLowerCase()}'`);
    const files = {
      'main.ts': `${PRELUDE}export enum Tide { ${members.join(', ')} }\n${declare(`{ ${entries.join(', ')} }`)}\n${loop(false)}`,
      'other.ts': `import { depth, Tide } from './main';\n${PRELUDE}${loop(true)}`,
    };
    const hasBlindLookup =
      count < MEMBERS.length &&
      uses.length > 0 &&
      uses.every(({ code }) => BLIND_USES.includes(code) || code.includes('Tide.Low'));
    return { project: { files }, hasBlindLookup };
  });
