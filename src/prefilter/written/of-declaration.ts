import ts from 'typescript';
import { mentionsOf } from '../../compiler/file-index';
import { memoize } from '../../compiler/memoize';
import { ADDS_ITEMS, possibleReferencesTo } from '../../compiler/symbols';
import {
  annotationOf,
  hasModifier,
  initializerOf,
  isConstVariable,
  isFunction,
  isInJavaScript,
  methodCallOn,
  nameTextOf,
  returnedBy,
  valueAssignedTo,
  yieldsOf,
} from '../../compiler/syntax';
import { ANY_ITEM, propertyStep, RESULT } from '../../flow/path';
import {
  anyOf,
  either,
  freshLiteral,
  inside,
  leftToCall,
  MAYBE,
  NO,
  pendingOn,
  stored,
  type Answer,
  type Reader,
} from './answer';
import { namesIn, parametersOf } from './of-generic';
import { ofArray, ofClass, ofPromise, ofShape } from './of-shape';
import {
  ANY_PARAMETER,
  isAboutValues,
  isAnyItem,
  isDeep,
  parameter,
  TYPE_ARGUMENT,
  TYPED_PARAMETER,
  type Query,
} from './query';

// Answers a query about the type of a declaration, from its syntax.

/** A constraint may name its own parameter, as in `T extends Tree<T>`. */
const MAX_CONSTRAINT_DEPTH = 3;

/** An instance also holds what its type arguments hold, though only its methods may show that. */
function ofInstanceOf(reader: Reader, owner: ts.ClassLikeDeclaration, query: Query): Answer {
  const inArguments = isDeep(query)
    ? anyOf(owner.typeParameters ?? [], (each) => pendingOn(each, query))
    : NO;
  return either(reader.ask(owner, query), inside(inArguments, TYPE_ARGUMENT));
}

const resultsOf = memoize(returnedBy);

function ofResult(reader: Reader, node: ts.SignatureDeclaration, query: Query): Answer {
  if (ts.isConstructorDeclaration(node)) return ofInstanceOf(reader, node.parent, query);
  const annotation = annotationOf(node);
  if (annotation || !isFunction(node)) return reader.ask(annotation, query);
  if (node.asteriskToken) {
    return ofArray(reader, query, (inner) =>
      anyOf(yieldsOf(node), ({ expression, asteriskToken }) =>
        stored(reader.ask(expression, asteriskToken ? inner.behind(ANY_ITEM) : inner)),
      ),
    );
  }
  const returned = (inner: Query): Answer => stored(reader.askEach(resultsOf(node), inner));
  const isAsync = hasModifier(node, ts.SyntaxKind.AsyncKeyword);
  return isAsync ? ofPromise(reader, query, returned) : returned(query);
}

function isGeneric(signature: ts.SignatureDeclaration, { type }: ts.ParameterDeclaration): boolean {
  if (isInJavaScript(signature)) return true;
  const { typeParameters = [] } = ts.isConstructorDeclaration(signature)
    ? signature.parent
    : signature;
  return !!type && typeParameters.some(({ name }) => namesIn(type).has(name.text));
}

function ofParameters(
  reader: Reader,
  node: ts.SignatureDeclaration,
  { step, rest }: Query,
): Answer {
  const chosen = parametersOf(node).filter(
    ({ dotDotDotToken, type }, index) =>
      step === ANY_PARAMETER ||
      (step === TYPED_PARAMETER && type !== undefined) ||
      step === parameter(index) ||
      (dotDotDotToken && Number(step?.slice(1, -1)) > index),
  );
  if (rest.question === 'generic' && !rest.step)
    return chosen.some((each) => isGeneric(node, each)) ? MAYBE : freshLiteral(rest);
  return anyOf(chosen, (each) =>
    reader.ask(each, each.dotDotDotToken ? rest.behind(ANY_ITEM) : rest),
  );
}

/** `Button.size = 'small'` declares a property of the function `Button`. */
function ofProperty(reader: Reader, node: ts.Node, name: string, query: Query): Answer {
  if (['call', 'apply', 'bind'].includes(name)) {
    if (query.question !== 'widened') return MAYBE;
    return reader.ask(node, name === 'bind' ? query.rest : query);
  }
  const owner = isFunction(node) && nameTextOf(ts.isFunctionDeclaration(node) ? node : node.parent);
  return anyOf(owner ? mentionsOf(node.getSourceFile(), owner) : [], ({ parent }) =>
    ts.isPropertyAccessExpression(parent) && parent.name.text === name
      ? stored(reader.ask(valueAssignedTo(parent), query))
      : NO,
  );
}

/**
 * Adds the answers for the constraints of `owner`'s type parameters. They are read here and not at
 * the call, as only the way back fills in the receiver's `Value` in `set<T extends Value>(next: T)`.
 */
function withConstraints(reader: Reader, owner: ts.Node, answer: Answer, depth = 0): Answer {
  if (answer.pending.length === 0) return answer;
  const constraints = anyOf(answer.pending, ({ parameter, query }) => {
    if (parameter?.parent !== owner || isAboutValues(query)) return NO;
    return depth > MAX_CONSTRAINT_DEPTH
      ? MAYBE
      : withConstraints(reader, owner, reader.ask(parameter.constraint, query), depth + 1);
  });
  return either(answer, constraints);
}

function ofSignature(reader: Reader, node: ts.SignatureDeclaration, query: Query): Answer {
  const { step, name, rest } = query;
  if (!step) {
    const taken =
      query.question === 'positions' ? ofParameters(reader, node, query.behind(ANY_PARAMETER)) : NO;
    return isDeep(query)
      ? either(inside(ofResult(reader, node, query), RESULT), inside(taken, TYPED_PARAMETER))
      : NO;
  }
  if (isAnyItem(step)) return NO;
  if (name !== undefined) return ofProperty(reader, node, name, rest);

  const own = step === RESULT ? ofResult(reader, node, rest) : ofParameters(reader, node, query);
  const owner = ts.isConstructorDeclaration(node) ? node.parent : node;
  return leftToCall(withConstraints(reader, owner, own), node, query);
}

function ofBinding(reader: Reader, node: ts.BindingElement, query: Query): Answer {
  const { parent: pattern, propertyName = node.name } = node;
  const isArray = ts.isArrayBindingPattern(pattern);
  const key = isArray ? pattern.elements.indexOf(node) : (propertyName as ts.Identifier).text;
  const isComputed = ts.isComputedPropertyName(propertyName);
  const inWhole = node.dotDotDotToken
    ? isArray && /^\.\d/.test(query.step ?? '')
      ? query.rest.behind(ANY_ITEM)
      : query
    : query.behind(isComputed ? ANY_ITEM : propertyStep(key));
  const whole = reader.ask(pattern.parent, inWhole);
  // A default adds nothing to a type that is written.
  const isTyped = annotationOf(ts.walkUpBindingElementsAndPatterns(node));
  return isTyped ? whole : stored(either(whole, reader.ask(node.initializer, query)));
}

/** The compiler infers the type of `let item;` and `const items = []` from what is written there. */
function ofWrites(reader: Reader, node: ts.Declaration, query: Query): Answer {
  const references = possibleReferencesTo(node);
  const pushed = references.flatMap((it) => methodCallOn(it, ADDS_ITEMS)?.arguments ?? []);
  const item = (inner: Query): Answer => stored(reader.askEach(pushed, inner));
  return either(
    stored(anyOf(references, (each) => reader.ask(valueAssignedTo(each), query))),
    pushed.length > 0 ? ofArray(reader, query, item) : NO,
  );
}

function ofVariable(
  reader: Reader,
  node: ts.VariableDeclaration | ts.PropertyDeclaration,
  query: Query,
): Answer {
  const loop = node.parent.parent;
  if (ts.isForOfStatement(loop)) return stored(reader.ask(loop.expression, query.behind(ANY_ITEM)));
  const value = node.initializer;
  if (!value || (ts.isArrayLiteralExpression(value) && value.elements.length === 0)) {
    return ofWrites(reader, node, query);
  }
  const isFixed = isConstVariable(node) || hasModifier(node, ts.SyntaxKind.ReadonlyKeyword);
  return isFixed ? reader.ask(value, query) : stored(reader.ask(value, query));
}

export function ofDeclaration(reader: Reader, node: ts.Node, query: Query): Answer {
  if (ts.isGetAccessor(node)) return ofResult(reader, node, query);
  if (ts.isSetAccessor(node)) return reader.ask(node.parameters[0]?.type, query);
  if (ts.isFunctionLike(node) && !ts.isIndexSignatureDeclaration(node)) {
    return ofSignature(reader, node, query);
  }
  if (ts.isClassLike(node)) return ofClass(reader, node, query);
  if (ts.isInterfaceDeclaration(node)) return ofShape(reader, node, query);
  const annotation = annotationOf(node);
  if (annotation) return reader.ask(annotation, query);
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) {
    return ofVariable(reader, node, query);
  }
  if (ts.isBindingElement(node)) return ofBinding(reader, node, query);
  if (ts.isExportAssignment(node)) return reader.ask(node.expression, query);
  const value = ts.isShorthandPropertyAssignment(node) ? node.name : initializerOf(node);
  const own = stored(reader.ask(value, query));
  if (!ts.isParameter(node)) return own;
  const step = node.dotDotDotToken
    ? ANY_PARAMETER
    : parameter(node.parent.parameters.indexOf(node));
  const inCaller = (node.dotDotDotToken ? query.rest : query).behind(step);
  return either(own, reader.askExpected(node.parent, inCaller));
}
