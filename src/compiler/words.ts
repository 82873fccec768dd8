const WORD_BREAK = new RegExp(
  [
    // Separators. A combining mark belongs to its letter.
    String.raw`[^\p{L}\p{M}\p{N}]+`,
    // barn|Owl, HTTP|Error, Http2|Error
    String.raw`(?<=\p{Ll}\p{M}*)(?=\p{Lu})`,
    String.raw`(?<=[\p{Lu}\p{N}]\p{M}*)(?=\p{Lu}\p{M}*\p{Ll})`,
    // Enable|2FA and Base64|URL, but B2B and I18N
    String.raw`(?<=\p{Ll})(?=\p{N}+\p{Lu}{1,2}(?:$|[^\p{L}]|\p{Lu}\p{Ll}))(?!\p{N}+\p{Lu}\p{Ll})`,
    String.raw`(?<=\p{Ll}\p{N}+)(?=\p{Lu}{3})(?!\p{Lu}{3}\p{Ll})`,
  ].join('|'),
  'u',
);

/** The words of a name in any casing. */
export function wordsOf(name: string): string[] {
  return name.split(WORD_BREAK).filter(Boolean);
}

export function lowerWordsOf(name: string): string[] {
  return wordsOf(name).map((word) => word.toLowerCase());
}

/** What is left of a name without its case and word breaks. */
export function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]/gu, '');
}

export function escapeRegExp(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
}

/** The part of a name that every casing of it holds. */
export function longestWordOf(name: string): string {
  return wordsOf(name).sort((a, b) => b.length - a.length)[0] ?? name;
}
