import ts from 'typescript';
import { isDefined } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import { annotationOf, nameOf, unwrap } from '../../compiler/syntax';
import type { Expectation } from '../../flow/expected/expectation';
import { expectationsOf } from '../../flow/expected/of-value';
import type { Column, Place } from '../shapes/place';
import { isTable } from '../shapes/table';
import { expectationsOfTable } from '../tables/expectations';

// A type doesn't say where it was written. These give the nodes from which to look for that.

function writtenTypesOf(expectations: readonly Expectation[]): ts.Node[] {
  return expectations
    .flatMap(({ holders, annotation }) => [...holders.map(annotationOf), annotation])
    .filter(isDefined);
}

/** The declaration of a branch's subject, or else the types that are expected of a column's first item. */
export function typeRootsOf(
  project: Project,
  { subject }: Place,
  { items: [first] }: Column,
): ts.Node[] {
  if (subject) return [declarationAt(project, unwrap(subject))].filter(isDefined);
  if (!first) return [];
  const { node, spelling } = first;
  const isKey = nameOf(node) === spelling.node || ts.isComputedPropertyName(spelling.node.parent);
  const value = isKey ? node.parent : spelling.node;
  return ts.isExpression(value) ? writtenTypesOf(expectationsOf(project, value)) : [];
}

/** The types that are written for a table, and the declaration of the key in `lookup`. */
export function declaredTypesOf(project: Project, place: Place, lookup?: ts.Node): ts.Node[] {
  const key =
    lookup && ts.isElementAccessExpression(lookup) ? lookup.argumentExpression : undefined;
  return [
    ...(ts.isNewExpression(place.node) ? (place.node.typeArguments ?? []) : []),
    ...(isTable(place) ? writtenTypesOf(expectationsOfTable(project, place)) : []),
    key && declarationAt(project, unwrap(key)),
  ].filter(isDefined);
}
