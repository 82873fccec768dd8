import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { command, listed, MENU, ROLE, STAFF, withGuest } from '../helpers/command';
import { CHECKOUT } from '../helpers/manual';
import { git, projectInRepository, save, temporaryFolder } from '../helpers/repository';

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

describe('no silent pass', () => {
  describe('where a member has no constant value', () => {
    const withEnum = (declaration) =>
      projectInRepository(
        {},
        {
          'kind.ts': `const OWN = 'own'; export ${declaration}`,
          'all.ts': `import { Kind } from './kind'; export const all = [Kind.Car, Kind.Bus, Kind.Van];`,
        },
      ).root;
    const warningsOf = (root, args) => command(root, args).stderr.match(/`Kind\.\w+` in kind.ts/g);

    it.each([
      [`enum Kind { Car = 'car', Bus = 'bus', Van = 'van'⟪, Tram⟫ }`, 'Tram'],
      [`enum Kind { Car = 1, Bus = 2, Van = OWN.length⟪, Tram = 9⟫ }`, 'Van'],
      [`declare enum Kind { Car, Bus, Van⟪, Tram⟫ }`, 'Car'],
    ])('warns once of %s', (declaration, member) => {
      const root = withEnum(declaration);
      expect(warningsOf(root, [])).toEqual([`\`Kind.${member}\` in kind.ts`]);
      expect(warningsOf(root, ['Kind'])).toEqual([`\`Kind.${member}\` in kind.ts`]);
    });

    it('warns in the grid of an enum that is as committed', () => {
      const root = withEnum(`enum Kind { Car = 1, Bus = 2, Van = OWN.length }`);
      expect(warningsOf(root, [])).toBeNull();
      expect(warningsOf(root, ['Kind'])).toEqual(['`Kind.Van` in kind.ts']);
    });

    it('takes a constant for a value', () => {
      const root = withEnum(`enum Kind { Car = OWN, Bus = 'bus', Van = 'van'⟪, Tram = 'tram'⟫ }`);
      expect(command(root)).toMatchObject({ status: 1, stderr: '' });
    });
  });

  const forgottenIn = (root, variables) =>
    command(root, [], variables).stdout.match(/(?<=Forgotten\n +)\S+/)?.[0];

  describe('where a type comes from outside what the places import', () => {
    const KIND = `export type Kind = 'car' | 'bus' | 'van'⟪ | 'tram'⟫;`;
    const switchOn = (parameter, subject) => `export function seats(${parameter}) {
  switch (${subject}) { case 'car': return 4; case 'bus': return 40; case 'van': return 8; }
}`;
    const configOf = (compilerOptions, rest) =>
      JSON.stringify({
        compilerOptions: { strict: true, lib: ['es2022'], types: [], ...compilerOptions },
        ...rest,
      });

    it.each([
      [
        "another package's global",
        {
          'model/kind.ts': KIND,
          'model/setup.ts': `import { Kind } from './kind';
declare global { interface Ride { kind: Kind } }`,
          'model/tsconfig.json': configOf(),
          'web/main.ts': `import '../model/setup';`,
          'web/seats.ts': switchOn('ride: Ride', 'ride.kind'),
          'web/tsconfig.json': configOf(),
        },
      ],
      [
        "a referenced project that isn't built",
        {
          'model/src/kind.ts': KIND,
          'model/tsconfig.json': configOf({ composite: true, rootDir: 'src', outDir: 'dist' }),
          'web/seats.ts': switchOn(`kind: import('../model/dist/kind').Kind`, 'kind'),
          'web/tsconfig.json': configOf({}, { references: [{ path: '../model' }] }),
        },
      ],
      [
        "another name, from a referenced project that isn't built",
        {
          'model/src/kind.ts': `enum Kind { Car, Bus, Van⟪, Tram⟫ }\nexport { Kind as Sort };`,
          'model/tsconfig.json': configOf({ composite: true, rootDir: 'src', outDir: 'dist' }),
          'web/seats.ts': `import { Sort } from '../model/dist/kind';
export const all = [Sort.Car, Sort.Bus, Sort.Van];`,
          'web/tsconfig.json': configOf({}, { references: [{ path: '../model' }] }),
        },
      ],
      [
        'the keys of a global that the package includes from outside',
        {
          'types/kinds.d.ts': `interface Kinds { car: 1; bus: 1; van: 1⟪; tram: 1⟫ }\ntype Kind = keyof Kinds;`,
          'web/seats.ts': switchOn('kind: Kind', 'kind'),
          'web/tsconfig.json': configOf({}, { include: ['.', '../types'] }),
        },
      ],
    ])('fails the place: %s', (_, files) => {
      const { root } = projectInRepository({}, files);
      expect(listed(root)).toEqual({ forgotten: ['web/seats.ts:2'], review: [] });
    });
  });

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
    // Git leaves a file on the disk if it was saved again since the index saw it.
    git(root, 'add', 'app');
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
  it('includes taking the file names that lint-staged passes', () => {
    const root = withGuest({});
    expect(command(root, ['--staged', path.join(root, 'role.ts')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`() => 'enum-exhaustive --staged'`),
    });
  });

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
