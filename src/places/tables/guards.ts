import ts from 'typescript';
import { isInspected, isTested } from '../../compiler/is-tested';
import { addTo, getOrAdd, isDefined } from '../../compiler/lists';
import { memoize, memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { declarationAt, referencesTo } from '../../compiler/symbols';
import {
  COMPARISONS,
  functionReturning,
  isAccess,
  isMethodCall,
  isOperation,
  methodNameOf,
  statementsOf,
  unwrap,
  walk,
} from '../../compiler/syntax';
import { hasFlag } from '../../compiler/types';
import { keyOfExpression } from '../../keys/key';
import { parameterTaking } from './across-calls';
import { conditionAround, keptOutcomesBefore, variableKeeping } from './guard-result';
import { scopeOf } from './guard-scope';
import { comesFromState, isSameState } from './state';

// Where does the code test a key? A test counts in the same function, or of the same variable.

/**
 * What code asks of a key: whether a table has it, whether a predicate takes it, or whether it
 * equals a value. A call that is a statement, as `check(key);` is, may ask any of these inside.
 * A call whose result is kept in a variable is a predicate if that variable is tested.
 */
type Question = { readonly key: ts.Expression } & (
  | { readonly kind: 'table'; readonly table: ts.Expression }
  | { readonly kind: 'predicate' | 'statement' | 'kept' }
  | { readonly kind: 'equality'; readonly value: ts.Expression }
);

export type Guard = Question & { readonly test: ts.Expression };

/** Whether the key with this id gets past a guard. */
export type KeyFilter = (id: string) => boolean;

export function textOf(node: ts.Expression): string {
  return unwrap(node).getText();
}

function questionsInCall(call: ts.CallExpression): Question[] {
  const [first, second] = call.arguments;
  if (!first) return [];
  if (isMethodCall(call, ['has', 'hasOwn', 'hasOwnProperty', 'call']) && second)
    return [{ kind: 'table', key: second, table: first }];
  if (isMethodCall(call, ['has', 'hasOwn', 'hasOwnProperty', 'call', 'get'])) {
    const isAsked = methodNameOf(call) !== 'get' || isInspected(call);
    return isAsked ? [{ kind: 'table', key: first, table: call.expression.expression }] : [];
  }
  if (ts.isExpressionStatement(call.parent))
    return call.arguments.map((key) => ({ kind: 'statement', key }));
  const isCondition =
    isTested(call) || (functionReturning(call) && isMethodCall(call, ['includes']));
  if (mayBeAbsent(call) || !(isCondition || variableKeeping(call))) return [];
  return call.arguments.map((key) => ({ kind: isCondition ? 'predicate' : 'kept', key }));
}

/** `find(key)?.name` and `find(key) ?? other` test a result, not the key. */
function mayBeAbsent({ parent }: ts.CallExpression): boolean {
  return ts.isOptionalChain(parent) || isOperation(parent, [ts.SyntaxKind.QuestionQuestionToken]);
}

/** The compiler narrows `stage` and `order.stage`, but neither `stage()` nor `order().stage`. */
export function isReadByCall(key: ts.Expression): boolean {
  const node = unwrap(key);
  return isAccess(node) ? isReadByCall(node.expression) : ts.isCallExpression(node);
}

function guardsAt(test: ts.Node): Guard[] {
  if (ts.isSwitchStatement(test) && isReadByCall(test.expression))
    return [{ kind: 'predicate', test: test.expression, key: test.expression }];
  if (isOperation(test, [ts.SyntaxKind.InKeyword]))
    return [{ kind: 'table', test, key: test.left, table: test.right }];
  if (isOperation(test, COMPARISONS))
    return [{ kind: 'equality', test, key: test.left, value: test.right }];
  if (ts.isElementAccessExpression(test) && isInspected(test))
    return [{ kind: 'table', test, key: test.argumentExpression, table: test.expression }];
  return ts.isCallExpression(test) ? questionsInCall(test).map((it) => ({ ...it, test })) : [];
}

const guardsWithin = memoize((scope: ts.Node): readonly Guard[] => {
  const guards: Guard[] = [];
  walk(scope, (node) => guards.push(...guardsAt(node)));
  return guards;
});

/** The guards in a function whose result is tested. A call that it returns is a predicate too. */
export function guardsInPredicate(predicate: ts.FunctionLikeDeclaration): Guard[] {
  const guards = [...guardsWithin(predicate)];
  walk(predicate, (test) => {
    if (!ts.isCallExpression(test) || guards.some((guard) => guard.test === test)) return;
    if (functionReturning(conditionAround(test)) !== predicate) return;
    guards.push(...test.arguments.map((key): Guard => ({ kind: 'predicate', test, key })));
  });
  return guards;
}

/** What a key is read from: the declaration of `day` for `day.tide`, or the class for `this.tide`. */
export function holderOfKey(project: Project, key: ts.Expression): ts.Node | undefined {
  const node = unwrap(key);
  if (isAccess(node)) return holderOfKey(project, node.expression);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return ts.findAncestor(node, ts.isClassLike);
  return ts.isIdentifier(node) ? declarationAt(project, node) : undefined;
}

/** A guard counts for the lookups that share one of these with it. */
function ownersOf(project: Project, key: ts.Expression): ts.Node[] {
  return [scopeOf(key), holderOfKey(project, key)].filter(isDefined);
}

/** The guards of a file, by their owners and then by the text of their keys. */
const guardsIn = memoizeWithin((project: Project, file: ts.SourceFile) => {
  const byOwner = new Map<ts.Node, Map<string, Guard[]>>();
  for (const guard of guardsWithin(file))
    for (const owner of ownersOf(project, guard.key))
      addTo(
        getOrAdd(byOwner, owner, () => new Map<string, Guard[]>()),
        textOf(guard.key),
        guard,
      );
  return byOwner;
});

/** `kind`, for a name that `const { kind }` or `({ kind: own }) =>` declares. */
function propertyBehind(project: Project, key: ts.Expression): string | undefined {
  const name = unwrap(key);
  const element = ts.isIdentifier(name) ? declarationAt(project, name) : undefined;
  return element && ts.isBindingElement(element)
    ? (element.propertyName ?? element.name).getText()
    : undefined;
}

/** The tests of a key. For a destructured one, also those of any property of that name. */
function questionsAbout(project: Project, key: ts.Expression): Guard[] {
  const property = propertyBehind(project, key);
  const byOwner = guardsIn(project, key.getSourceFile());
  return ownersOf(project, key)
    .flatMap((owner) => byOwner.get(owner) ?? [])
    .flatMap((byText) => [
      ...(byText.get(textOf(key)) ?? []),
      ...(property ? [...byText] : []).flatMap(([text, guards]) =>
        text.endsWith(`.${String(property)}`) ? guards : [],
      ),
    ]);
}

/** The comparisons of the state that a key comes from, which may have another name there. */
function comparisonsOfSameState(project: Project, key: ts.Expression): Guard[] {
  if (!comesFromState(project, key)) return [];
  return guardsWithin(key.getSourceFile())
    .filter((guard) => guard.kind === 'equality' && keyOfExpression(project, guard.value))
    .filter((guard) => isSameState(project, key, guard.key))
    .map((guard) => ({ ...guard, key }));
}

/** Whether a test is the condition of an `if` that throws. */
function leadsToThrow({ test }: Guard): boolean {
  const statement = ts.findAncestor(test, ts.isStatement);
  const branch = statement && ts.isIfStatement(statement) ? statement.thenStatement : undefined;
  return branch !== undefined && [branch, ...statementsOf(branch)].some(ts.isThrowStatement);
}

/** For the `key` in `check(key);`, the tests by which `check` throws. */
function guardsInCallee(project: Project, key: ts.Expression): Guard[] {
  const parameter = parameterTaking(project, key);
  const [reference] = parameter ? referencesTo(project, parameter) : [];
  return (reference ? questionsAbout(project, reference) : [])
    .filter(leadsToThrow)
    .map((guard) => ({ ...guard, key }));
}

/** `const isOnline = isCard(key); if (!isOnline) return; later`. A result of another type is no answer about the key. */
function isKeptPredicate(project: Project, test: ts.Expression, later: ts.Node): boolean {
  if (keptOutcomesBefore(project, test, later).length === 0) return false;
  const type = project.checker.getTypeAtLocation(test).getNonNullableType();
  return hasFlag(type, ts.TypeFlags.BooleanLike);
}

/** The tests of a key, with those in the functions that it was handed to before. */
export function guardsOf(project: Project, key: ts.Expression): Guard[] {
  const questions = [...questionsAbout(project, key), ...comparisonsOfSameState(project, key)];
  return questions.flatMap((guard): Guard | Guard[] => {
    if (guard.kind === 'kept')
      return isKeptPredicate(project, guard.test, key) ? { ...guard, kind: 'predicate' } : [];
    if (guard.kind !== 'statement') return guard;
    return guard.test.end <= key.pos ? guardsInCallee(project, guard.key) : [];
  });
}
