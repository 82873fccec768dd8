import {
  AST_NODE_TYPES,
  AST_TOKEN_TYPES,
  type TSESLint,
  type TSESTree,
} from '@typescript-eslint/utils';
import { quoted } from './spelling';
import type { Quote } from './style';

// Writes, finds and removes the `TODO(enum-exhaustive)` markers.

export const MARKER_PREFIX = 'TODO(enum-exhaustive)';

export const FILL_IN = `${MARKER_PREFIX}: fill in`;

export function wasMarker(oldValue: string, quote: Quote): string {
  return `${MARKER_PREFIX}: was ${quoted(oldValue, quote).replaceAll('*/', '*\\/')}`;
}

export function lineComment(marker: string | undefined): string {
  return marker ? ` // ${marker}` : '';
}

export function blockComment(marker: string | undefined): string {
  return marker ? ` /* ${marker} */` : '';
}

export type MarkerOwner = 'record' | 'collection' | 'enum' | 'type';

/** The markers that one rule answers for: by their text, or by the bracket that they stand in. */
export function markersIn(
  sourceCode: Readonly<TSESLint.SourceCode>,
  owner: MarkerOwner,
): TSESTree.Comment[] {
  if (!sourceCode.text.includes(MARKER_PREFIX)) return [];
  const brackets: string[] = [];
  return sourceCode.tokensAndComments.filter((token): token is TSESTree.Comment => {
    if (token.type === AST_TOKEN_TYPES.Punctuator) {
      if (token.value === '[' || token.value === '{') brackets.push(token.value);
      if (token.value === ']' || token.value === '}') brackets.pop();
    }
    const isComment = token.type === AST_TOKEN_TYPES.Line || token.type === AST_TOKEN_TYPES.Block;
    const text = isComment ? token.value.trimStart() : '';
    if (!text.startsWith(MARKER_PREFIX)) return false;
    if (text.startsWith(`${MARKER_PREFIX}: was`)) return owner === 'enum';
    const holder = sourceCode.getNodeByRangeIndex(token.range[0])?.type;
    if (holder === AST_NODE_TYPES.TSInterfaceBody || holder === AST_NODE_TYPES.TSTypeLiteral)
      return owner === 'type';
    return owner === (brackets.at(-1) === '[' ? 'collection' : 'record');
  });
}

/** The marker with the space before it, or with its whole line if it has one to itself. */
export function rangeToRemove(
  sourceCode: Readonly<TSESLint.SourceCode>,
  { range, loc }: TSESTree.Comment,
): TSESTree.Range {
  const { text, lines } = sourceCode;
  let [start] = range;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start -= 1;
  const startsLine = range[0] - start === loc.start.column;
  const endsLine = lines[loc.end.line - 1]?.length === loc.end.column;
  if (!startsLine) return [start, range[1]];
  return endsLine
    ? [start, range[1] + (text.startsWith('\r\n', range[1]) ? 2 : Number(text[range[1]] === '\n'))]
    : range;
}
