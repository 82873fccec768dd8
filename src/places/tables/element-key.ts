import ts from 'typescript';
import { isDefined, only, unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { branchesOf, unwrap } from '../../compiler/syntax';
import { traceValue } from '../../flow/origins';
import type { Path } from '../../flow/path';
import { keyOfExpression, keyOfType, type Key } from '../../keys/key';

/** One of several keys, so it counts for none of them. */
export const EITHER = 'either';

export function isConditional(node: ts.Expression): boolean {
  const inner = unwrap(node);
  return !ts.isAwaitExpression(inner) && branchesOf(inner).length > 0;
}

export function keyOfOrigin(project: Project, origin: ts.Node): Key | undefined {
  return ts.isEnumMember(origin)
    ? keyOfType(project, project.checker.getTypeAtLocation(origin))
    : keyOfExpression(project, origin as ts.Expression);
}

/** The key at `path` in an element of a collection; nothing if it can't be known. */
export function keyIn(
  project: Project,
  element: ts.Expression,
  path: Path,
): { key: Key; keyNode: ts.Expression | undefined } | typeof EITHER | undefined {
  if (isConditional(element)) return EITHER;
  const constant = path.length === 0 ? keyOfExpression(project, element) : undefined;
  if (constant) return { key: constant, keyNode: element };

  const { origins, deadEnds } = traceValue(project, { node: element, path });
  const keys = origins.map(({ node }) => keyOfOrigin(project, node));
  if (deadEnds.length > 0 || !keys.every(isDefined) || !keys[0]) return undefined;
  if (unique(keys.map(({ id }) => id)).length > 1) return EITHER;
  const origin = only(origins)?.node;
  const isInElement =
    origin?.getSourceFile() === element.getSourceFile() &&
    element.pos <= origin.pos &&
    origin.end <= element.end;
  return { key: keys[0], keyNode: isInElement ? (origin as ts.Expression) : undefined };
}
