import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { CHECKOUT } from './helpers/manual';
import { git, projectInRepository, save, temporaryFolder } from './helpers/repository';

const ROLE = `export enum Role {
  Owner = 'owner',
  Admin = 'admin',
  Editor = 'editor',
  Viewer = 'viewer',⟪
  Guest = 'guest',⟫
}
`;
const IMPORT = `import { Role } from './role';\n`;
const MENU = `${IMPORT}export const menu = [Role.Owner, Role.Admin, Role.Editor, Role.Viewer];\n`;
const STAFF = `${IMPORT}export const staff = [Role.Owner, Role.Admin, Role.Editor];\n`;

const withGuest = (files) => projectInRepository({}, { 'role.ts': ROLE, ...files }).root;

function command(cwd, args = [], variables = {}) {
  const env = { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, ...variables };
  const script = path.join(CHECKOUT, 'dist/command.cjs');
  return spawnSync(process.execPath, [script, ...args], { cwd, env, encoding: 'utf8' });
}

function listed(cwd, ...args) {
  const { members } = JSON.parse(command(cwd, ['--format', 'json', ...args]).stdout);
  const linesOf = (tier) =>
    members.flatMap((member) => member[tier].map(({ file, line }) => `${file}:${line}`));
  return { forgotten: linesOf('forgotten'), review: linesOf('review') };
}

describe('the checklist', () => {
  it('fails on a forgotten place, and lists a subset for review', () => {
    expect(command(withGuest({ 'menu.ts': MENU, 'staff.ts': STAFF }))).toMatchObject({
      status: 1,
      stderr: '',
      stdout: `Role.Guest is new since main  role.ts:6:3

  Forgotten
    menu.ts:2:14   \`menu\` held every member
  To review
    staff.ts:2:14  \`staff\` holds 3 of the 4 old members

1 place forgot a new member, and 1 may need it.
`,
    });
  });

  it('passes with places to review alone, and puts the likeliest first', () => {
    const root = withGuest({
      'a.ts': `${IMPORT}export const readers = [Role.Editor, Role.Viewer];`,
      'b.ts': STAFF,
    });
    expect(command(root).status).toBe(0);
    expect(listed(root).review).toEqual(['b.ts:2', 'a.ts:2']);
  });

  it('lists a quarter of the members, and what a copy of them types, for review only', () => {
    const letters = [...'abcdefghijkl'].map((letter) => `'${letter}'`);
    const root = withGuest({
      'letter.ts': `export const LETTERS = [${letters}⟪, 'm'⟫] as const;
export type Letter = (typeof LETTERS)[number];
export const three: Letter[] = ['a', 'b', 'c'];
export const two: Letter[] = ['a', 'b'];`,
      'sign.ts': `type Sign = ${letters.join(' | ')} | '1' | '2' | '3' | '4' | '5';
export const signs: Sign[] = [${letters}];`,
    });
    expect(listed(root).forgotten).toEqual([]);
    expect(listed(root).review).toEqual(['sign.ts:2', 'letter.ts:3']);
  });

  it('takes the fuller of two readings of the same entries, as the rule does', () => {
    const root = withGuest({
      'select.tsx': `${IMPORT}export const select = (
<Select>
  <Trigger>{[Role.Owner, Role.Admin].includes(role)}</Trigger>
  <Item value={Role.Owner} />
  <Item value={Role.Admin} />
  <Item value={Role.Editor} />
  <Item value={Role.Viewer} />
</Select>);`,
    });
    expect(listed(root).forgotten).toHaveLength(1);
  });

  it('drops a place that is tagged, disabled or mended', () => {
    const root = withGuest({
      'tagged.ts': MENU.replace('export', '// @partial\nexport'),
      'disabled.ts': MENU.replace(
        'export',
        '// eslint-disable-next-line enum-exhaustive/no-forgotten-member\nexport',
      ),
      'mended.ts': STAFF.replace(']', '⟪, Role.Guest⟫]'),
      'menu.ts': MENU,
    });
    expect(listed(root)).toEqual({ forgotten: ['menu.ts:2'], review: [] });
  });

  it('has a Record in which the members are the lesser part of the keys', () => {
    const root = withGuest({
      'sizes.ts': `${IMPORT}type Key = Role | 'a' | 'b' | 'c' | 'd' | 'e';
export const sizes: Record<Key, number> = { a: 1, b: 1, c: 1, d: 1, e: 1, owner: 1, admin: 1, editor: 1, viewer: 1 };`,
    });
    expect(command(root).stdout).toContain('`sizes` is typed to hold every member');
  });

  it('names the baseline when nothing is new', () => {
    const { root } = projectInRepository({ 'role.ts': ROLE, 'menu.ts': MENU });
    expect(command(root)).toMatchObject({ status: 0, stdout: expect.stringMatching(/since main/) });
  });

  it('gives paths from the working directory, for the whole repository', () => {
    const root = withGuest({ 'menu.ts': MENU, 'docs/index.md': '' });
    expect(listed(path.join(root, 'docs')).forgotten).toEqual(['../menu.ts:2']);
  });

  it('judges only what is staged with --staged', () => {
    const root = withGuest({ 'menu.ts': MENU.replace(']', '⟪, Role.Guest⟫]') });
    expect(listed(root).forgotten).toEqual([]);
    git(root, 'add', 'role.ts');
    expect(listed(root, '--staged').forgotten).toEqual(['menu.ts:2']);
  });

  it.each([
    ['is half typed', '{ "compilerOptions": '],
    ['extends what is not installed', '{ "extends": "@acme/tsconfig/base.json" }'],
  ])('goes on where a tsconfig.json %s', (_, config) => {
    const root = withGuest({ 'tsconfig.json': config, 'menu.ts': MENU });
    const { status, stderr } = command(root);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^enum-exhaustive: warning: tsconfig.json is read only in part/);
  });
});

describe('copies', () => {
  const headingsOf = (root) => command(root).stdout.match(/^\S.* is new/gm);
  const unionOf = (members) => `export type Role = ${members};\n`;
  const OLD = `'OWNER' | 'ADMIN' | 'EDITOR' | 'VIEWER'`;
  const LIST = `import type { Role } from './api';\nexport const all: Role[] = [${OLD.replaceAll(' |', ',')}];`;

  it('make one change, named after the schema, though nothing says that they are generated', () => {
    const root = withGuest({
      'db/schema.prisma':
        'enum Rank { RANK_OWNER RANK_ADMIN RANK_EDITOR RANK_VIEWER⟪ RANK_GUEST⟫ }',
      'a/api.ts': unionOf(`${OLD}⟪ | 'GUEST'⟫`),
      'b/api.ts': unionOf(`${OLD}⟪ | 'GUEST'⟫`),
      'b/list.ts': LIST,
      'menu.ts': MENU,
    });
    expect(headingsOf(root)).toEqual(['Rank.RANK_GUEST is new']);
    expect(listed(root)).toEqual({ forgotten: ['b/list.ts:2', 'menu.ts:2'], review: [] });
  });

  it('make one change with a larger key set that is made from one of them', () => {
    const root = withGuest({
      'a/api.ts': `${unionOf(`${OLD}⟪ | 'GUEST'⟫`)}export type Caller = Role | 'BOT';`,
    });
    expect(headingsOf(root)).toEqual(['Role.Guest is new']);
  });

  it('leave the places of a stale one for review, until it is tagged', () => {
    const stale = `/* eslint-disable */\n${ROLE.replace(/⟪[^]*⟫/, '')}`;
    const filesWith = (copy) => ({ 'web/role.ts': copy, 'web/menu.ts': MENU });
    expect(listed(withGuest(filesWith(stale)))).toEqual({
      forgotten: [],
      review: ['web/menu.ts:2'],
    });
    const tagged = stale.replace('/* eslint-disable */', '// @partial');
    expect(listed(withGuest(filesWith(tagged)))).toEqual({ forgotten: [], review: [] });
  });
});

describe('other text', () => {
  const ALL = ['owner', 'admin', 'editor', 'viewer'];
  const sql = `check (role in (${ALL.map((name) => `'${name}'`).join(', ')}))\n`;

  it('is listed where it spells all of the old members', () => {
    const { forgotten, review } = listed(
      withGuest({
        'schema.sql': `-- Roles\n${sql}`,
        'en.json': JSON.stringify(Object.fromEntries(ALL.map((name) => [name, ''])), null, 1),
        'Menu.vue': `<template>\n${ALL.map((name) => `<b v-if="is('${name}')" />\n`).join('')}</template>`,
        'pattern.ts': `export const ROLE = /^(${ALL.join('|')})$/;`,
        'some.md': 'An owner or an admin invites an editor.',
        'mended.yaml': `roles: [${ALL.join(', ')}⟪, guest⟫]`,
        'apart.md': ALL.join('\n'.repeat(20)),
        'yarn.lock': sql,
        'generated.sql': `-- @generated\n${sql}`,
        'data.bin': `\0${sql}`,
      }),
    );
    expect(forgotten).toEqual([]);
    expect(review.toSorted()).toEqual(['Menu.vue:2', 'en.json:2', 'pattern.ts:1', 'schema.sql:2']);
  });

  it('is not searched for the keys of an object that an unknown library takes', () => {
    const { root } = projectInRepository(
      {},
      {
        'texts.ts': `import { define } from 'not-installed';
const texts = define({ owner: 'O', admin: 'A', editor: 'E', viewer: 'V'⟪, guest: 'G'⟫ });
export const all = [texts.owner, texts.admin, texts.editor, texts.viewer];`,
        'schema.sql': sql,
      },
    );
    expect(listed(root)).toEqual({ forgotten: [], review: [] });
  });

  it('has only the last migration, until a later one brings the member', () => {
    const root = withGuest({ 'migrations/1.sql': sql, 'migrations/2.sql': sql });
    expect(listed(root).review).toEqual(['migrations/2.sql:1']);
    save(root, { 'migrations/3.sql': `alter type role add value 'guest';` });
    expect(listed(root).review).toEqual([]);
  });
});

describe('an ESLint config', () => {
  const withConfig = (entries, files) =>
    withGuest({
      'eslint.config.cjs': `const plugin = require(${JSON.stringify(path.join(CHECKOUT, 'dist/index.cjs'))});
module.exports = [plugin.configs.recommended, ${JSON.stringify(entries).slice(1, -1)}];`,
      ...files,
    });

  it('gives its ignores and options', () => {
    const rules = { 'enum-exhaustive/no-forgotten-member': ['error', { check: 'all' }] };
    const root = withConfig([{ ignores: ['menu.ts'] }, { files: ['**/*.ts'], rules }], {
      'menu.ts': MENU,
      'staff.ts': STAFF,
    });
    expect(listed(root)).toEqual({ forgotten: ['staff.ts:2'], review: [] });
  });

  it('gives its baseline, which the flag overrides', () => {
    const root = withConfig([{ settings: { 'enum-exhaustive': { baseline: 'release' } } }], {
      'menu.ts': MENU,
    });
    expect(command(root)).toMatchObject({ status: 2, stderr: expect.stringContaining('release') });
    expect(listed(root, '--baseline', 'main').forgotten).toEqual(['menu.ts:2']);
  });

  it('is warned of if it fails to load', () => {
    const root = withGuest({ 'eslint.config.cjs': `require('not-installed');`, 'menu.ts': MENU });
    expect(command(root)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("can't be loaded"),
    });
  });
});

describe('the formats', () => {
  const hostile = () =>
    projectInRepository(
      {},
      {
        'kind.ts': `export type Kind = 'one' | 'two' | 'three'⟪ | '<b>|\`@all\\n::error::\\u001b[31m%0A'⟫;`,
        'a,b.ts': `import type { Kind } from './kind';\nexport const kinds: Kind[] = ['one', 'two', 'three'];`,
      },
    ).root;

  it('has the documented JSON', () => {
    expect(JSON.parse(command(withGuest({ 'menu.ts': MENU }), ['--format=json']).stdout)).toEqual({
      baseline: 'main',
      members: [
        {
          keySet: 'Role',
          member: 'Guest',
          file: 'role.ts',
          line: 6,
          column: 3,
          forgotten: [
            { file: 'menu.ts', line: 2, column: 14, message: '`menu` held every member' },
          ],
          review: [],
        },
      ],
    });
  });

  it('keeps a name from making an annotation', () => {
    const lines = command(hostile(), ['--format=github']).stdout.split('\n');
    expect(lines.filter((line) => line.startsWith('::'))).toEqual([
      expect.stringMatching(/^::error file=a%2Cb.ts,line=2,col=14,title=[^:]*%250A[^:]*::/),
    ]);
  });

  it('keeps a name from making markup or a mention', () => {
    const { stdout } = command(hostile(), ['--format=markdown']);
    expect(stdout).toContain('`a,b.ts:2:14`');
    expect(stdout).not.toMatch(/<b>|@all|[^\\]\|/);
  });

  it('has colour only if asked, and never from a name', () => {
    const root = hostile();
    const hasColour = (variables) => command(root, [], variables).stdout.includes('\u001b');
    expect([{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(hasColour)).toEqual([
      false,
      true,
      false,
    ]);
  });
});

describe('the grid', () => {
  it('shows what each place holds, with no baseline', () => {
    const { root } = projectInRepository({ 'role.ts': ROLE, 'menu.ts': MENU, 'staff.ts': STAFF });
    const { status, stdout } = command(root, ['Role']);
    expect(status).toBe(0);
    expect(stdout).toMatch(/● ● ● ● +menu.ts:2:14 {2}`menu`\n +● ● ● · +staff.ts:2:14/);
  });

  it('has the members of every part of a key set', () => {
    const root = withGuest({
      'stage.ts': `export interface More {}\nexport type Stage = 'sown' | keyof More;`,
      'orchard.ts': `export {};\ndeclare module './stage' { interface More { ripe: 1; picked: 1 } }`,
    });
    const { stdout } = command(root, ['Stage', '--format', 'json']);
    expect(stdout.match(/sown|ripe|picked/g)).toEqual(['sown', 'ripe', 'picked']);
  });

  it('fits 40 members in 80 columns', () => {
    const names = Array.from({ length: 40 }, (_, at) => `NotificationNumber${at}`);
    const { root } = projectInRepository({
      'notice.ts': `export enum Notice { ${names.join(', ')} }
export const noticesThatAreSentByMailAndByPost = [${names.slice(1).map((name) => `Notice.${name}`)}];`,
    });
    const lines = command(root, ['Notice']).stdout.split('\n');
    expect(lines).toContainEqual(expect.stringContaining(`·${'●'.repeat(39)}`));
    expect(lines).toContainEqual(expect.stringContaining(names[39]));
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(80);
  });
});

describe('no silent pass', () => {
  const forgottenIn = (root, variables) =>
    command(root, [], variables).stdout.match(/(?<=Forgotten\n +)\S+/)?.[0];

  it('finds members in Cyrillic with no locale', () => {
    const files = {
      'tide.ts': `export type Tide = 'Отлив' | 'Прилив' | 'Штиль'⟪ | 'Шторм'⟫;`,
      'menu.ts': `export const menu = ['Отлив', 'Прилив', 'Штиль'];`,
    };
    expect(forgottenIn(projectInRepository({}, files).root, { LC_ALL: 'C' })).toBe('menu.ts:1:14');
  });

  it("warns of a longer list whose library isn't installed, and of no other edit", () => {
    const { root } = projectInRepository(
      {},
      {
        'way.ts': `import { z } from 'absent';
export const Way = z.enum(['air', 'sea', 'rail'⟪, 'road'⟫]);
export const Side = z.enum(['left', 'right', ⟪'up'→'top'⟫]).describe(⟪'A side'→'The side'⟫);`,
      },
    );
    expect(command(root).stderr).toBe(
      "enum-exhaustive: warning: `Way` in way.ts can't be read, as the types of `absent` aren't installed, so its new members may go unreported. Install or build them, or tag the places.\n",
    );
  });

  it('reads a list in UTF-16', () => {
    const root = withGuest({});
    save(root, { 'menu.ts': Buffer.from(`\ufeff${MENU}`, 'utf16le') });
    git(root, 'add', 'menu.ts');
    git(root, 'commit', '--message', 'Menu');
    expect(forgottenIn(root)).toBe('menu.ts:2:14');
  });

  it.each([
    [{ 'tsconfig.json': '{ "compilerOptions": { "checkJs": true } }', 'menu.js': MENU }, 1],
    [{ 'menu.js': `// @ts-check\n${MENU}` }, 1],
    [{ 'menu.js': MENU }, 0],
  ])('fails JavaScript only where the compiler checks it, in %j', (files, status) => {
    expect(command(withGuest(files))).toMatchObject({
      status,
      stdout: expect.stringContaining('menu.js:'),
    });
  });

  it('takes the aliases of a referenced tsconfig in another folder', () => {
    const root = withGuest({
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./.nuxt/app.json" }] }',
      '.nuxt/app.json':
        '{ "compilerOptions": { "paths": { "~/*": ["../*"] } }, "include": ["../*.ts"] }',
      'menu.ts': MENU.replace(`Role } from './`, `Role as Rank } from '~/`).replaceAll(
        'Role.',
        'Rank.',
      ),
    });
    expect(forgottenIn(root)).toBe('menu.ts:2:14');
  });

  it('exits with 2 where a search fails', () => {
    const root = withGuest({ 'menu.ts': MENU });
    git(root, 'config', 'grep.threads', '-1');
    expect(command(root)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('git grep'),
    });
  });

  it('warns of what a sparse checkout leaves out', () => {
    const root = withGuest({ 'app/menu.ts': MENU });
    git(root, 'sparse-checkout', 'set', 'other');
    expect(command(root).stderr).toMatch(/leaves out app\/menu.ts.*git sparse-checkout disable/);
  });

  it.each([
    ['api.json', '{ "enum": ["a", "b"⟪] }→, "c⟫', "api.json can't be parsed"],
    ['api.yaml', 'enum: [a, b⟪→]⟫', "At the baseline, api.yaml can't be parsed"],
    [
      'api.prisma',
      'enum Tide { A B ⟪}→C⟫\nenum Sky { D }',
      'has no closing brace for the enum Tide',
    ],
    ['deep.json', `${'{"a":'.repeat(9999)}{"enum":[1⟪,2⟫]}${'}'.repeat(9999)}`, 'nests over 200'],
  ])("names %s, which it can't read", (name, text, says) => {
    expect(command(projectInRepository({}, { [name]: text }).root)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(says),
    });
  });

  it.each([
    ['.eslintrc.json', '{ "prefer-const": ⟪1→2⟫'],
    ['chart.yaml', '{{- if .Values.a }}\nenum: [a⟪, b⟫]\n{{- end }}'],
  ])('takes %s for no schema', (name, text) => {
    expect(command(projectInRepository({}, { [name]: text }).root).stderr).not.toContain('parsed');
  });

  it('gives the position of a member in JSON and in YAML', () => {
    const { root } = projectInRepository(
      {},
      {
        'a.json': '{ "note": "ebb",\n  "Tide": { "enum": ["low", "mid"⟪, "ebb"⟫] } }',
        'b.yaml': '# fog\n200:\n  enum:\n    - sun\n    - rain⟪\n    - fog⟫',
      },
    );
    const { members } = JSON.parse(command(root, ['--format', 'json']).stdout);
    expect(members.map(({ line, column }) => [line, column])).toEqual([
      [2, 37],
      [6, 7],
    ]);
  });

  it('lists the places of a @partial member for review', () => {
    const root = withGuest({
      'role.ts': ROLE.replace(`'guest',`, `'guest', // @partial`),
      'menu.ts': MENU,
    });
    expect(listed(root)).toEqual({ forgotten: [], review: ['menu.ts:2'] });
  });

  it("puts a complete switch first, though its subject's type doesn't resolve", () => {
    const cases = ['owner', 'admin', 'editor', 'viewer']
      .map((value) => `case '${value}':`)
      .join(' ');
    const code = `import { user } from 'absent';\nswitch (user.role) { ${cases} }`;
    const root = withGuest({ 'a.ts': STAFF, 'b.ts': code });
    expect(listed(root)).toEqual({ forgotten: [], review: ['b.ts:2', 'a.ts:2'] });
  });

  it('lets a first commit pass the hook', () => {
    const root = temporaryFolder();
    git(root, 'init');
    save(root, { 'menu.ts': MENU });
    git(root, 'add', '.');
    expect(command(root, ['--staged'])).toMatchObject({ status: 0, stderr: '' });
  });

  it('advises no fetch after a force push', () => {
    const variables = {
      CI_COMMIT_BRANCH: 'main',
      CI_DEFAULT_BRANCH: 'main',
      CI_COMMIT_BEFORE_SHA: 'a'.repeat(40),
    };
    const { status, stderr } = command(withGuest({}), [], variables);
    expect([status, stderr]).toEqual([2, expect.stringContaining('force push')]);
    expect(stderr).not.toContain('fetch');
  });

  it('gives the cure in one line where TypeScript has no API', () => {
    const root = temporaryFolder();
    save(root, {
      'command.cjs': fs.readFileSync(path.join(CHECKOUT, 'dist/command.cjs')),
      'node_modules/typescript/index.js': `exports.version = '7.0.1';`,
    });
    const { status, stderr } = spawnSync(process.execPath, ['command.cjs'], {
      cwd: root,
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^.*7\.0\.1.*npm install.*\n$/)]);
  });
});

describe('what it can not do', () => {
  it.each([
    [['--fromat'], /Unknown option '--fromat'\. See/],
    [['--format', 'xml'], /--format takes text, json, markdown, github/],
    [['--baseline', 'nowhere'], /nowhere/],
    [['Rank'], /Rank/],
  ])('is one message and exit code 2 for %j', (args, message) => {
    const { status, stdout, stderr } = command(withGuest({}), args);
    expect([status, stdout, stderr.trim().split('\n').length]).toEqual([2, '', 1]);
    expect(stderr).toMatch(message);
  });

  it('includes a checkout whose files git fails to list', () => {
    const root = withGuest({ 'menu.ts': MENU });
    save(root, { '.git/index': 'broken' });
    expect(command(root)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Git can't list the files"),
    });
  });

  it('includes a folder outside git, where --help still works', () => {
    const folder = temporaryFolder();
    expect(command(folder).status).toBe(2);
    expect(command(folder, ['--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('--staged'),
    });
  });
});

it('is not loaded with the plugin', () => {
  expect(fs.readFileSync(path.join(CHECKOUT, 'dist/index.cjs'), 'utf8')).not.toMatch(
    /picocolors|parseArgs/,
  );
});
