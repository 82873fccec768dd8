import fs from 'node:fs';
import ts from 'typescript';
import { memoize } from '../memoize';
import { projectFilesOf, projectOf } from '../project';
import { inheritAnswers } from './carry-over';
import { startLook, statsOf } from './disk';

// An editor's process outlives many edits. This folder keeps answers from one lint to the next,
// under one rule: it holds until something that it depends on changes, and each lint starts by checking that.

/** When the disk's text was written, as of the lint at which each version of a file came into use. */
const writtenAtFirstUse = new WeakMap<ts.SourceFile, number | undefined>();

const filesLintedIn = memoize<ts.Program, Set<string>>(() => new Set());

/** No weak reference: one keeps its target until the task ends, so a synchronous batch would keep every program. */
let lastProgram: ts.Program | undefined;

function writtenAtOf(fileName: string): number | undefined {
  return statsOf(fileName)?.mtimeMs;
}

/** In a single run with `parserOptions.project`, a file's second parse gets this: no imports, no library. */
export function isIsolated(program: ts.Program): boolean {
  return program.getCompilerOptions().noResolve === true && program.getCurrentDirectory() === '';
}

export function lastWholeProgram(): ts.Program | undefined {
  return lastProgram;
}

/** Call it once for each lint of a file, before any question. */
export function startLint(program: ts.Program, { fileName }: ts.SourceFile): void {
  const isNewProgram = program !== lastWholeProgram();
  startLook({ isInBatch: !isNewProgram && !filesLintedIn(program).has(fileName) });
  filesLintedIn(program).add(fileName);
  if (!isNewProgram || isIsolated(program)) return;
  lastProgram = program;
  const project = projectOf(program);
  for (const file of projectFilesOf(project))
    if (!writtenAtFirstUse.has(file)) writtenAtFirstUse.set(file, writtenAtOf(file.fileName));
  inheritAnswers(project);
}

/** An editor's program keeps a file that was deleted or renamed. */
export function wasDeleted(file: ts.SourceFile): boolean {
  return writtenAtFirstUse.get(file) !== undefined && !fs.existsSync(file.fileName);
}

/**
 * An editor's program does not see a change on disk, such as that of `git pull`, until the file is
 * opened. Text that is newer than the disk's is an unsaved edit, and not stale.
 */
export function hasChangedOnDisk(file: ts.SourceFile): boolean {
  const { fileName, text } = file;
  const writtenAt = writtenAtOf(fileName);
  const wasWritten =
    writtenAt !== undefined &&
    writtenAtFirstUse.has(file) &&
    writtenAt !== writtenAtFirstUse.get(file);
  // The program holds a component as other text than the disk does.
  if (!wasWritten || !/\.[cm]?[jt]sx?$/.test(fileName)) return false;
  const withoutLayout = (code = ''): string => code.replace(/\s+/g, '');
  return withoutLayout(ts.sys.readFile(fileName)) !== withoutLayout(text);
}
