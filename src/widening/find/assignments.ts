import ts from 'typescript';
import type { Budget } from '../../compiler/budget';
import type { Project } from '../../compiler/project';
import {
  annotationOf,
  callTaking,
  isFunctionValue,
  isSpread,
  type Call,
} from '../../compiler/syntax';
import { constraintOf } from '../../compiler/types';
import { hopsFromCallbackParameter } from '../../flow/backwards/of-call';
import { destinationsOf } from '../../flow/expected/destinations';
import type { Expectation } from '../../flow/expected/expectation';
import { signaturesOf } from '../../flow/expected/of-argument';
import { expectationsOf, expectationsOfOverloads } from '../../flow/expected/of-value';
import { declaredSignatureOf } from '../../flow/type-parameters';
import {
  alternativesOf,
  parameterTypeAt,
  stepsInto,
  typesAfter,
  typesAt,
} from '../../flow/type-paths';
import {
  mayExpectLiterals,
  mismatchesBetween,
  refuses,
  type ExpectedType,
  type Mismatch,
} from './mismatches';
import type { Use, UseSearch } from './use';

// Uses of a value that hold it to an expected type.

function expectedTypesOf(project: Project, { whole, path }: Expectation): ExpectedType[] {
  return path.reduce<ExpectedType[]>(
    (outers, step) =>
      outers.flatMap((expected) =>
        typesAt(project, [expected.type], [step]).map((type) => ({
          type,
          outer: { expected, step },
        })),
      ),
    [{ type: whole }],
  );
}

/** What is spread need not be the whole of what is expected, but each of its parts must fit. */
function refusesPart(project: Project, expected: ts.Type, actual: ts.Type): boolean {
  return alternativesOf(project, constraintOf(actual)).some((shape) =>
    stepsInto(project, shape).some((step) => {
      const wanted = typesAt(project, [expected], [step]);
      const isRefused = (part: ts.Type): boolean =>
        wanted.every((type) => refuses(project, type, () => part));
      return wanted.length > 0 && typesAfter(project, shape, step).some(isRefused);
    }),
  );
}

function isChecked(node: ts.Node): boolean {
  return destinationsOf(node).some(({ kind }) => kind !== 'cast');
}

/** When no overload fits, the one that the checker falls back on may refuse only another argument. */
function isInFailedOverload(project: Project, node: ts.Expression): boolean {
  const { checker } = project;
  return destinationsOf(node).some((destination) => {
    if (destination.kind !== 'argument') return false;
    const { call } = destination;
    const signatures = signaturesOf(project, call.expression, ts.isNewExpression(call));
    if (signatures.length < 2 || signatures.every(({ typeParameters }) => !typeParameters))
      return false;
    return call.arguments?.some((argument) => {
      const isPlain = !ts.isSpreadElement(argument) && !isFunctionValue(argument);
      const expected = isPlain && checker.getContextualType(argument);
      return expected && !checker.isTypeAssignableTo(checker.getTypeAtLocation(argument), expected);
    });
  });
}

/** An argument, an assignment, a return, a JSX prop or `satisfies`. */
export function useAsValue(
  { project, prefilter }: UseSearch,
  node: ts.Expression,
): Use | undefined {
  if (!isChecked(node) || !prefilter.mayBeTooWide(node)) return undefined;
  let known: ts.Type | undefined;
  const actual = (): ts.Type => (known ??= project.checker.getTypeAtLocation(node));
  const isPart = isSpread(node);
  const isRefusedBy = (type: ts.Type): boolean =>
    refuses(project, type, actual) && (!isPart || refusesPart(project, type, actual()));
  const refusing = expectationsOf(project, node).filter(
    ({ by, types }) => by !== 'cast' && types.some(isRefusedBy),
  );
  // Inference may find a way round, and a discriminant picks one member of a union.
  const isRefused = refusing.some(({ by, types }) => {
    const isOpen = !isPart && (by === 'inference' || types.length > 1);
    const contextual = isOpen && project.checker.getContextualType(node);
    return contextual ? isRefusedBy(contextual) : types.every(isRefusedBy);
  });
  if (!isRefused && !isInFailedOverload(project, node)) return undefined;
  return {
    node,
    mismatches: (budget) =>
      // The overload that was meant need not be the one that the checker falls back on.
      [...refusing, ...expectationsOfOverloads(project, node)]
        .flatMap((expectation) => expectedTypesOf(project, expectation))
        .flatMap((type) =>
          mismatchesBetween(project, budget, actual(), type, (path) => [{ node, path }]),
        ),
  };
}

/**
 * The parameters of two generic functions never match one by one, though the functions may. A generic
 * call infers the expected type from the callback, so there a fit proves nothing.
 */
function fitsFixedType(project: Project, callback: ts.Expression, call: Call): boolean {
  const { checker } = project;
  const isGeneric = declaredSignatureOf(project, call)?.typeParameters !== undefined;
  const expected = !isGeneric && checker.getContextualType(callback);
  return !!expected && checker.isTypeAssignableTo(checker.getTypeAtLocation(callback), expected);
}

/** A callback whose own parameter is narrow, as in `['a', 'b'].forEach(mute)`. */
export function useAsCallback(
  { project, prefilter }: UseSearch,
  node: ts.Expression,
): Use | undefined {
  const passed = callTaking(node);
  if (!passed || (isFunctionValue(node) && !node.parameters.some(annotationOf))) return undefined;
  if (!prefilter.mayBeCalledTooWide(node)) return undefined;

  const { checker } = project;
  const signatureOf = (type: ts.Type | undefined): ts.Signature | undefined =>
    type && alternativesOf(project, type).flatMap((each) => each.getCallSignatures())[0];
  const parameters = signatureOf(checker.getTypeAtLocation(node))?.parameters ?? [];
  const refusing = parameters.flatMap((parameter, position) => {
    const type = checker.getTypeOfSymbol(parameter);
    const caller = mayExpectLiterals(project, type) && signatureOf(checker.getContextualType(node));
    const actual = caller && parameterTypeAt(project, caller, position);
    return actual && refuses(project, type, () => actual) ? [{ type, actual, position }] : [];
  });
  if (refusing.length === 0 || fitsFixedType(project, node, passed.call)) return undefined;
  const mismatches = (budget: Budget): Mismatch[] =>
    refusing.flatMap(({ type, actual, position }) =>
      mismatchesBetween(project, budget, actual, { type }, (path) =>
        hopsFromCallbackParameter({ project, follows: 'type' }, passed, position, path).filter(
          (next) => typeof next === 'object',
        ),
      ),
    );
  return { node, mismatches };
}
