import ts from 'typescript';
import { mentionsOf } from './file-index';
import { importersOf, importsMoreThan } from './imports';
import { MAX_AFFECTED_FILES, MAX_IMPORTED_FILES } from './limits';
import { isDefined, unique } from './lists';
import { memoize } from './memoize';
import { ownFilesOf, type Project } from './project';
import {
  annotationOf,
  bindingsIn,
  hasModifier,
  isCast,
  isFunction,
  isJsx,
  nameOf,
  nameTextOf,
  returnedBy,
  walk,
} from './syntax';

// Which other files could an edit to a declaration break?

/** Whether the type of `parent` is written, or is that of all JSX, and so takes nothing from inside `child`. */
export function shields(parent: ts.Node, child: ts.Node): boolean {
  if (isJsx(parent)) return true;
  if (isCast(parent)) return child === parent.expression;
  const annotation = annotationOf(parent);
  if (!isFunction(parent)) {
    const isHolder = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
    return isHolder && annotation !== undefined && parent.initializer === child;
  }
  if (child !== parent.body || ts.isConstructorDeclaration(parent)) return false;
  return annotation !== undefined || (!parent.asteriskToken && returnedBy(parent).length === 0);
}

/** The top-level statement whose declared types may depend on `node`. */
function statementShowing(node: ts.Node): ts.Node | undefined {
  let child = node;
  for (; !ts.isSourceFile(child.parent); child = child.parent) {
    if (shields(child.parent, child)) return undefined;
  }
  return child;
}

const declaresTypes = memoize((root: ts.Node): boolean => {
  let declares = false;
  walk(root, (node) => {
    declares ||=
      ts.isClassLike(node) ||
      ts.isEnumDeclaration(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isTypeAliasDeclaration(node);
    return !declares;
  });
  return declares;
});

/**
 * The name of the top-level variable, function or class member around `node`, if its type is all
 * that other files can see of `node`. A type that is declared inside would hide a change behind its name.
 */
export function nameShowing(node: ts.Node): ts.Node | undefined {
  const declaration = ts.findAncestor(node, (each) => {
    if (ts.isVariableDeclaration(each)) return ts.isSourceFile(each.parent.parent.parent);
    if (ts.isClassElement(each)) return ts.isSourceFile(each.parent.parent);
    return ts.isFunctionDeclaration(each) && ts.isSourceFile(each.parent);
  });
  const name = declaration && nameOf(declaration);
  return name && ts.isMemberName(name) && !declaresTypes(declaration) ? name : undefined;
}

function namesDeclaredBy(statement: ts.Node): string[] {
  const declarations = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.flatMap(bindingsIn)
    : [statement];
  return declarations.map(nameTextOf).filter(isDefined);
}

/** The names under which `statement` brings in what another file exports as `name`. */
function localNames(statement: ts.ImportDeclaration, name: string): string[] {
  const { name: defaultName, namedBindings } = statement.importClause ?? {};
  const names = name === 'default' && defaultName ? [defaultName.text] : [];
  if (!namedBindings) return names;
  if (ts.isNamespaceImport(namedBindings)) return [...names, namedBindings.name.text];
  return [...names, ...renamed(namedBindings.elements, name)];
}

function renamed(specifiers: readonly ts.ImportOrExportSpecifier[], name: string): string[] {
  return specifiers
    .filter((specifier) => (specifier.propertyName ?? specifier.name).text === name)
    .map((specifier) => specifier.name.text);
}

function reexportedNames({ exportClause }: ts.ExportDeclaration, name: string): string[] {
  if (!exportClause) return [name];
  return ts.isNamespaceExport(exportClause)
    ? [exportClause.name.text]
    : renamed(exportClause.elements, name);
}

/**
 * The nodes of other files whose types may change with those of `nodes`. Errs on the side of more.
 * With `reach: 'importers'` it does not go on through what those files export in turn.
 */
export function nodesAffectedBy(
  project: Project,
  nodes: readonly ts.Node[],
  reach: 'importers' | 'all',
  passesOn: (mention: ts.Node, name: string) => boolean = () => true,
): ts.Node[] {
  const homes = new Set(nodes.map((node) => node.getSourceFile()));
  const changed = new Set(nodes);
  const handled = new Set<unknown>();
  const isNew = (key: unknown): boolean => !handled.has(key) && Boolean(handled.add(key));

  const changeName = (file: ts.SourceFile, name: string): void => {
    for (const mention of mentionsOf(file, name)) if (passesOn(mention, name)) changed.add(mention);
  };
  const changeImport = (importer: ts.Node, name: string): void => {
    const file = importer.getSourceFile();
    if (ts.isImportDeclaration(importer)) {
      for (const local of localNames(importer, name)) changeName(file, local);
    } else if (ts.isExportDeclaration(importer)) {
      for (const exported of reexportedNames(importer, name)) changeExport(file, exported);
    } else {
      changed.add(importer);
      changeName(file, name);
    }
  };
  const changeExport = (file: ts.SourceFile, name: string): void => {
    if (!isNew(`${file.fileName}\0${name}`)) return;
    for (const importer of importersOf(project, file)) changeImport(importer, name);
  };

  for (const node of changed) {
    const file = node.getSourceFile();
    if (ts.isExportSpecifier(node.parent)) changeExport(file, node.parent.name.text);
    const statement = (reach === 'all' || homes.has(file)) && statementShowing(node);
    if (!statement || !isNew(statement)) continue;
    if (ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) {
      changeExport(file, 'default');
    }
    for (const name of namesDeclaredBy(statement)) {
      const readers = ts.isExternalModule(file) ? [file] : ownFilesOf(project);
      for (const reader of readers) changeName(reader, name);
      if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) changeExport(file, name);
    }
  }
  return [...changed].filter((node) => !homes.has(node.getSourceFile()));
}

export function filesAffectedBy(project: Project, nodes: readonly ts.Node[]): ts.SourceFile[] {
  return unique(nodesAffectedBy(project, nodes, 'all').map((node) => node.getSourceFile()));
}

/** One file that imports a whole back end takes the checker many seconds, however short it is. */
export function isTooMuchToCheck(project: Project, files: readonly ts.SourceFile[]): boolean {
  return files.length > MAX_AFFECTED_FILES || importsMoreThan(project, files, MAX_IMPORTED_FILES);
}
