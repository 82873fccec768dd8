import fc from 'fast-check';

const quoted = (words) => words.map((word) => `'${word}'`);

/**
 * Each writes a key set of `words` in one way, for the part with the number `n`. It gives the type,
 * the declarations that stand beside it, and those of a second file, which these import.
 */
const WAYS = {
  union: (n, words) => ({ type: quoted(words).join(' | ') }),
  list: (n, [first, ...rest]) => ({
    far: `export const FIRST${n} = ['${first}'] as const;`,
    near: `import { FIRST${n} } from './far${n}';\nconst ALL = [...FIRST${n}, ${quoted(rest)}] as const;`,
    type: `(typeof ALL)[number]`,
  }),
  keys: (n, words) => ({
    far: `export const makers${n} = { ${words.map((word) => `${word}: () => 1`)} };`,
    near: `import { makers${n} } from './far${n}';`,
    type: `keyof typeof makers${n}`,
  }),
  inherited: (n, words) => ({
    far: `export interface Base${n} { ${words.map((word) => `${word}: 1`)} }`,
    near: `import type { Base${n} } from './far${n}';\ninterface Row extends Base${n} {}`,
    type: `keyof Row`,
  }),
  augmented: (n, words) => ({
    far: `import './part${n}';\ndeclare module './part${n}' { interface More${n} { ${words.map((word) => `${word}: 1`)} } }`,
    near: `export interface More${n} {}`,
    type: `keyof More${n}`,
  }),
  options: (n, words) => ({
    far: `export const options${n} = [${words.map((word) => `{ rank: 1, value: '${word}' }`)}] as const;`,
    near: `import type * as far from './far${n}';`,
    type: `(typeof far.options${n})[number]['value']`,
  }),
  arms: (n, words) => ({
    far: words.map((word) => `export class Of_${word} { readonly kind = '${word}'; }`).join('\n'),
    near: `import type { ${words.map((word) => `Of_${word}`)} } from './far${n}';\ntype Arms = ${words.map((word) => `Of_${word}`).join(' | ')};`,
    type: `Arms['kind']`,
  }),
  enum: (n, words) => ({
    far: `enum Inner { ${words.map((word) => `${word} = '${word}'`)} }\nexport { Inner as Named${n} };`,
    near: `import type { Named${n} as Named } from './far${n}';`,
    type: '`${Named}`',
  }),
};

/** How a part takes in an earlier one. */
const USES = [
  (part) => part,
  (part) => `\`\${${part}}-old\``,
  (part) => `Exclude<${part}, 'oak0'>`,
];

const part = fc.record({
  way: fc.constantFrom(...Object.keys(WAYS)),
  size: fc.integer({ min: 2, max: 3 }),
  uses: fc.array(fc.record({ of: fc.nat(5), how: fc.constantFrom(...USES) }), { maxLength: 2 }),
});

function filesOf(parts) {
  const files = { 'index.ts': parts.map((_, n) => `export * from './part${n}';`).join('\n') };
  for (const [n, { way, size, uses }] of parts.entries()) {
    const words = ['oak', 'elm', 'fir', 'yew'].slice(0, size).map((word) => word + n);
    const { type, near = '', far } = WAYS[way](n, words);
    const earlier = n > 0 ? uses.map(({ of, how }) => ({ name: `Part${of % n}`, how })) : [];
    const names = [...new Set(earlier.map(({ name }) => name))];
    const types = [type, ...earlier.map(({ name, how }) => how(name))];
    files[`part${n}.ts`] =
      `import type { ${names} } from './index';\n${near}\nexport type Part${n} = ${types.join(' | ')};`;
    if (far) files[`far${n}.ts`] = far;
  }
  return files;
}

/** Key sets that are made of one another across files, before and after one of them gains a word or a part. */
export const compositions = fc
  .record({
    parts: fc.array(part, { minLength: 1, maxLength: 4 }),
    edited: fc.nat(3),
    use: fc.option(fc.record({ of: fc.nat(5), how: fc.constantFrom(...USES) }), { freq: 2 }),
  })
  .map(({ parts, edited, use }) => {
    const at = edited % parts.length;
    const { size, uses } = parts[at];
    const edit = use && at > 0 ? { uses: [...uses, use] } : { size: size + 1 };
    return {
      names: parts.map((_, n) => `Part${n}`),
      before: filesOf(parts),
      after: filesOf(parts.with(at, { ...parts[at], ...edit })),
    };
  });
