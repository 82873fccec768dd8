import { isIntrinsicErrorType } from 'ts-api-utils';
import ts from 'typescript';
import { isDeprecated } from '../compiler/comments';
import { compareNames } from '../compiler/lists';
import { isProjectFile, type Project } from '../compiler/project';
import { symbolAt } from '../compiler/symbols';
import { nameTextOf, outermost } from '../compiler/syntax';
import type { TextFile } from '../compiler/text-file';
import type { Declaration } from './declarations';
import {
  keysOfObject,
  membersCarriedBy,
  membersOfList,
  membersOfLiteral,
  membersOfObject,
  membersOfUnion,
  type TypedMember,
  type TypedMembers,
} from './members-of-type';
import { combinesFlags, isPartialMember } from './optional-members';
import { spellingsFrom, type Spellings } from './where-written';

// Asks the compiler which key set a declaration makes. The answer holds no type, so it outlives
// the program, and can be compared with another program's.

/** A member as its source spells it. */
export interface WrittenMember {
  readonly name?: string;
  /** Nothing where it is implicit; the source text where it is computed. */
  readonly value?: string;
  /** A schema doesn't say, and there digits make a number. */
  readonly isNumber?: boolean;
  /** A member of an enum for which the compiler has no constant value. */
  readonly isComputed?: boolean;
  /** Its position in the file of its node, or in `file`, or else in that of its key set. */
  readonly start: number;
  /** Only where GraphQL's `extend enum` adds it from another file. */
  readonly file?: TextFile;
  readonly isDeprecated?: boolean;
  readonly combinesFlags?: boolean;
  /** It is tagged `@partial`, as it belongs in only some places. */
  readonly isPartial?: boolean;
  /** Only in a script, and not for what a template type computes. */
  readonly node?: ts.Node;
}

export interface WrittenKeySet extends Pick<Declaration, 'name' | 'path' | 'hasName'> {
  readonly kind: TypedMembers['kind'] | 'enum' | 'schema';
  readonly members: readonly WrittenMember[];
  /** GraphQL's `extend enum`, of an enum in another file. */
  readonly isExtension?: boolean;
  /** A tool wrote it, though its file doesn't say so. */
  readonly isGenerated?: boolean;
}

export interface DeclaredKeySet extends WrittenKeySet {
  /** That of its declaration. */
  readonly node: ts.Node;
  /** What it is made of, outside any field. */
  readonly spellings: Spellings;
}

function memberAt(
  node: ts.Node,
  written: Pick<WrittenMember, 'name' | 'value' | 'isNumber' | 'isComputed'>,
): WrittenMember {
  return {
    ...written,
    node,
    start: node.getStart(),
    isDeprecated: isDeprecated(node),
    isPartial: isPartialMember(node),
    combinesFlags: written.name !== undefined && combinesFlags(node),
  };
}

/** An enum may be declared in several parts. */
function membersOfEnum(project: Project, { name }: ts.EnumDeclaration): WrittenMember[] {
  const parts = symbolAt(project, name)?.declarations?.filter(ts.isEnumDeclaration) ?? [];
  return parts
    .flatMap(({ members }) => members)
    .map((node) => {
      const value = project.checker.getConstantValue(node);
      const text = node.initializer && String(value ?? node.initializer.getText());
      return memberAt(node, {
        isComputed: value === undefined,
        name: nameTextOf(node),
        value: text,
        isNumber: typeof value !== 'string',
      });
    });
}

/** Finds each member's node, and puts them in the order of the source. `shallow` enters no field. */
function asWritten(
  project: Project,
  root: ts.Node,
  { kind, members, discriminant }: TypedMembers,
  shallow: Spellings,
): WrittenMember[] {
  const texts = members.flatMap(({ value, node }) => (node ? [] : String(value)));
  const lookups = [shallow.literals];
  const isDone = (): boolean => texts.every((text) => lookups.some((each) => each.has(text)));
  if (discriminant !== undefined)
    lookups.unshift(spellingsFrom(project, root, (name) => name === discriminant).literals);
  // `Options[number]['value']` names the field that holds its members.
  if (!isDone())
    lookups.push(spellingsFrom(project, root, (name = '') => shallow.literals.has(name)).literals);
  if (!isDone()) lookups.push(shallow.properties);
  if (!isDone()) lookups.push(spellingsFrom(project, root, () => true).literals);

  const spelt = lookups.flatMap((each) => [...each]);
  const positions = new Map(spelt.map(([text], at) => [text, at] as const).reverse());
  const positionOf = ({ value, node }: TypedMember): number =>
    node ? node.pos : (positions.get(String(value)) ?? spelt.length);
  const isOrdered = kind === 'object' || kind === 'keys' || kind === 'list';
  const ordered = isOrdered
    ? members
    : members.toSorted(
        (a, b) => positionOf(a) - positionOf(b) || compareNames(String(a.value), String(b.value)),
      );
  return ordered.map(({ name, value, node: own }) => {
    const written = { name, value: String(value), isNumber: typeof value === 'number' };
    const node = own ?? spelt[positions.get(written.value) ?? -1]?.[1];
    return node ? memberAt(node, written) : { ...written, start: root.getStart() };
  });
}

function typeOf({ checker }: Project, node: ts.Node): ts.Type {
  if (ts.isTypeNode(node)) return checker.getTypeFromTypeNode(node);
  return checker.getTypeAtLocation(ts.isExpression(node) ? outermost(node) : node);
}

/** The ways in which a declaration's type may be a key set, the likeliest first. */
function* membersOfDeclaration(
  project: Project,
  { node, form, hasName }: Declaration,
  isKeyofTaken: boolean,
): Generator<TypedMembers | undefined> {
  const type = typeOf(project, node);
  if (form === 'keySet' && ts.isTypeNode(node))
    yield membersOfUnion(project, type) ?? (hasName ? membersOfLiteral(type) : undefined);
  if (form === 'keySet' && ts.isExpression(node)) {
    yield membersOfList(project, type) ?? membersOfObject(project, type);
    if (ts.isCallExpression(node)) yield* membersCarriedBy(project, type);
  }
  if (isKeyofTaken) yield keysOfObject(type);
}

/**
 * The key set that a declaration of the program makes. An object's keys are one only if `isKeyofTaken`.
 *
 *     `type Role = Staff | 'guest'`             → the members of `Staff`, and `guest`
 *     `const Ride = oneOf('mode', [Bus, Tram])` → the discriminant of the type that it describes
 *     `const order = shuffle(['a', 'b'])`       → nothing: its type has lost them
 */
export function keySetDeclaredBy(
  project: Project,
  declaration: Declaration,
  isKeyofTaken = false,
): DeclaredKeySet | undefined {
  const { node, name, path, hasName } = declaration;
  const named = { node, name, path, hasName };
  if (ts.isEnumDeclaration(node)) {
    const spellings = spellingsFrom(project, node, () => false);
    return { ...named, kind: 'enum', members: membersOfEnum(project, node), spellings };
  }
  for (const typed of membersOfDeclaration(project, declaration, isKeyofTaken)) {
    if (!typed) continue;
    const spellings = spellingsFrom(project, node, () => false);
    const members = asWritten(project, node, typed, spellings);
    // A library's type carries unions of its own too, which the user wrote nowhere.
    const isUsers = (each: WrittenMember): boolean =>
      each.node !== undefined && isProjectFile(project, each.node.getSourceFile());
    if (!ts.isCallExpression(node) || (members.length > 1 && members.every(isUsers)))
      return { ...named, kind: typed.kind, members, spellings };
  }
  return undefined;
}

/** Whether a declaration has no type to ask, as when a library that it uses is not installed. */
export function isUnresolvedDeclaration(project: Project, { node }: Declaration): boolean {
  if (!ts.isTypeNode(node) && !ts.isExpression(node)) return false;
  const parts = ts.isUnionTypeNode(node) ? node.types : [node];
  return parts.some((each) => isIntrinsicErrorType(typeOf(project, each)));
}
