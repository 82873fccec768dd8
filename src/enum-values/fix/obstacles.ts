import type ts from 'typescript';
import type { Baseline } from '../../baseline/baseline';
import { groupBy, isDefined } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import type { Member } from '../find/members';
import type { MismatchedValue } from '../find/mismatched-values';
import { spellingOf } from '../find/spellings';
import { derivedValuesOf } from './derived-values';
import { isCommitted } from './is-committed';
import { carriesMarker } from './set-value';

/** What speaks against setting a mismatch to its expected value. */
export type Obstacle =
  | { readonly kind: 'collision'; readonly other: Member }
  | { readonly kind: 'spelt'; readonly at: ts.Node }
  | { readonly kind: 'committed' | 'mayBeDeliberate' };

interface EnumWithMismatches {
  readonly members: readonly Member[];
  readonly mismatches: readonly MismatchedValue[];
}

/**
 * Holding one member back keeps its old value, which may block another in turn, as in a swap.
 * So this repeats until the remaining corrections can all be made together.
 */
function obstaclesIn(
  { members, mismatches }: EnumWithMismatches,
  ownObstacle: (mismatch: MismatchedValue) => Obstacle | undefined,
  findSpelling: (member: Member, members: readonly Member[]) => ts.Node | undefined,
): Map<MismatchedValue, Obstacle> {
  const obstacles = new Map<MismatchedValue, Obstacle>();
  for (const mismatch of mismatches) {
    const obstacle = ownObstacle(mismatch);
    if (obstacle) obstacles.set(mismatch, obstacle);
  }
  for (let known = -1; known < obstacles.size;) {
    known = obstacles.size;
    const open = mismatches.filter((mismatch) => !obstacles.has(mismatch));
    const corrected = new Map<Member, string | undefined>(
      open.map(({ member, expected }) => [member, expected]),
    );
    const holders = groupBy(members, (member) => corrected.get(member) ?? member.value);
    for (const mismatch of mismatches) {
      const { member, expected } = mismatch;
      const other =
        expected === undefined
          ? undefined
          : holders.get(expected)?.find((holder) => holder !== member);
      const survives = holders.get(member.value)?.some(({ isExempt }) => !isExempt) ?? false;
      const at =
        other || survives || obstacles.has(mismatch) ? undefined : findSpelling(member, members);
      if (other) obstacles.set(mismatch, { kind: 'collision', other });
      else if (at) obstacles.set(mismatch, { kind: 'spelt', at });
    }
  }
  return obstacles;
}

/** The mismatches of a file that must not be corrected unasked, each with the reason. */
export function obstaclesTo(
  project: Project,
  file: ts.SourceFile,
  enums: readonly EnumWithMismatches[],
  commits: () => readonly Baseline[],
): ReadonlyMap<MismatchedValue, Obstacle> {
  // Keys are no use of a value, and neither is a value that is itself about to go.
  const ignored = new Set<ts.Node | undefined>(
    enums.flatMap(({ members, mismatches }) => [
      ...members.map(({ node }) => node.name),
      ...mismatches.map(({ member }) => member.valueNode),
    ]),
  );
  const spellings = new Map<string, ts.Node | undefined>();
  const findText = (value: string): ts.Node | undefined => {
    if (!spellings.has(value))
      spellings.set(
        value,
        spellingOf(project, value, file, (node) => ignored.has(node)),
      );
    return spellings.get(value);
  };
  const findSpelling = (member: Member, members: readonly Member[]): ts.Node | undefined =>
    findText(String(member.value)) ??
    derivedValuesOf(project, members).get(member)?.map(findText).find(isDefined);
  let known: readonly Baseline[] | undefined;
  const ownObstacle = ({
    member,
    expected,
    kind,
    isAccident,
  }: MismatchedValue): Obstacle | undefined => {
    if (!isAccident || expected === undefined || carriesMarker(member))
      return { kind: 'mayBeDeliberate' };
    const isStored =
      kind !== 'named' && (known ??= commits()).some((each) => isCommitted(each, member));
    return isStored ? { kind: 'committed' } : undefined;
  };
  return new Map(enums.flatMap((each) => [...obstaclesIn(each, ownObstacle, findSpelling)]));
}
