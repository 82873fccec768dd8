import { readIfFile } from './repository';

// What each CI service says of the work, in its environment variables.

/** What a CI service says of the work that it checks. */
export interface CiJob {
  /** The commits that the work may have started from, the surest first. */
  readonly commits: readonly (string | undefined)[];
  /** The branch that a pull request will join. */
  readonly target?: string;
  readonly defaultBranch?: string;
}

interface GitHubEvent {
  readonly before?: string;
  readonly pull_request?: { readonly base?: { readonly sha?: string } };
  readonly merge_group?: { readonly base_sha?: string };
  readonly repository?: { readonly default_branch?: string };
}

type Variables = Readonly<Record<string, string | undefined>>;

function branchOf(ref: string | undefined): string | undefined {
  return ref ? ref.replace(/^refs\/heads\//, '') : undefined;
}

/** A pull request's merge commit has the target's tip as its first parent. */
function beforeMerge(ref = '', commit = 'HEAD'): string | undefined {
  return /^refs\/pull\/\d+\/merge$/.test(ref) ? `${commit}^` : undefined;
}

/** For a push to the default branch, the commit before it. All zeros stand for a new branch. */
function beforePush(branch?: string, defaultBranch?: string, before = 'HEAD^'): string | undefined {
  const isDefault = defaultBranch
    ? branch === defaultBranch
    : branch === 'main' || branch === 'master';
  return isDefault && !/^0*$/.test(before) ? before : undefined;
}

function gitHubEventIn(file: string | undefined): GitHubEvent {
  try {
    return (JSON.parse(String(readIfFile(file ?? ''))) as GitHubEvent | null) ?? {};
  } catch {
    return {};
  }
}

const SERVICES: Record<string, (env: Variables) => CiJob> = {
  gitHub(env) {
    const event = gitHubEventIn(env.GITHUB_EVENT_PATH);
    const defaultBranch = event.repository?.default_branch;
    const pushed = env.GITHUB_EVENT_NAME === 'push' ? branchOf(env.GITHUB_REF) : undefined;
    const commits = [
      // The event's base may be older than the commit that the pull request was merged into.
      beforeMerge(env.GITHUB_REF, env.GITHUB_SHA),
      event.pull_request?.base?.sha,
      event.merge_group?.base_sha,
      beforePush(pushed, defaultBranch, event.before),
    ];
    return { commits, target: branchOf(env.GITHUB_BASE_REF), defaultBranch };
  },
  gitLab: (env) => ({
    commits: [
      env.CI_MERGE_REQUEST_TARGET_BRANCH_SHA,
      env.CI_MERGE_REQUEST_DIFF_BASE_SHA,
      beforePush(env.CI_COMMIT_BRANCH, env.CI_DEFAULT_BRANCH, env.CI_COMMIT_BEFORE_SHA),
    ],
    target: branchOf(env.CI_MERGE_REQUEST_TARGET_BRANCH_NAME),
    defaultBranch: env.CI_DEFAULT_BRANCH,
  }),
  azure: (env) => ({
    commits: [
      beforeMerge(env.BUILD_SOURCEBRANCH, env.BUILD_SOURCEVERSION),
      beforePush(branchOf(env.BUILD_SOURCEBRANCH)),
    ],
    target: branchOf(env.SYSTEM_PULLREQUEST_TARGETBRANCH),
  }),
  bitbucket: (env) => ({
    commits: [
      env.BITBUCKET_PR_DESTINATION_COMMIT,
      env.BITBUCKET_PR_DESTINATION_BRANCH ? undefined : beforePush(env.BITBUCKET_BRANCH),
    ],
    target: branchOf(env.BITBUCKET_PR_DESTINATION_BRANCH),
  }),
  jenkins(env) {
    const branch = env.JENKINS_URL && env.BRANCH_NAME;
    const defaultBranch = env.BRANCH_IS_PRIMARY === 'true' ? branch : undefined;
    // A build that failed is no baseline, and a second build of one commit names that very commit.
    const previous =
      env.GIT_PREVIOUS_COMMIT === env.GIT_COMMIT ? undefined : env.GIT_PREVIOUS_COMMIT;
    return {
      commits: [beforePush(branch, defaultBranch, env.GIT_PREVIOUS_SUCCESSFUL_COMMIT ?? previous)],
      target: branchOf(env.CHANGE_TARGET),
    };
  },
  buildkite(env) {
    const target = branchOf(env.BUILDKITE_PULL_REQUEST_BASE_BRANCH);
    const defaultBranch = env.BUILDKITE_PIPELINE_DEFAULT_BRANCH;
    return {
      commits: [target ? undefined : beforePush(env.BUILDKITE_BRANCH, defaultBranch)],
      target,
      defaultBranch,
    };
  },
};

export function ciJob(): CiJob | undefined {
  return Object.values(SERVICES)
    .map((read) => read(process.env))
    .find(({ commits, target, defaultBranch }) =>
      [...commits, target, defaultBranch].some(Boolean),
    );
}

export function isCi(): boolean {
  const { CI = 'false', TF_BUILD, JENKINS_URL } = process.env;
  return !/^(false|0|)$/i.test(CI) || Boolean(TF_BUILD ?? JENKINS_URL);
}
