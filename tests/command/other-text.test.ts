import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { command, listed, withGuest } from '../helpers/command';
import { projectInRepository, save, temporaryFolder } from '../helpers/repository';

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
        'test/rows.sql': sql,
        'roles_test.go': sql,
        'data.bin': `\0${sql}`,
      }),
    );
    expect(forgotten).toEqual([]);
    expect(review.toSorted()).toEqual(['Menu.vue:2', 'en.json:2', 'pattern.ts:1', 'schema.sql:2']);
  });

  it('needs the name of a key set that had just two members', () => {
    const { root } = projectInRepository(
      {},
      {
        'schema.prisma': 'enum PenKind { GOAT SHEEP⟪ LLAMA⟫ }',
        'api.yml': 'PenKind:\n  choices: [GOAT, SHEEP]',
        'farm.yml': 'animals: [goat, sheep]',
      },
    );
    expect(listed(root).review).toEqual(['api.yml:2']);
  });

  it("has a template that holds the new member's family, with markup between", () => {
    const cases = ['ORDER_PAID', 'ORDER_SENT'].map(
      (name) => `<p *case="type.${name}">${'\n'.repeat(20)}</p>`,
    );
    const { root } = projectInRepository(
      {},
      {
        'entry.ts': 'export enum Entry { ORDER_PAID, ORDER_SENT, USER_JOINED⟪, ORDER_LOST⟫ }',
        'history.html': cases.join('\n'),
      },
    );
    expect(listed(root).review).toEqual(['history.html:1']);
  });

  it('has stale generated files on one line, and translations on another', () => {
    const texts = JSON.stringify(Object.fromEntries(ALL.map((name) => [name, ''])));
    const root = withGuest({
      ...Object.fromEntries(['a', 'b'].map((name) => [`${name}/generated.sql`, sql])),
      ...Object.fromEntries(
        ['de', 'en', 'pt_BR', 'api'].map((name) => [`i18n/${name}.json`, texts]),
      ),
    });
    expect(
      command(root)
        .stdout.match(/^ {4}.*/gm)
        .map((line) => line.trim().replace(/ +/g, ' ')),
    ).toEqual([
      'i18n/api.json:1:3 names all 4 old members',
      'i18n/en.json:1:3 names all 4 old members (also in 2 other locales)',
      'a/generated.sql:1:18 is generated, and lacks it: generate it again (also in 1 other generated file)',
    ]);
    expect(listed(root).review).toHaveLength(6);
  });

  it('lists YAML that credits a generator once', () => {
    const list = `role: [${ALL.join(', ')}]${'\n'.repeat(20)}`;
    const root = withGuest({ 'api.yaml': `# Generated with protoc-gen-openapi\n${list}${list}` });
    expect(command(root).stdout.match(/api\.yaml.*/g)).toEqual([
      expect.stringContaining('is generated'),
    ]);
  });

  it('lists a stale generated file that also has the names for other things', () => {
    const code = `export enum Role {\n  Owner = 'OWNER',\n  Admin = 'ADMIN',\n  Editor = 'EDITOR',\n  Viewer = 'VIEWER',\n}
export type Person = Owner | Admin | Editor | Viewer;`;
    const root = withGuest({ 'generated-types.ts': code });
    expect(listed(root).review).toEqual(['generated-types.ts:2']);
  });

  it("takes Drizzle's numbered files for migrations, and leaves out its snapshots", () => {
    const root = withGuest({ 'drizzle/0000_a.sql': sql, 'drizzle/meta/0000_snapshot.json': sql });
    expect(command(root).stdout.match(/drizzle.*/g)).toEqual([
      expect.stringContaining('a new one may be due'),
    ]);
  });

  it('takes no folder of a region for a locale, and counts each place of a shared line', () => {
    const names = ['deploy/ca/a.sql', 'deploy/uk/a.sql', 'l10n/app_de.arb', 'l10n/app_pt-br.arb'];
    const { stdout } = command(withGuest(Object.fromEntries(names.map((name) => [name, sql]))));
    expect(stdout.match(/\S+(?=:1:)|\d may/g)).toEqual([...names.slice(0, 3), '4 may']);
  });

  it('has docs on one line', () => {
    const root = withGuest({ 'a.md': ALL.join(', '), 'b.md': ALL.join(' or ') });
    expect(command(root).stdout).toContain(
      'a.md:1:1  names all 4 old members (also in 1 other doc)\n\n',
    );
  });

  it("takes no other enum's values for a migration's list, and no chance word for the member", () => {
    const root = withGuest({
      'migrations/1.sql': sql,
      'migrations/2.sql': `create type page as enum ('owner_page', 'admin_page', 'editor_page');`,
      'migrations/4.sql': `alter type checkout add value 'guest';`,
      'migrations/3.sql': 'alter table visit add column guest_count int;',
    });
    expect(listed(root).review).toEqual(['migrations/1.sql:1']);
  });

  it('takes a list without the name for a migration only if it holds nothing but members', () => {
    const root = withGuest({
      'migrations/1.sql': `alter table seat add check (kind in ('owner', 'admin', 'editor'));`,
      'migrations/2.sql': `create type contact as enum ('billing', 'owner', 'admin', 'editor');`,
      'migrations/3.ts': `enum Contact { A = 'owner', B = 'admin', C = 'editor', D = 'billing' }`,
    });
    expect(listed(root).review).toEqual(['migrations/1.sql:1']);
  });

  it('is listed in a checkout that lies in a folder of migrations', () => {
    const root = path.join(temporaryFolder(), 'migrations/app');
    fs.cpSync(withGuest({ 'a.sql': sql, 'b.sql': sql }), root, { recursive: true });
    expect(listed(root).review).toEqual(['a.sql:1', 'b.sql:1']);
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
