import ts from 'typescript';
import { groupBy } from '../../compiler/lists';
import { COMPARISONS, isOperation, outermost, unwrap } from '../../compiler/syntax';
import { columnOf, spellingAt, type Item, type Place, type Spelling } from './place';

const LOGICAL = [ts.SyntaxKind.BarBarToken, ts.SyntaxKind.AmpersandAmpersandToken];

interface Test extends Item {
  readonly subject: ts.Expression;
}

/** `role`, unlike `'admin'`, `Role.Admin` or `ADMIN`, is what is being tested. */
function looksConstant({ node, text, qualifier }: Spelling): boolean {
  return (
    ts.isLiteralExpression(node) ||
    /^\p{Lu}/u.test(text) ||
    /(^|\.)\p{Lu}\w*$/u.test(qualifier?.getText() ?? '')
  );
}

function testsIn(condition: ts.Expression, node: ts.Node): Test[] {
  const inner = unwrap(condition);
  if (isOperation(inner, LOGICAL))
    return [inner.left, inner.right].flatMap((each) => testsIn(each, node));
  if (ts.isPrefixUnaryExpression(inner)) return testsIn(inner.operand, node);
  if (!isOperation(inner, COMPARISONS)) return [];
  return [
    [inner.left, inner.right],
    [inner.right, inner.left],
  ]
    .flatMap(([subject, other]) => {
      const spelling = other && spellingAt(other);
      return subject && spelling && looksConstant(spelling) ? [{ node, subject, spelling }] : [];
    })
    .slice(0, 1);
}

/** One chain for each thing that is tested. */
function chainsOf(tests: readonly Test[], hasFallback: boolean, root?: ts.Node): Place[] {
  return [...groupBy(tests, ({ subject }) => unwrap(subject).getText()).values()].map((items) => ({
    shape: 'chain',
    node: root ?? items[0].node,
    columns: [{ items }],
    subject: items[0].subject,
    hasFallback,
  }));
}

export function switchAt(node: ts.Node): Place[] {
  if (!ts.isSwitchStatement(node)) return [];
  const { clauses } = node.caseBlock;
  const cases = clauses.filter(ts.isCaseClause);
  const hasFallback = cases.length < clauses.length;
  if (node.expression.kind === ts.SyntaxKind.TrueKeyword) {
    return chainsOf(
      cases.flatMap((each) => testsIn(each.expression, each)),
      hasFallback,
      node,
    );
  }
  return [
    {
      shape: 'switch',
      node,
      columns: [columnOf(cases, (each) => each.expression)],
      subject: node.expression,
      hasFallback,
    },
  ];
}

function linksOf(node: ts.Node | undefined): { tests: Test[]; last: ts.Node | undefined } {
  const inner = node && ts.isExpression(node) ? unwrap(node) : node;
  if (!inner || !(ts.isIfStatement(inner) || ts.isConditionalExpression(inner)))
    return { tests: [], last: inner };
  const [condition, rest] = ts.isIfStatement(inner)
    ? [inner.expression, inner.elseStatement]
    : [inner.condition, inner.whenFalse];
  const { tests, last } = linksOf(rest);
  return { tests: [...testsIn(condition, inner), ...tests], last };
}

function leaves({ thenStatement }: ts.IfStatement): boolean {
  const last = ts.isBlock(thenStatement) ? thenStatement.statements.at(-1) : thenStatement;
  return (
    !!last &&
    (ts.isReturnStatement(last) || ts.isThrowStatement(last) || ts.isBreakOrContinueStatement(last))
  );
}

/** Each `if` and `else if` chain of a block, with the guards that stand right before it. */
export function ifChainsIn(statements: readonly ts.Statement[]): Place[] {
  const places: Place[] = [];
  let run: Test[] = [];
  for (const [index, statement] of statements.entries()) {
    if (!ts.isIfStatement(statement)) continue;
    const { tests, last } = linksOf(statement);
    run.push(...tests);
    const next = statements[index + 1];
    if (next && ts.isIfStatement(next) && !statement.elseStatement) continue;
    places.push(...chainsOf(run, last !== undefined || (next !== undefined && leaves(statement))));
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
    const isLink = ts.isConditionalExpression(parent) && parent.whenFalse === outer;
    return isLink ? [] : chainsOf(linksOf(node).tests, true, node);
  }
  const isCondition =
    ts.isIfStatement(parent) || (ts.isConditionalExpression(parent) && parent.condition === outer);
  return isCondition ||
    isOperation(parent, LOGICAL) ||
    (ts.isPrefixUnaryExpression(parent) && ts.isIfStatement(parent.parent))
    ? []
    : chainsOf(testsIn(node, node), false, node);
}

/** `{role === Role.Admin && <Tools />}`, and its siblings. */
export function jsxGuardsAmong(children: readonly ts.JsxChild[]): Place[] {
  const tests = children.flatMap((child) =>
    ts.isJsxExpression(child) && child.expression ? testsIn(child.expression, child) : [],
  );
  return chainsOf(tests, false).filter(({ node, columns }) =>
    columns[0]?.items.some((item) => item.node !== node),
  );
}
