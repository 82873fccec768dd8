import ts from 'typescript';
import { firstIndexWhere, isDefined } from '../../compiler/lists';
import { initializerOf } from '../../compiler/syntax';
import type { TextChange } from '../../compiler/text-change';
import { lowerWordsOf } from '../../compiler/words';
import { insertAfter, insertAt, replace } from '../../edits/changes';
import type { FixContext } from '../../edits/context';
import { commentsAfter, lineEndFrom, losesComment } from '../../edits/layout';
import { blockComment, lineComment, MARKER_PREFIX, wasMarker } from '../../edits/markers';
import { quoted } from '../../edits/spelling';
import type { Quote } from '../../edits/style';
import type { Member } from '../find/members';
import type { MismatchedValue } from '../find/mismatched-values';

// The edits that change a member's value.

function quoteFor({ style }: FixContext, { valueNode }: Member): Quote {
  const first = valueNode?.getText()[0];
  return first === '"' || first === "'" ? first : style.quote;
}

/** Gives nothing where a comment in the old value would be lost. */
export function setValue(
  context: FixContext,
  member: Member,
  value: string,
): TextChange[] | undefined {
  const { node, valueNode } = member;
  const text = quoted(value, quoteFor(context, member));
  if (!valueNode) return [insertAfter(node, ` = ${text}`)];
  return losesComment(valueNode) ? undefined : [replace(valueNode, text)];
}

/** The comments right after a member, and those that end its line. */
function commentsBeside({ node }: Member): string[] {
  const file = node.getSourceFile();
  const own = [node.end, node.end + 1].flatMap((position) => commentsAfter(file, position));
  const nextBreak = file.text.indexOf('\n', node.end);
  const lineEnd = nextBreak < 0 ? Infinity : nextBreak;
  const siblings = ts.isEnumDeclaration(node.parent) ? node.parent.members : node.parent.properties;
  const last = siblings[firstIndexWhere<ts.Node>(siblings, ({ end }) => end > lineEnd) - 1] ?? node;
  const ending = [last.end, last.end + 1]
    .flatMap((position) => commentsAfter(file, position))
    .filter(({ kind }) => kind === ts.SyntaxKind.SingleLineCommentTrivia);
  return [...own, ...ending].map(({ pos, end }) => file.text.slice(pos, end));
}

function commentsAbove({ node }: Member): string[] {
  const { text } = node.getSourceFile();
  const ranges = ts.getLeadingCommentRanges(text, node.pos) ?? [];
  return ranges.map(({ pos, end }) => text.slice(pos, end));
}

/** Whether a comment names another member, and was not pasted from it along with the value. */
function speaksOf(comment: string, other: Member): boolean {
  const spaced = (text: string): string => ` ${lowerWordsOf(text).join(' ')} `;
  return spaced(comment).includes(spaced(other.key)) && !commentsAbove(other).includes(comment);
}

/** Whether a sibling's value spells right the word that this one misspells, as `fully_shipped` does for `partly_shiped`. */
function isContradictedBySibling({ member, kind, expected = '' }: MismatchedValue): boolean {
  const own = lowerWordsOf(member.value);
  const corrected = lowerWordsOf(expected).filter((word) => !own.includes(word));
  const { parent } = member.node;
  const siblings: readonly ts.Node[] = ts.isEnumDeclaration(parent)
    ? parent.members
    : parent.properties;
  const words = siblings.flatMap((each) => lowerWordsOf(initializerOf(each)?.getText() ?? ''));
  return kind === 'valueMisspelt' && corrected.every((word) => words.includes(word));
}

const ABOUT_SPELLING =
  /\b(sic|typo|(mis)?spel|intent|purpose|deliberate|legacy|api|match|keep|not)/i;

/** Whether a comment beside a member, or above it, may say why it has its value. */
export function hasComment(mismatch: MismatchedValue): boolean {
  const { member, kind, sibling } = mismatch;
  const { value } = member;
  const quotesValue = (comment: string): boolean =>
    ["'", '"', '`'].some((quote) => comment.includes(quote + value + quote));
  const mayBeReason = (comment: string): boolean =>
    !isContradictedBySibling(mismatch) || ABOUT_SPELLING.test(comment) || quotesValue(comment);
  if (commentsBeside(member).some(mayBeReason)) return true;
  // No slip of the finger gives another word, so there any comment may be the reason.
  return commentsAbove(member).some(
    (comment) =>
      kind === 'unrelated' ||
      /\bsic\b/i.test(comment) ||
      quotesValue(comment) ||
      (sibling !== undefined && speaksOf(comment, sibling)),
  );
}

export function carriesMarker(member: Member): boolean {
  return commentsBeside(member).some((text) => text.includes(MARKER_PREFIX));
}

function markOldValue(context: FixContext, member: Member): TextChange {
  const { file } = context;
  const { node, value } = member;
  const marker = wasMarker(String(value), quoteFor(context, member));
  const afterComma = file.text[node.end] === ',' ? node.end + 1 : node.end;
  return lineEndFrom(file, afterComma) === undefined
    ? insertAfter(node, blockComment(marker))
    : insertAt(node, afterComma, lineComment(marker));
}

/** A member that counted on from a number needs that number once a string stands before it. */
export function pinValue(next: Member | undefined): TextChange[] {
  const isImplicit = next && ts.isEnumMember(next.node) && !next.valueNode;
  return isImplicit && next.value !== undefined
    ? [insertAfter(next.node, ` = ${String(next.value)}`)]
    : [];
}

/**
 * The changes for one mismatch, and for those that must give up the value which it takes.
 * They make one fix, for half of a swap would leave two members with one value.
 */
export function correct(
  context: FixContext,
  mismatch: MismatchedValue,
  byValue: ReadonlyMap<string, readonly MismatchedValue[]>,
  marksFixes: boolean,
): TextChange[] {
  const chain = new Set([mismatch]);
  for (const { expected } of chain)
    for (const holder of byValue.get(expected ?? '') ?? []) chain.add(holder);
  const parts = [...chain].map(({ member, expected, kind }) => {
    const changes = expected === undefined ? undefined : setValue(context, member, expected);
    return changes && marksFixes && kind !== 'named'
      ? [...changes, markOldValue(context, member)]
      : changes;
  });
  return parts.every(isDefined) ? parts.flat() : [];
}
