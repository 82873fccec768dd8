import ts from 'typescript';
import { addTo, unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import {
  callTaking,
  contains,
  isMethodCall,
  nameOf,
  nameTextOf,
  walk,
} from '../../compiler/syntax';
import { hopsOf } from '../../flow/origins';
import { literalsOf, type Fault } from '../find/faults';

const SEARCHES = ['includes', 'indexOf', 'lastIndexOf', 'has', 'get', 'delete'];

function statementOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, (each) => ts.isStatement(each) || ts.isClassElement(each)) ?? node;
}

/** `[state, setState]` is one declaration, for the setter writes what the other name reads. */
function rootOf(node: ts.Node): ts.Node {
  return ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
}

/** Makes a function that names the faults whose repairs may have caused a new error. */
export function blamer(project: Project, faults: readonly Fault[]): (error: ts.Node) => Fault[] {
  const faultsByNode = new Map<ts.Node, Fault[]>();
  for (const fault of faults) {
    const nodes = fault.flatMap(({ node, widenings }) => [
      statementOf(node),
      ...widenings.flatMap(({ trail }) => hopsOf(trail).map((hop) => rootOf(hop.node))),
    ]);
    for (const node of unique(nodes)) addTo(faultsByNode, node, fault);
  }
  return (error) => {
    const statement = statementOf(error);
    const named: Fault[][] = [faultsByNode.get(statement) ?? []];
    walk(statement, (node) => {
      const declaration =
        ts.isMemberName(node) &&
        nameTextOf(statement) !== node.text &&
        declarationAt(project, node);
      if (declaration) named.push(faultsByNode.get(rootOf(declaration)) ?? []);
      return !ts.isBlock(node);
    });
    // In `config.mode = …`, `mode` says more than `config`.
    const fewest = Math.min(...named.map(({ length }) => length || Infinity));
    return unique(named.filter(({ length }) => length === fewest).flat());
  };
}

/** Whether an error says that a wider value is stored in the narrowed place: it is wide for real. */
export function isWrite(error: ts.Node, fault: Fault): boolean {
  // The declared type refuses the literal itself.
  if (
    nameOf(error.parent) === error &&
    literalsOf([fault]).some((each) => contains(error.parent, each))
  )
    return true;
  for (let node = error; !ts.isStatement(node) && !ts.isSourceFile(node); node = node.parent) {
    const passed = callTaking(node);
    if (passed) {
      // The compiler reports one argument at a time, so fixing one may only uncover the next.
      const isUncovered = fault.some((use) =>
        passed.call.arguments?.some(
          (it) => it !== node && it.pos <= use.node.pos && use.node.end <= it.end,
        ),
      );
      return !isUncovered && !isMethodCall(passed.call, SEARCHES);
    }
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return true;
    if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
    }
  }
  return false;
}
