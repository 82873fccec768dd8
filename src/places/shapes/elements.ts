import type ts from 'typescript';
import { jsxChildrenOf } from '../../compiler/syntax';
import { columnsOf, runsOf } from './columns';
import type { Place } from './place';

/** `<option value="admin" />` and its siblings. */
export function elementsAt(node: ts.Node): Place[] {
  return runsOf('elements', columnsOf(jsxChildrenOf(node)));
}
