import { isSubstitutionType, unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { compareNames, unique } from '../compiler/lists';
import { memoizeWithin } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { isNullish, isObjectLike, typeArgumentsOf } from '../compiler/types';
import { ANY_ITEM, propertyStep, propertyNameOf, RESULT, type Path, type Step } from './path';

// Follows a path into a type: its properties, elements and results.

export const PROMISES = new Set(['Promise', 'PromiseLike']);

/** The alternatives of a type, with promises opened and `null` and `undefined` left out. */
export function alternativesOf(project: Project, type: ts.Type, depth = 0): ts.Type[] {
  return unionConstituents(type).flatMap((part) => {
    // `NoInfer<T>`
    if (isSubstitutionType(part)) return alternativesOf(project, part.baseType, depth);
    // A type can be a promise of itself.
    const isPromise = depth < 3 && PROMISES.has(part.getSymbol()?.name ?? '');
    const promised = isPromise ? typeArgumentsOf(project, part)[0] : undefined;
    if (promised) return alternativesOf(project, promised, depth + 1);
    return isNullish(part) ? [] : [part];
  });
}

/** The checker orders a union by what it met first, which depends on what was linted before. */
export function inSourceOrder(types: readonly ts.Type[]): ts.Type[] {
  const positionOf = (type: ts.Type): string => {
    if (type.isIntersection()) return type.types.map(positionOf).join();
    const node = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
    return node ? `${node.getSourceFile().fileName} ${String(node.pos)}` : '';
  };
  return types.toSorted((a, b) => compareNames(positionOf(a), positionOf(b)));
}

/** What iterating over a type gives; nothing if it is not iterable. */
export const elementTypesOf = memoizeWithin(
  (project: Project, type: ts.Type): readonly ts.Type[] => {
    const { checker } = project;
    if (checker.isArrayType(type)) return typeArgumentsOf(project, type).slice(0, 1);
    if (checker.isTupleType(type)) return typeArgumentsOf(project, type);
    const iterator = type.getProperties().find(({ name }) => /^__@(asyncI|i)terator@/.test(name));
    const [signature] = iterator ? checker.getTypeOfSymbol(iterator).getCallSignatures() : [];
    return signature ? typeArgumentsOf(project, signature.getReturnType()).slice(0, 1) : [];
  },
);

function indexedTypesOf({ checker }: Project, type: ts.Type): ts.Type[] {
  return checker.getIndexInfosOfType(type).map((info) => info.type);
}

/** The properties that a step reads. */
export function propertiesAt(project: Project, type: ts.Type, step: Step): ts.Symbol[] {
  if (step === RESULT || !isObjectLike(type)) return [];
  const name = propertyNameOf(step);
  if (name === undefined)
    return elementTypesOf(project, type).length > 0 ? [] : type.getProperties();
  const property = type.getProperty(name);
  return property ? [property] : [];
}

/** To call and to construct are one step. */
function signaturesIn(type: ts.Type): ts.Signature[] {
  return [...type.getCallSignatures(), ...type.getConstructSignatures()];
}

/** The types one step inside `type`, which is not a union. */
export function typesAfter(project: Project, type: ts.Type, step: Step): readonly ts.Type[] {
  if (!isObjectLike(type)) return [];
  if (step === RESULT) return signaturesIn(type).map((each) => each.getReturnType());
  const ofProperties = propertiesAt(project, type, step).map((property) =>
    project.checker.getTypeOfSymbol(property),
  );
  if (step !== ANY_ITEM && ofProperties.length > 0) return ofProperties;
  const isPosition = step === ANY_ITEM || /^\.\d+$/.test(step);
  const elements = isPosition ? elementTypesOf(project, type) : [];
  return elements.length > 0 ? elements : [...ofProperties, ...indexedTypesOf(project, type)];
}

export function typesAt(project: Project, types: readonly ts.Type[], path: Path): ts.Type[] {
  return path.reduce(
    (current, step) =>
      unique(
        current
          .flatMap((type) => alternativesOf(project, type))
          .flatMap((type) => typesAfter(project, type, step)),
      ),
    [...types],
  );
}

/** The steps that lead into `type`, which is not a union. */
export function stepsInto(project: Project, type: ts.Type): Step[] {
  if (!isObjectLike(type)) return [];
  const elements = elementTypesOf(project, type);
  if (project.checker.isTupleType(type)) return elements.map((_, index) => propertyStep(index));
  if (elements.length > 0) return [ANY_ITEM];
  const steps = type.getProperties().map(({ name }) => propertyStep(name));
  if (signaturesIn(type).length > 0) steps.push(RESULT);
  if (indexedTypesOf(project, type).length > 0) steps.push(ANY_ITEM);
  return steps;
}

export function parameterTypeAt(
  project: Project,
  { parameters }: ts.Signature,
  index: number,
): ts.Type | undefined {
  const parameter = parameters[Math.min(index, parameters.length - 1)];
  if (!parameter) return undefined;
  const type = project.checker.getTypeOfSymbol(parameter);
  const declaration = parameter.valueDeclaration;
  if (declaration && ts.isParameter(declaration) && declaration.dotDotDotToken) {
    const [element] = typesAfter(project, type, propertyStep(index - parameters.length + 1));
    return element ?? type;
  }
  return index < parameters.length ? type : undefined;
}
