import { unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { callTaking, contains, initializerOf, isMethodCall } from '../../compiler/syntax';
import type { Verdict } from '../../edits/trials';
import type { Fault } from '../find/faults';
import { isKeyOf } from '../find/literals';
import type { Expected, ExpectedType } from '../find/mismatches';
import { changesOf, type Candidate } from './candidates';

// What the errors that a candidate adds say of its fault.

const SEARCHES = ['includes', 'indexOf', 'lastIndexOf', 'has', 'get', 'delete'];

/** Whether a type that the candidate writes refuses the very value that it is written on. */
export function movesErrorToItself(candidate: Candidate, { added }: Verdict): boolean {
  return changesOf({ ...candidate, imports: [] }).some(({ anchor, text, trialText }) =>
    added.some(({ node }) => {
      const isAnnotation = /^[:<]/.test(text);
      if (isAnnotation) return contains(anchor.parent, node);
      const touchesCast =
        contains(anchor, node) || node.pos === anchor.end || contains(node, anchor);
      return trialText !== undefined && touchesCast;
    }),
  );
}

/** The compiler reports one argument or property at a time, so mending one may only uncover the next. */
export function wasHiddenByFault(fault: Fault, error: ts.Node): boolean {
  const statement = ts.findAncestor(error, ts.isStatement);
  return fault.some(({ node }) => ts.findAncestor(node, ts.isStatement) === statement);
}

/**
 * The values that the code at an error stores.
 *
 *     `side = typed`, at `side`               → `typed`
 *     `list.push(a, b)`, at `push` or at `a`  → `a` and `b`, or `a`
 *     `count++`                               → the whole expression
 *     `list.includes(text)`                   → none
 */
function valuesWrittenAt(error: ts.Node, fault: Fault): readonly ts.Node[] {
  for (let node = error; !ts.isStatement(node) && !ts.isSourceFile(node); node = node.parent) {
    const call = callTaking(node)?.call;
    if (call) {
      // An error that mending another argument uncovers is about no write.
      const isUncovered = fault.some((use) =>
        call.arguments?.some((argument) => argument !== node && contains(argument, use.node)),
      );
      return isUncovered || isMethodCall(call, SEARCHES) ? [] : [node];
    }
    if (ts.isCallExpression(node)) return node.arguments;
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return [node];
    if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      if (kind === ts.SyntaxKind.EqualsToken) return [node.right];
      const isCompound =
        kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
      return isCompound ? [node] : [];
    }
  }
  return [];
}

function typesAround({ type, outer }: ExpectedType): ts.Type[] {
  return outer ? [type, ...typesAround(outer.expected)] : [type];
}

/** Whether the errors that a candidate adds are all at code that stores other values there. */
export function refusesLaterValues(fault: Fault, { added }: Verdict): boolean {
  return added.length > 0 && added.every(({ node }) => valuesWrittenAt(node, fault).length > 0);
}

/** Whether other code stores a value there that no use would take, so that the type is wide for a reason. */
export function writesWiderValue(project: Project, fault: Fault, { added }: Verdict): boolean {
  const { checker } = project;
  const expectations = fault.flatMap(({ widenings }) => widenings).map(({ expected }) => expected);
  const suits = (type: ts.Type, expected: Expected): boolean =>
    expected.kind === 'key'
      ? unionConstituents(type).every((key) => isKeyOf(project, expected.object, key))
      : 'type' in expected &&
        typesAround(expected).some((wanted) => checker.isTypeAssignableTo(type, wanted));
  const fits = (value: ts.Node): boolean =>
    ts.isObjectLiteralExpression(value)
      ? value.properties.some((property) => fits(initializerOf(property) ?? property))
      : expectations.some((expected) => suits(checker.getTypeAtLocation(value), expected));
  return added.some(
    ({ node, replacesAnother }) => !replacesAnother && !valuesWrittenAt(node, fault).every(fits),
  );
}
