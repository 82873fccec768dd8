import type ts from 'typescript';
import type { Project } from '../../compiler/project';
import { readTable } from '../read';
import { isConstructionOf } from '../shapes/table';
import { resultBefore } from './guard-result';
import { tableBehind } from './table-behind';

// Which keys does a test such as `oauth.has(provider)` let through to a lookup?

/** Nothing unless `set` is a Set that starts with keys. One that starts empty only tells which were seen. */
export function keysLetThroughBy(
  project: Project,
  { set, test }: { set: ts.Expression; test: ts.Expression },
  key: ts.Expression,
): ((id: string) => boolean) | undefined {
  const table = tableBehind(project, set);
  if (!table || !isConstructionOf(table.node, ['Set']) || !table.node.arguments?.length)
    return undefined;
  const { held, isOpen } = readTable(project, table);
  const result = resultBefore(test, key);
  // What can't be read is taken to agree with the table.
  return (id) => !isOpen && result === held.has(id);
}
