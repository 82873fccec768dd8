import { isTupleTypeReference, isTypeReference, unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { indexOf } from '../compiler/file-index';
import { groupBy, isDefined, unique } from '../compiler/lists';
import { memoize } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { symbolInScope } from '../compiler/symbols';
import type { TextChange } from '../compiler/text-change';
import { typeArgumentsOf } from '../compiler/types';
import { elementTypesOf } from '../flow/type-paths';
import { keyOfType } from '../keys/key';
import { byDeclaration } from '../keys/key-order';
import { keySetOf } from '../keys/key-set';
import type { FixContext } from './context';
import { literalText } from './spelling';
import { typeNameAt, type TypeText } from './type-names';

const MAX_SPELT_MEMBERS = 12;
const MAX_DEPTH = 4;

function idOf(members: readonly string[]): string {
  return JSON.stringify(members.toSorted());
}

/** A union with no name has no declaration to give its order, but the file may spell it. */
const unionsIn = memoize((file: ts.SourceFile) => {
  const literals = indexOf(file).literalTypes.filter(({ parent }) => ts.isUnionTypeNode(parent));
  const unions = groupBy(literals, ({ parent }) => parent);
  return groupBy(unions.keys(), (union) =>
    idOf(
      (unions.get(union) ?? []).flatMap(({ literal }) =>
        ts.isLiteralExpression(literal) ? literal.text : [],
      ),
    ),
  );
});

/** A person leaves out the last type arguments where they are the defaults. */
function withoutDefaults(
  { checker }: Project,
  generic: ts.Symbol,
  given: readonly ts.Type[],
): readonly ts.Type[] {
  const [declaration] = (generic.declarations ?? []).filter(
    (each) =>
      ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each) || ts.isClassLike(each),
  );
  const lastNeeded = given.findLastIndex((type, index) => {
    const fallback = declaration?.typeParameters?.[index]?.default;
    return !fallback || checker.getTypeFromTypeNode(fallback) !== type;
  });
  return given.slice(0, lastNeeded + 1);
}

export function listTypeOf(item: string): string {
  return /^[^<{[(]*[| ]|^\(/.test(item) ? `(${item})[]` : `${item}[]`;
}

/** Writes types as a person would at one site: by name where they have one. */
export class TypeWriter {
  readonly #names: TypeText[] = [];
  readonly #context: FixContext;
  readonly #site: ts.Node;
  readonly #isForMessage: boolean;

  /** A message may name a type that code at the site can't. */
  constructor(context: FixContext, site: ts.Node, isForMessage = false) {
    this.#isForMessage = isForMessage;
    this.#context = context;
    this.#site = site;
  }

  /** What must be imported for `text`, which is made of types that this has written. */
  importsFor(text: string): TextChange[] {
    const words = new Set(text.split(/[^\p{L}\d$_.]/u));
    return this.#names.flatMap((name) => (words.has(name.text) ? name.imports : []));
  }

  /** Nothing for a type with no name, or with one that can't be reached. */
  name(type: ts.Type, depth = 0): string | undefined {
    const { project } = this.#context;
    const own = type.getSymbol();
    const isNamed =
      own && own.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class | ts.SymbolFlags.Enum);
    const symbol =
      type.aliasSymbol ?? (isNamed && !project.checker.isArrayType(type) ? own : undefined);
    const found = symbol && this.#nameOfSymbol(symbol);
    if (!symbol || !found) return type.isUnion() ? this.#keyOf(type) : undefined;

    const count = isTypeReference(type) ? type.target.typeParameters?.length : 0;
    const given = type.aliasSymbol
      ? type.aliasTypeArguments
      : typeArgumentsOf(project, type).slice(0, count ?? 0);
    const parts = withoutDefaults(project, symbol, given ?? []).map((each) =>
      this.write(each, depth + 1),
    );
    if (!parts.every(isDefined)) return undefined;
    this.#names.push(found);
    return parts.length > 0 ? `${found.text}<${parts.join(', ')}>` : found.text;
  }

  #nameOfSymbol(symbol: ts.Symbol): TypeText | undefined {
    const bare = this.#isForMessage ? { text: symbol.name, imports: [] } : undefined;
    return typeNameAt(this.#context, symbol, this.#site) ?? bare;
  }

  #keyOf(type: ts.Type): string | undefined {
    const { project } = this.#context;
    const text = project.checker.typeToString(type, this.#site);
    const owner = /^keyof ([\w$]+)$/.exec(text)?.[1];
    return owner && symbolInScope(project, owner, this.#site, 'type') ? text : undefined;
  }

  /** The members of a union, in an order that doesn't depend on what was linted before. */
  members(type: ts.Type): string[] {
    const { project, style } = this.#context;
    const parts = unionConstituents(type);
    const print = (part: ts.Type): string => {
      const text = project.checker.typeToString(part, this.#site);
      return parts.length > 1 && /^(new )?[(<]/.test(text) ? `(${text})` : text;
    };
    const keys = parts.flatMap((part) => keyOfType(project, part) ?? []);
    const keySet = keySetOf(keys, type.aliasSymbol);
    const written = unionsIn(this.#site.getSourceFile()).get(idOf([...keySet.keys.keys()]));
    keys.sort(byDeclaration(project, keySet, written?.slice(0, 1) ?? []));
    const others = parts
      .filter((part) => !keyOfType(project, part))
      .map(print)
      .sort();
    const isBoolean = others.includes('true') && others.includes('false');
    return [
      ...keys.map(({ owner, type: part, value }) =>
        owner && part ? print(part) : literalText(value, style.quote),
      ),
      ...(isBoolean ? unique(others.map((it) => it.replace(/^(true|false)$/, 'boolean'))) : others),
    ];
  }

  /** Nothing for a type that is too long to spell out. */
  write(type: ts.Type, depth = 0): string | undefined {
    if (depth > MAX_DEPTH) return undefined;
    const name = this.name(type, depth);
    if (name) return name;
    const { project } = this.#context;
    const isTuple = project.checker.isTupleType(type);
    // Optional and rest elements would lose their marks.
    if (isTupleTypeReference(type) && type.target.combinedFlags & ts.ElementFlags.NonRequired)
      return undefined;
    if (isTuple || project.checker.isArrayType(type)) {
      const items = elementTypesOf(project, type).map((each) => this.write(each, depth + 1));
      if (!items.every(isDefined)) return undefined;
      return isTuple ? `[${items.join(', ')}]` : listTypeOf(items.join());
    }
    const members = this.members(type);
    return members.length <= MAX_SPELT_MEMBERS ? members.join(' | ') : undefined;
  }
}
