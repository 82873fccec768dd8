import { unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { errorsWithin } from '../../compiler/errors';
import { mentionsWithin } from '../../compiler/file-index';
import { isFromStandardLibrary, type Project } from '../../compiler/project';
import { referencesTo } from '../../compiler/symbols';
import {
  callTaking,
  containerOf,
  functionReturning,
  hasModifier,
  isConstVariable,
  outermost,
} from '../../compiler/syntax';
import { isComponent } from '../../compiler/text-file';
import { constraintOf, hasFlag } from '../../compiler/types';
import { signaturesOf } from '../../flow/expected/of-argument';
import { declaredSignatureOf, pathsTo, reachOf } from '../../flow/type-parameters';
import { parameterTypeAt } from '../../flow/type-paths';
import type { Widening } from '../find/literals';
import type { Naming } from './declared-type';
import { declarationOf, isHeld, type TypeSlot } from './type-slot';

// The ways to keep literals narrow, in the order in which a person would think of them.

/** Literals that share a declaration. */
export interface Group {
  readonly widenings: readonly Widening[];
  /** The outermost list or object around the first of them, or that literal itself. */
  readonly container: ts.Expression;
  readonly slot: TypeSlot | undefined;
}

export interface Way {
  /** Where it writes: in the slot for a type, after each literal, or after the list or object. */
  readonly at: 'slot' | 'literal' | 'container';
  /** How it writes the type. With none, it writes `as const`. */
  readonly naming?: Naming;
  /** It gives up rather than spell out an object type or a union. */
  readonly needsName?: boolean;
}

/** `const paces: Pace[] = […]` or `useState<Pace>(…)` */
export const DECLARE_BY_OWNER: Way = { at: 'slot', naming: 'byOwner' };
const DECLARE: Way[] = [DECLARE_BY_OWNER, { at: 'slot', naming: 'byMembers' }];
const DECLARE_BY_NAME: Way = { ...DECLARE_BY_OWNER, needsName: true };
/** `{ pace: 'walk' as Pace }` */
const CAST: Way[] = [
  { at: 'literal', naming: 'byOwner' },
  { at: 'literal', naming: 'byMembers' },
];
/** `{ pace: 'walk' as const }` */
const CONST_ON_EACH: Way = { at: 'literal' };
/** `['error', 4] as ['error', number]`, for a use that refuses the readonly tuple of `as const`. */
const CAST_BY_VALUE: Way = { at: 'literal', naming: 'byValue' };
const EACH = [CONST_ON_EACH, CAST_BY_VALUE];
/** `{ pace: 'walk' } as const` */
const CONST_ON_ALL: Way = { at: 'container' };

/** With more literals than this in one list or object, a person writes one thing for all. */
const MOST_ASSERTIONS = 2;

const KEY_LIKE = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.Index;

export function isDefaultValue(value: ts.Expression): boolean {
  const declaration = declarationOf(value);
  const root =
    declaration && ts.isBindingElement(declaration)
      ? ts.walkUpBindingElementsAndPatterns(declaration)
      : declaration;
  return root !== undefined && ts.isParameter(root);
}

/**
 * Whether a signature makes its result from the literals that it finds in a parameter's type.
 *
 *     `<K extends keyof T>(columns: Column<K>[]) => Pick<T, K>`  → yes
 *     `<K extends keyof T>(keys: K[]) => T[]`                    → no
 *     `<T extends Row>(rows: T[]) => T`                          → no: `T` is no literal
 */
function makesResultFromLiterals(
  project: Project,
  signature: ts.Signature,
  type: ts.Type,
): boolean {
  const result = signature.declaration?.type;
  const isInResult = ({ symbol }: ts.Type): boolean =>
    !result || mentionsWithin(result.getSourceFile(), symbol.name, result).length > 0;
  const standsForLiterals = (parameter: ts.Type): boolean =>
    unionConstituents(constraintOf(parameter)).some((part) => hasFlag(part, KEY_LIKE));
  return (signature.typeParameters ?? [])
    .filter((parameter) => standsForLiterals(parameter) && isInResult(parameter))
    .some((parameter) => pathsTo(project, type, { parameter, path: [] }).length > 0);
}

/** Whether a call infers a type from a value: `z.enum(SIZES)`, `parseArgs({ options })` or `pick(user, KEYS)`. */
function isTakenAsType(project: Project, value: ts.Expression): boolean {
  const { parent } = value;
  const passed = callTaking(
    containerOf(ts.isShorthandPropertyAssignment(parent) ? parent.parent : value),
  );
  if (!passed || passed.call.typeArguments) return false;
  const { call, index } = passed;
  return signaturesOf(project, call.expression, ts.isNewExpression(call)).some((signature) => {
    const type = parameterTypeAt(project, signature, index);
    if (!type) return false;
    const { slots } = reachOf(project, type, []);
    const takesWhole = slots.some(({ parameter }) => parameter.getConstraint());
    return takesWhole || makesResultFromLiterals(project, signature, type);
  });
}

/** `typeof SIZES` or `keyof typeof routes`. An object's bare `typeof` is often meant to stay wide. */
function isQueriedForMembers(container: ts.Expression, { parent }: ts.Expression): boolean {
  if (!ts.isTypeQueryNode(parent)) return false;
  return ts.isArrayLiteralExpression(container) || ts.isTypeOperatorNode(parent.parent);
}

/** Whether a type is made from a constant's members, or from a list that they are spread into. An annotation would hide them. */
function isMadeIntoType(project: Project, container: ts.Expression): boolean {
  const holders = new Set([container]);
  for (const holder of holders) {
    if (!isConstVariable(holder.parent)) continue;
    for (const reference of referencesTo(project, holder.parent)) {
      if (isQueriedForMembers(container, reference) || isTakenAsType(project, reference))
        return true;
      const { parent } = reference;
      if (ts.isSpreadElement(parent)) holders.add(outermost(parent.parent));
    }
  }
  return false;
}

/** `useState(value)` or `useForm(value)`: a generic call, whose result is kept. */
function isFirstValueOfState(project: Project, value: ts.Expression): boolean {
  const call = callTaking(value)?.call;
  if (!call || !isHeld(call) || call.typeArguments) return false;
  // State may start from any value. A builder, as `createRouter(routes)`, refuses a wide one.
  if (isTakenAsType(project, value) && errorsWithin(project, call).length > 0) return false;
  const [parameter] = declaredSignatureOf(project, call)?.typeParameters ?? [];
  return parameter !== undefined && !isFromStandardLibrary(project, parameter.getSymbol());
}

/** An object or a list that a field or a `let` holds, or that state starts from. */
function isKeptAsState(project: Project, container: ts.Expression): boolean {
  const { parent: holder } = container;
  if (!ts.isObjectLiteralExpression(container) && !ts.isArrayLiteralExpression(container))
    return false;
  if (ts.isPropertyDeclaration(holder)) return !hasModifier(holder, ts.SyntaxKind.ReadonlyKeyword);
  if (!ts.isVariableDeclaration(holder)) return isFirstValueOfState(project, container);
  return (
    !isConstVariable(holder) ||
    referencesTo(project, holder).some((each) => isFirstValueOfState(project, each))
  );
}

export function waysFor(project: Project, { widenings, container, slot }: Group): Way[] {
  if (isDefaultValue(container)) return [...DECLARE, ...CAST, CONST_ON_EACH];
  const isMany = widenings.length > MOST_ASSERTIONS;
  const isList = ts.isArrayLiteralExpression(container) || slot?.isOfItems === true;
  const isWhole = isList || (isMany && !isKeptAsState(project, container));
  if (isWhole && isMadeIntoType(project, container)) return [CONST_ON_ALL, ...EACH, ...DECLARE];
  // A component's template may assign to its state, out of the compiler's sight.
  const mayChangeUnseen =
    isComponent(container.getSourceFile().fileName) && functionReturning(container) !== undefined;
  if (mayChangeUnseen || slot?.isMutable) return [...DECLARE, ...CAST, ...EACH, CONST_ON_ALL];

  if (isList && isMany) return [...DECLARE, CONST_ON_ALL, ...EACH, ...CAST];
  // Nobody spells out the type of an object, other than as a last resort.
  if (isKeptAsState(project, container))
    return [DECLARE_BY_NAME, ...CAST, ...EACH, ...DECLARE, CONST_ON_ALL];
  if (isMany) return [DECLARE_BY_NAME, CONST_ON_ALL, ...EACH, ...DECLARE, ...CAST];
  if (!isList) return [...EACH, ...CAST, ...DECLARE, CONST_ON_ALL];
  const byName = widenings.length > 1 ? [DECLARE_BY_NAME] : [];
  return [...byName, CONST_ON_EACH, ...DECLARE, CAST_BY_VALUE, ...CAST, CONST_ON_ALL];
}
