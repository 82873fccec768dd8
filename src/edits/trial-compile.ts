import ts from 'typescript';
import type { Budget } from '../compiler/budget';
import { errorsIn, nodeAt, typeErrorsOf, type CompileError } from '../compiler/errors';
import { groupBy } from '../compiler/lists';
import { memoize } from '../compiler/memoize';
import { isParsedHere, programWith } from '../compiler/program-with';
import type { Project } from '../compiler/project';
import { applyChanges, type ChangedText, type TextChange } from '../compiler/text-change';
import { isObjectLike } from '../compiler/types';

// One compile of the project with some changes made, and how it differs from today's.

/** An error that the changed code has, and today's code doesn't. */
export interface AddedError {
  /** Where it is, in today's code. */
  readonly node: ts.Node;
  /** Whether another error stands there today. */
  readonly replacesAnother: boolean;
}

type Diagnostic = Pick<CompileError, 'start' | 'code' | 'messageText'>;

/** Each checker prints a union in an order of its own: `"b" | "a"` and `"a" | "b"` give one result. */
function inAnyOrder(printed: string): string {
  return (printed.match(/[\p{L}\p{N}_$]+|\S/gu) ?? []).sort().join(' ');
}

/** An error whose words change is about types that changed, so it is another error. */
function idOf({ start, code, messageText }: Diagnostic): string {
  const headline = typeof messageText === 'string' ? messageText : messageText.messageText;
  return [start, code, inAnyOrder(headline)].join();
}

function without(errors: readonly Diagnostic[], others: readonly Diagnostic[]): Diagnostic[] {
  const known = new Set(others.map(idOf));
  return errors.filter((error) => !known.has(idOf(error)));
}

/** The errors of a file's copy in `program`, at their positions in today's text. */
function errorsOfCopy(
  program: ts.Program,
  file: ts.SourceFile,
  changed?: ChangedText,
): Diagnostic[] {
  const copy = program.getSourceFile(file.fileName);
  if (!copy) return [];
  return [...program.getSyntacticDiagnostics(copy), ...typeErrorsOf(program, copy)]
    .map(({ start, code, messageText }) => ({
      start: changed?.oldPosition(start) ?? start,
      code,
      messageText,
    }))
    .filter(({ start }) => start < file.text.length);
}

const unchangedCopyOf = memoize((project: Project) => programWith(project, new Map()));

function addedAmong(
  project: Project,
  file: ts.SourceFile,
  after: readonly Diagnostic[],
): AddedError[] {
  if (after.length === 0) return [];
  // A component that is not linted yet is held whole, and is full of syntax errors.
  const before = [...project.program.getSyntacticDiagnostics(file), ...errorsIn(project, file)];
  const starts = new Set(before.map(({ start }) => start));
  const suspects = without(after, before);
  // A new checker may cut a long type elsewhere, and another backend has errors of its own.
  const mayComeOfCopying = suspects.some(({ start }) => starts.has(start) || !isParsedHere(file));
  const added = mayComeOfCopying
    ? without(suspects, errorsOfCopy(unchangedCopyOf(project), file))
    : suspects;
  return added.map(({ start }) => ({
    node: nodeAt(file, start),
    replacesAnother: starts.has(start),
  }));
}

/** Nothing where the print doesn't tell all: it is cut, or it is of a literal, which may widen or not. */
function printedTypeAt(checker: ts.TypeChecker, name: ts.Node): string | undefined {
  const type = checker.getTypeAtLocation(name);
  if (!isObjectLike(type)) return undefined;
  const text = checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
  return /\.\.\.(?![\w[{])/.test(text) ? undefined : inAnyOrder(text);
}

export class TrialCompile {
  readonly #project: Project;
  readonly #program: ts.Program;
  readonly #texts: ReadonlyMap<ts.SourceFile, ChangedText>;
  readonly #checked = new Map<ts.SourceFile, { starts: Set<number>; added: AddedError[] }>();

  constructor(project: Project, changes: readonly TextChange[]) {
    const byFile = groupBy(changes, ({ anchor }) => anchor.getSourceFile());
    this.#project = project;
    this.#texts = new Map([...byFile].map(([file, own]) => [file, applyChanges(file.text, own)]));
    this.#program = programWith(
      project,
      new Map([...this.#texts].map(([file, { text }]) => [file, text])),
    );
  }

  /** Has the compiler check files; false if the budget can't pay for all of them. */
  check(files: readonly ts.SourceFile[], budget: Budget): boolean {
    for (const file of files) {
      if (this.#checked.has(file)) continue;
      if (!budget.spend('character', file.text.length)) return false;
      const errors = errorsOfCopy(this.#program, file, this.#texts.get(file));
      this.#checked.set(file, {
        starts: new Set(errors.map(({ start }) => start)),
        added: addedAmong(this.#project, file, errors),
      });
    }
    return true;
  }

  /** Those in the files that are checked so far. */
  get addedErrors(): AddedError[] {
    return [...this.#checked.values()].flatMap(({ added }) => added);
  }

  /** Whether its file is checked, and no error at all is left in its place. */
  removes({ file, start }: CompileError): boolean {
    return this.#checked.get(file)?.starts.has(start) === false;
  }

  /** Whether the declaration with this name is sure to have the type that it has today. */
  readonly keepsTypeOf = memoize((name: ts.Node): boolean => {
    const file = name.getSourceFile();
    const copy = this.#program.getSourceFile(file.fileName);
    const position = this.#texts.get(file)?.newPosition(name.getStart());
    const before = printedTypeAt(this.#project.checker, name);
    if (!copy || position === undefined || before === undefined) return false;
    return before === printedTypeAt(this.#program.getTypeChecker(), nodeAt(copy, position));
  });
}
