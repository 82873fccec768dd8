import ts from 'typescript';
import {
  annotationOf,
  ASSIGNMENTS,
  branchesOf,
  callTaking,
  enclosingFunction,
  functionReturning,
  initializerOf,
  isCast,
  isFunctionValue,
  isInJavaScript,
  isOperation,
  nameTextOf,
  operandOf,
  type Call,
} from '../../compiler/syntax';
import { ANY_ITEM, propertyStep, RESULT, type Step } from '../path';

/** A path whose computed keys only the checker can name. */
export type WrittenPath = readonly (Step | ts.ComputedPropertyName)[];

/** What holds a value to a type, and the way from there down to the value. */
export type Destination = { readonly path: WrittenPath } & (
  | { readonly kind: 'annotation' | 'cast'; readonly type: ts.TypeNode; readonly holder?: ts.Node }
  | { readonly kind: 'assignment'; readonly target: ts.Expression }
  | { readonly kind: 'default'; readonly element: ts.BindingElement }
  | { readonly kind: 'argument'; readonly call: Call; readonly index: number }
  | { readonly kind: 'props'; readonly element: ts.JsxOpeningLikeElement }
);

/** The way to the value, where a computed key stands for any. */
export function stepsOf({ path }: Destination): Step[] {
  return path.map((step) => (typeof step === 'string' ? step : ANY_ITEM));
}

/** Only tuples tell positions apart, and they are short. */
function positionIn({ elements }: ts.ArrayLiteralExpression, element: ts.Node): Step {
  const first = elements.slice(0, 16);
  const position = first.findIndex((each) => each === element);
  const isFixed = position >= 0 && !first.slice(0, position).some(ts.isSpreadElement);
  return isFixed ? propertyStep(position) : ANY_ITEM;
}

/** The way from its parent's value to `node`, if `node` is a part of that value. */
function stepsDownTo(node: ts.Node): WrittenPath | undefined {
  const { parent } = node;
  if (ts.isObjectLiteralExpression(parent)) {
    const { name } = node as ts.ObjectLiteralElementLike;
    if (!name) return [];
    return [ts.isComputedPropertyName(name) ? name : propertyStep(nameTextOf(node) ?? '')];
  }
  if (ts.isJsxAttribute(parent)) return [propertyStep(parent.name.getText())];
  if (ts.isArrayLiteralExpression(parent)) {
    return ts.isSpreadElement(node) ? [] : [positionIn(parent, node)];
  }
  const isWhole =
    operandOf(parent) === node ||
    branchesOf(parent).some((branch) => branch === node) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isJsxExpression(parent);
  return isWhole && !ts.isFunctionLike(parent) ? [] : undefined;
}

function ofResult(owner: ts.FunctionLikeDeclaration, path: WrittenPath): Destination[] {
  const type = annotationOf(owner);
  if (type) return [{ kind: 'annotation', type, holder: owner, path }];
  if (!isFunctionValue(owner) && !ts.isObjectLiteralExpression(owner.parent)) return [];
  return destinationsOf(owner, ts.isGetAccessor(owner) ? path : [RESULT, ...path]);
}

function ofChild({ children, openingElement }: ts.JsxElement, path: WrittenPath): Destination {
  const shown = children.filter((it) => !ts.isJsxText(it) || !it.containsOnlyTriviaWhiteSpaces);
  const toChild: Step[] =
    shown.length > 1 ? [propertyStep('children'), ANY_ITEM] : [propertyStep('children')];
  return { kind: 'props', element: openingElement, path: [...toChild, ...path] };
}

/** Climbs from a value to whatever checks its type. This takes syntax alone. */
export function destinationsOf(node: ts.Node, path: WrittenPath = []): Destination[] {
  const { parent } = node;
  if (isCast(parent)) return [{ kind: 'cast', type: parent.type, path }];
  if (ts.isSatisfiesExpression(parent)) {
    return [{ kind: 'annotation', type: parent.type, path }, ...destinationsOf(parent, path)];
  }
  if (ts.isJsxAttributes(parent)) return [{ kind: 'props', element: parent.parent, path }];
  if (ts.isJsxElement(parent)) return ts.isJsxExpression(node) ? [ofChild(parent, path)] : [];
  // `Object.freeze<Table>(…)` is more than a wrapper.
  const isTypedCall = ts.isCallExpression(parent) && parent.typeArguments !== undefined;
  const steps = isTypedCall ? undefined : stepsDownTo(node);
  if (steps) return destinationsOf(parent, [...steps, ...path]);

  if (isOperation(parent, ASSIGNMENTS) && parent.right === node) {
    return [{ kind: 'assignment', target: parent.left, path }];
  }
  if (ts.isBindingElement(parent) && parent.initializer === node) {
    const isTyped = annotationOf(ts.walkUpBindingElementsAndPatterns(parent));
    return isTyped ? [{ kind: 'default', element: parent, path }] : [];
  }
  if (ts.isYieldExpression(parent)) {
    const generator = enclosingFunction(parent);
    return generator ? ofResult(generator, parent.asteriskToken ? path : [ANY_ITEM, ...path]) : [];
  }
  const passed = callTaking(node);
  if (passed) return [{ kind: 'argument', ...passed, path }];
  const returning = functionReturning(node);
  if (returning) return returning.asteriskToken ? [] : ofResult(returning, path);
  if (initializerOf(parent) !== node) return [];
  const type = annotationOf(parent);
  if (type) return [{ kind: 'annotation', type, holder: parent, path }];
  const satisfied = isInJavaScript(parent) ? ts.getJSDocSatisfiesTag(parent) : undefined;
  return satisfied ? [{ kind: 'annotation', type: satisfied.typeExpression.type, path }] : [];
}
