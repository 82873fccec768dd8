import ts from 'typescript';
import { memoize } from './memoize';
import type { Project } from './project';
import { isComponent, scriptOf, type TextFile } from './text-file';
import { escapeRegExp } from './words';

// The compiler never sees the template of a Vue file, so it is searched as text.

export interface TextPosition {
  readonly file: TextFile;
  readonly position: number;
}

export function isTextPosition(at: ts.Node | TextPosition): at is TextPosition {
  return (at as Partial<TextPosition>).position !== undefined;
}

export const savedComponentsOf = memoize(({ program }: Project): TextFile[] =>
  program
    .getSourceFiles()
    .filter(({ fileName }) => isComponent(fileName))
    .map(({ fileName }) => ({ fileName, text: ts.sys.readFile(fileName) ?? '' })),
);

/** Where a component spells `value` outside its scripts. `linted` stands in for its saved text. */
export function templateSpelling(
  project: Project,
  value: string,
  linted?: TextFile,
): TextPosition | undefined {
  if (value.trim() === '') return undefined;
  const others = savedComponentsOf(project).filter(({ fileName }) => fileName !== linted?.fileName);
  const pattern = new RegExp(`(?<![\\w$])${escapeRegExp(value)}(?![\\w$])`, 'g');
  for (const file of linted ? [linted, ...others] : others) {
    const matches = isComponent(file.fileName) ? [...file.text.matchAll(pattern)] : [];
    const script = matches.length > 0 ? scriptOf(file) : '';
    const match = matches.find(({ index }) => !script.startsWith(value, index));
    if (match) return { file, position: match.index };
  }
  return undefined;
}
