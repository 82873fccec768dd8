import ts from 'typescript';
import { isOperation, outermost, unwrap } from '../../compiler/syntax';
import { columnOf, type Place } from './place';

function isBitwiseOr(node: ts.Node): node is ts.BinaryExpression {
  return isOperation(node, [ts.SyntaxKind.BarToken]);
}

/** `Ground | Walls | Actors` */
export function maskAt(node: ts.Node): Place[] {
  if (!isBitwiseOr(node) || isBitwiseOr(outermost(node).parent)) return [];
  // A loop, as a long mask nests too deeply for recursion.
  const flags: ts.Expression[] = [];
  const waiting: ts.Expression[] = [node];
  for (let next; (next = waiting.pop());) {
    if (isBitwiseOr(next)) waiting.push(unwrap(next.right), unwrap(next.left));
    else flags.push(next);
  }
  return [{ shape: 'mask', node, columns: [columnOf(flags, (each) => each)] }];
}
