import ts from 'typescript';
import { groupBy, isDefined } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import { annotationOf, unwrap } from '../../compiler/syntax';
import { possibleUsesOf } from '../../flow/uses';
import { byDeclaration } from '../../keys/key-order';
import { namedAfter, type KeySet } from '../../keys/key-set';
import type { Prefilter } from '../../prefilter/prefilter';
import { exceptedIds, problemsOfTag } from '../../tags/exceptions';
import { tagsIn, usesTags, type Tag } from '../../tags/tags-in-file';
import type { Place } from '../shapes/place';
import {
  declarationNaming,
  isCastAway,
  isTable,
  tablesIn,
  type Table,
  type TableShape,
} from '../shapes/table';
import { collectionIntents, mayImplyIntent } from '../tables/collection-intents';
import { collectionUsesIn } from '../tables/collection-uses';
import { expectationsOfTable } from '../tables/expectations';
import { recordUsesIn } from '../tables/lookups';
import { hasMembersAsKeys, recordIntents } from '../tables/record-intents';
import { straysOf } from '../tables/strays';
import { readTable, type Contents } from './entries';
import type { Finding, PlaceKind, Requirement, TableUse } from './intent';
import { missingKeys } from './missing-keys';
import { keySetUnderTag, reachOfTag, tagOfTable } from './tag-reach';

export interface SearchOptions {
  readonly checksAll: boolean;
  readonly ignoreMembers: readonly RegExp[];
}

export interface Search extends SearchOptions {
  readonly project: Project;
  readonly prefilter: Prefilter;
}

function intentOfTag(
  tag: Tag,
  keySet: KeySet | undefined,
  held?: ReadonlySet<string>,
): Requirement[] {
  if (!keySet || tag.isPartial) return [];
  const problems = problemsOfTag(tag, keySet, ({ id }) => held?.has(id) ?? false);
  // Such a tag has a report of its own.
  if (problems.some(({ problem }) => problem !== 'needlessException')) return [];
  const justification = problems.length > 0 ? 'guess' : 'asked';
  return [{ reason: 'tag', keySet, excepted: exceptedIds(tag, keySet), justification }];
}

function intentsOf(
  search: Search,
  table: Table,
  fromUses: readonly Requirement[],
): Iterable<Requirement> {
  const { project, checksAll } = search;
  const tag = tagOfTable(project, table);
  if (!tag) {
    const intents = table.shape === 'record' ? recordIntents : collectionIntents;
    return isCastAway(table) ? [] : intents(project, table, fromUses, checksAll);
  }
  const own = reachOfTag(project, tag).reached.find(({ place }) => place === table);
  const held = ts.isParameter(tag.subject) ? undefined : own?.entries.held;
  return intentOfTag(tag, tag.isPartial ? undefined : keySetUnderTag(project, tag, table), held);
}

export function orderSourcesOf(
  project: Project,
  place: Place,
  { evidence }: Requirement,
): ts.Node[] {
  const declared = (isTable(place) ? expectationsOfTable(project, place) : []).flatMap(
    ({ holders, annotation }) => [...holders.map(annotationOf), annotation],
  );
  const key = evidence && ts.isElementAccessExpression(evidence) && evidence.argumentExpression;
  return [
    ...(ts.isNewExpression(place.node) ? (place.node.typeArguments ?? []) : []),
    ...declared,
    key ? declarationAt(project, unwrap(key)) : undefined,
  ].filter(isDefined);
}

/** Holds a place to the first of `intents` that it falls short of. `read` defaults to a table's own keys. */
function examine(
  { project, ignoreMembers, checksAll }: Search,
  place: Place,
  intents: Iterable<Requirement>,
  read?: Contents,
): Finding | undefined {
  for (const found of intents) {
    const entries = read ?? readTable(project, place as Table);
    const written = entries.entries.map(({ key }) => key);
    const intent = { ...found, keySet: namedAfter(project, found.keySet, written) };
    const missing = missingKeys(project, place, entries, intent, ignoreMembers);
    if (missing.length === 0 && !(checksAll && intent.reason === 'type')) continue;
    const orderSources = orderSourcesOf(project, place, intent);
    missing.sort(byDeclaration(project, intent.keySet, orderSources));
    const unknownEntries = isTable(place) && !read ? straysOf(project, place, intent, missing) : [];
    if (missing.length + unknownEntries.length > 0)
      return {
        place,
        contents: entries,
        requirement: intent,
        missing,
        strays: unknownEntries,
        declaredTypes: orderSources,
      };
  }
  return undefined;
}

/** Rules out most literals without a type. */
function mayHaveIntent({ project, prefilter, checksAll }: Search, table: Table): boolean {
  const tags = tagsIn(table.node.getSourceFile());
  if (tags.size > 0 && ts.findAncestor(table.node, (node) => tags.has(node))) return true;
  if (table.shape === 'collection') {
    return (
      mayImplyIntent(table, checksAll) ||
      (usesTags(project) && prefilter.mayExpectTable(table.node))
    );
  }
  return (
    (hasMembersAsKeys(table) && declarationNaming(table) !== undefined) ||
    [table.node, ...possibleUsesOf(table.node)].some((each) => prefilter.mayExpectTable(each))
  );
}

/** One finding at most for each table in `file`, and one for each lookup in another file's table. */
function tableFindingsIn(
  search: Search,
  file: ts.SourceFile,
  shape: TableShape,
  isWanted: (table: Table) => boolean,
): Finding[] {
  const { project, prefilter } = search;
  const uses = (shape === 'record' ? recordUsesIn : collectionUsesIn)(project, prefilter, file);
  const usesByTable = groupBy(uses, ({ table }) => table);
  const examineWith = (table: Table, own: readonly TableUse[] = []): Finding | undefined =>
    examine(
      search,
      table,
      intentsOf(
        search,
        table,
        own.map(({ intent }) => intent),
      ),
    );
  const local = tablesIn(file, shape)
    .filter((table) => usesByTable.has(table) || (isWanted(table) && mayHaveIntent(search, table)))
    .map((table) => examineWith(table, usesByTable.get(table)));
  const foreign = uses
    .filter(({ table }) => table.node.getSourceFile() !== file)
    .map((use) =>
      [examineWith(use.table, [use])].find(
        (it) => it?.requirement.evidence === use.intent.evidence,
      ),
    );
  return [...local, ...foreign].filter(isDefined);
}

function taggedFindingsIn(search: Search, file: ts.SourceFile): Finding[] {
  return [...tagsIn(file).values()].flatMap((tag) => {
    const { kind, keySet, reached } = reachOfTag(search.project, tag);
    return (kind === 'other' ? reached : []).flatMap(
      ({ place, entries }) =>
        examine(search, place, intentOfTag(tag, keySet, entries.held), entries) ?? [],
    );
  });
}

/** The places that lack what a tag, a type or a use asks of them. None of this needs a baseline. */
export function findingsIn(
  search: Search,
  file: ts.SourceFile,
  scope: PlaceKind,
  isWanted: (table: Table) => boolean = () => true,
): Finding[] {
  return scope === 'other'
    ? taggedFindingsIn(search, file)
    : tableFindingsIn(search, file, scope, isWanted);
}
