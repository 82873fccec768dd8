import ts from 'typescript';
import { unwrap } from '../../compiler/syntax';
import { propertyStep, type Path } from '../../flow/path';

/**
 * The part of a callback's item that an expression reads.
 *
 *     `each.plan.id` in `(each) => …`  → `plan`, then `id`
 *     `own` in `({ id: own }) => …`    → `id`
 *     `other.id` in `(each) => …`      → nothing
 */
export function pathInItem(
  callback: ts.FunctionLikeDeclaration,
  expression: ts.Expression,
): Path | undefined {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) {
    const path = pathInItem(callback, node.expression);
    return path && [...path, propertyStep(node.name.text)];
  }
  const item = callback.parameters[0]?.name;
  if (!item || !ts.isIdentifier(node)) return undefined;
  if (!ts.isObjectBindingPattern(item)) return item.getText() === node.text ? [] : undefined;
  const element = item.elements.find(({ name }) => name.getText() === node.text);
  return element && [propertyStep((element.propertyName ?? element.name).getText())];
}
