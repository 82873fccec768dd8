import { unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { isTested } from '../../compiler/is-tested';
import { isDefined, only, unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import {
  COMPARISONS,
  enclosingFunction,
  isAccess,
  isOperation,
  isScalarLiteral,
  nameTextOf,
  outermost,
  unwrap,
  type Access,
} from '../../compiler/syntax';
import { hasFlag, keyOfName } from '../../compiler/types';
import { alternativesOf } from '../../flow/type-paths';
import { useOf, type Use, type UseSearch } from './use';

const { TypeFlags } = ts;

interface DiscriminantRead {
  readonly object: ts.Node;
  readonly name: ts.Node;
}

function readBy(access: Access): DiscriminantRead {
  const name = ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;
  return { object: access.expression, name };
}

/** Where a discriminant was read from its object, directly or by destructuring. */
function readOf(project: Project, discriminant: ts.Expression): DiscriminantRead | undefined {
  if (isAccess(discriminant)) return readBy(discriminant);
  const declaration = ts.isIdentifier(discriminant)
    ? declarationAt(project, discriminant)
    : undefined;
  if (declaration && ts.isBindingElement(declaration)) {
    const { parent, propertyName, name, initializer } = declaration;
    // A discriminant with a default narrows nothing.
    return ts.isObjectBindingPattern(parent) && !initializer
      ? { object: parent, name: propertyName ?? name }
      : undefined;
  }
  const initializer =
    declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  const value = initializer ? unwrap(initializer) : undefined;
  return value && isAccess(value) ? readBy(value) : undefined;
}

function isComparedWithConstant(discriminant: ts.Expression): boolean {
  const node = outermost(discriminant);
  const { parent } = node;
  if (!isOperation(parent, COMPARISONS)) return false;
  const other = unwrap(parent.left === node ? parent.right : parent.left);
  return (
    isScalarLiteral(other) ||
    isAccess(other) ||
    (ts.isIdentifier(other) && other.text !== 'undefined')
  );
}

/** Whether the compiler relies on a switch to cover every case. */
function mustBeExhaustive(statement: ts.SwitchStatement): boolean {
  const fallback = statement.caseBlock.clauses.find(ts.isDefaultClause);
  if (fallback) {
    const [root = ''] = unwrap(statement.expression).getText().split(/\W/);
    return fallback.getText().includes(root);
  }
  const result = enclosingFunction(statement)?.type;
  return result !== undefined && !/\bvoid\b/.test(result.getText());
}

/** Whether each shape of an object has the discriminant, and not all by one inherited field. */
function mayTellShapesApart(project: Project, { object, name }: DiscriminantRead): boolean {
  const key = keyOfName(project, name);
  if (key === undefined || object.kind === ts.SyntaxKind.ThisKeyword) return false;
  const shapes = alternativesOf(project, project.checker.getTypeAtLocation(object));
  const discriminants = shapes.map((shape) => shape.getProperty(key));
  const field = only(unique(discriminants.map((discriminant) => discriminant?.valueDeclaration)));
  return (
    shapes.length > 1 && discriminants.every(isDefined) && !(field && ts.isClassElement(field))
  );
}

function namesOf(object: ts.Node): string[] {
  const named = ts.isExpression(object) ? unwrap(object) : object;
  if (ts.isObjectBindingPattern(named)) return named.elements.map(nameTextOf).filter(isDefined);
  return [ts.isIdentifier(named) ? named.text : nameTextOf(named)].filter(isDefined);
}

/** A test of a discriminant that is too wide to narrow the object that it belongs to. */
export function useAsDiscriminant(
  { project, prefilter }: UseSearch,
  node: ts.Expression,
): Use | undefined {
  if (!(ts.isIdentifier(node) || isAccess(node)) || !isTested(node)) return undefined;
  const { parent } = outermost(node);
  if (isOperation(parent, [ts.SyntaxKind.QuestionQuestionToken])) return undefined;
  const isSwitch = ts.isSwitchStatement(parent);
  const isCompared = isSwitch || isComparedWithConstant(node);
  const read = readOf(project, node);
  if (!read && !isSwitch) return undefined;
  // Only a boolean narrows without being compared.
  if (!(isCompared ? prefilter.mayBeWidened(node) : prefilter.mayBeWidenedBoolean(node)))
    return undefined;

  const matters =
    (isSwitch && mustBeExhaustive(parent)) || (read && mayTellShapesApart(project, read));
  if (!matters) return undefined;
  const parts = unionConstituents(project.checker.getTypeAtLocation(node));
  const coversAll =
    isSwitch &&
    parts.every((part) => part.isLiteral()) &&
    parts.length <= parent.caseBlock.clauses.filter(ts.isCaseClause).length;
  const kinds =
    TypeFlags.BooleanLike | (isCompared ? TypeFlags.StringLike | TypeFlags.NumberLike : 0);
  if ((coversAll && !read) || !parts.some((part) => hasFlag(part, kinds))) return undefined;
  return { ...useOf(node, node, { kind: 'discriminant' }), narrows: namesOf(read?.object ?? node) };
}
