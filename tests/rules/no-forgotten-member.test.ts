import { describe, expect, it } from 'vitest';
import plugin from '../../src/index';
import { mainOf, typeErrorsOf } from '../helpers/compiler';
import { expectPromiseKept } from '../helpers/fix-promise';
import { applyFix, lint, lintAll, ruleSetting } from '../helpers/lint';
import { idsIn, MODEL, PRELUDE, projectWith, THREE } from '../helpers/new-member';
import { projectInRepository } from '../helpers/repository';
import { EDIT } from '../helpers/rule-tester';

const MARK = ' /* TODO(enum-exhaustive): fill in */';
const { recommended } = plugin.configs;

describe('a place that held every member', () => {
  it.each([
    `export const all = [Role.Admin, Role.Editor, ⟦Role.Guest, ⟧Role.Reader];`,
    `on(new Set([Role.Reader, Role.Admin, Role.Editor⟦, Role.Guest⟧]));`,
    `on(['admin', 'editor', ⟦'guest', ⟧'reader']);`,
    `on(['Reader', 'Admin', 'Editor'⟦, 'Guest'⟧]);`,
    `on([Coin.Tin, Coin.Zinc, Coin.Iron⟦, Coin.Gold⟧]);`,
    `on({ small: 1, medium: 2, large: 3⟦, huge: 0${MARK}⟧ });`,
    `export const px: Partial<Record<Size, number>> = { small: 1, medium: 2, large: 3⟦, huge: 0${MARK}⟧ };`,
    `on(new Map([['small', 1], ['medium', 2], ['large', 3]⟦, ['huge', 0]${MARK}⟧]));`,
    `on([{ label: 'S', value: 'small' }, { label: 'M', value: 'medium' }, { label: 'L', value: 'large' }⟦, { label: '', value: 'huge' }${MARK}⟧]);`,
    `export type Known = Role.Admin | Role.Editor | Role.Reader⟦ | Role.Guest⟧;`,
    `export type CupSize =\n  | 'small'\n  | 'medium'\n  | 'large'⟦\n  | 'huge'⟧;`,
    `export interface Counts {\n  admin?: number;\n  editor?: number;\n  reader?: number; // most⟦\n  guest?: number;⟧\n}`,
    `export type Flags = { [Role.Admin]: 1; [Role.Editor]: 2; [Role.Reader]: 3⟦; [Role.Guest]: never /* TODO(enum-exhaustive): fill in */⟧ };`,
    `on(['ADMIN', 'EDITOR', ⟦'GUEST', ⟧'READER']);`,
    `on([String(Role.Admin), String(Role.Editor), ⟦String(Role.Guest), ⟧String(Role.Reader)]);`,
    `on(Role.Admin, Role.Editor, Role.Reader⟦, Role.Guest⟧);`,
    `export enum UserRole { Admin = 'admin', Editor = 'editor', Reader = 'reader'⟦, Guest = 'guest'⟧ }`,
  ])('gets the new one in the style of %s', (code) => {
    const project = projectWith(code.replace(EDIT, '$1'));
    const [report, ...others] = lint(project);
    expect([report.messageId, report.fix, others]).toEqual(['all', undefined, []]);
    expect(report.suggestions.map(({ messageId }) => messageId)).toEqual([
      'addKeys',
      'tagExcept',
      'tagPartial',
    ]);
    expect(mainOf(applyFix(project, report.suggestions[0].fix)).code).toBe(
      PRELUDE + code.replace(EDIT, '$2'),
    );
    for (const { fix } of report.suggestions) {
      const after = applyFix(project, fix);
      expect(typeErrorsOf(after)).toEqual([]);
      expect(
        idsIn(after).filter((id) => id !== 'marker'),
        mainOf(after).code,
      ).toEqual([]);
    }
  });

  it.each([
    `export const byLetter = { a: Role.Admin, e: Role.Editor, r: Role.Reader };`,
    `export type Box = { size: 'small' } | { size: 'medium' } | { size: 'large'; lid: true };`,
    `type Base = { role: Role }; type A = Base & { role: Role.Admin }; type E = Base & { role: Role.Editor }; type R = Base & { role: Role.Reader }; export type User = A | E | R;`,
    `type Of<T> = { role: T } & ({ many: true } | { many?: false }); type A = Of<Role.Admin>; type E = Of<Role.Editor>; type R = Of<Role.Reader>; export type User = A | E | R;`,
    `export enum RoleFlag { ADMIN = 1, EDITOR = 2, READER = 4 }`,
    `switch (role) { case Role.Admin: case Role.Editor: on(); break; case Role.Reader: break; default: on(); }`,
    `switch (size) { case 'small': on(); break; case 'large': break; default: on(); }`,
    `if (size === 'small') on(1); else if ('medium' === size) on(2); else on(3);`,
    `export function px() {\n  if (size === 'small') return 1;\n  if (size === 'medium') return 2;\n  return 3;\n}`,
    `export const px = size === 'small' ? 1 : size === 'medium' ? 2 : 3;`,
    `export const isKnown = role === Role.Admin || role === Role.Editor || role === Role.Reader;`,
    `export const view = <select>\n  <option value="admin" />\n  <option value="editor" />\n  <option value="reader" />\n</select>;`,
    `export const view = <p>{size === 'small' && <b />}{size === 'medium' && <i />}{size === 'large' && <u />}</p>;`,
    `interface Of<R> { role: R }\n// @partial\ndeclare const user: Of<Role.Admin> | Of<Role.Editor> | Of<Role.Reader>;\nswitch (user.role) { case Role.Admin: case Role.Editor: on(); break; case Role.Reader: break; }`,
    `interface Cat { role: Role.Admin } interface Dog { role: Role.Editor }\ndeclare const eel: { role: Role.Reader }, cat: Cat, dog: Dog;\nexport const pets = [cat, dog, eel];`,
    `interface Match { with(...all: unknown[]): Match } declare const match: Match, P: { union(...all: Size[]): 1 };\nexport const done = match.with(P.union('small', 'medium'), on).with('large', on);`,
    `interface Match { with(...all: unknown[]): Match } declare const match: Match;\nexport const done = match.with('small', 'medium', on).with('large', on);`,
    `export const view = <p>\n<label id="all" />\n${['Admin', 'Editor', 'Reader'].map((it) => `<label id={Role.${it}}><input name={Role.${it}} /></label>`).join('\n')}\n</p>;`,
    `on(Role.Admin, 1);\non(Role.Editor, 2);\non(Role.Reader, 3);`,
    `interface Match { with(it: Size): Match } declare const match: Match;\nexport const done = match.with('small').with('medium').with('large');`,
  ])('can be tagged in %s', (code) => {
    const project = projectWith(code);
    const [report, ...others] = lint(project);
    expect([report.messageId, others]).toEqual(['all', []]);
    expect(report.suggestions.map(({ messageId }) => messageId)).toEqual([
      'tagExcept',
      'tagPartial',
    ]);
    for (const { fix } of report.suggestions) {
      const after = applyFix(project, fix);
      expect(typeErrorsOf(after)).toEqual([]);
      expect(lint(after), mainOf(after).code).toEqual([]);
    }
  });

  it('counts a sentinel that it holds towards the three', () => {
    const model = `type Filter = 'all' | 'open' | 'closed'⟪ | 'draft'⟫;\n`;
    const idsWith = (list) =>
      idsIn(projectInRepository({ 'main.ts': `${model}export const tabs: Filter[] = ${list};` }));
    expect(idsWith(`['all', 'open', 'closed']`)).toContain('all');
    expect(idsWith(`['open', 'closed']`)).toEqual([]);
  });

  it('counts two sentinels beside one other member', () => {
    const model = `enum Repeat { All = 'all', None = 'none', One = 'one'⟪, Twice = 'twice'⟫ }\n`;
    const idsWith = (list) =>
      idsIn(projectInRepository({ 'main.ts': `${model}export const modes = ${list};` }));
    expect(idsWith('[Repeat.All, Repeat.None, Repeat.One]')).toContain('all');
    expect(idsWith('[Repeat.All, Repeat.One]')).toEqual([]);
  });

  it("takes a callback's dependencies by their types, not by their names", () => {
    const idsWith = (code) =>
      idsIn(
        projectInRepository({
          'main.ts': `enum Font { Plain = 'plain', Custom = 'custom', System = 'system'⟪, Web = 'web'⟫ }
declare function watch(run: () => void, values: unknown[]): void;
${code}
watch(() => {}, [plain, custom, system]);`,
        }),
      );
    expect(idsWith('declare const plain: string, custom: string, system: string;')).toEqual([]);
    const constants = 'const plain = Font.Plain, custom = Font.Custom, system = Font.System;';
    expect(idsWith(constants)).toContain('all');
  });

  it('is reported once edited or renamed, but not if it is as new as the member', () => {
    const code = `export const ⟪re⟫named = [${THREE}];⟪\nexport const fresh = [${THREE}];⟫`;
    expect(lint(projectWith(code)).filter(({ line }) => line === 3)).toHaveLength(1);
    expect(
      idsIn(
        projectWith(
          `export const old = [${THREE}⟪, Role.Guest⟫];⟪\nexport const fresh = [${THREE}];⟫`,
        ),
      ),
    ).toEqual([]);
  });
});

it('suggests only the new member, where an old one was taken out', () => {
  const project = projectWith(`export const all = [Role.Admin, ⟪Role.Editor, →⟫Role.Reader];`);
  const [{ suggestions }] = lint(project);
  expect(mainOf(applyFix(project, suggestions[0].fix)).code).toContain(
    '[Role.Admin, Role.Guest, Role.Reader]',
  );
});

describe('the new member', () => {
  const code = `export const choices = [${THREE}];
export const names: Record<Role, number> = { admin: 1, editor: 2, reader: 3 };
// @exhaustive
export type Known = Role.Admin | Role.Editor | Role.Reader;`;

  it('lists every place and table that lacks it, each of which one rule reports', () => {
    const reports = lintAll(projectWith(code));
    expect(reports.map(({ name, line, messageId }) => `${name}:${line} ${messageId}`)).toEqual([
      'main.tsx:3 all',
      'main.tsx:4 type',
      'main.tsx:6 tag',
      'model.ts:1 newMember',
    ]);
    expect(reports[0].message).toBe(
      '`choices` held every member of Role, but lacks the new Role.Guest.',
    );
    expect(reports[3].message).toBe(
      'Role.Guest is new, and is missing from main.tsx:3, main.tsx:4, main.tsx:6.',
    );
    expectPromiseKept(projectWith(code), recommended.rules);
  });

  it('gives paths from the working directory', () => {
    const project = projectInRepository({
      'src/model/index.ts': MODEL,
      'src/app/menu.ts': `export const all = ['admin', 'editor', 'reader'];`,
    });
    expect(lint(project)[0].message).toBe(
      'Role.Guest is new, and is missing from src/app/menu.ts:1.',
    );
  });

  it('gives the line at which a place is reported', () => {
    const project = projectInRepository({
      'model.ts': MODEL,
      'px.ts': `import type { Size } from './model';\nexport const px: Record<\n  Size,\n  number\n> = { small: 1, medium: 2, large: 3 };`,
    });
    expect(lint(project)[0].message).toBe(`'huge' is new, and is missing from px.ts:2.`);
  });

  it('has the places of a declaration file', () => {
    const project = projectInRepository({
      'model.ts': MODEL,
      'globals.d.ts': `type Size = 'small' | 'medium' | 'large';`,
    });
    expect(lint(project).map(({ message }) => message)).toEqual([
      `'huge' is new, and is missing from globals.d.ts:1.`,
    ]);
  });

  it('names one of the files that differ only by their locale', () => {
    const texts = `export default { admin: '', editor: '', reader: '' };`;
    const project = projectInRepository({
      'model.ts': MODEL,
      'i18n/de.ts': texts,
      'i18n/en.ts': texts,
      'i18n/zh-cn.ts': texts,
    });
    expect(lint(project)[0].message).toBe(
      'Role.Guest is new, and is missing from i18n/en.ts:1 (also in 2 other locales).',
    );
  });

  it('takes over a table where the rule for tables is off', () => {
    expect(idsIn(projectWith(code), ruleSetting('no-forgotten-member'))).toEqual([
      'all',
      'all',
      'tag',
    ]);
  });
});
