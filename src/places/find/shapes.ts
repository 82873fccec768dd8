import ts from 'typescript';
import { groupBy } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { initializerOf, nameOf, receiverOf, walk } from '../../compiler/syntax';
import { discriminantsOf } from '../../keys/declared-key-sets';
import { expressionChainAt, ifChainsIn, jsxGuardsAmong, switchAt } from './branches';
import { columnsOf } from './columns';
import { columnOf, type Column, type Place, type Shape } from './place';
import { isConstructorArgument, tableAt } from './tables/table';

// Each shape only lists what it names. To add one, write such a function and list it in SHAPES.

/** A run starts at its first item. */
function runsOf(shape: Shape, all: readonly Column[]): Place[] {
  return [...groupBy(all, ({ items }) => items[0]?.node)].flatMap(([node, columns]) =>
    node ? [{ shape, node, columns }] : [],
  );
}

function literalAt(node: ts.Node): Place[] {
  const table = tableAt(node);
  return table && !isConstructorArgument(table) ? [table] : [];
}

function typeKeysAt(node: ts.Node): Place[] {
  const hasKeys = ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node);
  return hasKeys ? [{ shape: 'typeKeys', node, columns: [columnOf(node.members, nameOf)] }] : [];
}

function unionAt(node: ts.Node): Place[] {
  if (!ts.isUnionTypeNode(node)) return [];
  const ofTypes = (types: readonly ts.TypeNode[]): Column => columnOf(types, (each) => each);
  return [
    { shape: 'union', node, columns: [ofTypes(node.types)] },
    { shape: 'arms', node, columns: discriminantsOf(node).map(ofTypes) },
  ];
}

function enumAt(node: ts.Node): Place[] {
  if (!ts.isEnumDeclaration(node)) return [];
  const columns = [columnOf(node.members, nameOf), columnOf(node.members, initializerOf)];
  return [{ shape: 'enum', node, columns }];
}

function jsxChildrenAt(node: ts.Node): Place[] {
  if (!ts.isJsxElement(node) && !ts.isJsxFragment(node)) return [];
  const children = node.children.filter((each) => !ts.isJsxText(each));
  return [...runsOf('elements', columnsOf(children)), ...jsxGuardsAmong(children)];
}

function statementsAt(node: ts.Node): Place[] {
  const isClause = ts.isCaseClause(node) || ts.isDefaultClause(node);
  if (!ts.isBlock(node) && !ts.isSourceFile(node) && !isClause) return [];
  const calls = columnsOf(node.statements.filter(ts.isExpressionStatement), (it) => it.expression);
  return [...runsOf('calls', calls), ...ifChainsIn(node.statements)];
}

/** `match(role).with('admin', …).with('editor', …)` */
function chainedCallsAt(node: ts.Node): Place[] {
  if (!ts.isCallExpression(node) || ts.isPropertyAccessExpression(node.parent)) return [];
  const linksOf = (link: ts.Node | undefined): ts.Node[] =>
    link && ts.isCallExpression(link) ? [...linksOf(receiverOf(link)), link] : [];
  return [{ shape: 'calls', node, columns: columnsOf(linksOf(node)) }];
}

const SHAPES = [
  literalAt,
  typeKeysAt,
  unionAt,
  enumAt,
  switchAt,
  expressionChainAt,
  jsxChildrenAt,
  statementsAt,
  chainedCallsAt,
];

/** The places of a file, in source order. */
export const placesIn = memoize((file: ts.SourceFile): Place[] => {
  const places = statementsAt(file);
  walk(file, (node) => {
    for (const shape of SHAPES) places.push(...shape(node));
  });
  return places
    .filter(({ columns }) => columns.some(({ items }) => items.length > 0))
    .sort((a, b) => a.node.pos - b.node.pos);
});
