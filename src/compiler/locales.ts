// Translations repeat one place in many files, whose paths differ only by a locale.

const LOCALE =
  /(?<=^|[/._-])(?=(([a-z]{2,3})(?:[-_](?:r?[A-Z]{2,3}|[a-z]{2}|[A-Z][a-z]{3}|\d{3}))*)[/.])/g;

/** `ca`, `it` and `ts` are languages too, so the path must also speak of translations. */
const TRANSLATIONS = /i18n|l10n|intl|locale|lang|translat|messages|phrases|strings/i;

let languages: Intl.DisplayNames | undefined;

function isLanguage(code: string): boolean {
  languages ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  return languages.of(code) !== undefined;
}

/** The same for `i18n/de.json` and `i18n/pt_BR.json`, or for `locales/de/app.json` and `locales/fr/app.json`. */
export function withoutLocale(fileName: string): string {
  const found = TRANSLATIONS.test(fileName) ? [...fileName.matchAll(LOCALE)] : [];
  // The last one counts, and all of it: `pt-br`, not `br`.
  const [locale] = found
    .filter(([, , language = '']) => isLanguage(language))
    .map(({ index, 1: text = '' }) => ({ start: index, end: index + text.length }))
    .sort((a, b) => b.end - a.end || a.start - b.start);
  return locale ? `${fileName.slice(0, locale.start)}*${fileName.slice(locale.end)}` : fileName;
}

/** The one that a team edits first. */
export function isEnglish(fileName: string): boolean {
  return /(^|[/._-])en([-_][A-Za-z]{2})?[/.]/.test(fileName);
}
