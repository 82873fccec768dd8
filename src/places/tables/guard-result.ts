import { isBooleanLiteral } from 'ts-api-utils';
import ts from 'typescript';
import { only, unique } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { declarationAt, referencesTo, valuesAssignedTo } from '../../compiler/symbols';
import { contains, functionReturning, isOperation, outermost, unwrap } from '../../compiler/syntax';

// Was a test true or false, if the code behind it runs?

const { AmpersandAmpersandToken, BarBarToken, ExclamationToken } = ts.SyntaxKind;

const CONNECTIVES = [AmpersandAmpersandToken, BarBarToken];

/**
 * What a test must have given for `later` to be reached. Nothing where the syntax doesn't say.
 *
 *     `test ? later : 0`, `test && later`, `keys.filter(() => test)`  → true
 *     `if (test) return; later`, `!test && later`                     → false
 */
export function resultBefore(
  test: ts.Expression,
  later: ts.Node,
  result = true,
): boolean | undefined {
  const node = outermost(test);
  const { parent } = node;
  if (isNegation(parent)) return resultBefore(parent, later, !result);
  if (isOperation(parent, CONNECTIVES)) {
    if (!contains(parent.right, later)) return resultBefore(parent, later, result);
    return parent.operatorToken.kind === BarBarToken ? !result : result;
  }
  if (ts.isConditionalExpression(parent)) return contains(parent.whenTrue, later) === result;
  if (ts.isIfStatement(parent)) {
    // Either branch may be the one that leaves.
    if (parent.elseStatement && !contains(parent, later)) return undefined;
    return contains(parent.thenStatement, later) === result;
  }
  return functionReturning(node) ? result : undefined;
}

function isNegation(node: ts.Node): node is ts.PrefixUnaryExpression {
  return ts.isPrefixUnaryExpression(node) && node.operator === ExclamationToken;
}

/** All of `!(test && other)`, for `test`. In `test && later`, the condition ends before `later`. */
export function conditionAround(test: ts.Expression, later?: ts.Node): ts.Expression {
  const node = outermost(test);
  const { parent } = node;
  const isPart =
    isNegation(parent) || (isOperation(parent, CONNECTIVES) && !(later && contains(parent, later)));
  return isPart ? conditionAround(parent, later) : node;
}

/** The variable that keeps a test's result, alone or among other conditions. */
export function variableKeeping(test: ts.Expression): ts.VariableDeclaration | undefined {
  const { parent } = conditionAround(test);
  return ts.isVariableDeclaration(parent) ? parent : undefined;
}

/** A condition, and what it must have given for some code to be reached. */
interface Outcome {
  readonly condition: ts.Expression;
  readonly result: boolean;
}

/**
 * The conditions in front of `later` that read a test through a variable, or through one that is
 * made from it.
 *
 *     `const isOff = !test; if (isOff || busy) return; later`  → `isOff || busy` was false
 */
export function keptOutcomesBefore(
  project: Project,
  test: ts.Expression,
  later: ts.Node,
): Outcome[] {
  const variable = variableKeeping(test);
  if (!variable) return [];
  return referencesTo(project, variable)
    .filter(({ pos }) => pos >= variable.end)
    .flatMap((read) => outcomesBefore(project, read, later));
}

/** The condition that a test is part of, if that is in front of `later`. Else those that read it through a variable. */
export function outcomesBefore(project: Project, test: ts.Expression, later: ts.Node): Outcome[] {
  if (test.end > later.pos) return [];
  const condition = conditionAround(test, later);
  const { parent } = condition;
  if (ts.isConditionalExpression(parent) && !contains(parent, later)) return [];
  const result = resultBefore(condition, later);
  return result === undefined ? keptOutcomesBefore(project, test, later) : [{ condition, result }];
}

/** What a variable may have been given by the time that it is read. */
function valuesBefore(project: Project, read: ts.Identifier): ts.Expression[] {
  const variable = declarationAt(project, read);
  if (variable?.getSourceFile() !== read.getSourceFile()) return [];
  if (!ts.isVariableDeclaration(variable) || !variable.initializer) return [];
  return [variable.initializer, ...valuesAssignedTo(project, variable)].filter(
    ({ end }) => end <= read.pos,
  );
}

/**
 * What a condition gives, from the results of some of its tests. With `test` known to be false:
 *
 *     `test && other`                     → false
 *     `isOff`, after `let isOff = !test`  → true
 *     `test || other`                     → nothing
 */
export function evaluate(
  project: Project,
  condition: ts.Expression,
  tests: ReadonlyMap<ts.Node, boolean>,
): boolean | undefined {
  // In a run of `flag = flag || more`, each value reads all those before it.
  const resultOf = memoize((expression: ts.Expression): boolean | undefined => {
    const node = unwrap(expression);
    if (isBooleanLiteral(node)) return node.kind === ts.SyntaxKind.TrueKeyword;
    if (ts.isIdentifier(node)) return only(unique(valuesBefore(project, node).map(resultOf)));
    if (isNegation(node)) {
      const result = resultOf(node.operand);
      return result === undefined ? undefined : !result;
    }
    if (!isOperation(node, CONNECTIVES)) return tests.get(node);
    const deciding = node.operatorToken.kind === BarBarToken;
    const results = [node.left, node.right].map(resultOf);
    if (results.includes(deciding)) return deciding;
    return results.includes(undefined) ? undefined : !deciding;
  });
  return resultOf(condition);
}
