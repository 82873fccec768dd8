import ts from 'typescript';
import { isTooMuchToCheck, nodesAffectedBy } from '../../compiler/affected-files';
import type { Budget } from '../../compiler/budget';
import { groupBy } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { possibleReferencesTo } from '../../compiler/symbols';
import {
  annotationOf,
  bindingsIn,
  callTaking,
  initializerOf,
  isConstVariable,
  isFunction,
  isFunctionValue,
  isScalarLiteral,
  nameOf,
  nameTextOf,
  walk,
} from '../../compiler/syntax';
import { signaturesOf } from '../../flow/expected/of-argument';
import type { Prefilter } from '../../prefilter/prefilter';
import { mayPassOnWideType, passesOnItsType } from './can-widen';
import type { Use, UseSearch } from './use';
import { failingUses, possibleUsesIn } from './uses';

const usesByNode = memoize((file: ts.SourceFile) => new Set(possibleUsesIn(file)));

/** The variables and parameters that may take their types from `node`. */
function namesFedBy(node: ts.Node): ts.Node[] {
  const { parent } = node;
  const callbacks = ts.isCallOrNewExpression(node)
    ? [...(node.arguments ?? [])].filter(isFunctionValue)
    : [];
  const holders: ts.Node[] = callbacks.flatMap(({ parameters }) => parameters);
  if (initializerOf(parent) === node) holders.push(parent);
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
    holders.push(...parent.initializer.declarations);
  }
  return holders.filter((holder) => !annotationOf(holder)).flatMap(bindingsIn);
}

/** The uses that what is mentioned at `mentions`, all of one file, may reach. */
function usesReachedFrom(
  prefilter: Prefilter,
  file: ts.SourceFile,
  mentions: readonly ts.Node[],
): ts.Node[] {
  const reached = new Set(mentions);
  for (const node of reached) {
    if (
      (ts.isExpression(node.parent) && !isFunction(node.parent)) ||
      ts.isObjectLiteralElement(node.parent)
    )
      reached.add(node.parent);
    // `list.forEach(callback)`
    if (ts.isCallExpression(node) && reached.has(node.expression))
      node.arguments.forEach((each) => reached.add(each));
    for (const name of namesFedBy(node)) {
      if (ts.isArrayBindingPattern(name.parent)) reached.add(name.parent);
      if (!prefilter.mayWiden(name) && !ts.isArrayBindingPattern(name.parent)) continue;
      for (const reference of possibleReferencesTo(name)) reached.add(reference);
    }
  }
  return [...reached].filter((node) => usesByNode(file).has(node));
}

/** Whether it is a callback from which its call infers nothing, so that no type gets out of it. */
function isSealedCallback(project: Project, node: ts.Node): boolean {
  const passed = isFunctionValue(node) ? callTaking(node) : undefined;
  if (!passed) return false;
  const { call, index } = passed;
  const signatures = signaturesOf(project, call.expression, ts.isNewExpression(call));
  return signatures.every(({ parameters, typeParameters = [] }) => {
    const declaration = (parameters[index] ?? parameters.at(-1))?.valueDeclaration;
    const words = (declaration?.getText() ?? '').split(/[^\w$]+/);
    return !typeParameters.some(({ symbol }) => words.includes(symbol.name));
  });
}

function holdsWideLiteral(project: Project, declaration: ts.Node): boolean {
  let holds = false;
  walk(declaration, (node) => {
    holds ||= mayPassOnWideType(project, node);
    return !holds && !ts.isTypeNode(node) && !isSealedCallback(project, node);
  });
  return holds;
}

/** The uses in other files that fail, and that a literal which `file` exports may reach. */
export function failingUsesOfExports(
  search: UseSearch,
  file: ts.SourceFile,
  budget: Budget,
): Use[] {
  const { project, prefilter } = search;
  const declarations = file.statements
    .flatMap((statement): readonly ts.Node[] => {
      if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
      const hasValue = ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement);
      return hasValue || ts.isExportAssignment(statement) ? [statement] : [];
    })
    .filter(
      (declaration) => prefilter.mayWiden(declaration) && holdsWideLiteral(project, declaration),
    );
  // A constant keeps its literal type, which widens only where a mention passes it on.
  const constants = new Set(
    declarations
      .filter((each) => isConstVariable(each) && isScalarLiteral(initializerOf(each) ?? each))
      .map(nameTextOf),
  );
  const mentions = nodesAffectedBy(
    project,
    declarations.map((each) => nameOf(each) ?? each.getChildAt(0)),
    'importers',
    (mention, name) =>
      constants.has(name) && ts.isIdentifier(mention)
        ? passesOnItsType(project, mention)
        : mention.getSourceFile() !== file ||
          !ts.findAncestor(mention, (each) => isSealedCallback(project, each)),
  );
  return [...groupBy(mentions, (node) => node.getSourceFile())].flatMap(([importer, own]) => {
    if (isTooMuchToCheck(project, [importer])) return [];
    const nodes = usesReachedFrom(prefilter, importer, own);
    return failingUses(
      search,
      nodes.filter(() => budget.spend('use')),
    );
  });
}
