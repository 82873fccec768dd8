import ts from 'typescript';
import { nodesAffectedBy } from '../../compiler/affected-files';
import { hasText, mentionsOf } from '../../compiler/file-index';
import { ownFilesOf, type Project } from '../../compiler/project';
import { namesAround } from '../../compiler/syntax';
import type { Member } from '../find/members';
import { spellingsIn } from '../find/spellings';
import { derivedValuesOf } from './derived-values';

/** A key or a literal type carries a value into the types of other files. A plain string doesn't. */
function isPartOfType(spelling: ts.Node): boolean {
  const { parent } = spelling;
  const isKey = (parent as ts.NamedDeclaration).name === spelling && !ts.isExpression(parent);
  const isComputedKey = ts.isComputedPropertyName(parent.parent);
  return isKey || isComputedKey || ts.isLiteralTypeNode(parent);
}

/**
 * The files that can tell when one member's value changes. Half of a project may depend on an enum,
 * but an error needs code that names it, or a type that holds the old value.
 */
function readersOfValue(
  project: Project,
  members: readonly Member[],
  member: Member,
): Set<ts.SourceFile> {
  const holders = members.filter(({ value }) => value === member.value);
  const texts = [
    String(member.value),
    ...holders.flatMap((each) => derivedValuesOf(project, members).get(each) ?? []),
  ];
  const enumName = namesAround(member.node.parent).at(-1) ?? '';
  const isInEnum = (node: ts.Node): boolean => node.parent.parent === member.node.parent;
  const mentions = ownFilesOf(project).flatMap((file) => [
    ...texts.flatMap((text) => spellingsIn(project, file, text)),
    ...(hasText(file, enumName) ? [enumName, ...holders.map(({ key }) => key)] : []).flatMap(
      (name) => mentionsOf(file, name),
    ),
  ]);
  const inTypes = mentions.filter(
    (node) => node.getText() !== enumName && !isInEnum(node) && isPartOfType(node),
  );
  const readers = [...mentions, ...nodesAffectedBy(project, inTypes, 'importers')];
  return new Set(readers.map((node) => node.getSourceFile()));
}

/** Makes the test for those files. The search waits until another file depends on the enum. */
export function mayBeBrokenBy(
  project: Project,
  members: readonly Member[],
  member: Member,
): (file: ts.SourceFile) => boolean {
  let readers: Set<ts.SourceFile> | undefined;
  return (file) => (readers ??= readersOfValue(project, members, member)).has(file);
}
