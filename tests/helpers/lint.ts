import { parseForESLint } from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { expect } from 'vitest';
import plugin from '../../src/index';
import { mainOf, opened, programOf, ROOT, withMain } from './compiler';

/** The real parser, handed a program of the code and of `parserOptions.inMemory`. */
export const parser = {
  meta: { name: 'in-memory' },
  parseForESLint(code, { inMemory, ...options }) {
    const programs = [programOf(withMain(JSON.parse(inMemory), code))];
    return parseForESLint(code, { ...options, programs, tsconfigRootDir: ROOT });
  },
};

export function parserOptionsFor({ files, compilerOptions, root }) {
  return { inMemory: JSON.stringify({ files, compilerOptions, root }) };
}

const linterFor = ({ root = ROOT }) => new Linter({ cwd: root });

function argumentsFor(project, rules, prefilter = true) {
  const { code, filename } = mainOf(project);
  const config = {
    files: ['**/*.{ts,tsx,mts,cts,js}'],
    plugins: { 'enum-exhaustive': plugin },
    languageOptions: { parser, parserOptions: parserOptionsFor(project) },
    settings: { 'enum-exhaustive': { prefilter, baseline: project.baseline } },
    rules,
  };
  return [code, config, { filename }];
}

export function ruleSetting(name, options = {}) {
  const hasOptions = Object.keys(options).length > 0;
  return { [`enum-exhaustive/${name}`]: hasOptions ? ['error', options] : 'error' };
}

/** Lints with the prefilter and without it, which must give the same result. */
export function lint(project, rules = plugin.configs.recommended.rules) {
  // In the other order, what the prefilter wrongly ruled out would be remembered as sound.
  const unfiltered = linterFor(project).verify(...argumentsFor(project, rules, false));
  const messages = linterFor(project).verify(...argumentsFor(project, rules));
  expect(messages, mainOf(project).code).toEqual(unfiltered);
  return messages;
}

/** The project after `eslint --fix` on its first file, and the reports that are left. */
export function lintAndFix(project, rules = plugin.configs.recommended.rules) {
  const { output, messages } = linterFor(project).verifyAndFix(...argumentsFor(project, rules));
  return { fixed: withMain(project, output), output, messages };
}

export function applyFix(project, { range: [start, end], text }) {
  const { code } = mainOf(project);
  return withMain(project, code.slice(0, start) + text + code.slice(end));
}

/** The reports on every file of a project, each with its file's name. */
export function lintAll(project, rules) {
  return Object.keys(project.files).flatMap((name) =>
    lint(opened(project, name), rules).map((report) => ({ ...report, name })),
  );
}
