import ts from 'typescript';
import { memoizeWithin } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { declarationAt, symbolAt } from '../compiler/symbols';
import { isAccess, isScalarLiteral, nameTextOf, unwrap } from '../compiler/syntax';
import { walkDeclarations } from '../compiler/walk-declarations';
import { membersBehind, type Key } from './key';
import type { KeySet } from './key-set';

// A union lists its members in the order in which the checker first met them, which depends on
// what was linted before. So the order comes from the source.

const MAX_DECLARATIONS = 200;

/** The declarations that `typeof LIST`, `...list` or a type's name takes its keys from. */
function declarationsIncludedBy(project: Project, node: ts.Node): readonly (ts.Node | undefined)[] {
  if (ts.isTypeQueryNode(node)) return [declarationAt(project, node.exprName)];
  if (ts.isSpreadElement(node) && !isAccess(unwrap(node.expression)))
    return [declarationAt(project, node.expression)];
  const isTypeName = ts.isTypeReferenceNode(node) && !ts.isConstTypeReference(node);
  return isTypeName ? (symbolAt(project, node.typeName)?.declarations ?? []) : [];
}

/** The literals and member names that a type spells, itself or through what it refers to. */
const positionsIn = memoizeWithin((project: Project, root: ts.Node): Map<string, number> => {
  const positions = new Map<string, number>();
  const note = (text: string | undefined): void => {
    if (text !== undefined && !positions.has(text)) positions.set(text, positions.size);
  };
  const visit = (node: ts.Node): boolean => {
    if (isScalarLiteral(node)) {
      note(ts.isLiteralExpression(node) ? node.text : node.getText());
      return false;
    }
    if (ts.isTypeElement(node) || ts.isClassElement(node) || ts.isEnumMember(node)) {
      note(nameTextOf(node));
      return false;
    }
    if (ts.isObjectLiteralElementLike(node)) note(nameTextOf(node));
    return true;
  };
  walkDeclarations(project, [root], {
    visit,
    leadsTo: (node) => declarationsIncludedBy(project, node),
    isDepthFirst: true,
    mostDeclarations: MAX_DECLARATIONS,
  });
  return positions;
});

const memberPositions = memoizeWithin(
  (project: Project, owner: ts.Symbol) =>
    new Map([...membersBehind(project, owner).keys()].map((id, position) => [id, position])),
);

function compare<Value extends string | number>(left: Value, right: Value): number {
  return Number(left > right) - Number(left < right);
}

/**
 * Sorts keys as they are declared. `declaredTypes` are the types and declarations to read that from;
 * keys that none of them spells come last, sorted by value.
 */
export function byDeclaration(
  project: Project,
  keySet: KeySet,
  declaredTypes: readonly ts.Node[],
): (left: Key, right: Key) => number {
  const roots = [...(keySet.symbol?.declarations ?? []), ...declaredTypes];
  const listed = new Map(keySet.isOrdered ? [...keySet.keys.keys()].map((id, at) => [id, at]) : []);
  const positionOf = ({ id, owner }: Key): number => {
    if (keySet.isOrdered) return listed.get(id) ?? Infinity;
    const inOwner = owner && memberPositions(project, owner).get(id);
    if (inOwner !== undefined) return inOwner;
    let offset = 0;
    for (const root of roots) {
      const positions = positionsIn(project, root);
      const position = positions.get(id);
      if (position !== undefined) return offset + position;
      offset += positions.size;
    }
    return Infinity;
  };
  return (left, right) =>
    compare(left.owner?.name ?? '', right.owner?.name ?? '') ||
    compare(positionOf(left), positionOf(right)) ||
    compare(typeof left.value, typeof right.value) ||
    compare(left.value, right.value);
}
