import ts from 'typescript';
import { isDefined } from '../../compiler/lists';
import {
  ASSIGNMENTS,
  branchesOf,
  initializerOf,
  isAccess,
  isFunction,
  isOperation,
  receiverOf,
  returnedBy,
  unwrap,
} from '../../compiler/syntax';
import { reductionFrom } from '../../flow/forwards/holders';
import type { Tag } from '../../tags/tags-in-file';
import { tableAt, type Table } from '../shapes/table';

// A tag reaches the first table in what it is on, through wrappers such as `useMemo` or `z.enum`.

function valuesOf(subject: ts.Node): ts.Expression[] {
  if (isFunction(subject)) return returnedBy(subject);
  const holdsExpression =
    ts.isExportAssignment(subject) ||
    ts.isExpressionStatement(subject) ||
    ts.isReturnStatement(subject) ||
    ts.isJsxExpression(subject);
  if (holdsExpression) return [subject.expression].filter(isDefined);
  return ts.isStatement(subject) ? [] : [initializerOf(subject)].filter(isDefined);
}

function partsOf(value: ts.Node): readonly (ts.Node | undefined)[] {
  if (ts.isObjectLiteralExpression(value)) return value.properties;
  if (isAccess(value)) return [value.expression];
  if (!ts.isCallOrNewExpression(value)) return [];
  // What `reduce` gives is its seed.
  const seed = value.arguments?.find((each) => reductionFrom(each));
  return [seed, receiverOf(value), ...(value.arguments ?? [])];
}

/**
 * The first tables that `isWanted` accepts in a value: through branches, calls, callbacks and properties.
 *
 *     `useMemo(() => [A, B], [user])`  → `[A, B]`
 *     `isOpen ? [A] : [B]`             → both
 *     `{ roles: [A, B] }`              → the object, or the list if the object isn't wanted
 */
export function firstTablesIn(node: ts.Node, isWanted: (table: Table) => boolean): Table[] {
  const value = ts.isExpression(node) ? unwrap(node) : node;
  const table = tableAt(value);
  if (table && isWanted(table)) return [table];
  const branches = isOperation(value, ASSIGNMENTS)
    ? [value.right]
    : ts.isExpression(value) && !isFunction(value) && !ts.isJsxExpression(value)
      ? branchesOf(value)
      : valuesOf(value);
  if (branches.length > 0) return branches.flatMap((each) => firstTablesIn(each, isWanted));
  for (const part of partsOf(value)) {
    const tables = part ? firstTablesIn(part, isWanted) : [];
    if (tables.length > 0) return tables;
  }
  return [];
}

/** The first tables in what a tag is on, whether or not they have a key set. */
export function outerTablesUnder({ subject }: Tag): Table[] {
  return firstTablesIn(subject, () => true);
}
