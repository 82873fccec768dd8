import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { isInJavaScript, isIntrinsicElement } from '../../compiler/syntax';
import { destinationsOf, stepsOf, type Destination } from '../../flow/expected/destinations';
import { tagsIn } from '../../tags/tags-in-file';
import { anyOf, either, MAYBE, NO, type Answer, type Reader } from './answer';
import { ofDeclaration } from './of-declaration';
import { ofExpression } from './of-expression';
import { ofCall } from './of-generic';
import { ofType } from './of-type';
import { EXPECTED, isAboutValues, parameter, Query, type Question } from './query';

// The checker instantiates every generic type that it meets, which takes seconds for a component
// library. This follows one path through what is written, and instantiates nothing.

const MAX_DEPTH = 250;
const MAX_STEPS = 24;
/** For one question, after which the checker is the quicker way. */
const MAX_ASKS = 30_000;

const { SyntaxKind } = ts;

const EXPRESSION_KINDS = new Set([
  SyntaxKind.QualifiedName,
  SyntaxKind.JsxAttributes,
  SyntaxKind.JsxExpression,
]);

/** These types hold no literal, and refuse none. */
const EMPTY_KINDS = new Set([
  SyntaxKind.AnyKeyword,
  SyntaxKind.UnknownKeyword,
  SyntaxKind.UndefinedKeyword,
  SyntaxKind.VoidKeyword,
  SyntaxKind.NeverKeyword,
]);

/** These answer at once, or hand the query on to one other node, so their answers are not worth keeping. */
const PASSING_KINDS = new Set([
  SyntaxKind.Identifier,
  SyntaxKind.PropertyAccessExpression,
  SyntaxKind.ThisKeyword,
  SyntaxKind.PropertySignature,
  SyntaxKind.ExpressionWithTypeArguments,
  SyntaxKind.ArrayType,
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.JsxExpression,
  SyntaxKind.JsxElement,
  SyntaxKind.JsxSelfClosingElement,
  SyntaxKind.StringLiteral,
  SyntaxKind.NumericLiteral,
  SyntaxKind.TrueKeyword,
  SyntaxKind.FalseKeyword,
  SyntaxKind.LiteralType,
  SyntaxKind.StringKeyword,
  SyntaxKind.NumberKeyword,
  SyntaxKind.BooleanKeyword,
]);

/** These only lead to other types, so a query's choices need not be asked one by one yet. */
const LEADING_KINDS = new Set([
  SyntaxKind.Identifier,
  SyntaxKind.PropertyAccessExpression,
  SyntaxKind.VariableDeclaration,
  SyntaxKind.Parameter,
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.PropertySignature,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.TypeReference,
  SyntaxKind.UnionType,
  SyntaxKind.IntersectionType,
]);

function readerFor(node: ts.Node): typeof ofExpression {
  if (ts.isFunctionLike(node) || ts.isClassLike(node)) return ofDeclaration;
  if (ts.isExpressionWithTypeArguments(node)) return ofType as typeof ofExpression;
  if (ts.isExpression(node) || EXPRESSION_KINDS.has(node.kind)) return ofExpression;
  return ts.isTypeNode(node) ? (ofType as typeof ofExpression) : ofDeclaration;
}

/** How the nodes of one kind are read. Nodes have so many shapes that V8 is slow to get even their kind. */
interface Handling {
  readonly read: typeof ofExpression;
  readonly isEmpty: boolean;
  readonly isPassing: boolean;
  readonly isLeading: boolean;
}

const handlingByKind: (Handling | undefined)[] = [];

function handlingOf(node: ts.Node): Handling {
  const { kind } = node;
  return (handlingByKind[kind] ??= {
    read: readerFor(node),
    isEmpty: EMPTY_KINDS.has(kind),
    isPassing: PASSING_KINDS.has(kind),
    isLeading: LEADING_KINDS.has(kind),
  });
}

/** Reads types off the syntax, erring towards yes. */
export class WrittenTypes implements Reader {
  readonly project: Project;
  readonly #roots = new Map<Question, Query>();
  /** Cached answers that depend on one which is still being worked out. */
  readonly #provisional: [ts.Node, Query][] = [];
  /** The lowest depth that a recursive type has referred back to. */
  #cycleDepth = Infinity;
  #depth = 0;
  #asks = 0;

  constructor(project: Project) {
    this.project = project;
  }

  /** Resets the limit on work, which is for one question. */
  startQuestion(): this {
    this.#asks = 0;
    return this;
  }

  query(question: Question): Query {
    const query = this.#roots.get(question) ?? new Query(question);
    this.#roots.set(question, query);
    return query;
  }

  ask(node: ts.Node | undefined, query: Query): Answer {
    if (!node) return NO;
    const handling = handlingOf(node);
    if (handling.isEmpty) return NO;
    this.#asks += 1;
    if (this.#asks > MAX_ASKS) return MAYBE;
    if (handling.isPassing) return this.#pass(node, handling, query);
    const { answers } = query;
    const known = answers.get(node);
    if (typeof known === 'number') this.#cycleDepth = Math.min(this.#cycleDepth, known);
    if (known !== undefined) return typeof known === 'number' ? NO : known;
    const depth = this.#depth;
    if (depth > MAX_DEPTH || query.length > MAX_STEPS) return MAYBE;

    const outer = this.#cycleDepth;
    const firstProvisional = this.#provisional.length;
    answers.set(node, depth);
    this.#cycleDepth = Infinity;
    this.#depth = depth + 1;
    const answer = this.#read(node, handling, query);
    this.#depth = depth;
    answers.set(node, answer);
    if (this.#cycleDepth < depth) {
      this.#provisional.push([node, query]);
    } else if (this.#provisional.length > firstProvisional) {
      // Answers inside a cycle assumed NO for its start. If that was wrong, drop them from the cache.
      for (const [each, asked] of this.#provisional.splice(firstProvisional)) {
        if (answer !== NO) asked.answers.delete(each);
      }
    }
    this.#cycleDepth = Math.min(outer, this.#cycleDepth < depth ? this.#cycleDepth : Infinity);
    return answer;
  }

  askEach(nodes: readonly ts.Node[], query: Query): Answer {
    let all = NO;
    for (const node of nodes) {
      all = either(all, this.ask(node, query));
      if (all === MAYBE) break;
    }
    return all;
  }

  #pass(node: ts.Node, handling: Handling, query: Query): Answer {
    if (this.#depth > MAX_DEPTH || query.length > MAX_STEPS) return MAYBE;
    this.#depth += 1;
    const answer = this.#read(node, handling, query);
    this.#depth -= 1;
    return answer;
  }

  #read(node: ts.Node, { read, isLeading }: Handling, query: Query): Answer {
    if (query.step === EXPECTED) return this.#askDestinations(node, query.rest);
    // No type refuses its own values.
    if (query.choices?.owner === node) return NO;
    if (query.choices && !isLeading)
      return anyOf(query.choices.queries, (choice) => this.ask(node, choice));
    if (read === ofDeclaration && !isAboutValues(query)) {
      // JavaScript has its types in comments.
      if (isInJavaScript(node)) return MAYBE;
      const isTagged = query.question === 'table' && tagsIn(node.getSourceFile()).has(node);
      if (isTagged) return MAYBE;
    }
    return read(this, node, query);
  }

  /** Each argument of a generic call asks what is expected of that call, so those answers are kept. */
  askExpected(value: ts.Node, query: Query): Answer {
    return ts.isCallExpression(value)
      ? this.ask(value, query.behind(EXPECTED))
      : this.#askDestinations(value, query);
  }

  #askDestinations(value: ts.Node, query: Query): Answer {
    return anyOf(destinationsOf(value), (each) => this.#askDestination(each, query));
  }

  #askDestination(destination: Destination, inValue: Query): Answer {
    const steps = stepsOf(destination);
    const query = inValue.behindAll(steps);
    switch (destination.kind) {
      case 'annotation':
      case 'cast':
        return this.ask(destination.type, query);
      case 'assignment':
        return this.ask(destination.target, query);
      case 'default':
        return this.ask(destination.element, query);
      case 'argument': {
        const { call, index } = destination;
        const isSpread = ts.isSpreadElement(call.arguments?.[index] ?? call);
        if (isSpread && query.question !== 'widened') return MAYBE;
        return ofCall(this, call, query.behind(parameter(index)), index);
      }
      case 'props': {
        const { element } = destination;
        if (!isIntrinsicElement(element)) {
          // A variable may hold the name of any of several elements.
          const names = this.ask(element.tagName, this.query('literal'));
          const mayBeName = names === MAYBE || names.fresh.length > 0;
          if (mayBeName && query.question !== 'widened') return MAYBE;
          return ofCall(this, element, query.behind(parameter(0)), 0);
        }

        const symbol = this.project.checker.getSymbolAtLocation(element.tagName);
        return this.askEach(symbol?.declarations ?? [], query);
      }
    }
  }
}
