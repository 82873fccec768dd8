import type ts from 'typescript';

/** Code that a type depends on. A list is shared by all that depend on it, so a search passes it once. */
export type Input = ts.Node | readonly Input[];

export function isNode(input: Input): input is ts.Node {
  return !Array.isArray(input);
}
