import ts from 'typescript';
import { hasText, mentionsOf } from '../file-index';
import { groupBy } from '../lists';
import { memoizeWithin } from '../memoize';
import { isField, nameOf } from '../syntax';

// Which declarations may a name mean, going by syntax alone?

export function isReference(node: ts.Node): node is ts.Identifier {
  const { parent } = node;
  if (!ts.isIdentifier(node) || (ts.isQualifiedName(parent) && parent.right === node)) return false;
  if (ts.isBindingElement(parent) && parent.propertyName === node) return false;
  return nameOf(parent) !== node || ts.isShorthandPropertyAssignment(parent);
}

/** Whether a name is that of a variable, a function, a type or an import, rather than of a property. */
export function isDeclaredName(name: ts.Node): boolean {
  const { parent } = name;
  return (
    nameOf(parent) === name &&
    !isField(parent) &&
    !ts.isPropertyAccessExpression(parent) &&
    !ts.isJsxAttribute(parent)
  );
}

/** The declarations of a name at any depth of a file. An element of a pattern stands for the whole declaration. */
export const declarationsNamed = memoizeWithin((file: ts.SourceFile, name: string): ts.Node[] =>
  (hasText(file, name) ? mentionsOf(file, name) : [])
    .filter(isDeclaredName)
    .map(({ parent }) =>
      ts.isBindingElement(parent) ? ts.walkUpBindingElementsAndPatterns(parent) : parent,
    ),
);

function functionAround(declaration: ts.Node): ts.Node | undefined {
  return ts.findAncestor(declaration.parent, ts.isFunctionLike);
}

export function isOutsideFunctions(declaration: ts.Node): boolean {
  return !functionAround(declaration);
}

const declarationsByFunction = memoizeWithin((file: ts.SourceFile, name: string) =>
  groupBy(declarationsNamed(file, name), functionAround),
);

/** Every declaration of `name` in the functions around `site`, and outside them. One may hide another. */
export function declarationsVisibleAt(site: ts.Node, name: string): ts.Node[] {
  const byFunction = declarationsByFunction(site.getSourceFile(), name);
  const visible: ts.Node[] = [...(byFunction.get(undefined) ?? [])];
  for (let scope = functionAround(site); scope; scope = functionAround(scope))
    visible.push(...(byFunction.get(scope) ?? []));
  return visible;
}

/** Whether other files see a declaration with no import of its file: a global, or an augmentation. */
export function isDeclaredForOtherFiles(node: ts.Node): boolean {
  const file = node.getSourceFile();
  return (
    ts.findAncestor(node, isAmbientBlock) !== undefined ||
    (file.isDeclarationFile && !ts.isExternalModule(file))
  );
}

/** `declare global { … }` or `declare module 'name' { … }`. */
export function isAmbientBlock(node: ts.Node): boolean {
  return (
    ts.isModuleDeclaration(node) &&
    (ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0)
  );
}
