import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import * as limits from '../src/compiler/limits';
import plugin from '../src/index';
import { expectPromiseKept } from './helpers/fix-promise';
import { lint, lintAndFix, ruleSetting } from './helpers/lint';
import { CHECKOUT, codeBlocks, pages, textOf } from './helpers/manual';
import { typeErrorsOf } from './helpers/compiler';

const projectOf = (code) => ({ files: { 'main.ts': code } });

function rulesFor({ page, options }) {
  const name = path.basename(page, '.md');
  return name in plugin.rules ? ruleSetting(name, options) : plugin.configs.strict.rules;
}

function sideOf(diff, dropped) {
  const lines = diff.split('\n').filter((line) => !line.startsWith(dropped));
  return lines.map((line) => line.slice(1)).join('\n');
}

// The end-to-end tests run the configs.
const examples = codeBlocks.filter(
  ({ language, code }) => ['ts', 'diff'].includes(language) && !code.startsWith('// eslint.config'),
);

describe.each(examples)('the example at $page:$line', (example) => {
  const { language, label, code } = example;
  const rules = rulesFor(example);

  if (language === 'diff') {
    it('shows what --fix does', () => {
      const project = projectOf(sideOf(code, '+'));
      expect(lintAndFix(project, rules).output).toBe(sideOf(code, '-'));
      expectPromiseKept(project, rules);
    });
  } else {
    it(`is ${label}`, () => {
      const messages = lint(projectOf(code), rules);
      expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
      expect(label).toBe(messages.length > 0 ? 'incorrect' : 'correct');
      if (label === 'correct') expect(typeErrorsOf(projectOf(code))).toEqual([]);
    });
  }
});

const LIMIT_NAMES = {
  'Keys that one fix adds': 'MAX_KEYS_PER_FIX',
  'Depth of a placeholder': 'MAX_PLACEHOLDER_DEPTH',
  'Values in a placeholder': 'MAX_PLACEHOLDER_VALUES',
  'Other files that a fix may affect': 'MAX_AFFECTED_FILES',
  'Files that those import, directly or not': 'MAX_IMPORTED_FILES',
  'Hops from a use back to a value (a variable takes two)': 'MAX_FLOW_DEPTH',
  'Properties, elements and calls around the value': 'MAX_FLOW_NESTING',
  'Hops in all for one use': 'MAX_FLOW_STEPS',
  'Properties, elements and calls that two types are compared through': 'MAX_TYPE_DEPTH',
  'Characters in a schema': 'MAX_SCHEMA_LENGTH',
  'Levels of nesting in JSON or YAML': 'MAX_SCHEMA_DEPTH',
  'Steps of work for one rule and file': 'MAX_STEPS_PER_FILE',
};

it('states each limit', () => {
  const rows = [...textOf('docs/limits.md').matchAll(/^\| (.*?) +\| ([\d,]+) +\|$/gm)];
  const stated = rows.map(([, what, number]) => [
    LIMIT_NAMES[what],
    Number(number.replaceAll(',', '')),
  ]);
  expect(Object.fromEntries(stated)).toEqual({ ...limits });
});

it('names only files and folders that exist, in the guide for contributors', () => {
  const names = textOf('docs/contributing.md').match(/(?<=`)(src|tests)\/[^`<]*(?=`)/g);
  expect(names.filter((name) => !fs.existsSync(path.join(CHECKOUT, name)))).toEqual([]);
});

it.each(pages)('%s links only to files and headings that exist', (page) => {
  const links = [...textOf(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? path.join(path.dirname(page), file) : page;
    if (!fs.existsSync(path.join(CHECKOUT, target))) return true;
    const headings = anchor ? textOf(target).match(/(?<=^#+ ).*/gm) : [''];
    return !headings.some(
      (heading) => heading.toLowerCase().replaceAll("'", '').replaceAll(' ', '-') === anchor,
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
