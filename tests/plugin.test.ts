import fs from 'node:fs';
import * as untypedParser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { describe, expect, it } from 'vitest';
import plugin from '../src/index';
import { lint, ruleSetting } from './helpers/lint';

const ruleNames = Object.keys(plugin.rules);
const { base, recommended, strict } = plugin.configs;
const empty = { files: { 'main.ts': 'export {};' } };

describe('the plugin', () => {
  it('names itself as its package does', () => {
    const { name, version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
    expect(plugin.meta).toEqual({ name, version, namespace: 'enum-exhaustive' });
  });

  it('is the very object that its presets hold', () => {
    for (const { plugins } of [base, recommended, strict]) {
      expect(plugins['enum-exhaustive']).toBe(plugin);
    }
  });

  it.each(
    Object.entries({
      'no-forgotten-member':
        'addKeys all bothTags family marker most needlessException newMember removeMarker tag tagExcept tagPartial unknownException unreadableException',
      'no-incomplete-collection':
        'addKeys bothTags checkAll guard guardElsewhere indexed lookup lookupElsewhere marker name needlessException noKeySet noPlace removeMarker renameKey tag tagPartial unknownException unknownKeySet unreadableException',
      'no-incomplete-record':
        'addKeys addToList bothTags built checkAll flow lookup lookupElsewhere makePartial marker nearlyComplete needlessException noKeySet noPlace removeMarker renameKey stray tag tagPartial type unknownException unknownKeySet unproven unreadableException',
      'no-literal-widening': 'widened widenedElsewhere',
      'no-loose-record-keys': 'looseKeys tighten',
      'prefer-exhaustive-tag': 'untagged',
      'no-mismatched-enum-value':
        'collision marker misspeltKey named notString removeMarker setValue sibling slip stray',
    }),
  )('keeps the released message ids of %s', (name, ids) => {
    expect(Object.keys(plugin.rules[name].meta.messages).sort()).toEqual(ids.split(' '));
  });
});

describe('presets', () => {
  it('recommend the rules that say so, in both formats, with no parser', () => {
    const names = ruleNames.filter((name) => plugin.rules[name].meta.docs.recommended);
    expect(recommended.rules).toEqual(Object.assign({}, ...names.map((name) => ruleSetting(name))));
    expect(recommended.languageOptions).toBeUndefined();
    expect(plugin.configs['legacy-recommended'].overrides[0].rules).toEqual(recommended.rules);
  });

  it('check all tables and their key types under strict', () => {
    expect(strict.rules).toEqual({
      ...recommended.rules,
      ...ruleSetting('no-incomplete-record', { check: 'all' }),
      ...ruleSetting('no-incomplete-collection', { check: 'all' }),
      ...ruleSetting('no-forgotten-member', { check: 'all' }),
      ...ruleSetting('no-mismatched-enum-value', { check: 'all' }),
      ...ruleSetting('no-loose-record-keys'),
    });
  });

  it('turn every rule off under disabled, for a file with no types', () => {
    const untyped = {
      languageOptions: { parser: untypedParser, parserOptions: { tsconfigRootDir: process.cwd() } },
    };
    const configs = [strict, untyped, { ...plugin.configs.disabled, files: ['**/*.md/*.ts'] }];
    expect(new Linter().verify('export {};', configs, 'page.md/block.ts')).toEqual([]);
  });

  it('leave JavaScript files alone', () => {
    expect(new Linter().verify('export const a = 1;', [strict], 'plain.js')).toEqual([]);
  });
});

describe('bad input', () => {
  it.each(ruleNames)('%s says what to add where there are no types', (name) => {
    const config = {
      ...recommended,
      languageOptions: { parser: untypedParser, parserOptions: { tsconfigRootDir: process.cwd() } },
      rules: ruleSetting(name),
    };
    expect(() => new Linter().verify('export {};', config, 'main.ts')).toThrow(
      /needs type information.*configs\.base.*projectService: true/s,
    );
  });

  it.each(ruleNames)('%s refuses an unknown option', (name) => {
    expect(() => lint(empty, ruleSetting(name, { checks: 'all' }))).toThrow(/should NOT have/);
  });

  it('names an expression in ignoreMembers that is malformed', () => {
    const rule = ruleSetting('no-incomplete-record', { ignoreMembers: ['^OK$', '(UNKNOWN'] });
    expect(() => lint(empty, rule)).toThrow('"(UNKNOWN" in ignoreMembers');
  });
});
