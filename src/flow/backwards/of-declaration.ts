import ts from 'typescript';
import { isDefined } from '../../compiler/lists';
import { itemsAddedTo, valuesAssignedTo } from '../../compiler/symbols';
import {
  callTaking,
  isConstVariable,
  isFunction,
  isFunctionValue,
  outermost,
  returnedBy,
  yieldsOf,
} from '../../compiler/syntax';
import { keyOfName } from '../../compiler/types';
import { ANY_ITEM, propertyStep, RESULT, type Path } from '../path';
import { hopsTo, ORIGIN, UNKNOWN, type Flow, type NextHop } from './hop';
import { hopsFromCallbackParameter } from './of-call';

/** Gives `undefined` for a node that declares nothing. */
export function hopsFromDeclaration(flow: Flow, node: ts.Node, path: Path): NextHop[] | undefined {
  if (isFunction(node)) return hopsFromFunction(flow, node, path);
  if (ts.isPropertyAssignment(node)) return [{ node: node.initializer, path }];
  if (ts.isShorthandPropertyAssignment(node)) return [{ node: node.name, path }];
  if (ts.isExportAssignment(node)) return [{ node: node.expression, path }];
  if (ts.isBindingElement(node)) return hopsFromBinding(flow, node, path);
  if (ts.isEnumMember(node)) return [ORIGIN];
  if (ts.isEnumDeclaration(node)) {
    return flow.follows === 'value' && path[0] === ANY_ITEM ? hopsTo(node.members, []) : [UNKNOWN];
  }
  if (ts.isPropertySignature(node) || ts.isTypeAliasDeclaration(node)) {
    return node.type && flow.follows === 'type' ? [{ node: node.type, path }] : [UNKNOWN];
  }
  if (!ts.isVariableDeclaration(node) && !ts.isPropertyDeclaration(node) && !ts.isParameter(node)) {
    return undefined;
  }
  if (node.type && flow.follows === 'type') return [{ node: node.type, path }];
  return ts.isParameter(node)
    ? hopsFromParameter(flow, node, path)
    : hopsFromVariable(flow, node, path);
}

function hopsFromVariable(
  { project, follows }: Flow,
  node: ts.VariableDeclaration | ts.PropertyDeclaration,
  path: Path,
): NextHop[] {
  const loop = node.parent.parent;
  if (ts.isForOfStatement(loop)) return [{ node: loop.expression, path: [ANY_ITEM, ...path] }];

  const { initializer } = node;
  const values = initializer ? [initializer] : [];
  // The compiler infers from later writes only where there is no initializer to go by.
  if (!isConstVariable(node) && (follows === 'value' || !initializer)) {
    values.push(...valuesAssignedTo(project, node));
  }
  const hops: NextHop[] = values.length > 0 ? hopsTo(values, path) : [UNKNOWN];

  const startsEmpty =
    initializer && ts.isArrayLiteralExpression(initializer) && initializer.elements.length === 0;
  if (follows === 'type' && startsEmpty && path.length > 0)
    hops.push(...hopsTo(itemsAddedTo(project, node), path.slice(1)));
  return hops;
}

function hopsFromParameter(flow: Flow, node: ts.ParameterDeclaration, path: Path): NextHop[] {
  const owner = node.parent;
  const passed = isFunctionValue(owner) ? callTaking(outermost(owner)) : undefined;
  const fromCaller = passed
    ? hopsFromCallbackParameter(flow, passed, owner.parameters.indexOf(node), path)
    : [UNKNOWN as NextHop];
  return [...fromCaller, ...hopsTo([node.initializer].filter(isDefined), path)];
}

function hopsFromBinding({ project }: Flow, node: ts.BindingElement, path: Path): NextHop[] {
  const pattern = node.parent;
  const isArray = ts.isArrayBindingPattern(pattern);
  const key = isArray
    ? pattern.elements.indexOf(node)
    : keyOfName(project, node.propertyName ?? node.name);
  const inWhole: Path = node.dotDotDotToken
    ? path.map((step, index) => (isArray && index === 0 ? ANY_ITEM : step))
    : [key === undefined ? ANY_ITEM : propertyStep(key), ...path];
  // A rest element is a new object, not the one that it was taken from.
  if (inWhole.length === 0) return [UNKNOWN];
  return [
    { node: pattern.parent, path: inWhole },
    ...hopsTo([node.initializer].filter(isDefined), path),
  ];
}

function yieldedBy(generator: ts.FunctionLikeDeclaration, path: Path): NextHop[] {
  return yieldsOf(generator).flatMap(({ expression: node, asteriskToken }) =>
    node ? [{ node, path: asteriskToken ? path : path.slice(1) }] : [],
  );
}

function hopsFromFunction(flow: Flow, node: ts.FunctionLikeDeclaration, path: Path): NextHop[] {
  const isGetter = ts.isGetAccessor(node);
  if (!isGetter && path[0] !== RESULT) return [UNKNOWN];
  const inResult = isGetter ? path : path.slice(1);
  if (node.type && flow.follows === 'type') return [{ node: node.type, path: inResult }];
  if (node.asteriskToken) return inResult[0] === ANY_ITEM ? yieldedBy(node, inResult) : [UNKNOWN];
  return node.body ? hopsTo(returnedBy(node), inResult) : [UNKNOWN];
}
