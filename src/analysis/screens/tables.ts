import ts from 'typescript';
import { mentionsOf } from '../file-index';
import { holderOf } from '../flow/uses';
import type { Project } from '../project';
import {
  annotationOf,
  branchesOf,
  enclosingFunction,
  initializerOf,
  isFunction,
  isFunctionValue,
  nameOf,
  nameTextOf,
  referenceAt,
  returnedBy,
  unwrap,
  valueAssignedTo,
} from '../syntax';
import { tableAt } from '../tables/table';
import { tagsIn } from '../tags/declarations';
import { membersAt } from './members';
import { symbolNamedBy } from './names';
import { FOUND, searchBy } from './reach';
import { mayInvolveTableType } from './table-types';

/** The types and names by which `parent` may ask something of `child`. */
function askersOf(parent: ts.Node, child: ts.Node): readonly (ts.Node | undefined)[] {
  if (ts.isCallOrNewExpression(parent) || ts.isJsxOpeningLikeElement(parent)) {
    const callee = 'tagName' in parent ? parent.tagName : parent.expression;
    return callee === child ? [] : [callee, ...(parent.typeArguments ?? [])];
  }
  if (ts.isJsxElement(parent)) return [parent.openingElement.tagName];
  if (ts.isBinaryExpression(parent))
    return valueAssignedTo(parent.left) === child ? [parent.left] : [];
  const isNamed = ts.isObjectLiteralElement(parent) || ts.isBindingElement(parent);
  return [annotationOf(parent), isNamed ? nameOf(parent) : undefined];
}

/** Whether the place where a value is written may ask for a finite Record, or have a tag. */
export function mayBeAskedForKeys(project: Project, value: ts.Node): boolean {
  const tags = tagsIn(value.getSourceFile());
  let child: ts.Node | undefined = value;
  while (child && !ts.isStatement(child)) {
    const leavesBody: boolean =
      ts.isReturnStatement(child.parent) || ts.isYieldExpression(child.parent);
    const parent: ts.Node | undefined = leavesBody ? enclosingFunction(child) : child.parent;
    if (!parent) return false;
    if (tags.get(parent)?.isExhaustive) return true;
    if (askersOf(parent, child).some((it) => it && mayInvolveTableType(project, it))) return true;
    child = ts.isClassLike(parent) ? undefined : parent;
  }
  return false;
}

/** The same, for the places that the value goes to under its name. */
export const mayFlowWhereKeysAreAsked = searchBy((project, node) => {
  if (ts.isExpression(node)) {
    if (mayBeAskedForKeys(project, node)) return FOUND;
    const holder = holderOf(node);
    return [holder && isFunctionValue(holder) ? holderOf(holder) : holder];
  }
  const name = nameTextOf(node);
  return name === undefined ? [] : mentionsOf(node.getSourceFile(), name).map(referenceAt);
});

/** Whether an expression may give a table that is written out somewhere. */
export const mayBeTable = searchBy((project, node) => {
  if (isFunction(node)) return returnedBy(node);
  if (ts.isBindingElement(node)) return [node.parent.parent];
  if (ts.isExportAssignment(node)) return [node.expression];
  if (!ts.isExpression(node)) return [initializerOf(node)];
  const inner = unwrap(node);
  if (tableAt(inner)) return FOUND;
  if (ts.isCallExpression(inner) || ts.isElementAccessExpression(inner)) return [inner.expression];
  const symbol = symbolNamedBy(project, inner);
  if (symbol) return [symbol.valueDeclaration];
  return ts.isPropertyAccessExpression(inner)
    ? [inner.expression, ...membersAt(project, inner)]
    : [...branchesOf(inner), isFunction(inner) ? inner : undefined];
});
