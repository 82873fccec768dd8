import { groupBy, listOf, othersOf, unique } from '../compiler/lists';
import { isEnglish, withoutLocale } from '../compiler/locales';
import type { Checklist, NewMember } from './checklist';
import { byRank, groupByPlace, isForgotten, type RankedPlace } from './ranked-place';

// The checklist as a person reads it: one heading a change, and one line a place.

export type Tier = 'forgotten' | 'review';

export interface Line extends RankedPlace {
  /** The new members that it lacks, of any change. */
  readonly lacks: readonly NewMember[];
  /** How many places it stands for. */
  readonly count: number;
}

export interface Section extends Record<Tier, readonly Line[]> {
  /** The new members of one key set and its copies. */
  readonly members: readonly [NewMember, ...NewMember[]];
}

/** With fewer, each test is worth its own line. */
const FEWEST_TESTS_ON_ONE_LINE = 3;

interface Entry extends Line {
  /** The change under which it is likeliest. */
  readonly change: string;
}

/** Each place once, with its strongest reason. */
function entriesOf(members: readonly NewMember[]): Entry[] {
  const all = members.flatMap((member) =>
    [...member.forgotten, ...member.review].map((place) => ({ ...place, member })),
  );
  return groupByPlace(all).map((own) => {
    const [{ member, ...place }] = own;
    // What a place only may need is not added to what it forgot.
    const alike = own.filter((each) => isForgotten(each) === isForgotten(place));
    return {
      ...place,
      change: member.change,
      count: 1,
      lacks: members.filter((each) => alike.some((other) => other.member === each)),
    };
  });
}

function lineIdOf({ file, line, message, sharesLine, lacks }: Entry): string {
  const names = lacks.map(({ text }) => text);
  if (sharesLine === 'test') return JSON.stringify([file, message, names]);
  if (sharesLine) return JSON.stringify([sharesLine, names]);
  const pattern = withoutLocale(file);
  return JSON.stringify([pattern, message, names, pattern === file ? line : 0]);
}

/** Places that one edit or one glance settles: a file's like tests, a text's translations, docs, stale generated files. */
function joined(entries: readonly [Entry, ...Entry[]]): Entry[] {
  const [first, ...others] = entries;
  if (first.sharesLine === 'test') {
    if (entries.length < FEWEST_TESTS_ON_ONE_LINE) return [...entries];
    return [
      {
        ...first,
        count: entries.length,
        message: `${first.message} (also on lines ${listOf(others, ({ line }) => String(line))})`,
      },
    ];
  }
  const files = unique(entries.map(({ file }) => file));
  if (files.length === 1) return [...entries];
  const shown = files.find(isEnglish) ?? first.file;
  const rest = othersOf(files.length - 1, first.sharesLine ?? 'locale');
  const own = entries.filter(({ file }) => file === shown);
  const count = entries.length / own.length;
  return own.map((entry) => ({ ...entry, count, message: `${entry.message} (also in ${rest})` }));
}

/** A line says which members it lacks, unless those are just the ones of its heading. */
export function reasonUnder({ members }: Section, { lacks, message }: Line): string {
  const areAll = lacks.length === members.length && lacks.every((each) => members.includes(each));
  return areAll
    ? message
    : `${message}; lacks ${listOf(unique(lacks.map(({ shortText }) => shortText)), String)}`;
}

export function sectionsOf({ members: all }: Checklist): Section[] {
  const byChange = groupBy(entriesOf(all), ({ change }) => change);
  return [...groupBy(all, ({ change }) => change)].map(([change, members]) => {
    const linesOf = (isWanted: (entry: Entry) => boolean): Line[] =>
      [...groupBy((byChange.get(change) ?? []).filter(isWanted), lineIdOf).values()]
        .flatMap(joined)
        .sort(byRank);
    return {
      members,
      forgotten: linesOf(isForgotten),
      review: linesOf((entry) => !isForgotten(entry)),
    };
  });
}
