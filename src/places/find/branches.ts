import ts from 'typescript';
import { groupBy } from '../../compiler/lists';
import { COMPARISONS, EQUALS, isOperation, outermost, unwrap } from '../../compiler/syntax';
import { spellingAt, type Spelling } from '../../keys/spelling';
import { lastArmOf } from './last-arm';
import { columnOf, type Item, type Place } from './place';

const LOGICAL = [ts.SyntaxKind.BarBarToken, ts.SyntaxKind.AmpersandAmpersandToken];

interface Test extends Item {
  readonly subject: ts.Expression;
}

/** A condition, and the code that runs if it holds. */
interface Arm {
  readonly node: ts.Node;
  readonly condition: ts.Expression;
  readonly body: readonly ts.Node[];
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

/** Whether a condition holds for some members of its subject, and depends on nothing else. */
function picksMembers(condition: ts.Expression): boolean {
  const inner = unwrap(condition);
  return isOperation(inner, [ts.SyntaxKind.BarBarToken])
    ? picksMembers(inner.left) && picksMembers(inner.right)
    : isOperation(inner, EQUALS);
}

/** One chain for each thing that is tested. `rest` is the code that runs if no test holds. */
function chainsOf(arms: readonly Arm[], rest?: readonly ts.Node[], root?: ts.Node): Place[] {
  const tests = arms.flatMap((arm) =>
    testsIn(arm.condition, arm.node).map((test) => ({ ...test, arm })),
  );
  return [...groupBy(tests, ({ subject }) => unwrap(subject).getText()).values()].map((items) => {
    const own = items.map(({ arm }) => arm);
    const takesTheRest = rest && own.every(({ condition }) => picksMembers(condition));
    const kind = root && ts.isSwitchStatement(root) ? 'default' : 'else';
    return {
      shape: 'chain',
      node: root ?? items[0].node,
      columns: [{ items }],
      subject: items[0].subject,
      lastArm: takesTheRest
        ? lastArmOf(
            kind,
            rest,
            own.map(({ body }) => body),
          )
        : undefined,
    };
  });
}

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
export function ifChainsIn(statements: readonly ts.Statement[]): Place[] {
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
export function jsxGuardsAmong(children: readonly ts.JsxChild[]): Place[] {
  const arms = children.flatMap((node) =>
    ts.isJsxExpression(node) && node.expression
      ? [{ node, condition: node.expression, body: [] }]
      : [],
  );
  return chainsOf(arms).filter(({ node, columns }) =>
    columns[0]?.items.some((item) => item.node !== node),
  );
}
