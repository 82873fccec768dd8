import { CASINGS, isInCasing, type Casing } from '../../compiler/casing';
import { groupBy, only } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { lettersOf, lowerWordsOf } from '../../compiler/words';
import { inferConventions, isExact, spell, type Convention } from './convention';
import type { Member } from './members';
import { mayBeAliasOf, relationOf, type Relation } from './relation';
import { closest, hasLettersOfKey, newMembersOutOfStyle, respell, valuesAmong } from './style';

// Holds each member's value against its enum's convention.

/** A member whose value is not what its key leads one to expect. */
export interface MismatchedValue {
  readonly member: StringMember;
  /** Nothing where the enum's convention gives no value. */
  readonly expected: string | undefined;
  /** What the conventions that fit the other members just as well would make it. */
  readonly alternatives?: readonly string[];
  readonly kind:
    /** It breaks the convention that the config names. */
    | 'named'
    /** It has a space or a comma at one end. */
    | 'padded'
    /** It is new, and has another letter case or separator than its siblings. */
    | 'outOfStyle'
    /** It has another member's key or value. */
    | 'sibling'
    | Relation;
  readonly sibling?: Member;
  /** Whether it is sure enough to be an accident for a fix to overwrite it. */
  readonly isAccident: boolean;
}

export interface Inference {
  readonly checksAll: boolean;
  readonly isNew: (member: Member) => boolean;
}

type StringMember = Member & { readonly value: string };

/** An enum with more values that are unlike their keys picks its values freely. */
const MOST_UNLIKE_VALUES = 2;

export function stringMembers(members: readonly Member[]): StringMember[] {
  return members.filter(
    (member): member is StringMember => typeof member.value === 'string' && !member.isExempt,
  );
}

export function mismatchesWithNamed(members: readonly Member[], casing: Casing): MismatchedValue[] {
  return stringMembers(members).flatMap((member): MismatchedValue[] => {
    const expected = CASINGS[casing](member.key);
    return expected === '' || isInCasing(casing, member.key, member.value)
      ? []
      : [{ member, expected, kind: 'named', isAccident: true }];
  });
}

function holdsKey({ key, value }: StringMember): boolean {
  return lettersOf(key) !== '' && lettersOf(value).includes(lettersOf(key));
}

/** Also `COLOR_RED = 'red'` and `ReadUsers = 'users:read'`, whose words are all the key's. */
function followsKey(member: StringMember): boolean {
  const [inKey, inValue] = [lowerWordsOf(member.key), lowerWordsOf(member.value)];
  return holdsKey(member) || (inValue.length > 0 && inValue.every((word) => inKey.includes(word)));
}

/** Makes a function that finds the member whose key a value spells, or whose value it repeats. */
function siblingFinder(
  members: readonly Member[],
  main: Convention | undefined,
): (member: StringMember) => Member | undefined {
  const prefix = lettersOf(main?.prefix ?? '');
  const byLetters = groupBy(members, ({ key }) => lettersOf(key));
  const followers = stringMembers(members).filter(followsKey);
  const mostlyFollow = followers.length * 2 > stringMembers(members).length;
  const byValue = groupBy(mostlyFollow ? followers : [], ({ value }) => value);
  return (member) => {
    const letters = lettersOf(member.value);
    const forms = [letters, ...(letters.startsWith(prefix) ? [letters.slice(prefix.length)] : [])];
    if (forms.includes(lettersOf(member.key))) return undefined;
    // `'C++'` and `'A-'` are more than their letters.
    const endsInSymbol = /[^\p{L}\p{M}\p{N}\s]$/u.test(member.value);
    const [spelt] = forms.flatMap((it) => (it && !endsInSymbol ? (byLetters.get(it) ?? []) : []));
    const isCloser = (other: StringMember): boolean =>
      other !== member &&
      (!followsKey(member) || (holdsKey(other) && other.key.length > member.key.length));
    return spelt ?? byValue.get(member.value)?.find(isCloser);
  };
}

function trimmed(value: string): string {
  return value.replace(/^[\s,]+|[\s,]+$/g, '');
}

/** The one value that is right but for its ends. Several are padded on purpose, as `'INFO '` and `'WARN '` are. */
function paddedAmong(
  members: readonly StringMember[],
  main: Convention | undefined,
): StringMember | undefined {
  const padded = only(members.filter(({ value }) => trimmed(value) !== value && trimmed(value)));
  if (!padded) return undefined;
  const { key } = padded;
  const value = trimmed(padded.value);
  const isRight = main && isExact(main) ? value === key : hasLettersOfKey(main, { key, value });
  return isRight ? padded : undefined;
}

/** A value without its key's letters: a slip, another word, or one that was chosen. */
function mismatchOfLetters(
  project: Project,
  member: StringMember,
  conventions: readonly Convention[],
): MismatchedValue | undefined {
  const [main] = conventions;
  const nearest = closest(conventions, member);
  const respelt = respell(nearest, member);
  if (respelt === undefined) return undefined;
  const isExactEnum = main !== undefined && isExact(main);
  const kind = relationOf(project, member, respelt, { prefix: main?.prefix ?? '', isExactEnum });
  const alternatives = conventions.map((each) => spell(each, member.key));
  if (kind !== 'chosen' && kind !== 'unrelated')
    return { member, expected: respelt, kind, isAccident: kind === 'valueMisspelt' };
  // Nobody writes `'X-Org-Id'` or `'MAILGUN_TOKEN'` by accident.
  const isOneWord = lowerWordsOf(member.value).length === 1;
  const isAccident = kind === 'unrelated' && isExactEnum && isOneWord;
  return main && { member, expected: alternatives[0], alternatives, kind, isAccident };
}

/** Holds each member to the convention of its enum, by the first test that it fails. */
function mismatchesIn(
  project: Project,
  members: readonly Member[],
  conventions: readonly Convention[],
  { isNew }: Inference,
): MismatchedValue[] {
  const strings = stringMembers(members);
  const [main] = conventions;
  // `'user.created'` and `'order_line.added'` share no convention, but a slip in either still shows.
  const followKeys =
    main !== undefined ||
    strings.filter((each) => hasLettersOfKey(main, each)).length * 2 > strings.length;
  const padded = followKeys ? paddedAmong(strings, main) : undefined;
  const outOfStyle = main ? newMembersOutOfStyle(strings, main, isNew) : undefined;
  const siblingOf = siblingFinder(members, main);
  // Where values are swapped, the keys that they spell still show the convention.
  const forSiblings = main
    ? conventions
    : inferConventions(strings.map((each) => ({ ...each, key: (siblingOf(each) ?? each).key })));

  return strings.flatMap((member): MismatchedValue | MismatchedValue[] => {
    const { key, value } = member;
    if (member === padded)
      return { member, expected: trimmed(value), kind: 'padded', isAccident: true };
    const style = outOfStyle?.get(member);
    if (style)
      return {
        member,
        expected: spell(style, key),
        kind: 'outOfStyle',
        isAccident: isExact(style),
      };
    if (key === value || conventions.some((each) => spell(each, key) === value)) return [];
    const sibling = siblingOf(member);
    if (sibling) {
      const alternatives = valuesAmong(strings, forSiblings, key);
      const [expected] = alternatives;
      return {
        member,
        expected,
        alternatives,
        kind: 'sibling',
        sibling,
        isAccident: !mayBeAliasOf(key, sibling.key),
      };
    }
    const isInOtherStyle = hasLettersOfKey(main, member) && !(main && isExact(main));
    if (!followKeys || isInOtherStyle) return [];
    return mismatchOfLetters(project, member, conventions) ?? [];
  });
}

export function mismatchesWithInferred(
  project: Project,
  members: readonly Member[],
  inference: Inference,
): MismatchedValue[] {
  const { checksAll } = inference;
  const conventions = inferConventions(stringMembers(members));
  const isExactEnum = conventions[0] !== undefined && isExact(conventions[0]);
  const mismatches = mismatchesIn(project, members, conventions, inference);

  const isUnlike = ({ kind }: MismatchedValue): boolean =>
    kind === 'chosen' || kind === 'unrelated';
  const isFreeForm = mismatches.filter(isUnlike).length > MOST_UNLIKE_VALUES;
  // Beside one value that was chosen, another word may well be chosen too.
  const hasChosen = mismatches.some(({ kind }) => kind === 'chosen');
  if (isExactEnum && (isFreeForm || hasChosen))
    return mismatches.map((each) => (isUnlike(each) ? { ...each, isAccident: false } : each));
  if (isFreeForm && !checksAll) return mismatches.filter((each) => !isUnlike(each));
  return mismatches.filter(({ kind }) => kind !== 'chosen' || isExactEnum || checksAll);
}

/** The members with no initializer that count up to a number which an earlier member has. */
export function implicitCollisions(
  members: readonly Member[],
): { member: Member; earlier: Member }[] {
  return [...groupBy(members, ({ value }) => value)].flatMap(([value, [earlier, ...later]]) =>
    value === undefined
      ? []
      : later
          .filter((member) => !member.valueNode && !member.isExempt)
          .map((member) => ({ member, earlier })),
  );
}
