import ts from 'typescript';
import { addTo, groupBy, unique } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import {
  ASSIGNMENTS,
  branchesOf,
  initializerOf,
  isOperation,
  jsxChildrenOf,
  methodNameOf,
  nameOf,
  nameTextOf,
  unwrap,
} from '../../compiler/syntax';
import { propertyStep, type Path } from '../../flow/path';
import { spellingAt } from '../../keys/spelling';
import { columnOf, type Column, type Item, type Place, type Shape } from './place';

// Siblings are lined up as the rows of a grid. Any column of that may name members.

/** A part of a sibling, and a label that the same part has in the other siblings. */
type Cell = readonly [label: string, part: ts.Node];

const MAX_DEPTH = 2;

/** The parts of a value, a call or an element, one level down. */
function partsOf(node: ts.Node): Cell[] {
  if (ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node)) {
    const properties: readonly ts.Node[] = node.properties;
    return properties.flatMap((each): Cell[] => {
      const value = initializerOf(each);
      return value
        ? [[propertyStep(nameTextOf(each) ?? nameOf(each)?.getText() ?? ''), value]]
        : [];
    });
  }
  if (ts.isArrayLiteralExpression(node))
    return node.elements.slice(0, 2).map((each, index) => [propertyStep(index), each]);
  if (ts.isCallOrNewExpression(node)) {
    const callee = methodNameOf(node) ?? spellingAt(node.expression)?.text ?? '';
    const all: readonly ts.Expression[] = node.arguments ?? [];
    // In `.with('a', 'b', handler)` and `.with(P.union('a', 'b'), handler)`, each pattern names a member.
    const patterns = all
      .slice(0, -1)
      .flatMap((each) => (ts.isCallExpression(each) ? each.arguments : [each]));
    return [
      ...all.map((each, index): Cell => [`${callee}(${String(index)})`, each]),
      ...patterns.map((each): Cell => [`${callee}(*)`, each]),
    ];
  }
  const element = ts.isJsxElement(node) ? node.openingElement : node;
  if (!ts.isJsxOpeningLikeElement(element)) return [];
  const own = partsOf(element.attributes).map(([label, part]): Cell => [
    element.tagName.getText() + label,
    part,
  ]);
  const children = jsxChildrenOf(node);
  return [...own, ...children.slice(0, 3).map((each): Cell => ['>', each])];
}

function cellsOf(written: ts.Node, label: string, depth: number): Cell[] {
  const node = ts.isExpression(written) ? unwrap(written) : written;
  if (spellingAt(node)) return [[label, node]];
  if (ts.isJsxExpression(node) || ts.isSpreadElement(node))
    return node.expression ? cellsOf(node.expression, label, depth) : [];
  const branches =
    isOperation(node, ASSIGNMENTS) && ts.isElementAccessExpression(node.left)
      ? [node.left.argumentExpression]
      : branchesOf(node);
  if (branches.length > 0) return branches.flatMap((each) => cellsOf(each, label, depth));
  return depth < MAX_DEPTH
    ? partsOf(node).flatMap(([own, part]) => cellsOf(part, label + own, depth + 1))
    : [];
}

/**
 * The columns of some siblings: the siblings themselves, or one property or argument of each.
 *
 *     `'a', 'b'`                                → `'a', 'b'`
 *     `{ id: 'a', n: 1 }, { id: 'b', n: 2 }`    → `'a', 'b'` at `.id`, and `1, 2` at `.n`
 *     `{ id: 'a' }, { id: 'a' }, { id: 'a' }`   → none: these are rows of data
 */
export function columnsOf<Node extends ts.Node>(
  siblings: readonly Node[],
  valueOf: (sibling: Node) => ts.Node | undefined = (sibling) => sibling,
): Column[] {
  if (siblings.length < 2) return [];
  const columns = new Map<string, Item[]>();
  for (const node of siblings) {
    const value = valueOf(node);
    for (const [label, part] of value ? cellsOf(value, '', 0) : []) {
      const spelling = spellingAt(part);
      if (spelling) addTo(columns, label, { node, spelling });
    }
  }
  const pathOf = (label: string): Path | undefined =>
    label === '' ? [] : /^\.[^.(]+$/.test(label) ? [propertyStep(label.slice(1))] : undefined;
  return [...columns]
    .map(([label, items]) => ({ items, path: pathOf(label) }))
    .filter(listsMembers);
}

/** Rows of data repeat their members, and a place does so seldom. */
export function listsMembers({ items }: Column): boolean {
  return unique(items.map(({ spelling }) => spelling.text)).length * 3 >= items.length * 2;
}

/** The part in which keys such as `option.parking.title` and `option.pets.title` differ. */
function columnsInKeys({ items }: Column): Column[] {
  const cells = items.flatMap(({ node, spelling }) => {
    const parts = ts.isStringLiteral(spelling.node)
      ? spelling.text.split(/(?<=[.:/])|(?=[.:/])/)
      : [];
    return parts.flatMap((text, at) => {
      const [prefix, suffix] = [parts.slice(0, at).join(''), parts.slice(at + 1).join('')];
      return prefix && /\w/.test(text)
        ? [{ node, spelling: { ...spelling, text }, prefix, suffix }]
        : [];
    });
  });
  return [...groupBy(cells, ({ prefix, suffix }) => `${prefix}\0${suffix}`).values()]
    .filter(({ length }) => length > 1)
    .map((own) => ({ items: own, prefix: own[0].prefix }));
}

export const columnsOfLiteral = memoize(
  (list: ts.ObjectLiteralExpression | ts.ArrayLiteralExpression): Column[] => {
    if (ts.isArrayLiteralExpression(list)) return columnsOf(list.elements);
    const keys = columnOf(list.properties, nameOf);
    const values = columnsOf(list.properties, initializerOf).map(({ items }) => ({
      items,
      isInValues: true,
    }));
    return [keys, ...columnsInKeys(keys), ...values];
  },
);

/** The places that columns of siblings make. A run has no node of its own, so it starts at its first item. */
export function runsOf(shape: Shape, all: readonly Column[]): Place[] {
  if (all.length === 0) return [];
  return [...groupBy(all, ({ items }) => items[0]?.node)].flatMap(([node, columns]) =>
    node ? [{ shape, node, columns }] : [],
  );
}
