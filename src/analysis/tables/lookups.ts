import ts from 'typescript';
import { indexOf } from '../file-index';
import { soleOriginOf } from '../flow/trace';
import { keySetOfOwner, keySetOfType } from '../keys/key-set';
import { isDefined } from '../lists';
import type { Project } from '../project';
import { isOpenKey, mayBeTable } from '../screens/tables';
import {
  COMPARISONS,
  enclosingFunction,
  isCast,
  isMethodCall,
  isOperation,
  isScalarLiteral,
  outermost,
  receiverOf,
  returnedBy,
  unwrap,
  valueAssignedTo,
  wrappersOf,
} from '../syntax';
import { isTested } from '../tested';
import { admitsUndefined } from '../types';
import { entriesOf } from './entries';
import type { Demand } from './intent';
import { isKeyGuarded } from './key-guards';
import { isMissHandled } from './miss-handling';
import { keySetAt, possibleKeys } from './possible-keys';
import { isConstructionOf, tableAt, type Table } from './table';

/** A read of a table by a key. */
export interface Lookup {
  readonly node: ts.Expression;
  readonly receiver: ts.Expression;
  readonly key: ts.Expression;
}

export function tableBehind(project: Project, reference: ts.Node): Table | undefined {
  const origin = mayBeTable(project, reference) ? soleOriginOf(project, reference) : undefined;
  return origin && tableAt(origin);
}

export function lookupAt(node: ts.ElementAccessExpression): Lookup | undefined {
  return valueAssignedTo(outermost(node))
    ? undefined
    : { node, receiver: node.expression, key: node.argumentExpression };
}

export function copesWithMiss(project: Project, { node, receiver, key }: Lookup): boolean {
  return isKeyGuarded(receiver, key) || isMissHandled(project, node);
}

function demandOf(project: Project, table: Table, { node, key }: Lookup): Demand | undefined {
  const keySet = keySetAt(project, key);
  if (!keySet) return undefined;
  const holdsAll = (wanted: Iterable<string>): boolean => {
    const { held } = entriesOf(project, table);
    return [...wanted].every((id) => held.has(id));
  };
  if (holdsAll(keySet.keys.keys())) return undefined;
  const { ids, isEnumeration } = possibleKeys(project, { node: key, path: [] });
  if (!ids || isEnumeration || holdsAll(ids)) return undefined;
  // A narrowed key still belongs to its whole enum.
  const whole = keySet.symbol && keySetOfOwner(project, keySet.symbol);
  return {
    table,
    intent: { reason: 'lookup', keySet: whole ?? keySet, needed: ids, evidence: node },
  };
}

/** `table[key]`, where nothing handles a miss. */
export function recordDemandsIn(project: Project, file: ts.SourceFile): Demand[] {
  return indexOf(file)
    .lookups.filter(({ argumentExpression }) => !isScalarLiteral(argumentExpression))
    .map((node) => {
      const lookup =
        isTested(node) || isOpenKey(project, node.argumentExpression) ? undefined : lookupAt(node);
      const table = lookup && tableBehind(project, lookup.receiver);
      const demand = lookup && table?.kind === 'record' && demandOf(project, table, lookup);
      return demand && !copesWithMiss(project, lookup) ? demand : undefined;
    })
    .filter(isDefined);
}

/** `map.get(key)!`, or a cast of the result. */
function demandOfGet(project: Project, node: ts.CallExpression): Demand | undefined {
  if (!isMethodCall(node, ['get'])) return undefined;
  const assertion = wrappersOf(node).findLast((it) => ts.isNonNullExpression(it) || isCast(it));
  const [key] = node.arguments;
  if (!assertion || !key || isOpenKey(project, key)) return undefined;
  const receiver = node.expression.expression;
  const table = tableBehind(project, receiver);
  if (!table || !isConstructionOf(table.node, ['Map'])) return undefined;
  const demand = demandOf(project, table, { node, receiver, key });
  if (!demand) return undefined;
  const isCareful =
    admitsUndefined(project.checker.getTypeAtLocation(assertion)) ||
    isTested(node) ||
    isKeyGuarded(receiver, key);
  return isCareful ? undefined : demand;
}

/** The conditions that must all hold for `condition` to hold. */
function conjunctsOf(condition: ts.Expression): ts.Expression[] {
  const inner = unwrap(condition);
  return isOperation(inner, [ts.SyntaxKind.AmpersandAmpersandToken])
    ? [inner.left, inner.right].flatMap(conjunctsOf)
    : [inner];
}

/** `list.includes(x)`, `set.has(x)` or `list.indexOf(x) !== -1`. */
function membershipTest(condition: ts.Expression): ts.CallExpression | undefined {
  if (isMethodCall(condition, ['has', 'includes'])) return condition;
  const atLeast = [ts.SyntaxKind.GreaterThanToken, ts.SyntaxKind.GreaterThanEqualsToken];
  const isFound =
    isOperation(condition, [...COMPARISONS, ...atLeast]) &&
    !condition.operatorToken.getText().startsWith('=');
  return isFound && isMethodCall(condition.left, ['indexOf']) ? condition.left : undefined;
}

/** `x is E`, where the answer is whether a collection holds `x`. */
function demandOfGuard(project: Project, predicate: ts.TypePredicateNode): Demand | undefined {
  const guard = enclosingFunction(predicate);
  if (guard?.type !== predicate || !predicate.type || predicate.assertsModifier) return undefined;
  const [answer, ...others] = returnedBy(guard).filter(
    ({ kind }) => kind !== ts.SyntaxKind.FalseKeyword,
  );
  if (!answer || others.length > 0) return undefined;
  const test = conjunctsOf(answer)
    .map(membershipTest)
    .find(
      (call) =>
        call?.arguments[0] &&
        unwrap(call.arguments[0]).getText() === predicate.parameterName.getText(),
    );
  const receiver = test && receiverOf(test);
  const table = receiver && tableBehind(project, receiver);
  if (table?.kind !== 'collection') return undefined;
  const keySet = keySetOfType(project, project.checker.getTypeFromTypeNode(predicate.type));
  return keySet && { table, intent: { reason: 'guard', keySet, evidence: test } };
}

export function collectionDemandsIn(project: Project, file: ts.SourceFile): Demand[] {
  const { calls, predicates } = indexOf(file);
  return [
    ...calls.map((call) => demandOfGet(project, call)),
    ...predicates.map((predicate) => demandOfGuard(project, predicate)),
  ].filter(isDefined);
}
