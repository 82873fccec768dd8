import ts from 'typescript';
import { isDefined } from '../../compiler/lists';
import {
  annotationOf,
  bindingsIn,
  callTaking,
  functionReturning,
  initializerOf,
  isFunctionValue,
  isMethodCall,
  nameOf,
  outermost,
  outermostBranch,
  unwrap,
  valueAssignedTo,
} from '../../compiler/syntax';

// One step forwards: by which name does a value go next? Each search in this folder takes this step.

/** The `reduce` call that starts from `value`. */
export function reductionFrom(value: ts.Expression): ts.CallExpression | undefined {
  const passed = callTaking(outermost(value));
  const isSeed = passed?.index === 1;
  return isSeed && isMethodCall(passed.call, ['reduce', 'reduceRight']) ? passed.call : undefined;
}

/** The variable, property or parameter that a value initializes, or the function that returns it. */
export function holderOf(value: ts.Expression): ts.Node | undefined {
  const outer = outermost(reductionFrom(value) ?? value);
  const { parent } = outer;
  if (ts.isExportAssignment(parent)) return parent;
  if (initializerOf(parent) === outer && nameOf(parent)) return parent;
  return functionReturning(outer);
}

/**
 * The declaration or assignment target through whose name a value is next read.
 *
 *     `const a = open ? value : other`  → the declaration of `a`
 *     `this.a = value`                  → `this.a`
 *     `const get = () => value`         → the declaration of `get`
 */
export function nameGivenTo(value: ts.Expression): ts.Node | undefined {
  const whole = outermostBranch(value);
  const { parent } = whole;
  if (ts.isBinaryExpression(parent) && valueAssignedTo(parent.left) === whole) return parent.left;
  const holder = holderOf(whole);
  return holder && isFunctionValue(holder) ? holderOf(holder) : holder;
}

/** That, and for the seed of a `reduce` the parameter that it first comes in as. */
export function namesGivenTo(value: ts.Expression): ts.Node[] {
  const [reducer] = reductionFrom(outermostBranch(value))?.arguments ?? [];
  const callback = reducer && unwrap(reducer);
  const accumulator = callback && isFunctionValue(callback) ? callback.parameters[0] : undefined;
  return [nameGivenTo(value), accumulator].filter(isDefined);
}

/** The variables, parameters and functions that may take their types from `node`. */
export function namesTypedBy(node: ts.Node): ts.Node[] {
  const { parent } = node;
  if (ts.isFunctionDeclaration(node)) return [node];
  if (annotationOf(parent) === node) return bindingsIn(parent);
  const callbacks = ts.isCallOrNewExpression(node)
    ? [...(node.arguments ?? [])].filter(isFunctionValue)
    : [];
  const holders: ts.Node[] = callbacks.flatMap(({ parameters }) => parameters);
  if (initializerOf(parent) === node) holders.push(parent);
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
    holders.push(...parent.initializer.declarations);
  }
  return holders.filter((holder) => !annotationOf(holder)).flatMap(bindingsIn);
}
