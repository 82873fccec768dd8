import { AccessKind, getAccessKind } from 'ts-api-utils';
import ts from 'typescript';
import { memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { referencesTo } from '../../compiler/symbols';
import {
  callTaking,
  contains,
  isAccess,
  isObjectCall,
  methodCallOn,
  methodNameOf,
  outermost,
  valueAssignedTo,
} from '../../compiler/syntax';
import type { Hop } from '../../flow/backwards/hop';
import { reductionFrom } from '../../flow/forwards/holders';
import { usesOf } from '../../flow/forwards/uses';
import { ANY_ITEM } from '../../flow/path';
import { isConstructionOf, type Table } from '../shapes/table';

// Finds the code that adds to a table after it is made.

/** Something that may add to a table after it is made. */
export interface Write {
  readonly node: ts.Node;
  /** The key or its name, or the element that holds it. Neither, if that is out of sight. */
  readonly key?: ts.Expression | string;
  readonly element?: Hop;
}

const OBJECT_WRITERS = ['assign', 'defineProperty', 'defineProperties', 'set', 'setPrototypeOf'];

/** Whether an access is assigned to, also by destructuring. */
export function isWritten(access: ts.Expression): boolean {
  const target = outermost(access);
  return valueAssignedTo(target) !== undefined || getAccessKind(target) === AccessKind.Write;
}

function directWrites(reference: ts.Expression, table: Table): Write[] {
  const use = outermost(reference);
  const { parent } = use;
  if (isAccess(parent) && parent.expression === use && isWritten(parent)) {
    const key = ts.isElementAccessExpression(parent) ? parent.argumentExpression : parent.name.text;
    return [table.shape === 'record' ? { node: parent, key } : { node: parent }];
  }
  const call =
    table.shape === 'collection' && methodCallOn(use, ['set', 'add', 'push', 'unshift', 'splice']);
  if (call) {
    if (methodNameOf(call) === 'splice') return [{ node: call }];
    // `set` and `add` give the collection back, so a chain may add more.
    const chained = directWrites(call, table);
    if (methodNameOf(call) === 'set') return [{ node: call, key: call.arguments[0] }, ...chained];
    const added = call.arguments.map((node): Write => {
      const element: Hop = ts.isSpreadElement(node)
        ? { node: node.expression, path: [ANY_ITEM] }
        : { node, path: [] };
      return { node: call, element };
    });
    return [...added, ...chained];
  }
  const isTarget = isObjectCall(parent, OBJECT_WRITERS) && parent.arguments[0] === use;
  return isTarget ? [{ node: parent }] : [];
}

/** `{ ...all, [key]: value }`, where that becomes the table in its turn. */
function writesBySpread(reference: ts.Expression, table: Table): Write[] {
  const spread = outermost(reference).parent;
  if (!ts.isSpreadAssignment(spread) && !ts.isSpreadElement(spread)) return [];
  const rebuilt = outermost(spread.parent);
  const reduction = reductionFrom(table.node);
  const isReassigned =
    ts.isBinaryExpression(rebuilt.parent) && rebuilt.parent.left.getText() === reference.getText();
  if (!isReassigned && !(reduction && contains(reduction, spread))) return [];
  if (!ts.isSpreadAssignment(spread)) return [{ node: rebuilt }];
  return spread.parent.properties
    .filter((node) => node !== spread)
    .map((node) => {
      const { name } = node;
      return { node, key: name && (ts.isComputedPropertyName(name) ? name.expression : name.text) };
    });
}

/** A function that is handed the table, and writes to that parameter. */
function writesByCallee(project: Project, reference: ts.Expression, table: Table): Write[] {
  const passed = callTaking(outermost(reference));
  const callee = passed && project.checker.getResolvedSignature(passed.call)?.declaration;
  const parameter = callee?.parameters[passed?.index ?? 0];
  if (!passed || !parameter || parameter.getSourceFile().isDeclarationFile) return [];
  const writes = referencesTo(project, parameter).some(
    (inner) => directWrites(inner, table).length > 0,
  );
  return writes ? [{ node: passed.call }] : [];
}

/** A table written inside `Object.assign(…)` or `new Proxy(…)` gets its other keys from there. */
function writesByWrapper({ node }: Table): Write[] {
  const call = callTaking(outermost(node))?.call;
  const completes = call && (isObjectCall(call, ['assign']) || isConstructionOf(call, ['Proxy']));
  return completes ? [{ node: call }] : [];
}

export const writesTo = memoizeWithin((project: Project, table: Table): Write[] => [
  ...writesByWrapper(table),
  ...[table.node, ...usesOf(project, table.node)].flatMap((use) => [
    ...directWrites(use, table),
    ...writesBySpread(use, table),
    ...writesByCallee(project, use, table),
  ]),
]);
