import { isSubstitutionType, isTypeReference, unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import type { Project } from './project';
import { symbolAt } from './symbols';
import { isScalarLiteral, unwrap } from './syntax';

const { TypeFlags } = ts;

export type KeyValue = string | number;

export function hasFlag(type: ts.Type, flags: number): boolean {
  return (type.flags & flags) !== 0;
}

export function isNullish(type: ts.Type): boolean {
  return hasFlag(type, TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void);
}

export function isObjectLike(type: ts.Type): boolean {
  if (isSubstitutionType(type)) return isObjectLike(type.baseType);
  return type.isIntersection() ? type.types.every(isObjectLike) : hasFlag(type, TypeFlags.Object);
}

/** What a type parameter, or `this`, stands for. Any other type is itself. */
export function constraintOf(type: ts.Type): ts.Type {
  const isGeneric = TypeFlags.InstantiableNonPrimitive | TypeFlags.Index;
  return hasFlag(type, isGeneric) ? (type.getConstraint() ?? type) : type;
}

export function isOptional(symbol: ts.Symbol): boolean {
  return (symbol.flags & ts.SymbolFlags.Optional) !== 0;
}

export function admitsUndefined(type: ts.Type): boolean {
  const flags = TypeFlags.Undefined | TypeFlags.Void | TypeFlags.Any | TypeFlags.Unknown;
  return unionConstituents(type).some((part) => hasFlag(part, flags));
}

export function typeArgumentsOf({ checker }: Project, type: ts.Type): readonly ts.Type[] {
  return isTypeReference(type) ? checker.getTypeArguments(type) : [];
}

export function keyValueOf(type: ts.Type): KeyValue | undefined {
  return type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
}

/** To type `E.A` itself, the checker reads back through all earlier statements for narrowing. */
function enumMemberAt(project: Project, node: ts.Expression): ts.Declaration | undefined {
  if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
  const owner = symbolAt(project, node.expression);
  const isEnum = owner && owner.flags & ts.SymbolFlags.Enum;
  const member = isEnum
    ? project.checker.tryGetMemberInModuleExports(node.name.text, owner)
    : undefined;
  return member?.declarations?.find(ts.isEnumMember);
}

/** The type of a value with its casts looked through, as long as that leaves a literal. */
export function literalTypeAt(project: Project, node: ts.Expression): ts.Type {
  const { checker } = project;
  const inner = unwrap(node);
  const type = checker.getTypeAtLocation(enumMemberAt(project, inner) ?? inner);
  const isLiteral = isScalarLiteral(inner) || keyValueOf(type) !== undefined;
  return isLiteral || inner === node ? type : checker.getTypeAtLocation(node);
}

/** The key that a property name stands for, unless it is computed from something open. */
export function keyOfName(project: Project, name: ts.Node): string | undefined {
  if (ts.isComputedPropertyName(name)) {
    return keyValueOf(literalTypeAt(project, name.expression))?.toString();
  }
  return ts.isMemberName(name) || ts.isLiteralExpression(name) ? name.text : undefined;
}

export function isAnyOrUnknown(type: ts.Type): boolean {
  return hasFlag(type, ts.TypeFlags.Any | ts.TypeFlags.Unknown);
}
