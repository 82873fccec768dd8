import ts from 'typescript';
import { declarationsVisibleAt } from '../compiler/dependencies/names';
import { mentionsWithin } from '../compiler/file-index';
import { isTested } from '../compiler/is-tested';
import { possibleReferencesTo } from '../compiler/symbols';
import {
  callTaking,
  COMPARISONS,
  contains,
  enclosingFunction,
  isOperation,
  outermost,
  receiverOf,
  referenceAt,
  unwrap,
} from '../compiler/syntax';

/** `key === 'a'`, `switch (key)`, `if (isPace(key))`, `const isKnown = isPace(key)` or `assertPace(key);` */
function mayNarrow(reference: ts.Expression): boolean {
  const node = outermost(reference);
  const call = callTaking(node)?.call;
  if (!call) return isOperation(node.parent, COMPARISONS) || ts.isSwitchStatement(node.parent);
  const { parent } = call;
  return (
    isTested(call) ||
    ts.isExpressionStatement(parent) ||
    callTaking(call) !== undefined ||
    (ts.isVariableDeclaration(parent) && possibleReferencesTo(parent).some(isTested))
  );
}

function isTestedEarlier(name: ts.MemberName): boolean {
  const file = name.getSourceFile();
  // What is narrowed outside an arrow function stays so inside it, but not inside a declared one.
  const scope = ts.findAncestor(
    name,
    (each) => ts.isFunctionDeclaration(each) || ts.isClassElement(each),
  );
  return mentionsWithin(file, name.text, { pos: (scope ?? file).pos, end: name.pos })
    .filter((mention) => contains(enclosingFunction(mention) ?? file, name))
    .map(referenceAt)
    .some(mayNarrow);
}

/**
 * What a declaration's name may be a copy of, or an item of.
 *
 *     `const copy = key`, `for (const copy of keys)`  → `key`; `keys`
 *     `keys.map((copy) => …)`                         → `keys`
 */
function originalOf(declaration: ts.Node): ts.Expression | undefined {
  if (ts.isParameter(declaration)) {
    const call = declaration.type ? undefined : callTaking(declaration.parent)?.call;
    return call && receiverOf(call);
  }
  if (!ts.isVariableDeclaration(declaration)) return undefined;
  const loop = declaration.parent.parent;
  return ts.isForOfStatement(loop) ? loop.expression : declaration.initializer;
}

/** Whether earlier code may have narrowed a name, the object that it is read from, or what it is a copy of. */
export function mayBeNarrowed(value: ts.Expression): boolean {
  const node = unwrap(value);
  if (ts.isPropertyAccessExpression(node))
    return isTestedEarlier(node.name) || mayBeNarrowed(node.expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(mayBeNarrowed);
  if (!ts.isIdentifier(node)) return false;
  const originals = declarationsVisibleAt(node, node.text)
    .flatMap((each) => originalOf(each) ?? [])
    .filter(({ end }) => end <= node.pos);
  return isTestedEarlier(node) || originals.some(mayBeNarrowed);
}
