import ts from 'typescript';
import type { Project } from '../compiler/project';
import { symbolAt } from '../compiler/symbols';
import { isConstVariable, isFunction, nameOf } from '../compiler/syntax';
import { walkDeclarations } from '../compiler/walk-declarations';
import { spellingAt } from './spelling';

const MOST_DECLARATIONS = 100;

/** The aliases, constants and properties that a name in a type or in a constant's value leads to. */
function declarationsNamedBy(project: Project, node: ts.Node): readonly ts.Node[] {
  const { checker } = project;
  if (ts.isBindingElement(node)) {
    const name = (node.propertyName ?? node.name).getText();
    return checker.getTypeAtLocation(node.parent).getProperty(name)?.declarations ?? [];
  }
  if (ts.isIndexedAccessTypeNode(node) && ts.isLiteralTypeNode(node.indexType)) {
    const object = checker.getTypeFromTypeNode(node.objectType).getNonNullableType();
    return object.getProperty(spellingAt(node.indexType)?.text ?? '')?.declarations ?? [];
  }
  const isReference = ts.isIdentifier(node) && nameOf(node.parent) !== node;
  const declarations = isReference ? symbolAt(project, node)?.declarations : undefined;
  return (declarations ?? []).filter(
    (each) =>
      ts.isTypeAliasDeclaration(each) || isConstVariable(each) || ts.isPropertySignature(each),
  );
}

/** A declaration file has a tuple where its source has a list. */
function isList(node: ts.Node): boolean {
  return ts.isUnionTypeNode(node) || ts.isArrayLiteralExpression(node) || ts.isTupleTypeNode(node);
}

/**
 * Where `value` is written in the nearest union or list, among `roots` and what they refer to.
 * A union's type doesn't say where it was declared.
 *
 *     `Order['status']`, `'paid'`          → the `'paid'` in `status: 'open' | 'paid'`
 *     `(typeof SIZES)[number]`, `'small'`  → the `'small'` in `const SIZES = ['small', …]`
 */
export function literalBehind(
  project: Project,
  roots: readonly ts.Node[],
  value: string,
): ts.Node | undefined {
  let found: ts.Node | undefined;
  walkDeclarations(project, roots, {
    visit(node) {
      const spelling = isList(node.parent) ? spellingAt(node) : undefined;
      // A bare name, as in `typeof ferry`, is no literal.
      if (spelling?.text === value && !ts.isIdentifier(spelling.node)) found ??= node;
      return !found && !isFunction(node);
    },
    leadsTo: (node) => declarationsNamedBy(project, node),
    mostDeclarations: MOST_DECLARATIONS,
  });
  return found;
}
