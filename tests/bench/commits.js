import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import ts from 'typescript';

export const COMMAND = path.resolve(import.meta.dirname, '../../dist/command.cjs');

export function git(cwd, ...args) {
  return execFileSync('git', args, { cwd, encoding: 'utf8', maxBuffer: Infinity, stdio: 'pipe' });
}

/** Runs `work` in a throwaway checkout of a clone's text files, which leaves the clone as it is. */
export async function inCheckoutOf(clone, work) {
  const folder = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'enum-exhaustive-replay-'));
  try {
    git(folder, 'clone', '--shared', '--no-checkout', clone, '.');
    const kinds = 'ts tsx mts cts vue svelte json yml yaml md sql prisma graphql proto html'.split(
      ' ',
    );
    git(folder, 'sparse-checkout', 'set', '--no-cone', ...kinds.map((kind) => `*.${kind}`));
    await work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

export function parse(text) {
  return ts.createSourceFile('file.tsx', text, ts.ScriptTarget.Latest, true);
}

/** A file's enums and unions of strings, by name. They are found without the plugin, which is what is measured. */
function keySetsIn(text) {
  const entries = parse(text).statements.flatMap((node) => {
    const parts = ts.isEnumDeclaration(node)
      ? node.members
      : ts.isTypeAliasDeclaration(node) && node.type.types;
    const members = (parts || []).map((part) =>
      [part.name?.text, (part.literal ?? part.initializer)?.text].filter((it) =>
        /^\D/.test(it ?? ''),
      ),
    );
    return members.length > 0 && members.every(({ length }) => length > 0)
      ? [[node.name.text, { node, members }]]
      : [];
  });
  return new Map(entries);
}

function growthIn(folder, commit, file) {
  const [before, after] = [`${commit}^`, commit].map((each) =>
    keySetsIn(git(folder, 'show', `${each}:${file}`)),
  );
  return [...after].flatMap(([name, { node, members }]) => {
    const old = before.get(name);
    const known = new Set(old?.members.flat());
    const added = members.filter((spellings) => !spellings.some((each) => known.has(each)));
    const hasGrown =
      old?.members.length >= 3 && added.length > 0 && members.length > old.members.length;
    return hasGrown ? [{ file, name, node, old, added }] : [];
  });
}

/** The newest commits that added a member to an enum or a union of three or more. */
export function* commitsAddingMembers(folder, count) {
  const member = String.raw`^\s+([A-Z]\w*( = .*)?,|\| ['"].*)$`
    .replaceAll('\\s', '[[:space:]]')
    .replaceAll('\\w', '[[:alnum:]_]');
  let found = 0;
  for (let skip = 0; found < count; skip += 100) {
    const commits = git(
      folder,
      'rev-list',
      '--min-parents=1',
      '--max-parents=1',
      '-n100',
      `--skip=${skip}`,
      'origin/HEAD',
    )
      .split('\n')
      .filter(Boolean);
    if (commits.length === 0) return;
    for (const commit of commits) {
      const edited = git(
        folder,
        'diff-tree',
        '-r',
        '-z',
        '--name-only',
        '--diff-filter=M',
        `-G${member}`,
        `${commit}^`,
        commit,
        '--',
        '*.ts',
        '*.tsx',
      );
      const grown = edited
        .split('\0')
        .filter(Boolean)
        .flatMap((file) => growthIn(folder, commit, file));
      if (grown.length > 0 && (found += 1) <= count) yield { commit: commit.slice(0, 10), grown };
    }
  }
}

/** The command's places, each once. What it calls forgotten is what `recommended` reports. */
export function checklistIn(folder, baseline) {
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [COMMAND, '--baseline', baseline, '--format', 'json'],
    { cwd: folder, encoding: 'utf8', maxBuffer: Infinity },
  );
  if (!stdout) throw new Error(stderr);
  const { members } = JSON.parse(stdout);
  const placesOf = (tier) => [
    ...new Map(
      members.flatMap((each) =>
        each[tier].map((place) => [
          `${place.file}:${place.line}`,
          { ...place, member: `${each.keySet}.${each.member}` },
        ]),
      ),
    ).values(),
  ];
  return { forgotten: placesOf('forgotten'), review: placesOf('review') };
}
