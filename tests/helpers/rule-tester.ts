import { RuleTester } from '@typescript-eslint/rule-tester';
import { afterAll, describe, expect, it } from 'vitest';
import plugin from '../../src/index';
import { mainOf, typeErrorsOf } from './compiler';
import { expectPromiseKept } from './fix-promise';
import { applyFix, lint, lintAndFix, parser, parserOptionsFor, ruleSetting } from './lint';

Object.assign(RuleTester, { afterAll, describe, it });

// In a case, `⟦new⟧` and `⟦old⇒new⟧` show the edit, and `// @file name` starts a file.
export const EDIT = /⟦(?:([^⟧⇒]*)⇒)?([^⟧]*)⟧/g;

function dedent(text) {
  const lines = text.replace(/^\n/, '').trimEnd().split('\n');
  const indent = /^ */.exec(lines[0])[0].length;
  return `${lines.map((line) => line.slice(indent)).join('\n')}\n`;
}

function filesOf(text) {
  const parts = (text.startsWith('// @file') ? text : `// @file main.ts\n${text}`)
    .split(/^\/\/ @file (.*)\n/m)
    .slice(1);
  return Object.fromEntries(parts.flatMap((part, at) => (at % 2 ? [[parts[at - 1], part]] : [])));
}

function onWindows(text) {
  return text.replace(/^( {2})+/gm, (run) => '\t'.repeat(run.length / 2)).replaceAll('\n', '\r\n');
}

/** `3:7 depth`: where a report starts, and the first line of what it underlines. */
function locationOf(code, { line, column, endLine, endColumn }) {
  const end = endLine === line ? endColumn - 1 : undefined;
  return `${line}:${column} ${code.split(/\r?\n/)[line - 1].slice(column - 1, end)}`;
}

/** Checks what RuleTester doesn't: the compiler's view, the wording, the locations, and Windows line ends. */
function checkBeyondRuleTester({ project, edited, rules, outcome, settings }) {
  const { says = [], tscFails } = settings;
  if (tscFails !== undefined) expect(typeErrorsOf(project).length > 0).toBe(tscFails);
  const messages = lint(project, rules);
  if (outcome === 'silence') return;

  expect(
    messages.map((each) => locationOf(mainOf(project).code, each)).join(' | '),
  ).toMatchSnapshot();
  for (const text of [says].flat()) {
    expect(messages.map(({ message }) => message).join('\n')).toContain(text);
  }
  if (outcome === 'suggestion') {
    expect(mainOf(applyFix(project, messages[0].suggestions[0].fix)).code).toBe(edited);
  }
  expectPromiseKept(project, rules, settings);
  if (outcome === 'fix' && /^ {2}/m.test(mainOf(project).code)) {
    const { name, code } = mainOf(project);
    const windows = { ...project, files: { ...project.files, [name]: onWindows(code) } };
    expect(lintAndFix(windows, rules).output).toBe(onWindows(edited));
  }
}

/**
 * Makes the builders of one rule's cases. Each takes a name, the code, and settings: `errors`
 * (message ids), `suggestions` (a count), `says`, `options`, `compilerOptions`, `tscFails`,
 * and `hasOtherErrors` (the fixed code need not compile).
 */
export function casesFor(ruleName, { prelude = '', ...defaults } = {}) {
  const builder =
    (outcome) =>
    (name, written, own = {}) => {
      const settings = { ...defaults, ...own };
      const { options, compilerOptions, errors, suggestions = 0 } = settings;
      const text = dedent(written);
      const version = (replace) => {
        const files = filesOf(text.replace(EDIT, replace));
        const [main] = Object.keys(files);
        return { ...files, [main]: (own.prelude ?? prelude) + files[main] };
      };
      const project = { files: version((_, old = '') => old), compilerOptions };
      const edited = mainOf({ files: version((_, __, added) => added) }).code;
      const rules = ruleSetting(ruleName, options);
      const { code, filename } = mainOf(project);
      const test = {
        name,
        code,
        filename,
        options: options ? [options] : [],
        languageOptions: { parserOptions: parserOptionsFor(project) },
        after: () => checkBeyondRuleTester({ project, edited, rules, outcome, settings }),
      };
      if (outcome === 'silence') return test;
      return {
        ...test,
        errors: [errors].flat().map((messageId) => ({ messageId, suggestions })),
        output: outcome === 'fix' ? edited : null,
      };
    };

  return {
    accepts: builder('silence'),
    fixes: builder('fix'),
    suggests: builder('suggestion'),
    reports: builder('report'),
    run(title, cases) {
      new RuleTester({ languageOptions: { parser } }).run(title, plugin.rules[ruleName], {
        valid: cases.filter(({ errors }) => !errors),
        invalid: cases.filter(({ errors }) => errors),
      });
    },
  };
}
