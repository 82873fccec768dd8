import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { unique } from './lists';
import { memoizeByText } from './memoize';

/** For files with no tsconfig.json, and for what a broken one leaves unsaid. */
const FALLBACK: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
};

/** A base config can't be found or read. */
const UNREADABLE_BASE = [5012, 5083, 6053];

/** Finds the nearest folder, from a given one up to `root`, that holds one of `names`. It looks at each folder once. */
export function finderOfFolderWith(
  names: readonly string[],
  root: string,
): (folder: string) => string | undefined {
  const find = memoizeByText((folder): string | undefined => {
    if (names.some((name) => fs.existsSync(path.join(folder, name)))) return folder;
    const parent = path.dirname(folder);
    return path.relative(root, folder) === '' || parent === folder ? undefined : find(parent);
  });
  return find;
}

/** Finds the tsconfig.json of any file of a repository. */
export class Tsconfigs {
  readonly #root: string;
  readonly #folderAbove: (folder: string) => string | undefined;
  readonly #configs = new Map<string, ts.ParsedCommandLine>();

  readonly #problems = new Map<ts.CompilerOptions, string>();

  constructor(root: string) {
    this.#root = root;
    this.#folderAbove = finderOfFolderWith(['tsconfig.json'], root);
  }

  /** Listing a config's files walks its folder, so that is done only to choose among references. */
  #parse(configFile: string, listsFiles: boolean): ts.ParsedCommandLine {
    const id = `${configFile} ${String(listsFiles)}`;
    const known = this.#configs.get(id);
    if (known) return known;
    const read = ts.readConfigFile(configFile, (name) => ts.sys.readFile(name));
    const host = listsFiles ? ts.sys : { ...ts.sys, readDirectory: () => [] };
    const parsed = ts.parseJsonConfigFileContent(
      read.config ?? {},
      host,
      path.dirname(configFile),
      undefined,
      configFile,
    );
    const error = read.error ?? parsed.errors.find(({ code }) => UNREADABLE_BASE.includes(code));
    if (error) {
      const hasModules = (parsed.options.module ?? parsed.options.moduleResolution) !== undefined;
      parsed.options = {
        ...FALLBACK,
        ...(hasModules && { moduleResolution: undefined }),
        ...parsed.options,
      };
      this.#problems.set(
        parsed.options,
        `${path.relative(this.#root, configFile)} is read only in part. ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`,
      );
    }
    this.#configs.set(id, parsed);
    return parsed;
  }

  #configOf(fileName: string): ts.ParsedCommandLine | undefined {
    const folder = this.#folderAbove(path.dirname(fileName));
    const nearest =
      folder === undefined ? undefined : this.#parse(path.join(folder, 'tsconfig.json'), false);
    // A config with no files of its own only lists others, as Vite's does.
    const isSolution = (nearest?.raw as { files?: unknown[] } | undefined)?.files?.length === 0;
    const references = (isSolution ? nearest?.projectReferences : undefined) ?? [];
    const own = references
      .map((each) => ts.resolveProjectReferencePath(each))
      .filter((each) => fs.existsSync(each));
    const holds = (configFile: string): boolean =>
      this.#parse(configFile, true).fileNames.includes(fileName);
    // Those in a folder above the file are the likeliest. Nuxt keeps its own in `.nuxt`.
    const above = own.filter(
      (each) => !path.relative(path.dirname(each), fileName).startsWith('..'),
    );
    const chosen = unique([...above, ...own]).find(holds) ?? above[0];
    return chosen ? this.#parse(chosen, true) : nearest;
  }

  /** Why the config that gave these options couldn't be read whole. */
  problemOf(options: ts.CompilerOptions): string | undefined {
    return this.#problems.get(options);
  }

  /** Whether the config that gave these options refers to a project whose output folder isn't there. */
  hasUnbuiltReference({ configFilePath }: ts.CompilerOptions): boolean {
    const config =
      typeof configFilePath === 'string' ? this.#parse(configFilePath, false) : undefined;
    return (config?.projectReferences ?? []).some((reference) => {
      const { declarationDir, outDir } = this.#parse(
        ts.resolveProjectReferencePath(reference),
        false,
      ).options;
      const output = declarationDir ?? outDir;
      return output !== undefined && !fs.existsSync(output);
    });
  }

  /** What the config that gave these options includes from outside its own folder, such as shared globals. */
  filesFromOutside(options: ts.CompilerOptions): string[] {
    const { configFilePath } = options;
    if (typeof configFilePath !== 'string') return [];
    const isOutside = (name: string): boolean =>
      path.relative(path.dirname(configFilePath), name).startsWith('..');
    const { fileNames, wildcardDirectories = {} } = this.#parse(configFilePath, false);
    const walksOutside = Object.keys(wildcardDirectories).some(isOutside);
    return (walksOutside ? this.#parse(configFilePath, true).fileNames : fileNames).filter(
      isOutside,
    );
  }

  /** The files and references of the config that gave these options. */
  contentsOf({ configFilePath }: ts.CompilerOptions): ts.ParsedCommandLine | undefined {
    return typeof configFilePath === 'string' ? this.#parse(configFilePath, true) : undefined;
  }

  /** The files of one config get the same object. */
  optionsOf(fileName: string): ts.CompilerOptions {
    return this.#configOf(fileName)?.options ?? FALLBACK;
  }
}
