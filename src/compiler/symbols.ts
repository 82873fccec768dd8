import ts from 'typescript';
import { mentionsWithin } from './file-index';
import { memoizeWithin } from './memoize';
import type { Project } from './project';
import {
  isFunction,
  methodCallOn,
  nameOf,
  nameTextOf,
  referenceAt,
  valueAssignedTo,
} from './syntax';

export function resolveAlias({ checker }: Project, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** What a name refers to, through any imports. */
export function symbolAt(project: Project, node: ts.Node): ts.Symbol | undefined {
  const { checker } = project;
  const symbol =
    ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(
          ts.isElementAccessExpression(node) ? node.argumentExpression : node,
        );
  return symbol && resolveAlias(project, symbol);
}

export function declarationAt(project: Project, node: ts.Node): ts.Declaration | undefined {
  const symbol = symbolAt(project, node);
  return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
}

/** The aliases that a type reference names. */
export function aliasNamedBy(
  project: Project,
  node: ts.TypeReferenceNode,
): ts.TypeAliasDeclaration | undefined {
  return symbolAt(project, node.typeName)?.declarations?.find(ts.isTypeAliasDeclaration);
}

/** The references to a variable, parameter or field in the file that declares it. */
export const referencesTo = memoizeWithin((project: Project, declaration: ts.Node) =>
  possibleReferencesTo(declaration).filter((each) => declarationAt(project, each) === declaration),
);

export function valuesAssignedTo(project: Project, declaration: ts.Declaration): ts.Expression[] {
  return possibleReferencesTo(declaration).flatMap((reference) => {
    const value = valueAssignedTo(reference);
    return value && declarationAt(project, reference) === declaration ? [value] : [];
  });
}

export const ADDS_ITEMS = ['push', 'unshift'];

/** What a list is given by `push` or `unshift`, in the file that declares it. */
export function itemsAddedTo(project: Project, declaration: ts.Node): ts.Expression[] {
  return referencesTo(project, declaration).flatMap(
    (reference) => methodCallOn(reference, ADDS_ITEMS)?.arguments ?? [],
  );
}

const { Value, Type, Namespace } = ts.SymbolFlags;
const MEANINGS = { value: Value, type: Type | Namespace, any: Value | Type | Namespace };

export function symbolInScope(
  { checker }: Project,
  name: string,
  site: ts.Node,
  meaning: keyof typeof MEANINGS,
): ts.Symbol | undefined {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- flags combine
  const symbol = checker.resolveName(name, site, MEANINGS[meaning], false);
  return symbol && checker.getExportSymbolOfSymbol(symbol);
}

/** The mentions of a variable's or field's name that may refer to it, going by syntax alone. */
export function possibleReferencesTo(declaration: ts.Node): ts.Expression[] {
  const file = declaration.getSourceFile();
  const isLocal = ts.isVariableDeclaration(declaration) || ts.isParameter(declaration);
  const isVar =
    ts.isVariableDeclaration(declaration) && !(declaration.parent.flags & ts.NodeFlags.BlockScoped);
  const isScoped = isLocal && !ts.getCombinedModifierFlags(declaration);
  const scope = ts.findAncestor(
    declaration,
    (node) => isScoped && (isFunction(node) || (!isVar && ts.isBlock(node))),
  );
  return mentionsWithin(file, nameTextOf(declaration) ?? '', scope ?? file)
    .filter((mention) => mention !== nameOf(declaration))
    .map(referenceAt);
}
