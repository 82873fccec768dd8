import ts from 'typescript';
import { declarationAt } from '../../compiler/symbols';
import {
  ASSIGNMENTS,
  branchesOf,
  isAccess,
  isCast,
  isOperation,
  isScalarLiteral,
  operandOf,
  valueAssignedTo,
  type Access,
} from '../../compiler/syntax';
import { keyValueOf } from '../../compiler/types';
import { ANY_ITEM, propertyStep, type Path, type Step } from '../path';
import { hopsTo, ORIGIN, UNKNOWN, type Flow, type NextHop } from './hop';
import { hopsFromCall } from './of-call';
import { hopsIntoArray, hopsIntoObject } from './of-literal';

export function hopsFromExpression(flow: Flow, node: ts.Node, path: Path): NextHop[] {
  if (isScalarLiteral(node) || ts.isTemplateExpression(node))
    return path.length === 0 ? [ORIGIN] : [];
  if (ts.isObjectLiteralExpression(node)) return hopsIntoObject(flow, node, path);
  if (ts.isArrayLiteralExpression(node)) return hopsIntoArray(flow, node, path);
  if (isCast(node) && flow.follows === 'type') return [{ node: node.type, path }];

  const operand = operandOf(node);
  if (operand) return [{ node: operand, path }];
  if (isOperation(node, ASSIGNMENTS)) return [{ node: node.right, path }];
  const branches = branchesOf(node);
  if (branches.length > 0) return hopsTo(branches, path);

  if (isAccess(node)) return hopsFromAccess(flow, node, path);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return hopsFromCall(flow, node, path);
  const declaration = ts.isIdentifier(node) && declarationAt(flow.project, node);
  return declaration ? [{ node: declaration, path }] : [UNKNOWN];
}

function stepOf({ project }: Flow, access: Access): Step {
  if (ts.isPropertyAccessExpression(access)) return propertyStep(access.name.text);
  const key = keyValueOf(project.checker.getTypeAtLocation(access.argumentExpression));
  return key === undefined ? ANY_ITEM : propertyStep(key);
}

/** Members that belong to a module or a class, not to the object on the left of the dot. */
function standsAlone(declaration: ts.Node): boolean {
  return (
    ts.isVariableDeclaration(declaration) ||
    ts.isFunctionDeclaration(declaration) ||
    ts.isEnumDeclaration(declaration) ||
    ts.isExportAssignment(declaration) ||
    (!ts.isSourceFile(declaration) && ts.isClassLike(declaration.parent))
  );
}

function hopsFromAccess(flow: Flow, access: Access, path: Path): NextHop[] {
  const isNamed =
    ts.isPropertyAccessExpression(access) || isScalarLiteral(access.argumentExpression);
  const declaration = isNamed ? declarationAt(flow.project, access) : undefined;
  if (declaration && ts.isEnumMember(declaration)) return path.length === 0 ? [ORIGIN] : [];

  // `Button.size = 'small'` declares a property.
  const assigned = declaration && isAccess(declaration) && valueAssignedTo(declaration);
  if (assigned && flow.follows === 'type') return [{ node: assigned, path }];

  const inReceiver = { node: access.expression, path: [stepOf(flow, access), ...path] };
  if (!declaration || !standsAlone(declaration)) return [inReceiver];
  // The type of a generic class's field comes from the arguments that made the receiver.
  return [{ node: declaration, path }, ...(flow.follows === 'type' ? [inReceiver] : [])];
}
