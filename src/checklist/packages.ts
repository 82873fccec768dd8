import { isBuiltin } from 'node:module';
import ts from 'typescript';
import type { Snapshot } from '../baseline/snapshot';
import { specifiersIn } from '../compiler/imports';
import { getOrAdd } from '../compiler/lists';
import { memoizeByText, memoizeWithin } from '../compiler/memoize';
import { isJavaScript, ModuleResolver } from '../compiler/module-resolver';
import { projectOf, type Project } from '../compiler/project';
import { isComponent, isScript, parseScript, type TextFile } from '../compiler/text-file';
import { Tsconfigs } from '../compiler/tsconfigs';
import { isDeclarationFile } from '../keys/file-kinds';

/** The compiler's view of each package of the repository, from its own tsconfig.json. */
export class Packages {
  readonly #root: string;
  readonly #tsconfigs: Tsconfigs;
  readonly #warn: (message: string) => void;
  readonly #warnings = new Set<string>();
  readonly #staged: ReadonlyMap<string, string>;
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();
  readonly #resolvers = memoizeWithin(this.#createResolver.bind(this));
  /** The packages probe the same paths to resolve their imports. */
  readonly #disk = {
    fileExists: memoizeByText((name) => ts.sys.fileExists(name)),
    directoryExists: memoizeByText((name) => ts.sys.directoryExists(name)),
    realpath: memoizeByText((name) => ts.sys.realpath?.(name) ?? name),
  };

  constructor(snapshot: Snapshot, warn: (message: string) => void) {
    this.#root = snapshot.root;
    this.#tsconfigs = new Tsconfigs(snapshot.root);
    this.#warn = warn;
    this.#staged = new Map(snapshot.stagedVersions().map(({ fileName, text }) => [fileName, text]));
  }

  /** Whether the compiler checks a file: TypeScript, or JavaScript under `checkJs` or `// @ts-check`. */
  isChecked({ fileName, text }: TextFile): boolean {
    if (!isScript(fileName)) return false;
    if (!isJavaScript(fileName)) return true;
    const directive = /^\s*\/\/\s*@ts-(no)?check\b/m.exec(text);
    if (directive) return !directive[1];
    const options = this.optionsOf(fileName);
    this.warnIfBroken(options);
    return options.checkJs === true;
  }

  /** Only a config that bears on the result is worth a warning. */
  warnIfBroken(options: ts.CompilerOptions): void {
    const problem = this.#tsconfigs.problemOf(options);
    if (problem === undefined || this.#warnings.has(problem)) return;
    this.#warnings.add(problem);
    this.#warn(problem);
  }

  /** The files of one package get the same object. */
  optionsOf(fileName: string): ts.CompilerOptions {
    return this.#tsconfigs.optionsOf(fileName);
  }

  filesFromOutside(options: ts.CompilerOptions): string[] {
    return this.#tsconfigs.filesFromOutside(options);
  }

  #parse(
    fileName: string,
    version: ts.ScriptTarget | ts.CreateSourceFileOptions,
  ): ts.SourceFile | undefined {
    const text = this.#staged.get(fileName) ?? ts.sys.readFile(fileName);
    if (text === undefined) return undefined;
    // A library's nodes get their parents when it is bound, which is before anything reads them.
    const setsParents = !fileName.includes('/node_modules/');
    const options = typeof version === 'object' ? version : { languageVersion: version };
    return parseScript({ fileName, text }, options, setsParents);
  }

  /** A checked script as its package's program will have it, so that it is parsed and searched once. Any other file as it is. */
  asInProgram(file: TextFile): TextFile {
    const { fileName } = file;
    if (isComponent(fileName) || !this.isChecked(file)) return file;
    return this.resolverFor(this.optionsOf(fileName), [fileName]).load(fileName) ?? file;
  }

  /** For a program of `fileNames`, in the package that has the options `own`. */
  resolverFor(own: ts.CompilerOptions, fileNames: readonly string[]): ModuleResolver {
    return this.#resolvers(own, fileNames.some(isJavaScript));
  }

  /** Whether a file's import may lead nowhere only because a project that its package refers to isn't built. */
  mayImportUnbuilt(modules: ModuleResolver, fileName: string): boolean {
    const file = this.#tsconfigs.hasUnbuiltReference(modules.options) && modules.load(fileName);
    const format = modules.formatOf(fileName);
    const leadsNowhere = ({ text }: ts.StringLiteralLike): boolean =>
      !isBuiltin(text) && !modules.resolve(text, { fileName }, format).resolvedModule;
    return !!file && specifiersIn(file).some(leadsNowhere);
  }

  /** All of a package's tsconfig.json, as the parser loads it for ESLint, and `roots`. This takes seconds. */
  wholeProjectOf(own: ts.CompilerOptions, roots: readonly string[]): Project {
    const { fileNames = [], projectReferences } = this.#tsconfigs.contentsOf(own) ?? {};
    const { options, host } = this.#createResolver(own, roots.some(isJavaScript));
    return projectOf(
      ts.createProgram({
        rootNames: [...fileNames, ...roots],
        options: { ...options, types: own.types },
        projectReferences,
        // A referenced project need not be built.
        host: Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true }),
      }),
    );
  }

  #createResolver(own: ts.CompilerOptions, hasJavaScript: boolean): ModuleResolver {
    const options = {
      ...own,
      noEmit: true,
      types: [],
      ...(hasJavaScript && { allowJs: true }),
      allowNonTsExtensions: true,
    };
    return new ModuleResolver(options, {
      ...ts.createCompilerHost(options),
      ...this.#disk,
      getCurrentDirectory: () => this.#root,
      getSourceFile: (fileName, version) => {
        // Packages share most of what they import. A program adds its implicit imports to a file that isn't a declaration file.
        const implicit = isDeclarationFile(fileName)
          ? []
          : [own.jsx, own.jsxImportSource, own.importHelpers];
        const id = [
          fileName,
          typeof version === 'object' && version.impliedNodeFormat,
          ...implicit,
        ].join();
        return getOrAdd(this.#parsed, id, () => this.#parse(fileName, version));
      },
    });
  }
}

/** A program of no files, in which each key set is read from its text alone. */
export const emptyProject = (): Project =>
  projectOf(ts.createProgram([], { noLib: true, types: [] }));
