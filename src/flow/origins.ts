import ts from 'typescript';
import type { Budget } from '../compiler/budget';
import { MAX_FLOW_DEPTH, MAX_FLOW_NESTING, MAX_FLOW_STEPS } from '../compiler/limits';
import { addTo, only, unique } from '../compiler/lists';
import type { Project } from '../compiler/project';
import { ORIGIN, UNKNOWN, type Flow, type Hop, type NextHop } from './backwards/hop';
import { hopsFromDeclaration } from './backwards/of-declaration';
import { hopsFromExpression } from './backwards/of-expression';
import { hopsByProperty, hopsFromTypeNode } from './backwards/of-type';

// Follows a value backwards, from a use to the expressions that make it.

/** A hop, linked to the one that led to it from the use. */
export interface Trail extends Hop {
  readonly previous: Trail | undefined;
  readonly depth: number;
}

export interface Trace {
  readonly origins: Trail[];
  /** Where the search lost the value, or reached a limit. */
  readonly deadEnds: Trail[];
}

function nextHopsFrom(flow: Flow, { node, path }: Hop): NextHop[] {
  return (
    hopsFromDeclaration(flow, node, path) ??
    (ts.isTypeNode(node) && node.kind !== ts.SyntaxKind.ExpressionWithTypeArguments
      ? hopsFromTypeNode(flow, node, path)
      : hopsFromExpression(flow, node, path))
  );
}

/** Searches backwards from uses to the expressions that make their values. */
export function trace(flow: Flow, starts: readonly Hop[], budget?: Budget): Trace {
  const result: Trace = { origins: [], deadEnds: [] };
  const seen = new Map<ts.Node, string[]>();
  const queue: Trail[] = [];
  const enqueue = ({ node, path }: Hop, previous?: Trail): void => {
    const pathKey = path.join('\0');
    if (seen.get(node)?.includes(pathKey)) return;
    addTo(seen, node, pathKey);
    const trail = { node, path, previous, depth: (previous?.depth ?? 0) + 1 };
    const isPastLimit =
      trail.depth > MAX_FLOW_DEPTH ||
      path.length > MAX_FLOW_NESTING ||
      queue.length >= MAX_FLOW_STEPS ||
      budget?.spend('hop') === false;
    (isPastLimit ? result.deadEnds : queue).push(trail);
  };

  for (const start of starts) enqueue(start);
  for (const trail of queue) {
    for (const next of nextHopsFrom(flow, trail)) {
      if (next === ORIGIN) {
        result.origins.push(trail);
      } else if (next === UNKNOWN) {
        result.deadEnds.push(trail);
        if (flow.follows === 'value') continue;
        for (const hop of hopsByProperty(flow.project, trail)) enqueue(hop, trail);
      } else {
        enqueue(next, trail);
      }
    }
  }
  return result;
}

export function traceValue(project: Project, hop: Hop): Trace {
  return trace({ project, follows: 'value' }, [hop]);
}

/** The one expression that makes the value of `node`, unless a caller overrides a default. */
export function soleOriginOf(project: Project, node: ts.Node): ts.Node | undefined {
  const { origins, deadEnds } = traceValue(project, { node, path: [] });
  const hasDefault = (end: Trail): boolean =>
    hopsOf(end).some(
      (hop) => (ts.isParameter(hop.node) || ts.isBindingElement(hop.node)) && hop.node.initializer,
    );
  return deadEnds.every(hasDefault)
    ? only(unique(origins.map((origin) => origin.node)))
    : undefined;
}

/** The hops from an origin out to the use. */
export function hopsOf(origin: Trail): Trail[] {
  const hops: Trail[] = [];
  for (let hop: Trail | undefined = origin; hop; hop = hop.previous) hops.push(hop);
  return hops;
}
