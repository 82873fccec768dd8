import type ts from 'typescript';
import { normalized, type TextChange } from '../../compiler/text-change';
import { sharedImports } from '../../edits/imports';
import { changesOf, type Candidate } from './candidates';

/** Each report copies its whole fix, so a long list would cost the square of its length. */
const MAX_SHARED_CHANGES = 32;

/**
 * The fix for each literal. It fixes the whole fault, so that one quick fix is enough,
 * unless that would overlap another fault's fix and starve it.
 */
export function fixesByLiteral(
  candidates: readonly Candidate[],
): Map<ts.Node, readonly TextChange[]> {
  const spans = candidates
    .map((candidate) => {
      const changes = normalized(changesOf({ ...candidate, imports: [] }));
      return { candidate, changes, start: changes[0]?.start ?? 0, end: changes.at(-1)?.end ?? 0 };
    })
    .sort((a, b) => a.start - b.start);
  const importsFor = sharedImports(normalized(candidates.flatMap(({ imports }) => imports)));

  const fixes = new Map<ts.Node, readonly TextChange[]>();
  let reached = -1;
  for (const [index, { candidate, changes, start, end }] of spans.entries()) {
    const isApart = reached < start && end < (spans[index + 1]?.start ?? Infinity);
    const isShared = isApart && changes.length <= MAX_SHARED_CHANGES;
    const imports = importsFor(candidate.imports);
    for (const [literal, own] of candidate.byLiteral)
      fixes.set(literal, [...imports, ...(isShared ? changes : own)]);
    reached = Math.max(reached, end);
  }
  return fixes;
}
