import ts from 'typescript';
import type { Project } from '../../compiler/project';
import {
  contains,
  enclosingFunction,
  EQUALS,
  isOperation,
  returnedBy,
} from '../../compiler/syntax';
import { keyOfExpression } from '../../keys/key';
import { conditionAround, evaluate, keptOutcomesBefore, outcomesBefore } from './guard-result';
import { holderOfKey, isReadByCall, textOf, type Guard, type KeyFilter } from './guards';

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

/** Whether the condition around a test is `key === A || key === B`, where a table holds just `A` and `B`. */
function namesJust(
  held: ReadonlySet<string>,
  test: ts.Expression,
  comparisons: readonly Comparison[],
): boolean {
  const condition = conditionAround(test);
  const named = new Set(
    comparisons.filter((each) => contains(condition, each.test)).map(({ id }) => id),
  );
  return named.size > 1 && named.size === held.size && [...named].every((id) => held.has(id));
}

function isNarrowedBy(test: ts.Expression, key: ts.Expression): boolean {
  return ts.isBinaryExpression(test) && textOf(test.left) === textOf(key) && !isReadByCall(key);
}

/** For the comparisons among a key's guards that are in another function, kept in a variable, or of a call's result. */
export function keysPastComparisons(
  project: Project,
  guards: readonly Guard[],
  key: ts.Expression,
  held: ReadonlySet<string>,
): KeyFilter[] {
  const holder = holderOfKey(project, key);
  const own = guards.filter((guard) => holderOfKey(project, guard.key) === holder);
  const comparisons = comparisonsAmong(project, own);
  return comparisons.flatMap(({ test, id: tested }): KeyFilter[] => {
    // A handler may be attached only behind the test, and a getter may hold the test.
    if (enclosingFunction(test) !== enclosingFunction(key))
      return [namesJust(held, test, comparisons) ? (id) => held.has(id) : (id) => id !== tested];
    const outcomesOf = isNarrowedBy(test, key) ? keptOutcomesBefore : outcomesBefore;
    return outcomesOf(project, test, key).map(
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
