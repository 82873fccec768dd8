import ts from 'typescript';
import { only } from '../../compiler/lists';
import { memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { callTaking, outermost, unwrap } from '../../compiler/syntax';
import { isAnyOrUnknown, isObjectLike, literalTypeAt } from '../../compiler/types';
import type { Expectation } from '../../flow/expected/expectation';
import { propertyStep, type Path } from '../../flow/path';
import { alternativesOf, elementTypesOf, typesAt } from '../../flow/type-paths';
import { keySetOfTypes, type KeySet } from '../../keys/key-set';
import { elementsOf, isConstructionOf, type Table } from '../shapes/table';
import { expectationsOfTable } from './expectations';
import { keyFieldOf } from './key-field';

// Where do the elements of an array, a Set or a Map hold their keys?

/** How the elements of a collection hold their keys. */
export interface Layout {
  /** Empty for bare members, `.0` for pairs, and a property for objects. */
  readonly keyPath: Path;
  /** The element type, where one is declared. */
  readonly itemTypes: readonly ts.Type[];
  readonly declaredKeySet: KeySet | undefined;
}

export const PAIR: Path = [propertyStep(0)];

/** The element types of a collection type; none for a union of several. */
export function itemTypesOf(project: Project, types: readonly ts.Type[]): readonly ts.Type[] {
  const candidates = types
    .flatMap((type) => alternativesOf(project, type))
    .filter(isObjectLike)
    .map((type) => elementTypesOf(project, type))
    .filter((elements) => elements.length > 0);
  return (only(candidates) ?? []).filter((type) => !isAnyOrUnknown(type));
}

function declaredItemTypes(project: Project, table: Table): readonly ts.Type[] {
  const { node, list } = table;
  // What a call such as `z.enum` infers from the list itself says nothing of what it should hold.
  const isInferredFromList = ({ by, types }: Expectation): boolean =>
    by === 'inference' &&
    callTaking(outermost(node)) !== undefined &&
    types.some((type) => project.checker.isTupleType(type));
  const declared = expectationsOfTable(project, table)
    .filter((each) => !isInferredFromList(each))
    .map(({ types }) => types);
  const hasNothingElse = !list && declared.length === 0;
  if (ts.isNewExpression(node) && (node.typeArguments !== undefined || hasNothingElse)) {
    declared.push([project.checker.getTypeAtLocation(node)]);
  }
  return (
    declared.map((types) => itemTypesOf(project, types)).find(({ length }) => length > 0) ?? []
  );
}

/**
 * The layout of a collection with these element types and elements. Either may be empty.
 *
 *     `[Role.Admin]`             → the key is the element
 *     `[[Role.Admin, 1]]`        → it is at `.0`
 *     `{ value: Role }[]`, empty  → it is at `.value`, and of the key set `Role`
 */
export function layoutOfItems(
  project: Project,
  itemTypes: readonly ts.Type[],
  elements: readonly ts.Expression[],
): Layout {
  const { checker } = project;
  const [sample] = elements;
  const types = itemTypes.length > 0 || !sample ? itemTypes : [literalTypeAt(project, sample)];
  const alternatives = types.flatMap((type) => alternativesOf(project, type));
  const objects = alternatives.filter(isObjectLike);
  const isPair = sample
    ? ts.isArrayLiteralExpression(unwrap(sample))
    : objects.length > 0 && objects.every((each) => checker.isTupleType(each));
  const isBare =
    sample && objects.length < alternatives.length && !isObjectLike(literalTypeAt(project, sample));
  const field = isPair || isBare ? undefined : keyFieldOf(project, objects, itemTypes, elements);
  const keyPath = isPair ? PAIR : (field ?? []);
  const declaredKeySet = keySetOfTypes(project, typesAt(project, itemTypes, keyPath));
  return { keyPath, itemTypes, declaredKeySet };
}

export const layoutOf = memoizeWithin((project: Project, table: Table): Layout => {
  const itemTypes = declaredItemTypes(project, table);
  if (isConstructionOf(table.node, ['Map'])) {
    const declaredKeySet = keySetOfTypes(project, typesAt(project, itemTypes, PAIR));
    return { keyPath: PAIR, itemTypes, declaredKeySet };
  }
  const elements = elementsOf(table).filter((element) => !ts.isSpreadElement(element));
  return layoutOfItems(project, itemTypes, elements);
});
