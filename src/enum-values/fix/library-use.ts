import { unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { hasText, indexOf, mentionsOf } from '../../compiler/file-index';
import { isProjectFile, ownFilesOf, type Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import {
  callTaking,
  COMPARISONS,
  isOperation,
  isScalarLiteral,
  outermostBranch,
  referenceAt,
  unwrap,
} from '../../compiler/syntax';
import { hasFlag, keyValueOf } from '../../compiler/types';
import type { MismatchedValue } from '../find/mismatched-values';

// A library or the platform may give a value its meaning, whatever the key says.

function isOfLibrary(project: Project, declaration: ts.Node | undefined): boolean {
  return declaration !== undefined && !isProjectFile(project, declaration.getSourceFile());
}

function isLibraryValue(project: Project, value: ts.Expression): boolean {
  return isOfLibrary(project, declarationAt(project, unwrap(value)));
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
 *     `spawn(Command.Unmount)`, `event.key === Key.Return`                           → yes
 *     `console.log(Key.Return)`, `keys.push(Key.Return)`, a function of the project  → no
 */
function meetsLibrary(project: Project, reference: ts.Expression): boolean {
  const { checker } = project;
  const value = outermostBranch(reference);
  const other = comparedWith(value);
  if (other)
    return isLibraryValue(project, other) && takesAnyString(checker.getTypeAtLocation(other));
  const call = callTaking(value)?.call;
  if (!call || !ts.isCallExpression(call)) return false;
  return (
    isOfLibrary(project, checker.getResolvedSignature(call)?.declaration) &&
    takesAnyString(checker.getContextualType(value))
  );
}

/** `console[level]`, where `level` may be the member, and `console` has nothing under the new value. */
function readsLibraryBy(
  project: Project,
  { expression, argumentExpression: key }: ts.ElementAccessExpression,
  { member: { value }, expected = '' }: MismatchedValue,
): boolean {
  if (isScalarLiteral(key) || !isLibraryValue(project, expression)) return false;
  const { checker } = project;
  const keys = unionConstituents(checker.getTypeAtLocation(key));
  return (
    keys.some((each) => keyValueOf(each) === value) &&
    !checker.getTypeAtLocation(expression).getProperty(expected)
  );
}

/** Where code hands a member to a library as a string, compares it with one from there, or reads a library's object by it. */
export function libraryUseOf(
  project: Project,
  mismatch: MismatchedValue,
  enumName: string,
): ts.Node | undefined {
  const { member } = mismatch;
  const files = ownFilesOf(project).filter((file) => hasText(file, enumName));
  const direct = files
    .flatMap((file) => mentionsOf(file, member.key).map(referenceAt))
    .filter(ts.isPropertyAccessExpression)
    .find((each) => declarationAt(project, each) === member.node && meetsLibrary(project, each));
  return (
    direct ??
    files
      .flatMap((file) => indexOf(file).lookups)
      .find((each) => readsLibraryBy(project, each, mismatch))
  );
}
