import type ts from 'typescript';
import { Budget } from '../compiler/budget';
import type { Fix } from '../edits/promise';
import { passes } from '../edits/trials';
import { suspectedFaultsIn } from '../widening/find/faults';
import { annotationsOutOfReach, type Candidate } from '../widening/fix/candidates';
import { confirmFaults, type ConfirmedFault } from '../widening/fix/confirm';
import { refusesLaterValues, wasHiddenByFault } from '../widening/fix/conflicts';
import { adviceFor, describeWidening } from '../widening/fix/describe';
import { fixesByFault } from '../widening/fix/literal-fixes';
import { createRule } from './shared/create-rule';
import type { LintedFile } from './shared/linted-file';
import { typedVisitor } from './shared/typed-visitor';
import { reasonFor, whyNoFix } from './shared/wording';

/** Each report copies its whole fix, so a long list would cost the square of its length. */
const MAX_REPORTS_WITH_ONE_FIX = 32;

interface Explanation {
  /** Why there is no autofix. */
  readonly reason: string | undefined;
  /** What a person would have to write. */
  readonly advised?: Candidate;
  /** Code that this would break. */
  readonly alsoFix?: ts.Node;
}

function explain(linted: LintedFile, { fault, candidate, verdict }: ConfirmedFault): Explanation {
  const alsoFix = verdict.added.find(({ replacesAnother }) => !replacesAnother)?.node;
  if (linted.style.isJavaScript)
    return { reason: 'JavaScript has no syntax for it', advised: candidate, alsoFix };
  if (passes(verdict) && !candidate.freezesDefault)
    return { reason: undefined, advised: candidate };

  const needsAnnotation = alsoFix ? refusesLaterValues(fault, verdict) : !verdict.limit;
  const advised = needsAnnotation ? annotationsOutOfReach(linted, fault) : undefined;
  if (advised || candidate.freezesDefault)
    return { reason: "its type can't be named here", advised };
  if (!alsoFix) return { reason: reasonFor(linted, verdict), advised: candidate };
  const reason = wasHiddenByFault(fault, alsoFix)
    ? 'that uncovers another error'
    : 'other code needs the wide type';
  return { reason, advised: candidate, alsoFix };
}

function reportFaults(linted: LintedFile, faults: readonly ConfirmedFault[]): void {
  const explanations = new Map(faults.map((each) => [each, explain(linted, each)]));
  const fixes = fixesByFault(
    faults.filter((each) => !explanations.get(each)?.reason && linted.canEdit(each.edit.changes)),
  );
  const reportCounts = new Map<Fix | undefined, number>();
  const reported = new Set<ts.Node>();
  for (const [confirmed, { reason, advised, alsoFix }] of explanations) {
    const fix = fixes.get(confirmed);
    const more = alsoFix ? `, and fix ${linted.lineOf(alsoFix)}` : '';
    for (const { node: use, widenings } of confirmed.fault) {
      for (const widening of widenings) {
        const { literal } = widening;
        const isLocal = literal.getSourceFile() === linted.file;
        const node = isLocal ? literal : use;
        if (reported.has(node) || node.getSourceFile() !== linted.file) continue;
        reported.add(node);
        const count = reportCounts.get(fix) ?? 0;
        reportCounts.set(fix, count + 1);
        // A use gets one report for all the literals of another file.
        const literals = widenings
          .map((each) => each.literal)
          .filter((each) =>
            isLocal ? each === literal : each.getSourceFile() === literal.getSourceFile(),
          );
        const advice = adviceFor(advised, literals);
        linted.report({
          at: node,
          messageId: isLocal ? 'widened' : 'widenedElsewhere',
          data: {
            ...describeWidening(linted, widening, node),
            use: linted.lineOf(use),
            source: linted.lineOf(literal),
            advice,
            whyNoFix: fix ? '' : whyNoFix(reason, advice + more),
          },
          advice,
          fix: count < MAX_REPORTS_WITH_ONE_FIX ? fix : undefined,
        });
      }
    }
  }
}

export default createRule({
  name: 'no-literal-widening',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow literals that widen and then no longer fit a narrower union',
      recommended: true,
      requiresTypeChecking: true,
    },
    fixable: 'code',
    schema: [],
    messages: {
      widened: '{{literal}} widens to {{wide}}, but {{use}} needs {{wanted}}.{{whyNoFix}}',
      widenedElsewhere:
        '{{literal}} widens to {{wide}} at {{source}}, but this needs {{wanted}}. {{advice}} there.',
    },
  },
  create: (context) =>
    typedVisitor(context, (linted) => {
      const budget = new Budget();
      const suspected = suspectedFaultsIn(linted, linted.file, budget);
      reportFaults(linted, confirmFaults(linted, linted.trials, budget, suspected));
    }),
});
