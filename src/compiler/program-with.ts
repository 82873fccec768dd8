import ts from 'typescript';
import { fileNamedBy, specifiersIn } from './imports';
import { groupBy } from './lists';
import { memoize, memoizeWithin } from './memoize';
import type { Project } from './project';

/** An empty export keeps a file a module where only the compiler options made it one. */
export const MODULE_SUFFIX = '\n;export {};';

function parse(file: ts.SourceFile, text: string): ts.SourceFile {
  const { fileName, languageVersion, impliedNodeFormat, languageVariant } = file;
  const isTsx = languageVariant === ts.LanguageVariant.JSX;
  const byName = /\.([cm]?[jt]sx?|json)$/.test(fileName);
  const scriptKind = byName ? undefined : isTsx ? ts.ScriptKind.TSX : ts.ScriptKind.TS;
  const isModule = ts.isExternalModule(file) && !file.isDeclarationFile;
  const wholeText = isModule && !file.statements.some(isExportEquals) ? text + MODULE_SUFFIX : text;
  return ts.createSourceFile(
    fileName,
    wholeText,
    { languageVersion, impliedNodeFormat },
    true,
    scriptKind,
  );
}

function isExportEquals(statement: ts.Statement): boolean {
  return ts.isExportAssignment(statement) && statement.isExportEquals === true;
}

const copyOf = memoize((file: ts.SourceFile) => parse(file, file.text));

const ownPrototype: unknown = Object.getPrototypeOf(
  ts.createSourceFile('probe.ts', '', ts.ScriptTarget.Latest),
);

export function isParsedHere(file: ts.SourceFile): boolean {
  return Object.getPrototypeOf(file) === ownPrototype;
}

/**
 * A program writes paths into its files, and before TypeScript 5.3 resolved imports too.
 * A file is shared only where that changes nothing in it, and where this compiler parsed it.
 */
function canShare({ program }: Project, file: ts.SourceFile): boolean {
  if (!isParsedHere(file)) return false;
  if (program.isSourceFileDefaultLibrary(file)) return true;
  return !/^5\.[0-2]$/.test(ts.versionMajorMinor) && !program.getProjectReferences()?.length;
}

/** A file of the project's program, fit for another program. */
export function sharedOrCopied(project: Project, file: ts.SourceFile): ts.SourceFile {
  return canShare(project, file) ? file : copyOf(file);
}

const EXTENSION = /(\.d)?\.[cm]?ts$|\.(tsx|[cm]?js|jsx|json)$/;

export function resolutionTo(
  { fileName }: ts.SourceFile,
  specifier: ts.StringLiteralLike,
): ts.ResolvedModuleFull {
  return {
    resolvedFileName: fileName,
    extension: EXTENSION.exec(fileName)?.[0] ?? ts.Extension.Ts,
    resolvedUsingTsExtension: /\.[cm]?tsx?$/.test(specifier.text),
  };
}

/** Imports lead where they led in the real program, whatever plugins or references took part. */
const resolutionsIn = memoizeWithin<
  Project,
  string,
  Map<string, ts.ResolvedModuleFull | undefined>
>(() => new Map());

/** Under NodeNext, `import` and `require` may find different files by one name. */
function importIdOf({ text, parent }: ts.StringLiteralLike): string {
  const isOverridden = parent.pos >= 0 && parent.getText().includes('resolution-mode');
  return `${text} ${String(parent.kind)} ${String(isOverridden)}`;
}

const specifiersById = memoize((file: ts.SourceFile) => groupBy(specifiersIn(file), importIdOf));

function resolve(
  project: Project,
  literal: ts.StringLiteralLike,
  copy: ts.SourceFile,
): ts.ResolvedModuleFull | undefined {
  const { program } = project;
  const options = program.getCompilerOptions();
  const known = resolutionsIn(project, copy.fileName);
  const original = program.getSourceFile(copy.fileName);
  // An implicit import, such as the JSX runtime's, is in no file's text.
  const isWritten = literal.pos >= 0;
  const id = isWritten ? importIdOf(literal) : literal.text;
  if (known.has(id)) return known.get(id);

  const specifier = original && specifiersById(original).get(id)?.[0];
  const target = specifier && fileNamedBy(project, specifier);
  const mode = isWritten
    ? ts.getModeForUsageLocation(copy, literal, options)
    : copy.impliedNodeFormat;
  const host: ts.ModuleResolutionHost = {
    fileExists: (name) => program.getSourceFile(name) !== undefined || ts.sys.fileExists(name),
    readFile: (name) => ts.sys.readFile(name),
    realpath: (name) => ts.sys.realpath?.(name) ?? name,
  };
  const resolved = target
    ? resolutionTo(target, literal)
    : ts.resolveModuleName(literal.text, copy.fileName, options, host, undefined, undefined, mode)
        .resolvedModule;
  known.set(id, resolved);
  return resolved;
}

/** The project's program, with other text in some of its files. The real one is left as it is. */
export function programWith(
  project: Project,
  texts: ReadonlyMap<ts.SourceFile, string>,
): ts.Program {
  const { program } = project;
  const files = new Map(program.getSourceFiles().map((file) => [file.fileName, file]));
  const options: ts.CompilerOptions = {
    ...program.getCompilerOptions(),
    // Every file is a root, so nothing more is looked for.
    noResolve: true,
    noLib: true,
    lib: undefined,
    types: [],
  };
  const base = ts.createCompilerHost(options);
  const resolutionCache = ts.createModuleResolutionCache(
    program.getCurrentDirectory(),
    (name) => base.getCanonicalFileName(name),
    options,
  );
  const host: ts.CompilerHost = {
    ...base,
    getCurrentDirectory: () => program.getCurrentDirectory(),
    getModuleResolutionCache: () => resolutionCache,
    getSourceFile: (name) => {
      const file = files.get(name);
      const text = file && texts.get(file);
      if (file && text !== undefined) return parse(file, text);
      return file && sharedOrCopied(project, file);
    },
    resolveModuleNameLiterals: (literals, _name, _reference, _options, copy) =>
      literals.map((literal) => ({ resolvedModule: resolve(project, literal, copy) })),
  };
  return ts.createProgram([...files.keys()], { ...options, allowNonTsExtensions: true }, host);
}
