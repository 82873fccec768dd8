import fs from 'node:fs';
import ts from 'typescript';
import { memoize } from './memoize';

const firstSeenAt = new WeakMap<ts.SourceFile, number>();

/** Notes when each version of a file came into use. A program keeps the versions that have not changed. */
export const noteVersionsIn = memoize((program: ts.Program): number => {
  const now = Date.now();
  for (const file of program.getSourceFiles())
    if (!firstSeenAt.has(file)) firstSeenAt.set(file, now);
  return now;
});

/**
 * An editor's program does not see a change on disk, such as that of `git pull`, until the file is
 * opened. Text that is newer than the disk's is an unsaved edit, and not stale.
 */
export function hasChangedOnDisk(file: ts.SourceFile): boolean {
  const { fileName, text } = file;
  const modifiedAt = fs.statSync(fileName, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // The program holds a component as other text than the disk does.
  if (modifiedAt <= (firstSeenAt.get(file) ?? Infinity) || !/\.[cm]?[jt]sx?$/.test(fileName))
    return false;
  const withoutLayout = (code = ''): string => code.replace(/\s+/g, '');
  return withoutLayout(ts.sys.readFile(fileName)) !== withoutLayout(text);
}
