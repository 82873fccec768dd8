import ts from 'typescript';
import type { Snapshot } from '../baseline/snapshot';
import { groupBy } from '../compiler/lists';
import { projectOf, type Project } from '../compiler/project';
import { isComponent, isScript, scriptOf, type TextFile } from '../compiler/text-file';
import { Tsconfigs } from '../compiler/tsconfigs';

function isJavaScript(fileName: string): boolean {
  return /\.[cm]?jsx?$/.test(fileName);
}

/** Builds a program for each tsconfig.json, of just the files that are asked for and what they import. */
export class Programs {
  readonly #root: string;
  readonly #tsconfigs: Tsconfigs;
  readonly #staged: ReadonlyMap<string, string>;
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();

  constructor(snapshot: Snapshot, warn: (message: string) => void) {
    this.#root = snapshot.root;
    this.#tsconfigs = new Tsconfigs(snapshot.root, warn);
    this.#staged = new Map(snapshot.stagedVersions().map(({ fileName, text }) => [fileName, text]));
  }

  /** Whether the compiler checks a file: TypeScript, or JavaScript under `checkJs` or `// @ts-check`. */
  isChecked({ fileName, text }: TextFile): boolean {
    if (!isScript(fileName)) return false;
    if (!isJavaScript(fileName)) return true;
    const directive = /^\s*\/\/\s*@ts-(no)?check\b/m.exec(text);
    return directive ? !directive[1] : this.#tsconfigs.optionsOf(fileName).checkJs === true;
  }

  #build(fileNames: readonly string[], own: ts.CompilerOptions): Project {
    const options = {
      ...own,
      noEmit: true,
      types: [],
      ...(fileNames.some(isJavaScript) && { allowJs: true }),
      allowNonTsExtensions: true,
    };
    const host = ts.createCompilerHost(options);
    host.getCurrentDirectory = () => this.#root;
    host.getSourceFile = (fileName, version) => {
      // Packages share most of what they import.
      const id = `${fileName} ${String(typeof version === 'object' && version.impliedNodeFormat)}`;
      if (!this.#parsed.has(id)) {
        const text = this.#staged.get(fileName) ?? host.readFile(fileName);
        const kind = isComponent(fileName) ? ts.ScriptKind.TS : undefined;
        this.#parsed.set(
          id,
          text === undefined
            ? text
            : ts.createSourceFile(fileName, scriptOf({ fileName, text }), version, true, kind),
        );
      }
      return this.#parsed.get(id);
    };
    return projectOf(ts.createProgram(fileNames, options, host));
  }

  /** Each group builds its program when it is asked for, so that one at a time is in memory. */
  groupsOf(fileNames: readonly string[]): { fileNames: string[]; build: () => Project }[] {
    return [...groupBy(fileNames, (name) => this.#tsconfigs.optionsOf(name))].map(
      ([options, own]) => ({
        fileNames: own,
        build: () => this.#build(own, options),
      }),
    );
  }
}

/** A program of no files, in which each key set is read from its text alone. */
export const emptyProject = (): Project =>
  projectOf(ts.createProgram([], { noLib: true, types: [] }));
