import ts from 'typescript';
import { indexOf } from '../../compiler/file-index';
import { isInspected } from '../../compiler/is-tested';
import type { Project } from '../../compiler/project';
import { isScalarLiteral } from '../../compiler/syntax';
import { traceValue } from '../../flow/origins';
import { ANY_ITEM } from '../../flow/path';
import type { Search } from '../search';
import { tableAt } from '../shapes/table';
import { isKeyGuarded } from './is-key-guarded';
import { isMissHandled } from './is-miss-handled';
import { isWritten } from './writes';

/** A read of a table by a key. */
export interface Lookup {
  readonly node: ts.Expression;
  readonly receiver: ts.Expression;
  readonly key: ts.Expression;
}

export function lookupAt(node: ts.ElementAccessExpression): Lookup | undefined {
  return isWritten(node)
    ? undefined
    : { node, receiver: node.expression, key: node.argumentExpression };
}

export function copesWithMiss(project: Project, lookup: Lookup): boolean {
  return isKeyGuarded(project, lookup) || isMissHandled(project, lookup.node);
}

/** In `table[a][b]`, the type of `a` picks a table. It is not asked for if none of those is wanted. */
function mayReadWantedTable({ project, isWanted }: Search, receiver: ts.Expression): boolean {
  if (!isWanted || !ts.isElementAccessExpression(receiver)) return true;
  if (isScalarLiteral(receiver.argumentExpression)) return true;
  const { origins } = traceValue(project, { node: receiver.expression, path: [ANY_ITEM] });
  return origins.flatMap(({ node }) => tableAt(node) ?? []).some((each) => isWanted(each, true));
}

/** The lookups in a file by a key that may be of a key set, and that nothing checks on the spot. */
export function lookupsIn(search: Search, file: ts.SourceFile): Lookup[] {
  return indexOf(file)
    .lookups.filter(
      (node) =>
        !isScalarLiteral(node.argumentExpression) &&
        !isInspected(node) &&
        search.prefilter.mayBeKey(node.argumentExpression) &&
        mayReadWantedTable(search, node.expression),
    )
    .flatMap((node) => lookupAt(node) ?? []);
}
