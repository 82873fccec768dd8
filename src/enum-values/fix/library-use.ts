import { unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { hasText, mentionsOf } from '../../compiler/file-index';
import { isProjectFile, ownFilesOf, type Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import {
  callTaking,
  COMPARISONS,
  isOperation,
  outermostBranch,
  referenceAt,
  unwrap,
} from '../../compiler/syntax';
import { hasFlag } from '../../compiler/types';
import type { Member } from '../find/members';

// A library or the platform may give a value its meaning, whatever the key says.

function isOfLibrary(project: Project, declaration: ts.Node | undefined): boolean {
  return declaration !== undefined && !isProjectFile(project, declaration.getSourceFile());
}

function takesAnyString(type: ts.Type | undefined): boolean {
  return !!type && unionConstituents(type).some((part) => hasFlag(part, ts.TypeFlags.String));
}

/** What a value is compared with, by an operator or as a case of a switch. */
function comparedWith(value: ts.Expression): ts.Expression | undefined {
  const { parent } = value;
  if (ts.isCaseClause(parent)) return parent.parent.parent.expression;
  if (!isOperation(parent, COMPARISONS)) return undefined;
  return parent.left === value ? parent.right : parent.left;
}

/**
 *     `spawn(Command.Unmount)`, `event.key === Key.Return`, `console[Level.Fatal]`  → yes
 *     `console.log(Key.Return)`, `keys.push(Key.Return)`, a function of the project  → no
 */
function meetsLibrary(project: Project, reference: ts.Expression): boolean {
  const { checker } = project;
  const value = outermostBranch(reference);
  const { parent } = value;
  const isLibraryValue = (node: ts.Expression): boolean =>
    isOfLibrary(project, declarationAt(project, unwrap(node)));
  if (ts.isElementAccessExpression(parent)) return isLibraryValue(parent.expression);
  const other = comparedWith(value);
  if (other) return isLibraryValue(other) && takesAnyString(checker.getTypeAtLocation(other));
  const call = callTaking(value)?.call;
  if (!call || !ts.isCallExpression(call)) return false;
  return (
    isOfLibrary(project, checker.getResolvedSignature(call)?.declaration) &&
    takesAnyString(checker.getContextualType(value))
  );
}

/** Where code hands a member to a library as a plain string, or holds it against one from there. */
export function libraryUseOf(project: Project, { key, node }: Member): ts.Node | undefined {
  return ownFilesOf(project)
    .filter((file) => hasText(file, key))
    .flatMap((file) => mentionsOf(file, key).map(referenceAt))
    .filter(ts.isPropertyAccessExpression)
    .find((each) => declarationAt(project, each) === node && meetsLibrary(project, each));
}
