import ts from 'typescript';
import type { Budget } from '../../compiler/budget';
import type { CompileError } from '../../compiler/errors';
import { groupBy, only } from '../../compiler/lists';
import { isOwnFile, type Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import { annotationOf, callTaking, contains, nameTextOf } from '../../compiler/syntax';
import { keyValueOf } from '../../compiler/types';
import { walkDeclarations } from '../../compiler/walk-declarations';
import { trace, type Trail } from '../../flow/origins';
import { alternativesOf } from '../../flow/type-paths';
import { canWiden, mayPassOnWideType } from './can-widen';
import type { Expected } from './mismatches';
import type { Use } from './use';

// From a use that fails back to the literals that widened on the way.

/** A literal that widens on its way to a use, and would suit that use if it didn't. */
export interface Widening {
  readonly literal: ts.Expression;
  readonly trail: Trail;
  readonly expected: Expected;
}

/** Declarations that are searched for a literal that the flow analysis lost. */
const MAX_DECLARATIONS = 30;

export function isKeyOf(project: Project, object: ts.Node, key: ts.Type): boolean {
  const { checker } = project;
  const name = String(keyValueOf(key));
  return alternativesOf(project, checker.getTypeAtLocation(object)).some((type) =>
    checker.getApparentType(type).getProperty(name),
  );
}

function accepts(project: Project, expected: Expected, literal: ts.Expression): boolean {
  const { checker } = project;
  const wantsList = expected.kind === 'tuple' || expected.kind === 'positions';
  if (wantsList || ts.isArrayLiteralExpression(literal)) {
    return (
      wantsList &&
      ts.isArrayLiteralExpression(literal) &&
      !literal.elements.every(ts.isSpreadElement)
    );
  }
  // Only a trial compile tells what a template's narrow type is.
  if (ts.isTemplateExpression(literal)) return expected.kind !== 'discriminant';
  const type = checker.getTypeAtLocation(literal);
  if (expected.kind === 'type') return checker.isTypeAssignableTo(type, expected.type);
  if (expected.kind !== 'key') return true;
  return isKeyOf(project, expected.object, type);
}

/** What may give a callback its arguments: `sizes.pipe` and `map`, in `sizes.pipe(map(callback))`. */
function calleesAround(callback: ts.Node): ts.Node[] {
  const call = callTaking(callback)?.call;
  return call ? [call.expression, ...calleesAround(call)] : [];
}

/** Where the wide type at a use may come from. A function that is passed on also fails for what it is handed. */
function sourcesOf({ checker }: Project, use: ts.Node): ts.Node[] {
  const isFunction = checker.getTypeAtLocation(use).getCallSignatures().length > 0;
  return isFunction ? [use, ...calleesAround(use)] : [use];
}

/** The declaration that a name infers its type from, and for a callback's parameter the callees too. */
function inferredDeclarationsOf(project: Project, node: ts.Node): ts.Node[] {
  const named = ts.isIdentifier(node) ? declarationAt(project, node) : undefined;
  const declaration =
    named && ts.isBindingElement(named) ? ts.walkUpBindingElementsAndPatterns(named) : named;
  const isInferred = declaration && !annotationOf(declaration) && !ts.isSourceFile(declaration);
  if (!isInferred || !isOwnFile(declaration.getSourceFile())) return [];
  return ts.isParameter(declaration)
    ? [declaration, ...calleesAround(declaration.parent)]
    : [declaration];
}

/** The literals in the declarations that `roots` name, in those that they name, and so on. */
function literalsNear(project: Project, roots: readonly ts.Node[]): ts.Expression[] {
  const literals = new Set<ts.Expression>();
  walkDeclarations(project, roots, {
    visit(node) {
      const isWrittenType = ts.isTypeNode(node) && !ts.isTypeQueryNode(node);
      if (isWrittenType || ts.isJsxElement(node) || ts.isExpressionStatement(node)) return false;
      if (mayPassOnWideType(project, node)) literals.add(node);
      return true;
    },
    leadsTo: (node) => inferredDeclarationsOf(project, node),
    mostDeclarations: MAX_DECLARATIONS,
  });
  return [...literals];
}

/** Whether the compiler's own words for an error quote a literal, or the property that holds it. */
function isQuotedBy(errors: readonly CompileError[], literal: ts.Expression): boolean {
  const text = errors
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '))
    .join();
  const name = ts.isPropertyAssignment(literal.parent) && nameTextOf(literal.parent);
  const isScalar = !ts.isArrayLiteralExpression(literal);
  return (
    (isScalar && !!name && [`'${name}'`, `.${name}'`].some((each) => text.includes(each))) ||
    (ts.isStringLiteralLike(literal) && text.includes(JSON.stringify(literal.text)))
  );
}

/** Whether a trace went into an object, but not into the property that holds a literal. */
function wasPassedBy(onTheWay: ReadonlySet<ts.Node>, literal: ts.Node): boolean {
  const isSkipped = (node: ts.Node): boolean =>
    ts.isPropertyAssignment(node) && onTheWay.has(node.parent) && !onTheWay.has(node);
  return ts.findAncestor(literal, isSkipped) !== undefined;
}

/** Of the arms and overloads that would take a literal, the one that leaves most room. */
function widest({ checker }: Project, widenings: readonly [Widening, ...Widening[]]): Widening {
  return widenings.reduce((best, each) => {
    const [old, next] = [best.expected, each.expected];
    const isWider =
      'type' in old &&
      'type' in next &&
      checker.isTypeAssignableTo(old.type, next.type) &&
      !checker.isTypeAssignableTo(next.type, old.type);
    return isWider ? each : best;
  });
}

/** The literals that may be why a use fails. Only a trial compile tells whether they are. */
export function wideningsOf(
  project: Project,
  budget: Budget,
  use: Use,
  errors: readonly CompileError[],
): Widening[] {
  const mismatches = use.mismatches(budget);
  const guess = (expected: Expected, suits: (literal: ts.Expression) => boolean): Widening[] =>
    literalsNear(project, expected.kind === 'unknown' ? [use.node] : sourcesOf(project, use.node))
      .filter(suits)
      .map((literal) => ({
        literal,
        expected,
        trail: { node: literal, path: [], previous: undefined, depth: 0 },
      }));
  // The whole of a list or an object may have to stay as it is written.
  const guessWhole = (isWanted: (whole: ts.Node) => boolean): Widening[] => {
    const start = { node: use.node, path: [] };
    const whole = only(trace({ project, follows: 'type' }, [start], budget).origins)?.node;
    return whole && isWanted(whole)
      ? guess({ kind: 'unknown' }, (it) => it !== whole && contains(whole, it))
      : [];
  };
  if (mismatches.length === 0) {
    const quoted = guess({ kind: 'unknown' }, (it) => isQuotedBy(errors, it));
    return quoted.length > 0 ? quoted : guessWhole(() => true);
  }

  const traced = mismatches.flatMap(({ starts, expected }) => {
    const { origins, trails } = trace({ project, follows: 'type' }, starts, budget);
    const isLost =
      !origins.some(({ node }) => canWiden(project, node)) &&
      expected.kind !== 'discriminant' &&
      expected.kind !== 'unknown' &&
      budget.spend('use');
    if (isLost) {
      const onTheWay = new Set(trails.map(({ node }) => node));
      return guess(
        expected,
        (it) =>
          !ts.isTemplateExpression(it) &&
          !wasPassedBy(onTheWay, it) &&
          accepts(project, expected, it),
      );
    }
    return origins.flatMap((trail) => {
      const { node: literal } = trail;
      const suits = canWiden(project, literal) && accepts(project, expected, literal);
      return suits ? [{ literal, trail, expected }] : [];
    });
  });
  // A type that is computed from a list may refuse it with a mismatch that is beside the point.
  if (traced.length === 0) return guessWhole(ts.isArrayLiteralExpression);
  return [...groupBy(traced, ({ literal }) => literal).values()].map((all) => widest(project, all));
}
