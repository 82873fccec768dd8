import type ts from 'typescript';
import { memoize } from './memoize';

/** One snapshot of the user's code. An edit makes a new one, so caches keyed by it never go stale. */
export interface Project {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
}

const projects = new WeakMap<ts.TypeChecker, Project>();

export function projectOf(program: ts.Program): Project {
  const checker = program.getTypeChecker();
  const project = projects.get(checker) ?? { program, checker };
  projects.set(checker, project);
  return project;
}

/** The user's own code: no library, no declaration file and no JSON. */
export function isOwnFile({ isDeclarationFile, fileName }: ts.SourceFile): boolean {
  return !isDeclarationFile && !fileName.includes('/node_modules/') && !fileName.endsWith('.json');
}

/** Also the project's declaration files, which may hold key sets. */
export function isProjectFile({ program }: Project, file: ts.SourceFile): boolean {
  return (
    !/\/node_modules\/|\.json$/.test(file.fileName) && !program.isSourceFileDefaultLibrary(file)
  );
}

export const projectFilesOf = memoize((project: Project): ts.SourceFile[] =>
  project.program.getSourceFiles().filter((file) => isProjectFile(project, file)),
);

export const ownFilesOf = memoize(({ program }: Project): ts.SourceFile[] =>
  program.getSourceFiles().filter(isOwnFile),
);

/** Whether a node is in the compiler's own `lib.*.d.ts`. */
export function isInLibrary({ program }: Project, node: ts.Node): boolean {
  return program.isSourceFileDefaultLibrary(node.getSourceFile());
}

export function isFromStandardLibrary(project: Project, symbol: ts.Symbol | undefined): boolean {
  return (symbol?.declarations ?? []).some((declaration) => isInLibrary(project, declaration));
}

/** Old versions of files, and other packages' files, are parsed too, but the checker knows nothing of them. */
export function isInProgram({ program }: Project, node: ts.Node): boolean {
  const file = node.getSourceFile();
  return program.getSourceFile(file.fileName) === file;
}
