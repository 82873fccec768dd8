import ts from 'typescript';
import { isDeprecated } from '../compiler/comments';
import { mentionsOf } from '../compiler/file-index';
import { groupBy, only, unique } from '../compiler/lists';
import { memoize } from '../compiler/memoize';
import {
  callTaking,
  initializerOf,
  isConstAssertion,
  isConstVariable,
  isFunction,
  isObjectCall,
  isScalarLiteral,
  nameOf,
  namesAround,
  nameTextOf,
  outermost,
  receiverOf,
  unwrap,
  walk,
  wrappersOf,
} from '../compiler/syntax';
import { combinesFlags, isPartialMember } from './optional-members';

// Finds the key sets that a script declares, by syntax alone.

/** A member as its source spells it. */
export interface WrittenMember {
  readonly name?: string;
  /** Nothing where it is implicit; the source text where it is computed. */
  readonly value?: string;
  /** Its position in the file. */
  readonly start: number;
  readonly isDeprecated?: boolean;
  readonly combinesFlags?: boolean;
  /** It is tagged `@partial`, as it belongs in only some places. */
  readonly isPartial?: boolean;
  /** Only in a script. */
  readonly node?: ts.Node;
}

/** A key set that text alone shows, so that an old version of a file needs no program. */
export interface WrittenKeySet {
  readonly kind: 'enum' | 'object' | 'list' | 'union' | 'arms' | 'keys' | 'schema';
  readonly name: string;
  /** Its name with those of the declarations around it, which tells namesakes in a file apart. */
  readonly path: string;
  /** Whether `name` is its own, and not that of a property or parameter which has it as a type. */
  readonly hasName: boolean;
  readonly members: readonly WrittenMember[];
  /** The call that it is an argument of. It is a key set only if that call's type carries its members. */
  readonly builder?: ts.CallExpression;
  /** GraphQL's `extend enum`, of an enum in another file. */
  readonly isExtension?: boolean;
  /** A tool wrote it, though its file doesn't say so. */
  readonly isGenerated?: boolean;
}

export interface DeclaredKeySet extends WrittenKeySet {
  /** The enum, literal, union or interface that lists the members. */
  readonly node: ts.Node;
}

type KindAndMembers = Pick<WrittenKeySet, 'kind' | 'members' | 'builder'>;

function textOfValue(node: ts.Node): string {
  const inner = ts.isLiteralTypeNode(node)
    ? node.literal
    : ts.isExpression(node)
      ? unwrap(node)
      : node;
  return ts.isLiteralExpression(inner) ? inner.text : inner.getText();
}

function memberAt(
  node: ts.Node,
  name: string | undefined,
  value: string | undefined,
): WrittenMember {
  return {
    node,
    name,
    value,
    start: node.getStart(),
    isDeprecated: isDeprecated(node),
    isPartial: isPartialMember(node),
    combinesFlags: name !== undefined && combinesFlags(node),
  };
}

function named(node: ts.Node): WrittenMember {
  const value = initializerOf(node);
  return memberAt(node, nameTextOf(node), value && textOfValue(value));
}

function isLiteral(node: ts.Node): boolean {
  const inner = ts.isLiteralTypeNode(node) ? node.literal : node;
  return ts.isStringLiteralLike(inner) || ts.isNumericLiteral(inner);
}

function ofValues(kind: WrittenKeySet['kind'], nodes: readonly ts.Node[]): KindAndMembers {
  return {
    kind,
    members: nodes.filter(isLiteral).map((node) => memberAt(node, undefined, textOfValue(node))),
  };
}

function ofNames(nodes: readonly ts.Node[]): KindAndMembers {
  return {
    kind: 'keys',
    members: nodes.filter(nameTextOf).map((node) => memberAt(node, undefined, nameTextOf(node))),
  };
}

/** The members of a type that is written out, or declared in the same file. */
function membersOfArm(arm: ts.TypeNode): readonly ts.TypeElement[] {
  if (ts.isTypeLiteralNode(arm)) return arm.members;
  if (ts.isParenthesizedTypeNode(arm)) return membersOfArm(arm.type);
  if (ts.isIntersectionTypeNode(arm)) return arm.types.flatMap(membersOfArm);
  const name = ts.isTypeReferenceNode(arm) ? arm.typeName.getText() : '';
  return mentionsOf(arm.getSourceFile(), name).flatMap(({ parent }) => {
    if (ts.isInterfaceDeclaration(parent)) return parent.members;
    return ts.isTypeAliasDeclaration(parent) && ts.isTypeLiteralNode(parent.type)
      ? parent.type.members
      : [];
  });
}

/** For each property of a union's arms, the types that they give it. */
export function discriminantsOf(union: ts.UnionTypeNode): ts.TypeNode[][] {
  const properties = union.types.flatMap(membersOfArm).filter(ts.isPropertySignature);
  return [...groupBy(properties, nameTextOf).values()]
    .map((namesakes) => namesakes.flatMap(({ type }) => type ?? []))
    .filter((types) => types.length > 1 && types.length * 2 > union.types.length);
}

/** The keys that are handed to `Pick`, `Omit` or a type that is named after them. */
export function isPickedKeys({ parent }: ts.UnionTypeNode): boolean {
  return ts.isTypeReferenceNode(parent) || ts.isExpressionWithTypeArguments(parent)
    ? /Pick|Omit/.test(
        (ts.isTypeReferenceNode(parent) ? parent.typeName : parent.expression).getText(),
      )
    : false;
}

const MAX_ARM_DEPTH = 6;

/** The strings in a value that calls build, each with the property that holds it. Constants of the same file are followed. */
function stringsIn(written: ts.Expression, property = '', depth = 0): [string, ts.Node][] {
  const node = unwrap(written);
  if (ts.isStringLiteralLike(node)) return [[property, node]];
  const inner = (value: ts.Expression | undefined, name = property): [string, ts.Node][] =>
    value && depth < MAX_ARM_DEPTH ? stringsIn(value, name, depth + 1) : [];
  if (ts.isCallExpression(node))
    return [...node.arguments, receiverOf(node)].flatMap((each) => inner(each));
  if (property) return [];
  if (ts.isObjectLiteralExpression(node))
    return node.properties.flatMap((each) => inner(initializerOf(each), nameTextOf(each)));
  const mentions = ts.isIdentifier(node) ? mentionsOf(node.getSourceFile(), node.text) : [];
  const declaration = mentions.find(
    (each) => isConstVariable(each.parent) && nameOf(each.parent) === each,
  )?.parent;
  return inner(declaration && initializerOf(declaration));
}

/** `['a', 'b']`, `[literal('a'), literal('b')]`, or the schemas of a discriminated union. */
function ofArguments(elements: readonly ts.Expression[]): KindAndMembers | undefined {
  if (elements.some(isLiteral)) return ofValues('list', elements);
  const arms = elements.map((each) => groupBy(stringsIn(each), ([property]) => property));
  for (const property of arms[0]?.keys() ?? []) {
    const discriminants = arms.flatMap((arm) => only(arm.get(property) ?? [])?.[1] ?? []);
    const isDiscriminant =
      discriminants.length * 2 > arms.length &&
      unique(discriminants.map(textOfValue)).length === discriminants.length;
    if (isDiscriminant) return ofValues(property ? 'arms' : 'list', discriminants);
  }
  return undefined;
}

/** The call that a literal is an argument of, or an option of, where that call gives a declaration its value. */
function builderOf(node: ts.Expression): ts.CallExpression | undefined {
  const outer = outermost(node);
  const argument =
    ts.isPropertyAssignment(outer.parent) && ts.isArrayLiteralExpression(node)
      ? outer.parent.parent
      : outer;
  const call = callTaking(argument)?.call;
  return call && ts.isCallExpression(call) && !call.typeArguments && isDeclarative(call)
    ? call
    : undefined;
}

function isDeclarative(call: ts.CallExpression): boolean {
  const holder = ts.findAncestor(
    call,
    (node) => ts.isStatement(node) || ts.isClassElement(node) || isFunction(node),
  );
  return (
    holder !== undefined &&
    (ts.isVariableStatement(holder) ||
      ts.isExportAssignment(holder) ||
      (ts.isArrowFunction(holder) && !ts.isBlock(holder.body)))
  );
}

function contentsAt(node: ts.Node): KindAndMembers | undefined {
  if (ts.isEnumDeclaration(node)) return { kind: 'enum', members: node.members.map(named) };
  if (
    ts.isInterfaceDeclaration(node) ||
    (ts.isTypeLiteralNode(node) && ts.isTypeAliasDeclaration(node.parent))
  )
    return ofNames(node.members);
  if (ts.isUnionTypeNode(node)) {
    if (node.types.some(isLiteral))
      return isPickedKeys(node) ? undefined : ofValues('union', node.types);
    const discriminants = discriminantsOf(node).find((types) => types.every(isLiteral));
    return discriminants && ofValues('arms', discriminants);
  }
  if (ts.isCallExpression(node)) {
    const listsStrings =
      node.arguments.length > 1 &&
      node.arguments.every(ts.isStringLiteralLike) &&
      isDeclarative(node);
    return listsStrings ? { ...ofValues('list', node.arguments), builder: node } : undefined;
  }
  if (!ts.isObjectLiteralExpression(node) && !ts.isArrayLiteralExpression(node)) return undefined;
  const isConstant = wrappersOf(node).some(
    (each) => isConstAssertion(each) || isObjectCall(each, ['freeze']),
  );
  const builder = isConstant ? undefined : builderOf(node);
  if (!isConstant && !builder) return undefined;
  if (ts.isArrayLiteralExpression(node)) {
    const contents = builderOf(node) ? ofArguments(node.elements) : ofValues('list', node.elements);
    return contents && { ...contents, builder };
  }
  const entries = node.properties.filter(ts.isPropertyAssignment).filter(nameTextOf);
  const isEnumLike = entries.every(({ initializer }) =>
    (builder ? isLiteral : isScalarLiteral)(unwrap(initializer)),
  );
  if (isEnumLike) return { kind: 'object', members: entries.map(named), builder };
  return builder ? undefined : ofNames(entries);
}

/** The declaration that gives a key set a name of its own. */
export function declarationNamingKeySet(
  node: ts.Node,
  builder?: ts.Node,
): ts.NamedDeclaration | undefined {
  const value = builder ?? node;
  const holder = ts.isExpression(value)
    ? outermost(value).parent
    : ts.isTypeNode(value)
      ? value.parent
      : value;
  const isNamed =
    ts.isVariableDeclaration(holder) ||
    ts.isEnumDeclaration(holder) ||
    ts.isTypeAliasDeclaration(holder) ||
    ts.isInterfaceDeclaration(holder);
  return isNamed ? holder : undefined;
}

export const declaredKeySetsIn = memoize((file: ts.SourceFile): DeclaredKeySet[] => {
  const sets: DeclaredKeySet[] = [];
  walk(file, (node) => {
    const contents = contentsAt(node);
    const names = contents?.members.length ? namesAround(node) : [];
    const name = names.at(-1);
    if (!contents || name === undefined) return;
    const call = ts.isExpression(node) ? builderOf(node) : undefined;
    sets.push({
      ...contents,
      node,
      name,
      path: names.join('.'),
      hasName: declarationNamingKeySet(node, call) !== undefined,
    });
  });
  return sets;
});
