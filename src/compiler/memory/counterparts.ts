import type ts from 'typescript';
import { childrenOf, type Edit } from './edit';

/**
 * The nodes of the `current` version of a file for those of the `old`, outside an edit. The trees
 * are walked side by side, and have the same children apart from the edited ones.
 */
export function counterpartsAcross(
  edit: Edit,
  old: ts.SourceFile,
  current: ts.SourceFile,
): Map<ts.Node, ts.Node> {
  const edited = new Set([...edit.old, ...edit.current]);
  const keptIn = (node: ts.Node): ts.Node[] => childrenOf(node).filter((each) => !edited.has(each));
  const pairs = new Map<ts.Node, ts.Node>(edited.has(old) ? [] : [[old, current]]);
  for (const [left, right] of pairs) {
    const others = keptIn(right);
    for (const [at, child] of keptIn(left).entries()) {
      const other = others[at];
      if (other?.kind === child.kind) pairs.set(child, other);
    }
  }
  return pairs;
}
