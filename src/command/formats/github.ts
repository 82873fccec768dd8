import { sectionsOf, type Line, type Tier } from '../../checklist/lines';
import { byRank } from '../../checklist/ranked-place';
import { listOf } from '../../compiler/lists';
import { printable, relativePath, summaryOf, TIERS, type Format, type Screen } from './format';
import { textFormat } from './text';

function escaped(text: string, special: RegExp): string {
  return printable(text).replace(special, encodeURIComponent);
}

function annotationOf(tier: Tier, place: Line, { root }: Screen): string {
  const { line, column, message, lacks } = place;
  // GitHub takes paths from the top of the repository, wherever it is checked out and the step runs.
  const file = relativePath(root, place.file);
  const names = listOf(lacks, ({ text }) => text);
  const title = tier === 'forgotten' ? `Lacks ${names}` : `May need ${names}`;
  const properties = Object.entries({ file, line, col: column, title })
    .map(([name, value]) => `${name}=${escaped(String(value), /[%,:]/g)}`)
    .join(',');
  // GitHub shows ten annotations of a kind. The others are only in the log, which has no properties.
  const text = `${file}:${String(line)}:${String(column)} ${message}. ${title}.`;
  return `::${tier === 'forgotten' ? 'error' : 'notice'} ${properties}::${escaped(text, /%/g)}`;
}

/** Workflow commands, which GitHub shows beside the lines of a pull request. */
export const gitHubFormat: Format = {
  checklist(checklist, screen) {
    const sections = sectionsOf(checklist);
    const annotations = TIERS.flatMap(([tier]) =>
      sections
        .flatMap((section) => section[tier])
        .sort(byRank)
        .map((place) => annotationOf(tier, place, screen)),
    );
    return [...annotations, summaryOf(checklist.baseline, sections)].join('\n');
  },

  grids: (grids, screen) => textFormat.grids(grids, screen),
};
