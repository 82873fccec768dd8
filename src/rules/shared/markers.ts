import type { TSESLint } from '@typescript-eslint/utils';
import { markersIn, rangeToRemove, type MarkerOwner } from '../../edits/markers';

export const markerMessages = {
  marker: 'A fix chose this value. Check it, then delete the marker.',
  removeMarker: 'Remove the marker.',
};

export function reportMarkers(
  context: Pick<
    TSESLint.RuleContext<keyof typeof markerMessages, readonly unknown[]>,
    'report' | 'sourceCode'
  >,
  owner: MarkerOwner,
): void {
  for (const comment of markersIn(context.sourceCode, owner)) {
    const fix: TSESLint.ReportFixFunction = (fixer) =>
      fixer.removeRange(rangeToRemove(context.sourceCode, comment));
    context.report({
      loc: comment.loc,
      messageId: 'marker',
      suggest: [{ messageId: 'removeMarker', fix }],
    });
  }
}
