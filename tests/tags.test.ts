import { describe, expect, it } from 'vitest';
import { typeErrorsOf } from './helpers/compiler';
import { lint, lintAndFix } from './helpers/lint';
import { EDIT } from './helpers/rule-tester';

const PRELUDE = `enum Role { Admin = 'admin', Editor = 'editor', Guest = 'guest' }
declare function memo<T>(make: () => T, inputs?: unknown[]): T;
declare function ref<T>(value: T): { value: T };
declare const z: { enum<U extends string, T extends readonly [U, ...U[]]>(values: T): T[number] };
declare function Menu(props: { roles: Role[] }): JSX.Element;
declare global { namespace JSX { interface Element {} } }
`;
const projectWith = (code) => ({
  files: { 'main.tsx': PRELUDE + code, 'plan.ts': `export type Plan = 'free' | 'pro';` },
});
const idsIn = (code) => lint(projectWith(code)).map(({ messageId }) => messageId);
const TWO = 'Role.Admin, Role.Editor⟦, Role.Guest⟧';

it.each([
  `// @exhaustive\nconst all = memo(() => [${TWO}], []);`,
  `// @exhaustive\nconst all = [${TWO}].map((role) => ({ role }));`,
  `// @exhaustive\nconst all = ref([${TWO}]);`,
  `// @exhaustive\nconst form = { title: 'Roles', roles: [${TWO}] };`,
  `// @exhaustive Role\nconst schema = z.enum(['admin', 'editor'⟦, 'guest'⟧]);`,
  `// @exhaustive\nconst schema = z.enum(['admin', 'editor'⟦, 'guest'⟧]);`,
  `// @exhaustive {Role}\nconst names = ['Admin', 'Editor'⟦, 'Guest'⟧] as const;`,
  `// @exhaustive Plan\nconst plans = ['free'⟦, 'pro'⟧];`,
  `String(/* @exhaustive */ [${TWO}]);`,
  `// @exhaustive\nString([${TWO}]);`,
  `const view = <Menu /* @exhaustive */ roles={[${TWO}]} />;`,
  `const view = <Menu roles={/* @exhaustive */ [${TWO}]} />;`,
  `const all = [ // @exhaustive\n  ${TWO}];`,
  `const all = [${TWO}]; // @Exhaustive`,
  `// @exhaustive because the menu shows each\nconst all = [${TWO}];`,
  `// @exhaustive except Admin and then some prose\nconst all = [Role.Editor⟦, Role.Guest⟧];`,
])('honours %s', (code) => {
  const { output, fixed, messages } = lintAndFix(projectWith(code.replace(EDIT, '$1')));
  expect(output).toBe(PRELUDE + code.replace(EDIT, '$2'));
  expect([...messages, ...typeErrorsOf(fixed)]).toEqual([]);
});

describe('exceptions', () => {
  const listUnder = (comment) => `${comment}\nexport const all = [Role.Editor];`;

  it.each([
    '// @exhaustive except Admin, Guest',
    '// @exhaustive (except Admin, Guest)',
    '// @exhaustive [except Admin and Guest]',
    '// @EXHAUSTIVE, Except: Admin and Guest.',
    '// @exhaustive: except Role.Admin, and Role.Guest',
    '// @exhaustive except:Admin Guest',
    `// @exhaustive Role except 'admin' & "guest", for good reasons`.replace(', for', ' for'),
    '// @exhaustive in the menu, except for Admin, Guest',
    '// @exhaustive but not Admin, Guest',
    '/**\n * @exhaustive\n * except Admin,\n * Guest\n * @see menu\n */',
  ])('are read in %s', (comment) => expect(idsIn(listUnder(comment))).toEqual([]));

  it.each([
    ['// @exhaustive e', 'unreadableException'],
    ['// @exhaustive exc', 'unreadableException'],
    ['// @exhaustive excpet Guest', 'unreadableException'],
    ['// @exhaustive except', 'unreadableException'],
    ['// @exhaustive except Admin,', 'unreadableException'],
    ['// @exhaustive except Admin and', 'unreadableException'],
    ['// @exhaustive except Admin and Gue', 'unknownException'],
    ['// @exhaustive {Rol}', 'unknownKeySet'],
  ])('stop the fix in %s', (comment, messageId) => {
    expect(lint(projectWith(listUnder(comment))).map((it) => [it.messageId, it.fix])).toEqual([
      [messageId, undefined],
    ]);
  });
});

it.each([
  `// @exhaustive\nexport const count = 1;`,
  `// @partial\nexport const count = 1;`,
  `export function run() {\n  String(1);\n  // @exhaustive\n}`,
])('reports the tag in %s, which has nothing to check', (code) =>
  expect(idsIn(code)).toEqual(['noPlace']),
);

it('calls a key set what its tag does, though the checker keeps no name for it', () => {
  const code = `declare const schema: { output: 'de' | 'en' | 'fr' };
type Locale = (typeof schema)['output'];
// @exhaustive Locale
export const names = { de: 'Deutsch', en: 'English' };`;
  expect(lint({ files: { 'main.ts': code } })[0].message).toContain('@exhaustive for Locale,');
});
