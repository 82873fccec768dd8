import ts from 'typescript';
import { groupBy, isDefined } from '../compiler/lists';
import { memoizeWithin } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { symbolAt } from '../compiler/symbols';
import { initializerOf, isAccess, isConstVariable, unwrap } from '../compiler/syntax';
import { keyOfName, keyValueOf, literalTypeAt, type KeyValue } from '../compiler/types';

// One key, and the enum or object that it is a member of.

/** Keys are the same if their values are, so members with one value are one key. */
export interface Key {
  /** The value as a property name. */
  readonly id: string;
  readonly value: KeyValue;
  readonly type?: ts.Type;
  /** The enum or `as const` object that has this value. */
  readonly owner?: ts.Symbol;
  /** The owner's names for it, in declaration order. */
  readonly names: readonly string[];
  /** The declarations of those names. */
  readonly nodes?: readonly (ts.Node | undefined)[];
}

export function plainKey(value: KeyValue, type?: ts.Type): Key {
  return { id: String(value), value, type, names: [] };
}

export function isEnum(symbol: ts.Symbol): boolean {
  return (symbol.flags & ts.SymbolFlags.Enum) !== 0;
}

interface TypedMember {
  readonly name: string | undefined;
  readonly type: ts.Type;
  readonly node: ts.Node | undefined;
}

function propertiesOf({ checker }: Project, owner: ts.Symbol): TypedMember[] {
  const type = checker.getTypeOfSymbol(owner);
  const isPlainObject = type.getSymbol()?.name.startsWith('__') && !type.getStringIndexType();
  return (isPlainObject ? type.getProperties() : []).map((property) => ({
    name: property.name,
    type: checker.getTypeOfSymbol(property),
    node: property.declarations?.[0],
  }));
}

function keysOf(owner: ts.Symbol, members: readonly TypedMember[]): ReadonlyMap<string, Key> {
  const keys = new Map<string, Key>();
  for (const [value, group] of groupBy(members, ({ type }) => keyValueOf(type))) {
    if (value === undefined) return new Map();
    const names = group.map(({ name }) => name).filter(isDefined);
    keys.set(String(value), {
      ...plainKey(value, group[0].type),
      owner,
      names,
      nodes: group.map(({ node }) => node),
    });
  }
  return keys;
}

/** The keys of an enum or an `as const` object by id, in order; none if any value is open. */
export const membersOf = memoizeWithin(
  (project: Project, owner: ts.Symbol): ReadonlyMap<string, Key> => {
    if (!isEnum(owner)) {
      const isConstant = owner.valueDeclaration && isConstVariable(owner.valueDeclaration);
      return keysOf(owner, isConstant ? propertiesOf(project, owner) : []);
    }
    const members = (owner.declarations ?? [])
      .filter(ts.isEnumDeclaration)
      .flatMap((each) => each.members);
    return keysOf(
      owner,
      members.map((node) => ({
        name: keyOfName(project, node.name),
        type: project.checker.getTypeAtLocation(node),
        node,
      })),
    );
  },
);

/** The same for anything that stands before a member's name, such as a schema's `ZRole.enum`. */
export const membersBehind = memoizeWithin(
  (project: Project, owner: ts.Symbol): ReadonlyMap<string, Key> =>
    owner.flags & ts.SymbolFlags.Property
      ? keysOf(owner, propertiesOf(project, owner))
      : membersOf(project, owner),
);

export function keyOfType(project: Project, type: ts.Type): Key | undefined {
  const value = keyValueOf(type);
  if (value === undefined) return undefined;
  const declaration = type.getSymbol()?.valueDeclaration;
  const home = declaration && ts.isEnumMember(declaration) ? declaration.parent : declaration;
  const owner = home && ts.isEnumDeclaration(home) ? symbolAt(project, home.name) : undefined;
  if (!owner) return plainKey(value, type);
  return (
    membersOf(project, owner).get(String(value)) ?? {
      ...plainKey(value, type),
      owner,
      names: [type.getSymbol()?.name].filter(isDefined),
    }
  );
}

/** `Planet` in `Planet.Mars`, and what it names. */
export function qualifierOf(
  project: Project,
  written: ts.Node,
): { node: ts.Expression; symbol: ts.Symbol } | undefined {
  const access = ts.isExpression(written) ? unwrap(written) : written;
  const symbol = isAccess(access) ? symbolAt(project, access.expression) : undefined;
  return symbol && isAccess(access) ? { node: access.expression, symbol } : undefined;
}

/** The one key that an expression is, if it is a constant. */
export function keyOfExpression(project: Project, expression: ts.Expression): Key | undefined {
  if (ts.isStringLiteralLike(expression)) {
    return plainKey(expression.text, project.checker.getTypeAtLocation(expression));
  }
  const key = keyOfType(project, literalTypeAt(project, expression));
  if (!key || key.owner) return key;
  const qualifier = qualifierOf(project, expression);
  return (qualifier && membersOf(project, qualifier.symbol).get(key.id)) ?? key;
}

/** The enum or object that `Role` in `Role.Admin` stands for, also through `const R = Role`. */
export function ownerAt(project: Project, qualifier: ts.Node): ts.Symbol | undefined {
  const symbol = symbolAt(project, qualifier);
  const value =
    symbol?.valueDeclaration &&
    isConstVariable(symbol.valueDeclaration) &&
    initializerOf(symbol.valueDeclaration);
  return value && (ts.isIdentifier(value) || ts.isPropertyAccessExpression(value))
    ? symbolAt(project, value)
    : symbol;
}
