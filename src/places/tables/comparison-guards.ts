import type ts from 'typescript';
import type { Project } from '../../compiler/project';
import { enclosingFunction, EQUALS, isOperation, returnedBy } from '../../compiler/syntax';
import { keyOfExpression } from '../../keys/key';
import { evaluate, keptOutcomesBefore } from './guard-result';
import { holderOfKey, type Guard, type KeyFilter } from './guards';

// Which keys does a test such as `order.kind !== Kind.Gift` let through, unseen by the compiler?

/** A test, with the id of the value that it compares a key with. */
interface Comparison {
  readonly test: ts.Expression;
  readonly id: string;
}

function comparisonsAmong(project: Project, guards: readonly Guard[]): Comparison[] {
  return guards.flatMap((guard) => {
    const value = guard.kind === 'equality' ? keyOfExpression(project, guard.value) : undefined;
    return value ? { test: guard.test, id: value.id } : [];
  });
}

/** What each comparison gives where the key is `id`. */
function resultsFor(comparisons: readonly Comparison[], id: string): Map<ts.Node, boolean> {
  return new Map(
    comparisons.map((each) => [each.test, isOperation(each.test, EQUALS) === (each.id === id)]),
  );
}

/** For the comparisons among a key's guards that are in another function, or kept in a variable. */
export function keysPastComparisons(
  project: Project,
  guards: readonly Guard[],
  key: ts.Expression,
): KeyFilter[] {
  const holder = holderOfKey(project, key);
  const own = guards.filter((guard) => holderOfKey(project, guard.key) === holder);
  const comparisons = comparisonsAmong(project, own);
  return comparisons.flatMap(({ test, id: tested }): KeyFilter[] => {
    // A handler may be attached only behind the test, and a getter may hold the test.
    if (enclosingFunction(test) !== enclosingFunction(key)) return [(id) => id !== tested];
    return keptOutcomesBefore(project, test, key).map(
      ({ condition, result }) =>
        (id) =>
          evaluate(project, condition, resultsFor(comparisons, id)) !== !result,
    );
  });
}

/** The keys for which a function may return true, going by the comparisons among its guards. */
export function keysAcceptedBy(
  project: Project,
  predicate: ts.FunctionLikeDeclaration,
  guards: readonly Guard[],
): KeyFilter {
  const comparisons = comparisonsAmong(project, guards);
  return (id) =>
    returnedBy(predicate).some(
      (result) => evaluate(project, result, resultsFor(comparisons, id)) !== false,
    );
}
