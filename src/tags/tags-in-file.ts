import { forEachComment } from 'ts-api-utils';
import ts from 'typescript';
import { commentsOn, mayHoldTags } from '../compiler/comments';
import { nodeAt } from '../compiler/errors';
import { memoize } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { isFunctionValue, unwrap, walk } from '../compiler/syntax';
import { parseTag, type ParsedTag } from './parse';

// Which node is each tag on?

export interface Tag extends ParsedTag {
  /** What it is on. */
  readonly subject: ts.Node;
}

/** A tag on a variable that holds a function speaks of the function's result. */
export function subjectsOf(node: ts.Node): ts.Node[] {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(subjectsOf);
  const holdsValue =
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertyAssignment(node);
  const value = holdsValue && node.initializer && unwrap(node.initializer);
  if (value && isFunctionValue(value)) return [value];
  const { type } = node as { type?: ts.TypeNode };
  return type && ts.isFunctionTypeNode(type) && !ts.isFunctionLike(node) ? [type] : [node];
}

/** `{/* comment *\/}` among JSX children is on the child after it. */
function jsxCommentsOn(node: ts.Node, { text }: ts.SourceFile): ts.CommentRange[] {
  if (!ts.isJsxElement(node.parent) && !ts.isJsxFragment(node.parent)) return [];
  const before = node.parent.children.findLast(
    (each) => each.pos < node.pos && !ts.isJsxText(each),
  );
  if (!before || !ts.isJsxExpression(before) || before.expression) return [];
  const inside = before.getStart() + 1;
  return [
    ...(ts.getTrailingCommentRanges(text, inside) ?? []),
    ...(ts.getLeadingCommentRanges(text, inside) ?? []),
  ];
}

const readTags = memoize((file: ts.SourceFile) => {
  const tags = new Map<ts.Node, Tag>();
  const unattached: ts.Node[] = [];
  if (!mayHoldTags(file)) return { tags, unattached };
  const claimed = new Set<number>();
  walk(file, (node) => {
    if (ts.isBlock(node) || ts.isJsxText(node) || node.kind === ts.SyntaxKind.EndOfFileToken)
      return;
    const comments = [...commentsOn(node, file), ...jsxCommentsOn(node, file)].filter(
      ({ pos }) => !claimed.has(pos) && claimed.add(pos),
    );
    const tag = parseTag(comments.map(({ pos, end }) => file.text.slice(pos, end)).join('\n'));
    if (tag) for (const subject of subjectsOf(node)) tags.set(subject, { ...tag, subject });
  });
  forEachComment(file, (text, { pos, end }) => {
    if (!claimed.has(pos) && parseTag(text.slice(pos, end))) unattached.push(nodeAt(file, pos));
  });
  return { tags, unattached };
});

/** The tags of a file, by the node that each is on. */
export function tagsIn(file: ts.SourceFile): ReadonlyMap<ts.Node, Tag> {
  return readTags(file).tags;
}

/** The nodes next to tags that are on nothing, such as one at the end of a block. */
export function nodesNearUnattachedTags(file: ts.SourceFile): readonly ts.Node[] {
  return readTags(file).unattached;
}

/** Those whose program loads files later, from a repository that has tags. */
export const projectsWithUnlistedTags = new WeakSet<Project>();

/** Without a tag anywhere, no literal needs its type looked up to find one. */
export const usesTags = memoize((project: Project): boolean => {
  const { program } = project;
  const hasTags = (file: ts.SourceFile): boolean =>
    !program.isSourceFileDefaultLibrary(file) && mayHoldTags(file);
  return projectsWithUnlistedTags.has(project) || program.getSourceFiles().some(hasTags);
});
