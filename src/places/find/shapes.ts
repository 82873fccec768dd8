import ts from 'typescript';
import { groupBy } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import {
  initializerOf,
  isOperation,
  nameOf,
  outermost,
  receiverOf,
  unwrap,
  walk,
} from '../../compiler/syntax';
import { discriminantsOf, isPickedKeys } from '../../keys/declared-key-sets';
import { expressionChainAt, ifChainsIn, jsxGuardsAmong, switchAt } from './branches';
import { columnsOf } from './columns';
import { columnOf, type Column, type Place, type Shape } from './place';
import { isConstructorArgument, tableAt } from './tables/table';
import { rowsKnownOnlyByType } from './typed-columns';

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
  if (!ts.isUnionTypeNode(node) || isPickedKeys(node)) return [];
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

/** `oneOf('admin', 'editor', 'reader')` */
function argumentsAt(node: ts.Node): Place[] {
  const isList =
    ts.isCallExpression(node) && node.arguments.length > 2 && !node.arguments.some(ts.isIdentifier);
  return isList
    ? [{ shape: 'arguments', node, columns: [columnOf(node.arguments, (each) => each)] }]
    : [];
}

/** `Ground | Walls | Actors` */
function maskAt(node: ts.Node): Place[] {
  const isMask = (each: ts.Node): each is ts.BinaryExpression =>
    isOperation(each, [ts.SyntaxKind.BarToken]);
  if (!isMask(node) || isMask(outermost(node).parent)) return [];
  const flags = [node.left, node.right].map(unwrap);
  for (let at; (at = flags.findIndex(isMask)) >= 0;) {
    const { left, right } = flags[at] as ts.BinaryExpression;
    flags.splice(at, 1, unwrap(left), unwrap(right));
  }
  return [{ shape: 'mask', node, columns: [columnOf(flags, (each) => each)] }];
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
  argumentsAt,
  maskAt,
];

/** The places of a file, in source order. */
export const placesIn = memoize((file: ts.SourceFile): Place[] => {
  const places = statementsAt(file);
  walk(file, (node) => {
    for (const shape of SHAPES) places.push(...shape(node));
  });
  return places
    .filter(
      (place) =>
        place.columns.some(({ items }) => items.length > 0) ||
        rowsKnownOnlyByType(place).length > 0,
    )
    .sort((a, b) => a.node.pos - b.node.pos);
});
