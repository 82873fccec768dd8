import { unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { isTested } from '../../compiler/is-tested';
import { isOwnFile, type Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import {
  ASSIGNMENTS,
  branchesOf,
  hasModifier,
  isAccess,
  isInConstContext,
  isOperation,
  isScalarLiteral,
  nameOf,
  outermost,
} from '../../compiler/syntax';
import { hasFlag } from '../../compiler/types';
import { destinationsOf, stepsOf, type Destination } from '../../flow/expected/destinations';
import { signaturesOf } from '../../flow/expected/of-argument';
import { reachOf, type Slot } from '../../flow/type-parameters';
import { parameterTypeAt, typesAt } from '../../flow/type-paths';

const { TypeFlags } = ts;

export function canWiden(project: Project, node: ts.Node): node is ts.Expression {
  const isLiteral =
    isScalarLiteral(node) ||
    ts.isTemplateExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    (isAccess(node) && ts.isEnumMember(declarationAt(project, node) ?? node));
  return isLiteral && isOwnFile(node.getSourceFile()) && !isInConstContext(node);
}

/** Whether a type parameter takes the literal at its slot as it is written, as `T extends string` does. */
function keepsNarrow(project: Project, { parameter, path }: Slot, literal: ts.Expression): boolean {
  if (
    parameter
      .getSymbol()
      ?.declarations?.some((each) => hasModifier(each, ts.SyntaxKind.ConstKeyword))
  )
    return true;
  const written = parameter
    .getSymbol()
    ?.declarations?.find(ts.isTypeParameterDeclaration)?.constraint;
  const constraint = written && project.checker.getTypeFromTypeNode(written);
  const types = typesAt(project, constraint ? [constraint] : [], path).flatMap((type) =>
    unionConstituents(type),
  );
  if (ts.isArrayLiteralExpression(literal))
    return types.some((type) => project.checker.isTupleType(type));
  const isPrimitive = (type: ts.Type): boolean =>
    unionConstituents(type.getConstraint() ?? type).some((part) =>
      hasFlag(part, TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike),
    );
  return types.some(
    (type) =>
      (path.length === 0 || hasFlag(type, TypeFlags.TypeParameter) || type.isLiteral()) &&
      isPrimitive(type),
  );
}

function widensInCall(
  project: Project,
  literal: ts.Expression,
  destination: Destination & { kind: 'argument' },
): boolean {
  const { call, index } = destination;
  const steps = stepsOf(destination);
  const signatures = call.typeArguments
    ? []
    : signaturesOf(project, call.expression, ts.isNewExpression(call));
  return signatures.some((signature) => {
    const type = signature.typeParameters && parameterTypeAt(project, signature, index);
    const { slots = [], computed = [] } = type ? reachOf(project, type, steps) : {};
    return computed.length > 0 || slots.some((slot) => !keepsNarrow(project, slot, literal));
  });
}

/** The compiler keeps a literal in an object narrow where its contextual type is made of literals. */
function isKeptByContext({ checker }: Project, value: ts.Expression): boolean {
  const parts = unionConstituents(
    checker.getContextualType(value) ?? checker.getTypeAtLocation(value.parent),
  );
  const literals = parts.filter((part) => !hasFlag(part, TypeFlags.Undefined | TypeFlags.Null));
  return (
    literals.every((part) => hasFlag(part, TypeFlags.Literal)) &&
    literals.filter((part) => hasFlag(part, TypeFlags.BooleanLiteral)).length < 2
  );
}

/**
 * Whether the wide type of a value may become a part of another type. It doesn't in a test or a sum,
 * under a written type, or as an argument that a call takes for a fixed type or keeps narrow.
 */
export function passesOnItsType(project: Project, value: ts.Expression): boolean {
  const { parent } = outermost(value);
  const isOperand =
    ts.isBinaryExpression(parent) &&
    !isOperation(parent, ASSIGNMENTS) &&
    branchesOf(parent).length === 0;
  if (isOperand || isTested(value)) return false;
  // In `name ?? 'none'` the other branch makes it a `string` already.
  const isAbsorbed =
    isScalarLiteral(value) &&
    branchesOf(parent).length > 1 &&
    hasFlag(
      project.checker.getTypeAtLocation(parent),
      TypeFlags.String | TypeFlags.Number | TypeFlags.Any,
    );
  if (isAbsorbed) return false;
  return destinationsOf(value).every((destination) => {
    if (destination.kind === 'argument')
      return (
        widensInCall(project, value, destination) &&
        !(ts.isPropertyAssignment(parent) && isKeptByContext(project, value))
      );
    // `satisfies` is the one annotation with no holder, and it leaves the type as it is inferred.
    return (
      destination.kind === 'assignment' ||
      (destination.kind === 'annotation' && !destination.holder)
    );
  });
}

export function mayPassOnWideType(project: Project, node: ts.Node): node is ts.Expression {
  return (
    nameOf(node.parent) !== node &&
    !ts.isTypeNode(node.parent) &&
    canWiden(project, node) &&
    !(ts.isArrayLiteralExpression(node) && node.elements.length === 0) &&
    passesOnItsType(project, node)
  );
}
