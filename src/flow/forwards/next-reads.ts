import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { declarationAt, referencesTo } from '../../compiler/symbols';
import {
  ASSIGNMENTS,
  callTaking,
  functionReturning,
  isFunctionValue,
  isMethodCall,
  isOperation,
  outermost,
  outermostBranch,
  valueAssignedTo,
  type Call,
} from '../../compiler/syntax';
import { nameGivenTo } from './holders';

// The flow analysis traces a read back to the entry in the table, and so can't tell one lookup's
// result from another's. These go one step forwards from a single lookup.

function callAround(callback: ts.Node): Call | undefined {
  return isFunctionValue(callback) ? callTaking(outermost(callback))?.call : undefined;
}

/** The later reads of a result that is stored or returned. */
export function nextReadsOf(project: Project, value: ts.Expression): ts.Expression[] {
  const node = outermostBranch(value);
  const returning = functionReturning(node);
  const call = returning && callAround(returning);
  // `useMemo(() => value)` gives the value back.
  const typeOf = (each: ts.Node): ts.Type => project.checker.getTypeAtLocation(each);
  if (call && typeOf(call) === typeOf(node)) return [call];
  const name = nameGivenTo(node);
  const holder =
    name && isOperation(node.parent, ASSIGNMENTS) ? declarationAt(project, name) : name;
  if (!holder) return [];
  const references = referencesTo(project, holder);
  return returning
    ? references.map((reference) => reference.parent).filter(ts.isCallExpression)
    : references.filter((reference) => !valueAssignedTo(reference));
}

/** The list that a value goes into, as an element or as the result of a `map` callback. */
export function listHolding(value: ts.Expression): ts.Expression | undefined {
  const node = outermostBranch(value);
  const { parent } = node;
  if (ts.isArrayLiteralExpression(parent)) return parent;
  const callback = functionReturning(node);
  const call = callback && callAround(callback);
  return call && isMethodCall(call, ['map', 'flatMap']) ? call : undefined;
}
