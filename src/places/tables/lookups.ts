import type ts from 'typescript';
import { indexOf } from '../../compiler/file-index';
import { isInspected } from '../../compiler/is-tested';
import { TypeQuestion } from '../../compiler/memory/answers';
import type { Project } from '../../compiler/project';
import { isScalarLiteral } from '../../compiler/syntax';
import { filesReadBy, soleOriginOf, traceValue } from '../../flow/origins';
import type { Prefilter } from '../../prefilter/prefilter';
import { tableAt, type Table } from '../shapes/table';
import { isKeyGuarded } from './is-key-guarded';
import { isMissHandled } from './is-miss-handled';
import { isWritten } from './writes';

/** A read of a table by a key. */
export interface Lookup {
  readonly node: ts.Expression;
  readonly receiver: ts.Expression;
  readonly key: ts.Expression;
}

const standsForNoTable = new TypeQuestion<true>();

/** The one table that a name or an access stands for. Finding that there is none may take the types of many calls. */
export function tableBehind(project: Project, reference: ts.Node): Table | undefined {
  if (standsForNoTable.recall(project, reference)) return undefined;
  const trace = traceValue(project, { node: reference, path: [] });
  const origin = soleOriginOf(trace);
  const table = origin && tableAt(origin);
  if (!table) standsForNoTable.remember(project, reference, true, { files: filesReadBy(trace) });
  return table;
}

export function lookupAt(node: ts.ElementAccessExpression): Lookup | undefined {
  return isWritten(node)
    ? undefined
    : { node, receiver: node.expression, key: node.argumentExpression };
}

export function copesWithMiss(project: Project, { node, receiver, key }: Lookup): boolean {
  return isKeyGuarded(receiver, key) || isMissHandled(project, node);
}

/** The lookups in a file by a key that may be of a key set, and that nothing checks on the spot. */
export function lookupsIn(prefilter: Prefilter, file: ts.SourceFile): Lookup[] {
  return indexOf(file)
    .lookups.filter(
      (node) =>
        !isScalarLiteral(node.argumentExpression) &&
        !isInspected(node) &&
        prefilter.mayBeKey(node.argumentExpression),
    )
    .flatMap((node) => lookupAt(node) ?? []);
}
