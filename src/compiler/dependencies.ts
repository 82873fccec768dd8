import ts from 'typescript';
import { hasText, mentionsOf } from './file-index';
import { specifiersIn } from './imports';
import { isDefined } from './lists';
import { memoize, memoizeWithin } from './memoize';
import { isField, isFunction, isJsx, isWithin, nameOf, returnedBy } from './syntax';

// What can the type of a node depend on? Syntax tells: the declarations and imports that its names
// lead to. A program of just those files gives the node the type that the whole project would.

/** The files that may be loaded. */
export interface FileTree {
  readonly resolve: (importer: ts.SourceFile, specifier: string) => ts.SourceFile | undefined;
  /** The files that declare globals or augment modules, and that spell `name` for `user` to see. */
  readonly ambientFilesFor: (user: ts.SourceFile, name: string) => readonly ts.SourceFile[];
}

export interface Dependencies {
  /** Each file to load, with those of its imports that matter. One that leads nowhere has no target. */
  readonly files: ReadonlyMap<ts.SourceFile, ReadonlyMap<string, ts.SourceFile | undefined>>;
  /** The names that their own files don't declare, such as `Record`. */
  readonly globals: ReadonlySet<string>;
}

/** The parts of a node that give it its type. Most of a function's body is none, nor most of a class. */
function typedPartsOf(node: ts.Node): readonly (ts.Node | undefined)[] | undefined {
  const { isDeclarationFile } = node.getSourceFile();
  const isMethod = ts.isClassElement(node) && isFunction(node) && !isDeclarationFile;
  if (isMethod || ts.isDecorator(node) || ts.isClassStaticBlockDeclaration(node)) return [];
  if (isJsx(node)) return [];
  if (isFunction(node)) {
    const results = node.type ? [node.type] : returnedBy(node);
    return [...(node.typeParameters ?? []), ...node.parameters, ...results];
  }
  const isHolder = ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node);
  return isHolder && node.type ? [node.type] : undefined;
}

function isReference(node: ts.Node): node is ts.Identifier {
  const { parent } = node;
  if (!ts.isIdentifier(node) || (ts.isQualifiedName(parent) && parent.right === node)) return false;
  return nameOf(parent) !== node || ts.isShorthandPropertyAssignment(parent);
}

/** The names and the `import('…')` types that give a node its type. */
const referencesIn = memoize((root: ts.Node): (ts.Identifier | ts.ImportTypeNode)[] => {
  const references: (ts.Identifier | ts.ImportTypeNode)[] = [];
  const visit = (node: ts.Node | undefined): void => {
    if (!node) return;
    if (isReference(node) || ts.isImportTypeNode(node)) references.push(node);
    const parts = typedPartsOf(node);
    if (parts) parts.forEach(visit);
    else ts.forEachChild(node, visit);
  };
  visit(root);
  return references;
});

function declaresName(node: ts.Node): boolean {
  return !isField(node) && !ts.isPropertyAccessExpression(node) && !ts.isJsxAttribute(node);
}

/** The declarations of a name at any depth of a file. */
const declarationsNamed = memoizeWithin((file: ts.SourceFile, name: string): ts.Node[] =>
  (hasText(file, name) ? mentionsOf(file, name) : [])
    .filter((mention) => nameOf(mention.parent) === mention && declaresName(mention.parent))
    .map(({ parent }) => parent),
);

function isVisibleAt(declaration: ts.Node, reference: ts.Node): boolean {
  const scope = ts.findAncestor(declaration.parent, ts.isFunctionLike);
  return !scope || isWithin(reference, scope);
}

function isOutsideFunctions(declaration: ts.Node): boolean {
  return !ts.findAncestor(declaration.parent, ts.isFunctionLike);
}

/** The module that a declaration imports from, exports from, or augments. */
export function specifierAround(node: ts.Node): string | undefined {
  const specifiers = [
    ts.findAncestor(node, ts.isImportDeclaration)?.moduleSpecifier,
    ts.findAncestor(node, ts.isExportDeclaration)?.moduleSpecifier,
    ts.findAncestor(
      node,
      (each): each is ts.ModuleDeclaration =>
        ts.isModuleDeclaration(each) && ts.isStringLiteral(each.name),
    )?.name,
    ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)
      ? node.argument.literal
      : undefined,
    ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)
      ? node.moduleReference.expression
      : undefined,
  ];
  return specifiers.filter(isDefined).find(ts.isStringLiteralLike)?.text;
}

/** The name that a declaration has in the module around it. Nothing where it stands for all of it. */
function nameInModule(node: ts.Node): string | undefined {
  if (ts.isImportOrExportSpecifier(node)) return (node.propertyName ?? node.name).text;
  const isMerged = ts.isInterfaceDeclaration(node) || ts.isEnumDeclaration(node);
  return isMerged ? node.name.text : undefined;
}

class Search {
  readonly files = new Map<ts.SourceFile, Map<string, ts.SourceFile | undefined>>();
  readonly globals = new Set<string>();
  readonly #tree: FileTree;
  readonly #nodes: Set<ts.Node>;
  readonly #exportsSought = new Set<string>();

  constructor(tree: FileTree, roots: readonly ts.Node[]) {
    this.#tree = tree;
    this.#nodes = new Set(roots);
    for (const node of this.#nodes) this.#visit(node);
  }

  #add(nodes: readonly ts.Node[]): void {
    for (const node of nodes)
      this.#nodes.add(ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node);
  }

  #load(file: ts.SourceFile): void {
    if (this.files.has(file)) return;
    this.files.set(file, new Map());
    // A library is loaded whole, as its types may hang together in any way.
    if (file.fileName.includes('/node_modules/')) this.#nodes.add(file);
  }

  #follow(specifier: string, importer: ts.SourceFile): ts.SourceFile | undefined {
    const imports = this.files.get(importer);
    if (!imports?.has(specifier)) imports?.set(specifier, this.#tree.resolve(importer, specifier));
    const target = imports?.get(specifier);
    if (target) this.#load(target);
    return target;
  }

  /** With no `name`, all that a file exports. */
  #addExport(file: ts.SourceFile, name: string | undefined): void {
    const id = `${file.fileName} ${name ?? '*'}`;
    if (this.#exportsSought.has(id) || file.fileName.includes('/node_modules/')) return;
    this.#exportsSought.add(id);
    const own =
      name === undefined || name === 'default'
        ? file.statements.filter((each) => !ts.isImportDeclaration(each))
        : declarationsNamed(file, name).filter(isOutsideFunctions);
    this.#add(own);
    for (const statement of own.length > 0 ? [] : file.statements) {
      const isStar = ts.isExportDeclaration(statement) && !statement.exportClause;
      const specifier = isStar ? specifierAround(statement) : undefined;
      const target = specifier === undefined ? undefined : this.#follow(specifier, file);
      if (target) this.#addExport(target, name);
    }
  }

  #addAmbient(name: string, user: ts.SourceFile): void {
    for (const file of this.#tree.ambientFilesFor(user, name))
      this.#add(declarationsNamed(file, name).filter(isDeclaredForOtherFiles));
  }

  #addDeclarationsOf(reference: ts.Identifier, file: ts.SourceFile): void {
    const { text } = reference;
    const own = declarationsNamed(file, text).filter((each) => isVisibleAt(each, reference));
    this.#add(own);
    if (own.length > 0) return;
    this.globals.add(text);
    this.#addAmbient(text, file);
  }

  #visit(node: ts.Node): void {
    const file = node.getSourceFile();
    this.#load(file);
    if (ts.isSourceFile(node)) {
      for (const { text } of specifiersIn(file)) this.#follow(text, file);
      return;
    }
    const name = nameInModule(node);
    const specifier = specifierAround(node);
    const target = specifier === undefined ? undefined : this.#follow(specifier, file);
    if (target) this.#addExport(target, ts.isImportClause(node) ? 'default' : name);
    if (ts.isInterfaceDeclaration(node) || ts.isEnumDeclaration(node)) {
      this.#add(declarationsNamed(file, node.name.text).filter((each) => isVisibleAt(each, node)));
      this.#addAmbient(node.name.text, file);
    }
    if (ts.isExportDeclaration(node) && node.exportClause && ts.isNamedExports(node.exportClause))
      this.#add(node.exportClause.elements);
    if (ts.isExportSpecifier(node) && specifier === undefined)
      this.#add(declarationsNamed(file, name ?? '').filter(isOutsideFunctions));
    if (
      ts.isImportClause(node) ||
      ts.isImportOrExportSpecifier(node) ||
      ts.isExportDeclaration(node)
    )
      return;
    for (const reference of referencesIn(node)) {
      if (ts.isImportTypeNode(reference)) this.#add([reference]);
      else this.#addDeclarationsOf(reference, file);
    }
  }
}

/** Whether other files see a declaration with no import of its file: a global, or an augmentation. */
export function isDeclaredForOtherFiles(node: ts.Node): boolean {
  const isAmbientBlock = (each: ts.Node): boolean =>
    ts.isModuleDeclaration(each) &&
    (ts.isStringLiteral(each.name) || (each.flags & ts.NodeFlags.GlobalAugmentation) !== 0);
  const file = node.getSourceFile();
  return (
    ts.findAncestor(node, isAmbientBlock) !== undefined ||
    (file.isDeclarationFile && !ts.isExternalModule(file))
  );
}

/** The files that the types of `roots` may depend on. A name counts for every declaration of it that may be meant. */
export function dependenciesOf(tree: FileTree, roots: readonly ts.Node[]): Dependencies {
  const { files, globals } = new Search(tree, roots);
  return { files, globals };
}
