import ts from 'typescript';
import { memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { isOptional, keyOfName } from '../../compiler/types';
import { ANY_ITEM, propertyNameOf, RESULT, type Path } from '../path';
import { hopsTo, ORIGIN, UNKNOWN, type Flow, type NextHop } from './hop';

const propertiesOf = memoizeWithin((project: Project, object: ts.ObjectLiteralExpression) => ({
  byKey: new Map(
    object.properties.map((property) => [
      property.name && keyOfName(project, property.name),
      property,
    ]),
  ),
  spreads: object.properties.filter(ts.isSpreadAssignment),
}));

export function hopsIntoObject(
  { project }: Flow,
  object: ts.ObjectLiteralExpression,
  path: Path,
): NextHop[] {
  const [step, ...rest] = path;
  if (!step) return [ORIGIN];
  if (step === RESULT) return [];
  const name = propertyNameOf(step);
  if (name === undefined) {
    return object.properties.map((node) =>
      ts.isSpreadAssignment(node) ? { node: node.expression, path } : { node, path: rest },
    );
  }

  const { byKey, spreads } = propertiesOf(project, object);
  const own = byKey.get(name);
  const hops: NextHop[] = [];
  // The last writer of a key wins, unless it only may hold it.
  for (const { expression } of spreads.filter(({ pos }) => pos > (own?.pos ?? -1)).reverse()) {
    const property = project.checker.getTypeAtLocation(expression).getProperty(name);
    hops.push({ node: expression, path });
    if (property && !isOptional(property)) return hops;
  }
  if (own) return [...hops, { node: own, path: rest }];
  return hops.length > 0 ? hops : [UNKNOWN];
}

export function hopsIntoArray(
  { project: { checker }, follows }: Flow,
  array: ts.ArrayLiteralExpression,
  path: Path,
): NextHop[] {
  const [step, ...rest] = path;
  if (!step) return [ORIGIN];
  const position = step === ANY_ITEM ? undefined : Number(propertyNameOf(step));
  if (Number.isNaN(position)) return [UNKNOWN];

  // An array that is no tuple has one type for all of its elements.
  const keepsPositions =
    position !== undefined &&
    !array.elements.some(ts.isSpreadElement) &&
    (follows === 'value' || checker.isTupleType(checker.getTypeAtLocation(array)));
  if (keepsPositions) return hopsTo(array.elements.slice(position, position + 1), rest);
  return array.elements.map((node) =>
    ts.isSpreadElement(node)
      ? { node: node.expression, path: [ANY_ITEM, ...rest] }
      : { node, path: rest },
  );
}
