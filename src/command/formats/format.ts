import path from 'node:path';
import type { Checklist, NewMember } from '../../checklist/checklist';
import type { Grid } from '../../checklist/grid';
import type { Position } from '../../checklist/ranked-place';
import { groupBy, unique } from '../../compiler/lists';

// What the output formats share.

export interface Screen {
  readonly cwd: string;
  readonly width: number;
  readonly hasColour: boolean;
}

export interface Format {
  checklist(checklist: Checklist, screen: Screen): string;
  grids(grids: readonly Grid[], screen: Screen): string;
}

/** A name from the user's code can't move the cursor, or start a line of its own. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function relativePath(cwd: string, file: string): string {
  return path.relative(cwd, file).replaceAll(path.sep, '/');
}

export function locationOf({ file, line, column }: Position, { cwd }: Screen): string {
  return printable(`${relativePath(cwd, file)}:${String(line)}:${String(column)}`);
}

export function summaryOf({ baseline, members }: Checklist): string {
  if (members.length === 0) return `No member is new since ${printable(baseline)}.`;
  const idsOf = (tier: 'forgotten' | 'review'): string[] =>
    unique(
      members.flatMap((each) => each[tier]).map(({ file, line }) => `${file}:${String(line)}`),
    );
  const forgotten = idsOf('forgotten');
  const review = idsOf('review').filter((id) => !forgotten.includes(id));
  const places =
    forgotten.length === 1
      ? '1 place'
      : forgotten.length === 0
        ? 'No place'
        : `${String(forgotten.length)} places`;
  return `${places} forgot a new member${review.length > 0 ? `, and ${String(review.length)} may need it` : ''}.`;
}

/** Members that the same places lack are shown together. */
export function inGroups(members: readonly NewMember[]): [NewMember, ...NewMember[]][] {
  const placesOf = ({ forgotten, review }: NewMember): unknown[] =>
    [forgotten, review].map((tier) => tier.map(({ file, line, message }) => [file, line, message]));
  return [
    ...groupBy(members, (each) =>
      JSON.stringify([each.file, each.keySet, placesOf(each)]),
    ).values(),
  ];
}

export const TIERS = [
  ['forgotten', 'Forgotten'],
  ['review', 'To review'],
] as const;
