import ts from 'typescript';
import { memoize } from '../compiler/memoize';
import { isFunction, isSameNode, isWithin, namesAround } from '../compiler/syntax';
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

/** The paths of the key set's own declarations, and of those that it is made of. Paths outlast edits, which shift positions. */
const pathsOf = memoize(({ source, oldSource, copies }: ChangedKeySet) => {
  const sources = [source, oldSource, ...copies];
  const own = sources.flatMap(({ node, hasName }) => (node && hasName ? [node] : []));
  const parts = sources.flatMap(({ spellings }) => spellings?.parts ?? []);
  return { own: new Set(own.map(pathOf)), parts: new Set(parts.map(pathOf)) };
});

function isDeclared(node: ts.Node): boolean {
  return !ts.isStatement(node) || ts.isEnumDeclaration(node) || ts.isInterfaceDeclaration(node)
    ? !ts.findAncestor(node, isFunction)
    : false;
}

/** Whether a node is the source or a copy, as it is or in another version: the `Ride` of `v1.ts`, for that of `v2.ts`. */
export function declaresKeySet(changed: ChangedKeySet, node: ts.Node): boolean {
  const { source, oldSource, copies } = changed;
  return (
    [source, oldSource, ...copies].some((each) => isDeclarationOf(each, node)) ||
    (isDeclared(node) && pathsOf(changed).own.has(pathOf(node)))
  );
}

/**
 * Whether a list, union or enum makes the key set, and so is no place of it.
 *
 *     the source, or an earlier version of it    → yes
 *     `Staff`, in `type Role = Staff | 'guest'`  → yes
 *     a copy, which may lack another new member  → no
 */
export function makesKeySet(changed: ChangedKeySet, node: ts.Node): boolean {
  const { source, copies } = changed;
  if (ts.forEachChild(node, (child) => isMemberOf(source, child))) return true;
  const { fileName } = node.getSourceFile();
  if (
    copies.some((copy) => copy.node && copy.file.fileName === fileName && isWithin(node, copy.node))
  )
    return false;
  return (
    declaresKeySet(changed, node) || (isDeclared(node) && pathsOf(changed).parts.has(pathOf(node)))
  );
}
