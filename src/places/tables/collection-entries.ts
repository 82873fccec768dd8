import ts from 'typescript';
import { isDefined } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { typeArgumentsOf } from '../../compiler/types';
import { ANY_ITEM, type Path } from '../../flow/path';
import { typesAt } from '../../flow/type-paths';
import { keyOfType } from '../../keys/key';
import type { Contents } from '../find/entries';
import { elementsOf, type Table } from '../shapes/table';
import { layoutOf } from './collection-layout';
import { EITHER, isConditional, keyIn } from './element-key';
import { possibleKeys } from './possible-keys';

/** The keys of a tuple type, which lists them even where its value is out of sight. */
function idsOfTuple(project: Project, list: ts.Expression, keyPath: Path): string[] | undefined {
  const type = project.checker.getTypeAtLocation(list);
  if (!project.checker.isTupleType(type)) return undefined;
  const ids = typeArgumentsOf(project, type)
    .flatMap((item) => typesAt(project, [item], keyPath))
    .map((key) => keyOfType(project, key)?.id);
  return ids.every(isDefined) ? ids : undefined;
}

function addCopied(project: Project, list: ts.Expression, keyPath: Path, entries: Contents): void {
  if (isConditional(list)) return;
  const traced = possibleKeys(project, { node: list, path: [ANY_ITEM, ...keyPath] });
  const ids = traced.isEach ? traced.ids : idsOfTuple(project, list, keyPath);
  entries.isOpen ||= !ids;
  for (const id of ids ?? []) entries.held.add(id);
}

export function addCollectionEntries(project: Project, table: Table, entries: Contents): void {
  const { keyPath } = layoutOf(project, table);
  if (table.iterable) addCopied(project, table.iterable, keyPath, entries);
  for (const node of elementsOf(table)) {
    if (ts.isSpreadElement(node)) {
      addCopied(project, node.expression, keyPath, entries);
    } else if (!ts.isOmittedExpression(node) && !isAbsent(node)) {
      const found = keyIn(project, node, keyPath);
      if (!found) entries.isOpen = true;
      else if (found !== EITHER) entries.entries.push({ node, ...found });
    }
  }
}

function isAbsent(node: ts.Expression): boolean {
  return (
    node.kind === ts.SyntaxKind.NullKeyword || (ts.isIdentifier(node) && node.text === 'undefined')
  );
}
