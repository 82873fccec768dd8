import ts from 'typescript';
import type { Budget } from '../compiler/budget';
import { MAX_FLOW_DEPTH, MAX_FLOW_NESTING, MAX_FLOW_STEPS } from '../compiler/limits';
import { addTo, only, unique } from '../compiler/lists';
import type { Project } from '../compiler/project';
import { isFunction } from '../compiler/syntax';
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
  /** Every hop that was followed. */
  readonly trails: Trail[];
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
  const seen = new Map<ts.Node, string[]>();
  const queue: Trail[] = [];
  const result: Trace = { origins: [], deadEnds: [], trails: queue };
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

/** The one expression that makes a traced value, unless a caller overrides a default. */
export function soleOriginOf({ origins, deadEnds }: Trace): ts.Node | undefined {
  const hasDefault = (end: Trail): boolean =>
    hopsOf(end).some(
      (hop) => (ts.isParameter(hop.node) || ts.isBindingElement(hop.node)) && hop.node.initializer,
    );
  return deadEnds.every(hasDefault)
    ? only(unique(origins.map((origin) => origin.node)))
    : undefined;
}

/**
 * The files in which a trace read more than the inputs of its start's type. A value is followed
 * past written types, so that is any other file, and its own where it entered a class or a typed function.
 */
export function filesReadBy({ trails }: Trace): ts.SourceFile[] {
  const home = trails[0]?.node.getSourceFile();
  const isBeyondType = ({ node, previous }: Trail): boolean =>
    [node, previous?.node ?? node].some((each) => each.getSourceFile() !== home) ||
    ts.isClassElement(node) ||
    (isFunction(node) && node.type !== undefined);
  return unique(trails.filter(isBeyondType).map(({ node }) => node.getSourceFile()));
}

/** The hops from an origin out to the use. */
export function hopsOf(origin: Trail): Trail[] {
  const hops: Trail[] = [];
  for (let hop: Trail | undefined = origin; hop; hop = hop.previous) hops.push(hop);
  return hops;
}
