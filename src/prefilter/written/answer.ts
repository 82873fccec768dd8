import { isBooleanLiteral } from 'ts-api-utils';
import ts from 'typescript';
import { MAX_FLOW_NESTING } from '../../compiler/limits';
import { groupBy } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { nameTextOf } from '../../compiler/syntax';
import { ANY_ITEM, propertyStep } from '../../flow/path';
import type { Query, QueryStep, Question, Refusal } from './query';

// What the prefilter answers about a type, and how answers combine.

/** The call that will fill in a type argument. */
interface PendingCall {
  /** A generic signature, or a class with no constructor. */
  readonly signature: ts.SignatureDeclaration | ts.ClassLikeDeclaration;
  /** The length of the query that met it. */
  readonly queryLength: number;
}

/** A part of an answer that depends on a type argument. */
export interface Pending {
  /** Nothing for the type `this`. */
  readonly parameter: ts.TypeParameterDeclaration | undefined;
  readonly query: Query;
  /** Where the type argument lies in the type that was asked about. */
  readonly position: readonly QueryStep[];
  readonly call: PendingCall | undefined;
}

/**
 * Each literal is given as the query that finds a type which would refuse it. Answers and their
 * pending parts are written out in full: a spread gives objects of many shapes, which V8 is slow to read.
 */
export interface Answer {
  /** Literals that are still narrow, and widen once they are stored in something mutable. */
  readonly fresh: readonly Query[];
  readonly wide: readonly Query[];
  readonly pending: readonly Pending[];
}

/** The type holds nothing that was asked about. */
export const NO: Answer = { fresh: [], wide: [], pending: [] };
/** It does, or the syntax can't tell. This has no parts, so compare it by identity. */
export const MAYBE: Answer = { fresh: [], wide: [], pending: [] };

/** Answers a query about the type of an expression, a declaration or a type node. */
export interface Reader {
  readonly project: Project;
  /** The query with no steps. */
  query(question: Question): Query;
  ask(node: ts.Node | undefined, query: Query): Answer;
  /** The same for any of several nodes. */
  askEach(nodes: readonly ts.Node[], query: Query): Answer;
  /** The same for the type that is expected of a value. */
  askExpected(value: ts.Node, query: Query): Answer;
}

const MAX_POSITION = 3;
/** Merging answers takes time by the square of their size, so past this the checker is the quicker way. */
const MAX_PARTS = 200;

function merged<Item>(
  left: readonly Item[],
  right: readonly Item[],
  isSame: (a: Item, b: Item) => boolean = Object.is,
): readonly Item[] {
  if (left.length === 0 || right.length === 0) return left.length === 0 ? right : left;
  const added = right.filter((each) => !left.some((it) => isSame(it, each)));
  return added.length > 0 ? [...left, ...added] : left;
}

function isSamePending(a: Pending, b: Pending): boolean {
  const isSameQuery = a.parameter === b.parameter && a.query === b.query;
  return (
    isSameQuery &&
    a.position.length === b.position.length &&
    a.position.every((step, at) => step === b.position[at])
  );
}

function sizeOf({ wide, pending }: Answer): number {
  return wide.length + pending.length;
}

export function either(left: Answer, right: Answer): Answer {
  if (right === NO || left === MAYBE || left === right) return left;
  if (left === NO || right === MAYBE) return right;
  if (sizeOf(left) + sizeOf(right) > MAX_PARTS) return MAYBE;
  return {
    fresh: merged(left.fresh, right.fresh),
    wide: merged(left.wide, right.wide),
    pending: merged(left.pending, right.pending, isSamePending),
  };
}

export function anyOf<Item>(
  items: readonly Item[],
  answerFor: (item: Item, index: number) => Answer,
): Answer {
  let all = NO;
  for (let index = 0; index < items.length && all !== MAYBE; index++)
    all = either(all, answerFor(items[index] as Item, index));
  return all;
}

export function freshLiteral(query: Query): Answer {
  return { fresh: [query], wide: NO.wide, pending: NO.pending };
}

export function wideLiterals(wide: readonly Query[]): Answer {
  return wide.length > 0 ? { fresh: NO.fresh, wide, pending: NO.pending } : NO;
}

export function pendingOn(
  parameter: ts.TypeParameterDeclaration | undefined,
  query: Query,
  call?: PendingCall,
): Answer {
  return { fresh: NO.fresh, wide: NO.wide, pending: [{ parameter, query, position: [], call }] };
}

export function stored(answer: Answer): Answer {
  const { fresh, wide, pending } = answer;
  return fresh.length > 0 ? { fresh: [], wide: merged(wide, fresh), pending } : answer;
}

/** The answer for a whole, from the answer for its part at `step`. */
export function inside(answer: Answer, step: QueryStep): Answer {
  if (answer === NO || answer === MAYBE) return answer;
  const wide = stored(answer).wide.filter(({ length }) => length < MAX_FLOW_NESTING);
  const pending = answer.pending
    .filter(({ position }) => position.length < MAX_POSITION)
    .map(({ parameter, query, position, call }) => ({
      parameter,
      query,
      position: [step, ...position],
      call,
    }));
  if (wide.length + pending.length === 0) return NO;
  return { fresh: [], wide: wide.map((each) => each.behind(step)), pending };
}

/**
 * An object's answer with one query for each kind of literal in its properties. Among types that
 * hold each other, the paths to the literals would otherwise multiply.
 */
export function folded(reader: Reader, owner: ts.Node, answer: Answer): Answer {
  const isInProperty = ({ name }: Query): boolean => name !== undefined;
  const inProperties = answer.wide.filter(isInProperty);
  if (inProperties.length === 0) return answer;
  const byKind = [...groupBy(inProperties, ({ question }) => question)].map(([kind, queries]) =>
    reader.query(kind).behindAnyOf({ owner, queries }),
  );
  const wide = [...byKind, ...answer.wide.filter((each) => !isInProperty(each))];
  return { fresh: answer.fresh, wide, pending: answer.pending };
}

/** Leaves the type parameters of a signature to the call that `query` is about. */
export function leftToCall(
  answer: Answer,
  signature: PendingCall['signature'],
  query: Query,
): Answer {
  if (answer.pending.length === 0) return answer;
  const owner = ts.isConstructorDeclaration(signature) ? signature.parent : signature;
  const pending = answer.pending.map(({ parameter, query: inner, position, call }) => ({
    parameter,
    query: inner,
    position,
    call: parameter?.parent === owner ? { signature, queryLength: query.length } : call,
  }));
  return { fresh: answer.fresh, wide: answer.wide, pending };
}

/** Fills in what is pending, where `resolve` knows the type argument. */
export function resolved(
  answer: Answer,
  resolve: (pending: Pending) => Answer | undefined,
): Answer {
  const { fresh, wide, pending } = answer;
  if (pending.length === 0) return answer;
  const filled = anyOf(pending, (each) => {
    const given = resolve(each);
    if (given) return each.position.reduceRight(inside, given);
    return { fresh: NO.fresh, wide: NO.wide, pending: [each] };
  });
  return either(fresh.length + wide.length > 0 ? { fresh, wide, pending: [] } : NO, filled);
}

/** The step to a property of an object or a type. */
export function stepTo(property: ts.Node): QueryStep {
  const name = nameTextOf(property);
  return name === undefined ? ANY_ITEM : propertyStep(name);
}

/** The answer at a literal type of some kinds, where no step is left. */
export function ofLiteralType({ question }: Query, ...kinds: Refusal[]): Answer {
  return question === 'literal' ||
    question === 'specific' ||
    kinds.some((kind) => kind === question)
    ? MAYBE
    : NO;
}

export function kindOfLiteral(literal: ts.Node): Refusal {
  if (isBooleanLiteral(literal)) return 'boolean';
  return ts.isStringLiteralLike(literal) || ts.isTemplateExpression(literal) ? 'string' : 'number';
}

/** The answer at a type that is one JSX element's name, or any element's. */
export function ofTagName(
  reader: Reader,
  { question, step }: Query,
  tagName: QueryStep,
): Answer | undefined {
  const isAsked = typeof question === 'object' && !step;
  return isAsked ? reader.ask(question.elements, question.inProps.behind(tagName)) : undefined;
}
