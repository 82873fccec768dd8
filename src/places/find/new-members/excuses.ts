import ts from 'typescript';
import { hasText } from '../../../compiler/file-index';
import { only } from '../../../compiler/lists';
import type { Project } from '../../../compiler/project';
import {
  callTaking,
  COMPARISONS,
  enclosingFunction,
  isDeprecated,
  isOperation,
  isWithin,
  methodCallOn,
  nameOf,
  outermost,
  receiverOf,
  unwrap,
  walk,
} from '../../../compiler/syntax';
import type { Key } from '../../../keys/key';
import { keySetSharedBy } from '../../../keys/key-set';
import { keySpeltBy } from '../../../keys/match-text';
import { spellingAt } from '../../../keys/spelling';
import type { ChangedKeySet } from '../../../new-members/changed-key-sets';
import type { Column, Place } from '../../shapes/place';
import { placesIn } from '../../shapes/places-in';
import { isTable, type Table } from '../../shapes/table';
import { recordTypesOf } from '../../tables/record-type';
import { readTable } from '../entries';
import type { BaselineSearch, Reading } from './reading';

/** Why a place is left for review, whatever it held. */
export type Excuse =
  'ignoredFile' | 'deprecated' | 'valuesOfTable' | 'handledNearby' | 'typedByCopy';

/** What a spelling is put to: a test of some subject, a prop, or an argument. */
function useOfSpelling(written: ts.Node): string | undefined {
  const node = ts.isExpression(written) ? outermost(written) : written;
  const parent = ts.isJsxExpression(node.parent) ? node.parent.parent : node.parent;
  if (isOperation(parent, COMPARISONS))
    return `test ${unwrap(parent.left === node ? parent.right : parent.left).getText()}`;
  if (ts.isCaseClause(parent)) return `test ${unwrap(parent.parent.parent.expression).getText()}`;
  if (ts.isJsxAttribute(parent))
    return `${parent.parent.parent.tagName.getText()} ${parent.name.getText()}`;
  const tested =
    ts.isArrayLiteralExpression(parent) &&
    methodCallOn(outermost(parent), ['includes'])?.arguments[0];
  if (tested) return `test ${unwrap(tested).getText()}`;
  const passed = callTaking(node);
  return passed && `${passed.call.expression.getText()} ${String(passed.index)}`;
}

/** `role` in `match(role).with(…)`. */
function subjectOfCalls(node: ts.Node): ts.Expression | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const receiver = receiverOf(node);
  return receiver && ts.isCallExpression(receiver)
    ? subjectOfCalls(receiver)
    : only(node.arguments);
}

/** Whether code close by does for the new member what the place does for the others, other than a second complete place. */
function isHandledNearby(changed: ChangedKeySet, { place, named }: Reading, key: Key): boolean {
  const subject =
    place.subject ?? (place.shape === 'calls' ? subjectOfCalls(place.node) : undefined);
  const isRun = place.shape === 'elements' || place.shape === 'calls';
  const scope =
    (subject ?? isRun) &&
    (enclosingFunction(place.node) ?? (subject ? undefined : place.node.parent));
  const use = subject
    ? `test ${unwrap(subject).getText()}`
    : named[0] && useOfSpelling(named[0].item.spelling.node);
  if (!scope || use === undefined) return false;
  const mentions = new Set<ts.Node>();
  walk(scope, (node) => {
    const spelling = ts.isExpression(node) ? spellingAt(node) : undefined;
    if (
      spelling &&
      keySpeltBy(changed.members, spelling) === key &&
      useOfSpelling(spelling.node) === use
    )
      mentions.add(spelling.node);
  });
  const others =
    mentions.size > 0
      ? placesIn(scope.getSourceFile()).filter(({ node }) => isWithin(node, scope))
      : [];
  for (const { columns, lastArm } of others) {
    for (const { items } of columns) {
      const keys = new Set(items.map(({ spelling }) => keySpeltBy(changed.members, spelling)));
      const lacked = changed.requiredOldMembers.filter(
        (each) => !keys.has(each) && changed.keySet.keys.has(each.id),
      );
      if (lacked.length <= Number(!!lastArm))
        for (const { spelling } of items) mentions.delete(spelling.node);
    }
  }
  return mentions.size > 0;
}

/** Its values follow from its keys, so it has no room for another. */
function isCompleteForOwnKeys(project: Project, table: Table): boolean {
  const { entries, held } = readTable(project, table);
  const keySet =
    recordTypesOf(project, table)[0]?.required ??
    keySetSharedBy(
      project,
      entries.map(({ key }) => key),
    );
  return keySet !== undefined && [...keySet.keys.keys()].every((id) => held.has(id));
}

/** The excuses that hold whichever member is new. */
export function standingExcuseOf(
  { project, isIgnoredFile }: Pick<BaselineSearch, 'project' | 'isIgnoredFile'>,
  place: Place,
  column?: Column,
): Excuse | undefined {
  const file = place.node.getSourceFile();
  if (isIgnoredFile(file)) return 'ignoredFile';
  const isMarked = (node: ts.Node): boolean =>
    !ts.isSourceFile(node) &&
    (ts.isStatement(node) || nameOf(node) !== undefined) &&
    isDeprecated(node);
  if (hasText(file, '@deprecated') && ts.findAncestor(place.node, isMarked)) return 'deprecated';
  return column?.isInValues && isTable(place) && isCompleteForOwnKeys(project, place)
    ? 'valuesOfTable'
    : undefined;
}

export function excuseOf(
  search: BaselineSearch,
  changed: ChangedKeySet,
  reading: Reading,
  key: Key,
): Excuse | undefined {
  return (
    standingExcuseOf(search, reading.place, reading.column) ??
    (isHandledNearby(changed, reading, key) ? 'handledNearby' : undefined)
  );
}
