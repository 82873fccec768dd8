// Translations repeat one place in many files, whose paths differ only by a locale.

const LOCALE =
  /(?<=^|[/._-])([a-z]{2,3})(?:[-_](?:[A-Z]{2,3}|[a-z]{2}|[A-Z][a-z]{3}|\d{3}))*(?=[/.])/g;

let languages: Intl.DisplayNames | undefined;

function isLanguage(code: string): boolean {
  languages ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  return languages.of(code) !== undefined;
}

/** The same for `i18n/de.json` and `i18n/pt_BR.json`, or for `de/common.json` and `fr/common.json`. */
export function withoutLocale(fileName: string): string {
  const locale = [...fileName.matchAll(LOCALE)].findLast(([, code = '']) => isLanguage(code));
  return locale
    ? `${fileName.slice(0, locale.index)}*${fileName.slice(locale.index + locale[0].length)}`
    : fileName;
}

/** The one that a team edits first. */
export function isEnglish(fileName: string): boolean {
  return /(^|[/._-])en([-_][A-Za-z]{2})?[/.]/.test(fileName);
}
