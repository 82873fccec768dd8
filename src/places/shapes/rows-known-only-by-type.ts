import ts from 'typescript';
import type { Place } from './place';
import { elementsOf, isTable } from './table';

/** The elements of a list, or the arms of a union, where most are names or calls that spell no member themselves. */
export function rowsKnownOnlyByType(place: Place): readonly ts.Node[] {
  const { shape, node } = place;
  const rows = isTable(place)
    ? elementsOf(place)
    : shape === 'union' && ts.isUnionTypeNode(node)
      ? node.types
      : [];
  const references = rows.filter(
    (row) =>
      ts.isIdentifier(row) ||
      ts.isCallExpression(row) ||
      (ts.isTypeReferenceNode(row) && ts.isIdentifier(row.typeName)),
  );
  return references.length * 2 > rows.length && rows.length > 1 ? rows : [];
}
