import path from 'node:path';
import ts from 'typescript';
import type { Dependencies } from './dependencies/files-to-load';
import { resolutionTo, sharedOrCopied } from './program-with';
import { isInProgram, projectOf, type Project } from './project';
import { syntaxOf } from './text-file';

// A program of just the files that some types depend on. It takes milliseconds to build.

const OWN_OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
};

const LIBRARY_FOLDER = path.dirname(ts.getDefaultLibFilePath(OWN_OPTIONS)).replaceAll('\\', '/');

/** The compiler's `lib.*.d.ts`, which never change. */
const libraryFiles = new Map<string, ts.SourceFile | undefined>();

function libraryFileAt(fileName: string): ts.SourceFile | undefined {
  if (!libraryFiles.has(fileName)) {
    const text = fileName.startsWith(LIBRARY_FOLDER) ? ts.sys.readFile(fileName) : undefined;
    libraryFiles.set(fileName, text === undefined ? text : syntaxOf({ fileName, text }));
  }
  return libraryFiles.get(fileName);
}

let namesOfDom: ReadonlySet<string> | undefined;

/** The DOM's types take longer to parse than all the rest, and few key sets need them. */
function isFromDom(name: string): boolean {
  namesOfDom ??= new Set(
    ts.sys.readFile(`${LIBRARY_FOLDER}/lib.dom.d.ts`)?.match(/(?<=^(type|interface) )\w+/gm),
  );
  return namesOfDom.has(name);
}

/** `around` is the program that some of the files are from. Those are shared with it, and keep its options. */
export function smallProjectOf({ files, globals }: Dependencies, around?: Project): Project {
  const byName = new Map([...files.keys()].map((file) => [file.fileName, file]));
  const options: ts.CompilerOptions = {
    ...(around?.program.getCompilerOptions() ?? OWN_OPTIONS),
    strictNullChecks: true,
    allowJs: true,
    allowNonTsExtensions: true,
    resolveJsonModule: true,
    noResolve: true,
    noLib: false,
    libReplacement: false,
    lib: ['lib.es2022.d.ts', ...([...globals].some(isFromDom) ? ['lib.dom.d.ts'] : [])],
    types: [],
  };
  const base = ts.createCompilerHost(options);
  const host: ts.CompilerHost = {
    ...base,
    getCurrentDirectory: () => around?.program.getCurrentDirectory() ?? base.getCurrentDirectory(),
    getSourceFile(name) {
      const file = byName.get(name);
      if (!file) return libraryFileAt(name);
      return around && isInProgram(around, file) ? sharedOrCopied(around, file) : file;
    },
    resolveModuleNameLiterals(literals, importer) {
      const file = byName.get(importer);
      const imports = file && files.get(file);
      return literals.map((literal) => {
        const target = imports?.get(literal.text);
        return { resolvedModule: target && resolutionTo(target, literal) };
      });
    },
  };
  return projectOf(ts.createProgram([...byName.keys()], options, host));
}
