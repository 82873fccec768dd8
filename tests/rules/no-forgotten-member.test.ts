import { describe, expect, it } from 'vitest';
import plugin from '../../src/index';
import { mainOf, typeErrorsOf } from '../helpers/compiler';
import { expectPromiseKept } from '../helpers/fix-promise';
import { applyFix, lint, lintAll, ruleSetting } from '../helpers/lint';
import { projectInRepository } from '../helpers/repository';
import { casesFor, EDIT } from '../helpers/rule-tester';

const MODEL = `export enum Role { Admin = 'admin', Editor = 'editor', ⟪Guest = 'guest', ⟫Reader = 'reader' }
export type Size = 'small' | 'medium' | 'large'⟪ | 'huge'⟫;
export const Coin = { Tin: 't', Zinc: 'z', Iron: 'i'⟪, Gold: 'g'⟫ } as const;
declare global { namespace JSX { interface Element {} interface IntrinsicElements { [tag: string]: object } } }`;
const PRELUDE = `import { Coin, Role, type Size } from './model';
declare const role: Role; declare const size: Size; declare function on(...all: unknown[]): void;\n`;
const MARK = ' /* TODO(enum-exhaustive): fill in */';
const THREE = 'Role.Admin, Role.Editor, Role.Reader';
const { recommended, strict } = plugin.configs;

const projectWith = (code, model = MODEL) =>
  projectInRepository({ 'main.tsx': PRELUDE + code, 'model.ts': model });
const idsIn = (project, rules) => lint(project, rules).map(({ messageId }) => messageId);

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
    `export type Copy =\n  | 'small'\n  | 'medium'\n  | 'large'⟦\n  | 'huge'⟧;`,
    `export interface Counts {\n  admin?: number;\n  editor?: number;\n  reader?: number; // most⟦\n  guest?: number;⟧\n}`,
    `export type Flags = { [Role.Admin]: 1; [Role.Editor]: 2; [Role.Reader]: 3⟦; [Role.Guest]: never /* TODO(enum-exhaustive): fill in */⟧ };`,
    `on(['ADMIN', 'EDITOR', ⟦'GUEST', ⟧'READER']);`,
    `on([String(Role.Admin), String(Role.Editor), ⟦String(Role.Guest), ⟧String(Role.Reader)]);`,
    `on(Role.Admin, Role.Editor, Role.Reader⟦, Role.Guest⟧);`,
    `export enum Copy { Admin = 'admin', Editor = 'editor', Reader = 'reader'⟦, Guest = 'guest'⟧ }`,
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
    `export enum Rank { ADMIN = 1, EDITOR = 2, READER = 4 }`,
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

describe('is silent on', () => {
  it.each([
    `export const some = [Role.Admin, Role.Editor];`,
    `export const all = [${THREE}, Role.Guest];`,
    `const visitors = [Role.Guest]; export const all = [${THREE}, ...visitors];`,
    `export const staff: Exclude<Role, Role.Guest>[] = [${THREE}];`,
    `export function px() { if (size === 'huge') return 9; switch (size) { case 'small': return 1; case 'medium': return 2; case 'large': return 3; } }`,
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

it('suggests only the new member, where an old one was taken out', () => {
  const project = projectWith(`export const all = [Role.Admin, ⟪Role.Editor, →⟫Role.Reader];`);
  const [{ suggestions }] = lint(project);
  expect(mainOf(applyFix(project, suggestions[0].fix)).code).toContain(
    '[Role.Admin, Role.Guest, Role.Reader]',
  );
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

  it('takes over a table where the rule for tables is off', () => {
    expect(idsIn(projectWith(code), ruleSetting('no-forgotten-member'))).toEqual([
      'all',
      'all',
      'tag',
    ]);
  });
});

const { accepts, fixes, suggests, reports, run } = casesFor('no-forgotten-member', {
  errors: 'tag',
  tscFails: false,
  prelude: `enum Tide { Low = 'low', Mid = 'mid', High = 'high' }\ndeclare const tide: Tide;\n`,
});

run('tags, with no baseline', [
  fixes('union', `// @exhaustive\nexport type Known = Tide.Low | Tide.Mid⟦ | Tide.High⟧;`),
  fixes(
    'interface',
    `// @exhaustive\nexport interface Depths { [Tide.Low]?: 1; [Tide.Mid]?: 1;⟦ [Tide.High]?: 1;⟧ }`,
  ),
  fixes(
    'interface whose types differ',
    `// @exhaustive Tide\nexport interface Readings {\n  low: number;\n  mid: string;⟦\n  high: never; // TODO(enum-exhaustive): fill in⟧\n}`,
  ),
  suggests(
    'the marker on an invented type',
    `export interface Readings { high: never⟦ /* TODO(enum-exhaustive): fill in */⇒⟧ }`,
    { errors: 'marker', suggestions: 1 },
  ),
  ...[
    'interface Depths extends Flood { low: 1; mid: 2 }',
    'type Depths = Flood & { low: 1; mid: 2 };',
  ].map((type) =>
    accepts(type, `interface Flood { high: 3 }\n// @exhaustive Tide\nexport ${type}`),
  ),
  fixes(
    'named key set',
    `// @exhaustive Tide except Mid\nexport type Name = 'low'⟦ | 'high'⟧ | undefined;`,
  ),
  fixes(
    'second enum',
    `/** @exhaustive {Tide} */\nexport enum Copy { Low = 'low', Mid = 'mid'⟦, High = 'high'⟧ }`,
  ),
  reports(
    'union that other code rests on',
    `// @exhaustive\ntype Known = Tide.Low | Tide.Mid;\nexport const depth: Record<Known, 1> = { low: 1, mid: 1 };`,
  ),
  reports('switch', `// @exhaustive\nswitch (tide) { case Tide.Low: break; default: }`, {
    says: 'lacks Tide.Mid, Tide.High',
  }),
  reports(
    'function',
    `// @exhaustive\nexport function style() { switch (tide) { case Tide.Low: return { px: 1 }; } }`,
  ),
  reports('ternary', `// @exhaustive\nexport const px = tide === Tide.Low ? 1 : 2;`),
  reports('unknown exception', `// @exhaustive except Ebb\nswitch (tide) { case Tide.Low: }`, {
    errors: 'unknownException',
  }),
  reports(
    'a default for the one member left',
    `// @exhaustive\nswitch (tide) { case Tide.Low: case Tide.Mid: break; default: }`,
  ),
  reports(
    'an arm that throws',
    `// @exhaustive\nif (tide === Tide.Low) throw 1; else if (tide === Tide.Mid) throw 2; else throw 3;`,
  ),
  accepts(
    'a last arm like the others',
    `// @exhaustive\nexport const px = tide === Tide.Low ? 1 : tide === Tide.Mid ? 2 : 3;`,
  ),
  accepts('a table, which has a rule of its own', `// @exhaustive\nexport const all = [Tide.Low];`),
]);
