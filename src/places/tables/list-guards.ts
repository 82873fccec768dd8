import type ts from 'typescript';
import type { Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import {
  initializerOf,
  isFunction,
  isMethodCall,
  methodNameOf,
  unwrap,
} from '../../compiler/syntax';
import type { Hop } from '../../flow/backwards/hop';
import { hopsOf, traceValue } from '../../flow/origins';
import { guardsInPredicate, type Guard } from './guards';
import { pathInItem } from './item-path';

// In `orders.filter(isBillable).map((order) => rates[order.kind])`, the key was tested with its list.

/** The function that picked an item from a list, with its tests of the item's key. */
export interface ListGuard {
  readonly predicate: ts.FunctionLikeDeclaration;
  readonly guards: readonly Guard[];
}

function functionBehind(
  project: Project,
  callback: ts.Expression,
): ts.FunctionLikeDeclaration | undefined {
  const written = unwrap(callback);
  const declaration = isFunction(written) ? written : declarationAt(project, written);
  const value = declaration && (initializerOf(declaration) ?? declaration);
  return value && isFunction(value) ? value : undefined;
}

function listGuardAt(project: Project, { node, path }: Hop): ListGuard | undefined {
  if (!isMethodCall(node, ['filter', 'find', 'findLast'])) return undefined;
  const [callback] = node.arguments;
  const predicate = callback && functionBehind(project, callback);
  if (!predicate) return undefined;
  const inItem = methodNameOf(node) === 'filter' ? path.slice(1) : path;
  const isOfKey = ({ key }: Guard): boolean => pathInItem(predicate, key)?.join() === inItem.join();
  const guards = guardsInPredicate(predicate).filter(isOfKey);
  return guards.length > 0 ? { predicate, guards } : undefined;
}

/** For each way by which a key may come, the guards of the lists on it. None, unless each way has one. */
export function listGuardsOf(project: Project, key: ts.Expression): ListGuard[][] {
  const { origins, deadEnds } = traceValue(project, { node: key, path: [] });
  const ways = [...origins, ...deadEnds].map((end) =>
    hopsOf(end).flatMap((hop) => listGuardAt(project, hop) ?? []),
  );
  return ways.every((way) => way.length > 0) ? ways : [];
}
