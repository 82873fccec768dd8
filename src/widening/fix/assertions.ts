import ts from 'typescript';
import { isAccess, isConstAssertion, isInJavaScript, walk } from '../../compiler/syntax';
import type { TextChange } from '../../compiler/text-change';
import { insertAfter, insertBefore } from '../../edits/changes';

// Writes `as const` and `as Type`, or what JSDoc has for them.

function assertInComment(node: ts.Expression, type: string, isChecked: boolean): TextChange[] {
  const open = `/** @type {${type}} */ (`;
  const [before, after] = [insertBefore(node, open), insertAfter(node, ')')];
  if (!isChecked) return [before, after];
  return [
    { ...before, trialText: `${open}/** @satisfies {${type}} */ (` },
    { ...after, trialText: '))' },
  ];
}

function assert(node: ts.Expression, type: string, isChecked: boolean): TextChange[] {
  if (isInJavaScript(node)) return assertInComment(node, type, isChecked);
  const { parent } = node;
  const bindsTighter =
    (isAccess(parent) && parent.expression === node) ||
    ts.isAwaitExpression(parent) ||
    ts.isNonNullExpression(parent);
  const close = bindsTighter ? ')' : '';
  const text = ` as ${type}${close}`;
  return [
    ...(bindsTighter ? [insertBefore(node, '(')] : []),
    { ...insertAfter(node, text), trialText: isChecked ? ` satisfies ${type}${text}` : undefined },
  ];
}

/** A cast hides whatever doesn't fit, so it is tried with a `satisfies` that shows it. */
export function cast(node: ts.Expression, type: string): TextChange[] {
  return assert(node, type, true);
}

/** Deletes each `as const` that one around `outer` makes needless, unless a comment would go with it. */
function dropInnerConsts(outer: ts.Expression): TextChange[] {
  const changes: TextChange[] = [];
  walk(outer, (node) => {
    if (ts.isAsExpression(node) && isConstAssertion(node)) {
      const { end } = node.expression;
      const isBare = /^\s*as\s+const$/.test(node.getSourceFile().text.slice(end, node.end));
      if (isBare) changes.push({ anchor: node, start: end, end: node.end, text: '' });
      return true;
    }
    return (
      ts.isArrayLiteralExpression(node) ||
      ts.isObjectLiteralExpression(node) ||
      ts.isPropertyAssignment(node)
    );
  });
  return changes;
}

export function asConst(node: ts.Expression): TextChange[] {
  return [...dropInnerConsts(node), ...assert(node, 'const', false)];
}
