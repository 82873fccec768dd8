import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import type { Snapshot } from '../baseline/snapshot';
import { groupBy, unique } from '../compiler/lists';
import { projectOf, type Project } from '../compiler/project';
import { isComponent, isScript, scriptOf, type TextFile } from '../compiler/text-file';
import { nearestFolderWith } from './lint-config';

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

function isJavaScript(fileName: string): boolean {
  return /\.[cm]?jsx?$/.test(fileName);
}

/** Builds a program for each tsconfig.json, of just the files that are asked for and what they import. */
export class Programs {
  readonly #root: string;
  readonly #warn: (message: string) => void;
  readonly #staged: ReadonlyMap<string, string>;
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();
  readonly #configs = new Map<string, ts.ParsedCommandLine>();

  constructor(snapshot: Snapshot, warn: (message: string) => void) {
    this.#root = snapshot.root;
    this.#warn = warn;
    this.#staged = new Map(snapshot.stagedVersions().map(({ fileName, text }) => [fileName, text]));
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
      this.#warn(
        `${path.relative(this.#root, configFile)} is read only in part. ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`,
      );
      const hasModules = (parsed.options.module ?? parsed.options.moduleResolution) !== undefined;
      parsed.options = {
        ...FALLBACK,
        ...(hasModules && { moduleResolution: undefined }),
        ...parsed.options,
      };
    }
    this.#configs.set(id, parsed);
    return parsed;
  }

  #configOf(fileName: string): ts.ParsedCommandLine | undefined {
    const folder = nearestFolderWith(['tsconfig.json'], path.dirname(fileName), this.#root);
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

  /** Whether the compiler checks a file: TypeScript, or JavaScript under `checkJs` or `// @ts-check`. */
  isChecked({ fileName, text }: TextFile): boolean {
    if (!isScript(fileName)) return false;
    if (!isJavaScript(fileName)) return true;
    const directive = /^\s*\/\/\s*@ts-(no)?check\b/m.exec(text);
    return directive ? !directive[1] : this.#configOf(fileName)?.options.checkJs === true;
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
    return [...groupBy(fileNames, (name) => this.#configOf(name))].map(([config, own]) => ({
      fileNames: own,
      build: () => this.#build(own, config?.options ?? FALLBACK),
    }));
  }
}

/** A program of no files, in which each key set is read from its text alone. */
export const emptyProject = (): Project =>
  projectOf(ts.createProgram([], { noLib: true, types: [] }));
