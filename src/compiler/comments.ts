import ts from 'typescript';
import { hasText } from './file-index';
import { memoize } from './memoize';
import { callTaking } from './syntax';
import type { TextFile } from './text-file';

// Which comments are about a node, and what do they say of it?

/** Whether it is one of a union's types, other than the first, whose comments are the union's. */
function followsBar(node: ts.Node): node is ts.Node & { parent: ts.UnionTypeNode } {
  return ts.isUnionTypeNode(node.parent) && node.parent.types[0] !== node;
}

/** What a comment at the end of a line may be about. */
function endsLines(node: ts.Node): boolean {
  return (
    ts.isStatement(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isEnumMember(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isArrayLiteralExpression(node.parent) ||
    ts.isUnionTypeNode(node.parent) ||
    callTaking(node) !== undefined
  );
}

/** Those on the lines above the `|` before a type. */
function commentsAboveBar(node: ts.Node, text: string): ts.CommentRange[] {
  const previous = followsBar(node)
    ? node.parent.types.findLast(({ end }) => end <= node.pos)
    : undefined;
  return (previous && ts.getLeadingCommentRanges(text, previous.end)) ?? [];
}

/** The comments above a node or just before it, and a line comment that ends its first or last line. */
export function commentsOn(node: ts.Node, file: ts.SourceFile): ts.CommentRange[] {
  const { text } = file;
  const start = node.getStart(file);
  const above = ts.getLeadingCommentRanges(text, node.pos) ?? [];
  const before = node.pos > 0 ? (ts.getTrailingCommentRanges(text, node.pos) ?? []) : [];
  const end = text[node.end] === ',' ? node.end + 1 : node.end;
  const isList = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
  const after = [...(isList ? [start + 1] : []), ...(endsLines(node) ? [end] : [])].flatMap(
    (position) => ts.getTrailingCommentRanges(text, position) ?? [],
  );
  return [
    ...commentsAboveBar(node, text),
    ...before.filter((comment) => !/[\r\n]/.test(text.slice(comment.end, start))),
    ...above,
    ...after.filter(({ kind }) => kind === ts.SyntaxKind.SingleLineCommentTrivia),
  ];
}

export function commentTextOn(node: ts.Node): string {
  const file = node.getSourceFile();
  return commentsOn(node, file)
    .map(({ pos, end }) => file.text.slice(pos, end))
    .join('\n');
}

/** A comment may only speak of something else, as in "Replaces the `@deprecated` role". */
export function saysDeprecated(comment: string): boolean {
  return /(?<!\b(?:the|an?|not|no longer|of|replaces) |`)@deprecated/i.test(comment);
}

export function isDeprecated(node: ts.Node): boolean {
  return hasText(node.getSourceFile(), '@deprecated') && saysDeprecated(commentTextOn(node));
}

// "Not @exhaustive" and "TODO: add @exhaustive" speak of a tag, and are none.
export const TAG =
  /(?<![^\s*/(])(?<!(?:\b(?:not|no|never|add)|(?:not|n't|never) use) )@(exhaustive|partial)(?![\p{L}\p{N}_/-])/giu;

export function mayHoldTag(text: string): boolean {
  return /@(exhaustive|partial)/i.test(text);
}

export const mayHoldTags = memoize(({ text }: TextFile) => mayHoldTag(text));

export function saysPartial(comment: string): boolean {
  return (comment.match(TAG) ?? []).some((tag) => tag.toLowerCase() === '@partial');
}
