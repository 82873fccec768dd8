import { spawnSync } from 'node:child_process';
import path from 'node:path';

/** A hook sets these for its own repository, which may not be the one that is asked about. */
const LOCATION = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/;

/** A user's config must not change what is listed. Each submodule is a repository of its own here. */
const SETTINGS = ['-c', 'submodule.recurse=false'];

export interface GitResult {
  /** `null` where git is not installed, or did not finish. */
  readonly status: number | null;
  readonly isInstalled: boolean;
  readonly output: Buffer;
  /** The first line that it wrote to standard error. */
  readonly complaint: string;
}

/**
 * Runs a command that only reads, with no shell and no network. With `isStaged` it reads the index
 * that a hook was given, as `git commit --all` keeps what it is about to commit in one of its own.
 */
export function runGit(
  root: string,
  args: readonly string[],
  { input, isStaged }: { input?: string; isStaged?: boolean } = {},
): GitResult {
  const inherited = Object.entries(process.env).filter(([name]) => !LOCATION.test(name));
  const index = isStaged && process.env.GIT_INDEX_FILE;
  const env = {
    ...Object.fromEntries(inherited),
    ...(index && { GIT_INDEX_FILE: path.resolve(root, index) }),
    GIT_OPTIONAL_LOCKS: '0',
    // A partial clone fetches what it lacks. An older git ignores the first, and fails on the second.
    GIT_NO_LAZY_FETCH: '1',
    GIT_ALLOW_PROTOCOL: 'none',
  };
  const { status, error, stdout, stderr } = spawnSync('git', [...SETTINGS, ...args], {
    cwd: root,
    env,
    input,
    maxBuffer: Infinity,
    timeout: 60_000,
    windowsHide: true,
  });
  return {
    status,
    isInstalled: !error?.message.includes('ENOENT'),
    output: status === null ? Buffer.alloc(0) : stdout,
    complaint: status === null ? (error?.message ?? '') : (stderr.toString().split('\n')[0] ?? ''),
  };
}

/** What a command prints; nothing if it fails. */
export function askGit(root: string, ...args: string[]): string | undefined {
  const { status, output } = runGit(root, args);
  return status === 0 ? output.toString().trimEnd() : undefined;
}

/** The paths that a command with `-z` prints. */
export function pathsIn({ output }: GitResult): string[] {
  const names = output.toString().split('\0');
  return names.filter(Boolean).map((name) => name.normalize());
}

export function listFiles(root: string, args: readonly string[]): string[] {
  return pathsIn(runGit(root, args));
}
