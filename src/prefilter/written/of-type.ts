import ts from 'typescript';
import { memoize, memoizeWithin } from '../../compiler/memoize';
import { isFromStandardLibrary, isOwnFile, type Project } from '../../compiler/project';
import { symbolAt } from '../../compiler/symbols';
import { isScalarLiteral, namesAround } from '../../compiler/syntax';
import { ANY_ITEM, propertyStep, RESULT } from '../../flow/path';
import { PROMISES } from '../../flow/type-paths';
import {
  anyOf,
  either,
  freshLiteral,
  inside,
  kindOfLiteral,
  MAYBE,
  NO,
  ofLiteralType,
  ofTagName,
  pendingOn,
  resolved,
  type Answer,
  type Reader,
} from './answer';
import { ofSymbol } from './of-expression';
import { inferred } from './of-generic';
import { ofArray, ofInstance, ofPrimitive, ofPromise, ofShape } from './of-shape';
import {
  isAnyItem,
  isDeep,
  MAPPED_KEY,
  Query,
  TYPE_ARGUMENT,
  type QueryStep,
  type Refusal,
} from './query';

// Answers a query about a written type.

const { SyntaxKind } = ts;

const KEYWORDS = new Map<ts.SyntaxKind, Refusal>([
  [SyntaxKind.StringKeyword, 'string'],
  [SyntaxKind.NumberKeyword, 'number'],
  [SyntaxKind.BooleanKeyword, 'boolean'],
]);

/** The kinds of literal that a literal type, a template type or `keyof` asks for. */
function kindsOf(node: ts.TypeNode): Refusal[] {
  if (ts.isLiteralTypeNode(node))
    return isScalarLiteral(node.literal) ? [kindOfLiteral(node.literal)] : [];
  const isKeyOf = ts.isTypeOperatorNode(node) && node.operator === SyntaxKind.KeyOfKeyword;
  if (isKeyOf) return ['string', 'number', 'enum'];
  return ts.isTemplateLiteralTypeNode(node) ? ['string'] : [];
}

const meaningOfSymbol = memoizeWithin((project: Project, symbol: ts.Symbol | undefined) => {
  const all = symbol?.declarations ?? [];
  const isAlias = all.some(ts.isTypeAliasDeclaration);
  const declarations = all.filter((it) =>
    isAlias ? ts.isTypeAliasDeclaration(it) : ts.isInterfaceDeclaration(it) || ts.isClassLike(it),
  );
  return {
    parameter: all.find(ts.isTypeParameterDeclaration),
    isInComment: all.some(ts.isJSDocTypedefTag) || all.some(ts.isJSDocCallbackTag),
    isEnum: all.some(ts.isEnumDeclaration),
    isEnumMember: all.some(ts.isEnumMember),
    managesProps:
      symbol?.name === 'LibraryManagedAttributes' &&
      all.some((it) => namesAround(it).at(-2) === 'JSX'),
    isAlias,
    declarations,
    isClass: declarations.every(ts.isClassLike),
    isForeign: declarations[0]?.getSourceFile().isDeclarationFile,
    builtIn: !isAlias && isFromStandardLibrary(project, symbol) ? symbol?.name : undefined,
  };
});

/** What a type's name stands for. */
const meaningOf = memoizeWithin((project: Project, name: ts.Node) =>
  meaningOfSymbol(project, symbolAt(project, name)),
);

const tokenOf = memoize<ts.Node, Answer>(() => freshLiteral(new Query('instance')));

function ofReference(
  reader: Reader,
  node: ts.NodeWithTypeArguments,
  name: ts.Node,
  query: Query,
): Answer {
  const { step, rest, question } = query;
  const meaning = meaningOf(reader.project, name);
  const { parameter, declarations, isAlias, builtIn } = meaning;
  if (parameter) return pendingOn(parameter, query);
  if (meaning.isInComment) return MAYBE;
  if (meaning.isEnum || meaning.isEnumMember) {
    if (step) return ofPrimitive(reader, query);
    return meaning.isEnum ? ofLiteralType(query) : ofLiteralType(query, 'enum', 'number');
  }
  const isBase = ts.isHeritageClause(node.parent);
  // A class may extend any expression.
  const [first] = declarations;
  if (!first) return isBase ? reader.ask(name, query.behind(RESULT)) : NO;
  if (!isBase && meaning.isClass && query.isCall) return NO;

  const given: readonly ts.TypeNode[] = node.typeArguments ?? [];
  const inArguments = (inner: Query): Answer => reader.askEach(given, inner);
  // `JSX.LibraryManagedAttributes` only makes props optional, through types that are slow to read.
  if (meaning.managesProps) return reader.ask(given[1], query);
  if (!isAlias && given.length > 0) {
    if (step === TYPE_ARGUMENT) return inArguments(rest);
    if (!step && question === 'instance') return tokenOf(first);
  }
  // A library's type holds the user's literals and type parameters only through its arguments.
  const isClosed =
    question === 'positions' || (question === 'widened' && meaning.isForeign && !query.hasCall);
  if (isClosed && inArguments(reader.query(question)) === NO) return NO;
  if (builtIn && given.length > 0) {
    if (PROMISES.has(builtIn)) return ofPromise(reader, query, inArguments);
    if (builtIn === 'Array' || builtIn === 'ReadonlyArray')
      return ofArray(reader, query, inArguments);
    // Its items may be a type argument, or pairs of them as in a Map.
    if (isAnyItem(step))
      return either(inArguments(rest), given.length > 1 ? inArguments(rest.rest) : NO);
  }
  const argumentAt = (index: number, inner: Query): Answer | undefined =>
    given[index] && reader.ask(given[index], inner);
  const own = ofInstance(
    reader,
    declarations,
    query,
    argumentAt,
    isBase ? undefined : (inner) => reader.ask(node, inner),
  );
  return isDeep(query) && !isAlias ? either(own, inside(inArguments(query), TYPE_ARGUMENT)) : own;
}

function withKey(query: Query, key: QueryStep): Query {
  if (!query.step || query.choices) return query;
  return query.step === MAPPED_KEY
    ? query.rest.behind(key)
    : withKey(query.rest, key).behind(query.step);
}

function ofMapped(reader: Reader, node: ts.MappedTypeNode, query: Query): Answer {
  const { step, rest, question } = query;
  const keys = node.typeParameter.constraint;
  if (query.isCall || (!step && !isDeep(query) && question !== 'table' && question !== 'closed'))
    return NO;
  if (!step && !isDeep(query)) {
    // `Partial`, and a library's helper such as `Pick`, have the keys of the type that they are made from.
    const isKeyOf = keys && ts.isTypeOperatorNode(keys);
    const { type } = node;
    const isHelper = !isOwnFile(node.getSourceFile());
    const picked = isHelper && type && ts.isIndexedAccessTypeNode(type) && type.objectType;
    const model = isKeyOf ? keys.type : question === 'table' && picked;
    if (model) return reader.ask(model, query);
    return reader.ask(node.nameType ?? keys, reader.query('literal'));
  }
  const key = node.nameType ? ANY_ITEM : (step ?? ANY_ITEM);
  const values = resolved(reader.ask(node.type, rest), (pending) =>
    pending.parameter === node.typeParameter
      ? (ofTagName(reader, pending.query, key) ?? reader.ask(keys, pending.query))
      : pendingOn(pending.parameter, withKey(pending.query, key), pending.call),
  );
  // `Partial<T>` and `Readonly<T>` hold what `T` holds, and where it holds it.
  const isMirror = node.type && ts.isIndexedAccessTypeNode(node.type) && !node.nameType;
  if (!step && isMirror) return reader.ask(node.type.objectType, query);
  return step ? values : inside(values, ANY_ITEM);
}

function ofConditional(reader: Reader, node: ts.ConditionalTypeNode, query: Query): Answer {
  const { checkType, extendsType, trueType, falseType } = node;
  // `Exclude` may leave a part of an enum.
  if (query.question === 'enum' && !query.step) return MAYBE;
  // A test for literals may pick a branch that refuses everything.
  const isRefusal =
    query.question === 'string' || query.question === 'number' || query.question === 'tuple';
  const tested =
    isRefusal &&
    query.step &&
    ts.isTypeReferenceNode(checkType) &&
    !extendsType.getText().includes('infer')
      ? [extendsType]
      : [];
  const branches = reader.askEach([trueType, falseType, ...tested], query);
  return resolved(branches, (pending) => {
    const binder = pending.parameter?.parent;
    const isOwn =
      binder && ts.isInferTypeNode(binder) && ts.findAncestor(binder, (it) => it === extendsType);
    return isOwn
      ? inferred(reader, extendsType, pending, (inner) => reader.ask(checkType, inner))
      : undefined;
  });
}

function ofTuple(reader: Reader, { elements }: ts.TupleTypeNode, query: Query): Answer {
  if (!query.step && query.question === 'tuple') return MAYBE;
  const element = elements[Number(query.name)];
  if (element && !elements.some(ts.isRestTypeNode)) return reader.ask(element, query.rest);
  return ofArray(reader, query, (inner) => reader.askEach(elements, inner));
}

function stepFor(index: ts.TypeNode): QueryStep {
  if (ts.isLiteralTypeNode(index) && ts.isLiteralExpression(index.literal))
    return propertyStep(index.literal.text);
  const mapped = ts.findAncestor(index, ts.isMappedTypeNode);
  return mapped?.typeParameter.name.text === index.getText() ? MAPPED_KEY : ANY_ITEM;
}

const tagNameQueryFor = memoizeWithin(
  (inProps: Query, elements: ts.TypeNode) => new Query({ elements, inProps }),
);

function ofIndexed(
  reader: Reader,
  { objectType, indexType }: ts.IndexedAccessTypeNode,
  query: Query,
): Answer {
  // Nothing is inferred through `T[K]`.
  if (query.question === 'positions' && !query.step) return NO;
  const step = stepFor(indexType);
  return step === ANY_ITEM && objectType.getText().endsWith('JSX.IntrinsicElements')
    ? reader.ask(indexType, tagNameQueryFor(query, objectType))
    : reader.ask(objectType, query.behind(step));
}

export function ofType(reader: Reader, node: ts.TypeNode, query: Query): Answer {
  if (!query.step && query.question === 'specific') return ts.isToken(node) ? NO : MAYBE;
  // A union with `string` in it takes any string.
  if (
    !query.step &&
    ts.isUnionTypeNode(node) &&
    node.types.some(({ kind }) => KEYWORDS.get(kind) === query.question)
  )
    return NO;
  if (ts.isTypeReferenceNode(node)) return ofReference(reader, node, node.typeName, query);
  if (KEYWORDS.has(node.kind)) return ofPrimitive(reader, query);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node))
    return reader.askEach(node.types, query);
  if (ts.isExpressionWithTypeArguments(node)) {
    const isBase = ts.isHeritageClause(node.parent);
    return isBase
      ? ofReference(reader, node, node.expression, query)
      : reader.ask(node.expression, query);
  }
  if (ts.isImportTypeNode(node)) {
    const name = node.qualifier ?? node;
    if (!node.isTypeOf) return ofReference(reader, node, name, query);
    return ofSymbol(reader, symbolAt(reader.project, name), query);
  }
  if (ts.isTypeLiteralNode(node)) return ofShape(reader, node, query);
  if (ts.isArrayTypeNode(node)) {
    return ofArray(reader, query, (inner) => reader.ask(node.elementType, inner));
  }
  if (ts.isTupleTypeNode(node)) return ofTuple(reader, node, query);
  if (ts.isRestTypeNode(node)) return reader.ask(node.type, query.behind(ANY_ITEM));
  if (ts.isMappedTypeNode(node)) return ofMapped(reader, node, query);
  if (ts.isConditionalTypeNode(node)) return ofConditional(reader, node, query);
  if (ts.isInferTypeNode(node)) return pendingOn(node.typeParameter, query);
  if (ts.isThisTypeNode(node)) return pendingOn(undefined, query);
  if (ts.isTypeQueryNode(node)) return reader.ask(node.exprName, query);
  if (ts.isTypePredicateNode(node)) return NO;
  if (ts.isIndexedAccessTypeNode(node)) return ofIndexed(reader, node, query);
  const kinds = kindsOf(node);
  if (kinds.length > 0) {
    if (query.step) return ofPrimitive(reader, query);
    return ofTagName(reader, query, stepFor(node)) ?? ofLiteralType(query, ...kinds);
  }
  // `Uppercase`, `NoInfer` and the like.
  if (node.kind === SyntaxKind.IntrinsicKeyword && ts.isTypeAliasDeclaration(node.parent)) {
    return anyOf(node.parent.typeParameters ?? [], (each) => pendingOn(each, query));
  }
  return reader.ask((node as { type?: ts.TypeNode }).type, query);
}
