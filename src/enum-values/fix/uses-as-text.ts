import ts from 'typescript';
import { hasText, mentionsOf } from '../../compiler/file-index';
import { ownFilesOf, type Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import { COMPARISONS, isOperation, outermost } from '../../compiler/syntax';
import type { Member } from '../find/members';

/** The type that a value is compared with, or else the one that is expected of it. */
function typeMetBy({ checker }: Project, value: ts.Expression): ts.Type | undefined {
  const { parent } = value;
  if (ts.isCaseClause(parent)) return checker.getTypeAtLocation(parent.parent.parent.expression);
  return isOperation(parent, COMPARISONS)
    ? checker.getTypeAtLocation(parent.left === value ? parent.right : parent.left)
    : checker.getContextualType(value);
}

/**
 * A use of a member that may depend on the text of its value.
 *
 *     `event.key === Key.Command`, `send(Key.Command)`  → these, where the other side is a `string`
 *     `key === Key.Command`, `{ [Key.Command]: '⌘' }`   → not these, where it is a `Key`
 */
export function useAsTextOf(project: Project, { node, key }: Member): ts.Node | undefined {
  const { checker } = project;
  const isUsedAsText = (name: ts.Node): boolean => {
    if (!ts.isPropertyAccessExpression(name.parent)) return false;
    const value = outermost(name.parent);
    if (ts.isComputedPropertyName(value.parent) || declarationAt(project, name) !== node)
      return false;
    const type = typeMetBy(project, value);
    return !type || checker.isTypeAssignableTo(checker.getStringType(), type);
  };
  return ownFilesOf(project)
    .filter((file) => hasText(file, key))
    .flatMap((file) => mentionsOf(file, key))
    .find(isUsedAsText);
}
