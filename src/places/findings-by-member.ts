import type ts from 'typescript';
import { isGenerated } from '../baseline/is-generated';
import { groupBy, unique } from '../compiler/lists';
import type { Key } from '../keys/key';
import {
  isIgnoredMember,
  keySetsWithNewMembers,
  type ChangedKeySet,
} from '../new-members/changed-key-sets';
import { mayHoldPlacesOf } from '../new-members/old-members-mentioned';
import { programKeySetOfType } from '../new-members/program-key-set';
import type { Finding } from './check';
import { baselineFindingsIn, findingsIn, type BaselineFinding } from './findings';
import { mayHoldMembers, mayHoldTableOf } from './may-hold-table';
import { failsLint } from './review';
import type { BaselineSearch, PlaceKind } from './search';
import type { Table } from './shapes/table';

// Which places lack a new member, by any requirement? This sorts what `findings.ts` gives by member,
// so that a place counts once for each.

export interface MemberFinding {
  /** One of the changed key set's new members, which the finding's place lacks. */
  readonly member: Key;
  readonly finding: Finding;
}

function newMembersMissingIn(
  search: BaselineSearch,
  changed: ChangedKeySet,
  finding: Finding,
): Key[] {
  const { requirement, missing, declaredTypes } = finding;
  const inProgram = programKeySetOfType(search, changed, requirement.keySet, declaredTypes);
  return [...changed.newMembers.keys()].filter(
    (member) =>
      !isIgnoredMember(changed, member, search.ignoreMembers) &&
      missing.some(({ id }) => id === inProgram?.keysByMemberId.get(member.id)?.id),
  );
}

/** The findings of tags, types and uses that lack a new member. Each rule that is on gives them with its own options. */
function otherFindingsIn(
  search: BaselineSearch,
  file: ts.SourceFile,
  changed: ChangedKeySet,
  kinds: readonly PlaceKind[],
): MemberFinding[] {
  const isWanted = (table: Table, isLookedUp: boolean): boolean =>
    mayHoldMembers(changed, table, isLookedUp);
  return kinds
    .flatMap((kind) => {
      const options = kind === 'other' ? search : search.tableRules.get(kind);
      return options ? findingsIn({ ...search, ...options, isWanted }, file, kind) : [];
    })
    .flatMap((finding) =>
      newMembersMissingIn(search, changed, finding).map((member) => ({ member, finding })),
    );
}

const ALL_KINDS: readonly PlaceKind[] = ['record', 'collection', 'other'];

/** The baseline is the weakest requirement, so it gives way where another finds the same member missing. */
function notAmong(
  others: readonly MemberFinding[],
  findings: readonly BaselineFinding[],
): BaselineFinding[] {
  const byPlace = groupBy(others, ({ finding }) => finding.place);
  return findings.filter(
    ({ place, requirement }) =>
      !byPlace.get(place)?.some(({ member }) => member === requirement.member),
  );
}

/** Each place of a file that lacks a new member, once for that member. The list at a member and the command show these. */
export function findingsByMemberIn(
  search: BaselineSearch,
  file: ts.SourceFile,
  changed: ChangedKeySet,
): MemberFinding[] {
  if (!mayHoldPlacesOf(changed, file) || isGenerated(file)) return [];
  const ofBaseline = baselineFindingsIn(search, file, changed);
  const hasTables = ofBaseline.length > 0 || mayHoldTableOf(changed, file);
  const others = otherFindingsIn(search, file, changed, hasTables ? ALL_KINDS : ['other']);
  return [
    ...others,
    ...notAmong(others, ofBaseline).map((finding) => ({
      member: finding.requirement.member,
      finding,
    })),
  ];
}

/**
 * The findings that fail a lint for the baseline alone: one for each place, with all the members that
 * it lacks. Where a key set and a part of it changed, the larger speaks for both.
 */
export function forgottenMembersIn(search: BaselineSearch, file: ts.SourceFile): BaselineFinding[] {
  const findings = keySetsWithNewMembers(search.project, search.baseline).flatMap((changed) => {
    const own = baselineFindingsIn(search, file, changed).filter((each) => failsLint(each, search));
    return own.length > 0 ? notAmong(otherFindingsIn(search, file, changed, ALL_KINDS), own) : [];
  });
  return [...groupBy(findings, ({ place }) => place.node).values()].map((atNode) => {
    const [first = atNode[0]] = atNode.toSorted(
      (a, b) => b.requirement.coverage.count - a.requirement.coverage.count,
    );
    const ofKeySet = atNode.filter(
      ({ requirement }) => requirement.changed === first.requirement.changed,
    );
    const members = unique(ofKeySet.map(({ requirement }) => requirement.member));
    return { ...first, missing: members.map(first.requirement.contents.keyOf) };
  });
}
