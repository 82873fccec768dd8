import { unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { hasText, indexOf, mentionsOf } from '../../compiler/file-index';
import { isProjectFile, ownFilesOf, type Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import {
  COMPARISONS,
  isOperation,
  isScalarLiteral,
  outermostBranch,
  referenceAt,
  unwrap,
} from '../../compiler/syntax';
import { constraintOf, hasFlag, keyValueOf } from '../../compiler/types';
import { destinationsOf, stepsOf, type Destination } from '../../flow/expected/destinations';
import type { Expectation } from '../../flow/expected/expectation';
import { expectationsOf } from '../../flow/expected/of-value';
import { declaredSignatureOf } from '../../flow/type-parameters';
import { parameterTypeAt, typesAt } from '../../flow/type-paths';
import type { Member } from '../find/members';
import type { MismatchedValue } from '../find/mismatched-values';

// A library, the platform or a stylesheet may give a value its meaning, whatever the key says.

function isOfLibrary(project: Project, declaration: ts.Node | undefined): boolean {
  return declaration !== undefined && !isProjectFile(project, declaration.getSourceFile());
}

function isLibraryValue(project: Project, value: ts.Expression): boolean {
  return isOfLibrary(project, declarationAt(project, unwrap(value)));
}

function hasPart(type: ts.Type, flags: ts.TypeFlags): boolean {
  return unionConstituents(type).some((part) => hasFlag(part, flags));
}

/** Whether a library declares that it takes strings, or some of its own choice. One that takes any `T` only holds values. */
function asksForText(type: ts.Type): boolean {
  return hasFlag(type, ts.TypeFlags.TypeParameter)
    ? hasPart(constraintOf(type), ts.TypeFlags.StringLiteral)
    : hasPart(type, ts.TypeFlags.StringLike);
}

/** The whole text that a value is a part of: `` `${value} /mnt` `` or `value + ' /mnt'`. */
function textAround(value: ts.Expression): ts.Expression {
  const node = outermostBranch(value);
  const { parent } = node;
  if (ts.isTemplateSpan(parent)) return textAround(parent.parent);
  return isOperation(parent, [ts.SyntaxKind.PlusToken]) ? textAround(parent) : node;
}

/** What a value is compared with, by an operator or as a case of a switch. */
function comparedWith(value: ts.Expression): ts.Expression | undefined {
  const { parent } = value;
  if (ts.isCaseClause(parent)) return parent.parent.parent.expression;
  if (!isOperation(parent, COMPARISONS)) return undefined;
  return parent.left === value ? parent.right : parent.left;
}

function goesToLibrary(project: Project, destination: Destination): boolean {
  if (destination.kind !== 'argument' || !ts.isCallExpression(destination.call)) return false;
  const signature = declaredSignatureOf(project, destination.call);
  if (!signature || !isOfLibrary(project, signature.declaration)) return false;
  const type = parameterTypeAt(project, signature, destination.index);
  const path = stepsOf(destination);
  return typesAt(project, type ? [type] : [], path).some(asksForText);
}

/**
 *     `spawn('sudo', [Tool.Unmount])`, `event.key === Key.Return`                         → yes
 *     `console.log(Key.Return)`, `names.includes(Key.Return)`, a function of the project  → no
 */
function meetsLibrary(project: Project, reference: ts.Expression): boolean {
  const value = textAround(reference);
  const other = comparedWith(value);
  if (!other) return destinationsOf(value).some((each) => goesToLibrary(project, each));
  return (
    isLibraryValue(project, other) &&
    hasPart(project.checker.getTypeAtLocation(other), ts.TypeFlags.String)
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

function filesNaming(project: Project, enumName: string): ts.SourceFile[] {
  return ownFilesOf(project).filter((file) => hasText(file, enumName));
}

function referencesToMember(project: Project, member: Member, enumName: string): ts.Expression[] {
  return filesNaming(project, enumName)
    .flatMap((file) => mentionsOf(file, member.key).map(referenceAt))
    .filter(ts.isPropertyAccessExpression)
    .filter((each) => declarationAt(project, each) === member.node);
}

/** Where code hands a member to a library as a string, compares it with one from there, or reads a library's object by it. */
export function libraryUseOf(
  project: Project,
  mismatch: MismatchedValue,
  enumName: string,
): ts.Node | undefined {
  const references = referencesToMember(project, mismatch.member, enumName);
  return (
    references.find((each) => meetsLibrary(project, each)) ??
    filesNaming(project, enumName)
      .flatMap((file) => indexOf(file).lookups)
      .find((each) => readsLibraryBy(project, each, mismatch))
  );
}

/**
 * Where a member stops being one, and only its text goes on.
 *
 *     `` `btn-${Tone.Danger}` ``, `draw(Chart.Bar)` for `draw(type: string)`  → yes
 *     `tone === Tone.Danger`, `draw(Chart.Bar)` for `draw(type: Chart)`       → no
 */
export function textUseOf(project: Project, member: Member, enumName: string): ts.Node | undefined {
  const takesAnyText = ({ types }: Expectation): boolean =>
    types.some((type) => hasPart(type, ts.TypeFlags.String));
  return referencesToMember(project, member, enumName).find(
    (reference) =>
      textAround(reference) !== outermostBranch(reference) ||
      expectationsOf(project, reference).some((each) => each.by !== 'cast' && takesAnyText(each)),
  );
}
