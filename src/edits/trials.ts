import ts from 'typescript';
import { filesAffectedBy, isTooMuchToCheck, nameShowing } from '../compiler/affected-files';
import { Budget } from '../compiler/budget';
import type { CompileError } from '../compiler/errors';
import { groupBy, only, unique } from '../compiler/lists';
import { keptWhileOthersStand } from '../compiler/memory/answers';
import type { Project } from '../compiler/project';
import { normalized, type TextChange } from '../compiler/text-change';
import { blamer } from './blame';
import type { Edit } from './promise';
import { TrialCompile, type AddedError } from './trial-compile';

// The one driver of trial compiles. Every autofix and suggestion passes here.

/** What the compiler makes of one edit. */
export interface Verdict {
  /** Of the errors that it is to mend, those that are not seen to go. */
  readonly left: readonly CompileError[];
  readonly added: readonly AddedError[];
  /** The limit that kept some code from being checked. */
  readonly limit?: 'files' | 'budget';
}

export function passes({ left, added, limit }: Verdict): boolean {
  return left.length + added.length === 0 && limit === undefined;
}

/** A tag is a comment, and can alter no type. */
function isComment({ start, end, text }: TextChange): boolean {
  return start === end && /^\s*\{?\/[/*]/.test(text) && !/\n\s*\S/.test(text);
}

/** The files that an edit changes, and those with errors that it is to mend. */
function ownFilesOf({ changes, mends = [] }: Edit): ts.SourceFile[] {
  return [...changes.map(({ anchor }) => anchor.getSourceFile()), ...mends.map(({ file }) => file)];
}

function idOf(changes: readonly TextChange[]): string {
  return JSON.stringify(
    normalized(changes).map(({ anchor, start, end, text }) => [
      anchor.getSourceFile().fileName,
      start,
      end,
      text,
    ]),
  );
}

/** Sorts edits into batches, in none of which two edits make different changes at one spot. */
export function batchesOf(edits: readonly Edit[]): Edit[][] {
  const batches: { edits: Edit[]; texts: Map<number, string> }[] = [];
  for (const edit of edits) {
    // Any number of names may join one import.
    const changes = edit.changes.filter(
      ({ anchor }) => !ts.findAncestor(anchor, ts.isImportDeclaration),
    );
    let batch = batches.find(({ texts }) =>
      changes.every(({ start, text }) => (texts.get(start) ?? text) === text),
    );
    if (!batch) batches.push((batch = { edits: [], texts: new Map() }));
    batch.edits.push(edit);
    for (const { start, text } of changes) batch.texts.set(start, text);
  }
  return batches.map((batch) => batch.edits);
}

const lastVerdictIn = keptWhileOthersStand((): { dependsOn?: string; verdict?: Verdict } => ({}));

/** The trials of one rule on one file. */
export class Trials {
  readonly #project: Project;
  /** A search for fixes ends with those that pass, and they are then asked about again. */
  #last: { readonly id: string; readonly compile: TrialCompile } | undefined;

  constructor(project: Project) {
    this.#project = project;
  }

  /**
   * The edits that must not be offered, each with its verdict. The others of its batch compile
   * together. The edits of a batch must not overlap, other than by making the very same change.
   */
  failuresAmong(batches: Iterable<readonly Edit[]>): Map<Edit, Verdict> {
    const budget = new Budget();
    const failures = new Map<Edit, Verdict>();
    for (const batch of batches) {
      let open = unique(batch).filter(({ changes }) => !changes.every(isComment));
      while (open.length > 0) {
        const failed = [...this.#keptVerdictsOf(open, budget)].filter(
          ([, verdict]) => !passes(verdict),
        );
        for (const [edit, verdict] of failed) failures.set(edit, verdict);
        open = failed.length > 0 ? open.filter((edit) => !failures.has(edit)) : [];
      }
    }
    return failures;
  }

  /** Like `verdictsOf`, but an edit that is tried by itself may have its verdict from the last lint. */
  #keptVerdictsOf(edits: readonly Edit[], budget: Budget): Map<Edit, Verdict> {
    const edit = only(edits);
    const file = edit?.changes[0]?.anchor.getSourceFile();
    const dependsOn = edit?.dependsOn?.();
    if (!edit || !file || dependsOn === undefined) return this.verdictsOf(edits, budget);
    const last = lastVerdictIn(this.#project, file);
    if (last.verdict && last.dependsOn === dependsOn) return new Map([[edit, last.verdict]]);
    const verdicts = this.verdictsOf(edits, budget);
    const verdict = verdicts.get(edit);
    // The next lint has other nodes for this file.
    const isPortable = verdict?.added.every(({ node }) => node.getSourceFile() !== file);
    if (isPortable && !edit.mends) Object.assign(last, { dependsOn, verdict });
    return verdicts;
  }

  /** Tries all edits in one compile, and halves them only if an error has no clear cause. */
  verdictsOf(edits: readonly Edit[], budget: Budget): Map<Edit, Verdict> {
    if (edits.length === 0) return new Map();
    const compile = this.#compileOf(edits, budget);
    const limits = compile && this.#check(compile, edits, budget);
    const leftBy = ({ mends = [] }: Edit): CompileError[] =>
      mends.filter((error) => !compile?.removes(error));
    if (!compile || !limits) {
      return new Map(
        edits.map((edit) => [edit, { left: leftBy(edit), added: [], limit: 'budget' }]),
      );
    }

    const { addedErrors } = compile;
    const blame = addedErrors.length > 0 ? blamer(this.#project, edits) : undefined;
    const errorsByEdit = groupBy(addedErrors, ({ node }) => only(edits) ?? blame?.(node));
    if (!errorsByEdit.has(undefined)) {
      return new Map(
        edits.map((edit) => [
          edit,
          { left: leftBy(edit), added: errorsByEdit.get(edit) ?? [], limit: limits.get(edit) },
        ]),
      );
    }

    const [first, second] = [edits.slice(0, edits.length >> 1), edits.slice(edits.length >> 1)];
    const verdicts = new Map([first, second].flatMap((half) => [...this.verdictsOf(half, budget)]));
    // Halves that pass apart but not together: the first one stands.
    const isConflict = [...verdicts.values()].every(passes);
    for (const edit of isConflict ? second : [])
      verdicts.set(edit, { left: [], added: addedErrors });
    // Past the budget, the compile of the whole has at least shown which errors go.
    for (const [edit, verdict] of verdicts) {
      if (verdict.limit === 'budget') verdicts.set(edit, { ...verdict, left: leftBy(edit) });
    }
    return verdicts;
  }

  #compileOf(edits: readonly Edit[], budget: Budget): TrialCompile | undefined {
    const changes = edits.flatMap((edit) => edit.changes);
    const id = idOf(changes);
    if (this.#last?.id === id) return this.#last.compile;
    if (!budget.spend('trial')) return undefined;
    this.#last = { id, compile: new TrialCompile(this.#project, changes) };
    return this.#last.compile;
  }

  /**
   * Checks every file that the edits affect, and gives the limits that some of them met.
   * Nothing if not even their own files can be paid for.
   */
  #check(
    compile: TrialCompile,
    edits: readonly Edit[],
    budget: Budget,
  ): Map<Edit, Verdict['limit']> | undefined {
    if (!compile.check(unique(edits.flatMap(ownFilesOf)), budget)) return undefined;
    const limits = new Map<Edit, Verdict['limit']>();
    for (const edit of edits) {
      // Other files are dear, and can't save an edit that has failed already.
      const hasFailed =
        (edits.length === 1 && compile.addedErrors.length > 0) ||
        edit.mends?.some((error) => !compile.removes(error));
      const others = hasFailed ? [] : this.#otherFilesAffectedBy(compile, edit);
      if (isTooMuchToCheck(this.#project, others)) limits.set(edit, 'files');
      else if (!compile.check(others, budget)) limits.set(edit, 'budget');
    }
    return limits;
  }

  #otherFilesAffectedBy(compile: TrialCompile, { changes, mayBreak }: Edit): ts.SourceFile[] {
    const anchors = unique(changes.map(({ anchor }) => anchor));
    if (filesAffectedBy(this.#project, anchors).length === 0) return [];
    const visible = anchors.filter((anchor) => {
      const name = nameShowing(anchor);
      return !name || !compile.keepsTypeOf(name);
    });
    return filesAffectedBy(this.#project, visible).filter((file) => mayBreak?.(file) ?? true);
  }
}
