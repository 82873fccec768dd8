import ts from 'typescript';
import { nodeAt } from '../compiler/errors';
import { groupBy, isDefined, unique } from '../compiler/lists';
import { initializerOf, nameOf } from '../compiler/syntax';
import type { TextFile } from '../compiler/text-file';
import { lettersOf, lowerWordsOf, wordsOf } from '../compiler/words';
import { plainKey, type Key } from '../keys/key';
import { keySetOf, type KeySet } from '../keys/key-set';
import { mentionsInCode, type Mention } from '../keys/mentions';
import type { ChangedKeySet } from './changed-key-sets';
import { mayHoldPlacesOf } from './old-members-mentioned';
import { entryAround, type AddedMember } from './source-changes';
import { textsOf } from './sources/source';

// While a new member is typed, most keystrokes change nothing for the places that lack it: no code
// spells `Gue` any more than `Gu`. This tells the spellings that matter from those that don't.

/** Where a file adds a member, to a source or to a copy. */
export function additionsIn(
  { fileName }: TextFile,
  { newMembers }: ChangedKeySet,
): { key: Key; added: AddedMember }[] {
  return [...newMembers].flatMap(([key, own]) => {
    const here = [own, ...own.copies].filter((added) => added.file.fileName === fileName);
    // A copy that is made of the source, as `Uppercase<Role>` is, gains the member by the same edit.
    return [...groupBy(here, ({ start }) => start).values()].map(([added]) => ({ key, added }));
  });
}

/** `enum Role { Admin, Guest = 'guest' }` → `enum Role { Admin, * = * }` */
export function withoutNewMembers(file: ts.SourceFile, all: readonly ChangedKeySet[]): TextFile {
  const tokens = all
    .flatMap((changed) => additionsIn(file, changed))
    .flatMap(({ added }) => {
      const entry = entryAround(nodeAt(file, added.start));
      return [entry, nameOf(entry), initializerOf(entry)]
        .filter(isDefined)
        .filter((each) => ts.isIdentifier(each) || ts.isStringLiteralLike(each))
        .filter(({ text }) => textsOf(added.member).includes(text));
    });
  const text = unique(tokens)
    .sort((a, b) => b.pos - a.pos)
    .reduce(
      (rest, token) => `${rest.slice(0, token.getStart())}*${rest.slice(token.end)}`,
      file.text,
    );
  return { fileName: file.fileName, text };
}

/** A file with no places of the key set counts if it has the member as a string or a key, which a spread could bring to one. */
function spells(file: TextFile, changed: ChangedKeySet, member: KeySet): boolean {
  const mentions = mentionsInCode(member, file);
  if (mentions.length === 0) return false;
  const isWhole = ({ start, end }: Mention): boolean =>
    !/\w/.test(file.text.charAt(start - 1)) && /['"`:]/.test(file.text.charAt(end));
  return mayHoldPlacesOf(changed, file) || mentions.some(isWhole);
}

/** Only the words that it shares with old members, which make its family: `ReadAllUsers` → `Read*`, beside `ReadPosts`. */
function sharedWordsOf(text: string, { oldMembers }: ChangedKeySet): string {
  const oldWords = new Set(oldMembers.flatMap(({ names }) => names.flatMap(lowerWordsOf)));
  return wordsOf(text)
    .map((word) => (oldWords.has(word.toLowerCase()) ? word : '*'))
    .join('')
    .replace(/\*+/g, '*');
}

/** For each new member, as much of its name and value as could matter to a place in `files`. */
export function spellingsThatMatter(
  changed: ChangedKeySet,
  files: readonly TextFile[],
): string[][] {
  return [...changed.newMembers.keys()].map(({ names }) =>
    names.map((text) => {
      const member = keySetOf([{ ...plainKey(text), names: [text] }]);
      const isSpelt = lettersOf(text) === '' || files.some((file) => spells(file, changed, member));
      return isSpelt ? text : sharedWordsOf(text, changed);
    }),
  );
}
