import ts from 'typescript';
import { groupBy } from '../../compiler/lists';
import { COMPARISONS, EQUALS, isOperation, unwrap } from '../../compiler/syntax';
import { spellingAt } from '../../keys/spelling';
import { lastArmOf } from './last-arm';
import type { Item, Place } from './place';

// The arms of any kind of branch, sorted by what they test.

export const LOGICAL = [ts.SyntaxKind.BarBarToken, ts.SyntaxKind.AmpersandAmpersandToken];

interface Test extends Item {
  readonly subject: ts.Expression;
}

/** A condition, and the code that runs if it holds. */
export interface Arm {
  readonly node: ts.Node;
  readonly condition: ts.Expression;
  readonly body: readonly ts.Node[];
}

function testsIn(condition: ts.Expression, node: ts.Node): Test[] {
  const inner = unwrap(condition);
  if (isOperation(inner, LOGICAL))
    return [inner.left, inner.right].flatMap((each) => testsIn(each, node));
  if (ts.isPrefixUnaryExpression(inner)) return testsIn(inner.operand, node);
  if (!isOperation(inner, COMPARISONS)) return [];
  // Either side may be the member, unless the other is a literal. Its type tells later.
  const sides = [
    [inner.left, inner.right],
    [inner.right, inner.left],
  ] as const;
  return sides.flatMap(([subject, other]) => {
    const spelling = spellingAt(other);
    return spelling && !ts.isLiteralExpression(unwrap(subject))
      ? [{ node, subject, spelling }]
      : [];
  });
}

/** Whether a condition holds for some members of its subject, and depends on nothing else. */
function picksMembers(condition: ts.Expression): boolean {
  const inner = unwrap(condition);
  return isOperation(inner, [ts.SyntaxKind.BarBarToken])
    ? picksMembers(inner.left) && picksMembers(inner.right)
    : isOperation(inner, EQUALS);
}

/**
 * One chain for each thing that is tested. `rest` is the code that runs if no test holds.
 *
 *     `role === 'a'`, `role === 'b' || role === 'c'`  → a chain of `role`: a, b, c
 *     `role === 'a' && size === 's'`, `role === 'b'`  → one of `role`: a, b, and one of `size`: s
 */
export function chainsOf(arms: readonly Arm[], rest?: readonly ts.Node[], root?: ts.Node): Place[] {
  const tests = arms.flatMap((arm) =>
    testsIn(arm.condition, arm.node).map((test) => ({ ...test, arm })),
  );
  return [...groupBy(tests, ({ subject }) => unwrap(subject).getText()).values()].map((items) => {
    const own = items.map(({ arm }) => arm);
    const takesTheRest = rest && own.every(({ condition }) => picksMembers(condition));
    const kind = root && ts.isSwitchStatement(root) ? 'default' : 'else';
    return {
      shape: 'chain',
      node: root ?? items[0].node,
      columns: [{ items }],
      subject: items[0].subject,
      lastArm: takesTheRest
        ? lastArmOf(
            kind,
            rest,
            own.map(({ body }) => body),
          )
        : undefined,
    };
  });
}
