import ts from 'typescript';
import { errorsAbout, showsAllErrors } from '../../compiler/errors';
import type { Project } from '../../compiler/project';
import { branchesOf, isSpreadIntoObject, outermost } from '../../compiler/syntax';
import { hasFlag } from '../../compiler/types';
import type { Expectation } from '../../flow/expected/expectation';
import { expectationsOf } from '../../flow/expected/of-value';
import { localUsesOf } from '../../flow/forwards/uses';
import type { KeySet } from '../../keys/key-set';
import { readTable } from '../read';
import type { Table } from '../shapes/table';
import { expectationsOfTable } from '../tables/expectations';
import { fillsOf } from '../tables/fills';
import { howRead } from '../tables/how-read';
import { mayBeFilled } from '../tables/may-be-filled';
import { recordTypeIn } from '../tables/record-type';
import type { Requirement } from './requirement';

// An object that has a total type such as `Record<Role, V>` needs every key of it.

/** `const table: Total = { … }` or `{ … } satisfies Total`, in TypeScript whose errors no comment hides. */
function isHeldToAnnotation({ node }: Table, { by, path, annotation }: Expectation): boolean {
  const isDirect = by === 'annotation' && path.length === 0 && annotation?.parent === node.parent;
  return isDirect && showsAllErrors(node.getSourceFile());
}

/** Whether the compiler rejects a short table. Its diagnostics take a check of the whole file, so they come last. */
function isRejected(project: Project, table: Table, expectation: Expectation): boolean {
  const { checker } = project;
  const { node } = table;
  if (isHeldToAnnotation(table, expectation))
    return !checker.isTypeAssignableTo(checker.getTypeAtLocation(node), expectation.whole);
  // In `load() ?? {}` the compiler sees only the `any`, whatever else is wrong nearby.
  const { parent } = outermost(node);
  const isHidden =
    branchesOf(parent).length > 0 && hasFlag(checker.getTypeAtLocation(parent), ts.TypeFlags.Any);
  return !isHidden && errorsAbout(project, node).length > 0;
}

/**
 * For a short object that is cast to a total type.
 *
 *     `{ a: 1 } as Record<K, V>`                   → `type`, unless every lookup handles a miss
 *     `{} as Record<K, V>`, filled in a loop       → `built`: only the filling can be judged
 *     `{} as Record<K, V>`, under `check: "all"`   → `unproven`
 */
function* requirementsOfCast(
  project: Project,
  table: Table,
  keySet: KeySet,
  checksAll: boolean,
): Generator<Requirement> {
  const contents = readTable(project, table);
  const { held } = contents;
  const [fill] = fillsOf(project, table);
  if (fill) yield { reason: 'built', contents, keySet, evidence: fill.node };
  if (!fill && held.size > 0) {
    const how = howRead(project, table);
    const holdsHalf = [...held].filter((id) => keySet.keys.has(id)).length * 2 >= keySet.keys.size;
    // There a new entry changes only reads that got `undefined`.
    const justification = holdsHalf && how === 'blindly' ? 'broken' : 'guess';
    if (how !== 'carefully') yield { reason: 'type', contents, keySet, justification };
  }
  if (held.size === 0 && table.list && checksAll) yield { reason: 'unproven', contents, keySet };
}

/** For the types that are expected of an object where it is written. */
export function* typeRequirementsOf(
  project: Project,
  table: Table,
  checksAll: boolean,
): Generator<Requirement> {
  for (const expectation of expectationsOfTable(project, table)) {
    const keySet = recordTypeIn(project, expectation, table)?.required;
    const isCastTable = expectation.by === 'cast';
    // A cast of the object around a table says that its author knows it to be short.
    if (!keySet || (isCastTable && expectation.path.length > 0)) continue;
    const contents = readTable(project, table);
    const { held, isOpen } = contents;
    if (isOpen) continue;
    if ([...keySet.keys.keys()].every((id) => held.has(id))) {
      // It may still hold stray keys.
      if (isCastTable && checksAll) yield { reason: 'type', contents, keySet };
    } else if (isCastTable) {
      yield* requirementsOfCast(project, table, keySet, checksAll);
    } else if (table.list && isRejected(project, table, expectation)) {
      const justification = held.size === 0 && mayBeFilled(project, table) ? 'guess' : 'broken';
      yield { reason: 'type', contents, keySet, isCheckedByCompiler: true, justification };
    }
  }
}

/** For those that are expected of it where it is later used. */
export function* flowRequirementsOf(project: Project, table: Table): Generator<Requirement> {
  for (const use of localUsesOf(project, table.node)) {
    if (isSpreadIntoObject(use)) continue;
    for (const expectation of expectationsOf(project, use)) {
      const keySet = recordTypeIn(project, expectation, table)?.required;
      if (keySet)
        yield { reason: 'flow', contents: readTable(project, table), keySet, evidence: use };
    }
  }
}
