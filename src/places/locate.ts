import ts from 'typescript';
import { isFunction, nameOf, nameTextOf, outermost } from '../compiler/syntax';
import { holderOf } from '../flow/forwards/holders';
import type { Contents } from './read';
import type { Place, Shape } from './shapes/place';
import { declarationNaming, isTable } from './shapes/table';

// What a report calls a place, and where it stands.

/** A node, or its first characters. */
export interface Location {
  readonly at: ts.Node;
  readonly length?: number;
}

const SHAPE_NAMES: Record<Shape, string> = {
  record: 'object',
  collection: 'list',
  typeKeys: 'type',
  union: 'union',
  arms: 'union',
  enum: 'enum',
  switch: 'switch',
  chain: 'chain of tests',
  elements: 'run of elements',
  calls: 'run of calls',
  arguments: 'call',
  mask: 'mask',
};

/** The name that a place is declared under. */
function nameNodeOf(place: Place): ts.Node | undefined {
  const { shape, node } = place;
  if (isTable(place)) return declarationNaming(place)?.name;
  if (ts.isTypeNode(node))
    return ts.isTypeAliasDeclaration(node.parent) ? node.parent.name : undefined;
  if (shape === 'mask') return nameOf(outermost(node as ts.Expression).parent);
  return shape === 'typeKeys' || shape === 'enum' ? nameOf(node) : undefined;
}

export function nameOfPlace(place: Place): string {
  const { shape, node } = place;
  const holder = isTable(place) ? holderOf(place.node) : undefined;
  const name = holder && !isFunction(holder) ? nameTextOf(holder) : nameNodeOf(place)?.getText();
  if (name !== undefined) return `\`${name}\``;
  return `This ${ts.isNewExpression(node) ? node.expression.getText() : SHAPE_NAMES[shape]}`;
}

/** Where a finding is reported: at the place's name, or else at its first token. */
export function locate({ place, column }: Contents): Location {
  const { node } = place;
  const name = nameNodeOf(place);
  const isApart = name?.getSourceFile().text.slice(name.end, node.getStart()).includes('\n');
  if (name && !(isApart && column)) return { at: name };
  if (isTable(place) && ts.isCallOrNewExpression(node)) return { at: node.expression };
  return { at: node, length: /^<?[\w$]+/.exec(node.getText())?.[0].length ?? 1 };
}
