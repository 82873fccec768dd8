import { distance } from 'fastest-levenshtein';
import { isDefined } from '../../compiler/lists';
import { lettersOf, wordsOf } from '../../compiler/words';
import {
  inferConventions,
  isExact,
  separatorsIn,
  spell,
  type Convention,
  type KeyAndValue,
} from './convention';

// The letter case and the separators of a value, whatever its words are.

/** `SMS` among `In Progress` is an acronym, and so is no other case. */
const MAX_ACRONYM_LENGTH = 4;
/** A title leaves `of` and `the` in lower case. */
const MAX_MINOR_WORD_LENGTH = 3;

function withoutPrefix({ prefix }: Convention, value: string): string {
  return value.startsWith(prefix) ? value.slice(prefix.length) : value;
}

function isInLetterCase({ letterCase }: Convention, text: string): boolean {
  const [first = '', ...later] = text.split(/[^\p{L}\p{M}\p{N}]+/u).filter(Boolean);
  const isCapitalized = (word: string): boolean =>
    !/^\p{Ll}/u.test(word) && (word.length <= MAX_ACRONYM_LENGTH || word !== word.toUpperCase());
  switch (letterCase) {
    case 'lower':
      return text === text.toLowerCase();
    case 'upper':
      return text === text.toUpperCase();
    case 'camel':
      return !/^\p{Lu}/u.test(first);
    case 'title':
      return (
        isCapitalized(first) &&
        later.every((word) => word.length <= MAX_MINOR_WORD_LENGTH || isCapitalized(word))
      );
    case 'sentence':
      return isCapitalized(first) && !later.some((word) => /^\p{Lu}\p{Ll}+$/u.test(word));
    case 'exact':
      return true;
  }
}

/** Where words break is free: `PayPal = 'paypal'` is in snake case, but `'pay-pal'` and `'payPal'` are not. */
function isInStyle(convention: Convention, { key, value }: KeyAndValue): boolean {
  const own = withoutPrefix(convention, value);
  if (convention.letterCase === 'exact') return own === key;
  // Siblings such as `'github'` and `'linkedin'` show no separator, so `'azure-ad'` fits them.
  const joinsWords = !convention.separator && ['lower', 'upper'].includes(convention.letterCase);
  if (joinsWords && separatorsIn(key).length === 0) return isInLetterCase(convention, own);
  const allowed = convention.separator === undefined ? separatorsIn(key) : [convention.separator];
  return isInLetterCase(convention, own) && separatorsIn(own).every((it) => allowed.includes(it));
}

/** `'user.password_reset'` among `'user.created'`: the first break is theirs, and they show no second. */
function addsOwnSeparator(convention: Convention, value: string): boolean {
  const { separator } = convention;
  return !!separator && separatorsIn(withoutPrefix(convention, value)).includes(separator);
}

export function hasLettersOfKey(convention: Convention | undefined, member: KeyAndValue): boolean {
  const own = convention ? withoutPrefix(convention, member.value) : member.value;
  return [own, member.value].some((text) => lettersOf(text) === lettersOf(member.key));
}

/** Of conventions that fit equally well, the one that asks for the least change. */
export function closest(
  conventions: readonly Convention[],
  { key, value }: KeyAndValue,
): Convention | undefined {
  const cost = (convention: Convention): number => distance(spell(convention, key), value);
  return conventions.toSorted((a, b) => cost(a) - cost(b))[0];
}

/** The new members that have their key's letters, but not the style that all their siblings share, each with that style. */
export function newMembersOutOfStyle<Member extends KeyAndValue>(
  members: readonly Member[],
  main: Convention,
  isNew: (member: Member) => boolean,
): Map<Member, Convention> {
  const followers = members.filter(({ key, value }) => spell(main, key) === value);
  // Most enums end here, before git is asked.
  if (followers.length === members.length) return new Map();
  const old = members.filter((member) => !isNew(member));
  const isOneOff = old.length < 2 && followers.length === members.length - 1;
  const siblings = new Set(isOneOff ? followers : old);
  if (siblings.size < 2) return new Map();

  const shared = inferConventions(members, [...siblings]).filter((convention) =>
    [...siblings].every((sibling) => isInStyle(convention, sibling)),
  );
  const mostWords = Math.max(...[...siblings].map(({ key }) => wordsOf(key).length));
  return new Map(
    members.flatMap((member) => {
      const fits = (convention: Convention): boolean =>
        isInStyle(convention, member) ||
        (mostWords > 1 &&
          wordsOf(member.key).length > mostWords &&
          addsOwnSeparator(convention, member.value));
      const [first] = shared;
      const isOut = !siblings.has(member) && hasLettersOfKey(first, member) && !shared.some(fits);
      return first && isOut && isNew(member) ? [[member, first] as const] : [];
    }),
  );
}

/**
 * The value for a key, where some siblings mix their separators and so may contradict the convention.
 *
 *     `InvoicePaymentSent`, beside `'invoice.payment_failed'`  → `'invoice.payment_sent'`
 *     `OrderLineAdded`, beside the same                        → nothing
 */
export function valuesAmong(
  siblings: readonly KeyAndValue[],
  conventions: readonly Convention[],
  key: string,
): string[] {
  const [main] = conventions;
  const words = wordsOf(key);
  const mixed = (main && words.length > 2 ? siblings : []).filter(
    (each) =>
      main &&
      hasLettersOfKey(main, each) &&
      addsOwnSeparator(main, each.value) &&
      !isInStyle(main, each),
  );
  if (mixed.length === 0) return conventions.map((each) => spell(each, key));
  const model = mixed.find((each) => {
    const own = wordsOf(each.key);
    return own.length === words.length && own[0] === words[0];
  });
  return [model && respell(main, { key, value: model.value })].filter(isDefined);
}

function casedLike(model: string, word: string): string {
  if (model === model.toLowerCase()) return word.toLowerCase();
  if (model === model.toUpperCase()) return word.toUpperCase();
  return word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
}

/**
 * The value that a misspelt one stands for. It keeps its own separators where the convention has no say.
 *
 *     `SongThrush = 'song_trush'`, in kebab case               → `'song-thrush'`
 *     `UserPasswordReset = 'user.pasword_reset'`, with dots    → `'user.password_reset'`
 */
export function respell(
  convention: Convention | undefined,
  member: KeyAndValue,
): string | undefined {
  const byConvention = convention && spell(convention, member.key);
  if (convention && (isExact(convention) || !addsOwnSeparator(convention, member.value)))
    return byConvention;
  let rest = convention ? withoutPrefix(convention, member.value) : member.value;
  const [meant, written] = [wordsOf(member.key), wordsOf(rest)];
  if (meant.length !== written.length) return byConvention;
  let text = convention?.prefix ?? '';
  for (const [index, word] of written.entries()) {
    const start = rest.indexOf(word);
    text += rest.slice(0, start) + casedLike(word, meant[index] ?? word);
    rest = rest.slice(start + word.length);
  }
  return text + rest;
}
