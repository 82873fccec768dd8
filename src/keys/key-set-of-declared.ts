import ts from 'typescript';
import { hasText } from '../compiler/file-index';
import { isDefined, unique } from '../compiler/lists';
import { memoize, memoizeWithin } from '../compiler/memoize';
import { isInProgram, isProjectFile, type Project } from '../compiler/project';
import { symbolAt } from '../compiler/symbols';
import { enclosingFunction, initializerOf, outermost } from '../compiler/syntax';
import { hasFlag, keyValueOf } from '../compiler/types';
import { wordsOf } from '../compiler/words';
import { literalsCarriedBy } from './carried-literals';
import {
  declarationNamingKeySet,
  declaredKeySetsIn,
  type DeclaredKeySet,
  type WrittenKeySet,
} from './declared-key-sets';
import { plainKey, type Key } from './key';
import { keySetOf, keySetOfOwner, type KeySet } from './key-set';
import { spellingIdOf } from './match-text';

// From a key set as it is written to its keys in the program.

/** Whether what looks like a key set is one. For a call's arguments, the call's type must carry a member. */
export const isKeySet = memoizeWithin(
  (project: Project, { builder, kind, members }: WrittenKeySet): boolean => {
    if (!builder) return true;
    const type = isInProgram(project, builder)
      ? project.checker.getTypeAtLocation(builder)
      : undefined;
    // With no type to ask, a constant that a module builds from a list is taken at its word.
    if (!type || hasFlag(type, ts.TypeFlags.Any))
      return (
        (!type || kind !== 'object') &&
        !enclosingFunction(builder) &&
        ts.isVariableDeclaration(outermost(builder).parent)
      );
    const values = new Set(members.map(({ value }) => value));
    for (const literal of literalsCarriedBy(project, type))
      if (values.has(String(keyValueOf(literal.type)))) return true;
    return false;
  },
);

/** The key sets, other than an interface's keys, in the project's files that hold `text`. */
export const declaredKeySetsMentioning = memoizeWithin(
  (project: Project, text: string): DeclaredKeySet[] =>
    project.program
      .getSourceFiles()
      .filter((file) => isProjectFile(project, file) && hasText(file, text))
      .flatMap(declaredKeySetsIn)
      .filter(({ kind }) => kind !== 'keys'),
);

/** The keys of a written key set, as members of their enum or object where the program holds that. */
export const keySetOfWritten = memoizeWithin(
  (project: Project, written: WrittenKeySet & { node?: ts.Node }): KeySet => {
    const { kind, node, members, name: own } = written;
    const name =
      node && isInProgram(project, node) ? declarationNamingKeySet(node)?.name : undefined;
    const symbol = name && symbolAt(project, name);
    const owned =
      symbol && (kind === 'enum' || kind === 'object') ? keySetOfOwner(project, symbol) : undefined;
    if (owned && (kind === 'enum' || owned.keys.size === members.length)) return owned;
    const hasOwnValues =
      !symbol && unique(members.map(({ value }) => value)).length === members.length;
    const keys = members.map((member): Key => {
      const value = hasOwnValues || member.name === undefined ? member.value : undefined;
      const literal =
        member.node && ts.isLiteralTypeNode(member.node) ? member.node.literal : member.node;
      const isNumber =
        /^-?\d+$/.test(value ?? '') &&
        !(literal && ts.isStringLiteralLike(initializerOf(literal) ?? literal));
      const names = [member.name]
        .filter(isDefined)
        .flatMap((each) => unique([withoutPrefix(each, own), each]));
      return {
        ...plainKey(isNumber ? Number(value) : (value ?? member.name ?? '')),
        names: symbol ? [] : names,
      };
    });
    return keySetOf(keys, kind === 'union' ? symbol : undefined);
  },
);

/** `PAID` for `ORDER_STATUS_PAID` in `OrderStatus`, as protobuf's generators write it. */
export function withoutPrefix(name: string, keySetName: string): string {
  const prefix = `${wordsOf(keySetName).join('_').toUpperCase()}_`;
  return name.startsWith(prefix) ? name.slice(prefix.length) : name;
}

export const spellingIdsOf = memoize(
  ({ members }: WrittenKeySet) =>
    new Set(
      members
        .flatMap(({ name, value }) => [name, value])
        .filter(isDefined)
        .map(spellingIdOf),
    ),
);
