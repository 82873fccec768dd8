import ts from 'typescript';
import { alternativesOf } from '../flow/type-paths';
import { keySetOfType } from '../keys/key-set';
import type { Project } from '../project';
import { hasFlag, isObjectLike } from '../types';
import type { Need } from './needs';
import type { Screen } from './screen';

const { TypeFlags } = ts;

function canIndex(project: Project, object: ts.Type, key: ts.Type): boolean {
  const { checker } = project;
  const apparent = checker.getApparentType(object);
  if (!isObjectLike(apparent) || apparent.getStringIndexType()) return true;
  if (hasFlag(key, TypeFlags.NumberLike) && apparent.getNumberIndexType()) return true;
  const keys = keySetOfType(project, key)?.keys;
  if (keys) return [...keys.keys()].every((id) => apparent.getProperty(id));
  return !hasFlag(key, TypeFlags.String | TypeFlags.Number);
}

/** `object[key]`, where the key is too wide for the object. */
export function needsOfKey(project: Project, screen: Screen, node: ts.Expression): Need[] {
  if (!ts.isElementAccessExpression(node) || !screen.mayBeWidened(node.argumentExpression))
    return [];
  const { checker } = project;
  const { expression: object, argumentExpression: key } = node;
  const keyTypes = alternativesOf(project, checker.getTypeAtLocation(key));
  const fits = alternativesOf(project, checker.getTypeAtLocation(object)).every((type) =>
    keyTypes.every((keyType) => canIndex(project, type, keyType)),
  );
  return fits ? [] : [{ starts: [{ node: key, path: [] }], wanted: { kind: 'key', object } }];
}
