import ts from 'typescript';
import { possibleUsesOf } from '../../flow/forwards/uses';
import { tagsIn, usesTags } from '../../tags/tags-in-file';
import type { Search } from '../search';
import { isCastAway, type Table, type TableShape } from '../shapes/table';
import { isTableExpected, typingOf } from '../tables/record-type';
import { tagOfTable } from '../tags/reach';
import { checkAllRequirementsOf, isNamedList } from './check-all';
import { guardsIn } from './guard';
import { collectionLookupsIn, recordLookupsIn } from './lookup';
import { isNamedAll, nameRequirementsOf } from './name';
import { isNamedAndKeyedByMembers, nearlyCompleteRequirementsOf } from './nearly-complete';
import type { Requirement, TableUse } from './requirement';
import { tagRequirementsOfTable } from './tag';
import { flowRequirementsOf, typeRequirementsOf } from './type';

// Which requirements apply to a table, and in what order?

/** The lookups and guards in a file, with their tables, which may be in other files. */
export function tableUsesIn(search: Search, file: ts.SourceFile, shape: TableShape): TableUse[] {
  return shape === 'record'
    ? recordLookupsIn(search, file)
    : [...collectionLookupsIn(search, file), ...guardsIn(search.project, file)];
}

function* requirementsOfUses(uses: readonly TableUse[]): Generator<Requirement> {
  for (const use of uses) {
    const requirement = use.requirement();
    if (requirement) yield requirement;
  }
}

/** Rules out most literals, and asks the checker little. A table that no use reaches has a requirement only if this holds. */
export function mayHaveRequirement(
  { project, prefilter, checksAll }: Search,
  table: Table,
): boolean {
  const tags = tagsIn(table.node.getSourceFile());
  if (tags.size > 0 && ts.findAncestor(table.node, (node) => tags.has(node))) return true;
  const expectsTable = (value: ts.Expression): boolean =>
    prefilter.mayExpectTable(value) && isTableExpected(project, value);
  if (table.shape === 'collection') {
    return (
      isNamedAll(table) ||
      (checksAll && isNamedList(table)) ||
      (usesTags(project) && expectsTable(table.node))
    );
  }
  return (
    isNamedAndKeyedByMembers(table) ||
    [table.node, ...possibleUsesOf(table.node)].some(expectsTable)
  );
}

/** Those of a table's tag, of its type and of its uses. It returns whether these leave room for weaker ones. */
export function* requirementsUpToUses(
  { project, checksAll }: Search,
  table: Table,
  uses: readonly TableUse[],
): Generator<Requirement, boolean> {
  const tag = tagOfTable(project, table);
  if (tag) {
    yield* tagRequirementsOfTable(project, tag, table);
    return false;
  }
  if (isCastAway(table)) return false;
  if (table.shape === 'collection') {
    yield* requirementsOfUses(uses);
    return true;
  }
  yield* typeRequirementsOf(project, table, checksAll);
  const typing = typingOf(project, table);
  if (typing === 'partial' || typing === 'other') return false;
  yield* requirementsOfUses(uses);
  return typing !== 'total';
}

/** The strongest comes first. Each is worked out only if the table meets those before it. */
export function* requirementsOfTable(
  search: Search,
  table: Table,
  uses: readonly TableUse[],
): Generator<Requirement> {
  const { project, checksAll } = search;
  const hasRoomForWeaker = yield* requirementsUpToUses(search, table, uses);
  if (!hasRoomForWeaker) return;
  if (table.shape === 'collection') {
    yield* nameRequirementsOf(project, table);
  } else {
    yield* flowRequirementsOf(project, table);
    yield* nearlyCompleteRequirementsOf(project, table);
  }
  if (checksAll) yield* checkAllRequirementsOf(project, table);
}
