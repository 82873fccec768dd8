import fc from 'fast-check';
import { PLACES } from './places';
import { listText, restyle, styles } from './styles';

const NAMES = ['Ash', 'Birch', 'CoastRedwood', 'Douglas', 'Elm', 'FieldMaple', 'Ginkgo'];

const lower = (name) => `'${name.toLowerCase()}'`;
const member = (name) => `Tree.${name}`;
const each = (names, write) => names.map(write).join(', ');

/** Each way to declare the key set `Tree`, and to write one of its keys. */
const KEY_SETS = [
  { declare: (names) => `enum Tree { ${each(names, (n) => `${n} = ${lower(n)}`)} }`, key: member },
  { declare: (names) => `enum Tree { ${names.join(', ')} }`, key: member },
  {
    declare: (names) => `const enum Tree { ${each(names, (n, at) => `${n} = ${at * 2 - 3}`)} }`,
    key: member,
  },
  {
    declare: (names) =>
      `const Tree = { ${each(names, (n) => `${n}: ${lower(n)}`)} } as const;\n` +
      'type Tree = (typeof Tree)[keyof typeof Tree];',
    key: member,
  },
  { declare: (names) => `type Tree = ${names.map(lower).join(' | ')};`, key: lower },
  {
    declare: (names) =>
      `const trees = [${each(names, lower)}] as const;\ntype Tree = (typeof trees)[number];`,
    key: lower,
  },
  {
    declare: (names) =>
      `interface Wood { ${each(names, (n) => `${n}: 1`)} }\ntype Tree = keyof Wood;`,
    key: (name) => `'${name}'`,
  },
  {
    declare: (names) => `type Tree = \`\${${names.map(lower).join(' | ')}}-leaf\`;`,
    key: (name) => `'${name.toLowerCase()}-leaf'`,
  },
];

const VALUES = [
  ['number', '1'],
  ['string', "'x'"],
  ['boolean | undefined', 'true'],
  ['readonly string[]', "['x']"],
  ["'bare' | 'leafy'", "'leafy'"],
  ['{ age: number; tags?: string[]; at: [number, string] }', "{ age: 1, at: [1, 'x'] }"],
  ['(age: number) => string', 'String'],
  ['Date', 'new Date()'],
  ['Map<string, number>', 'new Map()'],
];

const RECORD_TYPES = [
  (value) => `Record<Tree, ${value}>`,
  (value) => `Readonly<Record<Tree, ${value}>>`,
  (value) => `{ [K in Tree]: ${value} }`,
  (value) => `Partial<Record<Tree, ${value}>>`,
  (value) => `Required<{ [K in Tree]?: ${value} }>`,
];

const parts = {
  keySet: fc.constantFrom(...KEY_SETS),
  value: fc.constantFrom(...VALUES),
  style: styles,
  members: fc
    .subarray(NAMES, { minLength: 2 })
    .chain((names) => fc.tuple(fc.constant(names), fc.shuffledSubarray(names))),
};

function sampleOf({ keySet, members: [names, held], style }, body) {
  const code = restyle(`${keySet.declare(names)}\nexport const title = 'trees';\n${body}\n`, style);
  const project = { files: { 'main.ts': code } };
  return { project, style, lacking: names.length - held.length, isEmpty: held.length === 0 };
}

function objectText({ keySet, members: [, held], value, style }, spreads = 0) {
  const entries = held.map((name) => `[${keySet.key(name)}]: ${value[1]}`);
  const spread = `...({ ${entries.slice(0, spreads).join(', ')} } as const)`;
  return listText('{}', [...(spreads ? [spread] : []), ...entries.slice(spreads)], style);
}

export const annotatedRecords = fc
  .record({
    ...parts,
    type: fc.constantFrom(...RECORD_TYPES),
    place: fc.constantFrom(...PLACES),
    spreads: fc.nat(2),
  })
  .map((it) => sampleOf(it, it.place(it.type(it.value[0]), objectText(it, it.spreads))));

const COLLECTIONS = [
  { around: (list) => `: Tree[] = ${list}`, item: (key) => key },
  { around: (list) => ` = new Set<Tree>(${list})`, item: (key) => key },
  {
    around: (list, type) => `: ReadonlyMap<Tree, ${type}> = new Map<Tree, ${type}>(${list})`,
    item: (key, value) => `[${key}, ${value}]`,
  },
  {
    around: (list, type) => `: { value: Tree; data: ${type} }[] = ${list}`,
    item: (key, value) => `{ value: ${key}, data: ${value} }`,
  },
];

export const taggedCollections = fc
  .record({ ...parts, collection: fc.constantFrom(...COLLECTIONS) })
  .map((it) => {
    const { keySet, members, value, collection, style } = it;
    const items = members[1].map((name) => collection.item(keySet.key(name), value[1]));
    const rest = collection.around(listText('[]', items, style), value[0]);
    return sampleOf(it, `// @exhaustive\nexport const grove${rest};`);
  });

/** Tables whose intent only their use shows. */
export const untypedRecords = fc
  .record({
    ...parts,
    annotation: fc.constantFrom('', ': Record<string, unknown>'),
    use: fc.constantFrom(
      '',
      'export const ageOf = (tree: Tree) => ages[tree as keyof typeof ages];',
    ),
  })
  .map((it) => sampleOf(it, `const ages${it.annotation} = ${objectText(it)};\n${it.use}`));
