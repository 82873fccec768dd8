import { Baseline } from '../baseline/baseline';
import { runGit } from '../baseline/git';
import { Locator } from '../baseline/repository';
import type { Snapshot } from '../baseline/snapshot';
import { listOf } from '../compiler/lists';
import type { TextFile } from '../compiler/text-file';
import { unreadableSourcesOf } from '../new-members/unreadable-sources';
import { SIGNS } from '../places/at-baseline/signs';
import { failingSignsOf } from '../places/review';
import type { BaselineSearch, SearchOptions } from '../places/search';
import { DEFAULT_IGNORE_FILES, fileMatcherOf } from '../rules/shared/ignore-files';
import { searchOptionsOf } from '../rules/shared/table-options';
import { LintConfig, RULES, type FileConfig } from './lint-config';
import { Packages } from './packages';

// Starts and ends a run of the command.

/** A mistake of the user's, or of their checkout, which one message explains. */
export class UsageError extends Error {}

export interface RunOptions {
  readonly cwd: string;
  readonly revision?: string;
  readonly isStaged?: boolean;
  readonly warn: (message: string) => void;
  readonly showProgress: (message: string) => void;
}

/** One look at a repository. */
export interface Run extends RunOptions {
  readonly baseline: Baseline;
  readonly snapshot: Snapshot;
  readonly config: LintConfig;
  readonly packages: Packages;
}

/** Nothing for the staged files of a first commit, in which no member can be new. */
export async function startRun(options: RunOptions): Promise<Run | undefined> {
  const { cwd, isStaged, warn } = options;
  const root = new Locator().folderAt(cwd)?.repository.root;
  if (root === undefined) throw new UsageError(`${cwd} is in no git repository.`);
  const config = new LintConfig(root, warn);
  const revision = options.revision ?? (await config.baselineAt(cwd));
  if (revision === false)
    throw new UsageError('The ESLint config turns the baseline off. Name one with --baseline.');
  const baseline = new Baseline({ folder: root, revision, isStaged });
  const { snapshot, problem } = baseline;
  if (!snapshot && isStaged && runGit(root, ['--version']).isInstalled) return undefined;
  if (!snapshot)
    throw new UsageError(
      'There is no baseline: git is not installed, or nothing is committed yet.',
    );
  if (problem) throw new UsageError(`The baseline can't be read. ${problem}`);
  return {
    ...options,
    revision,
    baseline,
    snapshot,
    config,
    packages: new Packages(snapshot, warn),
  };
}

/** Says what a run could not look at. A search of git's that failed leaves no result to trust. */
export function finishRun({ baseline, snapshot, warn }: Run, hasSearched: boolean): void {
  const { problem } = baseline;
  if (problem) throw new UsageError(problem);
  unreadableSourcesOf(baseline).forEach(warn);
  const outside = hasSearched ? snapshot.namesOutsideCheckout() : [];
  if (outside.length === 0) return;
  warn(
    `the sparse checkout leaves out ${listOf(outside, String, ', ', 3)}, so places there are not listed. Run \`git sparse-checkout disable\` to see them.`,
  );
}

type FileOptions = SearchOptions & Pick<BaselineSearch, 'isIgnoredFile' | 'tableRules' | 'signs'>;

export function fileOptionsOf(
  { optionsOf, folder }: FileConfig,
  baseline: Baseline,
  file: TextFile,
): FileOptions {
  const own = optionsOf('other');
  const options = searchOptionsOf(RULES.other, own ?? {});
  const isIgnoredFile = fileMatcherOf(own?.ignoreFiles ?? DEFAULT_IGNORE_FILES, baseline, folder);
  // Test data holds any few members, so only a strong sign counts there.
  const signs = isIgnoredFile(file) ? failingSignsOf(options) : SIGNS;
  const tableRules = (['record', 'collection'] as const).flatMap((shape) => {
    const ofRule = optionsOf(shape);
    return ofRule ? [[shape, searchOptionsOf(RULES[shape], ofRule)] as const] : [];
  });
  return { ...options, signs: own ? signs : [], isIgnoredFile, tableRules: new Map(tableRules) };
}

/** A file that the ESLint config doesn't ignore. */
export interface ListedFile {
  readonly file: TextFile;
  /** The option `ignoreFiles` matches it. */
  readonly isTestData: boolean;
}

export async function listedFilesOf(
  { config, baseline }: Run,
  files: readonly TextFile[],
): Promise<ListedFile[]> {
  const configs = await Promise.all(files.map(({ fileName }) => config.of(fileName)));
  return files.flatMap((file, at) => {
    const own = configs[at];
    return own ? { file, isTestData: fileOptionsOf(own, baseline, file).isIgnoredFile(file) } : [];
  });
}
