import ts from 'typescript';
import { only } from '../lists';
import type { Project } from '../project';
import { symbolAt } from '../symbols';
import { annotationOf, initializerOf, isCast, isFunction, operandOf } from '../syntax';
import { membersNamed, symbolNamedBy } from './names';

const MAX_DEPTH = 6;
const HAS_MEMBERS = ts.SymbolFlags.Class | ts.SymbolFlags.Interface;

function classOfThis(node: ts.Node): ts.ClassLikeDeclaration | undefined {
  const owner = ts.findAncestor(
    node,
    (each) => ts.isPropertyDeclaration(each) || (isFunction(each) && !ts.isArrowFunction(each)),
  );
  return owner && ts.isClassLike(owner.parent) ? owner.parent : undefined;
}

function withoutNullish(type: ts.TypeNode): ts.TypeNode | undefined {
  if (!ts.isUnionTypeNode(type)) return type;
  return only(type.types.filter((part) => !/^(null|undefined)$/.test(part.getText())));
}

/** The class or interface that a value is declared to be, where the syntax says so outright. */
function declaredAs(project: Project, node: ts.Node, depth: number): ts.Symbol | undefined {
  if (node.kind === ts.SyntaxKind.ThisKeyword) {
    const name = classOfThis(node)?.name;
    return name && symbolAt(project, name);
  }
  if (ts.isTypeNode(node)) {
    const type = withoutNullish(node);
    return type && ts.isTypeReferenceNode(type) ? symbolAt(project, type.typeName) : undefined;
  }
  if (ts.isNewExpression(node)) return symbolNamedBy(project, node.expression);
  if (depth > MAX_DEPTH) return undefined;
  const declaration = ts.isPropertyAccessExpression(node)
    ? declaredMembers(project, node, depth + 1)?.[0]
    : symbolNamedBy(project, node)?.valueDeclaration;
  const next =
    declaration && !ts.isMethodDeclaration(declaration) && !ts.isFunctionDeclaration(declaration)
      ? (annotationOf(declaration) ?? initializerOf(declaration))
      : isCast(node)
        ? node.type
        : operandOf(node);
  return next && declaredAs(project, next, depth + 1);
}

function declaredMembers(
  project: Project,
  { expression, name }: ts.PropertyAccessExpression,
  depth: number,
): readonly ts.Declaration[] | undefined {
  const owner = declaredAs(project, expression, depth);
  if (!owner || !(owner.flags & HAS_MEMBERS)) return undefined;
  return project.checker.getDeclaredTypeOfSymbol(owner).getProperty(name.text)?.declarations;
}

/** The members that an access may read: those of its object's class, or else all of that name. */
export function membersAt(
  project: Project,
  access: ts.PropertyAccessExpression,
): readonly ts.Declaration[] {
  return declaredMembers(project, access, 0) ?? membersNamed(project, access.name);
}
