import { parseForESLint } from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import plugin from '../../src/index';
import { createProgram, optionsFrom } from './compiler';

/** Lints as an editor's ESLint does: each edit makes a new program, which shares the options and the unchanged files of the last. */
export class Editor {
  program;
  #root;
  #rules;
  #options = optionsFrom();
  #texts;

  constructor(root, rules = plugin.configs.recommended.rules) {
    this.#root = root;
    this.#rules = rules;
  }

  lint(files, name) {
    const texts = JSON.stringify(files);
    if (texts !== this.#texts)
      this.program = createProgram({ files, root: this.#root }, this.#options, this.program);
    this.#texts = texts;
    const options = { programs: [this.program], tsconfigRootDir: this.#root };
    const config = {
      files: ['**/*.{ts,tsx,js}'],
      plugins: { 'enum-exhaustive': plugin },
      languageOptions: { parser: { parseForESLint }, parserOptions: options },
      linterOptions: { reportUnusedDisableDirectives: false },
      rules: this.#rules,
    };
    const filename = `${this.#root}/${name}`;
    return new Linter({ cwd: this.#root }).verify(files[name], config, { filename });
  }
}
