import fs from 'node:fs';
import path from 'node:path';
import { groupBy, isDefined, unique } from '../compiler/lists';
import { isCi, type CiJob } from './ci';
import { askGit, runGit } from './git';
import type { Repository } from './repository';

// Which commit is the baseline? The setting says, else CI, else the nearest default branch.

/** The commit that the current work started from. */
export interface BaseCommit {
  /** Nothing where git refuses the repository. */
  readonly commit: string | undefined;
  /** What it was found by, such as `origin/main`. */
  readonly name: string;
  readonly isHead: boolean;
  /** Why the commit that it should be can't be read, and how to fix that. `HEAD` then stands in. */
  readonly problem?: string;
}

/** How to choose it. The setting and CI speak only of the project's own repository. */
export interface BaseChoice {
  readonly revision?: string;
  readonly job?: CiJob;
}

interface Target {
  readonly name: string;
  readonly commit: string;
  readonly isRemote?: boolean;
  readonly isCheckedOut?: boolean;
}

function commitNamed({ root }: Repository, name: string | undefined): Target[] {
  const isRevision = name && !name.startsWith('-');
  const commit = isRevision && askGit(root, 'rev-parse', '--verify', '--quiet', `${name}^{commit}`);
  return commit ? [{ name: /^[\da-f]{12}/.test(name) ? commit.slice(0, 10) : name, commit }] : [];
}

/** The branches of these names, on each remote and then here. */
function branchesNamed({ root }: Repository, names: readonly string[]): Target[] {
  const patterns = names.flatMap((name) => [`refs/heads/${name}`, `refs/remotes/*/${name}`]);
  const format = '--format=%(objectname) %(refname) %(symref) %(HEAD)';
  const lines = askGit(root, 'for-each-ref', '--sort=-refname', format, ...patterns)?.split('\n');
  return (lines ?? []).flatMap((line) => {
    const [commit = '', ref = '', pointsTo, head] = line.split(' ');
    const isWanted = names.includes(ref.replace(/^refs\/(heads|remotes\/[^/]+)\//, ''));
    const name = (pointsTo?.length ? pointsTo : ref).replace(/^refs\/\w+\//, '');
    return isWanted
      ? [{ name, commit, isRemote: ref.startsWith('refs/remotes/'), isCheckedOut: head === '*' }]
      : [];
  });
}

/** Of the merge bases with `targets`, the one that is nearest to `HEAD`. */
function nearestBase(
  { root, own }: Repository,
  head: string,
  targets: readonly Target[],
): Target | undefined {
  // What is being merged in is no part of the current work.
  const tips = fs.existsSync(path.join(own, 'MERGE_HEAD')) ? ['HEAD', 'MERGE_HEAD'] : ['HEAD'];
  const bases = [...groupBy(targets, ({ commit }) => commit)].flatMap(([tip, [{ name }]]) => {
    const commit = tip === head ? head : askGit(root, 'merge-base', tip, ...tips);
    return commit ? [{ name, commit }] : [];
  });
  const commits = unique(bases.map(({ commit }) => commit));
  const newest =
    commits.length > 1 ? askGit(root, 'merge-base', '--independent', ...commits) : commits[0];
  return bases.find(({ commit }) => newest?.includes(commit));
}

function whyUnreachable({ root, common }: Repository, name: string, isKnown: boolean): string {
  if (fs.existsSync(path.join(common, 'shallow'))) {
    return (
      `The clone at ${root} is shallow, and its history does not reach ${name}. Check out the whole ` +
      'history (`fetch-depth: 0` on GitHub, `GIT_DEPTH: 0` on GitLab), or run ' +
      "`git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*'`."
    );
  }
  if (isKnown) return `HEAD shares no history with ${name} in ${root}. Name another baseline.`;
  return (
    `The repository at ${root} has no such revision as ${name}. Run ` +
    "`git fetch origin '+refs/heads/*:refs/remotes/origin/*'`, or name another baseline."
  );
}

function findBase(
  repository: Repository,
  head: string,
  { revision, job }: BaseChoice,
): Target | string | undefined {
  const named = revision ?? job?.target;
  const commits = revision ? [] : (job?.commits ?? []).filter(Boolean);
  for (const commit of commits) {
    const base = nearestBase(repository, head, commitNamed(repository, commit));
    if (base) return base;
  }
  if (named) {
    const targets = [...commitNamed(repository, revision), ...branchesNamed(repository, [named])];
    return (
      nearestBase(repository, head, targets) ??
      whyUnreachable(repository, named, targets.length > 0)
    );
  }
  const isShallow = fs.existsSync(path.join(repository.common, 'shallow'));
  if (commits[0]) {
    if (isShallow) return whyUnreachable(repository, commits[0], false);
    // A first commit has none before it.
    if (commits[0] === 'HEAD^') return undefined;
    return (
      `CI says that the work started from ${commits[0]}, which no branch at ${repository.root} leads to, ` +
      'as after a force push. Name another baseline for this run, such as `HEAD^`.'
    );
  }

  const all = branchesNamed(
    repository,
    [job?.defaultBranch, 'HEAD', 'main', 'master'].filter(isDefined),
  );
  // On a default branch, the work is what is not pushed yet.
  const targets = all.filter(({ isCheckedOut }) => !isCheckedOut || !all.some((it) => it.isRemote));
  const name = job?.defaultBranch ?? targets[0]?.name ?? 'main';
  // Another default branch would show all that this one has gained since.
  const lacksDefault = job?.defaultBranch && !all.some((it) => `/${it.name}`.endsWith(`/${name}`));
  const base = lacksDefault ? undefined : nearestBase(repository, head, targets);
  return (
    base ??
    (isShallow || isCi()
      ? whyUnreachable(repository, name, !lacksDefault && targets.length > 0)
      : undefined)
  );
}

/** Nothing with no git, or before the first commit. */
export function baseCommitOf(repository: Repository, choice: BaseChoice): BaseCommit | undefined {
  const { root } = repository;
  const { status, isInstalled, output, complaint } = runGit(root, [
    'rev-parse',
    '--verify',
    '--quiet',
    'HEAD',
  ]);
  if (!isInstalled || status === 1) return undefined;
  if (status !== 0) {
    const cure = `If another user owns it, run \`git config --global --add safe.directory ${root}\`.`;
    return {
      commit: undefined,
      name: 'HEAD',
      isHead: true,
      problem: `Git refuses the repository at ${root} (${complaint}). ${cure}`,
    };
  }
  const head = output.toString().trim();
  const found = choice.revision === 'HEAD' ? undefined : findBase(repository, head, choice);
  if (typeof found !== 'object')
    return { commit: head, name: 'HEAD', isHead: true, problem: found };
  return { ...found, isHead: found.commit === head };
}
