import picocolors from 'picocolors';
import type { Grid } from '../../checklist/grid';
import { reasonUnder, sectionsOf } from '../../checklist/lines';
import {
  locationOf,
  namesOf,
  printable,
  summaryOf,
  TIERS,
  type Format,
  type Screen,
} from './format';

const GRID_WIDTH = 80;
const MEMBERS_PER_GRID = 40;
/** A longer path doesn't push the other lines' reasons to the right. */
const WIDEST_COLUMN = 70;

/** Two columns, or two lines where those would not fit. */
function pair(
  left: string,
  right: string,
  { indent, column, width }: Record<'indent' | 'column' | 'width', number>,
  paint: (text: string) => string = String,
): string {
  const margin = ' '.repeat(indent);
  const gap = Math.max(column - left.length, 2);
  const fits = indent + left.length + gap + right.length <= width;
  return margin + paint(left) + (fits ? ' '.repeat(gap) : `\n${margin}  `) + right;
}

function gridLines({ members, places }: Grid, first: number, screen: Screen): string[] {
  const { dim, red } = picocolors.createColors(screen.hasColour);
  const shown = members.slice(first, first + MEMBERS_PER_GRID);
  const step = shown.length * 2 <= MEMBERS_PER_GRID ? 2 : 1;
  const names = shown.map(
    (name, at) =>
      `  ${dim('│'.padEnd(step).repeat(at))}${printable(name).slice(0, GRID_WIDTH - 2 - at * step)}`,
  );
  const own = places.filter(({ holds }) => holds.slice(first, first + shown.length).includes(true));
  const rows = own.map((place) => {
    const marks = place.holds
      .slice(first, first + shown.length)
      .map((isHeld) => (isHeld ? '●' : '·').padEnd(step))
      .join('');
    const location = locationOf(place, screen);
    const label = `${location}  ${printable(place.message)}`;
    const painted = marks.replaceAll('·', red('·'));
    if (3 + marks.length + label.length <= GRID_WIDTH) return `  ${painted} ${label}`;
    // A path is never cut, so that it can be clicked.
    return `  ${painted} ${printable(place.message).slice(0, GRID_WIDTH - 3 - marks.length)}\n    ${dim(location)}`;
  });
  return rows.length > 0 ? ['', ...names, ...rows] : [];
}

export const textFormat: Format = {
  checklist(checklist, screen) {
    const { bold, cyan, red, yellow } = picocolors.createColors(screen.hasColour);
    const { width } = screen;
    const sections = sectionsOf(checklist);
    const blocks = sections.map((section) => {
      const { members } = section;
      const heading = pair(
        printable(
          `${namesOf(members)} ${members.length > 1 ? 'are' : 'is'} new since ${checklist.baseline}`,
        ),
        locationOf(members[0], screen),
        { indent: 0, column: 0, width },
        bold,
      );
      const column = Math.max(
        ...[...section.forgotten, ...section.review]
          .map((each) => locationOf(each, screen).length + 2)
          .filter((length) => length < Math.min(width / 2, WIDEST_COLUMN)),
      );
      const tiers = TIERS.filter(([tier]) => section[tier].length > 0).flatMap(([tier, title]) => [
        `  ${(tier === 'forgotten' ? red : yellow)(title)}`,
        ...section[tier].map((each) =>
          pair(
            locationOf(each, screen),
            printable(reasonUnder(section, each)),
            { indent: 4, column, width },
            cyan,
          ),
        ),
      ]);
      return [heading, ...(tiers.length > 0 ? ['', ...tiers] : [])].join('\n');
    });
    return [...blocks, summaryOf(checklist.baseline, sections)].join('\n\n');
  },

  grids(grids, screen) {
    const { bold } = picocolors.createColors(screen.hasColour);
    const blocks = grids.map((grid) => {
      const { keySet, members, places } = grid;
      const heading = pair(
        printable(keySet),
        locationOf(grid, screen),
        { indent: 0, column: 0, width: GRID_WIDTH },
        bold,
      );
      if (places.length === 0) return `${heading}\n\nNo place names two of its members.`;
      const pages = members.flatMap((_, at) =>
        at % MEMBERS_PER_GRID === 0 ? gridLines(grid, at, screen) : [],
      );
      return [heading, ...pages, '', '  ● holds the member, · lacks it'].join('\n');
    });
    return blocks.join('\n\n');
  },
};
