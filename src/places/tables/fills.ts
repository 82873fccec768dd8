import ts from 'typescript';
import { memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { branchesOf, contains } from '../../compiler/syntax';
import { ANY_ITEM } from '../../flow/path';
import type { Table } from '../shapes/table';
import { layoutOf, PAIR } from './collection-layout';
import { possibleKeys, type PossibleKeys } from './possible-keys';
import { writesTo, type Write } from './writes';

/** Keys that a table gets other than by being listed in it. */
export interface Fill extends PossibleKeys {
  readonly node: ts.Node;
}

function isInBranch(write: ts.Node, table: Table): boolean {
  const branching = ts.findAncestor(write, (node) => {
    if (contains(node, table.node)) return 'quit';
    return ts.isIfStatement(node) || ts.isCaseBlock(node) || branchesOf(node).length > 0;
  });
  return branching !== undefined;
}

function keysOf(project: Project, table: Table, { key, element }: Write): PossibleKeys {
  const untraced = { ids: undefined, isEach: false, isEnumeration: false, lists: [] };
  if (typeof key === 'string') return { ...untraced, ids: new Set([key]), isEach: true };
  if (key) return possibleKeys(project, { node: key, path: [] });
  if (!element) return untraced;
  const path = [...element.path, ...layoutOf(project, table).keyPath];
  return possibleKeys(project, { node: element.node, path });
}

export const fillsOf = memoizeWithin((project: Project, table: Table): Fill[] => {
  const fills = writesTo(project, table).map((write): Fill => {
    const keys = keysOf(project, table, write);
    return { ...keys, node: write.node, isEach: keys.isEach && !isInBranch(write.node, table) };
  });
  const [pairs] = ts.isCallExpression(table.node) ? table.node.arguments : [];
  if (!pairs) return fills;
  const listed = possibleKeys(project, { node: pairs, path: [ANY_ITEM, ...PAIR] });
  return [{ ...listed, node: pairs }, ...fills];
});
