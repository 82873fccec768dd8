import fs from 'node:fs';
import path from 'node:path';
import type ts from 'typescript';
import { isDefined, unique } from '../compiler/lists';
import { memoize } from '../compiler/memoize';
import { wasDeleted } from '../compiler/memory/lints';
import { isProjectFile, projectFilesOf, type Project } from '../compiler/project';
import type { TextFile } from '../compiler/text-file';
import { escapeRegExp } from '../compiler/words';
import { AMBIENT_BLOCKS, isDeclarationFile, mayBeAmbient, mayHoldSource } from '../keys/file-kinds';
import { isSameAsBlob } from './blobs';
import { ciJob } from './ci';
import { Locator, type Repository, type RepositoryPath } from './repository';
import { snapshotOf, type Snapshot } from './snapshot';

// What differs from the baseline, in every repository that holds a file of the program.

/** A file that the current work edited, added or deleted. */
export interface ChangedFile {
  readonly old?: TextFile;
  readonly current?: TextFile;
}

export type Version = keyof ChangedFile;

export interface BaselineOptions {
  /** A folder of the project's own repository. */
  readonly folder: string;
  readonly revision?: string;
  readonly isStaged?: boolean;
}

/** One repository, and the program's files in it by their names there. */
interface Checkout {
  readonly repository: Repository;
  readonly files: Map<string, ts.SourceFile>;
  readonly snapshot: Snapshot | undefined;
}

/** How the code differs from the commit that the work started from. Where a program holds a file, its text counts. */
export class Baseline {
  /** The program whose text counts. */
  readonly project: Project | undefined;
  readonly #options: BaselineOptions;
  readonly #job = ciJob();
  readonly #locator = new Locator();
  readonly #home: Repository | undefined;
  readonly #checkouts = new Map<string, Checkout>();
  readonly #homes = new Map<TextFile, { name: string; snapshot: Snapshot | undefined }>();
  /** Files that only an editor's program still has. Their places would not seem to have moved or gone. */
  readonly #deleted = new Set<string>();
  #edited: ChangedFile[] | undefined;
  #added: ChangedFile[] | undefined;
  #changesByName: Map<string, ChangedFile> | undefined;

  constructor(options: BaselineOptions, project?: Project) {
    this.project = project;
    this.#options = options;
    this.#home = this.#locator.folderAt(options.folder)?.repository;
    if (this.#home) this.#checkoutOf(this.#home);
    for (const file of project ? projectFilesOf(project) : []) {
      const found = this.#locate(file);
      if (!found) continue;
      const { files: own, snapshot } = this.#checkoutOf(found.repository);
      // Git's lists spare most files a look at the disk.
      const isAsCommitted = snapshot?.blobs?.has(found.name) && !snapshot.differing.has(found.name);
      if (!isAsCommitted && wasDeleted(file)) this.#deleted.add(file.fileName);
      else own.set(found.name, file);
      this.#homes.set(file, { name: found.name, snapshot });
    }
  }

  #locate({ fileName }: TextFile): RepositoryPath | undefined {
    const written = path.resolve(fileName);
    const found = this.#locator.fileAt(written);
    const isTracked = found && this.#checkoutOf(found.repository).snapshot?.blobs?.has(found.name);
    // Git holds a link's target under another name.
    return !isTracked && fs.existsSync(written)
      ? this.#locator.fileAt(fs.realpathSync.native(written))
      : found;
  }

  /** A lazy program also has files that it doesn't list. */
  #homeOf(file: TextFile): { name: string; snapshot: Snapshot | undefined } | undefined {
    const { project } = this;
    const loaded = project?.program.getSourceFile(file.fileName);
    const isUnlisted =
      project && loaded === file && !this.#homes.has(file) && isProjectFile(project, loaded);
    const found = isUnlisted ? this.#locate(file) : undefined;
    return found
      ? { name: found.name, snapshot: this.#checkoutOf(found.repository).snapshot }
      : this.#homes.get(file);
  }

  #snapshotOf(repository: Repository, inProgram?: Checkout['files']): Snapshot | undefined {
    const { revision, isStaged } = this.#options;
    const isHome = repository.root === this.#home?.root;
    const choice = isHome
      ? { revision, job: this.#job, isStaged }
      : { revision: revision === 'HEAD' ? revision : undefined };
    return snapshotOf(repository, choice, inProgram);
  }

  #checkoutOf(repository: Repository): Checkout {
    const checkout = this.#checkouts.get(repository.root) ?? {
      repository,
      files: new Map<string, ts.SourceFile>(),
      snapshot: this.#snapshotOf(repository),
    };
    this.#checkouts.set(repository.root, checkout);
    return checkout;
  }

  get isCurrent(): boolean {
    return [...this.#checkouts.values()].every(
      ({ repository, files, snapshot }) => this.#snapshotOf(repository, files) === snapshot,
    );
  }

  get snapshots(): (Snapshot | undefined)[] {
    return [...this.#checkouts.values()].map(({ snapshot }) => snapshot);
  }

  /** That of the project's own repository. */
  get snapshot(): Snapshot | undefined {
    return this.#checkouts.get(this.#home?.root ?? '')?.snapshot;
  }

  /** Why the baseline of the project's own repository can't be read. */
  get problem(): string | undefined {
    // Only reading the old files shows that one is missing.
    this.editedFiles();
    return this.snapshot?.problem;
  }

  /** The files of the baseline that now have other text, or are gone. */
  editedFiles(): readonly ChangedFile[] {
    return (this.#edited ??= [...this.#checkouts.values()].flatMap(({ snapshot, files }) => {
      const blobs = snapshot?.blobs;
      if (!blobs) return [];
      const outside = [...snapshot.differing.keys()].filter(
        (name) => mayHoldSource(name) && blobs.has(name) && !files.has(name),
      );
      const saved = snapshot.savedVersionsOf(outside);
      const edited = [...files, ...outside.map((name, at) => [name, saved[at]] as const)].filter(
        ([name, current]) => {
          const id = blobs.get(name);
          return id && (!current || !isSameAsBlob(current, id));
        },
      );
      const olds = snapshot.oldVersionsOf(edited.map(([name]) => name));
      return edited.map(([, current], at) => ({ old: olds[at], current }));
    }));
  }

  /** Those and the new files. Finding the new ones takes git a walk of the disk. */
  changedFiles(): readonly ChangedFile[] {
    this.#added ??= [...this.#checkouts.values()].flatMap(({ snapshot, files }) => {
      const blobs = snapshot?.blobs;
      if (!blobs) return [];
      const outside = unique([...snapshot.differing.keys(), ...snapshot.untracked]).filter(
        (name) => mayHoldSource(name) && !blobs.has(name) && !files.has(name),
      );
      const inside = [...files].flatMap(([name, file]) =>
        !blobs.has(name) && this.holds(file) ? [file] : [],
      );
      return [...inside, ...snapshot.savedVersionsOf(outside).filter(isDefined)].map((current) => ({
        current,
      }));
    });
    return [...this.editedFiles(), ...this.#added];
  }

  #changeOf(fileName: string): ChangedFile | undefined {
    this.#changesByName ??= new Map(
      this.changedFiles().flatMap((change) =>
        [change.old, change.current].filter(isDefined).map((file) => [file.fileName, change]),
      ),
    );
    return this.#changesByName.get(fileName);
  }

  isChanged(fileName: string): boolean {
    return this.#changeOf(fileName) !== undefined;
  }

  /** Any file, now or at the baseline. What git doesn't hold, such as a library, is the same in both. */
  versionOf(fileName: string, version: Version): TextFile | undefined {
    const change = this.#changeOf(fileName);
    if (change) return change[version];
    if (this.#deleted.has(fileName)) return undefined;
    const { repository, files } = this.#checkouts.get(this.#home?.root ?? '') ?? {};
    // The program may know a file by a link to it.
    const linked = repository && files?.get(path.posix.relative(repository.root, fileName));
    return (
      linked ?? this.project?.program.getSourceFile(fileName) ?? this.snapshot?.fileAt(fileName)
    );
  }

  /** The files of the program and of the changes, with some `others`, that `isWanted` in one version. */
  #filesWhere(
    others: readonly TextFile[],
    version: Version,
    isWanted: (file: TextFile) => boolean,
  ): TextFile[] {
    const changed = this.changedFiles().flatMap((change) => change[version] ?? []);
    const tracked = [...this.#homes.keys()].filter((file) => isWanted(file) && this.holds(file));
    return unique(
      [...changed, ...tracked, ...others].map(({ fileName }) => this.versionOf(fileName, version)),
    )
      .filter(isDefined)
      .filter(isWanted);
  }

  /** The files of the repository that hold any of `texts`, in any letter case. */
  filesHolding(texts: readonly string[], version: Version): TextFile[] {
    if (texts.length === 0) return [];
    const pattern = new RegExp(unique(texts).map(escapeRegExp).join('|'), 'i');
    const saved = this.snapshot?.filesHolding(texts) ?? [];
    return this.#filesWhere(saved, version, ({ text }) => pattern.test(text));
  }

  /** The scripts that may declare globals, or augment a module. */
  ambientFiles(version: Version): TextFile[] {
    const { snapshot } = this;
    const names = [...(snapshot?.blobs?.keys() ?? [])].filter(isDeclarationFile);
    const saved = snapshot
      ? [...snapshot.filesHolding(AMBIENT_BLOCKS), ...snapshot.savedVersionsOf(names)]
      : [];
    return this.#filesWhere(saved.filter(isDefined), version, mayBeAmbient);
  }

  /** Whether git holds a file of the program, or will once it is saved and added. */
  holds(file: TextFile): boolean {
    const { name = '', snapshot } = this.#homeOf(file) ?? {};
    if (!snapshot) return false;
    const isKnown =
      snapshot.blobs?.has(name) === true ||
      snapshot.differing.has(name) ||
      snapshot.untracked.has(name);
    return isKnown || !fs.existsSync(file.fileName);
  }

  isUnchanged(file: ts.SourceFile): boolean {
    const { name = '', snapshot } = this.#homes.get(file) ?? {};
    const id = snapshot?.blobs?.get(name);
    return id !== undefined && isSameAsBlob(file, id);
  }

  /** Whether anything may be in the baseline of a file's repository, as some of it can't be read. */
  isUnreadableAt(file: ts.SourceFile): boolean {
    this.editedFiles();
    const snapshot = this.#homes.get(file)?.snapshot;
    return snapshot !== undefined && (!snapshot.blobs || snapshot.isIncomplete);
  }

  /** A file's path from the top of its repository. */
  nameOf(file: TextFile): string {
    const { fileName } = file;
    const roots = [...this.#checkouts.keys()].sort((a, b) => b.length - a.length);
    const names = roots.map((root) => path.relative(root, fileName).replaceAll('\\', '/'));
    return (
      this.#homes.get(file)?.name ??
      names.find((name) => !name.startsWith('../')) ??
      path.basename(fileName)
    );
  }
}

const baselinesOf = memoize<Project, Map<string, Baseline>>(() => new Map());

/** Git's last answers may be older than a file that was saved. Which files to watch shows only once a baseline is made. */
function currentBaselineOf(options: BaselineOptions, project: Project): Baseline {
  const baseline = new Baseline(options, project);
  return baseline.isCurrent ? baseline : new Baseline(options, project);
}

export function baselineOf(project: Project, options: BaselineOptions): Baseline {
  const key = JSON.stringify(options);
  const known = baselinesOf(project).get(key);
  const baseline = known?.isCurrent ? known : currentBaselineOf(options, project);
  baselinesOf(project).set(key, baseline);
  return baseline;
}
