import ts from 'typescript';
import { isDefined, unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import {
  hasModifier,
  isMethodCall,
  isObjectCall,
  isPrivate,
  operandOf,
} from '../../compiler/syntax';
import type { Hop } from '../../flow/backwards/hop';
import { hopsOf, traceValue, type Trail } from '../../flow/origins';
import { keySetOfType, type KeySet } from '../../keys/key-set';
import { tableAt } from '../shapes/table';
import { keyOfOrigin } from './element-key';
import { makesState } from './state';
import { writesTo } from './writes';

export interface PossibleKeys {
  /** No other key can come; `undefined` if any can. */
  readonly ids: ReadonlySet<string> | undefined;
  /** Whether each of them does come, as in a loop over a list. */
  readonly isEach: boolean;
  /** Whether they are the keys of some object, as with `Object.keys`. */
  readonly isEnumeration: boolean;
  /** The array literals that they are listed in. */
  readonly lists: readonly ts.ArrayLiteralExpression[];
}

const DROPS_ITEMS = ['filter', 'slice', 'splice', 'flatMap', 'find', 'at', 'pop', 'shift'];

/** The key set of an expression, preferring what it was before any casts. */
export function keySetAt(project: Project, node: ts.Node): KeySet | undefined {
  const operand = operandOf(node);
  return (
    (operand && keySetAt(project, operand)) ??
    keySetOfType(project, project.checker.getTypeAtLocation(node))
  );
}

function enumeratesKeys({ node }: Trail): boolean {
  return (
    isObjectCall(node, ['keys', 'entries', 'getOwnPropertyNames']) ||
    isMethodCall(node, ['keys']) ||
    (ts.isVariableDeclaration(node) && ts.isForInStatement(node.parent.parent))
  );
}

/** A trace sees only the writes in a field's own file. A template or a subclass may put another key there. */
function isOpenField({ node, path }: Hop): boolean {
  return (
    path.length === 0 &&
    ts.isPropertyDeclaration(node) &&
    !isPrivate(node) &&
    !hasModifier(node, ts.SyntaxKind.ReadonlyKeyword)
  );
}

/**
 * The keys that may come at a part of a value: those that it is traced back to, else those of its type.
 *
 *     `key` in `for (const key of [A, B])`  → `A` and `B`, each of them
 *     a parameter of type `Role`            → every role, but not surely each
 *     a parameter of type `string`          → any
 */
export function possibleKeys(project: Project, hop: Hop): PossibleKeys {
  const { origins, deadEnds, trails } = traceValue(project, hop);
  const hops = unique([...origins, ...deadEnds].flatMap(hopsOf));
  const passed = unique(hops.map(({ node }) => node));
  const containers = hops.flatMap(({ node, path }) =>
    path.length > 0 ? (tableAt(node) ?? []) : [],
  );
  const isWhole = !passed.some((node) => isMethodCall(node, DROPS_ITEMS));
  const isEnumeration = deadEnds.length > 0 && deadEnds.every(enumeratesKeys);
  const byType = hop.path.length === 0 ? keySetAt(project, hop.node)?.keys : undefined;

  const traced = origins.map(({ node }) => keyOfOrigin(project, node)?.id);
  const isTraced =
    deadEnds.length === 0 &&
    traced.every(isDefined) &&
    !trails.some((each) => isOpenField(each) || makesState(project, each)) &&
    containers.every((container) => writesTo(project, container).length === 0);
  if (!isTraced) {
    const ids = byType && new Set(byType.keys());
    return { ids, isEach: isEnumeration && isWhole, isEnumeration, lists: [] };
  }
  return {
    // The type may have been narrowed since.
    ids: new Set(traced.filter((id) => byType?.has(id) ?? true)),
    isEach: isWhole,
    isEnumeration,
    lists: unique(origins.map(({ node }) => node.parent)).filter(ts.isArrayLiteralExpression),
  };
}
