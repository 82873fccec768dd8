import { unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import type { Budget } from '../../compiler/budget';
import { MAX_TYPE_DEPTH } from '../../compiler/limits';
import { addTo, unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { constraintOf, hasFlag, isObjectLike, typeArgumentsOf } from '../../compiler/types';
import type { Hop } from '../../flow/backwards/hop';
import { ANY_ITEM, propertyNameOf, type Path, type Step } from '../../flow/path';
import {
  alternativesOf,
  elementTypesOf,
  inSourceOrder,
  propertiesAt,
  stepsInto,
  typesAfter,
} from '../../flow/type-paths';

// Compares the type of a value with the expected one, to find the parts that are too wide.

const { TypeFlags } = ts;
const NARROW = TypeFlags.Literal | TypeFlags.TemplateLiteral | TypeFlags.StringMapping;
const SCALAR = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike;

/** A type that is expected, and the type that has it as a part. */
export interface ExpectedType {
  readonly type: ts.Type;
  readonly outer?: { readonly expected: ExpectedType; readonly step: Step };
}

/** What a use expects of a literal. */
export type Expected =
  | ({ readonly kind: 'type' | 'tuple' } & ExpectedType)
  | { readonly kind: 'key'; readonly object: ts.Expression | ts.TypeNode }
  | { readonly kind: 'discriminant' | 'positions' | 'unknown' };

/** A part of a value that is wider than its use allows. */
export interface Mismatch {
  /** Where to start looking for the literal. None, if it is behind a type argument. */
  readonly starts: readonly Hop[];
  readonly expected: Expected;
}

function isNarrow(type: ts.Type): boolean {
  return unionConstituents(type).some((part) => hasFlag(part, NARROW));
}

/** Whether a type could refuse a value for being too wide. */
export function mayExpectLiterals(project: Project, type: ts.Type): boolean {
  const parts = alternativesOf(project, type).map(constraintOf).flatMap(unionConstituents);
  const booleans = parts.filter((part) => hasFlag(part, TypeFlags.BooleanLiteral));
  return parts.some(
    (part) =>
      isObjectLike(part) ||
      (hasFlag(part, NARROW) && (booleans.length < 2 || !booleans.includes(part))),
  );
}

/** No literal widens to `null` or `undefined`, and a `!` or a `??` may drop those, so they don't count. */
export function refuses(project: Project, expected: ts.Type, actual: () => ts.Type): boolean {
  const { checker } = project;
  return (
    mayExpectLiterals(project, expected) &&
    !checker.isTypeAssignableTo(checker.getNonNullableType(actual()), constraintOf(expected))
  );
}

/** A library's methods hold none of the user's literals, and their types have no end. */
function mayHoldLiterals(project: Project, type: ts.Type, step: Step): boolean {
  const declaration =
    step === ANY_ITEM ? undefined : propertiesAt(project, type, step)[0]?.valueDeclaration;
  return !(
    declaration?.getSourceFile().isDeclarationFile &&
    ts.isFunctionLike(declaration) &&
    !ts.isAccessor(declaration)
  );
}

/** What any arm of a union takes for a property: `'user' | 'bot'`, where one arm has `role: 'user'`. */
function inAnyArm({ checker }: Project, { type, outer }: ExpectedType): ts.Type {
  const name = propertyNameOf(outer?.step);
  const owner = outer && checker.getNonNullableType(outer.expected.type);
  const property = name !== undefined && owner?.isUnion() ? owner.getProperty(name) : undefined;
  const merged = property && checker.getTypeOfSymbol(property);
  return merged && isNarrow(merged) && !hasFlag(merged, TypeFlags.Boolean) ? merged : type;
}

/** `Tab`, of a `SetStateAction<Tab>` that also takes a function. */
function withoutWrapper(type: ts.Type): ts.Type {
  const literals = unionConstituents(type).filter(isNarrow);
  const holdsAll = (inner: ts.Type): boolean =>
    literals.every((literal) => unionConstituents(inner).includes(literal));
  return type.aliasTypeArguments?.find(holdsAll) ?? type;
}

/** The steps into `shape` that a value of type `actual` has too. */
function stepsIntoBoth(project: Project, actual: ts.Type, shape: ts.Type): Step[] {
  const own = new Set(stepsInto(project, actual));
  const isList = own.has(ANY_ITEM) || elementTypesOf(project, actual).length > 0;
  const steps = stepsInto(project, shape).flatMap((step) => {
    // An index signature holds each property to its type.
    if (step === ANY_ITEM && !isList) return [...own];
    return isList || own.has(step) ? [step] : [];
  });
  return unique(steps).filter((step) => mayHoldLiterals(project, actual, step));
}

/** Whether all that fits `arm` fits `other`. An optional property that only `other` has may refuse some of it. */
function takesIn({ checker }: Project, other: ts.Type, arm: ts.Type): boolean {
  return (
    other.getProperties().every(({ name }) => arm.getProperty(name)) &&
    checker.isTypeAssignableTo(arm, other)
  );
}

/**
 * The mismatches with the arms of a union, less those of an arm that an easier one takes in.
 * Beside `{ secure?: boolean }`, the arm `{ secure: true }` needs no `true` narrow.
 */
function withoutStricterArms(
  project: Project,
  byArm: ReadonlyMap<ts.Type, readonly Mismatch[]>,
): Mismatch[] {
  const arms = [...byArm];
  return arms.flatMap(([arm, own]) => {
    const hasEasier = arms.some(
      ([other, { length }]) => length < own.length && takesIn(project, other, arm),
    );
    return hasEasier ? [] : own;
  });
}

/**
 * Walks two types side by side to the parts that don't fit. This is expensive: do it only at an error.
 *
 *     `{ pace: string }` against `{ pace: Pace }`         → `Pace`, at the path `.pace`
 *     `number[]` against `[number, number]`               → the tuple, at the empty path
 *     `Subject<string>` against `Observable<Pace>`        → `Pace`, at no path
 */
export function mismatchesBetween(
  project: Project,
  budget: Budget,
  actual: ts.Type,
  root: ExpectedType,
  startsAt: (path: Path) => Hop[],
): Mismatch[] {
  const { checker } = project;
  const mismatches: Mismatch[] = [];
  // Only the pairs on the way down, for one pair of types may stand at many paths.
  const ancestors = new Map<ts.Type, ts.Type[]>();
  let depth = 0;

  const compareParts = (
    source: ts.Type,
    shape: ts.Type,
    expected: ExpectedType,
    path?: Path,
  ): void => {
    const known = mismatches.length;
    for (const step of stepsIntoBoth(project, source, shape)) {
      for (const inner of typesAfter(project, source, step)) {
        for (const type of typesAfter(project, shape, step)) {
          compare(inner, { type, outer: { expected, step } }, path && [...path, step]);
        }
      }
    }
    if (mismatches.length > known || checker.isArrayLikeType(source)) return;
    // A stream or a store shows its values only through methods.
    const given = typeArgumentsOf(project, source);
    for (const [index, type] of typeArgumentsOf(project, shape).entries()) {
      if (given[index]) compare(given[index], { type });
    }
  };

  const compare = (source: ts.Type, { type, outer }: ExpectedType, path?: Path): void => {
    const target = constraintOf(type);
    if (depth > MAX_TYPE_DEPTH || !budget.spend('comparison')) return;
    if (ancestors.get(source)?.includes(target) || !refuses(project, target, () => source)) return;

    const targets = inSourceOrder(alternativesOf(project, target).map(constraintOf));
    const misfits = inSourceOrder(alternativesOf(project, constraintOf(source))).filter(
      (part) => !targets.some((each) => checker.isTypeAssignableTo(part, each)),
    );
    const add = (kind: 'type' | 'tuple', narrow: ts.Type): number =>
      mismatches.push({
        starts: path ? startsAt(path) : [],
        expected: { kind, type: narrow, outer },
      });
    if (misfits.some((part) => hasFlag(part, SCALAR))) {
      const narrow = isNarrow(target) ? target : checker.getAwaitedType(target);
      if (narrow && isNarrow(narrow))
        add('type', withoutWrapper(inAnyArm(project, { type: narrow, outer })));
    }
    const tuple = targets.find((each) => checker.isTupleType(each));
    if (tuple && misfits.some((part) => checker.isArrayType(part))) add('tuple', tuple);

    addTo(ancestors, source, target);
    depth += 1;
    for (const misfit of misfits.filter(isObjectLike)) {
      const byArm = new Map<ts.Type, Mismatch[]>();
      for (const shape of targets) {
        const whole = targets.length === 1 ? shape : (checker.getAwaitedType(target) ?? target);
        const known = mismatches.length;
        compareParts(misfit, shape, { type: whole, outer }, path);
        byArm.set(shape, mismatches.splice(known));
      }
      mismatches.push(...withoutStricterArms(project, byArm));
    }
    depth -= 1;
    ancestors.get(source)?.pop();
  };
  compare(actual, root, []);
  return mismatches;
}
