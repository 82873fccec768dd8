import { inGroups, printable, relativePath, summaryOf, TIERS, type Format } from './format';
import { textFormat } from './text';

function escaped(text: string, special: RegExp): string {
  return printable(text).replace(special, encodeURIComponent);
}

/** Workflow commands, which GitHub shows beside the lines of a pull request. */
export const gitHubFormat: Format = {
  checklist(checklist, { cwd }) {
    // GitHub takes paths from the top of the checkout, wherever the step runs.
    const folder = process.env.GITHUB_WORKSPACE ?? cwd;
    const annotations = TIERS.flatMap(([tier]) =>
      inGroups(checklist.members).flatMap((group) => {
        const names = group.map(({ text }) => text).join(', ');
        return group[0][tier].map(({ file, line, column, message }) => {
          const title = tier === 'forgotten' ? `Lacks ${names}` : `May need ${names}`;
          const properties = Object.entries({
            file: relativePath(folder, file),
            line,
            col: column,
            title,
          });
          const listed = properties
            .map(([name, value]) => `${name}=${escaped(String(value), /[%,:]/g)}`)
            .join(',');
          return `::${tier === 'forgotten' ? 'error' : 'notice'} ${listed}::${escaped(`${message}, but lacks ${names}.`, /%/g)}`;
        });
      }),
    );
    return [...annotations, summaryOf(checklist)].join('\n');
  },

  grids: (grids, screen) => textFormat.grids(grids, screen),
};
