import type ts from 'typescript';
import { ANY_ITEM, propertyNameOf, propertyStep, type Step } from '../../flow/path';
import type { Answer } from './answer';

// What the prefilter asks about a type.

/** Whether a type may refuse a literal of this kind once it has widened. */
export type Refusal = 'string' | 'number' | 'boolean' | 'enum' | 'tuple';

/** `JSX.IntrinsicElements[Tag]` is read for one element, not for all of them. */
interface ElementQuestion {
  readonly elements: ts.TypeNode;
  readonly inProps: Query;
}

export type Question =
  | Refusal
  /** Where does it hold literals that have widened? */
  | 'widened'
  /** Where does it hold its type parameters? */
  | 'positions'
  /** Is it an enum or a literal type? */
  | 'literal'
  /** Is it a finite Record, or tagged? */
  | 'table'
  /** Does it refuse unknown keys? */
  | 'closed'
  /** Which element does it name? The answer is about that element's props. */
  | ElementQuestion
  /**
   * Does a parameter's type name a type parameter of its own function? One that doesn't gives a
   * fresh literal as a token, so that `NO` means that no signature was found.
   */
  | 'generic'
  /** Of which generic class or interface is it an instance? It gives a fresh literal as that type's token. */
  | 'instance'
  /** Is it more than a keyword such as `string`? */
  | 'specific';

export const ANY_PARAMETER = '(*)';
/** Any parameter whose type is written. Nothing is inferred from the others. */
export const TYPED_PARAMETER = '(:)';
/** The key that a mapped type is being read at. Anywhere else it is any key. */
export const MAPPED_KEY = '[K]';

/** Any type argument. In a type that has none, it is any item. */
export const TYPE_ARGUMENT = '<>';

/** The type that is expected of a call's result, rather than its own. Only as the first step. */
export const EXPECTED = '?';

/** Any of the paths in `Query.choices`. Only as the last step. */
const CHOICE = '{}';

export type QueryStep =
  | typeof CHOICE
  | typeof EXPECTED
  | typeof TYPE_ARGUMENT
  | Step
  | `(${number})`
  | typeof ANY_PARAMETER
  | typeof TYPED_PARAMETER
  | typeof MAPPED_KEY;

/** A string that is made anew would be hashed anew at each lookup. */
const parameterSteps: QueryStep[] = [];

export function parameter(index: number): QueryStep {
  return (parameterSteps[index] ??= `(${String(index)})` as QueryStep);
}

export function isAnyItem(step: QueryStep | undefined): boolean {
  return step === ANY_ITEM || step === MAPPED_KEY || step === TYPE_ARGUMENT;
}

/** The ways to an object's wide literals. Each starts at a property. */
interface Choices {
  /** The object literal, class or type that declares those properties, if one does. */
  readonly owner?: ts.Node;
  readonly queries: readonly Query[];
}

/** A question about the part of a type at a path. Equal queries are one object. */
export class Query {
  readonly question: Question;
  readonly step: QueryStep | undefined;
  /** The property that the step leads to, if it leads to one. */
  readonly name: string | undefined;
  /** Whether the step leads to a parameter or a result. */
  readonly isCall: boolean;
  /** The query one step further in; itself where no step is left. */
  readonly rest: Query;
  readonly length: number;
  readonly hasCall: boolean;
  readonly hasTypeArgument: boolean;
  /** What a `CHOICE` step stands for. */
  readonly choices: Choices | undefined;
  #answers: Map<ts.Node, Answer | number> | undefined;
  #longer: Map<QueryStep, Query> | undefined;
  #longerByName: Map<string, Query> | undefined;

  constructor(question: Question, step?: QueryStep, rest?: Query, choices?: Choices) {
    this.question = question;
    this.choices = choices;
    this.step = step;
    this.name = propertyNameOf(step);
    this.isCall = step?.startsWith('(') === true;
    this.rest = rest ?? this;
    this.length = rest ? rest.length + 1 : 0;
    this.hasCall = rest?.hasCall === true || this.isCall;
    this.hasTypeArgument = rest?.hasTypeArgument === true || step === TYPE_ARGUMENT;
  }

  /** The reader's answers so far. A number stands for one that is being worked out, at that depth. */
  get answers(): Map<ts.Node, Answer | number> {
    return (this.#answers ??= new Map());
  }

  /** The same question, asked from further out. */
  behind(step: QueryStep): Query {
    this.#longer ??= new Map();
    let longer = this.#longer.get(step);
    if (!longer) this.#longer.set(step, (longer = new Query(this.question, step, this)));
    return longer;
  }

  /** The same for a property. A name from the syntax is quicker to look up than a step that is made of it. */
  behindProperty(name: string): Query {
    this.#longerByName ??= new Map();
    let longer = this.#longerByName.get(name);
    if (!longer) this.#longerByName.set(name, (longer = this.behind(propertyStep(name))));
    return longer;
  }

  /** One query for several that ask the same question. They share the way to the object that they are about. */
  behindAnyOf(choices: Choices): Query {
    return new Query(this.question, CHOICE, this, choices);
  }

  behindAll(steps: readonly QueryStep[]): Query {
    return steps.reduceRight<Query>((query, step) => query.behind(step), this);
  }
}

/** Whether a query asks what a type holds, and not what it asks of a value. */
export function isAboutValues({ question }: Query): boolean {
  return question === 'widened' || question === 'positions';
}

/** Whether a query is about all that lies inside the type where it stands. */
export function isDeep(query: Query): boolean {
  return !query.step && isAboutValues(query);
}
