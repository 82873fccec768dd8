import type ts from 'typescript';
import { isGenerated } from '../baseline/is-generated';
import { groupBy } from '../compiler/lists';
import { isIgnoredMember, type ChangedKeySet } from '../new-members/changed-key-sets';
import { oldMembersMentionedIn } from '../new-members/old-members-mentioned';
import { tagsIn } from '../tags/tags-in-file';
import { loneTestsToCheck } from './at-baseline/lone-tests';
import { check, type Finding } from './check';
import { readAgainstSource, spellsSeveralMembers, type ColumnContents } from './read';
import { baselineRequirementsOf } from './requirements/baseline';
import {
  mayHaveRequirement,
  requirementsOfTable,
  requirementsUpToUses,
  tableUsesIn,
} from './requirements/of-table';
import type { BaselineRequirement, Requirement } from './requirements/requirement';
import { tagRequirementsOfOtherPlace } from './requirements/tag';
import { withoutRepeats } from './same-entries';
import type { BaselineSearch, PlaceKind, Search } from './search';
import { isLoneTest } from './shapes/lone-test';
import { placesIn } from './shapes/places-in';
import { tablesIn, type TableShape } from './shapes/table';
import { isTagged } from './tags/reach';

// The findings of a file. Every one takes the same path: a shape gives a place, `read` says what it
// holds, a requirement says why it must hold more, and `check` compares the two.

function firstFindingOf(search: Search, requirements: Iterable<Requirement>): Finding | undefined {
  for (const requirement of requirements) {
    const finding = check(search, requirement);
    if (finding) return finding;
  }
  return undefined;
}

/** One at most for each table in `file`, and one for each lookup or guard of another file's table. */
function tableFindingsIn(search: Search, file: ts.SourceFile, shape: TableShape): Finding[] {
  const { isWanted = () => true } = search;
  const uses = tableUsesIn(search, file, shape).filter(({ table }) => isWanted(table, true));
  const usesByTable = groupBy(uses, ({ table }) => table);
  const local = tablesIn(file, shape).flatMap((table) => {
    const own = usesByTable.get(table);
    if (!own && !(isWanted(table, false) && mayHaveRequirement(search, table))) return [];
    return firstFindingOf(search, requirementsOfTable(search, table, own ?? [])) ?? [];
  });
  const foreign = uses.flatMap((use) => {
    if (use.table.node.getSourceFile() === file) return [];
    // A stronger requirement is reported in the table's own file.
    const finding = firstFindingOf(search, requirementsUpToUses(search, use.table, [use]));
    return finding?.requirement.evidence === use.evidence ? [finding] : [];
  });
  return [...local, ...foreign];
}

/** The places of one kind that lack what a tag, a type or a use asks of them. None of this needs a baseline. */
export function findingsIn(search: Search, file: ts.SourceFile, kind: PlaceKind): Finding[] {
  if (kind !== 'other') return tableFindingsIn(search, file, kind);
  return [...tagsIn(file).values()]
    .flatMap((tag) => tagRequirementsOfOtherPlace(search.project, tag))
    .flatMap((requirement) => check(search, requirement) ?? []);
}

export type BaselineFinding = Finding<BaselineRequirement>;

/** Those of the fullest column that has any. A member that any column spells is not lacking. */
function baselineFindingsAt(
  search: BaselineSearch,
  changed: ChangedKeySet,
  columns: readonly ColumnContents[],
): BaselineFinding[] {
  if (columns.length === 0) return [];
  const spelt = new Set(columns.flatMap(({ entries }) => entries.map(({ key }) => key)));
  const lacked = [...changed.newMembers.keys()].filter(
    (member) => !spelt.has(member) && !isIgnoredMember(changed, member, search.ignoreMembers),
  );
  const isList = (each: ColumnContents): boolean =>
    spellsSeveralMembers(each) || (isLoneTest(each.place) && each.entries.length > 0);
  for (const contents of lacked.length > 0 ? columns.filter(isList) : []) {
    const findings = baselineRequirementsOf(search, changed, contents, lacked).flatMap(
      (requirement) => check(search, requirement) ?? [],
    );
    if (findings.length > 0) return findings;
  }
  return [];
}

/** The untagged places that held old members of a key set and lack a new one: a finding for each place and member. */
export function baselineFindingsIn(
  search: BaselineSearch,
  file: ts.SourceFile,
  changed: ChangedKeySet,
): BaselineFinding[] {
  if (oldMembersMentionedIn(file, changed) === 0 || isGenerated(file)) return [];
  if (!search.isForReview && search.isIgnoredFile(file)) return [];
  const tests = search.signs.includes('else')
    ? loneTestsToCheck(search.baseline, changed, file)
    : [];
  const lists =
    oldMembersMentionedIn(file, changed) > 1
      ? placesIn(file).filter((each) => !isLoneTest(each))
      : [];
  const places = [...lists, ...tests].sort((a, b) => a.node.pos - b.node.pos);
  // No sign that is stronger than `family` fits a list of under half the old members.
  const fewestRows = search.signs.includes('family') ? 2 : changed.requiredOldMembers.length / 2;
  const findings = places.flatMap((place) =>
    baselineFindingsAt(search, changed, readAgainstSource(search, changed, place, fewestRows)),
  );
  return withoutRepeats(findings).filter(
    ({ place }) => !isTagged(search.project, place, changed.members),
  );
}
