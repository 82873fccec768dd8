import fc from 'fast-check';

const WORDS = ['oak', 'elm', 'fir', 'yew', 'pine', 'birch', 'maple', 'larch', 'cedar'];
const capital = (word) => word[0].toUpperCase() + word.slice(1);

/** A member is `{ name, value }`. Each form declares a key set, and spells a member of it. */
const FORMS = {
  enum: {
    declare: (set, members) =>
      `export enum ${set} { ${members.map(({ name, value }) => `${name} = '${value}'`).join(', ')} }`,
    spell: (set, { name }) => `${set}.${name}`,
  },
  object: {
    declare: (set, members) =>
      `export const ${set} = { ${members.map(({ name, value }) => `${name}: '${value}'`).join(', ')} } as const; export type ${set} = (typeof ${set})[keyof typeof ${set}];`,
    spell: (set, { name }) => `${set}.${name}`,
  },
  union: {
    declare: (set, members) =>
      `export type ${set} = ${members.map(({ value }) => `'${value}'`).join(' | ')};`,
    spell: (_, { value }) => `'${value}'`,
  },
};

/** Each writes a place on one line. */
const SHAPES = [
  (name, set, all) => `export const ${name}: ${set}[] = [${all.join(', ')}];`,
  (name, set, all) => `export const ${name} = new Set<${set}>([${all.join(', ')}]);`,
  (name, set, all) =>
    `export const ${name}: Partial<Record<${set}, number>> = { ${all.map((it) => `[${it}]: 1`).join(', ')} };`,
  (name, set, all) =>
    `export const ${name}: { value: ${set} }[] = [${all.map((it) => `{ value: ${it} }`).join(', ')}];`,
  (name, set, all) =>
    `export const ${name} = (it: ${set}) => ${all.map((each) => `it === ${each}`).join(' || ')};`,
  (name, set, all) =>
    `export function ${name}(it: ${set}) { switch (it) { ${all.map((each) => `case ${each}: return 1;`).join(' ')} default: throw it; } }`,
];

const form = fc.constantFrom(...Object.keys(FORMS));
const index = fc.nat(WORDS.length);
const seldom = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, arbitrary);

const place = fc.record({
  shape: fc.constantFrom(...SHAPES),
  leftOut: seldom(index),
  mended: fc.subarray([0, 1]),
  isMoved: fc.boolean(),
});

/** A repository before and after an edit, and the places that the edit leaves short. */
export const histories = fc
  .record({
    size: fc.integer({ min: 4, max: 6 }),
    addedAt: fc.array(index, { maxLength: 2 }),
    removed: seldom(index),
    renamed: seldom(index),
    oldForm: form,
    newForm: seldom(form),
    newName: fc.constantFrom('Tree', 'Timber'),
    home: fc.constantFrom('model', 'extracted'),
    places: fc.array(place, { minLength: 1, maxLength: 4 }),
  })
  .map(({ size, addedAt, removed, renamed, oldForm, newForm = oldForm, newName, home, places }) => {
    const memberOf = (value) => ({ name: capital(value), value });
    const old = WORDS.slice(0, size).map(memberOf);
    const added = addedAt.map((_, at) => memberOf(WORDS[size + at]));
    const at = (position) => (position === undefined ? undefined : old[position % size]);
    const surviving = (members) =>
      members
        .filter((it) => it !== at(removed))
        .map((it) => (it === at(renamed) ? { ...it, name: `${it.name}Wood` } : it));
    const current = surviving(old);
    for (const [order, member] of added.entries()) current.splice(addedAt[order], 0, member);

    const linesOf = (set, file) => [`import { ${set} } from './${file}';`];
    const oldLines = linesOf('Tree', 'model');
    const newLines = { 'app.ts': linesOf(newName, home), 'moved.ts': linesOf(newName, home) };
    const expected = [];
    for (const [order, { shape, leftOut, mended, isMoved }] of places.entries()) {
      const held = old.filter((it) => it !== at(leftOut));
      const gained = added.filter((_, position) => mended.includes(position));
      const file = isMoved ? 'moved.ts' : 'app.ts';
      oldLines.push(
        shape(
          `place${order}`,
          'Tree',
          held.map((it) => FORMS[oldForm].spell('Tree', it)),
        ),
      );
      const line = newLines[file].push(
        shape(
          `place${order}`,
          newName,
          [...surviving(held), ...gained].map((it) => FORMS[newForm].spell(newName, it)),
        ),
      );
      const lacked = added.filter((it) => !gained.includes(it)).map(({ value }) => value);
      if (held.length === size && lacked.length > 0)
        expected.push({ at: `${file}:${line}`, lacked });
    }
    return {
      before: { 'model.ts': FORMS[oldForm].declare('Tree', old), 'app.ts': oldLines.join('\n') },
      after: {
        'model.ts': 'export {};',
        [`${home}.ts`]: FORMS[newForm].declare(newName, current),
        ...Object.fromEntries(
          Object.entries(newLines).map(([file, lines]) => [file, lines.join('\n')]),
        ),
      },
      expected,
    };
  });
