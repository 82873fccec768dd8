import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { declarationAt, referencesTo } from '../../compiler/symbols';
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
function conditionAround(test: ts.Expression, later?: ts.Node): ts.Expression {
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
    .filter(({ pos, end }) => pos >= variable.end && end <= later.pos)
    .flatMap((read) => {
      const condition = conditionAround(read, later);
      const { parent } = condition;
      if (ts.isConditionalExpression(parent) && !contains(parent, later)) return [];
      const result = resultBefore(condition, later);
      if (result !== undefined) return { condition, result };
      return keptOutcomesBefore(project, read, later);
    });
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
  known: ReadonlyMap<ts.Node, boolean>,
): boolean | undefined {
  const node = unwrap(condition);
  if (isNegation(node)) {
    const result = evaluate(project, node.operand, known);
    return result === undefined ? undefined : !result;
  }
  if (isOperation(node, CONNECTIVES)) {
    const deciding = node.operatorToken.kind === BarBarToken;
    const results = [node.left, node.right].map((side) => evaluate(project, side, known));
    if (results.includes(deciding)) return deciding;
    return results.includes(undefined) ? undefined : !deciding;
  }
  if (!ts.isIdentifier(node)) return known.get(node);
  const variable = declarationAt(project, node);
  const isEarlier = variable?.getSourceFile() === node.getSourceFile() && variable.end <= node.pos;
  const value = isEarlier && ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
  return value && evaluate(project, value, known);
}
