import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { aliasNamedBy, declarationAt } from '../../compiler/symbols';
import { constraintOf, keyValueOf } from '../../compiler/types';
import { ANY_ITEM, propertyStep, RESULT, type Path } from '../path';
import { alternativesOf, propertiesAt, typesAt } from '../type-paths';
import { hopsTo, UNKNOWN, type Flow, type Hop, type NextHop } from './hop';

/** Follows a written type back to the values that `typeof` takes it from. */
export function hopsFromTypeNode({ project }: Flow, node: ts.TypeNode, path: Path): NextHop[] {
  if (ts.isTypeQueryNode(node)) {
    const declaration = declarationAt(project, node.exprName);
    return declaration ? [{ node: declaration, path }] : [];
  }
  if (ts.isParenthesizedTypeNode(node)) return [{ node: node.type, path }];
  if (ts.isTypeOperatorNode(node)) {
    return node.operator === ts.SyntaxKind.ReadonlyKeyword ? [{ node: node.type, path }] : [];
  }
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return hopsTo(node.types, path);
  if (ts.isArrayTypeNode(node)) return [{ node: node.elementType, path: path.slice(1) }];
  if (ts.isIndexedAccessTypeNode(node)) {
    const key = keyValueOf(project.checker.getTypeFromTypeNode(node.indexType));
    return [
      { node: node.objectType, path: [key === undefined ? ANY_ITEM : propertyStep(key), ...path] },
    ];
  }
  if (!ts.isTypeReferenceNode(node)) return [UNKNOWN];

  const [argument] = node.typeArguments ?? [];
  if (!argument) {
    const alias = aliasNamedBy(project, node);
    return alias ? [{ node: alias, path }] : [UNKNOWN];
  }
  // A generic type may keep its argument, unwrap it (`ValueOf`), wrap it (`Array`) or call it.
  const guesses: Path[] = [path, [ANY_ITEM, ...path], path.slice(1), [RESULT, ...path]];
  return [UNKNOWN, ...guesses.map((guess) => ({ node: argument, path: guess }))];
}

/** Where syntax loses a value, its type still knows the declarations of its properties. */
export function hopsByProperty(project: Project, { node, path }: Hop): Hop[] {
  if (path.length === 0 || ts.isSourceFile(node)) return [];
  const { checker } = project;
  const type = ts.isTypeNode(node)
    ? checker.getTypeFromTypeNode(node)
    : checker.getTypeAtLocation(node);
  return path.flatMap((step, index) => {
    const declarations = typesAt(project, [constraintOf(type)], path.slice(0, index))
      .flatMap((holder) => alternativesOf(project, holder))
      .flatMap((holder) => propertiesAt(project, holder, step))
      .flatMap((property) => property.declarations ?? [])
      .filter((declaration) => !declaration.getSourceFile().isDeclarationFile);
    return hopsTo(declarations, path.slice(index + 1));
  });
}
