import ts from 'typescript';
import { isDefined, only, unique } from '../compiler/lists';
import type { Project } from '../compiler/project';
import { resolveAlias, symbolInScope } from '../compiler/symbols';
import { contains, nameTextOf } from '../compiler/syntax';
import { typeArgumentsOf } from '../compiler/types';
import { keySetOfOwner, keySetOfType, keySetOfTypes, type KeySet } from '../keys/key-set';
import {
  declarationsMentioning,
  keySetOfDeclaration,
  keySetOfWritten,
} from '../keys/key-set-of-declared';
import type { Tag } from './tags-in-file';

function keySetOfSymbol(project: Project, found: ts.Symbol | undefined): KeySet | undefined {
  const { checker } = project;
  const symbol = found && resolveAlias(project, found);
  if (!symbol) return undefined;
  const isType = symbol.flags & (ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Enum);
  const asType = isType
    ? keySetOfType(project, checker.getDeclaredTypeOfSymbol(symbol))
    : undefined;
  // The checker keeps no name for a computed type, such as `z.infer<typeof Locale>`.
  if (asType || !symbol.valueDeclaration)
    return asType && { ...asType, symbol: asType.symbol ?? symbol };
  const list = checker.getTypeOfSymbol(symbol);
  const listed = checker.isTupleType(list)
    ? keySetOfTypes(project, typeArgumentsOf(project, list))
    : undefined;
  return listed ? { ...listed, symbol } : keySetOfOwner(project, symbol);
}

/** The key set that `@exhaustive Role` names: one in scope, else the only one of that name in the project. */
export function keySetNamedBy(
  project: Project,
  { keySetName, subject }: Pick<Tag, 'keySetName' | 'subject'>,
): KeySet | undefined {
  if (!keySetName || keySetName.text === nameTextOf(subject)) return undefined;
  const { text } = keySetName;
  const [root = '', ...inner] = text.split('.');
  const inScope = (['type', 'value'] as const).map((meaning) =>
    inner.reduce(
      (outer, name) =>
        outer && project.checker.tryGetMemberInModuleExports(name, resolveAlias(project, outer)),
      symbolInScope(project, root, subject, meaning),
    ),
  );
  const found = inScope.map((symbol) => keySetOfSymbol(project, symbol)).find(isDefined);
  if (found) return found;
  // A word of prose is often the name of some property too.
  if (!keySetName.isBraced && /^\p{Ll}/u.test(text)) return undefined;
  const namesakes = declarationsMentioning(project, text)
    .filter(({ name, node }) => name === text && !contains(subject, node))
    .flatMap((each) => keySetOfDeclaration(project, each) ?? []);
  // A constant and the type of its members may share a name.
  const files = unique(namesakes.map(({ node }) => node.getSourceFile()));
  const isOne = files.length === 1 && namesakes.every(({ hasName }) => hasName);
  const declared = isOne ? namesakes[0] : only(namesakes);
  return declared && keySetOfWritten(project, declared);
}
