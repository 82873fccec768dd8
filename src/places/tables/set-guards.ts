import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { contains, functionReturning, isOperation, outermost } from '../../compiler/syntax';
import { readTable } from '../read';
import { isConstructionOf } from '../shapes/table';
import { tableBehind } from './table-behind';

// Which keys does a test such as `oauth.has(provider)` let through to a lookup?

const { AmpersandAmpersandToken, BarBarToken, ExclamationToken } = ts.SyntaxKind;

/**
 * What a test must have given for `later` to be reached. Nothing where the syntax doesn't say.
 *
 *     `test ? later : 0`, `test && later`, `keys.filter(() => test)`  → true
 *     `if (test) return; later`, `!test && later`                     → false
 */
function resultBefore(test: ts.Expression, later: ts.Node, result = true): boolean | undefined {
  const node = outermost(test);
  const { parent } = node;
  if (ts.isPrefixUnaryExpression(parent) && parent.operator === ExclamationToken)
    return resultBefore(parent, later, !result);
  if (isOperation(parent, [AmpersandAmpersandToken, BarBarToken])) {
    if (!contains(parent.right, later)) return resultBefore(parent, later, result);
    return parent.operatorToken.kind === BarBarToken ? !result : result;
  }
  if (ts.isConditionalExpression(parent)) return contains(parent.whenTrue, later) === result;
  if (ts.isIfStatement(parent)) {
    // Either branch may be the one that leaves.
    if (parent.elseStatement && !contains(parent, later)) return undefined;
    return contains(parent.thenStatement, later) === result;
  }
  return functionReturning(node) ? result : undefined;
}

/** Nothing unless `set` is a Set that starts with keys. One that starts empty only tells which were seen. */
export function keysLetThroughBy(
  project: Project,
  { set, test }: { set: ts.Expression; test: ts.Expression },
  key: ts.Expression,
): ((id: string) => boolean) | undefined {
  const table = tableBehind(project, set);
  if (!table || !isConstructionOf(table.node, ['Set']) || !table.node.arguments?.length)
    return undefined;
  const { held, isOpen } = readTable(project, table);
  const result = resultBefore(test, key);
  // What can't be read is taken to agree with the table.
  return (id) => !isOpen && result === held.has(id);
}
