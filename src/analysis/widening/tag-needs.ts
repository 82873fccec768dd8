import { unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { errorsAbout, errorsWithin } from '../compiler/errors';
import { mentionsOf } from '../file-index';
import { alternativesOf } from '../flow/type-paths';
import { firstIndexWhere, isDefined, unique } from '../lists';
import type { Project } from '../project';
import { declarationAt } from '../symbols';
import {
  COMPARISONS,
  enclosingFunction,
  isAccess,
  isOperation,
  isScalarLiteral,
  nameTextOf,
  outermost,
  unwrap,
} from '../syntax';
import { isTested } from '../tested';
import { hasFlag } from '../types';
import type { Need } from './needs';
import type { Screen } from '../screens/widened';

const { TypeFlags } = ts;

/** The object that a tag was read from, directly or by destructuring. */
function taggedObjectOf(project: Project, tag: ts.Expression): ts.Node | undefined {
  if (isAccess(tag)) return tag.expression;
  const declaration = ts.isIdentifier(tag) ? declarationAt(project, tag) : undefined;
  if (declaration && ts.isBindingElement(declaration)) return declaration.parent;
  const initializer =
    declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  const value = initializer ? unwrap(initializer) : undefined;
  return value && isAccess(value) ? value.expression : undefined;
}

function isComparedWithConstant(tag: ts.Expression): boolean {
  const node = outermost(tag);
  const { parent } = node;
  if (!isOperation(parent, COMPARISONS)) return false;
  const other = unwrap(parent.left === node ? parent.right : parent.left);
  return (
    isScalarLiteral(other) ||
    isAccess(other) ||
    (ts.isIdentifier(other) && other.text !== 'undefined')
  );
}

/** A test of a tag that is too wide to narrow the object that it belongs to. */
export function needsOfTag(project: Project, screen: Screen, node: ts.Expression): Need[] {
  const isName = ts.isIdentifier(node) || isAccess(node);
  if (!isName || !isTested(node) || !screen.mayBeWidenedTag(node)) return [];
  const { checker } = project;
  const isSwitch = ts.isSwitchStatement(outermost(node).parent);
  const object = taggedObjectOf(project, node);
  if ((!object || object.kind === ts.SyntaxKind.ThisKeyword) && !isSwitch) return [];
  const shapes = object ? alternativesOf(project, checker.getTypeAtLocation(object)) : [];
  if (shapes.length < 2 && !isSwitch) return [];

  const type = checker.getTypeAtLocation(node);
  const isCompared = isSwitch || isComparedWithConstant(node);
  const kinds =
    TypeFlags.BooleanLike | (isCompared ? TypeFlags.StringLike | TypeFlags.NumberLike : 0);
  if (!unionConstituents(type).some((part) => hasFlag(part, kinds))) return [];
  return [{ starts: [{ node, path: [] }], wanted: { kind: 'tag' } }];
}

/** A tag that fails to narrow shows as errors further on, wherever its object is used. */
export function errorsAfterTest(project: Project, test: ts.Node): number[] {
  const file = test.getSourceFile();
  const object = taggedObjectOf(project, test as ts.Expression) ?? test;
  const named = ts.isExpression(object) ? unwrap(object) : object;
  const names = ts.isObjectBindingPattern(named)
    ? named.elements.map(nameTextOf)
    : [ts.isIdentifier(named) ? named.text : nameTextOf(named)];
  const owner = enclosingFunction(test);
  const { end } = owner ?? file;
  const later = names.filter(isDefined).flatMap((name) => {
    const mentions = mentionsOf(file, name);
    return mentions.slice(
      firstIndexWhere(mentions, ({ pos }) => pos >= test.pos),
      firstIndexWhere(mentions, ({ pos }) => pos >= end),
    );
  });
  // A switch that is no longer exhaustive lets the function end without a result.
  const atResult = owner?.type ? errorsWithin(project, owner.type) : [];
  return unique([...atResult, ...later.flatMap((mention) => errorsAbout(project, mention))]);
}
