import {
  intersectionConstituents,
  isIndexedAccessType,
  isObjectFlagSet,
  isObjectType,
} from 'ts-api-utils';
import ts from 'typescript';
import { memoizeWithin } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { hasFlag, typeArgumentsOf } from '../compiler/types';
import { ANY_ITEM, type Path } from './path';
import { alternativesOf, stepsInto, typesAfter } from './type-paths';

// A generic signature says where values go: what comes in as `T` is what goes out as `T`.
// That covers `map`, `then`, `useState` and the user's own helpers without naming any of them.

/** A type parameter, and a path in it or to it. */
export interface Slot {
  readonly parameter: ts.Type;
  readonly path: Path;
}

const SEARCH_DEPTH = 3;
const SAME_VALUE = new Set([
  'Awaited',
  'NoInfer',
  'NonNullable',
  'Readonly',
  'Required',
  'Partial',
]);

/** `T`, for `{ [P in keyof T]: Awaited<T[P]> }`, which is what `Promise.all` returns. */
function typeCopiedBy(project: Project, type: ts.Type): ts.Type | undefined {
  const node = type.getSymbol()?.declarations?.[0];
  if (!node || !ts.isMappedTypeNode(node) || !node.type || node.nameType) return undefined;
  const { checker } = project;
  // An instance of the type has other type parameters than those that are written.
  if (checker.getTypeFromTypeNode(node) !== type) return undefined;
  const value = checker.getTypeFromTypeNode(node.type);
  const item = SAME_VALUE.has(value.aliasSymbol?.name ?? '')
    ? value.aliasTypeArguments?.[0]
    : value;
  if (!item || !isIndexedAccessType(item) || !item.objectType.isTypeParameter()) return undefined;
  const [key] = alternativesOf(project, item.indexType);
  return key?.getSymbol()?.declarations?.[0] === node.typeParameter ? item.objectType : undefined;
}

function partsOf(project: Project, type: ts.Type): ts.Type[] {
  return alternativesOf(project, type)
    .flatMap((part) => intersectionConstituents(part))
    .flatMap((part) => {
      const wrapped = SAME_VALUE.has(part.aliasSymbol?.name ?? '')
        ? part.aliasTypeArguments?.[0]
        : typeCopiedBy(project, part);
      return wrapped ? partsOf(project, wrapped) : [part];
    });
}

/** A conditional, indexed or mapped type whose shape is known only once it is instantiated. */
function isComputed(type: ts.Type): boolean {
  const { Conditional, IndexedAccess, Index } = ts.TypeFlags;
  if (!isObjectType(type)) return hasFlag(type, Conditional | IndexedAccess | Index);
  if (!isObjectFlagSet(type, ts.ObjectFlags.Mapped) || type.getStringIndexType()) return false;
  // One that maps a list, as `Promise.allSettled` does, shows the properties of any array.
  return type.getProperties().length === 0 || type.getNumberIndexType() !== undefined;
}

export interface Reach {
  readonly slots: Slot[];
  /** The paths left at computed types, which may be made of any type parameter. */
  readonly computed: Path[];
  /** Whether the path also leads to something that is no type parameter. */
  isAlsoConcrete: boolean;
}

/** Follows `path` into a declared type until it meets type parameters. */
export function reachOf(project: Project, root: ts.Type, path: Path): Reach {
  const reach: Reach = { slots: [], computed: [], isAlsoConcrete: false };
  const follow = (type: ts.Type, rest: Path): void => {
    for (const part of partsOf(project, type)) {
      const [step] = rest;
      if (hasFlag(part, ts.TypeFlags.TypeParameter)) {
        reach.slots.push({ parameter: part, path: rest });
      } else if (isComputed(part)) {
        reach.computed.push(rest);
      } else {
        const inner = step ? typesAfter(project, part, step) : [];
        reach.isAlsoConcrete ||= inner.length === 0;
        for (const each of inner) follow(each, rest.slice(1));
      }
    }
  };
  follow(root, path);
  return reach;
}

/** Of the computed types, only a Record is known to hold a value. */
function recordValueOf({ aliasSymbol, aliasTypeArguments }: ts.Type): ts.Type | undefined {
  return aliasSymbol?.name === 'Record' ? aliasTypeArguments?.[1] : undefined;
}

/** A type with a name holds values of a signature's type parameters only through its arguments. */
function mayHoldTypeParameter(project: Project, type: ts.Type, depth = 0): boolean {
  if (depth > SEARCH_DEPTH) return true;
  const inAny = (types: readonly (ts.Type | undefined)[] = []): boolean =>
    types.some((each) => each && mayHoldTypeParameter(project, each, depth + 1));
  return partsOf(project, type).some((part) => {
    if (hasFlag(part, ts.TypeFlags.TypeParameter)) return true;
    if (isComputed(part)) return inAny([recordValueOf(part)]);
    if (part.aliasSymbol) return inAny(part.aliasTypeArguments);
    const isNamed =
      (part.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
    return isNamed ? inAny(typeArgumentsOf(project, part)) : isObjectType(part);
  });
}

/** Where a value of a declared type holds values of its type parameters, up to `depth` steps in. */
function slotsWithin(project: Project, root: ts.Type, depth: number): Slot[] {
  const slots: Slot[] = [];
  const search = (type: ts.Type, path: Path): void => {
    for (const part of partsOf(project, type)) {
      if (hasFlag(part, ts.TypeFlags.TypeParameter)) {
        slots.push({ parameter: part, path });
      } else if (isComputed(part)) {
        const value = recordValueOf(part);
        if (value) search(value, [...path, ANY_ITEM]);
      } else if (path.length < depth && mayHoldTypeParameter(project, part)) {
        for (const step of stepsInto(project, part)) {
          for (const inner of typesAfter(project, part, step)) search(inner, [...path, step]);
        }
      }
    }
  };
  search(root, []);
  return slots;
}

const slotsByDepth = memoizeWithin<Project, ts.Type, Slot[][]>(() => []);

/** The paths in a value of type `type` to what `slot` stands for. */
export function pathsTo(project: Project, type: ts.Type, slot: Slot, depth = SEARCH_DEPTH): Path[] {
  const slots = (slotsByDepth(project, type)[depth] ??= slotsWithin(project, type, depth));
  return slots
    .filter(({ parameter }) => parameter === slot.parameter)
    .map(({ path }) => [...path, ...slot.path]);
}

/** The shortest of those. A library's class leads there again through each of dozens of methods. */
export function nearestPathsTo(project: Project, type: ts.Type, slot: Slot, depth = 1): Path[] {
  const paths = pathsTo(project, type, slot, depth);
  const isDone = paths.length > 0 || depth === SEARCH_DEPTH;
  return isDone ? paths : nearestPathsTo(project, type, slot, depth + 1);
}

/** The signature that a call resolves to, as it is declared, type parameters and all. */
export function declaredSignatureOf(
  { checker }: Project,
  call: ts.CallLikeExpression,
): ts.Signature | undefined {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  return declaration && !ts.isJSDocSignature(declaration)
    ? checker.getSignatureFromDeclaration(declaration)
    : undefined;
}
