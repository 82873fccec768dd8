import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { statsOf } from '../compiler/memory/disk';

// Finds repositories on the disk, without running git.

export interface Repository {
  readonly root: string;
  /** Holds `HEAD`. In a worktree the refs are in `common`. */
  readonly own: string;
  readonly common: string;
}

/** A file, by its path from the top of its repository. */
export interface RepositoryPath {
  readonly repository: Repository;
  readonly name: string;
}

export function readIfFile(file: string): Buffer | undefined {
  try {
    return statsOf(file)?.isFile() ? fs.readFileSync(file) : undefined;
  } catch {
    return undefined;
  }
}

/** A folder that git doesn't track may hold a whole build. */
const MOST_FOLDERS = 200;

/** Some folders, and then those below them, the nearest first. */
export function foldersFrom(starts: readonly string[]): string[] {
  const folders = [...starts];
  for (const folder of folders) {
    if (folders.length >= MOST_FOLDERS) break;
    folders.push(
      ...ts.sys
        .getDirectories(folder)
        .filter((name) => name !== 'node_modules')
        .map((name) => path.join(folder, name)),
    );
  }
  return folders;
}

function firstLineOf(file: string): string | undefined {
  return readIfFile(file)?.toString().trim();
}

function repositoryAt(root: string): Repository | undefined {
  const entry = path.join(root, '.git');
  if (!fs.existsSync(entry)) return undefined;
  const own = path.resolve(root, firstLineOf(entry)?.replace(/^gitdir: /, '') ?? entry);
  return { root, own, common: path.resolve(own, firstLineOf(path.join(own, 'commondir')) ?? '.') };
}

/** Finds the repositories that hold files. It remembers folders, so make a new one to see a change. */
export class Locator {
  readonly #folders = new Map<string, RepositoryPath | undefined>();

  folderAt(folder: string): RepositoryPath | undefined {
    if (!this.#folders.has(folder)) this.#folders.set(folder, this.#find(folder));
    return this.#folders.get(folder);
  }

  #find(folder: string): RepositoryPath | undefined {
    const real = fs.existsSync(folder) ? fs.realpathSync.native(folder) : folder;
    if (real !== folder) return this.folderAt(real);
    const repository = repositoryAt(folder);
    if (repository) return { repository, name: '' };
    return path.dirname(folder) === folder ? undefined : this.fileAt(folder);
  }

  fileAt(file: string): RepositoryPath | undefined {
    const folder = this.folderAt(path.dirname(file));
    return (
      folder && { ...folder, name: path.posix.join(folder.name, path.basename(file)).normalize() }
    );
  }
}

/** Changes with each commit, checkout, fetch and merge. Reading it costs far less than running git. */
export function stampOf({ own, common }: Repository, revision = ''): string {
  const head = firstLineOf(path.join(own, 'HEAD')) ?? '';
  const remotes = path.join(common, 'refs/remotes');
  const shared = [
    ...['packed-refs', 'shallow', 'reftable', 'refs/heads', 'refs/tags', 'FETCH_HEAD'],
    ...[head.replace(/^ref: /, ''), `refs/heads/${revision}`, `refs/remotes/${revision}`],
    ...(fs.existsSync(remotes) ? fs.readdirSync(remotes) : []).map(
      (name) => `refs/remotes/${name}`,
    ),
  ];
  const files = [
    ...['MERGE_HEAD', 'reftable'].map((name) => path.join(own, name)),
    ...shared.map((name) => path.join(common, name)),
  ];
  const times = files.map((file) => {
    const stats = statsOf(file);
    return [stats?.mtimeMs, stats?.ino];
  });
  return [head, ...times].join();
}
