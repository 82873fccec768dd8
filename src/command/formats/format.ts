import path from 'node:path';
import type { Checklist } from '../../checklist/checklist';
import type { Grid } from '../../checklist/grid';
import type { Section, Tier } from '../../checklist/lines';
import type { Position } from '../../checklist/ranked-place';
import { listOf } from '../../compiler/lists';

// What the output formats share.

export interface Screen {
  readonly cwd: string;
  /** The top of the repository. */
  readonly root: string;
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

export function summaryOf(baseline: string, sections: readonly Section[]): string {
  if (sections.length === 0) return `No member is new since ${printable(baseline)}.`;
  const countOf = (tier: Tier): number =>
    Math.round(sections.flatMap((each) => each[tier]).reduce((sum, { count }) => sum + count, 0));
  const [forgotten, review] = [countOf('forgotten'), countOf('review')];
  const places =
    forgotten === 1 ? '1 place' : forgotten === 0 ? 'No place' : `${String(forgotten)} places`;
  return `${places} forgot a new member${review > 0 ? `, and ${String(review)} may need it` : ''}.`;
}

/** A heading names every member up to this many. */
const MOST_NAMES = 20;

/** `Role.Guest, Role.Bot`, or `'guest', 'bot' in Role`, with each name as `write` gives it. */
export function namesOf(
  members: Section['members'],
  write: (text: string) => string = String,
): string {
  const [{ text, shortText, keySet }] = members;
  const names = listOf(members, (each) => write(each.shortText), ', ', MOST_NAMES);
  return text === shortText ? names : `${names} in ${write(keySet)}`;
}

export const TIERS = [
  ['forgotten', 'Forgotten'],
  ['review', 'To review'],
] as const;
