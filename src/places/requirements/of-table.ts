import ts from 'typescript';
import { possibleUsesOf } from '../../flow/forwards/uses';
import { tagsIn, usesTags } from '../../tags/tags-in-file';
import type { Search } from '../search';
import { isCastAway, type Table, type TableShape } from '../shapes/table';
import { typingOf } from '../tables/record-type';
import { tagOfTable } from '../tags/reach';
import { checkAllRequirementsOf, isNamedList } from './check-all';
import { guardRequirementsIn } from './guard';
import { collectionLookupRequirementsIn, recordLookupRequirementsIn } from './lookup';
import { isNamedAll, nameRequirementsOf } from './name';
import { isNamedAndKeyedByMembers, nearlyCompleteRequirementsOf } from './nearly-complete';
import type { Requirement } from './requirement';
import { tagRequirementsOfTable } from './tag';
import { flowRequirementsOf, typeRequirementsOf } from './type';

// Which requirements apply to a table, and in what order?

/** The requirements that the lookups and guards in a file put on tables, which may be in other files. */
export function requirementsFromUsesIn(
  search: Search,
  file: ts.SourceFile,
  shape: TableShape,
): Requirement[] {
  return shape === 'record'
    ? recordLookupRequirementsIn(search, file)
    : [
        ...collectionLookupRequirementsIn(search, file),
        ...guardRequirementsIn(search.project, file),
      ];
}

/** Rules out most literals without a type. A table that no use reaches has a requirement only if this holds. */
export function mayHaveRequirement(
  { project, prefilter, checksAll }: Search,
  table: Table,
): boolean {
  const tags = tagsIn(table.node.getSourceFile());
  if (tags.size > 0 && ts.findAncestor(table.node, (node) => tags.has(node))) return true;
  if (table.shape === 'collection') {
    return (
      isNamedAll(table) ||
      (checksAll && isNamedList(table)) ||
      (usesTags(project) && prefilter.mayExpectTable(table.node))
    );
  }
  return (
    isNamedAndKeyedByMembers(table) ||
    [table.node, ...possibleUsesOf(table.node)].some((each) => prefilter.mayExpectTable(each))
  );
}

/** The strongest comes first. Each is worked out only if the table meets those before it. */
export function* requirementsOfTable(
  { project, checksAll }: Search,
  table: Table,
  fromUses: readonly Requirement[],
): Generator<Requirement> {
  const tag = tagOfTable(project, table);
  if (tag) {
    yield* tagRequirementsOfTable(project, tag, table);
    return;
  }
  if (isCastAway(table)) return;

  if (table.shape === 'collection') {
    yield* fromUses;
    yield* nameRequirementsOf(project, table);
  } else {
    yield* typeRequirementsOf(project, table, checksAll);
    const typing = typingOf(project, table);
    if (typing === 'partial' || typing === 'other') return;
    yield* fromUses;
    if (typing === 'total') return;
    yield* flowRequirementsOf(project, table);
    yield* nearlyCompleteRequirementsOf(project, table);
  }
  if (checksAll) yield* checkAllRequirementsOf(project, table);
}
