import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { command, IMPORT, listed, MENU, ROLE, STAFF, withGuest } from '../helpers/command';
import { git, projectInRepository, save } from '../helpers/repository';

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

  it('has a table that is read through another, and a Record of one member', () => {
    const root = withGuest({
      'nested.ts': `${IMPORT}const sizes: Record<string, Record<string, number>> = {
  wide: { [Role.Admin]: 1, [Role.Editor]: 2 },
};
export const sizeOf = (layout: 'wide', role: Role) => sizes[layout][role] + 1;`,
      'one.ts': `${IMPORT}export const one: Record<Role, number> = { [Role.Admin]: 1 };`,
    });
    expect(listed(root).forgotten).toEqual(['nested.ts:3', 'one.ts:2']);
  });

  it.each([
    `export type Way = 'air'⟪ | 'sea'⟫;`,
    `export enum Way { Air = 'air'⟪, Sea = 'sea'⟫ }`,
    `export const WAYS = ['air'⟪, 'sea'⟫] as const;\nexport type Way = (typeof WAYS)[number];`,
  ])('has the Records of a key set that had one member: %s', (way) => {
    const { root } = projectInRepository(
      {},
      {
        'way.ts': way,
        'fees.ts': `import { Way } from './way';
export const fees: Record<Way, number> = { air: 1 };
export const flown = ['air'];`,
      },
    );
    expect(listed(root)).toEqual({ forgotten: ['fees.ts:2'], review: [] });
  });

  it.each([
    ['Far', `Record<Far, string> = { asia: '' }`],
    ['FarHosts', `FarHosts = { asia: '' }`],
    ['Hosts', `Hosts = { ...near, asia: '' }`],
    ['Hosts', `Hosts = { ...near, ...far }`],
  ])('has a Record that is typed by the alias %s: %s', (alias, table) => {
    const { root } = projectInRepository(
      {},
      {
        'zone.ts': `export type Zone = 'home' | 'isles' | 'asia'⟪ | 'arctic'⟫;`,
        'types.ts': `import { Zone } from './zone';
export type Hosts = Record<Zone, string>;
export type Far = Exclude<Zone, 'home' | 'isles'>;
export type FarHosts = Record<Far, string>;`,
        'parts.ts': `export const near = { home: '', isles: '' };\nexport const far = { asia: '' };`,
        'hosts.ts': `import { ${alias} } from './types';
import { far, near } from './parts';
export const hosts: ${table};`,
      },
    );
    expect(listed(root).forgotten).toEqual(['hosts.ts:3']);
  });

  it.each([`0: 'a', 1: 'b', 2: 'c'`, `'0': 'a', '1': 'b', '2': 'c'`])(
    'has a Record that spells its members as numbers: %s',
    (entries) => {
      const { root } = projectInRepository(
        {},
        {
          'level.ts': `export enum Level { Low, Mid, High⟪, Top⟫ }`,
          'names.ts': `import { Level } from './level';
export const names: Record<Level, string> = { ${entries} };`,
        },
      );
      expect(listed(root).forgotten).toEqual(['names.ts:2']);
    },
  );

  it('has both of two forgotten places on one line', () => {
    const list = '[Role.Owner, Role.Admin, Role.Editor, Role.Viewer]';
    const root = withGuest({ 'menu.ts': `${IMPORT}export const top = ${list}, side = ${list};` });
    expect(listed(root).forgotten).toEqual(['menu.ts:2', 'menu.ts:2']);
    expect(command(root).stdout).toMatch(/`top` held.*\n.*`side` held/);
  });

  it('has the places of a type that only augmentations give members, and of the keys of JSON', () => {
    const pluginOf = (name) =>
      `export {};\ndeclare module './plugin' { interface Plugins { ${name}: 1 } }`;
    const { root } = projectInRepository(
      {},
      {
        'plugin.ts': 'export interface Plugins {}\nexport type Plugin = keyof Plugins;',
        ...Object.fromEntries(
          ['mail', 'chat', 'text'].map((name) => [`${name}.ts`, pluginOf(name)]),
        ),
        'all.ts': `import type { Plugin } from './plugin';\nexport const all: Plugin[] = ['mail', 'chat', 'text'];`,
        'tsconfig.json':
          '{ "compilerOptions": { "module": "preserve", "resolveJsonModule": true } }',
        'en.json': '{ "yes": "", "no": "", "later": ""⟪, "never": ""⟫ }',
        'de.ts': `import en from './en.json';\ntype Key = keyof typeof en;\nexport const keys: Key[] = ['yes', 'no', 'later'];`,
      },
    );
    save(root, { 'push.ts': pluginOf('push') });
    expect(listed(root).forgotten).toEqual(['de.ts:3', 'all.ts:2']);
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

describe('a change', () => {
  it('has one heading, and each place one line, which says what it lacks if not all', () => {
    const root = withGuest({
      'role.ts': ROLE.replace(`'guest',`, `'guest',\n  Bot = 'bot',`),
      'menu.ts': MENU,
      'tabs.ts': MENU.replace(']', '⟪, Role.Bot⟫]'),
    });
    expect(command(root).stdout).toBe(`Role.Guest, Role.Bot are new since main  role.ts:6:3

  Forgotten
    menu.ts:2:14  \`menu\` held every member
    tabs.ts:2:14  \`menu\` held every member; lacks Role.Guest

2 places forgot a new member.
`);
  });

  it('shares no line with another, where one place lacks a member of each', () => {
    const root = withGuest({
      'size.ts': `export type Size = 'extra-small' | 'mid-size' | 'extra-large'⟪ | 'king-size'⟫;`,
      'texts.json':
        '["owner", "admin", "editor", "viewer", "extra-small", "mid-size", "extra-large"]',
    });
    expect(command(root).stdout.match(/texts.json.*/g)).toEqual([
      expect.stringContaining(`lacks Role.Guest, 'king-size'`),
    ]);
  });
});

describe('a place for review', () => {
  const reviewOf = (files) => listed(projectInRepository({}, files).root).review;
  const PANE = `export type Pane = 'draft' | 'saved'⟪ | 'preview'⟫;`;
  const withPane = (code) =>
    `import type { Pane } from './pane';\ndeclare const pane: Pane, word: string;\n${code}`;

  it('may be an else or a ternary that stood for one old member', () => {
    const code = `export const a = pane === 'draft' ? 1 : 2;
export function b() { if (pane !== 'saved') return 1; else throw pane; }
export function c() { if (pane === 'draft') console.log(1); }
export const d = pane === 'draft' && word ? 1 : 2;
export const e = word === 'draft' ? 1 : 2;⟪
export const f = pane === 'draft' ? 1 : 2;⟫`;
    expect(reviewOf({ 'pane.ts': PANE, 'use.ts': withPane(code) })).toEqual([
      'use.ts:3',
      'use.ts:4',
    ]);
  });

  it('shares its line with the like tests of its file, where those are many', () => {
    const code = [...'abc']
      .map((name) => `export const ${name} = pane === 'draft' ? 1 : 2;`)
      .join('\n');
    const { root } = projectInRepository({}, { 'pane.ts': PANE, 'use.ts': withPane(code) });
    expect(command(root).stdout.match(/use.ts.*/g)).toEqual([
      expect.stringContaining('(also on lines 4, 5)'),
    ]);
  });

  it('may be a lone test that the same work widened elsewhere', () => {
    const testOf = (test) => `${IMPORT}export const sees = (role: Role) => ${test};`;
    const files = {
      'role.ts': ROLE,
      'a.ts': testOf('role === Role.Viewer⟪ || role === Role.Guest⟫'),
      'b.ts': testOf('role !== Role.Viewer'),
      'c.ts': testOf('role === Role.Owner'),
      'd.ts': `export const sees = (role: string) => role === 'viewer', opens = (app: string) => app === 'viewer';`,
    };
    expect(reviewOf(files)).toEqual(['b.ts:2', 'd.ts:1']);
  });

  it.each([
    `[Role.Viewer⟪, Role.Guest⟫].includes(role)`,
    `{ switch (role) { case Role.Owner: return 1; case Role.Viewer:⟪ case Role.Guest:⟫ return 2; default: throw role; } }`,
  ])('may be a lone case, where the same work wrote %s', (code) => {
    const functionOf = (body) => `${IMPORT}export const sees = (role: Role) => ${body};`;
    const lone = functionOf('{ switch (role) { case Role.Viewer: console.log(); } }');
    expect(reviewOf({ 'role.ts': ROLE, 'a.ts': functionOf(code), 'b.ts': lone })).toContain(
      'b.ts:2',
    );
  });

  it('may be an early return, where the last one stood for one old member', () => {
    const code = `export function months() { if (pane === 'draft') return 12; return 1; }`;
    expect(reviewOf({ 'pane.ts': PANE, 'use.ts': withPane(code) })).toEqual(['use.ts:3']);
  });

  it('may be a table with every old member among other keys', () => {
    const labels =
      'export const labels = { owner: 1, admin: 2, editor: 3, viewer: 4, paid: 5, late: 6 };';
    expect(reviewOf({ 'role.ts': ROLE, 'labels.ts': labels })).toEqual(['labels.ts:1']);
  });

  it('is no small subset in a file that the work gave the new member', () => {
    const letters = [...'abcdefghijkl'].map((letter) => `'${letter}'`).join(' | ');
    const some = `import type { Letter } from './letter';\nexport const some: Letter[] = ['a', 'b', 'c'];`;
    const files = {
      'letter.ts': `export type Letter = ${letters}⟪ | 'omega'⟫;`,
      'a.ts': some,
      'b.ts': `${some}⟪ export const last = 'omega';⟫`,
    };
    expect(reviewOf(files)).toEqual(['a.ts:2']);
  });

  it('is none that shares only a few everyday words, with no type or import', () => {
    const words = `export const panels = ['editor', 'viewer'];`;
    expect(reviewOf({ 'role.ts': ROLE, 'a.ts': words, 'b.ts': IMPORT + words })).toEqual([
      'b.ts:2',
    ]);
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

  it.each([
    ['PostFilter', { forgotten: ['steps.ts:2'], review: ['order.ts:1'] }],
    ['PostStateSchema', { forgotten: [], review: [] }],
  ])('are told from a key set that had the member all along by name: %s', (name, places) => {
    const { root } = projectInRepository(
      {},
      {
        'state.ts': `export type PostState = 'draft' | 'queued' | 'live'⟪ | 'archived'⟫;`,
        'other.ts': `export type ${name} = 'draft' | 'queued' | 'live' | 'archived';
export const open: ${name}[] = ['draft', 'queued', 'live'];`,
        'order.ts': `export const order = ['draft', 'queued', 'live'];`,
        'steps.ts': `export type { PostState } from './state';
export const steps = ['draft', 'queued', 'live'];`,
      },
    );
    expect(listed(root)).toEqual(places);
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

it('only lists for review the values of a table whose keys do not resolve', () => {
  const table = `${IMPORT}import { Plan } from 'not-installed';
export const roles = { [Plan.A]: Role.Owner, [Plan.B]: Role.Admin, [Plan.C]: Role.Editor, [Plan.D]: Role.Viewer };`;
  expect(listed(withGuest({ 'roles.ts': table }))).toEqual({
    forgotten: [],
    review: ['roles.ts:3'],
  });
});

it('gives no heading to a template type of the member that no place lacks', () => {
  const root = withGuest({ 'log.ts': `${IMPORT}export type Log = \`log.\${Role}\` | 'other';` });
  expect(command(root).stdout.match(/^.* is new/gm)).toEqual(['Role.Guest is new']);
});
