import { AccessKind, getAccessKind } from 'ts-api-utils';
import ts from 'typescript';
import { indexOf, mentionsOf } from '../file-index';
import { groupBy, isDefined } from '../lists';
import { memoize, memoizeWithin } from '../memoize';
import {
  annotationOf,
  bindingsIn,
  enclosingFunction,
  FALLBACKS,
  initializerOf,
  isAccess,
  isConstVariable,
  isFunction,
  isOperation,
  nameTextOf,
  operandOf,
  walk,
} from '../syntax';
import type { Input } from './input';
import { isDeclaredName, isReference } from './names';

// Which code may narrow a variable? Its tests and assignments, and what decides whether they lead to a use.

const { SyntaxKind } = ts;

/** A function, or the file for code outside any. */
type Scope = ts.FunctionLikeDeclaration | ts.SourceFile;

export function scopeOf(node: ts.Node): Scope {
  return enclosingFunction(node) ?? node.getSourceFile();
}

function scopesFrom(scope: Scope): Scope[] {
  return ts.isSourceFile(scope) ? [scope] : [scope, ...scopesFrom(scopeOf(scope))];
}

function variableMentionsOf(file: ts.SourceFile, name: string): readonly ts.Node[] {
  return name === 'this'
    ? indexOf(file).thisKeywords
    : mentionsOf(file, name).filter((each) => isReference(each) || isDeclaredName(each));
}

const mentionsByScope = memoizeWithin((file: ts.SourceFile, name: string) =>
  groupBy(variableMentionsOf(file, name), scopeOf),
);

/** Whether a test of the parent may be one of `node`, as in `!isCat(pet.owner)`. A literal or a function hides it. */
function showsThroughParent({ parent }: ts.Node): boolean {
  return (
    isAccess(parent) ||
    operandOf(parent) !== undefined ||
    ts.isCallExpression(parent) ||
    ts.isBinaryExpression(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent)
  );
}

/** A mention, and the ever larger expressions through which it shows. */
function expressionsShowing(node: ts.Node): ts.Node[] {
  return showsThroughParent(node) ? [node, ...expressionsShowing(node.parent)] : [node];
}

const SHORT_CIRCUITS = [...FALLBACKS, SyntaxKind.AmpersandAmpersandToken, SyntaxKind.CommaToken];

function decidesBranch(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (isOperation(parent, SHORT_CIRCUITS)) return parent.left === node;
  const isControl =
    ts.isIfStatement(parent) ||
    ts.isSwitchStatement(parent) ||
    ts.isCaseClause(parent) ||
    ts.isIterationStatement(parent, false);
  return isControl || ts.isOptionalChain(parent);
}

/** The whole assignment, if a mention or a part of it is assigned to, also by destructuring or by a loop. */
function assignmentTo(mention: ts.Node): Input | undefined {
  const isAssigned = (node: ts.Node): boolean =>
    (getAccessKind(node as ts.Expression) & (AccessKind.Write | AccessKind.Delete)) !== 0;
  if (isDeclaredName(mention) || !expressionsShowing(mention).some(isAssigned)) return undefined;
  let whole = mention;
  const isInside = ({ parent }: ts.Node): boolean =>
    (ts.isExpression(parent) || ts.isObjectLiteralElement(parent)) &&
    !isFunction(parent) &&
    !ts.isJsxExpression(parent);
  while (isInside(whole)) whole = whole.parent;
  const { parent } = whole;
  return ts.isForOfStatement(parent) || ts.isForInStatement(parent)
    ? [whole, parent.expression]
    : whole;
}

/** The assignments to a name and to its parts, anywhere in a file. */
export const assignmentsTo = memoizeWithin((file: ts.SourceFile, name: string): Input[] =>
  variableMentionsOf(file, name).map(assignmentTo).filter(isDefined),
);

/**
 * The code around a mention that may narrow it.
 *
 *     `if (pet.kind === 'cat')`, `pet && …`  → the test
 *     `assertCat(pet);`, `pet = next`        → the call, or the assignment
 *     `let pet: Pet = cat`                   → `cat`
 *     `const pets = [pet]`                   → nothing
 */
function narrowerAt(mention: ts.Node): Input | undefined {
  const { parent } = mention;
  if (isDeclaredName(mention)) {
    const mayBeWider = annotationOf(parent) !== undefined || !isConstVariable(parent);
    return mayBeWider ? initializerOf(parent) : undefined;
  }
  const around = expressionsShowing(mention);
  const outer = around.at(-1) ?? mention;
  const mayNarrow = around.some(decidesBranch) || ts.isExpressionStatement(outer.parent);
  return assignmentTo(mention) ?? (mayNarrow ? outer : undefined);
}

/**
 * The names whose tests narrow the variable at a mention too.
 *
 *     `pet` in `const isCat = pet.kind === 'cat'`  → `isCat`
 *     `lives` in `const { kind, lives } = pet`     → `kind`, and so for a callback's parameters
 */
function standInsAt(mention: ts.Node): string[] {
  const { parent } = expressionsShowing(mention).at(-1) ?? mention;
  const holder = ts.isBindingElement(parent) ? ts.walkUpBindingElementsAndPatterns(parent) : parent;
  const isInferredParameter = ts.isParameter(holder) && !holder.type;
  const holders = isInferredParameter ? holder.parent.parameters : [holder];
  return ts.isParameter(holder) || isConstVariable(holder)
    ? holders.flatMap(bindingsIn).flatMap((each) => nameTextOf(each) ?? [])
    : [];
}

function isJump(node: ts.Node): boolean {
  return (
    ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node)
  );
}

/** The parts of one statement that may keep control from going on. */
function stopsIn(node: ts.Node): (ts.Node | undefined)[] {
  if (isJump(node) || (ts.isForStatement(node) && !node.condition)) return [node];
  if (ts.isSwitchStatement(node) || ts.isCaseClause(node)) return [node.expression];
  if (!ts.isExpression(node)) return [];
  const isConstant = (each: ts.Node): boolean =>
    !isFunction(each) && /\b(true|false)\b/.test(each.getText());
  // A function may return `never`, or assert a `false`.
  if (ts.isCallExpression(node) && ts.isExpressionStatement(node.parent))
    return [node.expression, ...node.arguments.filter(isConstant)];
  return decidesBranch(node) && isConstant(node) ? [node] : [];
}

/** What decides which of a function's statements are reached, and whether its end is. */
export const controlFlowOf = memoize((scope: Scope): ts.Node[] => {
  const stops: (ts.Node | undefined)[] = [];
  walk(scope, (node) => {
    stops.push(...stopsIn(node));
    return !ts.isExpression(node) && !isFunction(node) && !ts.isTypeNode(node);
  });
  return stops.filter(isDefined);
});

/** The code that may narrow a name inside a function: there, and in the functions around it. */
export const narrowersOf = memoizeWithin((scope: Scope, name: string): readonly Input[] => {
  const file = scope.getSourceFile();
  const scopes = scopesFrom(scope);
  const names = new Set([name]);
  const narrowers: Input[] = [];
  for (const each of names) {
    for (const mention of scopes.flatMap((it) => mentionsByScope(file, each).get(it) ?? [])) {
      for (const standIn of standInsAt(mention)) names.add(standIn);
      const narrower = narrowerAt(mention);
      if (narrower) narrowers.push(narrower);
    }
  }
  return narrowers.length > 0 ? [...narrowers, ...scopes.map(controlFlowOf)] : [];
});
