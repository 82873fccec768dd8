import { unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import type { Budget } from '../../compiler/budget';
import { MAX_TYPE_DEPTH } from '../../compiler/limits';
import { addTo, unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { hasFlag, isObjectLike } from '../../compiler/types';
import { ANY_ITEM, type Path, type Step } from '../../flow/path';
import type { Hop } from '../../flow/sources/source';
import {
  alternativesOf,
  elementTypesOf,
  propertiesAt,
  stepsInto,
  typesAfter,
} from '../../flow/type-paths';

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
  | { readonly kind: 'key'; readonly object: ts.Expression }
  | { readonly kind: 'tag' | 'positions' | 'unknown' };

/** A part of a value that is wider than its use allows. */
export interface Mismatch {
  /** Where to start looking for the literal. */
  readonly starts: readonly Hop[];
  readonly expected: Expected;
}

function constraintOf(type: ts.Type): ts.Type {
  const isGeneric = TypeFlags.InstantiableNonPrimitive | TypeFlags.Index;
  return hasFlag(type, isGeneric) ? (type.getConstraint() ?? type) : type;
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

export function refuses(project: Project, expected: ts.Type, actual: () => ts.Type): boolean {
  return (
    mayExpectLiterals(project, expected) &&
    !project.checker.isTypeAssignableTo(actual(), constraintOf(expected))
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

/** Walks two types side by side to the parts that don't fit. This is expensive: do it only at an error. */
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

  const compare = (source: ts.Type, { type, outer }: ExpectedType, path: Path): void => {
    const target = constraintOf(type);
    if (path.length > MAX_TYPE_DEPTH || !budget.spend('comparison')) return;
    if (ancestors.get(source)?.includes(target) || !refuses(project, target, () => source)) return;

    const targets = alternativesOf(project, target).map(constraintOf);
    const misfits = alternativesOf(project, source).filter(
      (part) => !targets.some((each) => checker.isTypeAssignableTo(part, each)),
    );
    const add = (kind: 'type' | 'tuple', narrow: ts.Type): number =>
      mismatches.push({ starts: startsAt(path), expected: { kind, type: narrow, outer } });
    if (misfits.some((part) => hasFlag(part, SCALAR))) {
      const narrow = isNarrow(target) ? target : checker.getAwaitedType(target);
      if (narrow && isNarrow(narrow)) add('type', narrow);
    }
    const tuple = targets.find((each) => checker.isTupleType(each));
    if (tuple && misfits.some((part) => checker.isArrayType(part))) add('tuple', tuple);

    addTo(ancestors, source, target);
    for (const misfit of misfits.filter(isObjectLike)) {
      for (const shape of targets) {
        const own = new Set(stepsInto(project, misfit));
        const expected = { type: targets.length === 1 ? shape : target, outer };
        const isList = own.has(ANY_ITEM) || elementTypesOf(project, misfit).length > 0;
        const steps = stepsInto(project, shape).flatMap((step) =>
          // An index signature holds each property to its type.
          step === ANY_ITEM && !isList ? [...own] : isList || own.has(step) ? [step] : [],
        );
        for (const step of unique(steps).filter((it) => mayHoldLiterals(project, misfit, it))) {
          for (const inner of typesAfter(project, misfit, step)) {
            for (const part of typesAfter(project, shape, step)) {
              compare(inner, { type: part, outer: { expected, step } }, [...path, step]);
            }
          }
        }
      }
    }
    ancestors.get(source)?.pop();
  };
  compare(actual, root, []);
  return mismatches;
}
