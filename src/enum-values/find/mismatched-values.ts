import { distance } from 'fastest-levenshtein';
import { CASINGS, isInCasing, type Casing } from '../../compiler/casing';
import { groupBy } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { lettersOf } from '../../compiler/words';
import { inferConventions, isExact, spell, type Convention } from './convention';
import type { Member } from './members';
import { relationOf, type Relation } from './relation';

/** A member whose value is not what its key leads one to expect. */
export interface MismatchedValue {
  readonly member: StringMember;
  /** Nothing where the enum's convention gives no value. */
  readonly expected: string | undefined;
  readonly convention: Convention | undefined;
  /** `named` breaks the user's convention; `sibling` has another member's key or value. */
  readonly kind: 'named' | 'sibling' | Relation;
  readonly sibling?: Member;
  /** Whether it is sure enough to be an accident for a fix to overwrite it. */
  readonly isAccident: boolean;
}

type StringMember = Member & { readonly value: string };

/** An enum with more values that are unlike their keys picks its values freely. */
const MOST_UNLIKE_VALUES = 2;

export function stringMembers(members: readonly Member[]): StringMember[] {
  return members.filter(
    (member): member is StringMember => typeof member.value === 'string' && !member.isExempt,
  );
}

/** Of conventions that tie, the one that asks for the least change. */
function closest(
  conventions: readonly Convention[],
  { key, value }: StringMember,
): Convention | undefined {
  const cost = (convention: Convention): number => distance(spell(convention, key), value);
  return conventions.toSorted((a, b) => cost(a) - cost(b))[0];
}

export function mismatchesWithNamed(members: readonly Member[], casing: Casing): MismatchedValue[] {
  return stringMembers(members).flatMap((member): MismatchedValue[] => {
    const expected = CASINGS[casing](member.key);
    return expected === '' || isInCasing(casing, member.key, member.value)
      ? []
      : [{ member, expected, convention: { casing, prefix: '' }, kind: 'named', isAccident: true }];
  });
}

function followsKey({ key, value }: StringMember): boolean {
  return lettersOf(key) !== '' && lettersOf(value).includes(lettersOf(key));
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
    const readings = [
      letters,
      ...(letters.startsWith(prefix) ? [letters.slice(prefix.length)] : []),
    ];
    if (readings.includes(lettersOf(member.key))) return undefined;
    const [spelt] = readings.flatMap((reading) => (reading ? (byLetters.get(reading) ?? []) : []));
    const isCloser = (other: Member): boolean =>
      other !== member && (!followsKey(member) || other.key.length > member.key.length);
    return spelt ?? byValue.get(member.value)?.find(isCloser);
  };
}

export function mismatchesWithInferred(
  project: Project,
  members: readonly Member[],
  checksAll: boolean,
): MismatchedValue[] {
  const strings = stringMembers(members);
  const conventions = inferConventions(strings);
  const [main] = conventions;
  const isExactEnum = main !== undefined && isExact(main);
  const siblingOf = siblingFinder(members, main);
  // Where values are swapped, the keys that they spell still show the convention.
  const [unswapped] = main
    ? []
    : inferConventions(strings.map((each) => ({ ...each, key: (siblingOf(each) ?? each).key })));

  const mismatches = strings.flatMap((member): MismatchedValue[] => {
    const { key, value } = member;
    if (key === value || conventions.some((each) => spell(each, key) === value)) return [];
    const sibling = siblingOf(member);
    if (sibling) {
      const convention = main ?? unswapped;
      return [
        {
          member,
          expected: convention && spell(convention, key),
          convention,
          kind: 'sibling',
          sibling,
          isAccident: true,
        },
      ];
    }
    const nearest = closest(conventions, member);
    if (!main || !nearest) return [];
    const hasOwnLetters = [key, spell(main, key)].some(
      (each) => lettersOf(each) === lettersOf(value),
    );
    if (hasOwnLetters && !isExactEnum) return [];
    const kind = relationOf(project, key, value, nearest);
    const convention = kind === 'chosen' || kind === 'unrelated' ? main : nearest;
    const isAccident = kind === 'valueMisspelt' || (kind === 'unrelated' && isExactEnum);
    return [{ member, expected: spell(convention, key), convention, kind, isAccident }];
  });

  const isUnlike = ({ kind }: MismatchedValue): boolean =>
    kind === 'chosen' || kind === 'unrelated';
  const isFreeForm = mismatches.filter(isUnlike).length > MOST_UNLIKE_VALUES;
  if (isFreeForm && isExactEnum)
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
