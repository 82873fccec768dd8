import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { markdownFormat } from '../../src/command/formats/markdown';
import { command, listed, MENU, ROLE, STAFF, withGuest } from '../helpers/command';
import { projectInRepository } from '../helpers/repository';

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

  it("names each annotation's place in its text, from the top of the repository", () => {
    const root = withGuest({ 'web/menu.ts': MENU.replace('./', '../') });
    const { stdout } = command(path.join(root, 'web'), ['--format', 'github'], {
      GITHUB_WORKSPACE: path.dirname(root),
    });
    expect(stdout.split('\n')[0]).toBe(
      '::error file=web/menu.ts,line=2,col=14,title=Lacks Role.Guest::web/menu.ts:2:14 `menu` held every member. Lacks Role.Guest.',
    );
  });

  it('keeps a summary within the size that GitHub takes', () => {
    const place = { file: '/app/menu.ts', column: 1, message: 'é'.repeat(200), rank: 0 };
    const forgotten = Array.from({ length: 4000 }, (_, line) => ({ ...place, line }));
    const member = { ...place, line: 1, shortText: 'A', text: 'A', forgotten, review: [] };
    const summary = markdownFormat.checklist(
      { baseline: 'main', members: [member] },
      { cwd: '/app' },
    );
    expect(Buffer.byteLength(summary)).toBeLessThan(2 ** 20);
    expect(summary).toMatch(/é\n\nThe rest is too long.*\n\n4000 places forgot/);
  });

  it('keeps what an ESLint config prints out of the JSON', () => {
    const root = withGuest({
      'eslint.config.cjs': `console.log('Hello'); module.exports = [{}];`,
      'menu.ts': MENU,
    });
    expect(listed(root).forgotten).toEqual(['menu.ts:2']);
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

  it.each(['Theme', 'THEMES'])('has the untyped places of a list and its type, as %s', (name) => {
    const { root } = projectInRepository({
      'theme.ts': `const THEMES = ['light', 'dark', 'paper'] as const;\nexport type Theme = (typeof THEMES)[number];`,
      'icons.ts': `export const icons = { light: 1, dark: 2, paper: 3 };`,
    });
    expect(command(root, [name]).stdout).toMatch(/● ● ● +icons.ts:1:14/);
  });

  it("is one for each service's enum, with its extensions", () => {
    const service = (name, member) => ({
      [`${name}/base.graphql`]: 'enum Status { OPEN PAID CLOSED }',
      [`${name}/more.graphql`]: `extend enum Status { ${member} }`,
    });
    const { root } = projectInRepository(
      {},
      { ...service('orders', 'SENT'), ...service('returns', 'BACK') },
    );
    const { keySets } = JSON.parse(command(root, ['Status', '--format', 'json']).stdout);
    expect(keySets.map(({ members }) => members.join(' '))).toEqual([
      'OPEN PAID CLOSED SENT',
      'OPEN PAID CLOSED BACK',
    ]);
  });

  it('is one for a key set and its copies, with test data last', () => {
    const stale = ROLE.replace(/⟪[^]*⟫/, '');
    const root = withGuest({ 'a.test.ts': MENU, 'web/role.ts': stale, 'web/staff.ts': STAFF });
    const { keySets } = JSON.parse(command(root, ['Role', '--format', 'json']).stdout);
    expect(keySets.map(({ places }) => places.map(({ file }) => file))).toEqual([
      ['web/role.ts', 'web/staff.ts', 'a.test.ts'],
    ]);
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
