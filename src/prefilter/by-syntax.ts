import type ts from 'typescript';
import { memoize } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { mayBeNarrowed } from './may-be-narrowed';
import type { Prefilter } from './prefilter';
import { anyOf, MAYBE, NO, resolved, type Answer } from './written/answer';
import { referencesBehindResult } from './written/behind-result';
import { mayGoToCallback } from './written/of-generic';
import { ANY_PARAMETER, TYPED_PARAMETER, type Query, type Refusal } from './written/query';
import { WrittenTypes } from './written/reader';

/** The fast prefilter. Its answers last as long as the project's checker. */
export const prefilterFor = memoize((project: Project): Prefilter => {
  const types = new WrittenTypes(project);
  const widened = types.query('widened');

  /** A type parameter that is still open is in scope, and stands for its constraint. */
  const settled = (answer: Answer, depth = 0): Answer =>
    resolved(answer, ({ parameter, query }) =>
      depth > 2 ? MAYBE : settled(types.ask(parameter?.constraint, query), depth + 1),
    );
  const literalsIn = (node: ts.Node): Answer => settled(types.startQuestion().ask(node, widened));
  const isNarrow = (answer: Answer): boolean => {
    const final = settled(answer);
    return final === MAYBE || final.fresh.length > 0;
  };
  const isWide = (node: ts.Node, kinds: readonly Refusal[]): boolean => {
    const literals = literalsIn(node);
    return literals === MAYBE || kinds.some((kind) => literals.wide.includes(types.query(kind)));
  };
  const holdsWide = (node: ts.Node): boolean => {
    const literals = literalsIn(node);
    return literals === MAYBE || literals.wide.length > 0;
  };
  const isRefused = (literals: Answer, ask: (query: Query) => Answer): boolean =>
    literals === MAYBE
      ? isNarrow(ask(types.query('specific')))
      : literals.wide.some((it) => isNarrow(ask(it)));

  return {
    mayWiden: (value) => literalsIn(value) !== NO,
    mayBeWidened: (value) => isWide(value, ['string', 'number', 'boolean', 'enum']),
    mayBeWidenedBoolean: (value) => isWide(value, ['boolean']),
    mayBeWidenedTuple: (value) => isWide(value, ['tuple']),
    mayBeTooWide: (value) => {
      const expected = (query: Query): Answer => types.askExpected(value, query);
      if (isRefused(literalsIn(value), expected)) return true;
      const isFromWide = referencesBehindResult(types, value).some(holdsWide);
      return isFromWide && isRefused(MAYBE, expected);
    },
    mayBeRefusedBy: (value, written, path) =>
      isRefused(literalsIn(value), (query) =>
        anyOf(written, (type) => types.ask(type, query.behindAll(path))),
      ),
    mayBeCalledTooWide: (callback) => {
      if (!mayGoToCallback(types.startQuestion(), callback)) return false;
      const takes = (query: Query): Answer =>
        types.startQuestion().ask(callback, query.behind(TYPED_PARAMETER));
      // A call may infer a wide type from a generic callback's result, and then hand it to that callback.
      if (holdsWide(callback) && takes(types.query('generic')) === MAYBE) return true;
      if (!isNarrow(takes(types.query('specific')))) return false;
      return isRefused(settled(types.askExpected(callback, widened.behind(ANY_PARAMETER))), takes);
    },
    // Each table that a name may hold asks about every use of that name.
    mayExpectTable: memoize(
      (value) => settled(types.startQuestion().askExpected(value, types.query('table'))) === MAYBE,
    ),
    mayBeKey: (value) =>
      isNarrow(types.startQuestion().ask(value, types.query('literal'))) || mayBeNarrowed(value),
    mayRefuseKeys: (object) =>
      settled(types.startQuestion().ask(object, types.query('closed'))) === MAYBE,
  };
});
