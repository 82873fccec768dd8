import { forEachComment } from 'ts-api-utils';
import ts from 'typescript';

export interface SourceComment {
  /** Its text, without the marks around it. */
  readonly value: string;
  readonly isBlock: boolean;
  readonly firstLine: number;
  readonly lastLine: number;
}

const DIRECTIVE = /^\s*eslint-(disable-next-line|disable-line|disable|enable)(?:\s+|$)(.*)/s;

/** The comments of a file that ESLint has not parsed. */
export function commentsIn(file: ts.SourceFile): SourceComment[] {
  const comments: SourceComment[] = [];
  const lineAt = (position: number): number =>
    file.getLineAndCharacterOfPosition(position).line + 1;
  forEachComment(file, (text, { pos, end, kind }) => {
    const isBlock = kind === ts.SyntaxKind.MultiLineCommentTrivia;
    comments.push({
      value: text.slice(pos + 2, isBlock ? end - 2 : end),
      isBlock,
      firstLine: lineAt(pos),
      lastLine: lineAt(end),
    });
  });
  return comments;
}

/** Makes a function that says whether a comment turns a rule off on a line. */
export function disabledLines(
  comments: readonly SourceComment[],
  ruleId: string,
): (line: number) => boolean {
  const stretches: [number, number][] = [];
  let open: [number, number] | undefined;
  for (const { value, isBlock, firstLine, lastLine } of comments) {
    const [, kind, rest = ''] = DIRECTIVE.exec(value) ?? [];
    const [list = ''] = rest.split(/(?:^|\s)--+(?:\s|$)/);
    const rules = list.split(/[\s,'"]+/).filter(Boolean);
    if (!kind || (rules.length > 0 && !rules.includes(ruleId))) continue;
    if (kind === 'disable-line') stretches.push([firstLine, firstLine]);
    if (kind === 'disable-next-line') stretches.push([lastLine + 1, lastLine + 1]);
    // ESLint takes these two only from block comments.
    if (kind === 'disable' && isBlock && !open) stretches.push((open = [firstLine, Infinity]));
    if (kind === 'enable' && isBlock && open) {
      open[1] = firstLine;
      open = undefined;
    }
  }
  return (line) => stretches.some(([first, last]) => first <= line && line <= last);
}
