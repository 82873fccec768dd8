import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import { keyOfName } from '../../compiler/types';
import { ANY_ITEM, propertyStep, type Path } from '../path';
import { parameterTypeAt } from '../type-paths';
import { destinationsOf, type Destination } from './destinations';
import { expectationAt, type Expectation } from './expectation';
import { expectationsOfArgument, propsTypeOf, signaturesOf } from './of-argument';

function pathOf(project: Project, { path }: Destination): Path {
  return path.map((step) => {
    if (typeof step === 'string') return step;
    const key = keyOfName(project, step);
    return key === undefined ? ANY_ITEM : propertyStep(key);
  });
}

function expectationsAt(project: Project, destination: Destination): Expectation[] {
  const { checker } = project;
  const path = pathOf(project, destination);
  const inferred = (type: ts.Type | undefined, holder?: ts.Node): Expectation[] =>
    type ? [expectationAt(project, { type, holder, by: 'inference' }, path)] : [];

  switch (destination.kind) {
    case 'annotation':
    case 'cast': {
      const { kind: by, type: annotation, holder } = destination;
      const type = checker.getTypeFromTypeNode(annotation);
      return [expectationAt(project, { type, annotation, holder, by }, path)];
    }
    case 'assignment': {
      const { target } = destination;
      return inferred(checker.getTypeAtLocation(target), declarationAt(project, target));
    }
    case 'default': {
      const { initializer } = destination.element;
      return inferred(initializer && checker.getContextualType(initializer));
    }
    case 'props':
      return inferred(propsTypeOf(project, destination.element));
    case 'argument': {
      const { own, inResult, isMerged } = expectationsOfArgument(project, destination, path);
      const passedOn = inResult
        .flatMap((resultPath) => expectationsOf(project, destination.call, resultPath))
        .filter(({ by }) => by !== 'cast')
        .map((each): Expectation => ({
          ...each,
          holders: [],
          by: 'inference',
          isMerged: isMerged === true || each.isMerged,
        }));
      return [...own, ...passedOn];
    }
  }
}

/**
 * The types expected of the part of `node` at `path`. The checker's contextual type would resolve
 * the whole call around each value, and it also gives mere hints, as for the `{}` in `table ?? {}`.
 */
export function expectationsOf(project: Project, node: ts.Node, path: Path = []): Expectation[] {
  return destinationsOf(node, path).flatMap((destination) => expectationsAt(project, destination));
}

/** What each overload of a call would expect of a value in its arguments. Nothing if it has just one signature. */
export function expectationsOfOverloads(project: Project, node: ts.Node): Expectation[] {
  return destinationsOf(node).flatMap((destination) => {
    if (destination.kind !== 'argument') return [];
    const { call, index } = destination;
    const overloads = signaturesOf(project, call.expression, ts.isNewExpression(call));
    const types = overloads.flatMap((each) => parameterTypeAt(project, each, index) ?? []);
    return (overloads.length > 1 ? types : []).map((type) =>
      expectationAt(project, { type, by: 'inference' }, pathOf(project, destination)),
    );
  });
}
