import { AccessKind, getAccessKind } from 'ts-api-utils';
import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { valuesAssignedTo } from '../../compiler/symbols';
import { containerOf, isAccess, outermost } from '../../compiler/syntax';
import { destinationsOf, stepsOf } from '../../flow/expected/destinations';
import { possibleUsesOf, usesOf } from '../../flow/forwards/uses';
import { declaredSignatureOf, reachOf } from '../../flow/type-parameters';
import { parameterTypeAt } from '../../flow/type-paths';
import { declarationNaming, type Table } from '../shapes/table';
import { writesTo } from './writes';

/**
 * Whether a call keeps a value as state, which other code may change.
 *
 *     `const state = useState<Table>({})`     → yes: it is generic, and hands out a result
 *     `setErrors({})`, `subject.next({})`     → yes: it belongs to something generic
 *     `draw({})`                              → no
 */
function isKeptByCall(project: Project, value: ts.Expression): boolean {
  return destinationsOf(value).some((destination) => {
    if (destination.kind !== 'argument') return false;
    const { call, index } = destination;
    const signature = declaredSignatureOf(project, call);
    const type = signature && parameterTypeAt(project, signature, index);
    const path = stepsOf(destination);
    const slots = type ? reachOf(project, type, path).slots : [];
    const isResultUsed = !ts.isExpressionStatement(outermost(call).parent);
    return slots.some(
      ({ parameter }) => isResultUsed || !signature?.typeParameters?.includes(parameter),
    );
  });
}

/** `counts[key]++` or `totals[key] += 1`. */
function isUpdated(use: ts.Expression): boolean {
  const { parent } = outermost(use);
  return isAccess(parent) && getAccessKind(outermost(parent)) === AccessKind.ReadWrite;
}

/** Whether later code may fill a table, or put a filled one in its place. */
export function mayBeFilled(project: Project, table: Table): boolean {
  const declaration = declarationNaming(table);
  const holders = [table.node, ...possibleUsesOf(containerOf(table.node))];
  return (
    (declaration !== undefined && valuesAssignedTo(project, declaration).length > 0) ||
    holders.some((each) => isKeptByCall(project, each)) ||
    writesTo(project, table).length > 0 ||
    usesOf(project, table.node).some(isUpdated)
  );
}
