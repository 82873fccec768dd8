import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { CI_VARIABLE } from './ci-variable';

const SETTINGS = [
  'user.name=test',
  'user.email=test@example.invalid',
  'commit.gpgsign=false',
  'protocol.file.allow=always',
];

export function git(cwd, ...args) {
  const flags = SETTINGS.flatMap((setting) => ['-c', setting]);
  return execFileSync('git', [...flags, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** A folder that lasts as long as the test, which runs as if outside CI. */
export function temporaryFolder() {
  const folder = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'enum-exhaustive-'));
  for (const name of Object.keys(process.env))
    if (CI_VARIABLE.test(name)) vi.stubEnv(name, undefined);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    fs.rmSync(folder, { recursive: true, force: true });
  });
  return folder.replaceAll('\\', '/');
}

export function save(root, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
}

export function commit(root, files = {}) {
  save(root, files);
  git(root, 'add', '--all');
  git(root, 'commit', '--allow-empty', '--message', 'Change');
}

/** A new repository with one commit on `main`. */
export function repositoryOf(files, ...flags) {
  const root = temporaryFolder();
  git(root, 'init', '--initial-branch=main', ...flags);
  commit(root, files);
  return root;
}

// `⟪new⟫` and `⟪old→new⟫` are edits since the commit.
const UNCOMMITTED = /⟪(?:([^⟫→]*)→)?([^⟫]*)⟫/g;

/** A project in a repository. Edits of `files` are unsaved, and those of `others`, which the program lacks, are saved. */
export function projectInRepository(files, others = {}) {
  const version = (some, replacement) =>
    Object.fromEntries(
      Object.entries(some).map(([name, text]) => [name, text.replace(UNCOMMITTED, replacement)]),
    );
  const root = repositoryOf(version({ ...files, ...others }, '$1'));
  save(root, version(others, '$2'));
  return { root, files: version(files, '$2') };
}
