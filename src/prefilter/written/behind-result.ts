import ts from 'typescript';
import { isAccess, receiverOf, unwrap } from '../../compiler/syntax';
import { destinationsOf, type Destination } from '../../flow/expected/destinations';
import type { Reader } from './answer';
import { valueNamedBy } from './of-expression';
import { mayInferFrom } from './of-generic';

// Syntax can't follow every type that a library computes from an argument, as zod does from a list.
// Where the result is held to a written type, the checker is asked.

/** The variables that a value is inferred from: `sizes`, in `object({ size: oneOf(sizes) })`. */
function referencesInferredFrom(reader: Reader, written: ts.Node): ts.Node[] {
  const node = ts.isExpression(written) ? unwrap(written) : written;
  const within = (parts: readonly (ts.Node | undefined)[]): ts.Node[] =>
    parts.flatMap((part) => (part ? referencesInferredFrom(reader, part) : []));
  if (ts.isIdentifier(node) || isAccess(node)) return [node];
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.isPropertyAssignment(node)) return within([node.initializer]);
  if (ts.isObjectLiteralExpression(node)) return within(node.properties);
  if (ts.isArrayLiteralExpression(node)) return within(node.elements);
  if (!ts.isCallOrNewExpression(node) || node.typeArguments) return [];
  const receiver = receiverOf(node);
  return within([
    receiver && ts.isCallExpression(receiver) ? receiver : undefined,
    ...(node.arguments ?? []).filter((_, index) => mayInferFrom(reader, node, index)),
  ]);
}

/** The calls that a value is the result of, on the spot or by way of a variable of its file. */
function callsBehind({ project }: Reader, value: ts.Expression): ts.Node[] {
  if (!ts.isIdentifier(value)) return ts.isCallOrNewExpression(value) ? [value] : [];
  const variable = valueNamedBy(project, value)?.valueDeclaration;
  const held =
    variable && ts.isVariableDeclaration(variable) && !variable.type && variable.initializer;
  return held && ts.isCallOrNewExpression(held) && held.getSourceFile() === value.getSourceFile()
    ? [held]
    : [];
}

/** For a call's result that goes to a type which isn't inferred from it: the variables that its own type is inferred from. */
export function referencesBehindResult(reader: Reader, value: ts.Expression): ts.Node[] {
  const isHeldToType = (destination: Destination): boolean =>
    destination.kind === 'argument'
      ? !mayInferFrom(reader, destination.call, destination.index)
      : destination.kind === 'annotation' || destination.kind === 'assignment';
  const calls = callsBehind(reader, value);
  return calls.length > 0 && destinationsOf(value).some(isHeldToType)
    ? calls.flatMap((call) => referencesInferredFrom(reader, call))
    : [];
}
