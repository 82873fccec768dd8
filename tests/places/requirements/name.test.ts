import * as collections from '../../helpers/collections';

const { accepts, suggests, run, TWO, THIRD, inferred } = collections;

run('a name that says "all"', [
  suggests('ALL_ name', `export const ALL_METALS = [${TWO}${THIRD}];`, inferred('name')),
  suggests('every name', `export const everyMetal = new Set([${TWO}${THIRD}]);`, inferred('name')),
  accepts('name of a subset', `export const ALL_CHEAP_METALS = [${TWO}];`),
  accepts('@partial', `/** @partial */ export const ALL_METALS = [${TWO}];`),
]);

run('what such a name does not ask for', [
  accepts('a sentinel', `enum Ore { All, Tin, Zinc } export const ALL_ORES = [Ore.Tin, Ore.Zinc];`),
]);
