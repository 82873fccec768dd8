import ts from 'typescript';
import { only } from '../../compiler/lists';
import {
  COMPARISONS,
  enclosingFunction,
  EQUALS,
  isFunctionValue,
  isMethodCall,
  isOperation,
  returnedBy,
  unwrap,
} from '../../compiler/syntax';

const { SyntaxKind } = ts;

/** The conditions that must all hold for `condition` to hold. */
function conjunctsOf(condition: ts.Expression): ts.Expression[] {
  const inner = unwrap(condition);
  return isOperation(inner, [SyntaxKind.AmpersandAmpersandToken])
    ? [inner.left, inner.right].flatMap(conjunctsOf)
    : [inner];
}

/** The conditions of the `if` statements that lead to `node`. */
function conditionsAround(node: ts.Node, guard: ts.Node): ts.Expression[] {
  const { parent } = node;
  if (parent === guard) return [];
  const outer = conditionsAround(parent, guard);
  return ts.isIfStatement(parent) && parent.thenStatement === node
    ? [parent.expression, ...outer]
    : outer;
}

/** `(item) => item === name`, either way round. */
function comparesItemWith(callback: ts.Expression, name: string): boolean {
  const answer = isFunctionValue(callback) && only(returnedBy(callback));
  if (!answer || !isOperation(answer, EQUALS)) return false;
  const sides = [answer.left, answer.right].map((side) => unwrap(side).getText());
  const item = callback.parameters[0]?.name.getText();
  return item !== undefined && item !== name && sides.includes(item) && sides.includes(name);
}

/** `list.includes(x)`, `set.has(x)`, `list.indexOf(x) !== -1` or `list.some((it) => it === x)`. */
function membershipTest(condition: ts.Expression, name: string): ts.CallExpression | undefined {
  const atLeast = [SyntaxKind.GreaterThanToken, SyntaxKind.GreaterThanEqualsToken];
  const isFound =
    isOperation(condition, [...COMPARISONS, ...atLeast]) &&
    !EQUALS.includes(condition.operatorToken.kind);
  const call = isFound ? condition.left : condition;
  if (!isMethodCall(call, isFound ? ['indexOf'] : ['has', 'includes', 'some'])) return undefined;
  const argument = call.arguments[0] && unwrap(call.arguments[0]);
  const asksForName = argument && (argument.getText() === name || comparesItemWith(argument, name));
  return asksForName ? call : undefined;
}

/** The call that must find a type guard's argument in a collection for the guard to say yes. */
export function membershipTestBehind(
  predicate: ts.TypePredicateNode,
): ts.CallExpression | undefined {
  const guard = enclosingFunction(predicate);
  if (guard?.type !== predicate || predicate.assertsModifier) return undefined;
  const answer = only(returnedBy(guard).filter(({ kind }) => kind !== SyntaxKind.FalseKeyword));
  return (answer ? [answer, ...conditionsAround(answer, guard)] : [])
    .flatMap(conjunctsOf)
    .map((condition) => membershipTest(condition, predicate.parameterName.getText()))
    .find((call) => call !== undefined);
}
