import js from '@eslint/js';
import enumExhaustive from 'eslint-plugin-enum-exhaustive';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

function forbidImportsOf(...layers) {
  const group = layers.map((layer) => `**/${layer}/**`);
  const message = 'Imports point from rules to fixes to analysis, never back.';
  return { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] };
}

export default defineConfig(
  // The demo's sample is wrong on purpose; a test lints it.
  globalIgnores(['dist', 'docs/demo/sample']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [
      tseslint.configs.strictTypeChecked,
      tseslint.configs.stylisticTypeChecked,
      enumExhaustive.configs.recommended,
    ],
    languageOptions: {
      parserOptions: {
        projectService: { allowDefaultProject: ['*.config.ts'] },
        tsconfigRootDir: import.meta.dirname,
      },
    },
  },
  { files: ['src/rules/*.ts'], extends: [eslintPlugin.configs.recommended] },
  {
    // Their suggestions come from a shared function, which this rule doesn't look into.
    files: ['src/rules/no-incomplete-*.ts'],
    rules: { 'eslint-plugin/require-meta-has-suggestions': 'off' },
  },
  { files: ['src/analysis/**'], rules: forbidImportsOf('rules', 'fixes') },
  { files: ['src/fixes/**'], rules: forbidImportsOf('rules') },
);
