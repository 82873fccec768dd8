import ts from 'typescript';
import { errorsAbout, errorsIn, errorsWithin, type CompileError } from '../../compiler/errors';
import { indexOf, mentionsWithin } from '../../compiler/file-index';
import { isDefined, unique } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { TypeQuestion } from '../../compiler/memory/answers';
import type { Project } from '../../compiler/project';
import { enclosingFunction, isFunctionValue, isSpread, outermost } from '../../compiler/syntax';
import { acceptAll } from '../../prefilter/prefilter';
import { useAsCallback, useAsValue } from './assignments';
import { useAsMember, useAsTypeArgument } from './constraints';
import { useAsDiscriminant } from './discriminant-tests';
import { useAsElementName, useAsKey, useAsPattern, useByPosition } from './indexing';
import type { Use, UseSearch } from './use';

// Which uses of a value does the compiler have errors for?

/** The nodes of a file at which a value is put to some use. */
export const possibleUsesIn = memoize((file: ts.SourceFile): ts.Node[] => {
  const { values, arrays, functions, lookups, arrayPatterns, typeQueries, classes } = indexOf(file);
  // The compiler hands no contextual type down into `[...(isOn ? ['a'] : [])]`.
  const spreadLists = arrays.filter(isSpread);
  const members = classes.flatMap((each) => (each.heritageClauses ? each.members : []));
  return unique([
    ...values,
    ...spreadLists,
    ...functions,
    ...lookups,
    ...arrayPatterns,
    ...typeQueries,
    ...members,
  ]);
});

/** The uses that have their errors further on: a test, or a read by position. */
function narrowingUsesAt(search: UseSearch, node: ts.Node): Use[] {
  if (ts.isArrayBindingPattern(node)) return usesAt(search, node);
  if (!ts.isExpression(node) || isFunctionValue(node)) return [];
  return [useAsDiscriminant(search, node), useByPosition(search, node)].filter(isDefined);
}

/** The ways in which a widened literal may have broken the code at `node`. */
function usesAt(search: UseSearch, node: ts.Node): Use[] {
  if (ts.isArrayBindingPattern(node)) return [useAsPattern(search, node)].filter(isDefined);
  if (ts.isTypeQueryNode(node)) return [useAsTypeArgument(search, node)].filter(isDefined);
  if (isFunctionValue(node)) return [useAsCallback(search, node)].filter(isDefined);
  if (ts.isClassElement(node)) return [useAsMember(search, node)].filter(isDefined);
  const value = node as ts.Expression;
  return [
    useAsValue(search, value),
    useAsDiscriminant(search, value),
    useAsCallback(search, value),
    useAsElementName(search, value),
    useByPosition(search, value),
    ts.isElementAccessExpression(value) ? useAsKey(search, value) : undefined,
  ].filter(isDefined);
}

/** Names and modules that aren't found, a wrong number of arguments, and an implicit `any`. */
const NEVER_WIDENING = new Set([2304, 2305, 2307, 2552, 2554, 2555, 2724, 7006, 7016, 7031]);

function mayComeOfWidening({ code }: CompileError): boolean {
  return !NEVER_WIDENING.has(code);
}

/** The errors that may be about a use. */
export function errorsOfUse(project: Project, { node, narrows }: Use): CompileError[] {
  if (!narrows) return errorsAbout(project, node).filter(mayComeOfWidening);
  const file = node.getSourceFile();
  const owner = enclosingFunction(node);
  const { end } = owner ?? file;
  const later = narrows.flatMap((name) => mentionsWithin(file, name, { pos: node.pos, end }));
  // A switch that is no longer exhaustive lets the function end without a result.
  const atResult = owner?.type ? errorsWithin(project, owner.type) : [];
  const atMentions = [node, ...later].flatMap((each) => errorsAbout(project, each));
  return unique([...atResult, ...atMentions]).filter(mayComeOfWidening);
}

/** The nodes at which no use fails. */
const soundNodes = new TypeQuestion<true>();

function isSwitchSubject(node: ts.Node): boolean {
  return ts.isSwitchStatement(outermost(node as ts.Expression).parent);
}

/** The names whose later uses show whether a use is sound: those that it narrows, or the subject of a switch. */
function namesNarrowedAt(node: ts.Node, uses: readonly Use[]): string[] {
  const names = isSwitchSubject(node) ? node.getText().split(/[^\p{ID_Continue}$]/u, 1) : [];
  for (const { narrows = [] } of uses) names.push(...narrows);
  return names;
}

/** The uses among some nodes of a file that the compiler has errors for. */
export function failingUses(
  search: UseSearch,
  file: ts.SourceFile,
  nodes: readonly ts.Node[],
): Use[] {
  const { project } = search;
  const open = nodes.filter((node) => !soundNodes.recall(project, node, file));
  // The diagnostics take a check of the whole file, so they are asked for only at a suspect use.
  const isSuspect = open.some((node) => usesAt(search, node).length > 0);
  const hasErrors = isSuspect && errorsIn(project, file).some(mayComeOfWidening);
  // At an error the checker knows the types already, so the prefilter would save nothing.
  const usesOf = (node: ts.Node): Use[] =>
    hasErrors && errorsAbout(project, node).some(mayComeOfWidening)
      ? usesAt({ project, prefilter: acceptAll }, node)
      : narrowingUsesAt(search, node);
  const failing: Use[] = [];
  const soundByThemselves: ts.Node[] = [];
  for (const node of open) {
    const uses = isSuspect ? usesOf(node) : [];
    const own = hasErrors ? uses.filter((use) => errorsOfUse(project, use).length > 0) : [];
    const names = namesNarrowedAt(node, uses);
    if (own.length > 0) failing.push(...own);
    else if (names.length > 0) soundNodes.remember(project, [node], true, { names });
    else soundByThemselves.push(node);
  }
  soundNodes.remember(project, soundByThemselves, true);
  return failing.sort((a, b) => a.node.pos - b.node.pos);
}
