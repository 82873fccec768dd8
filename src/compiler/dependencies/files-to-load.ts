import ts from 'typescript';
import { specifiersIn } from '../imports';
import { isDefined } from '../lists';
import { isNode, type Input } from './input';
import { inputsOf, statementsSeenElsewhere } from './inputs-of-type';
import {
  declarationsNamed,
  declarationsVisibleAt,
  isDeclaredForOtherFiles,
  isOutsideFunctions,
  isReference,
} from './names';

// Which files can the type of a node depend on? Those that its inputs lead to, through imports and globals.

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
  readonly #inputs: Set<Input>;
  readonly #exportsSought = new Set<string>();

  constructor(tree: FileTree, roots: readonly Input[]) {
    this.#tree = tree;
    this.#inputs = new Set(roots);
    for (const input of this.#inputs) {
      if (isNode(input)) this.#visit(input);
      else this.#add(input);
    }
  }

  #add(inputs: readonly Input[]): void {
    for (const input of inputs) this.#inputs.add(input);
  }

  #load(file: ts.SourceFile): void {
    if (this.files.has(file)) return;
    this.files.set(file, new Map());
    // A library is loaded whole, as its types may hang together in any way.
    if (file.fileName.includes('/node_modules/')) this.#inputs.add(file);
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
        ? statementsSeenElsewhere(file)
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

  #visitName(name: ts.Identifier, file: ts.SourceFile): void {
    const { text } = name;
    if (declarationsVisibleAt(name, text).length > 0) return;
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
    this.#add(inputsOf(node));
    if (isReference(node)) {
      this.#visitName(node, file);
      return;
    }
    if (ts.isStringLiteral(node)) return;
    const name = nameInModule(node);
    const specifier = specifierAround(node);
    const target = specifier === undefined ? undefined : this.#follow(specifier, file);
    if (target) this.#addExport(target, ts.isImportClause(node) ? 'default' : name);
    if (ts.isInterfaceDeclaration(node) || ts.isEnumDeclaration(node)) {
      this.#add(declarationsVisibleAt(node, node.name.text));
      this.#addAmbient(node.name.text, file);
    }
    if (ts.isExportDeclaration(node) && node.exportClause && ts.isNamedExports(node.exportClause))
      this.#add(node.exportClause.elements);
  }
}

/** The files that the types of `roots` may depend on. A name counts for every declaration of it that may be meant. */
export function dependenciesOf(tree: FileTree, roots: readonly Input[]): Dependencies {
  const { files, globals } = new Search(tree, roots);
  return { files, globals };
}
