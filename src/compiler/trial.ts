import type ts from 'typescript';
import type { Budget } from './budget';
import { errorsIn, nodeAt, typeErrorsOf, type CompileError } from './errors';
import { firstIndexWhere, groupBy } from './lists';
import { memoize } from './memoize';
import { isParsedHere, programWith } from './program-with';
import type { Project } from './project';
import { normalized, type TextChange } from './text-change';

/** The changed program. A file is checked only once something is asked of it. */
export interface TrialResult {
  readonly removes: (error: CompileError) => boolean;
  /** The nodes of today's code at which the changes cause errors; nothing if the budget can't pay for the checks. */
  readonly newErrors: () => ts.Node[] | undefined;
}

interface Edited {
  readonly text: string;
  readonly originalPosition: (position: number) => number;
}

function edit(original: string, changes: readonly TextChange[]): Edited {
  let text = '';
  let copied = 0;
  const placed = normalized(changes).map((change) => {
    text += original.slice(copied, change.start);
    const start = text.length;
    text += change.trialText ?? change.text;
    copied = Math.max(copied, change.end);
    return { change, start, end: text.length };
  });
  return {
    text: text + original.slice(copied),
    originalPosition: (position) => {
      const last = placed[firstIndexWhere(placed, ({ start }) => start > position) - 1];
      if (!last) return position;
      return position < last.end ? last.change.start : last.change.end + position - last.end;
    },
  };
}

type Spot = Pick<CompileError, 'start' | 'code'>;

function errorsOfCopy(program: ts.Program, file: ts.SourceFile, edited?: Edited): Spot[] {
  const copy = program.getSourceFile(file.fileName);
  if (!copy) return [];
  return [...program.getSyntacticDiagnostics(copy), ...typeErrorsOf(program, copy)]
    .map(({ start, code }) => ({ start: edited?.originalPosition(start) ?? start, code }))
    .filter(({ start }) => start < file.text.length);
}

/** The errors of `some` that `others` lacks. One that only changed its code is still there. */
function lacking(some: readonly Spot[], others: readonly Spot[]): Spot[] {
  const othersAt = groupBy(others, ({ start }) => start);
  return [...groupBy(some, ({ start }) => start)].flatMap(([start, here]) => {
    const there: Spot[] = othersAt.get(start) ?? [];
    const isFewer = there.length < here.length;
    return isFewer ? here.filter(({ code }) => !there.some((it) => it.code === code)) : [];
  });
}

const unchangedCopyOf = memoize((project: Project) => programWith(project, new Map()));

function errorsBefore(project: Project, file: ts.SourceFile, after: readonly Spot[]): Spot[] {
  // A component that is not linted yet is held whole, and is full of syntax errors.
  const real = [...project.program.getSyntacticDiagnostics(file), ...errorsIn(project, file)];
  // Under another backend, an error that the real program lacks may be the copy's own.
  const mayBeOwn = !isParsedHere(file) && lacking(after, real).length > 0;
  return mayBeOwn ? errorsOfCopy(unchangedCopyOf(project), file) : real;
}

/** Asks the compiler what changes would do to `files`; nothing once the budget is spent. */
export function tryChanges(
  project: Project,
  budget: Budget,
  changes: readonly TextChange[],
  files: readonly ts.SourceFile[],
): TrialResult | undefined {
  if (!budget.spend('trial')) return undefined;
  const byFile = groupBy(changes, ({ anchor }) => anchor.getSourceFile());
  const edits = new Map([...byFile].map(([file, own]) => [file, edit(file.text, own)]));
  const program = programWith(project, new Map([...edits].map(([file, it]) => [file, it.text])));
  const errorsAfter = memoize((file: ts.SourceFile) =>
    budget.spend('character', file.text.length)
      ? errorsOfCopy(program, file, edits.get(file))
      : undefined,
  );
  const removedFrom = memoize((file: ts.SourceFile) => {
    const left = errorsAfter(file);
    return new Set(left ? lacking(errorsIn(project, file), left) : []);
  });
  return {
    removes: (error) => removedFrom(error.file).has(error),
    newErrors() {
      const nodes: ts.Node[] = [];
      for (const file of files) {
        const errors = errorsAfter(file);
        if (!errors) return undefined;
        const added = errors.length > 0 ? lacking(errors, errorsBefore(project, file, errors)) : [];
        nodes.push(...added.map(({ start }) => nodeAt(file, start)));
      }
      return nodes;
    },
  };
}
