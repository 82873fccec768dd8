import ts from 'typescript';
import { hasText } from '../compiler/file-index';
import { isDefined, unique } from '../compiler/lists';
import { memoize, memoizeWithin } from '../compiler/memoize';
import { projectFilesOf, type Project } from '../compiler/project';
import { symbolAt } from '../compiler/symbols';
import { wordsOf } from '../compiler/words';
import {
  declarationIn,
  declarationNamingKeySet,
  declarationsIn,
  isExport,
  type Declaration,
} from './declarations';
import { keySetDeclaredBy, type WrittenKeySet, type WrittenMember } from './declared-key-sets';
import { plainKey, type Key } from './key';
import { keySetOf, keySetOfOwner, type KeySet } from './key-set';
import { spellingIdOf } from './match-text';

// From a key set as it is written to its keys in the program.

/** The key set that a declaration of the project's program makes, other than an object's keys. */
export const keySetOfDeclaration = memoizeWithin((project: Project, declaration: Declaration) =>
  declaration.form === 'keySet' && !isExport(declaration)
    ? keySetDeclaredBy(project, declaration)
    : undefined,
);

/** The declarations in the project's files that may be key sets, and that have the name `text` or spell it. */
export const declarationsMentioning = memoizeWithin(
  (project: Project, text: string): Declaration[] =>
    projectFilesOf(project)
      .filter((file) => hasText(file, text))
      .flatMap(declarationsIn)
      .filter(
        ({ form, name, node }) =>
          form === 'keySet' && (name === text || node.getText().includes(text)),
      ),
);

/** The enum, constant or alias that a program has for a declaration, which another program may have parsed. */
function symbolOfDeclaration(project: Project, node: ts.Node): ts.Symbol | undefined {
  const file = project.program.getSourceFile(node.getSourceFile().fileName);
  const own = file && declarationIn(file, node);
  const name = own && declarationNamingKeySet(own.node)?.name;
  return name && symbolAt(project, name);
}

export function isNumberMember({ isNumber, value = '' }: WrittenMember): boolean {
  return isNumber ?? /^-?\d+$/.test(value);
}

/** The keys of a written key set, as members of their enum or object where the program holds that. */
export const keySetOfWritten = memoizeWithin(
  (project: Project, written: WrittenKeySet & { node?: ts.Node }): KeySet => {
    const { kind, node, members, name: own } = written;
    const symbol = node && symbolOfDeclaration(project, node);
    const owner = kind === 'enum' || kind === 'object' ? symbol : undefined;
    const owned = owner && keySetOfOwner(project, owner);
    if (owned && (kind === 'enum' || owned.keys.size === members.length)) return owned;
    const hasOwnValues =
      !owner && unique(members.map(({ value }) => value)).length === members.length;
    const keys = members.map((member): Key => {
      const value = hasOwnValues || member.name === undefined ? member.value : undefined;
      const isNumber = isNumberMember(member) && !Number.isNaN(Number(value));
      const names = [member.name]
        .filter(isDefined)
        .flatMap((each) => unique([withoutPrefix(each, own), each]));
      return {
        ...plainKey(isNumber ? Number(value) : (value ?? member.name ?? '')),
        names: owner ? [] : names,
      };
    });
    return keySetOf(keys, kind === 'union' && node && ts.isTypeNode(node) ? symbol : undefined);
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
