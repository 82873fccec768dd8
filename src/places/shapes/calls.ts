import ts from 'typescript';
import { receiverOf, statementsOf } from '../../compiler/syntax';
import { columnsOf, runsOf } from './columns';
import type { Place } from './place';

/** `register(Role.Admin, …); register(Role.Editor, …);` */
export function callsInRowAt(node: ts.Node): Place[] {
  const statements = statementsOf(node).filter(ts.isExpressionStatement);
  return runsOf(
    'calls',
    columnsOf(statements, ({ expression }) => expression),
  );
}

/** `match(role).with('admin', …).with('editor', …)` */
export function chainedCallsAt(node: ts.Node): Place[] {
  if (!ts.isCallExpression(node) || ts.isPropertyAccessExpression(node.parent)) return [];
  const linksOf = (link: ts.Node | undefined): ts.Node[] =>
    link && ts.isCallExpression(link) ? [...linksOf(receiverOf(link)), link] : [];
  return [{ shape: 'calls', node, columns: columnsOf(linksOf(node)) }];
}
