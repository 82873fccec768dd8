import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import { memoize } from '../../compiler/memoize';
import { nameOf } from '../../compiler/syntax';
import { declarationIn } from '../../keys/declarations';
import type { Finding } from '../../places/check';
import { findingsIn } from '../../places/findings';
import { describeFinding } from '../../places/fix/describe';
import { fixesFor } from '../../places/fix/fixes';
import { locate, type Location } from '../../places/locate';
import type { PlaceKind, SearchOptions } from '../../places/search';
import type { TableShape } from '../../places/shapes/table';
import { problemsOf } from '../../places/tags/problems';
import { reachOfTag } from '../../places/tags/reach';
import { nodesNearUnattachedTags, tagsIn } from '../../tags/tags-in-file';
import type { LintedFile, RuleContext } from './linted-file';
import { reportMarkers } from './markers';
import { searchOptionsOf, type TableOptions } from './table-options';
import { typedVisitor } from './typed-visitor';
import { whyNoFix } from './wording';

// Turns findings, and tags that can't be honoured, into reports.

/**
 * ESLint doesn't tell a rule which others are on, so each rule for tables notes that here.
 * A table is then reported once, and also where its own rule is off.
 */
export const tableRulesFor = memoize<object, Map<TableShape, SearchOptions>>(() => new Map());

function locateTag(subject: ts.Node): Location {
  const name = ts.isExpression(subject) ? undefined : nameOf(subject);
  return name ? { at: name } : { at: subject, length: Math.min(1, subject.getWidth()) };
}

/** Each reason has a message of its name, and so has each sign of the baseline. */
function messageIdOf({ requirement, missing }: Finding): string {
  if (missing.length === 0) return 'stray';
  return requirement.reason === 'baseline' ? requirement.sign : requirement.reason;
}

/** A copy doesn't import its source, so nothing else tells the reader where that is. */
function fileOfSource(linted: LintedFile, { place, requirement }: Finding): string {
  if (requirement.reason !== 'baseline') return '';
  const { file } = requirement.changed.source;
  const isCopy =
    declarationIn(linted.file, place.node)?.form === 'keySet' &&
    requirement.contents.match.by === 'bestFit';
  return isCopy && file.fileName !== linted.file.fileName ? ` in ${linted.pathOf(file)}` : '';
}

export function reportFindings(
  linted: LintedFile,
  findings: readonly Finding[],
  { markFixes = true }: TableOptions,
  words: Readonly<Record<string, string>> = {},
): void {
  for (const { finding, edit, refusal, suggestions } of fixesFor(linted, findings, markFixes)) {
    const { place, contents, requirement } = finding;
    const { reason, evidence = place.node } = requirement;
    const isLocal = place.node.getSourceFile() === linted.file;
    const elsewhere = reason === 'guard' ? 'guardElsewhere' : 'lookupElsewhere';
    linted.report({
      ...(isLocal ? locate(contents) : { at: evidence }),
      messageId: isLocal ? messageIdOf(finding) : elsewhere,
      data: {
        ...words,
        ...describeFinding(linted, finding),
        inFile: fileOfSource(linted, finding),
        evidence: linted.lineOf(evidence),
        table: linted.lineOf(place.node),
        whyNoFix: whyNoFix(refusal),
      },
      fix: edit,
      suggestions,
    });
  }
}

export function reportTagProblems(linted: LintedFile, kind: PlaceKind): void {
  const { project, file } = linted;
  for (const tag of tagsIn(file).values()) {
    if (reachOfTag(project, tag).kind !== kind) continue;
    for (const { problem, name } of problemsOf(project, tag))
      linted.report({ ...locateTag(tag.subject), messageId: problem, data: { name } });
  }
  for (const subject of kind === 'record' ? nodesNearUnattachedTags(file) : [])
    linted.report({ ...locateTag(subject), messageId: 'noPlace' });
}

/** The whole of both `no-incomplete-…` rules, which differ only in the tables that they look at. */
export function checkTables(
  context: RuleContext<string>,
  shape: TableShape,
  options: TableOptions,
): TSESLint.RuleListener {
  const own = searchOptionsOf(context.id, options);
  tableRulesFor(context.sourceCode).set(shape, own);
  return typedVisitor(context, (linted) => {
    const { project, prefilter, file } = linted;
    reportFindings(linted, findingsIn({ project, prefilter, ...own }, file, shape), options);
    reportTagProblems(linted, shape);
    reportMarkers(context, shape);
  });
}
