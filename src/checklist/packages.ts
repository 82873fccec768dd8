import { isBuiltin } from 'node:module';
import ts from 'typescript';
import type { Snapshot } from '../baseline/snapshot';
import { specifiersIn } from '../compiler/imports';
import { memoizeWithin } from '../compiler/memoize';
import { isJavaScript, ModuleResolver } from '../compiler/module-resolver';
import { projectOf, type Project } from '../compiler/project';
import { isComponent, isScript, type TextFile } from '../compiler/text-file';
import { Tsconfigs } from '../compiler/tsconfigs';
import { SharedHost } from './shared-host';

/** The compiler's view of each package of the repository, from its own tsconfig.json. */
export class Packages {
  readonly #host: SharedHost;
  readonly #tsconfigs: Tsconfigs;
  readonly #warn: (message: string) => void;
  readonly #warnings = new Set<string>();
  readonly #resolvers = memoizeWithin(this.#createResolver.bind(this));

  constructor(snapshot: Snapshot, warn: (message: string) => void) {
    this.#host = new SharedHost(snapshot);
    this.#tsconfigs = new Tsconfigs(snapshot.root);
    this.#warn = warn;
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
    return new ModuleResolver(options, this.#host.hostFor(options));
  }
}

/** A program of no files, in which each key set is read from its text alone. */
export const emptyProject = (): Project =>
  projectOf(ts.createProgram([], { noLib: true, types: [] }));
