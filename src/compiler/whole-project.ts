import type ts from 'typescript';
import { memoize, memoizeWithin } from './memoize';
import { isIsolated, lastWholeProgram } from './memory/lints';
import { programWith } from './program-with';
import { projectOf, type Project } from './project';
import { savedComponentsOf } from './templates';
import { scriptOf } from './text-file';

// The parser may hand a rule a program of less than the whole project. This finds the whole.

const rebuiltFor = memoize((file: ts.SourceFile) => {
  const last = lastWholeProgram();
  const old = last?.getSourceFile(file.fileName);
  const program = last && old && programWith(projectOf(last), new Map([[old, file.text]]));
  const copy = program?.getSourceFile(file.fileName);
  return program && copy && { project: projectOf(program), file: copy };
});

/** A file in the whole of its project; nothing if the parser gave it none, now or before. */
export function inWholeProject(
  program: ts.Program,
  file: ts.SourceFile,
): { project: Project; file: ts.SourceFile } | undefined {
  return isIsolated(program) ? rebuiltFor(file) : { project: projectOf(program), file };
}

/**
 * A program holds a Vue or Svelte file whole until it is linted, and its script alone afterwards.
 * This one holds each, other than `linted`, as its saved script on its own lines.
 */
export const withComponentsAsSaved = memoizeWithin(
  (project: Project, linted: ts.SourceFile): Project => {
    const texts = savedComponentsOf(project).flatMap((saved) => {
      const file = project.program.getSourceFile(saved.fileName);
      return file && file !== linted ? [[file, scriptOf(saved)] as const] : [];
    });
    return texts.length > 0 ? projectOf(programWith(project, new Map(texts))) : project;
  },
);
