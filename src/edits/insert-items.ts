import ts from 'typescript';
import { groupBy } from '../compiler/lists';
import type { TextChange } from '../compiler/text-change';
import { insertAfter, insertAt } from './changes';
import type { FixContext } from './context';
import { commentsAfter, indentAt, lineEndFrom, losesComment, startsLine } from './layout';
import { blockComment, lineComment } from './markers';

// Inserts items into an object, an array or an enum, in the layout that it has.

export type List =
  ts.ObjectLiteralExpression | ts.ArrayLiteralExpression | ts.NamedImports | ts.EnumDeclaration;

export interface NewItem {
  readonly text: string;
  readonly marker?: string;
  /** The position among today's items. */
  readonly index: number;
}

export function itemsOf(list: List): ts.NodeArray<ts.Node> {
  if (ts.isEnumDeclaration(list)) return list.members;
  return ts.isObjectLiteralExpression(list) ? list.properties : list.elements;
}

export function inline(items: readonly NewItem[]): string {
  return items.map(({ text, marker }) => text + blockComment(marker)).join(', ');
}

function onLines(
  { style }: FixContext,
  items: readonly NewItem[],
  indent: string,
  endsInComma: boolean,
): string {
  const lines = items.map(({ text, marker }, index) => {
    const comma = endsInComma || index < items.length - 1 ? ',' : '';
    return style.lineEnd + indent + text + comma + lineComment(marker);
  });
  return lines.join('');
}

function fillEmpty(context: FixContext, list: List, items: readonly NewItem[]): TextChange {
  const { file, style } = context;
  const close = list.end - 1;
  const start = list.getStart() + file.text.slice(list.getStart(), close).trimEnd().length;
  const isSpread = startsLine(file, close);
  if (!isSpread && !ts.isObjectLiteralExpression(list) && items.every(({ marker }) => !marker)) {
    return insertAt(list, start, inline(items));
  }
  const outer = indentAt(file, isSpread ? close : list.getStart());
  const lines = onLines(context, items, outer + style.indent, style.hasTrailingCommas);
  return { anchor: list, start, end: close, text: lines + style.lineEnd + outer };
}

/** New items go right after the one before them, so that every comment stays with its own. */
function insertGroup(
  context: FixContext,
  list: List,
  index: number,
  added: readonly NewItem[],
): TextChange[] {
  const { file } = context;
  const items = itemsOf(list);
  const previous = items[index - 1];
  const next = items[index];
  const afterComma = next?.pos ?? items.end;
  const lineEnd = lineEndFrom(file, commentsAfter(file, afterComma).at(-1)?.end ?? afterComma);

  if (lineEnd !== undefined) {
    const model = (next ?? previous ?? list).getStart();
    const isOnOpeningLine = !next && !file.text.slice(list.getStart(), model).includes('\n');
    const indent = indentAt(file, model) + (isOnOpeningLine ? context.style.indent : '');
    const hasComma = next !== undefined || items.hasTrailingComma;
    const lines = insertAt(list, lineEnd, onLines(context, added, indent, hasComma));
    return previous && !hasComma ? [insertAfter(previous, ','), lines] : [lines];
  }
  if (!previous) {
    const first = next ? next.pos + next.getFullText().search(/\S/) : afterComma;
    return [insertAt(list, first, `${inline(added)}, `)];
  }
  const comments = commentsAfter(file, previous.end).filter(
    ({ kind }) => kind === ts.SyntaxKind.MultiLineCommentTrivia,
  );
  return [insertAt(list, comments.at(-1)?.end ?? previous.end, `, ${inline(added)}`)];
}

/** Puts each item of a one-line list on a line of its own, where its marker can be read. */
function breakOverLines(context: FixContext, list: List, added: readonly NewItem[]): TextChange {
  const { file, style } = context;
  const old = itemsOf(list).map((item, index) => ({ text: item.getText(), index: index + 0.5 }));
  const all = [...added, ...old].sort((a, b) => a.index - b.index);
  const outer = indentAt(file, list.getStart());
  const text =
    onLines(context, all, outer + style.indent, style.hasTrailingCommas) + style.lineEnd + outer;
  return { anchor: list, start: list.getStart() + 1, end: list.end - 1, text };
}

/** With `keepsOldItems` it only inserts, so that another change may edit those. */
export function insertItems(
  context: FixContext,
  list: List,
  items: readonly NewItem[],
  keepsOldItems = false,
): TextChange[] {
  if (items.length === 0) return [];
  if (itemsOf(list).length === 0) return [fillEmpty(context, list, items)];
  const isCrowded =
    items.filter(({ marker }) => marker).length > 1 && !list.getText().includes('\n');
  if (isCrowded && !keepsOldItems && !losesComment(list))
    return [breakOverLines(context, list, items)];
  return [...groupBy(items, ({ index }) => index)].flatMap(([index, group]) =>
    insertGroup(context, list, index, group),
  );
}
