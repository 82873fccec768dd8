import ts from 'typescript';
import { isInLibrary, isOwnFile } from '../../compiler/project';
import { annotationOf, receiverOf, type Call } from '../../compiler/syntax';
import { ANY_ITEM, RESULT, type Path } from '../path';
import { declaredSignatureOf, pathsTo, reachOf, type Slot } from '../type-parameters';
import { alternativesOf, parameterTypeAt } from '../type-paths';
import { ORIGIN, UNKNOWN, type Flow, type Hop, type NextHop } from './hop';

/** The class or interface that declares a method, whose type parameters the receiver fills. */
function ownerTypeOf({ project }: Flow, { declaration }: ts.Signature): ts.Type | undefined {
  // In `this.count()`, a call signature belongs to `count`, and not to the receiver.
  const owner = declaration && !ts.isCallSignatureDeclaration(declaration) && declaration.parent;
  const name = owner && (ts.isInterfaceDeclaration(owner) || ts.isClassLike(owner)) && owner.name;
  const symbol = name ? project.checker.getSymbolAtLocation(name) : undefined;
  return symbol && project.checker.getDeclaredTypeOfSymbol(symbol);
}

/** The parts of a call's receiver and arguments that are passed as a type parameter. */
function inputsOf(flow: Flow, call: Call, signature: ts.Signature, slot: Slot): Hop[] {
  const { project, follows } = flow;
  const position = signature.typeParameters?.indexOf(slot.parameter) ?? -1;
  const given = call.typeArguments?.[position];
  if (given && follows === 'type') return [{ node: given, path: slot.path }];

  const inputs = (call.arguments ?? []).flatMap((argument, index) => {
    const type = parameterTypeAt(project, signature, index);
    return (type ? pathsTo(project, type, slot) : []).map((path): Hop =>
      ts.isSpreadElement(argument)
        ? { node: argument.expression, path: [ANY_ITEM, ...path] }
        : { node: argument, path },
    );
  });
  const receiver = receiverOf(call);
  if (!receiver) return inputs;

  const owner = ownerTypeOf(flow, signature);
  if (owner && slot.parameter.getSymbol() === owner.getSymbol()) {
    // The `this` type, as in `sort(): this`.
    return [{ node: receiver, path: slot.path }];
  }
  const receiverType = signature.thisParameter
    ? project.checker.getTypeOfSymbol(signature.thisParameter)
    : owner;
  const paths = receiverType ? pathsTo(project, receiverType, slot) : [];
  // Of a type parameter that the receiver fixed, the arguments change only the values.
  const fromArguments = position >= 0 || follows === 'value' ? inputs : [];
  return [...paths.map((path) => ({ node: receiver, path })), ...fromArguments];
}

/** The depths at which `flat`, `Pick`, `T[K]` and the like may find a part of their input. */
function nearbyPaths(path: Path): Path[] {
  return [path, path.slice(1), [ANY_ITEM, ...path], [ANY_ITEM, ANY_ITEM, ...path]];
}

/** The next hops for a part of `type`, which the call's signature declares. */
function hopsFromDeclaredType(
  flow: Flow,
  { call, signature }: { call: Call; signature: ts.Signature },
  { type, path }: { type: ts.Type; path: Path },
  otherwise: NextHop,
): NextHop[] {
  const { slots, computed, isAlsoConcrete } = reachOf(flow.project, type, path);
  const hops = slots.flatMap((slot): NextHop[] => {
    const inputs = inputsOf(flow, call, signature, slot);
    return inputs.length > 0 ? inputs : [otherwise];
  });
  if (isAlsoConcrete || computed.length > 0 || slots.length === 0) hops.push(otherwise);
  // Guessing is safe for types, where the compiler has the last word, and not for values.
  if (flow.follows === 'value') return hops;
  const guesses = (signature.typeParameters ?? []).flatMap((parameter) =>
    computed
      .flatMap(nearbyPaths)
      .flatMap((guess) => inputsOf(flow, call, signature, { parameter, path: guess })),
  );
  return [...hops, ...guesses];
}

export function hopsFromCall(flow: Flow, call: Call, path: Path): NextHop[] {
  const isNew = ts.isNewExpression(call);
  if (isNew && path.length === 0) return [ORIGIN];
  const signature = declaredSignatureOf(flow.project, call);
  if (!signature) return [UNKNOWN];

  const isLibrary = signature.declaration && isInLibrary(flow.project, signature.declaration);
  const inCallee: NextHop =
    isNew || isLibrary ? UNKNOWN : { node: call.expression, path: [RESULT, ...path] };
  const result = { type: signature.getReturnType(), path };
  return hopsFromDeclaredType(flow, { call, signature }, result, inCallee);
}

/** The next hops for parameter `position` of the function that a call takes as argument `index`. */
export function hopsFromCallbackParameter(
  flow: Flow,
  { call, index }: { call: Call; index: number },
  position: number,
  path: Path,
): NextHop[] {
  const { project } = flow;
  const signature = declaredSignatureOf(project, call);
  const callback = signature && parameterTypeAt(project, signature, index);
  const [callbackSignature] = (callback ? alternativesOf(project, callback) : []).flatMap((type) =>
    type.getCallSignatures(),
  );
  const type = callbackSignature && parameterTypeAt(project, callbackSignature, position);
  if (!signature || !type) return [UNKNOWN];
  const hops = hopsFromDeclaredType(flow, { call, signature }, { type, path }, UNKNOWN);
  // The callee may write the type out, as in `(visit: (row: typeof first) => void)`.
  const parameter = callbackSignature.parameters[position]?.valueDeclaration;
  const written = parameter && isOwnFile(parameter.getSourceFile()) && annotationOf(parameter);
  const isWanted = written && flow.follows === 'type' && hops.includes(UNKNOWN);
  return isWanted ? [...hops, { node: written, path }] : hops;
}
