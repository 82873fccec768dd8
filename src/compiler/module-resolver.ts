import ts from 'typescript';
import { getOrAdd } from './lists';

// Where do imports lead under one tsconfig.json, with no program to ask?

export function isJavaScript(fileName: string): boolean {
  return /\.[cm]?jsx?$/.test(fileName);
}

type Importer = Pick<ts.SourceFile, 'fileName'>;

export class ModuleResolver {
  readonly options: ts.CompilerOptions;
  readonly host: ts.CompilerHost;
  readonly #cache: ts.ModuleResolutionCache;
  readonly #firstOfPackage = new Map<string, ts.ResolvedModuleFull>();

  constructor(options: ts.CompilerOptions, host: ts.CompilerHost) {
    this.options = options;
    this.#cache = ts.createModuleResolutionCache(
      host.getCurrentDirectory(),
      (name) => host.getCanonicalFileName(name),
      options,
    );
    this.host = { ...host, getModuleResolutionCache: () => this.#cache };
  }

  /** Whether a file is an ES module or CommonJS, where the options tell them apart. */
  formatOf(fileName: string): ts.ResolutionMode {
    return ts.getImpliedNodeFormatForFile(
      fileName,
      this.#cache.getPackageJsonInfoCache(),
      this.host,
      this.options,
    );
  }

  resolve(
    name: string,
    { fileName }: Importer,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations {
    const resolution = ts.resolveModuleName(
      name,
      fileName,
      this.options,
      this.host,
      this.#cache,
      undefined,
      mode,
    );
    const { resolvedModule } = resolution;
    if (!resolvedModule?.packageId) return resolution;
    // A program takes two installs of one version of a package for one.
    const id = JSON.stringify(resolvedModule.packageId);
    return {
      ...resolution,
      resolvedModule: getOrAdd(this.#firstOfPackage, id, () => resolvedModule),
    };
  }

  /** A file as a program has it, with its path and its list of imports, but nothing that it imports. */
  load(fileName: string): ts.SourceFile | undefined {
    const options = { ...this.options, noResolve: true, noLib: true, lib: undefined };
    return this.programOf([fileName], options).getSourceFile(fileName);
  }

  /** A program in which no import leads anywhere. */
  programOf(roots: readonly string[], options = this.options): ts.Program {
    return ts.createProgram(roots, options, {
      ...this.host,
      resolveModuleNameLiterals: (literals) => literals.map(() => ({ resolvedModule: undefined })),
    });
  }

  /** Nothing for a module that a program wouldn't load, as it has no types. */
  fileFor(name: string, importer: Importer, mode: ts.ResolutionMode): string | undefined {
    const fileName = this.resolve(name, importer, mode).resolvedModule?.resolvedFileName;
    if (fileName === undefined || !isJavaScript(fileName)) return fileName;
    const { allowJs, checkJs } = this.options;
    return (allowJs ?? checkJs) && !fileName.includes('/node_modules/') ? fileName : undefined;
  }
}
