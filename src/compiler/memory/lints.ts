import fs from 'node:fs';
import ts from 'typescript';
import { projectOf } from '../project';
import { inheritAnswers } from './answers';
import { startLook } from './disk';

// An editor's process outlives many edits. All that is remembered between lints is in this folder,
// under one rule: it holds until something that it depends on changes, and each lint starts by checking that.

/** The text that each file was last linted with, and when the disk's was written. They may differ by an unsaved edit. */
const lintedVersions = new Map<string, { text: string; writtenAt: number | undefined }>();

/** The parser owns it, and may drop it. */
let lastProgram: WeakRef<ts.Program> | undefined;

function writtenAtOf(fileName: string): number | undefined {
  return fs.existsSync(fileName)
    ? fs.statSync(fileName, { throwIfNoEntry: false })?.mtimeMs
    : undefined;
}

/** In a single run with `parserOptions.project`, a file's second parse gets this: no imports, no library. */
export function isIsolated(program: ts.Program): boolean {
  return program.getCompilerOptions().noResolve === true && program.getCurrentDirectory() === '';
}

export function lastWholeProgram(): ts.Program | undefined {
  return lastProgram?.deref();
}

/** Call it once for each lint of a file, before any question. */
export function startLint(program: ts.Program, { fileName, text }: ts.SourceFile): void {
  const isNewProgram = program !== lastWholeProgram();
  startLook({ isInBatch: !isNewProgram && !lintedVersions.has(fileName) });
  lintedVersions.set(fileName, { text, writtenAt: writtenAtOf(fileName) });
  if (!isNewProgram || isIsolated(program)) return;
  lastProgram = new WeakRef(program);
  inheritAnswers(projectOf(program));
}

/**
 * An editor's program does not see a change on disk, such as that of `git pull`, until the file is
 * opened. Text that was linted after the disk's was written is an unsaved edit, and not stale.
 */
export function hasChangedOnDisk({ fileName, text }: ts.SourceFile): boolean {
  const writtenAt = writtenAtOf(fileName);
  const linted = lintedVersions.get(fileName);
  const isUnsaved = linted?.text === text && linted.writtenAt === writtenAt;
  // The program holds a component as other text than the disk does.
  if (writtenAt === undefined || isUnsaved || !/\.[cm]?[jt]sx?$/.test(fileName)) return false;
  const withoutLayout = (code = ''): string => code.replace(/\s+/g, '');
  return withoutLayout(ts.sys.readFile(fileName)) !== withoutLayout(text);
}
