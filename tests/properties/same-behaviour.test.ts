import ts from 'typescript';
import { expect, it } from 'vitest';
import plugin from '../../src/index';
import { typeErrorsOf } from '../helpers/compiler';
import { lint, lintAndFix } from '../helpers/lint';
import { forAll } from './generators/check';
import { programs } from './generators/programs';

/** Runs every file of a project, and gives what it printed. */
function outputOf({ files }) {
  const printed = [];
  const modules = {};
  const load = (name) => {
    if (modules[name]) return modules[name];
    const code = ts.transpile(files[name], {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
    });
    const print = (value) => printed.push(JSON.stringify(value) ?? 'undefined');
    new Function('exports', 'require', 'print', code)(
      (modules[name] = {}),
      (from) => load(`${from.slice(2)}.ts`),
      print,
    );
    return modules[name];
  };
  try {
    Object.keys(files).forEach(load);
  } catch (error) {
    printed.push(error.name);
  }
  return printed;
}

it('prints the same before and after --fix, even where a lookup does not handle a miss', () => {
  const { rules } = plugin.configs.strict;
  const changed = { careful: 0, blind: 0 };
  forAll(programs, 150, ({ project, hasBlindLookup }) => {
    expect(typeErrorsOf(project)).toEqual([]);
    lint(project, rules);
    const { fixed, output } = lintAndFix(project, rules);
    expect(typeErrorsOf(fixed), output).toEqual([]);
    expect(outputOf(fixed), output).toEqual(outputOf(project));
    if (output !== project.files['main.ts']) changed[hasBlindLookup ? 'blind' : 'careful'] += 1;
  });
  // Or else a plugin that fixed nothing would pass.
  expect(changed.careful).toBeGreaterThan(0);
  expect(changed.blind).toBeGreaterThan(0);
});
