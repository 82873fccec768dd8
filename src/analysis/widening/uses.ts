import ts from 'typescript';
import type { Project } from '../project';
import { walk } from '../syntax';
import { needsOfKey } from './key-needs';
import type { Need, Use } from './needs';
import { Screen } from './screen';
import { needsOfTag } from './tag-needs';
import { needsOfCallback, needsOfMember, needsOfValue } from './type-needs';

function needsAt(project: Project, screen: Screen, node: ts.Node): Need[] {
  if (ts.isClassElement(node)) return needsOfMember(project, screen, node);
  if (!ts.isExpression(node)) return [];
  return [
    ...needsOfValue(project, screen, node),
    ...needsOfCallback(project, screen, node),
    ...needsOfKey(project, screen, node),
    ...needsOfTag(project, screen, node),
  ];
}

/** The uses in a file that a widened literal may have broken. Correct code has next to none. */
export function suspectUsesIn(project: Project, file: ts.SourceFile): Use[] {
  const screen = new Screen(project);
  const uses: Use[] = [];
  walk(file, (node) => {
    const needs = needsAt(project, screen, node);
    if (needs.length > 0) uses.push({ node, needs });
    return (
      !ts.isTypeNode(node) && !ts.isInterfaceDeclaration(node) && !ts.isImportDeclaration(node)
    );
  });
  return uses;
}
