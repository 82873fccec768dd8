import path from 'node:path';
import { baselineOf, type Baseline } from '../../baseline/baseline';
import { isCi } from '../../baseline/ci';
import { Locator } from '../../baseline/repository';
import { KeptUntilSaved } from '../../compiler/memory/disk';
import { unreadableSourcesOf } from '../../new-members/unreadable-sources';
import type { LintedFile } from './linted-file';
import { NAMESPACE } from './settings';

const warnings = new Set<string>();

/** An editor has no use for these, and its files are often half typed. */
function warnOnceInCi(warning: string): void {
  if (warnings.has(warning) || !isCi()) return;
  warnings.add(warning);
  process.stderr.write(`${NAMESPACE}: warning: ${warning}\n`);
}

const roots = new KeptUntilSaved<string | undefined>();

function rootAround(folder: string): string | undefined {
  return roots.reread(folder, () => new Locator().folderAt(folder)?.repository.root);
}

/** The baseline of the repository that ESLint runs in, or else of the one that holds the file. */
export function baselineFor(
  linted: LintedFile,
  revision = linted.settings.baseline,
  project = linted.project,
): Baseline | undefined {
  const { cwd, file, settings } = linted;
  if (settings.baseline === false || revision === false) return undefined;
  const folder = rootAround(cwd) ?? rootAround(path.dirname(path.resolve(file.fileName))) ?? cwd;
  return baselineOf(project, { folder, revision });
}

/** A lint never passes in silence because the baseline or a schema could not be read. */
export function checkReadable({ settings }: LintedFile, baseline: Baseline): void {
  if (isCi()) unreadableSourcesOf(baseline).forEach(warnOnceInCi);
  const { problem } = baseline;
  if (problem === undefined) return;
  if (settings.baseline)
    throw new Error(
      `settings['${NAMESPACE}'].baseline is "${settings.baseline}", which can't be read. ${problem}`,
    );
  warnOnceInCi(`the baseline can't be read, so new members may go unreported. ${problem}`);
}
