import ts from 'typescript';
import { memoizeWithin } from '../../compiler/memoize';
import { isFromStandardLibrary, type Project } from '../../compiler/project';
import { typeArgumentsOf } from '../../compiler/types';
import type { Hop } from '../../flow/backwards/hop';
import { traceValue } from '../../flow/origins';
import { ANY_ITEM } from '../../flow/path';
import { declaredSignatureOf } from '../../flow/type-parameters';

/**
 * Whether a call makes state, of which a trace sees only the first value.
 *
 *     `useState(first)`, `signal(first)`, `new BehaviorSubject(first)`  → yes
 *     `useMemo(() => key)`, `uniq(keys)`, `new Set(keys)`               → no
 */
export function makesState(project: Project, { node, path }: Hop): boolean {
  if (path.length === 0 || !ts.isCallOrNewExpression(node)) return false;
  const result = declaredSignatureOf(project, node)?.getReturnType();
  if (!result || typeArgumentsOf(project, result).length === 0) return false;
  return project.checker.isTupleType(result) || !isFromStandardLibrary(project, result.getSymbol());
}

/** Where a value is read from state. The items of a list are many values, so they don't count. */
const readsOfState = memoizeWithin((project: Project, value: ts.Expression): Hop[] =>
  traceValue(project, { node: value, path: [] }).trails.filter(
    (each) => !each.path.includes(ANY_ITEM) && makesState(project, each),
  ),
);

export function comesFromState(project: Project, value: ts.Expression): boolean {
  return readsOfState(project, value).length > 0;
}

/** Whether two values are the same part of the same state, as `stage()` and `old` in `stage.update((old) => …)` are. */
export function isSameState(project: Project, one: ts.Expression, other: ts.Expression): boolean {
  return readsOfState(project, one).some(({ node, path }) =>
    readsOfState(project, other).some(
      (each) => each.node === node && each.path.join() === path.join(),
    ),
  );
}
