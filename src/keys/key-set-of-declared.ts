import ts from 'typescript';
import { hasText } from '../compiler/file-index';
import { groupBy, isDefined, only, unique } from '../compiler/lists';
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

/** From 0 to 1: how well plain strings fit a key set. 0 unless three quarters of them are its members. */
export function fitOf(shared: number, texts: number, members: number): number {
  return shared * 4 >= texts * 3 ? shared / (texts + members - shared) : 0;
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

/** The key sets that plain strings with no type fit, the best first. `site` is where they stand, and no candidate. */
export function fitsFor(
  project: Project,
  texts: readonly string[],
  site: ts.Node,
): { declared: DeclaredKeySet; fit: number }[] {
  const ids = texts.map(spellingIdOf);
  return unique(texts.slice(0, 3).flatMap((text) => declaredKeySetsMentioning(project, text)))
    .map((declared) => {
      const shared = ids.filter((id) => spellingIdsOf(declared).has(id)).length;
      return {
        declared,
        fit: declared.node === site ? 0 : fitOf(shared, ids.length, declared.members.length),
      };
    })
    .filter(({ declared, fit }) => fit > 0 && isKeySet(project, declared))
    .sort((a, b) => b.fit - a.fit);
}

/** The one key set that they fit best. Sets with the same keys count as one. */
export function keySetFitting(
  project: Project,
  texts: readonly string[],
  site: ts.Node,
): KeySet | undefined {
  const fits = texts.length < 2 ? [] : fitsFor(project, texts, site);
  const sets = fits
    .filter(({ fit }) => fit === fits[0]?.fit)
    .map(({ declared }) => keySetOfWritten(project, declared));
  return only([...groupBy(sets, ({ keys }) => [...keys.keys()].sort().join()).values()])?.[0];
}
