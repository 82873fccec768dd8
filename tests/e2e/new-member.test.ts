import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { codeBlocks, configFromManual, textOf } from '../helpers/manual';
import { commit, git } from '../helpers/repository';
import { Editor } from './support/language-client';
import { Project } from './support/project';
import { attempt } from './support/shell';

const CARRIER = 'src/carrier.ts';
const APP = {
  ...configFromManual('eslint.config.mjs'),
  ...Object.fromEntries(
    [CARRIER, 'src/checkout.ts', 'src/prices.ts'].map((name) => [
      name,
      textOf(`docs/demo/sample/${name}`),
    ]),
  ),
};
const GROWN = { [CARRIER]: APP[CARRIER].replace('}', "  Drone = 'drone',\n}") };
const LIST =
  'Carrier.Drone is new, and is missing from src/checkout.ts:3, src/checkout.ts:9, src/checkout.ts:16, src/prices.ts:3, src/prices.ts:6.';
const TABLES = ['checkout.ts:3 type', 'prices.ts:3 lookup'];
const ALL = [
  'carrier.ts:5 newMember',
  TABLES[0],
  'checkout.ts:9 all',
  'checkout.ts:16 all',
  TABLES[1],
  'prices.ts:6 all',
];

it('shows an unsaved member in the editor, until it is committed', async () => {
  const project = new Project(APP).committed();
  const editor = new Editor(project);
  onTestFinished(() => editor.stop());
  await editor.start();
  expect(await editor.open(CARRIER)).toEqual([]);
  // This server runs ESLint in the file's own folder.
  expect(
    (await editor.type(CARRIER, GROWN[CARRIER])).map(({ message }) =>
      message.replaceAll('src/', ''),
    ),
  ).toEqual([LIST.replaceAll('src/', '')]);
  expect(await editor.open('src/checkout.ts')).toHaveLength(3);

  commit(project.folder, GROWN);
  expect(await editor.diagnostics(CARRIER)).toEqual([]);
  expect(await editor.diagnostics('src/checkout.ts')).toHaveLength(1);
});

/** Tries to commit what is staged, through a pre-commit hook. */
function commitThrough({ folder }, hook) {
  fs.mkdirSync(path.join(folder, '.git/hooks'), { recursive: true });
  fs.writeFileSync(path.join(folder, '.git/hooks/pre-commit'), hook, { mode: 0o755 });
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  return attempt(folder, 'git', [...identity, 'commit', '--no-gpg-sign', '-m', 'Add drones']);
}

it("stops a commit in lint-staged's hook, which lints the enum's file alone", async () => {
  const project = new Project({
    ...APP,
    'package.json': { private: true, 'lint-staged': { '*.ts': 'eslint' } },
  }).committed();
  project.write(GROWN);
  git(project.folder, 'add', '--all');
  const hook = `#!/bin/sh\nexec '${project.home}/node_modules/.bin/lint-staged'\n`;
  const { status, stdout, stderr } = await commitThrough(project, hook);
  expect(stdout + stderr).toContain(LIST.slice(0, -1));
  expect(status).toBe(1);
});

it("stops a commit in the manual's hook until the places are staged too, with no ESLint config", async () => {
  const menu = (values) => ({ 'app/menu.ts': `export const menu = ${JSON.stringify(values)};` });
  const project = new Project({
    [CARRIER]: APP[CARRIER],
    ...menu(['post', 'van', 'bike']),
  }).committed();
  const hook = codeBlocks.find(({ code }) => code.includes('hooks/pre-commit')).code;
  project.write({ ...GROWN, ...menu(['post', 'van', 'bike', 'drone']) });
  git(project.folder, 'add', CARRIER);
  expect(await commitThrough(project, hook)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('app/menu.ts:1:14'),
  });
  git(project.folder, 'add', '--all');
  expect((await commitThrough(project, hook)).status).toBe(0);
});

it('shows the new member under --cache', async () => {
  const project = new Project(APP).committed();
  expect((await project.lint(['--cache', 'src'])).reports).toEqual([]);
  project.write(GROWN);
  expect((await project.lint(['--cache', 'src'])).messages.map(({ message }) => message)).toEqual([
    LIST,
  ]);
});

describe('a branch, as CI checks it out', () => {
  /** What actions/checkout does for a pull request: a detached merge commit, and no local branch. */
  function checkOut(depth, { isMerged = false } = {}) {
    const origin = new Project(APP).committed().folder;
    git(origin, 'switch', '--create', 'drones');
    commit(origin, GROWN);
    git(origin, 'switch', ...(isMerged ? [] : ['--detach']), 'main');
    git(origin, 'merge', '--no-ff', '--no-edit', 'drones');
    git(origin, 'update-ref', 'refs/pull/1/merge', 'HEAD');

    const job = new Project({});
    fs.rmSync(path.join(job.folder, 'tsconfig.json'));
    git(job.folder, 'init');
    const branches = depth ? [`--depth=${depth}`] : ['+refs/heads/*:refs/remotes/origin/*'];
    git(job.folder, 'remote', 'add', 'origin', `file://${origin}`);
    git(job.folder, 'fetch', 'origin', ...branches, '+refs/pull/1/merge:refs/remotes/pull/1/merge');
    git(job.folder, 'checkout', '--detach', 'refs/remotes/pull/1/merge');
    job.variables = { CI: 'true', GITHUB_BASE_REF: isMerged ? '' : 'main' };
    return job;
  }

  it('shows every place with the whole history, also with workers', async () => {
    const job = checkOut(0);
    const { reports, messages } = await job.lint();
    expect(reports).toEqual(ALL);
    expect((await job.lint(['--concurrency=2', 'src'])).messages).toEqual(messages);
  });

  it('warns in a shallow clone, and shows every place after the cure', async () => {
    const job = checkOut(1);
    const { stderr } = await job.attempt('eslint', ['src']);
    expect(stderr.match(/is shallow/g)).toHaveLength(1);
    expect((await job.lint()).reports).toEqual(TABLES);
    expect(
      (await attempt(job.folder, 'sh', ['-c', /`(git fetch.*?)`/.exec(stderr)[1]])).status,
    ).toBe(0);
    expect((await job.lint()).reports).toEqual(ALL);
  });

  it("gets annotations and a summary from the manual's job", async () => {
    const job = checkOut(0);
    const { code } = codeBlocks.find((block) => block.code.includes('GITHUB_STEP_SUMMARY'));
    const { status, stdout } = await attempt(job.folder, 'bash', ['-ec', code.split('run: |')[1]], {
      ...job.variables,
      GITHUB_STEP_SUMMARY: path.join(job.folder, 'summary.md'),
    });
    expect(status).toBe(1);
    expect(stdout.match(/(?<=^::error file=src\/)[^,]*,line=\d+/gm)).toEqual(
      ALL.slice(1).map((report) => report.split(' ')[0].replace(':', ',line=')),
    );
    expect(job.read('summary.md')).toContain('- `src/checkout.ts:9:14`: `menu` held every member');
  });

  it('is quiet about the places after the merge', async () => {
    expect((await checkOut(0, { isMerged: true }).lint()).reports).toEqual(TABLES);
  });
});
