import { inGroups, locationOf, printable, summaryOf, TIERS, type Format } from './format';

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

export const markdownFormat: Format = {
  checklist(checklist, screen) {
    const blocks = inGroups(checklist.members).flatMap((group) => [
      `### ${group.map(({ text }) => code(text)).join(', ')}`,
      `New since ${code(checklist.baseline)}, in ${code(locationOf(group[0], screen))}.`,
      ...TIERS.filter(([tier]) => group[0][tier].length > 0).flatMap(([tier, title]) => [
        `**${title}**`,
        group[0][tier]
          .map((each) => `- ${code(locationOf(each, screen))}: ${sentence(each.message)}`)
          .join('\n'),
      ]),
    ]);
    return [...blocks, escaped(summaryOf(checklist))].join('\n\n');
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
    return tables.map((lines) => lines.join('\n')).join('\n\n');
  },
};
