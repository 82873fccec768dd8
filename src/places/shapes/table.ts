import ts from 'typescript';
import { indexOf } from '../../compiler/file-index';
import { isDefined } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import {
  callTaking,
  isCast,
  isObjectCall,
  outermost,
  outermostBranch,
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

/** What is spread into another table is only a part of it. */
function isSpread(node: ts.Expression): boolean {
  const { parent } = outermostBranch(node);
  return (
    ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent) || ts.isJsxSpreadAttribute(parent)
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

export const tableAt = memoize((node: ts.Node): Table | undefined => {
  if (ts.isObjectLiteralExpression(node)) return tableOf('record', node, node);
  if (isObjectCall(node, ['fromEntries'])) return tableOf('record', node);
  if (ts.isArrayLiteralExpression(node)) return tableOf('collection', node, node);
  return isConstructionOf(node, ['Set', 'Map'])
    ? tableOf('collection', node, node.arguments?.[0])
    : undefined;
});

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
  return nodes
    .map(tableAt)
    .filter(isDefined)
    .filter((table) => !isSpread(table.node) && !isConstructorArgument(table));
}

export function elementsOf({ list }: Table): readonly ts.Expression[] {
  return list && ts.isArrayLiteralExpression(list) ? list.elements : [];
}

/** What is spread into a table, or handed to its constructor. */
export function spreadInto({ list, iterable }: Table): ts.Expression[] {
  if (!list) return iterable ? [iterable] : [];
  const items: readonly ts.Node[] = ts.isObjectLiteralExpression(list)
    ? list.properties
    : list.elements;
  return items
    .filter((item) => ts.isSpreadAssignment(item) || ts.isSpreadElement(item))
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
