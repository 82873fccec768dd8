import { describe, expect, it } from 'vitest';
import plugin from '../../../src/index';
import { lint, ruleSetting } from '../../helpers/lint';
import { idsIn, projectWith, THREE } from '../../helpers/new-member';
import { projectInRepository } from '../../helpers/repository';

const { recommended, strict } = plugin.configs;

describe('is silent on', () => {
  it.each([
    `export const some = [Role.Admin, Role.Editor];`,
    `export const all = [${THREE}, Role.Guest];`,
    `const visitors = [Role.Guest]; export const all = [${THREE}, ...visitors];`,
    `export const staff: Exclude<Role, Role.Guest>[] = [${THREE}];`,
    `export function px() { if (size === 'huge') return 9; switch (size) { case 'small': return 1; case 'medium': return 2; case 'large': return 3; } }`,
    `export const stocked: Exclude<Size, 'huge'>[] = ['small', 'medium', 'large'];`,
    `declare const small: string, medium: string, large: string; on(size === small || size === medium || size === large);`,
    `import type { Box } from 'absent'; declare const box: Box; switch (box.size) { case 'small': case 'medium': case 'large': on(); }`,
    `on(['small', 'medium', 'large', 'red', 'green']);`,
    `export enum Cup { Small = 'small', Medium = 'medium', Large = 'large', Pot = 'pot' }`,
    `on([0, 1, 2, 3]);`,
    `export const rows = [{ by: Role.Admin }, { by: Role.Admin }, { by: Role.Admin }, { by: Role.Editor }, { by: Role.Reader }];`,
    `// @partial\nexport const all = [${THREE}];`,
    `export const all = [${THREE}]; if (size) all.push(Role.Guest);`,
    `/** @deprecated */\nexport const all = [${THREE}];`,
    `on({ small: 1, medium: 2, large: 3, at: 4 });`,
    `interface Box { small: 1; medium: 2; large: 3; at?: 4 } export const box: Box = { small: 1, medium: 2, large: 3 };`,
    `declare const ADMIN: 1, EDITOR: 2, READER: 3; on({ ADMIN, EDITOR, READER });`,
    `export type Some = Pick<Record<string, 1>, 'small' | 'medium' | 'large'>;`,
    `export const by: Record<'a' | 'e' | 'r', Role> = { a: Role.Admin, e: Role.Editor, r: Role.Reader };`,
    `export function px(n: number) { if (size === 'small') return 1; if (size === 'medium') return 2; return n * 2; }`,
    `export function px(n: number) { if (size === 'small' && n) return 1; if (size === 'medium') return 2; return 3; }`,
    `export function px() { if (size === 'small') return 1; if (size === 'medium') return 2; ⟪if (size === 'large') return 3; ⟫return 4; }`,
    `export function px() { ⟪on(size === 'huge');⟫ switch (size) { case 'small': case 'medium': case 'large': on(); } }`,
    `export const view = <p><a id="admin" /><a id="editor" /><a id="reader" />⟪{size && <><b /><b /><b /><a id="guest" /></>}⟫</p>;`,
    `export const texts = { 'size.small.name': 1, 'size.medium.name': 2, 'size.large.name': 3 };`,
  ])('%s', (code) => expect(lint(projectWith(code))).toEqual([]));

  it.each([
    ['a sentinel', `enum Tide { ⟪Unknown, ⟫Low, Mid, High }`],
    ['an implicit member that is renamed', `enum Tide { Low, Mid, High, Flood⟪Tide⟫ }`],
    [
      'a member that only gets a second name',
      `enum Tide { Low = 1, Mid = 2, High = 3⟪, Top = 3⟫ }`,
    ],
    ['a combination of flags', `enum Tide { Low = 1, Mid = 2, High = 4⟪, Wet = Mid | High⟫ }`],
    [
      'a subset, once the member that it lacked is gone',
      `enum Tide { Low = 1, Mid = 2, High = 3, ⟪Ebb = 4→Flood = 5⟫ }`,
    ],
    [
      'a subset, once the member that it lacked is deprecated',
      `enum Tide { Low, Mid, High, ⟪\n/** @deprecated */ ⟫Ebb⟪, Flood⟫ }`,
    ],
    ['a generated file', `// @generated\nenum Tide { Low, Mid, High⟪, Flood⟫ }`],
  ])('%s', (_, model) => {
    const files = { 'main.ts': `${model}\nexport const all = [Tide.Low, Tide.Mid, Tide.High];` };
    expect(lint(projectInRepository(files))).toEqual([]);
  });

  it.each(['main.test.ts', 'src/__mocks__/main.ts', 'db/migrations/001.ts', 'examples/main.ts'])(
    '%s, unless ignoreFiles says otherwise',
    (name) => {
      const project = projectInRepository({
        [name]: `enum Tide { Low, Mid, High⟪, Ebb⟫ }\nexport const all = [Tide.Low, Tide.Mid, Tide.High];`,
      });
      expect(idsIn(project)).toEqual([]);
      expect(
        idsIn(project, ruleSetting('no-forgotten-member', { ignoreFiles: ['old/**'] })),
      ).toEqual(['newMember', 'all']);
    },
  );

  it.each([
    `interface Button { size: 's' | 'm' | 'l'⟪ | 'xl'⟫ } export interface Avatar { size: 's' | 'm' | 'l' }`,
    `interface Button { size: 's' | 'm' | 'l'⟪ | 'xl'⟫ } interface Avatar { size: 's' | 'm' | 'l' | 'xl' } export const some: Avatar['size'][] = ['s', 'm', 'l'];`,
    `type Draft = Omit<Record<string, 1>, 'id' | 'at' | 'by'⟪ | 'to'⟫>; export const row = { id: 1, at: 2, by: 3 };`,
    `type Size = 's' | 'm' | 'l' | 'xl'; export const stocked = ['s', 'm', 'l'⟪, 'xl'⟫] as const; export const cheap = ['s', 'm', 'l'];`,
  ])('a look-alike, in %s', (code) =>
    expect(idsIn(projectInRepository({ 'main.ts': code }))).toEqual([]),
  );

  it('a default that stood for the member which the new one replaced', () => {
    const code = `enum Card { Note = 'n', Task = 't', Poll = 'p', ⟪Misc = 'm'→Link = 'l'⟫ }
export function px(card: Card) { switch (card) { case Card.Note: return 1; case Card.Task: return 2; case Card.Poll: return 3; default: return 0; } }`;
    expect(lint(projectInRepository({ 'main.ts': code }))).toEqual([]);
  });

  it('a member that the option ignores', () => {
    expect(
      idsIn(
        projectWith(`on([${THREE}]);`),
        ruleSetting('no-forgotten-member', { ignoreMembers: ['^Guest$'] }),
      ),
    ).toEqual([]);
  });
});

describe('the key set', () => {
  it.each([
    [
      `enum Tide { Low, ⟪Ebb, ⟫Mid, High } export const all = [Tide.Low, Tide.Mid, Tide.High];`,
      'Tide, but lacks the new Tide.Ebb',
    ],
    [
      `enum Tide { None, Low, Mid, High, /** @deprecated */ Top⟪, Ebb⟫ } export const all = [Tide.Low, Tide.Mid, Tide.High];`,
      'Tide.Ebb',
    ],
    [
      `export const TIDES = ['low', 'mid', 'high'⟪, 'ebb'⟫] as const; export const px = { low: 1, mid: 2, high: 3 };`,
      "TIDES, but lacks the new 'ebb'",
    ],
    [
      `export interface Sea { tide: 'low' | 'mid' | 'high'⟪ | 'ebb'⟫ } export const all: Sea['tide'][] = ['low', 'mid', 'high'];`,
      "Sea['tide']",
    ],
    [
      `export interface Boat { id: 1; name: 2; draft: 3⟪; flag?: 4⟫ } export const all: (keyof Boat)[] = ['id', 'name', 'draft'];`,
      'keyof Boat',
    ],
    [
      `const tides = { low: 'l', mid: 'm', high: 'h'⟪, ebb: 'e'⟫ } as const; declare const tide: (typeof tides)[keyof typeof tides];
      export const isKnown = tide === tides.low || tides.mid === tide || tide === tides.high;`,
      'the new tides.ebb',
    ],
    [
      `enum Tide {\n  Low,\n  Mid,\n  High,\n  Top, // @deprecated⟪\n  Ebb,⟫\n}\nexport const all = [Tide.Low, Tide.Mid, Tide.High];`,
      'the new Tide.Ebb',
    ],
    [
      `enum Tide { Low, Mid, High,⟪\n// Replaces the @deprecated Top.\nEbb⟫ }\nexport const all = [Tide.Low, Tide.Mid, Tide.High];`,
      'the new Tide.Ebb',
    ],
    [
      `type Fan = 'off' | 'low' | 'high'⟪ | 'max'⟫; export const all: Fan[] = ['off', 'low', 'high'];`,
      "the new 'max'",
    ],
    [
      `enum Edge { Top = 1, Left = 2, Right = 4,⟪ Bottom = 8,⟫ All = Top | Left | Right }`,
      '`All` held every member of Edge',
    ],
    [
      `type Size = 'small' | 'medium' | 'large'⟪ | 'huge'⟫; export const nameOf = (size: Size) => texts[\`size.\${size}.name\`];
      const texts: Record<string, 1 | undefined> = { 'size.small.name': 1, 'size.medium.name': 1, 'size.large.name': 1, other: 1 };`,
      "the new 'huge'",
    ],
    [
      `type Move = { to: 'up' } | { to: 'down' } | { to: 'left' }⟪ | { to: 'right' }⟫;
      export const go = (move: Move) => (move.to === 'up' ? 1 : move.to === 'down' ? 2 : 3);`,
      "the new 'right'",
    ],
  ])('may be that of %s', (code, says) => {
    const reports = lint(projectInRepository({ 'main.ts': code }));
    expect(reports.map(({ messageId }) => messageId)).toEqual(['newMember', 'all']);
    expect(reports[1].message).toContain(says);
  });

  it("is an interface's keys only where a type says so", () => {
    const code = `export interface Boat { id: 1; name: 2; draft: 3⟪; flag?: 4⟫ } export const boat: Boat = { id: 1, name: 2, draft: 3 };`;
    expect(lint(projectInRepository({ 'main.ts': code }))).toEqual([]);
  });
});

it('reports a second switch once the first is mended', () => {
  const switchWith = (more) =>
    `switch (size) { case 'small': case 'medium': case 'large': ${more} on(); }\n`;
  const project = projectWith(
    `export function run() {\n${switchWith(`⟪case 'huge':⟫`)}${switchWith('')}}`,
  );
  expect(lint(project).map(({ line }) => line)).toEqual([5]);
});

describe('check: all', () => {
  const model = `export enum Job { SyncStart, SyncEnd, Purge, Pause⟪, SyncRetry⟫ }\n`;
  it.each([
    [`[Job.SyncStart, Job.Purge, Job.Pause]`, 'most'],
    [`[Job.SyncStart, Job.SyncEnd]`, 'family'],
  ])('adds %s', (list, messageId) => {
    const project = projectInRepository({ 'main.ts': `${model}${list}.forEach(String);` });
    expect(idsIn(project, recommended.rules)).toEqual([]);
    expect(idsIn(project, strict.rules)).toEqual(['newMember', messageId]);
  });
});
