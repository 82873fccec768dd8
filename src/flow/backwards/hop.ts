import type ts from 'typescript';
import type { Project } from '../../compiler/project';
import type { Path } from '../path';

// Each other file here takes one hop backwards from one kind of node. `../origins.ts` drives them.

/** A part of what an expression, a declaration or a type stands for. */
export interface Hop {
  readonly node: ts.Node;
  readonly path: Path;
}

export interface Flow {
  readonly project: Project;
  /**
   * `type` follows what the compiler infers a type from, so an annotation ends it.
   * `value` follows what is there at run time, whatever the annotations say.
   */
  readonly follows: 'type' | 'value';
}

/** The value is made here. */
export const ORIGIN = 'origin';
/** The value comes from somewhere that the code does not show. */
export const UNKNOWN = 'unknown';

export type NextHop = Hop | typeof ORIGIN | typeof UNKNOWN;

export function hopsTo(nodes: readonly ts.Node[], path: Path): Hop[] {
  return nodes.map((node) => ({ node, path }));
}
