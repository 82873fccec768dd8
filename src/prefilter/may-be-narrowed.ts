import ts from 'typescript';
import { mentionsWithin } from '../compiler/file-index';
import { isTested } from '../compiler/is-tested';
import {
  callTaking,
  COMPARISONS,
  contains,
  enclosingFunction,
  isOperation,
  outermost,
  referenceAt,
  unwrap,
} from '../compiler/syntax';

/** `key === 'a'`, `switch (key)`, `if (isPace(key))` or `assertPace(key);` */
function mayNarrow(reference: ts.Expression): boolean {
  const node = outermost(reference);
  const call = callTaking(node)?.call;
  if (call)
    return (
      isTested(call) || ts.isExpressionStatement(call.parent) || callTaking(call) !== undefined
    );
  return isOperation(node.parent, COMPARISONS) || ts.isSwitchStatement(node.parent);
}

/** Whether earlier code may have given a name a narrower type than the one that it is declared with. */
export function mayBeNarrowed(value: ts.Expression): boolean {
  const node = unwrap(value);
  const name = ts.isPropertyAccessExpression(node) ? node.name : node;
  if (!ts.isMemberName(name)) return false;
  const file = node.getSourceFile();
  // What is narrowed outside an arrow function stays so inside it, but not inside a declared one.
  const scope = ts.findAncestor(
    node,
    (each) => ts.isFunctionDeclaration(each) || ts.isClassElement(each),
  );
  return mentionsWithin(file, name.text, { pos: (scope ?? file).pos, end: node.pos })
    .filter((mention) => contains(enclosingFunction(mention) ?? file, node))
    .map(referenceAt)
    .some(mayNarrow);
}
