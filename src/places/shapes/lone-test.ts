import type ts from 'typescript';
import { memoize } from '../../compiler/memoize';
import { COMPARISONS, isOperation, unwrap, walk } from '../../compiler/syntax';
import type { Place } from './place';
import { placesIn } from './places-in';
import { chainsOf } from './tests-by-subject';

// A test of one member. It names none side by side, so no tag reaches it and no rule reports it.

export function isBranch({ shape }: Place): boolean {
  return shape === 'chain' || shape === 'switch';
}

export function isLoneTest(place: Place): boolean {
  const [column] = place.columns;
  return isBranch(place) && column?.items.length === 1;
}

/** The chains of one test, and the comparisons that are in no chain, as that in `filter((it) => it.kind === 'a')`. */
export const loneTestsIn = memoize((file: ts.SourceFile): Place[] => {
  const chains = placesIn(file).filter(isBranch);
  const inChains = new Set(
    chains.flatMap(({ columns }) => columns[0]?.items.map(({ spelling }) => spelling.node) ?? []),
  );
  const others: Place[] = [];
  walk(file, (node) => {
    if (
      isOperation(node, COMPARISONS) &&
      ![node.left, node.right].some((side) => inChains.has(unwrap(side)))
    )
      others.push(...chainsOf([{ node, condition: node, body: [] }], undefined, node));
  });
  return [...chains.filter(isLoneTest), ...others];
});
