import { isStrictCompilerOptionEnabled, unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { filesAffectedBy } from '../../compiler/affected-files';
import { errorsWithin, showsAllErrors } from '../../compiler/errors';
import { isInspected } from '../../compiler/is-tested';
import type { Project } from '../../compiler/project';
import { referencesTo } from '../../compiler/symbols';
import {
  annotationOf,
  ASSIGNMENTS,
  branchesOf,
  callTaking,
  functionReturning,
  isAccess,
  isFunctionValue,
  isObjectCall,
  isOperation,
  isSpreadIntoObject,
  methodCallOn,
  nameOf,
  outermost,
  unwrap,
} from '../../compiler/syntax';
import { admitsUndefined, hasFlag } from '../../compiler/types';
import { expectationsOf } from '../../flow/expected/of-value';
import { holderOf } from '../../flow/forwards/holders';
import { listHolding, nextReadsOf } from '../../flow/forwards/next-reads';
import { keyFits } from '../../keys/key-fits';

// Does the code cope with a lookup's result being `undefined`?

/** How many variables and functions a result is followed through. */
const MAX_HOLDERS = 4;

/** Without `strictNullChecks` a type drops its `undefined`, so this reads the syntax too. */
function saysOptional(holder: ts.Node): boolean {
  const annotation = annotationOf(holder);
  const parts = annotation && ts.isUnionTypeNode(annotation) ? annotation.types : [];
  return (
    parts.some(({ kind }) => kind === ts.SyntaxKind.UndefinedKeyword) ||
    (holder as { questionToken?: ts.Node }).questionToken !== undefined ||
    (ts.isParameter(holder) && holder.initializer !== undefined)
  );
}

function isAccepted(project: Project, value: ts.Expression): boolean {
  const { parent } = outermost(value);
  // `Object.assign` skips an absent source, as a spread does.
  const passed = callTaking(outermost(value));
  const isSource = passed && passed.index > 0 && isObjectCall(passed.call, ['assign']);
  if (isSource || isSpreadIntoObject(value)) return true;
  if (ts.isDeleteExpression(parent) || ts.isExpressionStatement(parent)) return true;
  return expectationsOf(project, value).some(
    ({ types, holders }) => types.some(admitsUndefined) || holders.some(saysOptional),
  );
}

/** `list.filter(Boolean)`, or a callback that tests each item. One out of sight is trusted to. */
function dropsAbsentItems(project: Project, list: ts.Expression): boolean {
  const [argument] = methodCallOn(list, ['filter', 'find', 'findLast'])?.arguments ?? [];
  const callback = argument && unwrap(argument);
  if (!callback || !isFunctionValue(callback)) return callback !== undefined;
  const [item] = callback.parameters;
  return (item ? referencesTo(project, item) : []).some(
    (read) => isInspected(read) || functionReturning(read) === callback,
  );
}

function isFilteredOut(project: Project, value: ts.Expression): boolean {
  const list = listHolding(value);
  return (
    !!list && [list, ...nextReadsOf(project, list)].some((it) => dropsAbsentItems(project, it))
  );
}

/** Whether the code checks a result, on the spot or where it next reads it. */
export function isResultChecked(project: Project, value: ts.Expression): boolean {
  return (
    isInspected(value) ||
    isFilteredOut(project, value) ||
    [value, ...nextReadsOf(project, value)].some(
      (read) => isInspected(read) || isAssertedPresent(project, read),
    )
  );
}

function isHandled(project: Project, value: ts.Expression, depth: number): boolean {
  if (isResultChecked(project, value) || isAccepted(project, value)) return true;
  const reads = depth < MAX_HOLDERS ? nextReadsOf(project, value) : [];
  const isAsserted = (read: ts.Expression): boolean => ts.isNonNullExpression(read.parent);
  return (
    reads.length > 0 &&
    reads.every((read) => !isAsserted(read) && isHandled(project, read, depth + 1))
  );
}

/** An assertion or a type guard, whatever its name. */
function isAssertedPresent({ checker }: Project, value: ts.Expression): boolean {
  const passed = callTaking(value);
  const signature = passed && checker.getResolvedSignature(passed.call);
  const result = signature?.declaration?.type;
  return result !== undefined && ts.isTypePredicateNode(result);
}

/** Whether the compiler has an error for the key of `table[key]`. */
function isKeyRefused(project: Project, lookup: ts.Expression): boolean {
  if (!ts.isElementAccessExpression(lookup) || keyFits(project, lookup)) return false;
  const { checker, program } = project;
  const options = program.getCompilerOptions();
  if (!isStrictCompilerOptionEnabled(options, 'noImplicitAny')) return false;
  const isImplicitAny = hasFlag(checker.getTypeAtLocation(lookup), ts.TypeFlags.Any);
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- TypeScript before 5.5 still honours it
  const isSuppressed = options.suppressImplicitAnyIndexErrors === true;
  if (isImplicitAny && !isSuppressed && showsAllErrors(lookup.getSourceFile())) return true;
  return errorsWithin(project, lookup).length > 0;
}

/** Whether the code is ready for `lookup` to give `undefined`. */
export function isMissHandled(project: Project, lookup: ts.Expression): boolean {
  if ([lookup, ...nextReadsOf(project, lookup)].some(isInspected)) return true;
  // Where the compiler refuses the key, it does not help that the result could be undefined.
  if (isKeyRefused(project, lookup)) return false;
  // A type that includes `undefined` makes the compiler insist on a check.
  const type = project.checker.getTypeAtLocation(outermost(lookup));
  const isEnforced = unionConstituents(type).some((part) => hasFlag(part, ts.TypeFlags.Undefined));
  return isEnforced || isHandled(project, lookup, 0);
}

/**
 * Whether code out of sight may handle the miss: the result leaves its function, or goes into a
 * call, a list, an object or a prop. Only what is used on the spot surely fails on `undefined`.
 */
export function mayTolerateMiss(project: Project, value: ts.Expression, depth = 0): boolean {
  const node = outermost(value);
  const { parent } = node;
  const isCalled = ts.isCallOrNewExpression(parent) && parent.expression === node;
  const isComputedWith =
    ts.isBinaryExpression(parent) &&
    branchesOf(parent).length === 0 &&
    !isOperation(parent, ASSIGNMENTS);
  if (isCalled || isAccess(parent) || isComputedWith || ts.isTemplateSpan(parent)) return false;
  const returning = functionReturning(node);
  const holder = holderOf(returning && isFunctionValue(returning) ? returning : node);
  if (!holder || !(ts.isVariableDeclaration(holder) || ts.isFunctionDeclaration(holder)))
    return true;
  const isReadElsewhere = filesAffectedBy(project, [nameOf(holder) ?? holder]).length > 0;
  return (
    isReadElsewhere ||
    depth >= MAX_HOLDERS ||
    nextReadsOf(project, node).some(
      (read) => isInspected(read) || mayTolerateMiss(project, read, depth + 1),
    )
  );
}
