import type ts from 'typescript';
import type { Baseline } from '../baseline/baseline';
import { mentionsOf } from '../compiler/file-index';
import { compareNames, groupBy, unique } from '../compiler/lists';
import { memoizeWithin } from '../compiler/memoize';
import { lineAndColumnAt, type TextFile } from '../compiler/text-file';
import { wordsOf } from '../compiler/words';
import type { Sign } from '../places/at-baseline/signs';
import type { Finding } from '../places/check';
import { locate, nameOfPlace } from '../places/locate';
import type { BaselineRequirement } from '../places/requirements/requirement';
import { failsLint } from '../places/review';
import type { SearchOptions } from '../places/search';
import { isLoneTest } from '../places/shapes/lone-test';
import { isTable } from '../places/shapes/table';
import { commentsIn, disabledLines } from '../rules/shared/disabled-lines';
import { RULES } from './lint-config';
import { hitsInText } from './passages';
import { likelihoodOf, rankOf } from './ranks';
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

/** A place with its rank, which is the lower the likelier. */
export interface RankedPlace extends ChecklistPlace {
  readonly rank: number;
  /** It is one of a kind that comes in numbers, and so may share a line with the others. */
  readonly sharesLine?: 'test' | 'generated file' | 'doc';
}

export function isForgotten({ rank }: RankedPlace): boolean {
  return rank === rankOf('forgotten');
}

export function byRank(a: RankedPlace, b: RankedPlace): number {
  return a.rank - b.rank || compareNames(a.file, b.file) || a.line - b.line || a.column - b.column;
}

/**
 * What is said of each place, the likeliest first. Weaker signs on one line are taken for one place,
 * as a list and its text are. Two forgotten places on a line stay two.
 */
export function groupByPlace<Place extends RankedPlace>(
  all: readonly Place[],
): [Place, ...Place[]][] {
  const byLine = groupBy(all.toSorted(byRank), ({ file, line }) => `${file}:${String(line)}`);
  return [...byLine.values()].flatMap((onLine) => [
    ...groupBy(onLine, (each) => (isForgotten(each) ? each : onLine[0]).column).values(),
  ]);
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

/** This many everyday words may stand together by chance, and one more among other words. */
const MOST_WORDS_BY_CHANCE = 2;

/** Whether only a few everyday words, such as `'normal'` and `'wide'`, link a place to the key set, and no type or import. */
function sharesOnlyWords({
  sign,
  changed,
  contents,
  reasonToOnlyReview,
}: BaselineRequirement): boolean {
  const { match, entries, place, column } = contents;
  const isSure = sign === 'widened' || (sign === 'all' && reasonToOnlyReview !== 'amongOthers');
  if (isSure || (match.by !== 'bestFit' && match.by !== 'amongOthers')) return false;
  const texts = unique(entries.map(({ spelling }) => spelling.text));
  const isImported = [changed.source, ...changed.copies].some(
    ({ name, hasName }) => hasName && mentionsOf(place.node.getSourceFile(), name).length > 0,
  );
  return (
    !isImported &&
    texts.length <= MOST_WORDS_BY_CHANCE + Number(column.items.length > entries.length) &&
    texts.every((text) => wordsOf(text).length === 1)
  );
}

const WEAKEST_SIGNS: readonly Sign[] = ['previous', 'quarter'];

/** Whoever wrote the new member into a file has seen its small subsets too. */
function wasPassedOver({
  sign,
  changed,
  member,
  contents: { place },
}: BaselineRequirement): boolean {
  const file = place.node.getSourceFile();
  const isHome = changed.newMembers.get(member)?.file.fileName === file.fileName;
  return (
    WEAKEST_SIGNS.includes(sign) &&
    !isHome &&
    hitsInText(changed, file).some(({ key }) => key === member)
  );
}

/** Nothing for a finding that is not worth a look. */
function rankOfFinding(
  finding: Finding,
  options: SearchOptions,
  isEdited: boolean,
): number | undefined {
  const { requirement } = finding;
  if (requirement.reason !== 'baseline' || failsLint(finding, options)) return rankOf('forgotten');
  if (sharesOnlyWords(requirement) || (isEdited && wasPassedOver(requirement))) return undefined;
  const { coverage } = requirement;
  return rankOf(likelihoodOf(requirement), coverage.count / coverage.of);
}

export function rankedPlaceOf(
  baseline: Baseline,
  finding: Finding,
  options: SearchOptions,
): RankedPlace | undefined {
  const { place, contents, requirement } = finding;
  const rank = rankOfFinding(
    finding,
    options,
    baseline.isChanged(place.node.getSourceFile().fileName),
  );
  if (rank === undefined || isDisabled(finding)) return undefined;
  const { at } = locate(contents);
  const isTest = isLoneTest(place);
  const name = isTest ? 'this check' : nameOfPlace(place).replace(/^This /, 'this ');
  const message = `${name} ${reasonInWords(requirement)}`;
  return {
    ...positionIn(at.getSourceFile(), at.getStart()),
    message,
    rank,
    ...(isTest && { sharesLine: 'test' }),
  };
}
