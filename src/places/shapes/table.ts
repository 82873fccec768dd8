import ts from 'typescript';
import { indexOf } from '../../compiler/file-index';
import { isDefined } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import {
  callTaking,
  isCast,
  isObjectCall,
  isSpread,
  outermost,
  unwrap,
  wrappersOf,
} from '../../compiler/syntax';
import { columnsOfLiteral } from './columns';
import type { Place } from './place';

// The shape of an object, an array, a Set or a Map.

export type TableShape = 'record' | 'collection';

/** A place that makes an object, an array, a Set or a Map. */
export interface Table extends Place {
  readonly shape: TableShape;
  readonly node: ts.Expression;
  /** The literal that lists the entries; `new Set()` and `Object.fromEntries(…)` have none. */
  readonly list?: ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;
  /** What a Set or Map copies, where that is no literal. */
  readonly iterable?: ts.Expression;
}

export function isConstructionOf(
  node: ts.Node,
  classes: readonly string[],
): node is ts.NewExpression & { expression: ts.Identifier } {
  return (
    ts.isNewExpression(node) &&
    ts.isIdentifier(node.expression) &&
    classes.includes(node.expression.text)
  );
}

function tableOf(shape: TableShape, node: ts.Expression, contents?: ts.Expression): Table {
  const inner = contents && unwrap(contents);
  const isListed = shape === 'record' ? ts.isObjectLiteralExpression : ts.isArrayLiteralExpression;
  const list = inner && isListed(inner) ? inner : undefined;
  return {
    shape,
    node,
    list,
    iterable: list ? undefined : contents,
    get columns() {
      return list ? columnsOfLiteral(list) : [];
    },
  };
}

const tableMadeBy = memoize((node: ts.Expression): Table => {
  if (ts.isObjectLiteralExpression(node)) return tableOf('record', node, node);
  if (ts.isArrayLiteralExpression(node)) return tableOf('collection', node, node);
  return ts.isNewExpression(node)
    ? tableOf('collection', node, node.arguments?.[0])
    : tableOf('record', node);
});

export function tableAt(node: ts.Node): Table | undefined {
  const makesTable =
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    isObjectCall(node, ['fromEntries']) ||
    isConstructionOf(node, ['Set', 'Map']);
  return makesTable ? tableMadeBy(node) : undefined;
}

export function isTable(place: Place): place is Table {
  return place.shape === 'record' || place.shape === 'collection';
}

/** The list in `new Set([…])`, where the Set is the table. */
function isConstructorArgument({ node }: Table): boolean {
  const passed = callTaking(outermost(node));
  return passed !== undefined && isConstructionOf(passed.call, ['Set', 'Map']);
}

export function tablePlaceAt(node: ts.Node): Place[] {
  const table = tableAt(node);
  return table && !isConstructorArgument(table) ? [table] : [];
}

export function tablesIn(file: ts.SourceFile, shape: TableShape): Table[] {
  const { objects, calls, arrays, constructions } = indexOf(file);
  const nodes =
    shape === 'record'
      ? [...objects, ...calls.filter((call) => isObjectCall(call, ['fromEntries']))]
      : [...arrays, ...constructions];
  // What is spread into another table is only a part of it.
  return nodes
    .map(tableAt)
    .filter(isDefined)
    .filter((table) => !isSpread(table.node) && !isConstructorArgument(table));
}

export function elementsOf({ list }: Table): readonly ts.Expression[] {
  return list && ts.isArrayLiteralExpression(list) ? list.elements : [];
}

/** The properties or elements that are written in a table, with its spreads. */
export function itemsOf({ list }: Table): readonly ts.Node[] {
  if (!list) return [];
  return ts.isObjectLiteralExpression(list) ? list.properties : list.elements;
}

export function isSpreadItem(node: ts.Node): node is ts.SpreadAssignment | ts.SpreadElement {
  return ts.isSpreadAssignment(node) || ts.isSpreadElement(node);
}

/** What is spread into a table, or handed to its constructor. */
export function spreadInto(table: Table): ts.Expression[] {
  if (table.iterable) return [table.iterable];
  return itemsOf(table)
    .filter(isSpreadItem)
    .map(({ expression }) => expression);
}

/** The variable or field that names a table. */
export function declarationNaming({
  node,
}: Table): ts.VariableDeclaration | ts.PropertyDeclaration | undefined {
  const { parent } = outermost(node);
  const isHolder = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
  return isHolder && ts.isMemberName(parent.name) ? parent : undefined;
}

/** `as unknown as T` and `as any` say that the author knows better. */
export function isCastAway({ node }: Table): boolean {
  const escapes = [ts.SyntaxKind.UnknownKeyword, ts.SyntaxKind.AnyKeyword];
  return wrappersOf(node).some((wrapper) => isCast(wrapper) && escapes.includes(wrapper.type.kind));
}
