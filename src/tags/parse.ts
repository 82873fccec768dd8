import { distance } from 'fastest-levenshtein';
import { TAG } from '../compiler/comments';

export interface ParsedTag {
  readonly isExhaustive: boolean;
  readonly isPartial: boolean;
  /** The word after `@exhaustive`. Without braces it may be prose. */
  readonly keySetName?: { readonly text: string; readonly isBraced: boolean };
  /** The names after `except`, without quotes. */
  readonly exceptions: readonly string[];
  /** The words after those, which are exceptions for as long as they name members. */
  readonly furtherWords: readonly string[];
  /** It has an `except` that can't be read. */
  readonly isGarbled: boolean;
}

interface Token {
  readonly text: string;
  readonly kind: 'quoted' | 'word' | 'mark';
}

// No pattern here nests or overlaps its repetitions, so any comment takes linear time.
const TOKEN =
  /'([^'\r\n]*)'|"([^"\r\n]*)"|`([^`\r\n]*)`|\*+\/?|\/[/*]+|([^\s,'"`@*()[\]{}]+(?:'\w+)?)|([,{}\n])|[^@]/y;
const EXCEPT = /^except(?::|$)/i;
/** Prose, unless members follow. */
const LIKE_EXCEPT = /^(excluding|excepting|exceptions?|without|but|not):?$/i;

/** The tokens from `start` to the end of the line, or of the list that the line leaves open. */
function readLine(text: string, start: number): { tokens: Token[]; end: number } {
  const tokens: Token[] = [];
  let end = start;
  let isLineOver = false;
  TOKEN.lastIndex = start;
  for (let match; (match = TOKEN.exec(text)); end = TOKEN.lastIndex) {
    const [, single, double, backtick, word, mark] = match;
    const quoted = single ?? double ?? backtick;
    if (mark === '\n') isLineOver ||= !/^(,|and|except:?)$/i.test(tokens.at(-1)?.text ?? '');
    if (mark === '\n' || (quoted ?? word ?? mark) === undefined) continue;
    if (isLineOver && !EXCEPT.test(word ?? '')) break;
    isLineOver = false;
    if (word && /^except:./i.test(word))
      tokens.push({ text: 'except', kind: 'word' }, { text: word.slice(7), kind: 'word' });
    else if (!/^[:;.–—-]+$/.test(word ?? ''))
      tokens.push({
        text: quoted ?? word ?? mark ?? '',
        kind: mark ? 'mark' : word ? 'word' : 'quoted',
      });
  }
  return { tokens, end };
}

function isSeparator(token: Token | undefined): boolean {
  return token?.kind !== 'quoted' && /^(,|and|&)$/i.test(token?.text ?? '');
}

/** A bare name may end a sentence. */
function nameIn({ text, kind }: Token): string {
  return kind === 'word' ? text.replace(/[.;:]$/, '') : text;
}

function wordsIn(tokens: readonly Token[]): string[] {
  return tokens.filter((each) => each.kind !== 'mark' && !isSeparator(each)).map(nameIn);
}

function readExceptions(
  all: readonly Token[],
): Pick<ParsedTag, 'exceptions' | 'furtherWords' | 'isGarbled'> {
  const tokens = all.filter((each) => each.kind !== 'mark' || each.text === ',');
  const exceptions: string[] = [];
  let at = tokens[0]?.text === 'for' && tokens.length > 1 ? 1 : 0;
  for (let token; (token = tokens[at]) && !isSeparator(token);) {
    // "and" may also start a sentence.
    const next = tokens[at + 1];
    const isProse =
      /^and$/i.test(tokens[at - 1]?.text ?? '') &&
      token.kind === 'word' &&
      /^\p{Ll}/u.test(token.text) &&
      next &&
      !isSeparator(next);
    if (isProse) return { exceptions, furtherWords: wordsIn(tokens.slice(at)), isGarbled: false };
    exceptions.push(nameIn(token));
    at += 1;
    if (!isSeparator(next))
      return { exceptions, furtherWords: wordsIn(tokens.slice(at)), isGarbled: false };
    while (isSeparator(tokens[at])) at += 1;
  }
  return { exceptions, furtherWords: [], isGarbled: true };
}

/** `exc` at the end of the line, or `excpet` anywhere. */
function isHalfTyped({ text, kind }: Token, isLast: boolean): boolean {
  const word = text.toLowerCase().replace(/:$/, '');
  if (kind !== 'word' || word.length > 7) return false;
  return (
    (isLast && word === text && 'except'.startsWith(word)) ||
    (word.startsWith('e') &&
      distance(word, 'except') <= 2 &&
      !/^(expect|excess|exact|event|exempt|exit)$/.test(word))
  );
}

function readArguments(tokens: readonly Token[]): Omit<ParsedTag, 'isExhaustive' | 'isPartial'> {
  const [first, second] = tokens.filter(({ text }) => text !== ',');
  const start = tokens.findIndex(({ text, kind }) => kind === 'word' && EXCEPT.test(text));
  const name = first?.text === '{' ? second : first;
  const keySetName =
    name && name.kind !== 'mark' && !EXCEPT.test(name.text)
      ? { text: nameIn(name).replace(/^:/, ''), isBraced: name !== first }
      : undefined;
  if (start >= 0) return { keySetName, ...readExceptions(tokens.slice(start + 1)) };
  const loose = tokens.findLastIndex(({ text }) => LIKE_EXCEPT.test(text));
  return {
    keySetName,
    exceptions: [],
    furtherWords: loose < 0 ? [] : wordsIn(tokens.slice(loose + 1)),
    isGarbled: tokens
      .slice(0, 4)
      .some((each, index) => isHalfTyped(each, index === tokens.length - 1)),
  };
}

/** Reads the tags in the text of the comments on one node. */
export function parseTag(text: string): ParsedTag | undefined {
  const lines: Token[][] = [];
  let isPartial = false;
  TAG.lastIndex = 0;
  for (let match; (match = TAG.exec(text));) {
    if (match[1]?.toLowerCase() === 'partial') {
      isPartial = true;
    } else {
      const { tokens, end } = readLine(text, TAG.lastIndex);
      lines.push(tokens);
      TAG.lastIndex = end;
    }
  }
  const parts = lines.map(readArguments);
  if (!isPartial && parts.length === 0) return undefined;
  return {
    isExhaustive: parts.length > 0,
    isPartial,
    keySetName: parts[0]?.keySetName,
    exceptions: parts.flatMap(({ exceptions }) => exceptions),
    furtherWords: parts.flatMap(({ furtherWords }) => furtherWords),
    isGarbled: parts.some(({ isGarbled }) => isGarbled),
  };
}
