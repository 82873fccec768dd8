import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { lint } from './helpers/lint';
import { commit, git, repositoryOf, save, temporaryFolder } from './helpers/repository';

const roles = (
  ...added
) => `export enum Role { ${['Admin', 'Editor', 'Reader', ...added].join(', ')} }
export const choices = [Role.Admin, Role.Editor, Role.Reader];
`;
const [OLD, NEW] = [roles(), roles('Guest')];
const ON_MAIN = { 'role.ts': OLD };

/** The members that count as new, with `code` as the program's text of a file. */
function newMembersIn(root, { name = 'role.ts', code = NEW, baseline = undefined } = {}) {
  return lint({ root, baseline, files: { [name]: code } })
    .filter(({ messageId }) => messageId === 'newMember')
    .map(({ message }) => /^Role\.(\w+)/.exec(message)[1]);
}

function withFeatureBranch(root = repositoryOf(ON_MAIN)) {
  git(root, 'switch', '--create', 'feature');
  commit(root, { 'role.ts': NEW });
  return root;
}

function cloneOf(origin, ...flags) {
  const clone = temporaryFolder();
  git(clone, 'clone', ...flags, `file://${origin}`, '.');
  return clone;
}

const MISSPELT = `export enum Parcel { Packed = 'packed', Shipped = 'shipped', Delivered = 'delivred' }\n`;
const isAutofixed = (root, name = 'parcel.ts') =>
  lint({ root, files: { [name]: MISSPELT } })[0].fix !== undefined;

describe('the commit that the work started from', () => {
  it('is HEAD on the main branch', () => {
    const root = repositoryOf(ON_MAIN);
    expect(newMembersIn(root)).toEqual(['Guest']);
    commit(root, { 'role.ts': NEW });
    expect(newMembersIn(root)).toEqual([]);
  });

  it.each(['main', 'master'])('is the merge base with %s on a branch', (trunk) => {
    const root = repositoryOf(ON_MAIN);
    git(root, 'branch', '--move', trunk);
    withFeatureBranch(root);
    git(root, 'switch', trunk);
    commit(root, { 'role.ts': roles('Guest', 'Owner') });
    git(root, 'switch', 'feature');
    expect(newMembersIn(root)).toEqual(['Guest']);
  });

  it('is found from a detached head', () => {
    const root = withFeatureBranch();
    git(root, 'switch', '--detach');
    expect(newMembersIn(root)).toEqual(['Guest']);
  });

  it('is HEAD where there is no branch to join', () => {
    const root = withFeatureBranch();
    git(root, 'branch', '--delete', '--force', 'main');
    expect(newMembersIn(root)).toEqual([]);
  });

  it("goes by the remote's default branch before main", () => {
    const clone = cloneOf(withFeatureBranch());
    git(clone, 'branch', 'main', 'origin/main');
    expect(newMembersIn(clone)).toEqual([]);
  });

  it.each([
    ['GITHUB_BASE_REF', 'main'],
    ['CI_MERGE_REQUEST_TARGET_BRANCH_NAME', 'main'],
    ['SYSTEM_PULLREQUEST_TARGETBRANCH', 'refs/heads/main'],
  ])('goes by the target that %s names', (variable, value) => {
    const clone = cloneOf(withFeatureBranch());
    vi.stubEnv(variable, value);
    expect(newMembersIn(clone)).toEqual(['Guest']);
  });

  it("is GitLab's own merge base where the target is not fetched", () => {
    const clone = cloneOf(withFeatureBranch(), '--single-branch');
    vi.stubEnv('CI_MERGE_REQUEST_TARGET_BRANCH_NAME', 'main');
    vi.stubEnv('CI_MERGE_REQUEST_DIFF_BASE_SHA', git(clone, 'rev-parse', 'HEAD^'));
    expect(newMembersIn(clone)).toEqual(['Guest']);
  });

  it('leaves out what is being merged in', () => {
    const root = repositoryOf(ON_MAIN);
    git(root, 'branch', 'feature');
    commit(root, { 'role.ts': NEW });
    git(root, 'switch', 'feature');
    commit(root, { 'other.ts': '' });
    git(root, 'merge', '--no-commit', 'main');
    expect(newMembersIn(root)).toEqual([]);
  });

  it('follows a checkout and a merge that are made while the editor runs', () => {
    const root = withFeatureBranch();
    expect(newMembersIn(root)).toEqual(['Guest']);
    git(root, 'switch', 'main');
    expect(newMembersIn(root)).toEqual(['Guest']);
    git(root, 'merge', 'feature');
    expect(newMembersIn(root)).toEqual([]);
    git(root, 'switch', '--detach', 'HEAD^');
    expect(newMembersIn(root)).toEqual(['Guest']);
  });
});

describe('in CI', () => {
  /** `main` gained Guest in its last commit but one, and `feature` is main's tip. */
  function pushedToMain() {
    const root = repositoryOf(ON_MAIN);
    const before = git(root, 'rev-parse', 'HEAD');
    commit(root, { 'role.ts': NEW });
    return { root, before };
  }
  function stub(variables, event = undefined) {
    const file = path.join(temporaryFolder(), 'event.json');
    fs.writeFileSync(file, JSON.stringify(event ?? null));
    for (const [name, value] of Object.entries({ GITHUB_EVENT_PATH: file, ...variables }))
      vi.stubEnv(name, value);
  }

  it.each([
    [
      'a push on GitHub',
      (sha) => [
        { GITHUB_EVENT_NAME: 'push', GITHUB_REF: 'refs/heads/main' },
        { before: sha, repository: { default_branch: 'main' } },
      ],
    ],
    ['a pull request on GitHub', (sha) => [{}, { pull_request: { base: { sha } } }]],
    [
      "a pull request's merge commit",
      () => [{ GITHUB_REF: 'refs/pull/7/merge', GITHUB_BASE_REF: 'main' }],
    ],
    ['a merge queue', (sha) => [{}, { merge_group: { base_sha: sha } }]],
    [
      'a push on GitLab',
      (sha) => [{ CI_COMMIT_BRANCH: 'main', CI_DEFAULT_BRANCH: 'main', CI_COMMIT_BEFORE_SHA: sha }],
    ],
    [
      'merged results on GitLab',
      (sha) => [
        { CI_MERGE_REQUEST_TARGET_BRANCH_SHA: sha, CI_MERGE_REQUEST_DIFF_BASE_SHA: 'HEAD' },
      ],
    ],
    ['a pull request on Azure', () => [{ BUILD_SOURCEBRANCH: 'refs/pull/7/merge' }]],
    ['a push on Azure', () => [{ BUILD_SOURCEBRANCH: 'refs/heads/main' }]],
    [
      'a pull request on Bitbucket',
      (sha) => [{ BITBUCKET_PR_DESTINATION_COMMIT: sha.slice(0, 12) }],
    ],
    ['a push on Bitbucket', () => [{ BITBUCKET_BRANCH: 'main' }]],
    [
      'a push on Jenkins',
      (sha) => [
        {
          JENKINS_URL: 'x',
          BRANCH_NAME: 'trunk',
          BRANCH_IS_PRIMARY: 'true',
          GIT_PREVIOUS_COMMIT: sha,
        },
      ],
    ],
    [
      'a second build of a commit that failed on Jenkins',
      (sha) => [
        {
          JENKINS_URL: 'x',
          BRANCH_NAME: 'main',
          GIT_PREVIOUS_COMMIT: 'HEAD',
          GIT_PREVIOUS_SUCCESSFUL_COMMIT: sha,
        },
      ],
    ],
    [
      'a push on Buildkite',
      () => [
        {
          BUILDKITE_BRANCH: 'trunk',
          BUILDKITE_PIPELINE_DEFAULT_BRANCH: 'trunk',
          BUILDKITE_PULL_REQUEST_BASE_BRANCH: '',
        },
      ],
    ],
  ])('is the commit before %s', (_, jobFor) => {
    const { root, before } = pushedToMain();
    expect(newMembersIn(root)).toEqual([]);
    stub(...jobFor(before));
    expect(newMembersIn(root, { code: `${NEW}\n` })).toEqual(['Guest']);
  });

  it('is not the commit before a push to another branch', () => {
    const { root, before } = pushedToMain();
    stub(
      { GITHUB_EVENT_NAME: 'push', GITHUB_REF: 'refs/heads/copy' },
      { before, repository: { default_branch: 'main' } },
    );
    expect(newMembersIn(root, { code: `${NEW}\n\n` })).toEqual([]);
  });

  it('warns once of a shallow clone, with a cure that works', () => {
    const clone = cloneOf(withFeatureBranch(), '--depth=1');
    stub({ CI: 'true', GITHUB_BASE_REF: 'main' });
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    expect(newMembersIn(clone)).toEqual([]);
    const said = write.mock.calls.map(([text]) => text);
    write.mockRestore();
    expect(said).toEqual([expect.stringContaining('is shallow')]);
    git(clone, .../`git (.*)`/.exec(said[0])[1].replaceAll("'", '').split(' '));
    expect(newMembersIn(clone)).toEqual(['Guest']);
  });
});

describe('the nearest default branch', () => {
  it("is upstream's, where a fork's own is stale", () => {
    const upstream = repositoryOf(ON_MAIN);
    const clone = cloneOf(cloneOf(upstream));
    commit(upstream, { 'role.ts': NEW });
    git(clone, 'remote', 'add', 'upstream', upstream);
    git(clone, 'fetch', 'upstream');
    git(clone, 'switch', '--create', 'fix', 'upstream/main');
    expect(newMembersIn(clone)).toEqual([]);
  });

  it("is the remote's while commits on main are not pushed, and a report names it", () => {
    const root = cloneOf(repositoryOf(ON_MAIN));
    commit(root, { 'role.ts': NEW });
    expect(lint({ root, files: { 'role.ts': NEW } }).map(({ message }) => message)).toEqual([
      'Role.Guest is new since origin/main, and is missing from role.ts:2.',
      '`choices` held every member of Role at origin/main, but lacks the new Role.Guest.',
    ]);
  });

  it('does not make a value that is in HEAD safe to rewrite', () => {
    const root = withFeatureBranch();
    expect(isAutofixed(root)).toBe(true);
    commit(root, { 'parcel.ts': MISSPELT });
    expect(isAutofixed(root)).toBe(false);
  });
});

describe('the setting', () => {
  it('finds a branch on the remote', () => {
    const origin = repositoryOf(ON_MAIN);
    git(origin, 'branch', 'develop');
    commit(origin, { 'role.ts': NEW });
    expect(newMembersIn(cloneOf(origin), { baseline: 'develop' })).toEqual(['Guest']);
  });

  it('is refused where a shallow or a partial clone lacks what it names', () => {
    const origin = withFeatureBranch();
    git(origin, 'config', 'uploadpack.allowFilter', 'true');
    const shallow = cloneOf(origin, '--depth=1', '--no-single-branch');
    expect(() => newMembersIn(shallow, { baseline: 'main' })).toThrow('is shallow');
    const partial = cloneOf(origin, '--filter=blob:none');
    expect(() => newMembersIn(partial, { baseline: 'main' })).toThrow('is partial');
    git(partial, 'diff', '--stat', 'origin/main');
    git(partial, 'commit', '--allow-empty', '--message', 'Change');
    expect(newMembersIn(partial, { baseline: 'main' })).toEqual(['Guest']);
  });

  it("is for the project's own repository, whatever its folders are called", () => {
    const root = `${temporaryFolder()}/modules/app`;
    save(root, ON_MAIN);
    git(root, 'init');
    commit(root);
    expect(() => newMembersIn(root, { baseline: 'v1' })).toThrow('no such revision');
    git(root, 'tag', 'v1');
    const name = path.posix.relative(root, `${repositoryOf(ON_MAIN)}/role.ts`);
    const files = { 'main.ts': `import { Role } from '${name.slice(0, -3)}';`, [name]: NEW };
    expect(lint({ root, files, baseline: 'v1' })).toEqual([]);
  });

  it('names another revision, or turns the baseline off', () => {
    const root = repositoryOf(ON_MAIN);
    git(root, 'tag', 'v1');
    commit(root, { 'role.ts': NEW });
    expect(newMembersIn(root, { baseline: 'v1' })).toEqual(['Guest']);
    expect(newMembersIn(withFeatureBranch(), { baseline: false })).toEqual([]);
  });

  it('says how to fetch a revision that is not there', () => {
    expect(() => newMembersIn(repositoryOf(ON_MAIN), { baseline: 'origin/develop' })).toThrow(
      /no such revision as origin\/develop.*git fetch origin/,
    );
  });

  it.each([true, 3, '', '--output=file'])('refuses %j', (baseline) => {
    expect(() => newMembersIn(repositoryOf(ON_MAIN), { baseline })).toThrow(
      'must be a git revision or false',
    );
  });
});

describe('the kind of repository', () => {
  it('may be a worktree', () => {
    const root = withFeatureBranch();
    const worktree = `${temporaryFolder()}/tree`;
    git(root, 'worktree', 'add', '--detach', worktree);
    expect(newMembersIn(worktree)).toEqual(['Guest']);
    git(root, 'branch', '--force', 'main');
    expect(newMembersIn(worktree)).toEqual([]);
  });

  it('may be a submodule, which has a baseline of its own', () => {
    const root = repositoryOf({ 'readme.md': '' });
    git(root, 'submodule', 'add', repositoryOf(ON_MAIN), 'model');
    git(root, 'tag', 'v1');
    expect(newMembersIn(root, { name: 'model/role.ts' })).toEqual(['Guest']);
    expect(newMembersIn(root, { name: 'model/role.ts', baseline: 'v1' })).toEqual(['Guest']);
  });

  it('may be shallow, and then shows only what is uncommitted', () => {
    const clone = cloneOf(withFeatureBranch(), '--depth=1', '--no-single-branch');
    vi.stubEnv('GITHUB_BASE_REF', 'main');
    expect(newMembersIn(clone)).toEqual([]);
    commit(clone, ON_MAIN);
    expect(newMembersIn(clone, { code: roles('Owner') })).toEqual(['Owner']);
  });

  it.each(['blob:none', 'tree:0'])(
    'may be a partial clone (%s), which is never fetched into',
    (filter) => {
      const origin = withFeatureBranch(
        repositoryOf({ ...ON_MAIN, 'parcel.ts': `${MISSPELT}// old` }),
      );
      commit(origin, { 'parcel.ts': MISSPELT });
      git(origin, 'config', 'uploadpack.allowFilter', 'true');
      const clone = cloneOf(origin, `--filter=${filter}`);
      vi.stubEnv('GITHUB_BASE_REF', 'main');
      const packs = () => fs.readdirSync(path.join(clone, '.git/objects/pack'));
      const before = packs();
      expect(newMembersIn(clone)).toEqual([]);
      expect(isAutofixed(clone)).toBe(false);
      expect(packs()).toEqual(before);
    },
  );

  it('may use SHA-256', () => {
    expect(newMembersIn(repositoryOf(ON_MAIN, '--object-format=sha256'))).toEqual(['Guest']);
  });

  it('may have no commit, or not be one', () => {
    const root = temporaryFolder();
    expect(newMembersIn(root, { baseline: 'main' })).toEqual([]);
    git(root, 'init');
    expect(newMembersIn(root, { code: `${NEW}\n`, baseline: 'main' })).toEqual([]);
    expect(isAutofixed(root)).toBe(true);
  });

  it('may be broken, and then any value may be committed', () => {
    const root = temporaryFolder();
    save(root, { '.git': 'gitdir: gone' });
    expect(newMembersIn(root)).toEqual([]);
    expect(isAutofixed(root)).toBe(false);
  });

  it('is no matter with no git', () => {
    const root = repositoryOf(ON_MAIN);
    vi.stubEnv('PATH', root);
    expect(newMembersIn(root)).toEqual([]);
  });

  it("is not taken from a hook's variables", () => {
    const [root, other] = [repositoryOf(ON_MAIN), repositoryOf({ 'role.ts': NEW })];
    vi.stubEnv('GIT_DIR', `${other}/.git`);
    expect(newMembersIn(root)).toEqual(['Guest']);
  });
});

describe('the old file', () => {
  it.each(['with space.ts', 'größe/角色.ts', '-dash.ts', ':(top)[a].ts', 'tab\tand"quote.ts'])(
    'may be named %j',
    (name) => {
      expect(newMembersIn(repositoryOf({ [name]: OLD }), { name })).toEqual(['Guest']);
    },
  );

  it.each([
    ['a BOM', `\ufeff${OLD}`],
    ['CRLF', OLD.replaceAll('\n', '\r\n')],
    ['UTF-16 LE', Buffer.from(`\ufeff${OLD}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\ufeff${OLD}`, 'utf16le').swap16()],
  ])('may have %s', (_, content) => {
    const root = repositoryOf({ 'role.ts': content });
    expect(newMembersIn(root)).toEqual(['Guest']);
    expect(newMembersIn(root, { code: OLD })).toEqual([]);
  });

  it('may have moved', () => {
    const root = repositoryOf({ 'old/role.ts': OLD, 'old/parcel.ts': MISSPELT });
    fs.rmSync(path.join(root, 'old'), { recursive: true });
    expect(newMembersIn(root, { name: 'model/role.ts' })).toEqual(['Guest']);
    expect(isAutofixed(root, 'model/shipment.ts')).toBe(false);
  });

  it('may have moved with hundreds of others', () => {
    const others = Array.from({ length: 400 }, (_, at) => [
      `old/a${at}.ts`,
      `export type T = 'a${at}' | 'b';`,
    ]);
    const root = repositoryOf({ ...Object.fromEntries(others), 'old/role.ts': OLD });
    git(root, 'mv', 'old', 'new');
    expect(newMembersIn(root, { name: 'new/role.ts' })).toEqual(['Guest']);
  });

  it('may be behind a link', () => {
    const root = repositoryOf({ 'shared/role.ts': OLD });
    fs.symlinkSync('shared/role.ts', path.join(root, 'link.ts'));
    commit(root);
    expect(newMembersIn(root, { name: 'link.ts' })).toEqual(['Guest']);
  });

  it('is not one that a sparse checkout leaves out', () => {
    const root = repositoryOf({ 'other/role.ts': OLD, 'app/index.ts': '' });
    git(root, 'sparse-checkout', 'set', 'app');
    expect(newMembersIn(root, { name: 'app/role.ts' })).toEqual([]);
  });

  it('is read where a partial clone lacks another', () => {
    const origin = repositoryOf({ ...ON_MAIN, 'a.ts': 'export const a = 1;' });
    git(origin, 'switch', '--create', 'feature');
    commit(origin, { 'a.ts': 'export const a = 2;' });
    git(origin, 'config', 'uploadpack.allowFilter', 'true');
    const clone = cloneOf(origin, '--filter=blob:none');
    vi.stubEnv('GITHUB_BASE_REF', 'main');
    expect(lint({ root: clone, files: { 'a.ts': 'export const a = 2;', 'role.ts': NEW } })).toEqual(
      [],
    );
    const files = { 'role.ts': NEW, 'a.ts': 'export const a = 2;' };
    git(clone, 'commit', '--allow-empty', '--message', 'Change');
    expect(lint({ root: clone, files })).toHaveLength(2);
  });

  it('may have given its enum to another file', () => {
    const root = repositoryOf({ 'main.ts': OLD });
    const files = {
      'main.ts': OLD.replace(/.*/, `import { Role } from './role';`),
      'role.ts': NEW.split('\n')[0],
    };
    expect(lint({ root, files }).map(({ messageId }) => messageId)).toEqual(['all']);
  });
});

it('asks git a few times, however many files there are', () => {
  const names = Array.from({ length: 20 }, (_, index) => `role${index}.ts`);
  const root = repositoryOf(Object.fromEntries(names.map((name) => [name, OLD])));
  const trace = path.join(temporaryFolder(), 'trace');
  vi.stubEnv('GIT_TRACE', trace);
  const files = Object.fromEntries(names.map((name) => [name, NEW]));
  for (const name of names.slice(0, 3))
    expect(lint({ root, files: { [name]: NEW, ...files } })).toHaveLength(2);
  const commands = fs.readFileSync(trace, 'utf8').match(/(?<=built-in: git )\S+/g);
  expect(commands).toEqual([
    'rev-parse',
    'for-each-ref',
    'ls-tree',
    'diff-index',
    'cat-file',
    'ls-files',
    ...Array(6).fill('grep'),
  ]);
});
