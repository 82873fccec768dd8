import fc from 'fast-check';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { parseTag } from '../../src/tags/parse';
import { typeErrorsOf } from '../helpers/compiler';
import { lintAndFix, ruleSetting } from '../helpers/lint';
import { forAll } from './generators/check';

const PIECES = [
  ...["'", '"', '`', '\\', '*/', '/*', '//', '${', '}', '\n', '\r', '\u2028', '\u2029', '\0'],
  ...['\ud83d', '\u{1f332}', '</script>', '{{key}}', '$&', ' ', '-1', '01', 'é', 'a'],
];
const hostile = fc.oneof(
  fc.constantFrom('__proto__', 'constructor', 'toString', '__a'),
  fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 }).map((it) => it.join('')),
);
const separators = fc.constantFrom(' ', '\n');
const literal = (text) => JSON.stringify(text).replace(/[\u2028\u2029]/g, escapeSeparator);
const escapeSeparator = (char) => `\\u${char.charCodeAt(0).toString(16)}`;

/** Fixes the code and runs it, to see what the text has become. */
function exportsAfterFix(code, rule) {
  const { fixed, output, messages } = lintAndFix({ files: { 'main.ts': code } }, rule);
  expect(typeErrorsOf(fixed), output).toEqual([]);
  const exports = {};
  const options = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  new Function('exports', ts.transpile(output, options))(exports);
  return { exports, left: messages.map(({ messageId }) => messageId) };
}

it('writes any key into a Record as text', () => {
  forAll(fc.tuple(hostile, separators), 50, ([key, gap]) => {
    const code = `// @exhaustive
export const table: Record<'first' | ${literal(key)}, number> = {${gap}first: 1${gap}};`;
    const { exports, left } = exportsAfterFix(code, ruleSetting('no-incomplete-record'));
    expect(Object.keys(exports.table).sort()).toEqual(['first', key].sort());
    expect(left).toEqual(['marker']);
  });
});

it('writes any member name into a list as text', () => {
  forAll(hostile, 40, (name) => {
    fc.pre(name !== '__proto__' && Number.isNaN(Number(name)));
    const code = `enum Odd { First = 'first', ${literal(name)} = 'second' }
// @exhaustive
export const list = [Odd.First];`;
    const { exports } = exportsAfterFix(code, ruleSetting('no-incomplete-collection'));
    expect(exports.list).toEqual(['first', 'second']);
  });
});

it('keeps any old value inside its marker', () => {
  forAll(fc.tuple(hostile, separators), 50, ([value, gap]) => {
    const [Sun, Moon, Star] = ['Sun', 'Moon', 'Star'].map((key) => `${value}/${key}`);
    const code = `export enum Sky {${gap}Sun = ${literal(Sun)}, Moon = ${literal(Moon)}, Star = ${literal(Sun)}${gap}}`;
    const { exports, left } = exportsAfterFix(code, ruleSetting('no-mismatched-enum-value'));
    expect(exports).toEqual({ Sky: { Sun, Moon, Star } });
    expect(left).toEqual(['marker']);
  });
});

// A parser that backtracks would need hours for four million characters, and so time out.
it('reads a tag after a comment of any make-up and length', () => {
  const parts = ['@exhaustive', ' except ', '@', ',', ' ', '\t', '*', "'", '"', '`', '\n', 'A'];
  const units = fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 4 });
  forAll(fc.tuple(fc.constantFrom('', '@exhaustive except A'), units), 25, ([start, unit]) => {
    const repeated = unit.join('');
    const comment = `${start}${repeated.repeat(4e6 / repeated.length)}\n.\n @partial`;
    expect(parseTag(comment).isPartial).toBe(true);
  });
});
