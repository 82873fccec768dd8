import path from 'node:path';
import fs from 'node:fs';
import v8 from 'node:v8';
import vm from 'node:vm';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { TrialCompile } from '../../src/edits/trial-compile';
import plugin from '../../src/index';
import { Editor } from '../helpers/editor';
import { commit, repositoryOf, save } from '../helpers/repository';
import { forAll } from './generators/check';
import { choiceCountsOf, DISTANT_EDITS, withChoices } from './generators/choices';

it.each(Object.entries(DISTANT_EDITS))(
  'reports after any edits what a new process would: %s',
  (title, template) => {
    const counts = choiceCountsOf(template);
    const names = Object.keys(template);
    const root = repositoryOf(withChoices(template));
    const { rules } = plugin.configs[title.includes('member') ? 'strict' : 'recommended'];
    const results = new Set();
    const check = (edits) => {
      const editor = new Editor(root, rules);
      const picks = [];
      editor.lint(withChoices(template), names[0]);
      for (const [at, pick, name = names[0]] of edits) {
        picks[at] = pick % counts[at];
        const files = withChoices(template, picks);
        const messages = editor.lint(files, name);
        expect(messages, JSON.stringify(files, null, 2)).toEqual(
          new Editor(root, rules).lint(files, name),
        );
        results.add(messages.map(({ message }) => message).join());
      }
    };
    // Each edit is made by itself and undone, and then they are mixed.
    check(
      counts.flatMap((count, at) =>
        Array.from({ length: count }, (__, pick) => [at, (pick + 1) % count]),
      ),
    );
    const edit = fc.tuple(
      fc.nat(counts.length - 1),
      fc.nat(8),
      fc.constantFrom(names[0], ...names),
    );
    forAll(fc.array(edit, { minLength: 10 }), 2, check);
    expect(results.size).toBeGreaterThan(1);
  },
);

const ROLE = (more) => `export enum Role { Admin, Editor, Reader${more} }\n`;
const MENU = `import { Role } from './role';\nexport const isIn = (role: Role) => role === Role.Admin || role === Role.Editor || role === Role.Reader;\n`;
const page = (line) => `import { query } from './api';
export function page(text: string) {
  const options = { mode: 'fast' };
  const { rows, kind } = query({ text }, options);
  ${line}
  return rows[kind] + { a: 1, b: 2 }[kind];
}`;
const API = (body) => `type Input<T> = { [K in keyof T]: T[K] };
export function query<T>(input: Input<{ text: T }>, options: Input<{ mode: T }>): { rows: Input<Record<string, T>>; kind: 'a' | 'b' } { ${body} }`;

/** The files in which one more lint asks for a type. */
function filesAskedAbout(editor, files, name) {
  // This makes the program, and so the checker, but lints a file that asks nothing.
  editor.lint(files, 'empty.ts');
  const spy = vi.spyOn(editor.program.getTypeChecker(), 'getTypeAtLocation');
  editor.lint(files, name);
  return spy.mock.calls.map(([node]) => path.basename(node.getSourceFile().fileName));
}

it('asks the checker nothing again after an edit that no type depends on', () => {
  const filesWith = (line, body = 'throw 1;') => ({
    'page.ts': page(line),
    'api.ts': API(body),
    'empty.ts': '',
  });
  const editor = new Editor(repositoryOf(filesWith('')));
  expect(filesAskedAbout(editor, filesWith(''), 'page.ts')).toContain('page.ts');
  for (const line of ['// A comment', 'const run = () => text.trim();', 'const other = 1;'])
    expect(filesAskedAbout(editor, filesWith(line), 'page.ts'), line).toEqual([]);
  expect(filesAskedAbout(editor, filesWith('const other = 1;', 'throw 2;'), 'page.ts')).toEqual([]);
});

it('looks at no other file again while a member is typed that none of them spells', () => {
  const editor = new Editor(repositoryOf({ 'role.ts': ROLE(''), 'menu.ts': MENU }));
  const filesWith = (name) => ({ 'role.ts': ROLE(`, ${name}`), 'menu.ts': MENU, 'empty.ts': '' });
  expect(filesAskedAbout(editor, filesWith('Gue'), 'role.ts')).toContain('menu.ts');
  expect(filesAskedAbout(editor, filesWith('Gues'), 'role.ts')).not.toContain('menu.ts');
  expect(editor.lint(filesWith('Gues'), 'role.ts')).toMatchObject([
    { message: 'Role.Gues is new, and is missing from menu.ts:2.' },
  ]);
});

it('tries the value for a member once while its name is typed, unless code spells that', () => {
  const filesWith = (name, labels) => ({
    'tide.ts': `export enum Tide { Low = 'Low', High = 'High'${name && `, ${name}`} }`,
    'use.ts': `import { Tide } from './tide';
export const read = (tide: Tide) => ({ Low: 1, High: 2, ${labels} })[\`\${tide}\` as const];`,
  });
  const root = repositoryOf(filesWith('', 'Slack: 3'));
  const rules = { 'enum-exhaustive/no-mismatched-enum-value': 'error' };
  const editor = new Editor(root, rules);
  const check = vi.spyOn(TrialCompile.prototype, 'check');
  const steps = [
    ['Sla', 'Slack: 3'],
    ['Slac', 'Slack: 3'],
    ['Slack', 'Slack: 3'],
    ['Slacke', 'Slack: 3'],
    ['Slacke', 'Slack: 4'],
  ];
  const outcomes = steps.map(([name, labels]) => {
    const files = filesWith(name, labels);
    check.mockClear();
    const messages = editor.lint(files, 'tide.ts');
    const isTried = check.mock.calls.length > 0;
    expect(messages).toEqual(new Editor(root, rules).lint(files, 'tide.ts'));
    return `${isTried ? 'tried' : 'kept'} ${messages[0].fix ? 'autofix' : 'suggestion'}`;
  });
  check.mockRestore();
  expect(outcomes).toEqual([
    'tried suggestion',
    'kept suggestion',
    'tried autofix',
    'kept suggestion',
    'tried suggestion',
  ]);
});

it('sees a place that has moved to a new file, and a new attribute', () => {
  const root = repositoryOf({ 'role.ts': ROLE(''), 'menu.ts': MENU });
  const editor = new Editor(root);
  const lint = (files, name) => (save(root, files), editor.lint(files, name)).length;
  expect(lint({ 'role.ts': ROLE(', Guest'), 'menu.ts': MENU }, 'menu.ts')).toBe(1);
  const moved = { 'role.ts': ROLE(', Guest'), 'menu.ts': '', 'moved.ts': MENU };
  expect(lint(moved, 'moved.ts')).toBe(1);
  save(root, { '.gitattributes': 'moved.ts linguist-generated' });
  expect(editor.lint(moved, 'moved.ts')).toEqual([]);
  save(root, { '.gitattributes': '' });
  expect(editor.lint(moved, 'moved.ts')).toHaveLength(1);
  commit(root);
  expect(editor.lint(moved, 'moved.ts')).toEqual([]);
});

it('sees a place in a renamed file, though the program keeps the old one', () => {
  const root = repositoryOf({ 'role.ts': ROLE(''), 'menu.ts': MENU });
  const editor = new Editor(root);
  const files = { 'role.ts': ROLE(', Guest'), 'menu.ts': MENU };
  save(root, files);
  expect(editor.lint(files, 'role.ts')[0].message).toContain('from menu.ts:2.');
  fs.renameSync(`${root}/menu.ts`, `${root}/renamed.ts`);
  const renamed = { ...files, 'renamed.ts': MENU };
  expect(editor.lint(renamed, 'renamed.ts')).toHaveLength(1);
  expect(editor.lint(renamed, 'role.ts')[0].message).toContain('from renamed.ts:2.');
});

it('forgets a place in a deleted file that git never held', () => {
  const root = repositoryOf({ 'role.ts': ROLE('') });
  const files = {
    'role.ts': ROLE(', Guest'),
    'rank.ts': `import { Role } from './role';\nexport const rank: Record<Role, number> = { [Role.Admin]: 1 };`,
  };
  save(root, files);
  const editor = new Editor(root);
  expect(editor.lint(files, 'role.ts')[0].message).toContain('from rank.ts:2.');
  fs.rmSync(`${root}/rank.ts`);
  expect(editor.lint(files, 'role.ts')).toEqual([]);
});

it('forgets a use in a deleted file, though the program keeps that', () => {
  const files = {
    'request.ts': `export const request = { method: 'GET' };`,
    'call.ts': `import { request } from './request'; export const sent: { method: 'GET' } = request;`,
  };
  const root = repositoryOf(files);
  const editor = new Editor(root);
  expect(editor.lint(files, 'request.ts')).toHaveLength(1);
  fs.rmSync(`${root}/call.ts`);
  expect(editor.lint(files, 'request.ts')).toEqual([]);
});

it('lets go of the checkers and files of a hundred edits', async () => {
  const files = (at) => ({
    'role.ts': ROLE(`, Guest${at}`) + page(`const other${at} = 1;`),
    'menu.ts': MENU,
    'api.ts': API('throw 1;'),
  });
  const editor = new Editor(repositoryOf({ ...files(0), 'role.ts': ROLE('') }));
  const made = Array.from({ length: 100 }, (_, at) => {
    expect(editor.lint(files(at), 'role.ts')).not.toEqual([]);
    const { program } = editor;
    const file = program.getSourceFiles().find(({ fileName }) => fileName.endsWith('role.ts'));
    return [new WeakRef(program.getTypeChecker()), new WeakRef(file)];
  });
  // A weak reference holds its target until the end of the task.
  await new Promise((done) => setTimeout(done));
  v8.setFlagsFromString('--expose-gc');
  vm.runInNewContext('gc')();
  expect(made.filter((each) => each.some((it) => it.deref())).length).toBeLessThan(5);
});
