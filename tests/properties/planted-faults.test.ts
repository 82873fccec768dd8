import { expect, it } from 'vitest';
import { mainOf, typeErrorsOf } from '../helpers/compiler';
import { lintAndFix } from '../helpers/lint';
import { forAll } from './generators/check';
import { plantedFaults, SHAPE_NAMES } from './generators/planted-faults';

it.each(SHAPE_NAMES)('--fix leaves a faulty %s compiling, or as it was', (shape) => {
  const outcomes = [];
  forAll(plantedFaults(shape), 12, ({ sound, faulty }) => {
    expect(typeErrorsOf(sound), mainOf(sound).code).toEqual([]);
    const { fixed, output } = lintAndFix(faulty);
    const isChanged = output !== mainOf(faulty).code;
    if (isChanged) expect(typeErrorsOf(fixed), output).toEqual([]);
    outcomes.push(isChanged);
  });
  // A plugin that never fixed anything would keep the promise too.
  expect(outcomes.filter(Boolean).length).toBeGreaterThan(outcomes.length / 2);
});
