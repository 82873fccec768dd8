import type ts from 'typescript';
import { memoizeWithin } from '../compiler/memoize';
import { lineAndColumnAt, type TextFile } from '../compiler/text-file';
import { SIGNS } from '../places/at-baseline/signs';
import type { Finding } from '../places/check';
import { locate, nameOfPlace } from '../places/locate';
import { failingSignsOf, failsLint } from '../places/review';
import type { SearchOptions } from '../places/search';
import { isTable } from '../places/shapes/table';
import { commentsIn, disabledLines } from '../rules/shared/disabled-lines';
import { RULES } from './lint-config';
import { reasonInWords } from './reasons';

// One finding as a line of the checklist, and how far up it goes.

export interface Position {
  /** Absolute. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface ChecklistPlace extends Position {
  readonly message: string;
}

/** A place with its rank: 0 for a forgotten one, and else the lower the likelier. */
export interface RankedPlace extends ChecklistPlace {
  readonly rank: number;
}

export function positionIn(file: TextFile, start: number): Position {
  return { file: file.fileName, ...lineAndColumnAt(file, start) };
}

const disabledLinesOf = memoizeWithin((file: ts.SourceFile, ruleId: string) =>
  disabledLines(file.text.includes('eslint-disable') ? commentsIn(file) : [], ruleId),
);

/** Whether a disable comment covers the line on which the finding's rule would report it. */
function isDisabled({ place, contents, requirement: { evidence } }: Finding): boolean {
  const { at } = locate(contents);
  const reported = evidence && evidence.getSourceFile() !== at.getSourceFile() ? evidence : at;
  const file = reported.getSourceFile();
  const rule = RULES[isTable(place) && !contents.column ? place.shape : 'other'];
  return disabledLinesOf(file, rule)(lineAndColumnAt(file, reported.getStart()).line);
}

/** Nothing for a finding that is not worth a look. */
function rankOf(finding: Finding, options: SearchOptions): number | undefined {
  const { requirement } = finding;
  if (requirement.reason !== 'baseline' || failsLint(finding, options)) return 0;
  const { sign, reasonToOnlyReview, coverage } = requirement;
  // Test data holds any few members.
  if (reasonToOnlyReview === 'ignoredFile' && !failingSignsOf(options).includes(sign))
    return undefined;
  // A type that doesn't resolve says nothing against the place. Each other reason does.
  const isDoubtful = reasonToOnlyReview !== undefined && reasonToOnlyReview !== 'unresolvedType';
  const tier = SIGNS.indexOf(sign) + (isDoubtful ? SIGNS.indexOf('half') : 0);
  return tier + 2 - coverage.count / coverage.of;
}

export function rankedPlaceOf(finding: Finding, options: SearchOptions): RankedPlace | undefined {
  const rank = rankOf(finding, options);
  if (rank === undefined || isDisabled(finding)) return undefined;
  const { at } = locate(finding.contents);
  const name = nameOfPlace(finding.place).replace(/^This /, 'this ');
  const message = `${name} ${reasonInWords(finding.requirement)}`;
  return { ...positionIn(at.getSourceFile(), at.getStart()), message, rank };
}
