import ts from 'typescript';
import type { Snapshot } from '../baseline/snapshot';
import { getOrAdd } from '../compiler/lists';
import { memoizeByText } from '../compiler/memoize';
import { parseScript } from '../compiler/text-file';
import { isDeclarationFile } from '../keys/file-kinds';

/** Packages share most of what they import, so their programs probe each path and parse each file once. */
export class SharedHost {
  readonly #root: string;
  readonly #staged: ReadonlyMap<string, string>;
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();
  readonly #disk = {
    fileExists: memoizeByText((name) => ts.sys.fileExists(name)),
    directoryExists: memoizeByText((name) => ts.sys.directoryExists(name)),
    realpath: memoizeByText((name) => ts.sys.realpath?.(name) ?? name),
  };

  constructor(snapshot: Snapshot) {
    this.#root = snapshot.root;
    this.#staged = new Map(snapshot.stagedVersions().map(({ fileName, text }) => [fileName, text]));
  }

  hostFor(options: ts.CompilerOptions): ts.CompilerHost {
    const { jsx, jsxImportSource, importHelpers } = options;
    return {
      ...ts.createCompilerHost(options),
      ...this.#disk,
      getCurrentDirectory: () => this.#root,
      getSourceFile: (fileName, version) => {
        // A program adds its implicit imports to a file that isn't a declaration file.
        const implicit = isDeclarationFile(fileName) ? [] : [jsx, jsxImportSource, importHelpers];
        const format = typeof version === 'object' && version.impliedNodeFormat;
        const id = [fileName, format, ...implicit].join();
        return getOrAdd(this.#parsed, id, () => this.#parse(fileName, version));
      },
    };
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
}
