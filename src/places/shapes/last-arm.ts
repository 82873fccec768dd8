import ts from 'typescript';
import { unique } from '../../compiler/lists';
import { isAccess, isJsx, isScalarLiteral, unwrap } from '../../compiler/syntax';
import type { Place } from './place';

function kindOfValue(written: ts.Expression | undefined): string {
  const value = written && unwrap(written);
  if (value && ts.isAwaitExpression(value)) return kindOfValue(value.expression);
  if (!value || /^(null|undefined|''|""|``)$/.test(value.getWidth() < 10 ? value.getText() : ''))
    return 'nothing';
  if (isJsx(value)) return 'element';
  const isPlain =
    isScalarLiteral(value) ||
    ts.isTemplateExpression(value) ||
    ts.isIdentifier(value) ||
    isAccess(value);
  return isPlain
    ? 'plain'
    : String(ts.isBinaryExpression(value) ? value.operatorToken.kind : value.kind);
}

/** The kinds of statement in some code, and of the values that they give. */
function outlineOf(nodes: readonly ts.Node[]): string[] {
  return nodes.flatMap((node) => {
    if (ts.isBlock(node)) return outlineOf(node.statements);
    if (ts.isBreakStatement(node)) return [];
    if (ts.isThrowStatement(node)) return ['throw'];
    if (ts.isReturnStatement(node)) return [`return ${kindOfValue(node.expression)}`];
    if (ts.isExpressionStatement(node)) return [kindOfValue(node.expression)];
    return [ts.isExpression(node) ? kindOfValue(node) : String(node.kind)];
  });
}

/**
 * The kind of a branch's last arm, if it is written like one of `arms`. After `return 'red'`:
 *
 *     `else return 'blue'`                    → `else`
 *     `else { log(role); return fallback(); }`  → nothing: general code after special cases
 */
export function lastArmOf(
  kind: 'default' | 'else',
  rest: readonly ts.Node[],
  arms: readonly (readonly ts.Node[])[],
): Place['lastArm'] {
  const outline = outlineOf(rest);
  if (!unique(arms).some((arm) => outlineOf(arm).join() === outline.join())) return undefined;
  return outline.at(-1) === 'throw' ? 'throw' : kind;
}
