import fs from 'node:fs';
import path from 'node:path';
import { isDefined, unique } from '../compiler/lists';
import { KeptUntilSaved, onSaveOf, statsOf } from '../compiler/memory/disk';
import type { TextFile } from '../compiler/text-file';
import { mayHoldSource } from '../keys/file-kinds';
import { baseCommitOf, type BaseChoice, type BaseCommit } from './base-commit';
import { decode, readBlobs, startsAsUtf16 } from './blobs';
import { askGit, pathsIn, runGit } from './git';
import { foldersFrom, readIfFile, stampOf, type Repository } from './repository';

// Git's answers about one repository, kept until they may be out of date.

/** A larger file that nobody has added is a dump or a download. */
const MOST_UNTRACKED_BYTES = 2 ** 20;

const LIST_UNTRACKED = [
  'ls-files',
  '-z',
  '--others',
  '--exclude-standard',
  '--exclude=node_modules',
];

function isAscii(text: string): boolean {
  return /^[ -~]*$/.test(text);
}

/** With no locale set, git ignores the case of ASCII letters only. `text` is in lower case. */
function casingsOf(text: string): string[] {
  const capitalized = text.replace(/^./u, (first) => first.toUpperCase());
  return isAscii(text) ? [text] : [text, capitalized, text.toUpperCase()];
}

/** One repository's base commit, and how the disk or the index differs from it. */
export class Snapshot {
  readonly root: string;
  readonly base: BaseCommit;
  /** The ids of the commit's files; nothing if git can't list them. */
  readonly blobs: ReadonlyMap<string, string> | undefined;
  /** Whether a partial clone lacked something that was asked for. */
  isIncomplete: boolean;
  readonly #isStaged: boolean;
  readonly #texts = new Map<string, string | undefined>();
  readonly #versions = new Map<string, TextFile | undefined>();
  readonly #searches = new Map<string, TextFile[]>();
  #staged: ReadonlyMap<string, TextFile> | undefined;
  #differing: Map<string, string | undefined> | undefined;
  #untracked: ReadonlySet<string> | undefined;
  #untrackedFolders: readonly string[] = [];
  #utf16Names: readonly string[] | undefined;
  /** A list that git failed to give must not pass for an empty one. */
  #failure: string | undefined;

  constructor(root: string, base: BaseCommit, isStaged: boolean) {
    this.root = root;
    this.base = base;
    this.#isStaged = isStaged;
    const tree = base.commit && askGit(root, 'ls-tree', '-r', '-z', '--full-tree', base.commit);
    const entries = tree?.split('\0').flatMap((line) => {
      const tab = line.indexOf('\t');
      // Modes other than 100… are links and submodules.
      return line.startsWith('100')
        ? [
            [
              line.slice(tab + 1).normalize(),
              line.slice(line.lastIndexOf(' ', tab) + 1, tab),
            ] as const,
          ]
        : [];
    });
    this.blobs = entries && new Map(entries);
    this.isIncomplete = base.commit !== undefined && !entries;
  }

  get problem(): string | undefined {
    const { problem, commit = '' } = this.base;
    if (problem !== undefined) return problem;
    if (!this.isIncomplete) return this.#failure;
    return (
      `The clone at ${this.root} is partial, and lacks files of the baseline. Clone with no ` +
      `\`--filter\`, or first run \`git diff --stat ${commit.slice(0, 10)}\`, which fetches them.`
    );
  }

  /** The tracked files that may differ from the commit, each with its blob in the index, if git gives one. */
  get differing(): ReadonlyMap<string, string | undefined> {
    if (this.#differing) return this.#differing;
    const flags = [
      '-z',
      '--no-renames',
      '--ignore-submodules',
      ...(this.#isStaged ? ['--cached'] : []),
    ];
    const fields = this.blobs
      ? this.#list(['diff-index', ...flags, this.base.commit ?? '', '--'])
      : [];
    this.#differing = new Map();
    for (let at = 0; at < fields.length; at += 2) {
      const [, mode, , id = ''] = fields[at]?.split(' ') ?? [];
      const name = fields[at + 1] ?? '';
      if (mode !== '120000') this.#differing.set(name, /^0*$/.test(id) ? undefined : id);
    }
    return this.#differing;
  }

  /** The files that are not added yet, other than ignored ones. */
  get untracked(): ReadonlySet<string> {
    if (this.#untracked) return this.#untracked;
    // Only this list has the folders with no file in them. It gives each folder as one entry.
    const topmost = this.#isStaged ? [] : this.#list([...LIST_UNTRACKED, '--directory']);
    this.#untrackedFolders = topmost.filter((name) => name.endsWith('/'));
    const hasFolders = this.#untrackedFolders.length > 0;
    return (this.#untracked = new Set(hasFolders ? this.#list(LIST_UNTRACKED) : topmost));
  }

  /** The files whose staged text is what counts, and is not what the disk holds. */
  stagedVersions(): TextFile[] {
    return this.#isStaged
      ? this.savedVersionsOf(this.#list(['diff-files', '-z', '--name-only'])).filter(isDefined)
      : [];
  }

  #list(args: readonly string[], input?: string): string[] {
    const result = runGit(this.root, args, { input, isStaged: this.#isStaged });
    // `git grep` exits with 1 when nothing matches.
    if (result.status !== 0 && result.status !== 1)
      this.#failure ??= `Git can't list the files of ${this.root} (${result.complaint}). Repair the checkout or its config until \`git ${args[0] === 'grep' ? 'grep' : 'status'}\` works.`;
    return pathsIn(result);
  }

  #load(ids: readonly (string | undefined)[]): void {
    const wanted = unique(ids)
      .filter(isDefined)
      .filter((id) => !this.#texts.has(id));
    const texts =
      wanted.length > 0 ? readBlobs(this.root, this.base.commit ?? '', wanted) : undefined;
    for (const id of wanted) this.#texts.set(id, texts?.get(id));
  }

  #versionOf(id: string, name: string, read: () => string | undefined): TextFile | undefined {
    if (!this.#versions.has(id)) {
      const text = read();
      this.#versions.set(
        id,
        text === undefined
          ? text
          : { fileName: path.join(this.root, name).replaceAll('\\', '/'), text },
      );
    }
    return this.#versions.get(id);
  }

  /** Files as the commit has them, read in one go. */
  oldVersionsOf(names: readonly string[]): (TextFile | undefined)[] {
    const ids = names.map((name) => this.blobs?.get(name));
    this.#load(ids);
    const versions = names.map((name, at) =>
      this.#versionOf(`old ${name}`, name, () => this.#texts.get(ids[at] ?? '')),
    );
    this.isIncomplete ||= versions.includes(undefined);
    return versions;
  }

  /** Files as they are saved, or staged. Outside a sparse checkout only the index has them. */
  savedVersionsOf(names: readonly string[]): (TextFile | undefined)[] {
    const idOf = (name: string): string | undefined => {
      if (this.#isStaged)
        return this.differing.has(name) ? this.differing.get(name) : this.blobs?.get(name);
      return fs.existsSync(path.join(this.root, name)) ? undefined : this.differing.get(name);
    };
    const ids = names.map((name) => (this.#versions.has(`saved ${name}`) ? undefined : idOf(name)));
    this.#load(ids);
    return names.map((name, at) =>
      this.#versionOf(`saved ${name}`, name, () => {
        const bytes = this.#isStaged ? undefined : readIfFile(path.join(this.root, name));
        return bytes ? decode(bytes) : this.#texts.get(ids[at] ?? '');
      }),
    );
  }

  /** Any file by its whole path, as it is saved or staged. It may be ignored, or lie outside the repository. */
  fileAt(fileName: string): TextFile | undefined {
    this.#staged ??= new Map(this.stagedVersions().map((file) => [file.fileName, file]));
    const name = path.relative(this.root, fileName).replaceAll('\\', '/');
    const read = (): string | undefined => {
      const bytes = readIfFile(fileName);
      return bytes && decode(bytes);
    };
    return this.#staged.get(fileName) ?? this.#versionOf(`saved ${name}`, name, read);
  }

  /** The tracked files in UTF-16, which git takes for binary and so doesn't search. */
  get #inUtf16(): readonly string[] {
    if (this.#utf16Names) return this.#utf16Names;
    const cached = this.#isStaged ? ['--cached'] : [];
    const texts = new Set(
      this.#list(['grep', '-lzI', '--no-color', '--full-name', ...cached, '-e', '']),
    );
    const names = unique([...(this.blobs?.keys() ?? []), ...this.differing.keys()]);
    return (this.#utf16Names = names.filter(
      (name) => !texts.has(name) && startsAsUtf16(path.join(this.root, name)),
    ));
  }

  /** The tracked files that a sparse checkout leaves off the disk. */
  namesOutsideCheckout(): string[] {
    return this.#list(['ls-files', '-z', '-t'])
      .filter((entry) => entry.startsWith('S '))
      .map((entry) => entry.slice(2))
      .filter((name) => !fs.existsSync(path.join(this.root, name)));
  }

  /** The text files that hold any of `texts`, or all of them, in any letter case. */
  filesHolding(texts: readonly string[], how: 'any' | 'all' = 'any'): TextFile[] {
    const wanted = unique(texts.map((text) => text.toLowerCase())).filter((text) =>
      /^[^\r\n\0]+$/.test(text),
    );
    const id = JSON.stringify([how, wanted]);
    const files = this.#searches.get(id) ?? (wanted.length > 0 ? this.#search(wanted, how) : []);
    this.#searches.set(id, files);
    return files;
  }

  #search(wanted: readonly string[], how: 'any' | 'all'): TextFile[] {
    const flags = [
      '-lziIF',
      '--no-color',
      '--full-name',
      ...(how === 'all' ? ['--all-match'] : []),
      ...(this.#isStaged ? ['--cached'] : []),
    ];
    const patterns = how === 'all' ? wanted.filter(isAscii) : wanted.flatMap(casingsOf);
    const tracked = this.#list(['grep', ...flags, '-f', '-'], `${patterns.join('\n')}\n`);
    const untracked = [...this.untracked].filter(
      (name) => (statsOf(path.join(this.root, name))?.size ?? 0) < MOST_UNTRACKED_BYTES,
    );
    const holds = ({ text }: TextFile): boolean => {
      const lower = text.toLowerCase();
      return (
        !text.includes('\0') &&
        wanted[how === 'all' ? 'every' : 'some']((each) => lower.includes(each))
      );
    };
    return [
      ...this.savedVersionsOf(tracked)
        .filter(isDefined)
        .filter((file) => how === 'any' || holds(file)),
      ...this.savedVersionsOf([...this.#inUtf16, ...untracked])
        .filter(isDefined)
        .filter(holds),
    ];
  }

  /**
   * What git's answers depend on: the files that may hold a source or speak to git, and every folder.
   * The text of `inProgram` comes from a program, so of those only the folders count.
   */
  pathsToWatch(inProgram: ReadonlyMap<string, unknown>): string[] {
    if (!this.#differing) return [];
    const names = unique([
      ...(this.blobs?.keys() ?? []),
      ...this.#differing.keys(),
      ...(this.#untracked ?? []),
    ]);
    const files = names.filter(
      (name) =>
        (mayHoldSource(name) || /\.git(ignore|attributes)$/.test(name)) && !inProgram.has(name),
    );
    const folders = new Set(
      [...names, ...inProgram.keys()].map((name) => path.posix.dirname(name)),
    );
    for (const folder of folders) folders.add(path.posix.dirname(folder));
    const inRoot = (name: string): string => path.join(this.root, name);
    return [
      ...[...files, ...folders].map(inRoot),
      ...foldersFrom(this.#untrackedFolders.map(inRoot)),
    ];
  }
}

const stamps = new KeptUntilSaved<string>();
const snapshots = new KeptUntilSaved<{ stamp: string; snapshot: Snapshot | undefined }>();

/** Git is asked again only once its refs have changed, or with `inProgram` also after a save. */
export function snapshotOf(
  repository: Repository,
  choice: BaseChoice & { readonly isStaged?: boolean },
  inProgram?: ReadonlyMap<string, unknown>,
): Snapshot | undefined {
  const key = JSON.stringify([repository.root, choice]);
  const stamp = stamps.reread(key, () => stampOf(repository, choice.revision));
  const read = (): { stamp: string; snapshot: Snapshot | undefined } => {
    const base = baseCommitOf(repository, choice);
    return {
      stamp,
      snapshot: base && new Snapshot(repository.root, base, choice.isStaged ?? false),
    };
  };
  if (snapshots.get(key, read).stamp !== stamp) snapshots.forget(key);
  return snapshots.get(
    key,
    read,
    inProgram && onSaveOf(({ snapshot }) => snapshot?.pathsToWatch(inProgram) ?? []),
  ).snapshot;
}
