import type ts from 'typescript';
import { isInLibrary, type Project } from './project';
import { walk } from './syntax';

export interface DeclarationWalk {
  /** Sees each node, parents first, and returns `false` to skip it and all that it leads to. */
  readonly visit: (node: ts.Node) => boolean;
  /** The declarations that a node names, and that are worth a visit too. */
  readonly leadsTo: (node: ts.Node) => readonly (ts.Node | undefined)[];
  /** Whether those are visited where they are named. By default the nearest come first. */
  readonly isDepthFirst?: boolean;
  readonly mostDeclarations: number;
}

/**
 * Walks `roots`, the declarations that they name, those that these name, and so on. Each is walked
 * once, and none of the compiler's own library. From `A` in `type A = B | 'a'; type B = 'b'`:
 *
 *     nearest first  → `'a'`, `'b'`
 *     depth first    → `'b'`, `'a'`
 */
export function walkDeclarations(
  project: Project,
  roots: readonly ts.Node[],
  { visit, leadsTo, isDepthFirst = false, mostDeclarations }: DeclarationWalk,
): void {
  const found = new Set(roots);
  const waiting = [...found];
  const enter = (node: ts.Node): boolean => {
    if (!visit(node)) return false;
    for (const declaration of leadsTo(node)) {
      if (!declaration || found.has(declaration) || found.size >= mostDeclarations) continue;
      found.add(declaration);
      if (isDepthFirst) walkWhole(declaration);
      else waiting.push(declaration);
    }
    return true;
  };
  const walkWhole = (root: ts.Node): void => {
    if (!isInLibrary(project, root) && enter(root)) walk(root, enter);
  };
  for (const root of waiting) walkWhole(root);
}
