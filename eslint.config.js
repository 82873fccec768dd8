import js from '@eslint/js';
import enumExhaustive from 'eslint-plugin-enum-exhaustive';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder may import only from those after it. The features in one group don't know each other. */
const LAYERS = [
  ['command'],
  ['checklist'],
  ['rules'],
  ['places', 'enum-values', 'widening'],
  ['new-members'],
  ['edits'],
  ['prefilter'],
  ['tags', 'baseline'],
  ['keys'],
  ['flow'],
  ['compiler'],
];

function forbidImports(files, folders) {
  const message =
    'Imports point down the layers of docs/contributing.md, and finding knows no fixing.';
  const patterns = [{ regex: `(^|/)(${folders.join('|')})/`, message }];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const layering = LAYERS.flatMap((group, index) =>
  group.flatMap((folder) => {
    const forbidden = LAYERS.slice(0, index + 1)
      .flat()
      .filter((other) => other !== folder);
    if (forbidden.length === 0) return [];
    const all = forbidImports(`src/${folder}/**`, forbidden);
    if (!group.includes('places')) return [all];
    const finding = forbidImports(`src/${folder}/**`, [...forbidden, 'fix']);
    return [all, { ...finding, ignores: [`src/${folder}/fix/**`] }];
  }),
);

export default defineConfig(
  // The demo's sample is a project of its own; a test lints it.
  globalIgnores(['dist', 'docs/demo/sample']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', '*.ts'],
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
  { files: ['tests/**/*.ts'], extends: [tseslint.configs.recommended] },
  { files: ['src/rules/*.ts'], extends: [eslintPlugin.configs.recommended] },
  {
    // Their reports go through `LintedFile`, which these rules don't look into.
    files: ['src/rules/*.ts'],
    rules: {
      'eslint-plugin/no-unused-message-ids': 'off',
      'eslint-plugin/require-meta-has-suggestions': 'off',
    },
  },
  layering,
);
