import ts from 'typescript';
import { isOperation, jsxChildrenOf, outermost, statementsOf, unwrap } from '../../compiler/syntax';
import type { Place } from './place';
import { chainsOf, LOGICAL, type Arm } from './tests-by-subject';

// Chains of tests: `if`, ternaries, `||`, and guards in JSX.

/** The arms of an `if` or a ternary and of those in its `else`, and the code that comes last. */
function linksOf(first: ts.IfStatement | ts.ConditionalExpression): {
  arms: Arm[];
  last?: ts.Node;
} {
  const arms: Arm[] = [];
  let node: ts.Node | undefined = first;
  while (node && (ts.isIfStatement(node) || ts.isConditionalExpression(node))) {
    const [condition, body, rest]: [ts.Expression, ts.Node, ts.Node | undefined] = ts.isIfStatement(
      node,
    )
      ? [node.expression, node.thenStatement, node.elseStatement]
      : [node.condition, node.whenTrue, unwrap(node.whenFalse)];
    arms.push({ node, condition, body: [body] });
    node = rest;
  }
  return { arms, last: node };
}

function leaves({ thenStatement }: ts.IfStatement): boolean {
  const last = ts.isBlock(thenStatement) ? thenStatement.statements.at(-1) : thenStatement;
  return (
    !!last &&
    (ts.isReturnStatement(last) || ts.isThrowStatement(last) || ts.isBreakOrContinueStatement(last))
  );
}

/** Each `if` and `else if` chain of a block, with the guards that stand right before it. */
export function ifChainsAt(node: ts.Node): Place[] {
  const statements = statementsOf(node);
  const places: Place[] = [];
  let run: Arm[] = [];
  for (const [index, statement] of statements.entries()) {
    if (!ts.isIfStatement(statement)) continue;
    const { arms, last } = linksOf(statement);
    run.push(...arms);
    const next = statements[index + 1];
    if (next && ts.isIfStatement(next) && !statement.elseStatement) continue;
    places.push(
      ...chainsOf(
        run,
        last ? [last] : next && leaves(statement) ? statements.slice(index + 1) : undefined,
      ),
    );
    run = [];
  }
  return places;
}

/** A ternary chain, or an `||` chain that is no other chain's condition. */
export function expressionChainAt(node: ts.Node): Place[] {
  if (!ts.isConditionalExpression(node) && !isOperation(node, LOGICAL)) return [];
  const outer = outermost(node);
  const { parent } = outer;
  if (ts.isConditionalExpression(node)) {
    if (ts.isConditionalExpression(parent) && parent.whenFalse === outer) return [];
    const { arms, last } = linksOf(node);
    return chainsOf(arms, last && [last], node);
  }
  const isCondition =
    ts.isIfStatement(parent) || (ts.isConditionalExpression(parent) && parent.condition === outer);
  return isCondition ||
    isOperation(parent, LOGICAL) ||
    (ts.isPrefixUnaryExpression(parent) && ts.isIfStatement(parent.parent))
    ? []
    : chainsOf([{ node, condition: node, body: [] }], undefined, node);
}

/** `{role === Role.Admin && <Tools />}`, and its siblings. */
export function jsxGuardsAt(parent: ts.Node): Place[] {
  const children = jsxChildrenOf(parent);
  if (children.length === 0) return [];
  const arms = children.flatMap((node) =>
    ts.isJsxExpression(node) && node.expression
      ? [{ node, condition: node.expression, body: [] }]
      : [],
  );
  return chainsOf(arms).filter(({ node, columns }) =>
    columns[0]?.items.some((item) => item.node !== node),
  );
}
