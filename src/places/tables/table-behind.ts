import type ts from 'typescript';
import { TypeQuestion } from '../../compiler/memory/answers';
import type { Project } from '../../compiler/project';
import { filesReadBy, soleOriginOf, traceValue } from '../../flow/origins';
import { tableAt, type Table } from '../shapes/table';

const standsForNoTable = new TypeQuestion<true>();

/** The one table that a name or an access stands for. Finding that there is none may take the types of many calls. */
export function tableBehind(project: Project, reference: ts.Node): Table | undefined {
  if (standsForNoTable.recall(project, reference)) return undefined;
  const trace = traceValue(project, { node: reference, path: [] });
  const origin = soleOriginOf(trace);
  const table = origin && tableAt(origin);
  if (!table) standsForNoTable.remember(project, [reference], true, { files: filesReadBy(trace) });
  return table;
}
