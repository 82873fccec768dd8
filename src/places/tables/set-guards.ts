import type ts from 'typescript';
import type { Project } from '../../compiler/project';
import { readTable } from '../read';
import { isConstructionOf } from '../shapes/table';
import { resultBefore } from './guard-result';
import type { Guard, KeyFilter } from './guards';
import { tableBehind } from './table-behind';

// Which keys does a test such as `oauth.has(provider)` let through to a lookup?

/** Only a Set that starts with keys counts. One that starts empty only tells which were seen. */
export function keysPastSets(
  project: Project,
  guards: readonly Guard[],
  key: ts.Expression,
): KeyFilter[] {
  return guards.flatMap((guard): KeyFilter[] => {
    const table = guard.kind === 'table' ? tableBehind(project, guard.table) : undefined;
    if (!table || !isConstructionOf(table.node, ['Set']) || !table.node.arguments?.length)
      return [];
    const { held, isOpen } = readTable(project, table);
    const result = resultBefore(guard.test, key);
    // What can't be read is taken to agree with the table.
    return [(id) => !isOpen && result === held.has(id)];
  });
}
