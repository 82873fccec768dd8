import { normalized } from '../../compiler/text-change';
import { sharedImports } from '../../edits/imports';
import type { Fix } from '../../edits/promise';
import { changesOf } from './candidates';
import type { ConfirmedFault } from './confirm';

/** ESLint makes one range of a fix, and would apply only one of those whose ranges overlap. */
function groupByOverlap(faults: readonly ConfirmedFault[]): ConfirmedFault[][] {
  const ranges = faults.map((fault) => {
    const changes = normalized(changesOf({ ...fault.candidate, imports: [] }));
    return { fault, start: changes[0]?.start ?? 0, end: changes.at(-1)?.end ?? 0 };
  });
  const groups: ConfirmedFault[][] = [];
  let reached = -1;
  for (const { fault, start, end } of ranges.sort((a, b) => a.start - b.start)) {
    if (start > reached) groups.push([]);
    groups.at(-1)?.push(fault);
    reached = Math.max(reached, end);
  }
  return groups;
}

/** The fix of each fault. It is whole, so that it compiles on its own, and one quick fix is enough. */
export function fixesByFault(faults: readonly ConfirmedFault[]): Map<ConfirmedFault, Fix> {
  const importsFor = sharedImports(
    normalized(faults.flatMap(({ candidate }) => candidate.imports)),
  );
  return new Map(
    groupByOverlap(faults).flatMap((group) => {
      const imports = importsFor(group.flatMap(({ candidate }) => candidate.imports));
      const fix: Fix = {
        justification: 'typeOnly',
        changes: [...imports, ...group.flatMap(({ edit }) => edit.changes)],
        mends: group.flatMap(({ edit }) => edit.mends ?? []),
        passesThrough: group.flatMap(({ edit }) => edit.passesThrough ?? []),
      };
      return group.map((fault) => [fault, fix] as const);
    }),
  );
}
