import ts from 'typescript';
import { expectationsOf } from '../expectations/climb';
import { sourcesOfCallbackParameter } from '../flow/call-steps';
import type { Hop } from '../flow/hop';
import type { Path } from '../flow/path';
import { alternativesOf, parameterTypeAt } from '../flow/type-paths';
import type { Project } from '../project';
import {
  annotationOf,
  ASSIGNMENTS,
  branchesOf,
  callTaking,
  functionReturning,
  hasModifier,
  initializerOf,
  isAccess,
  isCast,
  isFunctionValue,
  isOperation,
  nameOf,
  nameTextOf,
  operandOf,
} from '../syntax';
import { gapsBetween, mayWantLiterals } from './gaps';
import type { Need } from './needs';
import type { Screen } from './screen';

function needsBetween(
  project: Project,
  actual: ts.Type,
  wanted: ts.Type,
  startsAt: (path: Path) => Hop[],
): Need[] {
  return gapsBetween(project, actual, wanted).map(({ path, narrow }) => ({
    starts: startsAt(path),
    wanted: { kind: 'type', type: narrow },
  }));
}

/** Literals written in place take their type from the place; these bring their own. */
function bringsOwnType(node: ts.Node): boolean {
  if (!ts.isIdentifier(node)) {
    return isAccess(node) || ts.isCallExpression(node) || ts.isNewExpression(node);
  }
  return nameOf(node.parent) !== node || ts.isShorthandPropertyAssignment(node.parent);
}

/** Whether anything may check the value's type, as far as its parent tells. */
function mayBeChecked(node: ts.Node): boolean {
  const { parent } = node;
  if (isCast(parent)) return false;
  if (ts.isSatisfiesExpression(parent)) return true;
  if (operandOf(parent) === node || branchesOf(parent).some((branch) => branch === node)) {
    return mayBeChecked(parent);
  }
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    return mayBeChecked(parent.parent);
  }
  if (ts.isSpreadAssignment(parent)) return mayBeChecked(parent.parent);
  if (ts.isSpreadElement(parent)) return mayBeChecked(parent);
  if (ts.isArrayLiteralExpression(parent)) return mayBeChecked(parent);
  if (ts.isBinaryExpression(parent))
    return isOperation(parent, ASSIGNMENTS) && parent.right === node;
  if (initializerOf(parent) === node) return ts.isBindingElement(parent) || !!annotationOf(parent);
  return (
    ts.isJsxExpression(parent) ||
    ts.isJsxSpreadAttribute(parent) ||
    ts.isYieldExpression(parent) ||
    callTaking(node) !== undefined ||
    functionReturning(node) !== undefined
  );
}

/** An argument, an assignment, a return, a JSX prop or `satisfies`. */
export function needsOfValue(project: Project, screen: Screen, node: ts.Expression): Need[] {
  if (!bringsOwnType(node) || !mayBeChecked(node) || !screen.mayBeWidened(node)) return [];
  return expectationsOf(project, node)
    .flatMap(({ by, types }) => (by === 'cast' ? [] : types))
    .filter((wanted) => mayWantLiterals(project, wanted))
    .flatMap((wanted) =>
      needsBetween(project, project.checker.getTypeAtLocation(node), wanted, (path) => [
        { node, path },
      ]),
    );
}

/** A callback whose own parameter is narrow, as in `['a', 'b'].forEach(mute)`. */
export function needsOfCallback(project: Project, screen: Screen, node: ts.Expression): Need[] {
  const passed = callTaking(node);
  const declaresParameters = isFunctionValue(node)
    ? node.parameters.some(annotationOf)
    : ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  if (!passed || !declaresParameters || !screen.mayPassWidened(passed.call)) return [];

  const { checker } = project;
  const signatureOf = (type: ts.Type | undefined): ts.Signature | undefined =>
    type && alternativesOf(project, type).flatMap((each) => each.getCallSignatures())[0];
  const callback = signatureOf(checker.getTypeAtLocation(node));
  return (callback?.parameters ?? []).flatMap((parameter, position) => {
    const wanted = checker.getTypeOfSymbol(parameter);
    const caller = mayWantLiterals(project, wanted) && signatureOf(checker.getContextualType(node));
    const actual = caller && parameterTypeAt(project, caller, position);
    const startsAt = (path: Path): Hop[] =>
      sourcesOfCallbackParameter({ project, follows: 'type' }, passed, position, path).filter(
        (source) => typeof source === 'object',
      );
    return actual ? needsBetween(project, actual, wanted, startsAt) : [];
  });
}

/** A class member that must fit what the class implements or extends. */
export function needsOfMember(project: Project, screen: Screen, node: ts.ClassElement): Need[] {
  const name = nameTextOf(node);
  const clauses = ts.isClassLike(node.parent) ? node.parent.heritageClauses : undefined;
  if (!clauses || name === undefined || annotationOf(node) || !screen.mayBeWidened(node)) return [];
  const { checker } = project;
  const isStatic = hasModifier(node, ts.SyntaxKind.StaticKeyword);
  return clauses
    .flatMap(({ types }) => types)
    .flatMap(
      (base) =>
        checker.getTypeAtLocation(isStatic ? base.expression : base).getProperty(name) ?? [],
    )
    .flatMap((inherited) =>
      needsBetween(
        project,
        checker.getTypeAtLocation(node),
        checker.getTypeOfSymbol(inherited),
        (path) => [{ node, path }],
      ),
    );
}
