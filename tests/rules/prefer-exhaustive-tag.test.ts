import { expect, it } from 'vitest';
import plugin from '../../src/index';
import { opened, withMain } from '../helpers/compiler';
import { lint, lintAndFix, ruleSetting } from '../helpers/lint';
import { projectInRepository } from '../helpers/repository';
import { EDIT } from '../helpers/rule-tester';

const KIT = `export type Feed = 'manual' | 'sheet' | 'roll';\nexport declare enum Ink { Cyan = 1, Black = 2, Gold = 3 }`;
const PRELUDE = `import { Ink, type Feed } from './vendor/kit';\ndeclare const feed: Feed; declare function fail(it: never): never;\n`;
const rulesWith = (options) => ({
  ...plugin.configs.recommended.rules,
  ...ruleSetting('prefer-exhaustive-tag', options),
});
const projectWith = (code, others = {}) =>
  projectInRepository(
    { 'main.ts': PRELUDE + code, 'vendor/kit.d.ts': KIT },
    { '.gitignore': 'vendor', ...others },
  );

it.each([
  `⟦// @exhaustive\n⟧export const feeds: Feed[] = ['manual', 'sheet', 'roll'];`,
  `⟦// @exhaustive\n⟧export const names = { [Ink.Cyan]: 'c', [Ink.Black]: 'k', [Ink.Gold]: 'g' };`,
  `String(⟦/* @exhaustive */ ⟧[Ink.Cyan, Ink.Black, Ink.Gold]);`,
  `⟦// @exhaustive\n⟧switch (feed) { case 'manual': case 'sheet': case 'roll': break; default: String(1); }`,
])('tags %s, which an upgrade then fails', (code) => {
  const { output, fixed, messages } = lintAndFix(
    projectWith(code.replace(EDIT, '$1')),
    rulesWith(),
  );
  expect([output, messages]).toEqual([PRELUDE + code.replace(EDIT, '$2'), []]);
  const upgraded = withMain(
    opened(fixed, 'vendor/kit.d.ts'),
    KIT.replace(';', ` | 'card';`).replace(' }', ', Red = 4 }'),
  );
  expect(lint(opened(upgraded, 'main.ts')).map(({ messageId }) => messageId)).toEqual(['tag']);
});

it.each([
  `export const automatic: Feed[] = ['sheet', 'roll'];`,
  `export const speeds: Record<Feed, number> = { manual: 1, sheet: 2, roll: 3 };`,
  `switch (feed) { case 'manual': case 'sheet': case 'roll': break; default: fail(feed); }`,
  `export function speed(): number { switch (feed) { case 'manual': case 'sheet': case 'roll': return 1; } }`,
  `/** @deprecated */\nexport const inks = [Ink.Cyan, Ink.Black, Ink.Gold];`,
  `// @partial\nexport const inks = [Ink.Cyan, Ink.Black, Ink.Gold];`,
])('leaves %s', (code) => expect(lint(projectWith(code), rulesWith())).toEqual([]));

it.each([
  [
    'the project',
    `enum Tray { Top, Mid, Low }\nexport const trays = [Tray.Top, Tray.Mid, Tray.Low];`,
    {},
  ],
  [
    'a schema',
    `export const inks = [Ink.Cyan, Ink.Black, Ink.Gold];`,
    { 'kit.graphql': 'enum Ink { CYAN BLACK GOLD }' },
  ],
  [
    'a workspace package',
    `export const inks = [Ink.Cyan, Ink.Black, Ink.Gold];`,
    { 'kit/ink.ts': 'export enum Ink { Cyan, Black, Gold }' },
  ],
])('tags a key set of %s only with keySets: all', (_, code, others) => {
  const project = projectWith(code, others);
  expect(lint(project, rulesWith())).toEqual([]);
  expect(lint(project, rulesWith({ keySets: 'all' })).map(({ messageId }) => messageId)).toEqual([
    'untagged',
  ]);
});
