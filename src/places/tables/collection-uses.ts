import ts from 'typescript';
import { indexOf } from '../../compiler/file-index';
import { isInspected } from '../../compiler/is-tested';
import { isDefined, only } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import {
  EQUALS,
  isCast,
  isFunctionValue,
  isMethodCall,
  isOperation,
  methodNameOf,
  receiverOf,
  returnedBy,
  wrappersOf,
} from '../../compiler/syntax';
import { admitsUndefined } from '../../compiler/types';
import { propertyStep, type Path } from '../../flow/path';
import { keySetOfType } from '../../keys/key-set';
import type { Prefilter } from '../../prefilter/prefilter';
import type { TableUse } from '../find/intent';
import { elementsOf, isConstructionOf } from '../shapes/table';
import { layoutOf, PAIR } from './collection-layout';
import { isKeyGuarded } from './is-key-guarded';
import { isResultChecked } from './is-miss-handled';
import { copesWithMiss, lookupsIn, tableBehind, useOfTable, type Lookup } from './lookups';
import { keySetAt, possibleKeys } from './possible-keys';
import { membershipTestBehind } from './type-guards';
import { writesTo } from './writes';

/** `names[day]`, where a numeric enum counts on past the end of the array. */
function useByIndex(project: Project, lookup: Lookup): TableUse | undefined {
  const table = tableBehind(project, lookup.receiver);
  const elements = table && table.node === table.list ? elementsOf(table) : [];
  if (!table || elements.length === 0 || elements.some(ts.isSpreadElement)) return undefined;
  const keySet = keySetAt(project, lookup.key);
  const { ids } = possibleKeys(project, { node: lookup.key, path: [] });
  const past = [...(keySet?.keys.values() ?? [])].filter(
    ({ id, value, owner }) =>
      owner && ids?.has(id) && typeof value === 'number' && value >= elements.length,
  );
  if (
    !keySet ||
    past.length === 0 ||
    writesTo(project, table).length > 0 ||
    copesWithMiss(project, lookup)
  )
    return undefined;
  return {
    table,
    intent: {
      reason: 'indexed',
      keySet,
      needed: new Set(past.map(({ id }) => id)),
      evidence: lookup.node,
    },
  };
}

/** In `(each) => each.id === plan`, the way to `id` and the key `plan`. */
function searchedBy(callback: ts.Expression): { path: Path; key: ts.Expression } | undefined {
  const test = isFunctionValue(callback) && only(returnedBy(callback));
  const item = isFunctionValue(callback) && callback.parameters[0]?.name;
  if (!test || !item || !isOperation(test, EQUALS)) return undefined;
  const pathOf = (side: ts.Expression): Path | undefined => {
    if (ts.isObjectBindingPattern(item)) {
      const element = item.elements.find(({ name }) => name.getText() === side.getText());
      return element && [propertyStep((element.propertyName ?? element.name).getText())];
    }
    if (side.getText() === item.getText()) return [];
    return ts.isPropertyAccessExpression(side) && side.expression.getText() === item.getText()
      ? [propertyStep(side.name.text)]
      : undefined;
  };
  const [left, right] = [pathOf(test.left), pathOf(test.right)];
  return left ? { path: left, key: test.right } : right && { path: right, key: test.left };
}

/** `map.get(key)!` or `list.find(…)!`, or a cast of the result. */
function useBySearch(
  project: Project,
  prefilter: Prefilter,
  node: ts.CallExpression,
): TableUse | undefined {
  if (!isMethodCall(node, ['get', 'find', 'findLast'])) return undefined;
  const assertion = wrappersOf(node).findLast((it) => ts.isNonNullExpression(it) || isCast(it));
  const [argument] = node.arguments;
  if (!assertion || !argument || isInspected(node)) return undefined;
  const isGet = methodNameOf(node) === 'get';
  const { key, path } = (isGet ? { key: argument, path: PAIR } : searchedBy(argument)) ?? {};
  if (!key || !prefilter.mayBeKey(key)) return undefined;
  const receiver = node.expression.expression;
  const table = tableBehind(project, receiver);
  if (table?.shape !== 'collection' || isConstructionOf(table.node, ['Map']) !== isGet)
    return undefined;
  const use =
    layoutOf(project, table).keyPath.join() === path?.join() &&
    useOfTable(project, table, { node, receiver, key });
  if (!use) return undefined;
  const isCareful =
    isKeyGuarded(receiver, key) ||
    admitsUndefined(project.checker.getTypeAtLocation(assertion)) ||
    isResultChecked(project, node);
  return isCareful ? undefined : use;
}

/** `x is E`, where the answer is whether a collection holds `x`. */
function useByGuard(project: Project, predicate: ts.TypePredicateNode): TableUse | undefined {
  const test = membershipTestBehind(predicate);
  const receiver = test && receiverOf(test);
  const table = receiver && tableBehind(project, receiver);
  if (table?.shape !== 'collection' || !predicate.type) return undefined;
  const keySet = keySetOfType(project, project.checker.getTypeFromTypeNode(predicate.type));
  return keySet && { table, intent: { reason: 'guard', keySet, evidence: test } };
}

export function collectionUsesIn(
  project: Project,
  prefilter: Prefilter,
  file: ts.SourceFile,
): TableUse[] {
  const { calls, predicates } = indexOf(file);
  return [
    ...calls.map((call) => useBySearch(project, prefilter, call)),
    ...lookupsIn(prefilter, file).map((lookup) => useByIndex(project, lookup)),
    ...predicates.map((predicate) => useByGuard(project, predicate)),
  ].filter(isDefined);
}
