import ts from 'typescript';
import { only } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import {
  branchesOf,
  callTaking,
  initializerOf,
  isScalarLiteral,
  nameTextOf,
  receiverOf,
  walk,
  type Call,
} from '../../compiler/syntax';
import {
  anyOf,
  either,
  MAYBE,
  NO,
  resolved,
  stored,
  type Answer,
  type Pending,
  type Reader,
} from './answer';
import { ofRebuilt } from './of-rebuilt';
import {
  ANY_PARAMETER,
  parameter as parameterStep,
  TYPE_ARGUMENT,
  TYPED_PARAMETER,
  type Query,
} from './query';

// Answers a query about a generic call, by inferring its type arguments roughly as the compiler
// does.

export type Invocation = Call | ts.TaggedTemplateExpression | ts.JsxOpeningLikeElement;

export const namesIn = memoize((type: ts.Node): ReadonlySet<string> => {
  const names = new Set<string>();
  walk(type, (node) => {
    if (ts.isIdentifier(node)) names.add(node.text);
  });
  return names;
});

export function isThisParameter(parameter: ts.ParameterDeclaration): boolean {
  return nameTextOf(parameter) === 'this';
}

/** Those that take arguments. */
export function parametersOf({
  parameters,
}: ts.SignatureDeclaration): readonly ts.ParameterDeclaration[] {
  const [first] = parameters;
  return first && isThisParameter(first) ? parameters.slice(1) : parameters;
}

/**
 * Whether `given` answers for the same generic type as `pattern`, so that the compiler infers from
 * type arguments alone. A table reaches even a related type, such as a base class, only that way.
 */
function isInstanceOf(
  reader: Reader,
  pattern: ts.Node,
  { question }: Query,
  given: (query: Query) => Answer,
): boolean {
  const query = reader.query('instance');
  const token = reader.ask(pattern, query);
  if (token.fresh.length === 0) return false;
  return question === 'table' ? given(query).fresh.length > 0 : given(query) === token;
}

/**
 * What `pattern` infers for a type parameter from the type that `given` answers for. It finds where
 * the parameter lies in the pattern, and asks the same question of the given type there.
 *
 *     `T[]`, given `['a']`            → the answer for the list's items
 *     `{ size: T }`, given `options`  → the answer for `options.size`
 *     `number`, given anything        → `NO`
 */
export function inferred(
  reader: Reader,
  pattern: ts.TypeNode | undefined,
  { parameter, query }: Pending,
  given: (query: Query) => Answer,
): Answer {
  if (!pattern || !parameter || !namesIn(pattern).has(parameter.name.text)) return NO;
  const positions = reader.ask(pattern, reader.query('positions'));
  if (positions === MAYBE) return MAYBE;
  const found = positions.pending.filter((it) => it.parameter === parameter);
  // A callback's own parameters are written out, and so hold nothing that has widened.
  const isWanted = ({ position }: Pending): boolean =>
    query.question !== 'widened' || !position.includes(TYPED_PARAMETER);
  // `Record<K, V>` infers `K` from an object's keys.
  if (found.length === 0)
    return !query.step && (query.question === 'literal' || query.question === 'string')
      ? MAYBE
      : NO;
  // The ways to a type argument through members are many, and in calls within calls they would multiply.
  const direct = found.filter(({ position }) => only(position) === TYPE_ARGUMENT);
  const isDirect =
    direct.length > 0 && (query.hasTypeArgument || isInstanceOf(reader, pattern, query, given));
  const ways = isDirect ? direct : found;
  return anyOf(ways.filter(isWanted), ({ position, query: inner }) =>
    // A rest parameter stands for the list of all arguments.
    given((inner.step ? query.rest : query).behindAll(position)),
  );
}

function calleeOf(call: Invocation): ts.Node {
  if (ts.isTaggedTemplateExpression(call)) return call.tag;
  return ts.isJsxOpeningLikeElement(call) ? call.tagName : call.expression;
}

function argumentsOf(call: Invocation): readonly (ts.Node | undefined)[] {
  if (ts.isJsxOpeningLikeElement(call)) return [call.attributes];
  if (!ts.isTaggedTemplateExpression(call)) return call.arguments ?? [];
  const spans = ts.isTemplateExpression(call.template) ? call.template.templateSpans : [];
  return [undefined, ...spans.map(({ expression }) => expression)];
}

/** A constraint such as `string` keeps a fresh literal narrow. */
function keepsLiterals(reader: Reader, { constraint }: ts.TypeParameterDeclaration): boolean {
  if (!constraint) return false;
  const isPrimitive = /^(string|number)\b(?!\[)/.test(constraint.getText());
  return isPrimitive || reader.ask(constraint, reader.query('literal')) === MAYBE;
}

/** Whether the part that a query is about comes from a variable, and is not written out in the call. */
function isReference(written: ts.Node, query: Query): boolean {
  const node = ts.isJsxExpression(written) ? (written.expression ?? written) : written;
  const branches = branchesOf(node);
  if (branches.length > 0) return branches.every((each) => isReference(each, query));
  if (!ts.isObjectLiteralExpression(node) && !ts.isJsxAttributes(node))
    return (
      ts.isIdentifier(node) ||
      ts.isPropertyAccessExpression(node) ||
      ts.isPrefixUnaryExpression(node)
    );
  const properties: readonly ts.Node[] = node.properties;
  const { name } = query;
  const property = name && properties.find((each) => nameTextOf(each) === name);
  const value = property && initializerOf(property);
  return !!value && isReference(value, query.rest);
}

/** A constraint may keep narrow what is written in the call, but not what a variable has widened. */
function ofArgument(reader: Reader, argument: ts.Node | undefined, query: Query): Answer {
  const answer = reader.ask(argument, query);
  if (query.question === 'widened' || answer.wide.length === 0) return answer;
  if (!argument || !isReference(argument, query)) return answer;
  const { fresh, pending } = answer;
  return fresh.length + pending.length > 0 ? { fresh, wide: NO.wide, pending } : NO;
}

function isTypedJust(
  declared: ts.ParameterDeclaration | undefined,
  { name }: ts.TypeParameterDeclaration,
): boolean {
  const type = declared?.dotDotDotToken ? undefined : declared?.type;
  const typeName = type && ts.isTypeReferenceNode(type) && type.typeName;
  return !!typeName && ts.isIdentifier(typeName) && typeName.text === name.text;
}

/** Whether a type argument can only come from a method's receiver, as that of `distinct` in `sizes.pipe(distinct())`. */
function isInferredFromReceiver(
  call: Invocation,
  parameters: readonly ts.ParameterDeclaration[],
  { name }: ts.TypeParameterDeclaration,
): boolean {
  if (!ts.isCallExpression(call)) return false;
  const outer = callTaking(call)?.call;
  if (!outer || !receiverOf(outer)) return false;
  const given = parameters.slice(0, call.arguments.length);
  return !given.some(({ type }) => type && namesIn(type).has(name.text));
}

/** The argument whose own expected type is in question. */
interface Asking {
  readonly index: number;
  /** Whether what is expected of the call's result counts too. A literal that this refuses is found at the call. */
  readonly mindsResult: boolean;
}

/**
 * The answer for the type argument that a call fills in. For `first<T>(list: T[]): T`:
 *
 *     `first<Size>(list)`              → the answer for `Size`
 *     `first(['a'])`                   → that for `'a'`, widened, as `T` has no constraint
 *     the same, with `T extends string`  → that for `'a'`, kept narrow
 */
function ofTypeArgument(
  reader: Reader,
  call: Invocation,
  pending: Pending,
  asking: Asking | undefined,
  depth = 0,
): Answer | undefined {
  const { parameter, query } = pending;
  const signature = pending.call?.signature;
  const owner = parameter?.parent as ts.SignatureDeclaration | undefined;
  if (!parameter || !signature) return undefined;
  if (depth > 3) return MAYBE;
  const written = (node: ts.Node | undefined): Answer =>
    resolved(reader.ask(node, query), (other) =>
      other.parameter?.parent === owner
        ? ofTypeArgument(reader, call, { ...other, call: pending.call }, asking, depth + 1)
        : undefined,
    );
  if (call.typeArguments) {
    const given = call.typeArguments[owner?.typeParameters?.indexOf(parameter) ?? 0];
    return given ? reader.ask(given, query) : written(parameter.default);
  }

  if (ts.isClassLike(signature)) return MAYBE;
  const parameters = parametersOf(signature);
  const last = parameters.at(-1);
  const given = anyOf(argumentsOf(call), (argument, index) => {
    const declared = parameters[index] ?? (last?.dotDotDotToken && last);
    // A parameter that is typed just `T` expects nothing of its argument that comes from that argument.
    if (index === asking?.index && depth === 0 && isTypedJust(declared, parameter)) return NO;
    return inferred(reader, declared?.type, pending, (inner) => {
      const isAnyProp = argument && ts.isJsxAttributes(argument) && !inner.name;
      return isAnyProp
        ? NO
        : ofArgument(reader, argument, declared?.dotDotDotToken ? inner.rest : inner);
    });
  });
  // A generic function that is passed on gets its type arguments from the other arguments.
  if (given.pending.some((each) => (each.call?.queryLength ?? 0) > query.length)) return MAYBE;
  const own = given.fresh.length === 0 || keepsLiterals(reader, parameter) ? given : stored(given);
  const expectedOfResult = (inner: Query): Answer => reader.askExpected(call, inner);
  const mindsResult = asking
    ? asking.mindsResult
    : query.question === 'widened' && isInferredFromReceiver(call, parameters, parameter);
  const fromResult = !mindsResult
    ? NO
    : ts.isConstructorDeclaration(signature)
      ? expectedOfResult(query.behind(TYPE_ARGUMENT))
      : inferred(reader, signature.type, pending, expectedOfResult);
  if (query.question === 'widened') {
    // A callback's parameters get their types from a constraint, or from the result, as in `sizes.pipe(map((size) => …))`.
    const fromConstraint = asking && query.isCall ? written(parameter.constraint) : NO;
    return either(own, either(fromResult, fromConstraint));
  }
  // A literal that a constraint keeps narrow makes a literal type.
  const mayKeep = parameter.constraint ?? parameter.modifiers;
  const isLiteral = mayKeep && own.fresh.length + own.wide.length > 0 && query.question !== 'table';
  if (isLiteral) return MAYBE;
  return either(own, fromResult);
}

/** Whether a call's result may depend on an argument: not if each signature takes it for a fixed type. */
export function mayInferFrom(reader: Reader, call: Invocation, index: number): boolean {
  const answer = reader.ask(calleeOf(call), reader.query('generic').behind(parameterStep(index)));
  return answer.pending.length > 0 || answer.fresh.length + answer.wide.length === 0;
}

/** Whether an argument's parameter may take a function. Most don't, and all the calls of one function share the answer. */
export function mayGoToCallback(reader: Reader, argument: ts.Node): boolean {
  const passed = callTaking(argument);
  if (!passed) return false;
  const anySignature = reader.query('generic').behind(ANY_PARAMETER);
  const inParameter = anySignature.behind(parameterStep(passed.index));
  return reader.ask(calleeOf(passed.call), inParameter) !== NO;
}

/** The result of a call, or with `index` the parameter that an argument goes to. */
export function ofCall(reader: Reader, call: Invocation, query: Query, index?: number): Answer {
  const mindsResult =
    query.question === 'table' || query.question === 'widened' || query.rest.hasCall;
  const asking = index === undefined ? undefined : { index, mindsResult };
  const declared = resolved(reader.ask(calleeOf(call), query), (pending) =>
    pending.call?.queryLength === query.length
      ? ofTypeArgument(reader, call, pending, asking)
      : undefined,
  );
  // A library may also hand a rebuilt argument to a callback, as a store does to its reducers.
  const mayRebuild =
    (asking === undefined || query.rest.hasCall) && !call.typeArguments && declared !== MAYBE;
  if (!mayRebuild || query.question !== 'widened') return declared;
  const rebuilt = anyOf(argumentsOf(call), (argument, at) => {
    if (!argument || isScalarLiteral(argument)) return NO;
    return mayInferFrom(reader, call, at) ? ofRebuilt(reader, argument, query.rest) : NO;
  });
  return either(declared, rebuilt);
}
