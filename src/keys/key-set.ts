import { unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { hasText } from '../compiler/file-index';
import { isDefined, only, unique } from '../compiler/lists';
import { memoizeWithin } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { symbolAt } from '../compiler/symbols';
import { walk } from '../compiler/syntax';
import { isNullish } from '../compiler/types';
import { isEnum, keyOfType, membersOf, type Key } from './key';

// Key sets, from types and from enums.

/** A finite set of keys. */
export interface KeySet {
  /** By id, in no particular order. */
  readonly keys: ReadonlyMap<string, Key>;
  /** The enum, object or type alias that names the set. */
  readonly symbol: ts.Symbol | undefined;
  /** Its keys were read from their source, and so are in order. */
  readonly isOrdered?: boolean;
}

export function keySetOf(keys: readonly Key[], alias?: ts.Symbol): KeySet {
  const owner = only(unique(keys.map((key) => key.owner)));
  return { keys: new Map(keys.map((key) => [key.id, key])), symbol: alias ?? owner };
}

export const keySetOfOwner = memoizeWithin(
  (project: Project, owner: ts.Symbol): KeySet | undefined => {
    const keys = membersOf(project, owner);
    return keys.size > 0 ? { keys, symbol: owner } : undefined;
  },
);

/** The whole of the one enum or `as const` object that all of `keys` are members of. */
export function keySetSharedBy(
  project: Project,
  keys: readonly (Key | undefined)[],
): KeySet | undefined {
  const owner = only(unique(keys.map((key) => key?.owner)));
  return owner && mayServeAsEnum(owner) ? keySetOfOwner(project, owner) : undefined;
}

/** A library's constant, such as a design token, is no enum unless a type is derived from it. */
function mayServeAsEnum(owner: ts.Symbol): boolean {
  const home = owner.valueDeclaration?.getSourceFile();
  return isEnum(owner) || !home?.isDeclarationFile || hasText(home, `typeof ${owner.name}`);
}

/** Plain values, as members of `owner` if it has them all. */
function adoptedBy(project: Project, owner: ts.Symbol, keys: readonly Key[]): Key[] | undefined {
  const members = membersOf(project, owner);
  const adopted = keys.map((key) => (key.owner ? undefined : members.get(key.id)));
  return adopted.every(isDefined) ? adopted : undefined;
}

/** Types forget that a union came from an `as const` object, but a table's own keys may show it. */
export function namedAfter(project: Project, keySet: KeySet, written: readonly Key[]): KeySet {
  const owner = written.find((key) => key.owner)?.owner;
  if (!owner || keySet.keys.values().next().value?.owner) return keySet;
  const adopted = adoptedBy(project, owner, [...keySet.keys.values()]);
  return adopted ? keySetOf(adopted, keySet.symbol) : keySet;
}

/** The objects whose values an alias such as `(typeof MARK)[keyof typeof MARK]` may list. */
function objectsBehind(project: Project, alias: ts.Symbol | undefined): ts.Symbol[] {
  const body = alias?.declarations?.find(ts.isTypeAliasDeclaration)?.type;
  if (!body || ts.isTypeOperatorNode(body)) return [];
  const objects: (ts.Symbol | undefined)[] = [];
  walk(body, (node) => {
    if (ts.isTypeQueryNode(node)) objects.push(symbolAt(project, node.exprName));
  });
  return objects.filter(isDefined);
}

/** Gives nothing for an open type: `string`, a type parameter, `any`, an error. */
export const keySetOfType = memoizeWithin((project: Project, type: ts.Type): KeySet | undefined => {
  const parts = unionConstituents(type).filter((part) => !isNullish(part));
  if (!parts.every((part) => part.isLiteral()) || parts.length === 0) return undefined;
  const keys = parts.map((part) => keyOfType(project, part));
  if (!keys.every(isDefined)) return undefined;
  const adopted = objectsBehind(project, type.aliasSymbol)
    .map((object) => adoptedBy(project, object, keys))
    .find(isDefined);
  return keySetOf(adopted ?? keys, type.aliasSymbol);
});

export function keySetOfTypes(project: Project, types: readonly ts.Type[]): KeySet | undefined {
  const sets = unique(types).map((type) => keySetOfType(project, type));
  if (sets.length <= 1) return sets[0];
  return sets.every(isDefined)
    ? keySetOf(sets.flatMap(({ keys }) => [...keys.values()]))
    : undefined;
}
