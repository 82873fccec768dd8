import ts from 'typescript';
import { errorsAbout } from '../../compiler/errors';
import type { Project } from '../../compiler/project';
import { branchesOf, outermost } from '../../compiler/syntax';
import { hasFlag } from '../../compiler/types';
import { expectationsOf } from '../../flow/expected/of-value';
import { localUsesOf, usesOf } from '../../flow/uses';
import { keySetSharedBy, type KeySet } from '../../keys/key-set';
import { readTable } from '../find/entries';
import type { Requirement } from '../find/intent';
import { declarationNaming, type Table } from '../shapes/table';
import { expectationsOfTable } from './expectations';
import { fillsOf } from './fills';
import { expectsMisses, howRead, isSpreadInto } from './how-read';
import { mayBeFilled } from './may-be-filled';
import { recordTypeIn, typingOf } from './record-type';

/** In `load() ?? {}` the compiler sees only the `any`, whatever else is wrong nearby. */
function isRejected(project: Project, { node }: Table): boolean {
  const { parent } = outermost(node);
  const isHidden =
    branchesOf(parent).length > 0 &&
    hasFlag(project.checker.getTypeAtLocation(parent), ts.TypeFlags.Any);
  return !isHidden && errorsAbout(project, node).length > 0;
}

/** An empty object cast to a Record is an accumulator, and only its filling can be judged. */
function* intentsOfCast(
  project: Project,
  table: Table,
  keySet: KeySet,
  checksAll: boolean,
): Generator<Requirement> {
  const [fill] = fillsOf(project, table);
  const { held } = readTable(project, table);
  if (fill) yield { reason: 'built', keySet, evidence: fill.node };
  if (!fill && held.size > 0) {
    const reading = howRead(project, table);
    const holdsHalf = [...held].filter((id) => keySet.keys.has(id)).length * 2 >= keySet.keys.size;
    // There a new entry changes only reads that got `undefined`.
    const justification = holdsHalf && reading === 'blindly' ? 'broken' : 'guess';
    if (reading !== 'carefully') yield { reason: 'type', keySet, justification };
  }
  if (held.size === 0 && table.list && checksAll) yield { reason: 'unproven', keySet };
}

function* declaredIntents(
  project: Project,
  table: Table,
  checksAll: boolean,
): Generator<Requirement> {
  for (const expectation of expectationsOfTable(project, table)) {
    const keySet = recordTypeIn(project, expectation, table)?.required;
    const isCastTable = expectation.by === 'cast';
    // A cast of the object around a table says that its author knows it to be short.
    if (!keySet || (isCastTable && expectation.path.length > 0)) continue;
    const { held, isOpen } = readTable(project, table);
    if (isOpen) continue;
    if ([...keySet.keys.keys()].every((id) => held.has(id))) {
      if (isCastTable && checksAll) yield { reason: 'type', keySet };
    } else if (isCastTable) {
      yield* intentsOfCast(project, table, keySet, checksAll);
    } else if (table.list && isRejected(project, table)) {
      const justification = held.size === 0 && mayBeFilled(project, table) ? 'guess' : 'broken';
      yield { reason: 'type', keySet, isCheckedByCompiler: true, justification };
    }
  }
}

function* flowIntents(project: Project, table: Table): Generator<Requirement> {
  for (const use of localUsesOf(project, table.node)) {
    if (isSpreadInto(use)) continue;
    for (const expectation of expectationsOf(project, use)) {
      const keySet = recordTypeIn(project, expectation, table)?.required;
      if (keySet) yield { reason: 'flow', keySet, evidence: use };
    }
  }
}

export function hasMembersAsKeys({ list }: Table): boolean {
  const properties = list && ts.isObjectLiteralExpression(list) ? list.properties : [];
  const names = properties.flatMap(({ name }) => name ?? []);
  return names.length > 0 && names.every(ts.isComputedPropertyName);
}

/** The enum, if every key of a named table is written as a member of it. */
export function enumKeying(project: Project, table: Table): KeySet | undefined {
  if (!hasMembersAsKeys(table) || !declarationNaming(table)) return undefined;
  return keySetSharedBy(
    project,
    readTable(project, table).entries.map(({ key }) => key),
  );
}

/** The signs that an object should hold every key, strongest first. */
export function* recordIntents(
  project: Project,
  table: Table,
  fromUses: readonly Requirement[],
  checksAll: boolean,
): Generator<Requirement> {
  yield* declaredIntents(project, table, checksAll);
  const typing = typingOf(project, table);
  if (typing === 'partial' || typing === 'other') return;
  yield* fromUses;
  if (typing === 'total') return;
  yield* flowIntents(project, table);

  const keySet = enumKeying(project, table);
  if (!keySet) return;
  const { held } = readTable(project, table);
  const covered = [...held].filter((id) => keySet.keys.has(id)).length;
  const isNearlyComplete =
    covered >= 2 &&
    covered * 2 > keySet.keys.size &&
    covered < keySet.keys.size &&
    !usesOf(project, table.node).some((use) => expectsMisses(project, table, use));
  if (isNearlyComplete) yield { reason: 'nearlyComplete', keySet };
  if (checksAll) yield { reason: 'checkAll', keySet };
}
