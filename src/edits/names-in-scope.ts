import ts from 'typescript';
import { hasNewSideEffects, mayAct } from '../compiler/has-side-effects';
import { bindingsOf, fileNamedBy, filesLoadedBy } from '../compiler/imports';
import { memoizeWithin } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { resolveAlias, symbolAt, symbolInScope } from '../compiler/symbols';
import {
  contains,
  isAmbient,
  isFunction,
  isFunctionValue,
  nameOf,
  outermost,
} from '../compiler/syntax';
import type { FixContext } from './context';
import { canImportValues, type ImportNeed } from './imports';
import { isIdentifierName } from './spelling';

// How can the code at one node name a symbol that is declared elsewhere?

/** How to write an enum or an `as const` object as a value. */
export interface ValueName {
  readonly text: string;
  readonly needs?: ImportNeed;
}

export interface Route extends ValueName {
  /** The name that `text` starts with, and what it must mean. An import to come has no symbol. */
  readonly root: string;
  readonly symbol?: ts.Symbol;
  readonly from?: ts.ImportDeclaration;
  /** An `export type` on the way keeps the value back. */
  readonly isTypeOnly?: boolean;
}

/** The owner and the namespaces around it, each with the rest of the way to the owner. */
function containersOf(project: Project, owner: ts.Symbol): Map<ts.Symbol, string> {
  const containers = new Map([[owner, '']]);
  let inner = owner;
  let rest = '';
  const declaration = owner.valueDeclaration ?? owner.declarations?.[0];
  for (let node = declaration?.parent; node; node = node.parent as ts.Node | undefined) {
    const outer =
      ts.isModuleDeclaration(node) && ts.isIdentifier(node.name) && symbolAt(project, node.name);
    if (!outer) continue;
    if (!project.checker.getExportsOfModule(outer).includes(inner)) break;
    rest = `.${inner.name}${rest}`;
    containers.set(outer, rest);
    inner = outer;
  }
  return containers;
}

/** Whether `export type` somewhere on the way keeps the value back. */
function isTypeOnly({ checker }: Project, symbol: ts.Symbol | undefined): boolean {
  const chain = new Set([symbol]);
  for (const link of chain) {
    if (!link || !(link.flags & ts.SymbolFlags.Alias)) return false;
    if (link.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
    chain.add(checker.getImmediateAliasedSymbol(link));
  }
  return true;
}

function routesThrough(
  project: Project,
  from: ts.ImportDeclaration,
  containers: ReadonlyMap<ts.Symbol, string>,
): Route[] {
  const { checker } = project;
  const module = checker.getSymbolAtLocation(from.moduleSpecifier);
  if (!module) return [];
  const exports = checker.getExportsOfModule(module);
  // Prisma exports `const Type: typeof $Enums.Type`, and that is the name that people write.
  const isCopy = (each: ts.Symbol): boolean =>
    each.name === owner?.name &&
    owner.valueDeclaration !== undefined &&
    checker.getTypeOfSymbol(resolveAlias(project, each)) === checker.getTypeOfSymbol(owner);
  const [owner] = containers.keys();
  const candidates = [
    ...exports.filter(isCopy),
    ...exports.filter((each) => containers.has(resolveAlias(project, each))),
  ];
  const exported = candidates.find((each) => !isTypeOnly(project, each)) ?? candidates[0];
  if (!exported) return [];
  const way = {
    from,
    isTypeOnly:
      isTypeOnly(project, exported) ||
      fileNamedBy(project, from.moduleSpecifier)?.text.includes('export type *'),
  };
  const target = resolveAlias(project, exported);
  const rest = containers.get(target) ?? '';

  const imported = bindingsOf(from).flatMap((binding): Route[] => {
    const name = nameOf(binding) as ts.Identifier;
    const symbol = symbolAt(project, name);
    const isWhole = ts.isNamespaceImport(binding);
    if (!isWhole && symbol !== target) return [];
    const text = (isWhole ? `${name.text}.${exported.name}` : name.text) + rest;
    const needs = ts.isTypeOnlyImportDeclaration(binding) ? { from, name: name.text } : undefined;
    return [{ text, needs, root: name.text, symbol, ...way }];
  });
  const { name } = exported;
  const list = from.importClause?.namedBindings;
  const canAdd = list && ts.isNamedImports(list) && name !== 'default' && isIdentifierName(name);
  return imported.length > 0 || !canAdd
    ? imported
    : [{ text: name + rest, needs: { from, name }, root: name, ...way }];
}

const routesTo = memoizeWithin(({ project, file }: FixContext, owner: ts.Symbol): Route[] => {
  const containers = containersOf(project, owner);
  const imports = file.statements.filter(ts.isImportDeclaration);
  const isImported = (name: string): boolean =>
    imports.flatMap(bindingsOf).some((binding) => nameOf(binding)?.getText() === name);
  const direct = [...containers]
    .filter(([{ name }]) => !isImported(name))
    .map(([symbol, rest]): Route => ({ text: symbol.name + rest, root: symbol.name, symbol }));
  const routes = [
    ...direct,
    ...imports.flatMap((from) => routesThrough(project, from, containers)),
  ];
  const effort = ({ needs, symbol }: Route): number => Number(!!needs) + Number(!symbol);
  return routes.sort((a, b) => effort(a) - effort(b));
});

/** Whether the value will exist when the code at `site` runs. */
function existsAtRunTime(
  { project, file }: FixContext,
  owner: ts.Symbol,
  { from }: Route,
  site: ts.Node,
): boolean {
  const { program } = project;
  const declaration = owner.valueDeclaration;
  if (!declaration) return false;
  const home = declaration.getSourceFile();
  if (isAmbient(declaration)) {
    const { isolatedModules, verbatimModuleSyntax } = program.getCompilerOptions();
    if (owner.flags & ts.SymbolFlags.ConstEnum) return !isolatedModules && !verbatimModuleSyntax;
    // A hand-written `declare enum` may have no code behind it.
    return from !== undefined && program.isSourceFileFromExternalLibrary(home);
  }
  // A callback, or a function that is called on the spot, may run while its module loads.
  const holder = ts.findAncestor(
    site,
    (node) =>
      isFunction(node) &&
      !(isFunctionValue(node) && ts.isCallOrNewExpression(outermost(node).parent)),
  );
  const runsLater = holder !== undefined && !contains(holder, declaration);
  if (home === file)
    return (
      declaration.end <= site.pos ||
      (runsLater &&
        !file.statements.some(
          (each) => each.end <= declaration.pos && !isFunction(each) && mayAct(each),
        ))
    );
  const module = from && fileNamedBy(project, from.moduleSpecifier);
  return runsLater || !module || !filesLoadedBy(project, module).has(file);
}

/** The ways to name a symbol at `site`, those that take no import first. */
export function routesAt(
  context: FixContext,
  owner: ts.Symbol,
  site: ts.Node,
  meaning: 'value' | 'type',
): Route[] {
  const { project, style } = context;
  const file = site.getSourceFile();
  return routesTo(file === context.file ? context : { project, style, file }, owner).filter(
    ({ root, symbol }) => {
      // A new import must clash with nothing, be it a value or a type.
      const found = symbolInScope(project, root, site, symbol ? meaning : 'any');
      return (found && resolveAlias(project, found)) === symbol;
    },
  );
}

export function valueNameAt(
  context: FixContext,
  owner: ts.Symbol,
  site: ts.Node,
): ValueName | undefined {
  const { project } = context;
  return routesAt(context, owner, site, 'value').find((route) => {
    const canImport = !route.needs || canImportValues(context, route.needs.from);
    if (route.isTypeOnly || !canImport || !existsAtRunTime(context, owner, route, site))
      return false;
    const module = route.from && fileNamedBy(project, route.from.moduleSpecifier);
    const { isolatedModules, verbatimModuleSyntax } = project.program.getCompilerOptions();
    const isInlined =
      owner.flags & ts.SymbolFlags.ConstEnum && !isolatedModules && !verbatimModuleSyntax;
    return !module || isInlined || !hasNewSideEffects(project, context.file, module);
  });
}

/** The name under which the file knows the owner, if only as a type. */
export function knownName(context: FixContext, owner: ts.Symbol): string {
  const routes = routesTo(context, owner);
  return (routes.find(({ from }) => from) ?? routes.at(-1))?.text ?? owner.name;
}
