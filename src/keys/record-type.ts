import {
  intersectionConstituents,
  isObjectFlagSet,
  isObjectType,
  unionConstituents,
} from 'ts-api-utils';
import ts from 'typescript';
import { only } from '../compiler/lists';
import { memoizeWithin } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { hasFlag, isOptional } from '../compiler/types';
import { keyOfExpression, keyOfType, plainKey } from './key';
import { keySetOf, keySetOfType, keySetSharedBy, type KeySet } from './key-set';

/** A type that maps a key set to values: `Record<E, V>`, or the user's own `{ [K in E]: V }`. */
export interface RecordType {
  readonly type: ts.Type;
  readonly keySet: KeySet;
  /** The keys that are not optional, unless there are none. */
  readonly required: KeySet | undefined;
}

/**
 * The `E` of `{ [K in E]: V }`. No public method gives it, and property names alone don't say
 * which enum they came from. typescript-eslint provides this field on its native backend too.
 */
function keyTypeOf(mapped: ts.Type): ts.Type | undefined {
  return (mapped as { constraintType?: ts.Type }).constraintType;
}

/** `Required<Book>` and `Pick<Book, …>` describe an object's own properties, not a table. */
function mirrorsAnObject(mapped: ts.Type, properties: readonly ts.Symbol[]): boolean {
  const node = mapped.getSymbol()?.declarations?.find(ts.isMappedTypeNode);
  const constraint = node?.nameType && node.typeParameter.constraint;
  return (
    (constraint !== undefined && ts.isTypeOperatorNode(constraint)) ||
    properties.some(({ declarations = [] }) => declarations.some((each) => !ts.isEnumMember(each)))
  );
}

function recordTypeOfMapped(project: Project, type: ts.Type): RecordType | undefined {
  if (!isObjectType(type) || !isObjectFlagSet(type, ts.ObjectFlags.Mapped)) return undefined;
  const properties = type.getProperties();
  if (properties.length === 0 || mirrorsAnObject(type, properties)) return undefined;
  if (properties.some(({ name }) => name.startsWith('__@'))) return undefined;

  const keyType = keyTypeOf(type);
  const parts = keyType ? unionConstituents(keyType) : [];
  if (parts.some((part) => hasFlag(part, ts.TypeFlags.InstantiableNonPrimitive))) return undefined;
  const whole = keyType && keySetOfType(project, keyType);
  const known = (whole ?? keySetOf(parts.flatMap((part) => keyOfType(project, part) ?? []))).keys;
  const keySetWith = (chosen: readonly ts.Symbol[]): KeySet =>
    whole?.keys.size === chosen.length && chosen.every(({ name }) => known.has(name))
      ? whole
      : keySetOf(chosen.map(({ name }) => known.get(name) ?? plainKey(name)));

  const required = properties.filter((property) => !isOptional(property));
  return {
    type,
    keySet: keySetWith(properties),
    required: required.length > 0 ? keySetWith(required) : undefined,
  };
}

/** `{ [E.A]: V; [E.B]: W }` with every member of `E`: a Record whose values differ in type. */
function recordTypeOfListed(project: Project, type: ts.Type): RecordType | undefined {
  const [declaration] = type.getSymbol()?.declarations ?? [];
  const isListed =
    declaration &&
    (ts.isInterfaceDeclaration(declaration) || ts.isTypeLiteralNode(declaration)) &&
    declaration.members.length > 1 &&
    declaration.members.every(({ name }) => name && ts.isComputedPropertyName(name));
  if (!isListed) return undefined;
  const keys = declaration.members.map(({ name }) =>
    keyOfExpression(project, (name as ts.ComputedPropertyName).expression),
  );
  const keySet = keySetSharedBy(project, keys);
  const properties = type.getProperties();
  const isTotal =
    keySet?.keys.size === properties.length &&
    properties.every((property) => keySet.keys.has(property.name) && !isOptional(property));
  return isTotal ? { type, keySet, required: keySet } : undefined;
}

/** `type` is not a union. */
export const recordTypeOf = memoizeWithin(
  (project: Project, type: ts.Type): RecordType | undefined => {
    const bases =
      isObjectType(type) && isObjectFlagSet(type, ts.ObjectFlags.Interface)
        ? (type.getBaseTypes() ?? [])
        : [];
    const parts = [...intersectionConstituents(type), ...bases].flatMap(
      (part) => recordTypeOfMapped(project, part) ?? recordTypeOfListed(project, part) ?? [],
    );
    if (parts.length === 0 || parts[0]?.type === type) return parts[0];
    const merge = (sets: KeySet[]): KeySet =>
      only(sets) ?? keySetOf(sets.flatMap(({ keys }) => [...keys.values()]));
    const required = parts.flatMap((part) => part.required ?? []);
    return {
      type,
      keySet: merge(parts.map((part) => part.keySet)),
      required: required.length > 0 ? merge(required) : undefined,
    };
  },
);
