import ts from 'typescript';
import { possibleReferencesTo } from '../../compiler/symbols';
import { annotationOf, functionReturning, isFunction } from '../../compiler/syntax';
import { namesTypedBy } from './holders';

/**
 * The nodes whose types may depend on `mentions`, by syntax alone. Unlike a value, a type also
 * reaches what is built from it. A name is followed if `passesOnType`. From `sizes`:
 *
 *     `const box = { size: sizes[0] }; draw(box)`  → `sizes[0]`, the object, `box` and the call
 *     `sizes.forEach((size) => pick(size))`        → the callback, `size` and `pick(size)`
 *     `(all: typeof sizes) => all[0]`              → the type, `all`, `all[0]` and the function
 */
export function nodesTypedBy(
  mentions: readonly ts.Node[],
  passesOnType: (declaration: ts.Node) => boolean,
): ts.Node[] {
  const reached = new Set(mentions);
  for (const node of reached) {
    const { parent } = node;
    if ((ts.isExpression(parent) && !isFunction(parent)) || ts.isObjectLiteralElement(parent))
      reached.add(parent);
    // A callback with a block is often a route's handler, whose router takes the checker seconds.
    const returning = functionReturning(node);
    const isPlain = returning && (returning.body === node || ts.isFunctionDeclaration(returning));
    if (isPlain && !annotationOf(returning)) reached.add(returning);
    if (ts.isTypeNode(parent)) reached.add(parent);
    if (ts.isCallExpression(node) && reached.has(node.expression))
      for (const argument of node.arguments) reached.add(argument);
    for (const name of namesTypedBy(node)) {
      if (ts.isArrayBindingPattern(name.parent)) reached.add(name.parent);
      else if (!passesOnType(name)) continue;
      for (const reference of possibleReferencesTo(name)) reached.add(reference);
    }
  }
  return [...reached];
}
