import ts from 'typescript';
import { memoize } from '../compiler/memoize';
import { isFunction, isSameNode, namesAround } from '../compiler/syntax';
import type { ChangedKeySet } from './changed-key-sets';
import type { KeySetSource } from './sources/source';

// A source is parsed apart from the program that holds a place, so their nodes are compared by position.

function positionOf(node: ts.Node): string {
  return `${node.getSourceFile().fileName} ${String(node.pos)} ${String(node.end)}`;
}

/** Versions of a declaration get the same path: `Ride` in `v1.ts` and in `v2.ts`, or `RideV1` and `RideV2`. */
function pathOf(node: ts.Node): string {
  return `${node.getSourceFile().fileName} ${namesAround(node).join('.')}`.replace(/\d+/g, '0');
}

const memberPositionsOf = memoize(
  ({ members }: KeySetSource) =>
    new Set(members.flatMap(({ node }) => (node ? positionOf(node) : []))),
);

/** Whether a node is where a source's member is written. */
export function isMemberOf(source: KeySetSource, node: ts.Node): boolean {
  return memberPositionsOf(source).has(positionOf(node));
}

export function isDeclarationOf(source: KeySetSource, node: ts.Node): boolean {
  return source.node !== undefined && isSameNode(source.node, node);
}

/** The named declarations that a key set is made of, or was. They go by name, as edits shift positions. */
const partsOf = memoize(({ source, oldSource, copies }: ChangedKeySet) => {
  const sources = [source, oldSource, ...copies];
  const own = sources.flatMap(({ node, hasName }) => (node && hasName ? [node] : []));
  return new Set(
    [...own, ...sources.flatMap(({ spellings }) => spellings?.parts ?? [])].map(pathOf),
  );
});

/**
 * Whether a list, union or enum makes the key set, and so is no place of it.
 *
 *     `Staff`, in `type Role = Staff | 'guest'`      → yes
 *     the `Ride` of `v1.ts`, for that of `v2.ts`     → yes
 *     `const menu: Role[] = […]`                     → no
 */
export function makesKeySet(changed: ChangedKeySet, node: ts.Node): boolean {
  const { source, oldSource, copies } = changed;
  if ([source, oldSource, ...copies].some((each) => isDeclarationOf(each, node))) return true;
  const isList =
    ts.isExpression(node) ||
    ts.isTypeNode(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isInterfaceDeclaration(node);
  if (!isList) return false;
  const isDeclared = !ts.findAncestor(node, isFunction);
  return (
    (isDeclared && partsOf(changed).has(pathOf(node))) ||
    ts.forEachChild(node, (child) => isMemberOf(source, child)) === true
  );
}
