import ts from 'typescript';
import { unwrap } from '../compiler/syntax';
import type { Key } from './key';
import type { WrittenText } from './match-text';

/** A node that may name a member: a string, a property's name, `Role.Admin` or a literal type. */
export interface Spelling extends WrittenText {
  readonly node: ts.Node;
  /** Where it is a type, not the text, that tells which member it is. */
  readonly key?: Key;
}

/**
 * What a node spells, by syntax alone.
 *
 *     `'admin'`, or `admin` as a name  → the text `admin`
 *     `[Role.Admin]`, `Role['Admin']`  → the text `Admin`, qualified by `Role`
 *     `roleOf(user)`                   → nothing
 */
export function spellingAt(written: ts.Node): Spelling | undefined {
  const node = ts.isExpression(written) ? unwrap(written) : written;
  if (ts.isComputedPropertyName(node) || ts.isJsxExpression(node))
    return node.expression && spellingAt(node.expression);
  if (ts.isLiteralTypeNode(node)) return spellingAt(node.literal);
  if (ts.isTypeReferenceNode(node))
    return ts.isQualifiedName(node.typeName) ? spellingAt(node.typeName) : undefined;
  if (ts.isTypeQueryNode(node)) return spellingAt(node.exprName);
  if (ts.isQualifiedName(node)) return { node, text: node.right.text, qualifier: node.left };
  if (ts.isPropertyAccessExpression(node))
    return { node, text: node.name.text, qualifier: node.expression };
  if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
    return { node, text: node.argumentExpression.text, qualifier: node.expression };
  }
  if (ts.isNumericLiteral(node)) return { node, text: node.text, isNumber: true };
  const isText =
    ts.isStringLiteralLike(node) || (ts.isIdentifier(node) && node.text !== 'undefined');
  return isText ? { node, text: node.text } : undefined;
}
