import ts from 'typescript';
import { lastArmOf } from './last-arm';
import { columnOf, type Place } from './place';
import { chainsOf } from './tests-by-subject';

/** `switch (role)`, or the chain of tests that a `switch (true)` is. */
export function switchAt(node: ts.Node): Place[] {
  if (!ts.isSwitchStatement(node)) return [];
  const { clauses } = node.caseBlock;
  const cases = clauses.filter(ts.isCaseClause);
  const rest = clauses.find(ts.isDefaultClause)?.statements;
  const arms = cases.map((each) => ({
    node: each,
    condition: each.expression,
    body: each.statements,
  }));
  if (node.expression.kind === ts.SyntaxKind.TrueKeyword) return chainsOf(arms, rest, node);
  const bodies = arms.map(({ body }) => body).filter(({ length }) => length > 0);
  const columns = [columnOf(cases, (each) => each.expression)];
  return [
    {
      shape: 'switch',
      node,
      columns,
      subject: node.expression,
      lastArm: rest && lastArmOf('default', rest, bodies),
    },
  ];
}
