import ts from 'typescript';
import { nameOf } from '../../compiler/syntax';
import { columnOf, type Place } from './place';

/** `interface Counts { admin: number; editor: number }` */
export function typeKeysAt(node: ts.Node): Place[] {
  const hasKeys = ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node);
  return hasKeys ? [{ shape: 'typeKeys', node, columns: [columnOf(node.members, nameOf)] }] : [];
}
