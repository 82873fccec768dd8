import { Budget } from '../compiler/budget';
import { suspectedFaultsIn } from '../widening/find/faults';
import { changesOf } from '../widening/fix/candidates';
import { confirmFaults, type ConfirmedFault } from '../widening/fix/confirm';
import { adviceFor, describeWidening } from '../widening/fix/describe';
import { fixesByLiteral } from '../widening/fix/literal-fixes';
import { createRule } from './shared/create-rule';
import { typedVisitor } from './shared/typed-visitor';
import { whyNoFix } from './shared/wording';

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
      const faults = confirmFaults(linted, budget, suspectedFaultsIn(linted, linted.file, budget));
      const isFixable = ({ candidate, refusal }: ConfirmedFault): boolean =>
        !refusal && linted.canEdit(changesOf(candidate));
      const fixes = fixesByLiteral(faults.filter(isFixable).map(({ candidate }) => candidate));
      const reported = new Set<unknown>();
      for (const { fault, candidate, refusal, conflict } of faults) {
        for (const { node: use, widenings } of fault) {
          for (const widening of widenings) {
            const { literal } = widening;
            const isLocal = literal.getSourceFile() === linted.file;
            const node = isLocal ? literal : use;
            if (reported.has(node) || node.getSourceFile() !== linted.file) continue;
            reported.add(node);
            const changes = fixes.get(literal);
            const advice = adviceFor(linted, candidate, literal);
            const alsoFix = conflict ? `, and fix ${linted.placeOf(conflict)}` : '';
            linted.report({
              at: node,
              messageId: isLocal ? 'widened' : 'widenedElsewhere',
              data: {
                ...describeWidening(linted, widening, node),
                use: linted.placeOf(use),
                source: linted.placeOf(literal),
                advice,
                whyNoFix: changes ? '' : `${whyNoFix(refusal)} ${advice}${alsoFix}.`,
              },
              fix: changes && { changes, justification: 'typeOnly', skipsTrial: true },
            });
          }
        }
      }
    }),
});
