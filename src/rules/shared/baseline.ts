import path from 'node:path';
import { baselineOf, type Baseline } from '../../baseline/baseline';
import { isCi } from '../../baseline/ci';
import { Locator } from '../../baseline/repository';
import type { LintedFile } from './linted-file';
import { NAMESPACE } from './settings';

let hasWarned = false;

/** The baseline of the repository that ESLint runs in, or else of the one that holds the file. */
export function baselineFor(
  linted: LintedFile,
  revision = linted.settings.baseline,
  project = linted.project,
): Baseline | undefined {
  const { cwd, file, settings } = linted;
  if (settings.baseline === false || revision === false) return undefined;
  const locator = new Locator();
  const folder =
    (locator.folderAt(cwd) ?? locator.fileAt(path.resolve(file.fileName)))?.repository.root ?? cwd;
  return baselineOf(project, { folder, revision });
}

/** A lint never passes in silence because the baseline could not be read. */
export function checkReadable({ settings }: LintedFile, { problem }: Baseline): void {
  if (problem === undefined) return;
  if (settings.baseline)
    throw new Error(
      `settings['${NAMESPACE}'].baseline is "${settings.baseline}", which can't be read. ${problem}`,
    );
  if (hasWarned || !isCi()) return;
  hasWarned = true;
  process.stderr.write(
    `${NAMESPACE}: warning: the baseline can't be read, so new members may go unreported. ${problem}\n`,
  );
}
