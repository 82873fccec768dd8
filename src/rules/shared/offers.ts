import type ts from 'typescript';
import { groupBy } from '../../compiler/lists';
import type { TextChange } from '../../compiler/text-change';
import { mayAutofix, type Edit, type Fix } from '../../edits/promise';
import { batchesOf, type Trials } from '../../edits/trials';
import { reasonFor } from './wording';

// Which of a report's edits become its autofix and its suggestions.

type Suggestion<Id extends string> = Edit & { readonly messageId: Id };

export interface Report<Id extends string> {
  /** The node to underline, or its first characters. */
  readonly at: ts.Node;
  readonly length?: number;
  readonly messageId: Id;
  readonly data?: Readonly<Record<string, unknown>>;
  /** It is the autofix if the promise allows that, and else the first suggestion. */
  readonly fix?: Fix & {
    readonly suggestAs?: Id;
    /** What a suggestion writes, if it differs: a person's own choice needs no marker. */
    readonly suggestedChanges?: readonly TextChange[];
  };
  readonly suggestions?: readonly Suggestion<Id>[];
  /** What a person would write. The message ends with it if a trial refuses the fix. */
  readonly advice?: string;
}

interface Offer<Id extends string> {
  readonly report: Report<Id>;
  readonly autofix: Fix | undefined;
  readonly suggestions: readonly Suggestion<Id>[];
  /** What a trial found against the report's fix. */
  readonly refusal?: string;
}

interface EditedFile {
  readonly trials: Trials;
  canEdit(changes: readonly TextChange[]): boolean;
  lineOf(node: ts.Node): string;
}

/** The edits of a report that can be made in the file, before any trial. */
function draftOf<Id extends string>(
  file: EditedFile,
  report: Report<Id>,
): Offer<Id> & { readonly fixAsSuggestion: Suggestion<Id> | undefined } {
  const isPossible = ({ changes }: Edit): boolean => changes.length > 0 && file.canEdit(changes);
  const fix = report.fix && isPossible(report.fix) ? report.fix : undefined;
  return {
    report,
    autofix: fix && mayAutofix(fix) ? fix : undefined,
    fixAsSuggestion: fix?.suggestAs && {
      ...fix,
      changes: fix.suggestedChanges ?? fix.changes,
      messageId: fix.suggestAs,
    },
    suggestions: (report.suggestions ?? []).filter(isPossible),
  };
}

/** Tries the edits of all reports on the compiler, and keeps those that pass. */
export function offersFor<Id extends string>(
  file: EditedFile,
  reports: readonly Report<Id>[],
): Offer<Id>[] {
  const drafts = reports.map((report) => draftOf(file, report));
  const suggested = drafts.flatMap(({ autofix, fixAsSuggestion, suggestions }) =>
    fixAsSuggestion && !autofix ? [fixAsSuggestion, ...suggestions] : suggestions,
  );
  const failures = file.trials.failuresAmong([
    drafts.flatMap(({ autofix }) => autofix ?? []),
    ...[...groupBy(suggested, ({ messageId }) => messageId).values()].flatMap(batchesOf),
  ]);

  return drafts.map(({ report, autofix, fixAsSuggestion, suggestions }) => {
    const tried = autofix ?? fixAsSuggestion;
    const failure = tried && failures.get(tried);
    const addsMember = report.fix?.addsMember;
    const mayLeaveErrors = addsMember !== undefined;
    const isSuggested = failure ? mayLeaveErrors : !autofix;
    const isExplained = failure && (autofix !== undefined || (mayLeaveErrors && !failure.limit));
    return {
      report,
      autofix: failure ? undefined : autofix,
      suggestions: [
        ...(fixAsSuggestion && isSuggested ? [fixAsSuggestion] : []),
        ...suggestions.filter((each) => !failures.has(each)),
      ],
      refusal: isExplained ? reasonFor(file, failure, addsMember) : undefined,
    };
  });
}
