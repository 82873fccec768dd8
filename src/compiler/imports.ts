import ts from 'typescript';
import { mentionsOf } from './file-index';
import { addTo, isDefined, unique } from './lists';
import { memoize, memoizeWithin } from './memoize';
import { isOwnFile, ownFilesOf, type Project } from './project';
import { nameOf, walk } from './syntax';

// The import graph of a program.

export function fileNamedBy({ checker }: Project, specifier: ts.Node): ts.SourceFile | undefined {
  return checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
}

export function bindingsOf({ importClause }: ts.ImportDeclaration): ts.Node[] {
  if (!importClause) return [];
  const { name, namedBindings } = importClause;
  const named =
    namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : [namedBindings];
  return [name && importClause, ...named].filter((binding) => binding !== undefined);
}

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
    return node.argument.literal;
  const isImport =
    ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return isImport ? node.arguments[0] : undefined;
}

/** The module names in a file: of statements, of `import()` and of `import … = require()`. */
export const specifiersIn = memoize((file: ts.SourceFile): ts.StringLiteralLike[] => {
  const nodes: ts.Node[] = [];
  if (/\b(import|require)\s*\(/.test(file.text)) walk(file, (node) => nodes.push(node));
  return (nodes.length > 0 ? nodes : file.statements)
    .map(specifierOf)
    .filter(isDefined)
    .filter(ts.isStringLiteralLike);
});

/** For a lazy program: whether a module name leads to a file that it lists. To look any other up would load it. */
export const listedImportTests = new WeakMap<
  ts.Program,
  (specifier: ts.StringLiteralLike) => boolean
>();

const importsOf = memoizeWithin((project: Project, file: ts.SourceFile) =>
  specifiersIn(file).flatMap((specifier) => {
    const isListed = listedImportTests.get(project.program)?.(specifier) ?? true;
    const target = isListed && fileNamedBy(project, specifier);
    return target ? [{ importer: specifier.parent, target }] : [];
  }),
);

const importersByFile = memoize((project: Project) => {
  const importers = new Map<ts.SourceFile, ts.Node[]>();
  for (const file of ownFilesOf(project)) {
    for (const { importer, target } of importsOf(project, file)) addTo(importers, target, importer);
  }
  return importers;
});

/** The statements, calls and types in the user's own code that import or re-export `file`. */
export function importersOf(project: Project, file: ts.SourceFile): ts.Node[] {
  return importersByFile(project).get(file) ?? [];
}

function isUsedAsValue(name: ts.Identifier): boolean {
  const isInType = (node: ts.Node): boolean =>
    ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
  return mentionsOf(name.getSourceFile(), name.text).some(
    (each) => each !== name && !ts.findAncestor(each, isInType),
  );
}

/** The compiler drops an import that is used only for its types, unless it is told to keep them all. */
function loadsAtOnce({ program }: Project, importer: ts.Node): boolean {
  if (ts.isExportDeclaration(importer)) return !importer.isTypeOnly;
  if (!ts.isImportDeclaration(importer)) return ts.isExternalModuleReference(importer);
  const clause = importer.importClause;
  if (!clause || ts.isTypeOnlyImportDeclaration(clause)) return !clause;
  const names = bindingsOf(importer)
    .filter((each) => !ts.isTypeOnlyImportDeclaration(each))
    .map(nameOf);
  return (
    program.getCompilerOptions().verbatimModuleSyntax === true ||
    names.some((name) => name && ts.isIdentifier(name) && isUsedAsValue(name))
  );
}

/** The files that loading `file` may load, itself included. */
export const filesLoadedBy = memoizeWithin(
  (project: Project, file: ts.SourceFile): ReadonlySet<ts.SourceFile> => {
    const loaded = new Set([file]);
    for (const each of loaded) {
      if (each.isDeclarationFile) continue;
      for (const { importer, target } of importsOf(project, each)) {
        if (loadsAtOnce(project, importer)) loaded.add(target);
      }
    }
    return loaded;
  },
);

const ownFilesImportedBy = memoizeWithin((project: Project, file: ts.SourceFile) =>
  unique(importsOf(project, file).map(({ target }) => target)).filter(isOwnFile),
);

/** Whether `files` import over `limit` of the user's own files, directly or not. */
export function importsMoreThan(
  project: Project,
  files: readonly ts.SourceFile[],
  limit: number,
): boolean {
  const reached = new Set(files);
  for (const file of reached) {
    for (const target of ownFilesImportedBy(project, file)) reached.add(target);
    if (reached.size > limit) return true;
  }
  return false;
}
