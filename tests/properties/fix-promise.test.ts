import { expect, it } from 'vitest';
import plugin from '../../src/index';
import { expectPromiseKept } from '../helpers/fix-promise';
import { lintAndFix, ruleSetting } from '../helpers/lint';
import { typeErrorsOf } from '../helpers/compiler';
import { forAll } from './generators/check';
import { enums } from './generators/enums';
import { flows } from './generators/flows';
import { annotatedRecords, taggedCollections, untypedRecords } from './generators/tables';
import fc from 'fast-check';

const { rules: strict } = plugin.configs.strict;
/** An empty table that something generic keeps may be filled later, so it gets just a suggestion. */
const KEEPS_STATE = /\b(put|push|setAges|resolve|byName\.set)\(/;

it('holds for declared tables, in the style of their file', () => {
  forAll(fc.oneof(annotatedRecords, taggedCollections), 80, ({ project, style, isEmpty }) => {
    expectPromiseKept(project, strict);
    const { output, messages } = lintAndFix(project, strict);
    expect(output).not.toContain(style.quote === '"' ? "'" : '"');
    expect(output.split(style.lineEnd).join('')).not.toMatch(/[\r\n]/);
    // Each invented value is reported until a person has looked at it, and nothing else is left.
    const markers = output.match(/TODO\(enum-exhaustive\)/g) ?? [];
    const isEmptyState = isEmpty && KEEPS_STATE.test(output) && typeErrorsOf(project).length > 0;
    expect(messages.map(({ messageId }) => messageId)).toEqual(
      isEmptyState ? ['type'] : markers.map(() => 'marker'),
    );
  });
});

it('holds for the suggestions on untyped tables', () => {
  forAll(untypedRecords, 40, ({ project }) => {
    fc.pre(typeErrorsOf(project).length === 0);
    expectPromiseKept(project, strict);
  });
});

it('holds for enum values', () => {
  const conventions = fc.constantFrom('auto', 'auto', 'exact', 'kebab-case', 'CONSTANT_CASE');
  forAll(fc.tuple(enums, conventions), 50, ([{ project }, convention]) => {
    expectPromiseKept(project, ruleSetting('no-mismatched-enum-value', { convention }));
  });
});

it('holds for widened literals', () => {
  forAll(flows, 40, ({ project, variant }) => {
    fc.pre(variant === 'widened');
    expectPromiseKept(project, strict);
    expect(typeErrorsOf(lintAndFix(project, strict).fixed)).toEqual([]);
  });
});
