import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type ts from 'typescript';
import { addTo } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { ownFilesOf, type Project } from '../../compiler/project';
import { escapeRegExp, lettersOf, lowerWordsOf } from '../../compiler/words';

let englishWords: string | undefined;

/** The list is nearly 3 MB, and is read only once there is a typo to judge. */
export function isEnglish(word: string): boolean {
  if (englishWords === undefined) {
    const entry = createRequire(import.meta.url).resolve('word-list');
    englishWords = `\n${fs.readFileSync(path.join(path.dirname(entry), 'words.txt'), 'utf8')}\n`;
  }
  return word.length === 1 || /^\d+$/.test(word) || englishWords.includes(`\n${word}\n`);
}

/** Each word of a file, comments included, with the names and strings that hold it. */
const wordsIn = memoize((file: ts.SourceFile): ReadonlyMap<string, string[]> => {
  const holders = new Map<string, string[]>();
  for (const name of new Set(file.text.match(/[\p{L}\p{M}\p{N}_-]+/gu))) {
    for (const word of lowerWordsOf(name)) addTo(holders, word, lettersOf(name));
  }
  return holders;
});

/** Whether a word of `name` is English, or one that the project uses in other names. */
export function isKnownWord(project: Project, word: string, name: string): boolean {
  if (isEnglish(word)) return true;
  const own = lettersOf(name);
  const pieces = name.split(/[^\p{L}\p{M}\p{N}_-]+/u).map(lettersOf);
  const pattern = new RegExp(word, 'iu');
  return ownFilesOf(project).some(
    (file) =>
      pattern.test(file.text) &&
      wordsIn(file)
        .get(word)
        ?.some((holder) => !holder.includes(own) && !pieces.includes(holder)),
  );
}

/** Whether the types of the platform or of a dependency hold a word, as they do HTTP's `referer`. */
export function isWordOfLibrary({ program }: Project, word: string): boolean {
  const pattern = new RegExp(`\\b${escapeRegExp(word)}\\b`, 'i');
  return program.getSourceFiles().some((file) => file.isDeclarationFile && pattern.test(file.text));
}
