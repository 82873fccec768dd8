import { AST_TOKEN_TYPES, type TSESLint } from '@typescript-eslint/utils';

export type Quote = "'" | '"';

export interface FileStyle {
  readonly quote: Quote;
  readonly indent: string;
  readonly lineEnd: string;
  readonly hasTrailingCommas: boolean;
  readonly isJavaScript: boolean;
}

type SourceCode = Readonly<TSESLint.SourceCode>;

function quoteOf({ ast }: SourceCode): Quote {
  const strings = ast.tokens.filter(({ type }) => type === AST_TOKEN_TYPES.String);
  const doubles = strings.filter(({ value }) => value.startsWith('"')).length;
  return doubles * 2 > strings.length ? '"' : "'";
}

/** Whether most lists that close on a line of their own have a comma before that. */
function hasTrailingCommas({ ast: { tokens } }: SourceCode): boolean {
  let balance = 0;
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1];
    const closesList = token.value === ']' || token.value === '}';
    if (!previous || !closesList || previous.loc.end.line === token.loc.start.line) continue;
    if (previous.value === ',') balance += 1;
    else if (!/^[;{}[]$/.test(previous.value)) balance -= 1;
  }
  return balance >= 0;
}

function isJavaScript(fileName: string, text: string): boolean {
  if (/\.[cm]?[jt]sx?$/.test(fileName)) return /jsx?$/.test(fileName);
  // A Vue or Svelte component says for itself.
  const scripts = text.match(/<script\b[^<]*/g) ?? [];
  return (
    scripts.length > 0 && !scripts.some((script) => /\blang=["']?(tsx?|typescript)\b/.test(script))
  );
}

export function styleOf(sourceCode: SourceCode, fileName: string): FileStyle {
  const { text } = sourceCode;
  return {
    quote: quoteOf(sourceCode),
    indent: /[{[(]\r?\n(\t| +)[^\s*]/.exec(text)?.[1] ?? '  ',
    lineEnd: /\r?\n/.exec(text)?.[0] ?? '\n',
    hasTrailingCommas: hasTrailingCommas(sourceCode),
    isJavaScript: isJavaScript(fileName, text),
  };
}
