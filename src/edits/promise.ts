import ts from 'typescript';
import { filesAffectedBy, isTooMuchToCheck } from '../compiler/affected-files';
import { Budget } from '../compiler/budget';
import { unique } from '../compiler/lists';
import type { Project } from '../compiler/project';
import { isInConstContext, isScalarLiteral } from '../compiler/syntax';
import type { TextChange } from '../compiler/text-change';
import { tryChanges } from '../compiler/trial';
import { destinationsOf } from '../flow/expected/destinations';

/** Why an edit may be made without asking. */
export type Justification =
  /** The emitted JavaScript stays as it is. */
  | 'typeOnly'
  /** It changes only what fails today: code that tsc rejects, or a read that gets `undefined`. */
  | 'broken'
  /** It changes a value that is not committed yet, so nothing can have stored or sent it. */
  | 'unreleased'
  /** A tag or the config asked for it. */
  | 'asked'
  /** There is none. It is likely to be right, but the code may work as it is. */
  | 'guess';

export interface Edit {
  readonly changes: readonly TextChange[];
  /** The other files that it may break, where those are fewer than all whose types depend on it. */
  readonly readers?: readonly ts.SourceFile[];
  /** A trial compile has passed it already, or would have nothing to say of it. */
  readonly skipsTrial?: boolean;
}

export interface Fix extends Edit {
  readonly justification: Justification;
}

/** An autofix never changes what working code does. */
export function mayAutofix({ changes, justification }: Fix): boolean {
  return changes.length > 0 && justification !== 'guess';
}

/** Comments and imports alter no type, nor does a value whose type is written around it. */
function mayAlterType({ anchor, start, end, text }: TextChange): boolean {
  const isComment = start === end && /^\s*\{?\/[/*]/.test(text) && !/\n\s*\S/.test(text);
  if (isComment || ts.findAncestor(anchor, ts.isImportDeclaration)) return false;
  // A new entry is anchored at its list, or at the entry before it.
  const list = [anchor, anchor.parent].find(
    (each) => ts.isObjectLiteralExpression(each) || ts.isArrayLiteralExpression(each),
  );
  if (!list || start <= list.getStart() || end >= list.end) return true;
  const destinations = destinationsOf(list);
  if (destinations.length > 0)
    return !destinations.some(
      (each) =>
        each.kind === 'cast' ||
        each.kind === 'assignment' ||
        (each.kind === 'annotation' && each.holder),
    );
  // An array of plain strings is a `string[]`, whatever it gains.
  const isPlain =
    ts.isArrayLiteralExpression(list) &&
    list.elements.length > 0 &&
    list.elements.every(isScalarLiteral);
  return !isPlain || isInConstContext(list);
}

/** Most of the time all edits compile, so they are tried together, and halved if they don't. */
function refusalsAmong(project: Project, budget: Budget, edits: readonly Edit[]): [Edit, string][] {
  const changes = edits.flatMap((each) => each.changes);
  const file = changes[0]?.anchor.getSourceFile();
  if (!file) return [];
  const anchors = edits.flatMap((each) =>
    each.readers ? [] : each.changes.filter(mayAlterType).map(({ anchor }) => anchor),
  );
  const others = unique([
    ...edits.flatMap(({ readers = [] }) => readers),
    ...filesAffectedBy(project, anchors),
  ]).filter((each) => each !== file);
  const isTooWide = isTooMuchToCheck(project, others);
  const errors = isTooWide
    ? undefined
    : tryChanges(project, budget, changes, [file, ...others])?.newErrors();
  if (errors?.length === 0) return [];
  if (edits.length > 1 && (errors ?? isTooWide)) {
    const middle = edits.length >> 1;
    return [edits.slice(0, middle), edits.slice(middle)].flatMap((half) =>
      refusalsAmong(project, budget, half),
    );
  }
  const refusal = errors
    ? 'other code would no longer compile'
    : isTooWide
      ? AFFECTS_TOO_MANY
      : 'checking it would take too long';
  return edits.map((edit) => [edit, refusal]);
}

export const AFFECTS_TOO_MANY = 'it could affect too much other code to check';

/**
 * Every autofix and suggestion passes here. Those that could alter a type are tried on the compiler,
 * and this gives the ones that fail, each with the reason. The edits of one batch must not overlap.
 */
export function refusalsOf(
  project: Project,
  batches: Iterable<readonly Edit[]>,
): Map<Edit, string> {
  const budget = new Budget();
  const needsTrial = ({ changes, skipsTrial }: Edit): boolean =>
    !skipsTrial && changes.some(mayAlterType);
  return new Map(
    [...batches].flatMap((edits) => refusalsAmong(project, budget, edits.filter(needsTrial))),
  );
}
