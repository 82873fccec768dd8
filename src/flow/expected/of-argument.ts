import ts from 'typescript';
import { only, unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import {
  callTaking,
  isIntrinsicElement,
  methodNameOf,
  receiverOf,
  type Call,
} from '../../compiler/syntax';
import { hasFlag } from '../../compiler/types';
import type { Path } from '../path';
import { declaredSignatureOf, nearestPathsTo, reachOf, type Slot } from '../type-parameters';
import { alternativesOf, parameterTypeAt } from '../type-paths';
import { destinationsOf } from './destinations';
import { expectationAt, type Expectation } from './expectation';

// The types that a call or a JSX element expects of what it is given.

interface ArgumentExpectations {
  readonly own: Expectation[];
  /** Where a generic call hands the value on in its result. */
  readonly inResult: Path[];
  /** Whether that result is an intersection, of which the value is one part. */
  readonly isMerged?: boolean;
}

export function signaturesOf(project: Project, callee: ts.Node, isNew: boolean): ts.Signature[] {
  return alternativesOf(project, project.checker.getTypeAtLocation(callee)).flatMap((type) =>
    isNew ? type.getConstructSignatures() : type.getCallSignatures(),
  );
}

function parameterAt({ parameters }: ts.Signature, index: number): ts.Node | undefined {
  return parameters[index]?.valueDeclaration;
}

/** Whether a type parameter takes whatever this one argument gives it. */
function isFree(project: Project, call: Call, signature: ts.Signature, slot: Slot): boolean {
  const givers = (call.arguments ?? []).filter((_, index) => {
    const type = parameterTypeAt(project, signature, index);
    return type && nearestPathsTo(project, type, slot).length > 0;
  });
  return givers.length <= 1 && !slot.parameter.getConstraint();
}

const OPEN =
  ts.TypeFlags.Any |
  ts.TypeFlags.Unknown |
  ts.TypeFlags.NonPrimitive |
  ts.TypeFlags.String |
  ts.TypeFlags.Number;

/** Whether a parameter takes any object, string or number, or else none. */
function asksNothing(project: Project, signature: ts.Signature, index: number): boolean {
  const type = parameterTypeAt(project, signature, index);
  return type !== undefined && alternativesOf(project, type).every((part) => hasFlag(part, OPEN));
}

/** A list that is spread into a rest parameter must suit that parameter as a whole. */
function expectationsOfSpread(
  project: Project,
  signature: ts.Signature | undefined,
  index: number,
  path: Path,
): Expectation[] {
  const last = signature?.parameters.at(-1);
  const declaration = last?.valueDeclaration;
  const isRest = declaration && ts.isParameter(declaration) && declaration.dotDotDotToken;
  if (!signature || !last || !isRest || index < signature.parameters.length - 1) return [];
  const type = project.checker.getTypeOfSymbol(last);
  return [expectationAt(project, { type, by: 'inference' }, path)];
}

/**
 * Whether a method infers a type parameter of its own from an argument, going by the written result
 * of the call before it. That spares the types of that call's arguments, as of `role` in `match(role).with(…)`.
 */
export function isInferredFromArgument(project: Project, argument: ts.Node): boolean {
  const { call, index = 0 } = callTaking(argument) ?? {};
  const before = call && !call.typeArguments ? receiverOf(call) : undefined;
  if (!call || !before || !ts.isCallExpression(before) || !ts.isIdentifier(before.expression))
    return false;
  const methods = signaturesOf(project, before.expression, false).map((signature) =>
    signature.getReturnType().getProperty(methodNameOf(call) ?? ''),
  );
  const infers = (declaration: ts.Node): boolean => {
    if (!ts.isFunctionLike(declaration)) return false;
    const { parameters, typeParameters = [] } = declaration;
    const wordsOf = (parameter: ts.ParameterDeclaration | undefined): string[] =>
      parameter?.type?.getText().split(/[^\w$]+/) ?? [];
    const own = wordsOf(parameters[index] ?? parameters.at(-1));
    const earlier = parameters.slice(0, Math.min(index, parameters.length - 1)).flatMap(wordsOf);
    const isInferredHere = ({ name }: ts.TypeParameterDeclaration): boolean =>
      own.includes(name.text) && !earlier.includes(name.text);
    return !own.includes('keyof') && typeParameters.some(isInferredHere);
  };
  return methods.length > 0 && methods.every((method) => method?.declarations?.every(infers));
}

export function expectationsOfArgument(
  project: Project,
  { call, index }: { call: Call; index: number },
  path: Path,
): ArgumentExpectations {
  const argument = call.arguments?.[index];
  const isNew = ts.isNewExpression(call) || call.expression.kind === ts.SyntaxKind.SuperKeyword;
  const candidates = signaturesOf(project, call.expression, isNew).filter(
    (signature) =>
      parameterTypeAt(project, signature, index) &&
      (signature.typeParameters?.length ?? 0) >= (call.typeArguments?.length ?? 0),
  );
  if (!argument || candidates.length === 0) return { own: [], inResult: [] };
  if (ts.isSpreadElement(argument)) {
    return { own: expectationsOfSpread(project, only(candidates), index, path), inResult: [] };
  }

  // Resolving a call is expensive, and it matters only where overloads ask for different things.
  const types = unique(candidates.map((each) => parameterTypeAt(project, each, index)));
  const isBeyondDoubt =
    (types.length === 1 && candidates.every(({ typeParameters }) => !typeParameters)) ||
    (!call.typeArguments && candidates.every((each) => asksNothing(project, each, index)));
  const sole = isBeyondDoubt ? candidates[0] : only(candidates);
  const resolved = sole ?? declaredSignatureOf(project, call);
  // Where no overload fits, the checker may name one that is too short for this argument.
  const signature =
    resolved && !parameterTypeAt(project, resolved, index) ? candidates.at(-1) : resolved;
  const type = signature && parameterTypeAt(project, signature, index);
  if (!signature || !type) return { own: [], inResult: [] };
  const holder = parameterAt(signature, index);
  if (sole && isBeyondDoubt) {
    return {
      own: [expectationAt(project, { type, holder, by: 'annotation' }, path)],
      inResult: [],
    };
  }

  // When a call fails, the checker may fall back on an overload that ignores its type arguments.
  const given = call.typeArguments?.[signature.typeParameters?.indexOf(type) ?? -1];
  if (given) {
    const whole = { type: project.checker.getTypeFromTypeNode(given), annotation: given, holder };
    return { own: [expectationAt(project, { ...whole, by: 'inference' }, path)], inResult: [] };
  }

  const { slots, computed } = reachOf(project, type, path);
  const needsInference =
    !sole ||
    call.typeArguments !== undefined ||
    computed.length > 0 ||
    // Inside the value there may be more, as with `K[]` or `(keyof T)[]`.
    slots.length === 0 ||
    !slots.every((slot) => isFree(project, call, sole, slot));
  const isResultChecked = !call.typeArguments && destinationsOf(call).length > 0;
  const inferred = needsInference ? (project.checker.getContextualType(argument) ?? type) : type;
  return {
    own: [expectationAt(project, { type: inferred, holder, by: 'inference' }, path)],
    isMerged: path.length === 0 && signature.getReturnType().isIntersection(),
    inResult: slots
      .filter(({ parameter }) => isResultChecked && signature.typeParameters?.includes(parameter))
      .flatMap((slot) => nearestPathsTo(project, signature.getReturnType(), slot)),
  };
}

export function propsTypeOf(
  project: Project,
  element: ts.JsxOpeningLikeElement,
): ts.Type | undefined {
  const { checker } = project;
  const { tagName } = element;
  if (isIntrinsicElement(element)) {
    const intrinsic = checker.getSymbolAtLocation(tagName);
    const isDeclared = intrinsic && intrinsic.flags & ts.SymbolFlags.Property;
    if (isDeclared) return checker.getTypeOfSymbol(intrinsic);
  }
  const signatures = [false, true].flatMap((isNew) => signaturesOf(project, tagName, isNew));
  const declared = only(unique(signatures.map((each) => parameterTypeAt(project, each, 0))));
  const isPlain = declared && signatures.every(({ typeParameters }) => !typeParameters);
  return isPlain ? declared : checker.getContextualType(element.attributes);
}
