import ts from 'typescript';
import { memoize } from './memoize';

/** The text of any file. A source file of the compiler is one too. */
export interface TextFile {
  readonly fileName: string;
  readonly text: string;
}

export function isComponent(fileName: string): boolean {
  return /\.(vue|svelte)$/.test(fileName);
}

export function isScript(fileName: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(fileName) || isComponent(fileName);
}

/** Spaces in place of text, so that what follows keeps its line and column. */
function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}

/** All of a script, or the script blocks of a Vue or Svelte component where they stand. */
export function scriptOf({ fileName, text }: TextFile): string {
  if (!isComponent(fileName)) return text;
  const parts = text.split(/(<script\b(?:[^>"']|"[^"]*"|'[^']*')*>)([^]*?)(?=<\/script>)/);
  return parts.map((part, at) => (at % 3 === 2 ? part : blank(part))).join('');
}

/** Only JavaScript has types in its comments, and a library is mostly comments. Before 5.3 all are parsed. */
const jsDocParsingMode = (ts as Partial<typeof ts>).JSDocParsingMode?.ParseForTypeInfo;

export function parseScript(
  file: TextFile,
  options: ts.CreateSourceFileOptions = { languageVersion: ts.ScriptTarget.Latest },
  setsParents = true,
): ts.SourceFile {
  const { fileName } = file;
  const kind = isComponent(fileName) ? ts.ScriptKind.TS : undefined;
  return ts.createSourceFile(
    fileName,
    scriptOf(file),
    { ...options, jsDocParsingMode },
    setsParents,
    kind,
  );
}

/** The syntax of a script; a file of a program is its own. */
export const syntaxOf = memoize((file: TextFile): ts.SourceFile | undefined => {
  if ((file as Partial<ts.SourceFile>).statements) return file as ts.SourceFile;
  return isScript(file.fileName) ? parseScript(file) : undefined;
});

/** The line and column of a position, counted from 1. */
export function lineAndColumnAt(
  { text }: TextFile,
  position: number,
): { line: number; column: number } {
  const lines = text.slice(0, position).split(/\r\n?|[\n\u2028\u2029]/);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
