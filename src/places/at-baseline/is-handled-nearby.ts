import ts from 'typescript';
import { only } from '../../compiler/lists';
import {
  callTaking,
  COMPARISONS,
  enclosingFunction,
  isOperation,
  isWithin,
  methodCallOn,
  outermost,
  receiverOf,
  unwrap,
  walk,
} from '../../compiler/syntax';
import type { Key } from '../../keys/key';
import { keySpeltBy } from '../../keys/match-text';
import { spellingAt } from '../../keys/spelling';
import { isRemoved, type ChangedKeySet } from '../../new-members/changed-key-sets';
import type { ColumnContents } from '../read';
import { placesIn } from '../shapes/places-in';

// A branch or a run may leave a new member to other code close by.

/**
 * What a spelling is put to, as a text that is equal for like uses.
 *
 *     `role === Role.Guest`, or its `case`  → `test role`
 *     `<Tab id={Role.Guest} />`             → `Tab id`
 *     `register(Role.Guest)`                → `register 0`
 */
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

/** Where to look for the new member, and for which use of it. Only a branch or a run has these. */
function surroundingsOf({
  place,
  entries: [first],
}: ColumnContents): { scope: ts.Node; use: string } | undefined {
  const { shape, node } = place;
  const subject = shape === 'calls' ? subjectOfCalls(node) : place.subject;
  if (subject) {
    const scope = enclosingFunction(node);
    return scope && { scope, use: `test ${unwrap(subject).getText()}` };
  }
  const isRun = shape === 'elements' || shape === 'calls';
  const use = isRun && first ? useOfSpelling(first.spelling.node) : undefined;
  return use === undefined ? undefined : { scope: enclosingFunction(node) ?? node.parent, use };
}

/** The spellings in those places of `scope` that name all the old members, or leave one to a last arm. */
function spellingsInCompletePlaces(changed: ChangedKeySet, scope: ts.Node): ts.Node[] {
  const oldMembers = changed.requiredOldMembers.filter((member) => !isRemoved(changed, member));
  const places = placesIn(scope.getSourceFile()).filter(({ node }) => isWithin(node, scope));
  return places.flatMap(({ columns, lastArm }) =>
    columns.flatMap(({ items }) => {
      const spelt = new Set(items.map(({ spelling }) => keySpeltBy(changed.members, spelling)));
      const lacked = oldMembers.filter((member) => !spelt.has(member));
      return lacked.length <= (lastArm ? 1 : 0) ? items.map(({ spelling }) => spelling.node) : [];
    }),
  );
}

/**
 * Whether code close by does for the new member what the place does for the others. For a
 * `switch (role)` that lacks `Guest`, in a function that also has:
 *
 *     `if (role === Role.Guest) return`         → yes
 *     a second switch, which has every member   → no: that one was mended, and this one forgotten
 */
export function isHandledNearby(
  changed: ChangedKeySet,
  contents: ColumnContents,
  member: Key,
): boolean {
  const surroundings = surroundingsOf(contents);
  if (!surroundings) return false;
  const { scope, use } = surroundings;
  const mentions: ts.Node[] = [];
  walk(scope, (node) => {
    const spelling = ts.isExpression(node) ? spellingAt(node) : undefined;
    const isMember = spelling && keySpeltBy(changed.members, spelling) === member;
    if (isMember && useOfSpelling(spelling.node) === use) mentions.push(spelling.node);
  });
  if (mentions.length === 0) return false;
  const inCompletePlaces = new Set(spellingsInCompletePlaces(changed, scope));
  return mentions.some((node) => !inCompletePlaces.has(node));
}
