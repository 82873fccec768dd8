import ts from 'typescript';
import { isTooMuchToCheck, nodesAffectedBy, shields } from '../../compiler/affected-files';
import type { Budget } from '../../compiler/budget';
import { groupBy } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { wasDeleted } from '../../compiler/memory/lints';
import type { Project } from '../../compiler/project';
import {
  callTaking,
  initializerOf,
  isConstVariable,
  isFunctionValue,
  isScalarLiteral,
  nameOf,
  nameTextOf,
  walk,
} from '../../compiler/syntax';
import { signaturesOf } from '../../flow/expected/of-argument';
import { nodesTypedBy } from '../../flow/forwards/nodes-typed-by';
import { mayPassOnWideType, passesOnItsType } from './can-widen';
import type { Use, UseSearch } from './use';
import { failingUses, possibleUsesIn } from './uses';

// Finds the uses in other files that a literal of this one may have broken.

const usesByNode = memoize((file: ts.SourceFile) => new Set(possibleUsesIn(file)));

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
    if (holds || ts.isTypeNode(node) || shields(node.parent, node)) return false;
    holds = mayPassOnWideType(project, node);
    return !isSealedCallback(project, node);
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
    if (wasDeleted(importer) || isTooMuchToCheck(project, [importer])) return [];
    const nodes = nodesTypedBy(own, (name) => prefilter.mayWiden(name)).filter((node) =>
      usesByNode(importer).has(node),
    );
    return failingUses(
      search,
      importer,
      nodes.filter(() => budget.spend('use')),
    );
  });
}
