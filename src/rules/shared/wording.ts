import type ts from 'typescript';
import { nodeAt } from '../../compiler/errors';
import type { Verdict } from '../../edits/trials';

export function whyNoFix(refusal: string | undefined, advice?: string): string {
  return (refusal ? ` No autofix: ${refusal}.` : '') + (advice ? ` ${advice}.` : '');
}

/** Why an edit that failed its trial is not made. */
export function reasonFor(
  linted: { lineOf(node: ts.Node): string },
  { left, added, limit }: Verdict,
  addsMember?: string,
): string {
  const error = added.find(({ replacesAnother }) => !replacesAnother);
  if (error && addsMember !== undefined)
    return `that shows places which lack ${addsMember}, such as ${linted.lineOf(error.node)}`;
  if (error) return `other code would no longer compile, on ${linted.lineOf(error.node)}`;
  if (limit === 'files') return 'it could affect too much other code to check';
  const still = added[0]?.node ?? (left[0] && nodeAt(left[0].file, left[0].start));
  return still && !limit
    ? `${linted.lineOf(still)} would still not compile`
    : 'checking it would take too long';
}
