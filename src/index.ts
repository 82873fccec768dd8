import * as parser from '@typescript-eslint/parser';
import type { TSESLint } from '@typescript-eslint/utils';
import type { ESLint, Linter, Rule } from 'eslint';
import { name, version } from '../package.json';
import noForgottenMember from './rules/no-forgotten-member';
import noIncompleteCollection from './rules/no-incomplete-collection';
import noIncompleteRecord from './rules/no-incomplete-record';
import noLiteralWidening from './rules/no-literal-widening';
import noLooseRecordKeys from './rules/no-loose-record-keys';
import noMismatchedEnumValue from './rules/no-mismatched-enum-value';
import preferExhaustiveTag from './rules/prefer-exhaustive-tag';
import { NAMESPACE } from './rules/shared/settings';

const namespace = NAMESPACE;
const files = ['**/*.ts', '**/*.tsx', '**/*.mts', '**/*.cts'];

const rules: Record<RuleName, TSESLint.AnyRuleModule> = {
  'no-forgotten-member': noForgottenMember,
  'no-incomplete-collection': noIncompleteCollection,
  'no-incomplete-record': noIncompleteRecord,
  'no-literal-widening': noLiteralWidening,
  'no-loose-record-keys': noLooseRecordKeys,
  'no-mismatched-enum-value': noMismatchedEnumValue,
  'prefer-exhaustive-tag': preferExhaustiveTag,
};

type RuleName =
  | 'no-forgotten-member'
  | 'no-incomplete-collection'
  | 'no-incomplete-record'
  | 'no-literal-widening'
  | 'no-loose-record-keys'
  | 'no-mismatched-enum-value'
  | 'prefer-exhaustive-tag';

interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<RuleName, Rule.RuleModule>;
  configs: {
    base: Linter.Config;
    recommended: Linter.Config;
    strict: Linter.Config;
    disabled: Linter.Config;
    'legacy-recommended': Linter.LegacyConfig;
  };
}

const recommended: Linter.RulesRecord = {
  [`${namespace}/no-forgotten-member`]: 'error',
  [`${namespace}/no-incomplete-collection`]: 'error',
  [`${namespace}/no-incomplete-record`]: 'error',
  [`${namespace}/no-literal-widening`]: 'error',
  [`${namespace}/no-mismatched-enum-value`]: 'error',
};

const strict: Linter.RulesRecord = {
  ...recommended,
  [`${namespace}/no-forgotten-member`]: ['error', { check: 'all' }],
  [`${namespace}/no-mismatched-enum-value`]: ['error', { check: 'all' }],
  [`${namespace}/no-incomplete-collection`]: ['error', { check: 'all' }],
  [`${namespace}/no-incomplete-record`]: ['error', { check: 'all' }],
  [`${namespace}/no-loose-record-keys`]: 'error',
};

const disabled: Linter.RulesRecord = Object.fromEntries(
  Object.keys(rules).map((rule) => [`${namespace}/${rule}`, 'off']),
);

// ESLint refuses two different objects under one plugin name, so the presets share this one.
const plugins: Record<string, ESLint.Plugin> = {};

const plugin: Plugin = {
  meta: { name, version, namespace },
  // typescript-eslint's rule type describes its own syntax tree, which ESLint's type doesn't know.
  rules: rules as unknown as Plugin['rules'],
  configs: {
    base: {
      name: `${namespace}/base`,
      files,
      plugins,
      languageOptions: { parser, parserOptions: { projectService: true } },
    },
    recommended: { name: `${namespace}/recommended`, files, plugins, rules: recommended },
    strict: { name: `${namespace}/strict`, files, plugins, rules: strict },
    disabled: { name: `${namespace}/disabled`, rules: disabled },
    'legacy-recommended': { plugins: [namespace], overrides: [{ files, rules: recommended }] },
  },
};
plugins[namespace] = plugin;

export default plugin;
