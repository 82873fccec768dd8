import ts from 'typescript';
import type { Project } from '../compiler/project';
import { hasFlag, isObjectLike } from '../compiler/types';
import { alternativesOf } from '../flow/type-paths';
import { keySetOfType } from './key-set';

const { TypeFlags } = ts;

function canIndex(project: Project, object: ts.Type, key: ts.Type): boolean {
  const apparent = project.checker.getApparentType(object);
  if (!isObjectLike(apparent) || apparent.getStringIndexType()) return true;
  if (hasFlag(key, TypeFlags.NumberLike) && apparent.getNumberIndexType()) return true;
  const keys = keySetOfType(project, key)?.keys;
  if (keys) return [...keys.keys()].every((id) => apparent.getProperty(id));
  return !hasFlag(key, TypeFlags.String | TypeFlags.Number);
}

/** Whether the type of the object in `object[key]` has a property for all that the key may be. */
export function keyFits(project: Project, lookup: ts.ElementAccessExpression): boolean {
  const typesOf = (node: ts.Node): ts.Type[] =>
    alternativesOf(project, project.checker.getTypeAtLocation(node));
  const keys = typesOf(lookup.argumentExpression);
  return typesOf(lookup.expression).every((object) =>
    keys.every((key) => canIndex(project, object, key)),
  );
}
