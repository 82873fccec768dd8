import ts from 'typescript';
import { memoize } from '../../compiler/memoize';
import { walk } from '../../compiler/syntax';
import { argumentsAt } from './arguments';
import { callsInRowAt, chainedCallsAt } from './calls';
import { expressionChainAt, ifChainsAt, jsxGuardsAt } from './chain';
import { elementsAt } from './elements';
import { enumAt } from './enum';
import { maskAt } from './mask';
import type { Place } from './place';
import { rowsKnownOnlyByType } from './rows-known-only-by-type';
import { switchAt } from './switch';
import { tablePlaceAt } from './table';
import { typeKeysAt } from './type-keys';
import { unionAt } from './union';

/** Each gives the places at a node, by syntax alone. To add a shape, write such a function in a file of its own. */
const SHAPES = [
  tablePlaceAt,
  typeKeysAt,
  unionAt,
  enumAt,
  switchAt,
  expressionChainAt,
  elementsAt,
  jsxGuardsAt,
  callsInRowAt,
  ifChainsAt,
  chainedCallsAt,
  argumentsAt,
  maskAt,
];

/** The places of a file, in source order. */
export const placesIn = memoize((file: ts.SourceFile): Place[] => {
  const places = [...callsInRowAt(file), ...ifChainsAt(file)];
  walk(file, (node) => {
    // Most nodes are names, at which no place starts.
    if (ts.isToken(node) || ts.isPropertyAccessExpression(node)) return;
    for (const shape of SHAPES) places.push(...shape(node));
  });
  return places
    .filter(
      (place) =>
        place.columns.some(({ items }) => items.length > 0) ||
        rowsKnownOnlyByType(place).length > 0,
    )
    .sort((a, b) => a.node.pos - b.node.pos);
});
