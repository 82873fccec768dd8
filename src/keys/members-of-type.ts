import { intersectionConstituents, unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { groupBy, isDefined, unique } from '../compiler/lists';
import type { Project } from '../compiler/project';
import { nameTextOf } from '../compiler/syntax';
import {
  isNullish,
  isObjectLike,
  keyValueOf,
  typeArgumentsOf,
  type KeyValue,
} from '../compiler/types';

// The ways in which a type may hold the members of a key set.

export interface TypedMember {
  readonly value: KeyValue;
  readonly name?: string;
  /** The enum member or property, where the type knows it. A plain literal has none. */
  readonly node?: ts.Node;
}

export interface TypedMembers {
  readonly kind: 'object' | 'list' | 'union' | 'discriminant' | 'keys';
  readonly members: readonly TypedMember[];
  /** The property that tells the arms of a union apart. */
  readonly discriminant?: string;
}

/** Only the literals count, so `'a' | 'b' | null | (string & {})` has two members. */
function literalsAmong(types: readonly ts.Type[]): TypedMember[] {
  const members = types.flatMap(unionConstituents).flatMap((type) => {
    const value = keyValueOf(type);
    const node = type.getSymbol()?.declarations?.find(ts.isEnumMember);
    return value === undefined ? [] : [{ value, node, name: node && nameTextOf(node) }];
  });
  return [...groupBy(members, ({ value }) => value).values()].map(([first]) => first);
}

function isLiteralOrNullish(type: ts.Type): boolean {
  return unionConstituents(type).every((part) => part.isLiteral() || isNullish(part));
}

/**
 * The property whose literals tell the most arms apart.
 *
 *     `{ mode: 'bus'; paid: 'no' } | { mode: 'tram' | 'metro'; paid: 'no' }`  → `mode`, of three members
 *     `{ id: 'a' } | { id: string }`                                          → nothing
 */
function discriminantOf({ checker }: Project, type: ts.Type): TypedMembers | undefined {
  const arms = unionConstituents(type).filter(isObjectLike);
  const names = arms.length > 1 ? (arms[0]?.getProperties() ?? []).map(({ name }) => name) : [];
  const choices = names.flatMap((name) => {
    const properties = arms.map((arm) => arm.getProperty(name));
    if (!properties.every(isDefined)) return [];
    const types = properties.map((property) => checker.getTypeOfSymbol(property));
    const ways = unique(types).length;
    return ways > 1 && types.every(isLiteralOrNullish) ? [{ name, types, ways }] : [];
  });
  const [best] = choices.sort((a, b) => b.ways - a.ways);
  return (
    best && { kind: 'discriminant', members: literalsAmong(best.types), discriminant: best.name }
  );
}

/** The literals of a union, or else its discriminant. */
export function membersOfUnion(project: Project, type: ts.Type): TypedMembers | undefined {
  const members = literalsAmong([type]);
  return members.length > 1 ? { kind: 'union', members } : discriminantOf(project, type);
}

/** A lone literal, which is a union that has one member so far. */
export function membersOfLiteral(type: ts.Type): TypedMembers | undefined {
  const members = literalsAmong([type]);
  return members.length === 1 ? { kind: 'union', members } : undefined;
}

/** The elements of a tuple of literals. */
export function membersOfList(project: Project, type: ts.Type): TypedMembers | undefined {
  const elements = project.checker.isTupleType(type) ? typeArgumentsOf(project, type) : [];
  const isList = elements.length > 0 && elements.every(isLiteralOrNullish);
  return isList ? { kind: 'list', members: literalsAmong(elements) } : undefined;
}

/** The properties of an object whose values are each one literal. */
export function membersOfObject({ checker }: Project, type: ts.Type): TypedMembers | undefined {
  const members: TypedMember[] = [];
  for (const property of isObjectLike(type) ? type.getProperties() : []) {
    const value = keyValueOf(checker.getTypeOfSymbol(property));
    if (value === undefined) return undefined;
    members.push({ value, name: property.name, node: property.declarations?.[0] });
  }
  return members.length > 0 ? { kind: 'object', members } : undefined;
}

/** What `keyof` gives. */
export function keysOfObject(type: ts.Type): TypedMembers | undefined {
  const isHidden = (node: ts.Declaration): boolean =>
    (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
  const isClosed = isObjectLike(type) && !type.getStringIndexType();
  const members = (isClosed ? type.getProperties() : [])
    .filter(({ name, declarations = [] }) => !/^(__@|#)/.test(name) && !declarations.some(isHidden))
    .map(({ name, declarations }) => ({ value: name, node: declarations?.[0] }));
  return members.length > 0 ? { kind: 'keys', members } : undefined;
}

/** Type arguments and properties between a schema's type and the type that it describes. */
const MAX_CARRIER_DEPTH = 3;

/**
 * The key sets that a schema's type carries, the nearest first. A library keeps the type that a
 * schema describes in a type argument or a property of its own, whatever it calls those.
 * The user's fields are not entered, for each is a declaration of its own.
 */
export function* membersCarriedBy(project: Project, root: ts.Type): Generator<TypedMembers> {
  const { checker } = project;
  const isLibrarysField = ({ flags, declarations = [] }: ts.Symbol): boolean =>
    (flags & ts.SymbolFlags.Method) === 0 && !declarations.some(ts.isObjectLiteralElementLike);
  const depths = new Map([[root, 0]]);
  for (const [type, depth] of depths) {
    const carried = membersOfUnion(project, type) ?? membersOfList(project, type);
    if (carried) yield carried;
    if (carried || depth === MAX_CARRIER_DEPTH || !isObjectLike(type)) continue;
    const isList = checker.isTupleType(type) || checker.isArrayType(type);
    const fields = isList ? [] : type.getProperties().filter(isLibrarysField);
    const inner = [
      ...intersectionConstituents(type)
        .filter((part) => !checker.isTupleType(part))
        .flatMap((part) => typeArgumentsOf(project, part)),
      ...fields.map((field) => checker.getNonNullableType(checker.getTypeOfSymbol(field))),
    ];
    for (const each of inner) if (!depths.has(each)) depths.set(each, depth + 1);
  }
}
