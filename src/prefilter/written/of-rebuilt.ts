import ts from 'typescript';
import { isDefined, unique } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { NO, wideLiterals, type Answer, type Reader } from './answer';
import { isAnyItem, TYPE_ARGUMENT, type Query } from './query';

/** A control or a ref around a value may come back unwrapped, so its type argument is no step. */
function lastStepOf(query: Query): Query {
  if (!query.step) return query;
  const inner = lastStepOf(query.rest);
  return inner.step || query.step === TYPE_ARGUMENT ? inner : inner.behind(query.step);
}

/** The same for each of the paths that a query stands for. */
const lastStepsOf = memoize((query: Query): readonly Query[] => {
  let last = query;
  while (last.rest.step) last = last.rest;
  return last.choices ? unique(last.choices.queries.flatMap(lastStepsOf)) : [lastStepOf(query)];
});

/** The names under which a value holds wide strings, with one query for them all. */
const endsOf = memoize(({ wide }: Answer) => {
  const ends = unique(wide.flatMap(lastStepsOf));
  const queries = ends.filter(
    ({ question, step }) => question === 'string' && step && !isAnyItem(step),
  );
  return {
    names: new Set(queries.map(({ step }) => step)),
    underAnyName: queries[0]?.rest.behindAnyOf({ queries }),
    tuple: ends.find(({ question, step }) => question === 'tuple' && !step),
  };
});

/**
 * A library may rebuild its arguments through types that syntax can't follow, as a form or a store
 * does with its first values. A literal then comes back somewhere under the name that it went in by.
 *
 *     `createStore({ state: { theme: 'light' } })`  → any part of the result may have a wide `.theme`
 *     `Promise.all(tasks)`                          → the result may be a tuple that has widened
 */
export function ofRebuilt(reader: Reader, value: ts.Node, query: Query): Answer {
  if (query.question !== 'widened') return NO;
  const { names, underAnyName, tuple } = endsOf(reader.ask(value, reader.query('widened')));
  return wideLiterals(
    [
      names.has(lastStepOf(query).step) ? reader.query('string') : undefined,
      underAnyName,
      ts.isIdentifier(value) ? tuple : undefined,
    ].filter(isDefined),
  );
}
