import ts from 'typescript';
import { discriminantsOf, isPickedKeys } from '../../keys/declared-key-sets';
import { columnOf, type Column, type Place } from './place';

/** `'admin' | 'editor'`, and the arms of `{ role: 'admin' } | { role: 'editor' }`. */
export function unionAt(node: ts.Node): Place[] {
  if (!ts.isUnionTypeNode(node) || isPickedKeys(node)) return [];
  const ofTypes = (types: readonly ts.TypeNode[]): Column => columnOf(types, (each) => each);
  return [
    { shape: 'union', node, columns: [ofTypes(node.types)] },
    { shape: 'arms', node, columns: discriminantsOf(node).map(ofTypes) },
  ];
}
