import ts from 'typescript';
import { isDefined } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { typeArgumentsOf } from '../../compiler/types';
import { ANY_ITEM, type Path } from '../../flow/path';
import { typesAt } from '../../flow/type-paths';
import { keyOfType } from '../../keys/key';
import { elementsOf, type Table } from '../shapes/table';
import { layoutOf } from './collection-layout';
import { EITHER, isConditional, keyIn } from './element-key';
import { possibleKeys } from './possible-keys';
import { noKeys, type TableKeys } from './table-keys';

/** The keys of a tuple type, which lists them even where its value is out of sight. */
function idsOfTuple(project: Project, list: ts.Expression, keyPath: Path): string[] | undefined {
  const type = project.checker.getTypeAtLocation(list);
  if (!project.checker.isTupleType(type)) return undefined;
  const ids = typeArgumentsOf(project, type)
    .flatMap((item) => typesAt(project, [item], keyPath))
    .map((key) => keyOfType(project, key)?.id);
  return ids.every(isDefined) ? ids : undefined;
}

function addSpread(project: Project, list: ts.Expression, keyPath: Path, keys: TableKeys): void {
  // What is only there on a condition counts for nothing, as does an element that is one key or another.
  if (isConditional(list)) return;
  const traced = possibleKeys(project, { node: list, path: [ANY_ITEM, ...keyPath] });
  const ids = traced.isEach ? traced.ids : idsOfTuple(project, list, keyPath);
  keys.isOpen ||= !ids;
  for (const id of ids ?? []) keys.fromSpreads.add(id);
}

export function keysOfCollection(project: Project, table: Table): TableKeys {
  const keys = noKeys();
  const { keyPath } = layoutOf(project, table);
  if (table.iterable) addSpread(project, table.iterable, keyPath, keys);
  for (const node of elementsOf(table)) {
    if (ts.isSpreadElement(node)) {
      addSpread(project, node.expression, keyPath, keys);
    } else if (!ts.isOmittedExpression(node) && !isAbsent(node)) {
      const found = keyIn(project, node, keyPath);
      if (!found) keys.isOpen = true;
      else if (found !== EITHER) keys.entries.push({ node, ...found });
    }
  }
  return keys;
}

function isAbsent(node: ts.Expression): boolean {
  return (
    node.kind === ts.SyntaxKind.NullKeyword || (ts.isIdentifier(node) && node.text === 'undefined')
  );
}
