import ts from 'typescript';
import { columnOf, type Place } from './place';

/** `oneOf('admin', 'editor', 'reader')` */
export function argumentsAt(node: ts.Node): Place[] {
  const isList =
    ts.isCallExpression(node) && node.arguments.length > 2 && !node.arguments.some(ts.isIdentifier);
  return isList
    ? [{ shape: 'arguments', node, columns: [columnOf(node.arguments, (each) => each)] }]
    : [];
}
