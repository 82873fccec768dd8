import { describe, expect, it } from 'vitest';
import { projectOf } from '../../src/compiler/project';
import { symbolInScope } from '../../src/compiler/symbols';
import { keySetOfOwner } from '../../src/keys/key-set';
import { membersFromWrites, readPlace, readTable } from '../../src/places/read';
import { placesIn } from '../../src/places/shapes/places-in';
import { mainOf, programOf } from '../helpers/compiler';
import { lint } from '../helpers/lint';
import { projectInRepository } from '../helpers/repository';

const PRELUDE = `enum Role { Admin = 'admin', Editor = 'editor', Guest = 'guest' }
enum Panel { Admin = 'left', Editor = 'right' }
declare const role: Role, unknown: Role[];
`;

/** The first place on the last line of `code`. */
function placeIn(code) {
  const files = { 'main.ts': PRELUDE + code };
  const project = projectOf(programOf({ files }));
  const file = project.program.getSourceFile(mainOf({ files }).filename);
  const place = placesIn(file).find(({ node }) => node.getStart() > file.text.lastIndexOf('\n'));
  const keySet = keySetOfOwner(project, symbolInScope(project, 'Role', file, 'value'));
  return { project, place, keySet };
}

describe('readTable', () => {
  const read = (code) => {
    const { project, place } = placeIn(code);
    const { held, possible, isOpen } = readTable(project, place);
    return { held: [...held].sort(), possible: [...possible.keys()], isOpen };
  };

  it.each([
    `const table = { [Role.Admin]: 1, editor: 2 };`,
    `const rest = { editor: 2 };\nconst table = { admin: 1, ...rest };`,
    `const table = new Map([[Role.Admin, 1], [Role.Editor, 2]]);`,
    `const ADMIN = Role.Admin;\nconst table = [{ id: ADMIN }, { id: Role.Editor }];`,
    `const table = [Role.Admin, Role.Editor, role ? Role.Guest : Role.Admin];`,
  ])('finds two keys in %s', (code) =>
    expect(read(code)).toEqual({ held: ['admin', 'editor'], possible: [], isOpen: false }),
  );

  it('keeps apart what a spread only may bring', () => {
    expect(read(`const table = { admin: 1, ...(Date.now() ? { guest: 2 } : {}) };`)).toEqual({
      held: ['admin'],
      possible: ['guest'],
      isOpen: false,
    });
  });

  it.each([
    `const table = [Role.Admin, ...unknown];`,
    `const table = { admin: 1, [String(1)]: 2 };`,
  ])('leaves %s open', (code) => expect(read(code).isOpen).toBe(true));
});

describe('readPlace', () => {
  const heldBy = (code) => {
    const { project, place, keySet } = placeIn(code);
    const contents = readPlace(project, place, keySet);
    return contents && [...contents.held].sort();
  };

  it.each([
    `switch (role) { case Role.Admin: case Role.Editor: }`,
    `type Staff = 'ADMIN' | 'Editor';`,
    `const byLetter = { guest: Role.Admin, other: Role.Editor };`,
    `interface Base { editor: 1 }\ninterface Counts extends Base { admin: 1 }`,
    `interface Base { Editor: 1 }\ninterface Counts extends Base { Admin: 1 }`,
    `const rest = [Role.Editor];\nconst all = [Role.Admin, ...rest];`,
    `declare const a: { is: Role.Admin }, e: { is: Role.Editor };\nconst all = [a, e];`,
  ])('finds two members in %s', (code) => expect(heldBy(code)).toEqual(['admin', 'editor']));

  it('finds none in the namesakes of another enum', () => {
    expect(heldBy(`const all = [Panel.Admin, Panel.Editor];`)).toBeUndefined();
  });
});

it.each([
  ['all.push(Role.Guest)', ['guest']],
  ['all.push(role)', []],
])('membersFromWrites after %s', (write, expected) => {
  const { project, place, keySet } = placeIn(
    `const all: Role[] = [Role.Admin, Role.Editor]; ${write};`,
  );
  expect(membersFromWrites(project, readPlace(project, place, keySet), keySet)).toEqual(expected);
});

describe('a client that has not been generated again', () => {
  const reportsOn = (code) =>
    lint(
      projectInRepository(
        {
          'main.ts': `import { Tide } from './tide.gen';\n${code}`,
          'tide.gen.ts': 'export enum Tide { LOW = 0, MID = 1, HIGH = 2 }',
        },
        { 'tide.proto': 'enum Tide { LOW = 0; ⟪EBB = 1; ⟫MID = ⟪1→2⟫; HIGH = ⟪2→3⟫; }' },
      ),
    );

  it('is read as if it had, though another member has the new number there', () => {
    const [report] = reportsOn('export const all: Tide[] = [Tide.LOW, Tide.MID, Tide.HIGH];');
    expect(report.message).toBe(
      '`all` held every member of Tide, but lacks the new Tide.EBB. Generate Tide again first.',
    );
    expect(report.suggestions.map(({ messageId }) => messageId)).toEqual(['tagPartial']);
  });

  it('leaves no room in a type that is only a part of it', () => {
    const type = 'Exclude<Tide, Tide.LOW>[]';
    expect(reportsOn(`export const some: ${type} = [Tide.MID, Tide.HIGH];`)).toEqual([]);
  });
});

it('counts a spread, so that a suggested tag excepts only what is lacking', () => {
  const [, report] = lint(
    projectInRepository({
      'main.ts': `enum Tide { Low, Mid, High⟪, Ebb⟫ }
const first = [Tide.Low];
export const all = [...first, Tide.Mid, Tide.High];`,
    }),
  );
  const { fix } = report.suggestions.find(({ messageId }) => messageId === 'tagExcept');
  expect(fix.text).toBe('// @exhaustive except Ebb\n');
});
