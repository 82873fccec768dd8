import ts from 'typescript';
import { addTo, only, unique } from '../compiler/lists';
import type { Project } from '../compiler/project';
import { declarationAt } from '../compiler/symbols';
import { nameTextOf, walk } from '../compiler/syntax';
import type { Edit } from './promise';

// Of many edits in one trial compile, which one caused an error? Finding out by halving takes a
// dozen compiles for each. A wrong guess here only withholds a fix, as the others are tried again.

function statementOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, (each) => ts.isStatement(each) || ts.isClassElement(each)) ?? node;
}

/** `[state, setState]` is one declaration, for the setter writes what the other name reads. */
function rootOf(node: ts.Node): ts.Node {
  return ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
}

function nodesTouchedBy({ changes, passesThrough = [] }: Edit): ts.Node[] {
  const changed = changes.flatMap(({ anchor }) => [
    statementOf(anchor),
    ts.findAncestor(anchor, ts.isVariableDeclaration) ?? anchor,
  ]);
  return unique([
    ...changed,
    ...passesThrough.flatMap((node) => [rootOf(node), statementOf(node)]),
  ]);
}

/** Makes a function that names the one edit which touches an error's statement, or something that it names. */
export function blamer(
  project: Project,
  edits: readonly Edit[],
): (error: ts.Node) => Edit | undefined {
  const editsByNode = new Map<ts.Node, Edit[]>();
  for (const edit of edits) for (const node of nodesTouchedBy(edit)) addTo(editsByNode, node, edit);
  return (error) => {
    const statement = statementOf(error);
    const groups: Edit[][] = [editsByNode.get(statement) ?? []];
    walk(statement, (node) => {
      const declaration =
        ts.isMemberName(node) &&
        nameTextOf(statement) !== node.text &&
        declarationAt(project, node);
      if (declaration) groups.push(editsByNode.get(rootOf(declaration)) ?? []);
      return !ts.isBlock(node);
    });
    // In `config.mode = …`, `mode` says more than `config`.
    return only(unique(groups.filter(({ length }) => length === 1).flat()));
  };
}
