import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { referencesTo } from '../../compiler/symbols';
import { contains, functionReturning, isOperation, outermost } from '../../compiler/syntax';

// Was a test true or false, if the code behind it runs?

const { AmpersandAmpersandToken, BarBarToken, ExclamationToken } = ts.SyntaxKind;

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
  if (ts.isPrefixUnaryExpression(parent) && parent.operator === ExclamationToken)
    return resultBefore(parent, later, !result);
  if (isOperation(parent, [AmpersandAmpersandToken, BarBarToken])) {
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

/** The variable that keeps a test's result, alone or among other conditions. */
export function variableKeeping(
  test: ts.Expression,
  isNegated = false,
): { variable: ts.VariableDeclaration; isNegated: boolean } | undefined {
  const { parent } = outermost(test);
  if (ts.isPrefixUnaryExpression(parent) && parent.operator === ExclamationToken)
    return variableKeeping(parent, !isNegated);
  if (isOperation(parent, [AmpersandAmpersandToken, BarBarToken]))
    return variableKeeping(parent, isNegated);
  return ts.isVariableDeclaration(parent) ? { variable: parent, isNegated } : undefined;
}

/**
 * `resultBefore` for a test that a variable keeps: one result for each test of that variable, or
 * of one that is made from it.
 *
 *     `const isOff = !test; if (isOff) return; later`  → [true]
 */
export function keptResultsBefore(
  project: Project,
  test: ts.Expression,
  later: ts.Node,
): boolean[] {
  const kept = variableKeeping(test);
  if (!kept) return [];
  return referencesTo(project, kept.variable)
    .filter(({ pos, end }) => pos >= kept.variable.end && end <= later.pos)
    .flatMap((read) => resultBefore(read, later) ?? keptResultsBefore(project, read, later))
    .map((result) => result !== kept.isNegated);
}
