import ts from 'typescript';
import { isAmbientBlock } from './dependencies/names';
import { listedImportTests } from './imports';
import type { ModuleResolver } from './module-resolver';
import { projectOf, type Project } from './project';

// A program that loads an import only when the checker first resolves it. Its types are those of the
// whole program, and a few questions need a few hundred files rather than thousands.
//
// The compiler has no API for this, so it takes two internals. TypeScript 5.3 to 6 have both, and 6
// is the last version with this API. Without them all imports are loaded at once.

type Resolution = ts.ResolvedModuleWithFailedLookupLocations;

const { bindSourceFile } = ts as {
  bindSourceFile?: (file: ts.SourceFile, options: ts.CompilerOptions) => void;
};

const canLoadLazily = bindSourceFile !== undefined && !/^5\.[0-2]$/.test(ts.versionMajorMinor);

/** What a checker takes in only as it starts: globals, augmentations, and the files that directives name. */
function isNeededFromStart(file: ts.SourceFile): boolean {
  const { referencedFiles, typeReferenceDirectives, libReferenceDirectives } = file;
  return (
    (!ts.isExternalModule(file) && /\.[cm]?tsx?$/.test(file.fileName)) ||
    file.statements.some(isAmbientBlock) ||
    [referencedFiles, typeReferenceDirectives, libReferenceDirectives].some(
      (each) => each.length > 0,
    )
  );
}

/** Stops a checker that has met a file too late. */
class NeededFromStart extends Error {
  readonly file: ts.SourceFile;

  constructor(file: ts.SourceFile) {
    super(`${file.fileName} is needed from the start.`);
    this.file = file;
  }
}

function lazyProgramOf(modules: ModuleResolver, roots: readonly string[]): ts.Program {
  const { options } = modules;
  const program = modules.programOf(roots);
  const listedFileAt = program.getSourceFile.bind(program);
  const loaded = new Map<string, ts.SourceFile | undefined>();

  const load = (fileName: string): void => {
    const file = modules.load(fileName);
    if (file && isNeededFromStart(file)) throw new NeededFromStart(file);
    if (file) bindSourceFile?.(file, options);
    loaded.set(fileName, file);
  };
  listedImportTests.set(program, (specifier) => {
    const importer = specifier.getSourceFile();
    const mode = ts.getModeForUsageLocation(importer, specifier, options);
    const target = modules.fileFor(specifier.text, importer, mode);
    return target !== undefined && listedFileAt(target) !== undefined;
  });
  return Object.assign(program, {
    getSourceFile: (fileName: string) => loaded.get(fileName) ?? listedFileAt(fileName),
    getResolvedModule(importer: ts.SourceFile, name: string, mode: ts.ResolutionMode): Resolution {
      const target = modules.fileFor(name, importer, mode);
      if (target !== undefined && !loaded.has(target) && !listedFileAt(target)) load(target);
      return modules.resolve(name, importer, mode);
    },
  });
}

/**
 * The result of `examine` for each item, in a program of `roots` and what they import. The program
 * lists only the roots as its files, so a search of all files sees just those. A file that turns
 * out to be needed from the start joins them, and is given back among `lateFiles`.
 */
export function examineLazily<Item, Result>(
  modules: ModuleResolver,
  roots: readonly string[],
  items: readonly Item[],
  examinerFor: (project: Project) => (item: Item) => Result,
): { results: Result[]; lateFiles: ts.SourceFile[] } {
  const results: Result[] = [];
  const lateFiles: ts.SourceFile[] = [];
  while (results.length < items.length) {
    const program = canLoadLazily
      ? lazyProgramOf(modules, [...roots, ...lateFiles.map(({ fileName }) => fileName)])
      : ts.createProgram(roots, modules.options, modules.host);
    try {
      const examine = examinerFor(projectOf(program));
      for (const item of items.slice(results.length)) results.push(examine(item));
    } catch (error) {
      if (!(error instanceof NeededFromStart) || lateFiles.includes(error.file)) throw error;
      lateFiles.push(error.file);
    }
  }
  return { results, lateFiles };
}
