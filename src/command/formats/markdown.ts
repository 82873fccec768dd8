import { reasonUnder, sectionsOf } from '../../checklist/lines';
import { locationOf, namesOf, printable, summaryOf, TIERS, type Format } from './format';

/** Text that stays text: no emphasis, link, tag, mention or end of a cell. */
function escaped(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]|~#!$]/g, '\\$&')
    .replace(/[&<>@:]/g, (char) => `&#${String(char.charCodeAt(0))};`);
}

function code(text: string): string {
  return /[`|]/.test(text) ? escaped(text) : `\`${printable(text)}\``;
}

/** A message has the name of its place between backticks. */
function sentence(message: string): string {
  return message
    .split(/`([^`]*)`/)
    .map((part, at) => (at % 2 ? code(part) : escaped(part)))
    .join('');
}

function row(cells: readonly string[]): string {
  return `| ${cells.join(' | ')} |`;
}

/** GitHub drops a step's whole summary if it is over 1 MiB. */
const MOST_BYTES = 1_000_000;

function withinLimit(markdown: string): string {
  const bytes = Buffer.from(markdown);
  if (bytes.length <= MOST_BYTES) return markdown;
  const kept = bytes.subarray(0, bytes.lastIndexOf('\n', MOST_BYTES)).toString();
  return `${kept}\n\nThe rest is too long for a summary. Run the command to see it.`;
}

export const markdownFormat: Format = {
  checklist(checklist, screen) {
    const sections = sectionsOf(checklist);
    const blocks = sections.flatMap((section) => [
      `### ${namesOf(section.members, code)}`,
      `New since ${code(checklist.baseline)}, in ${code(locationOf(section.members[0], screen))}.`,
      ...TIERS.filter(([tier]) => section[tier].length > 0).flatMap(([tier, title]) => [
        `**${title}**`,
        section[tier]
          .map(
            (each) =>
              `- ${code(locationOf(each, screen))}: ${sentence(reasonUnder(section, each))}`,
          )
          .join('\n'),
      ]),
    ]);
    const summary = escaped(summaryOf(checklist.baseline, sections));
    return blocks.length > 0 ? `${withinLimit(blocks.join('\n\n'))}\n\n${summary}` : summary;
  },

  grids(grids, screen) {
    const tables = grids.map(({ keySet, members, places }) => [
      `### ${code(keySet)}\n`,
      row(['Place', ...members.map(code)]),
      row(['---', ...members.map(() => ':-:')]),
      ...places.map((each) =>
        row([
          `${code(locationOf(each, screen))} ${sentence(each.message)}`,
          ...each.holds.map((isHeld) => (isHeld ? '●' : '')),
        ]),
      ),
    ]);
    return withinLimit(tables.map((lines) => lines.join('\n')).join('\n\n'));
  },
};
