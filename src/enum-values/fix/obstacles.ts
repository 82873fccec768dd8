import type ts from 'typescript';
import type { Baseline } from '../../baseline/baseline';
import { groupBy, isDefined } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import type { Member } from '../find/members';
import { spellingOf } from '../find/spellings';
import type { Stray } from '../find/strays';
import { derivedValuesOf } from './derived-values';
import { isCommitted } from './is-committed';
import { carriesMarker } from './set-value';

/** What speaks against setting a stray to its expected value. */
export type Obstacle =
  | { readonly kind: 'collision'; readonly other: Member }
  | { readonly kind: 'spelt'; readonly at: ts.Node }
  | { readonly kind: 'committed' | 'mayBeDeliberate' };

interface EnumWithStrays {
  readonly members: readonly Member[];
  readonly strays: readonly Stray[];
}

/**
 * Holding one member back keeps its old value, which may block another in turn, as in a swap.
 * So this repeats until the remaining corrections can all be made together.
 */
function obstaclesIn(
  { members, strays }: EnumWithStrays,
  ownObstacle: (stray: Stray) => Obstacle | undefined,
  findSpelling: (member: Member, members: readonly Member[]) => ts.Node | undefined,
): Map<Stray, Obstacle> {
  const obstacles = new Map<Stray, Obstacle>();
  for (const stray of strays) {
    const obstacle = ownObstacle(stray);
    if (obstacle) obstacles.set(stray, obstacle);
  }
  for (let known = -1; known < obstacles.size;) {
    known = obstacles.size;
    const open = strays.filter((stray) => !obstacles.has(stray));
    const corrected = new Map<Member, string | undefined>(
      open.map(({ member, expected }) => [member, expected]),
    );
    const holders = groupBy(members, (member) => corrected.get(member) ?? member.value);
    for (const stray of strays) {
      const { member, expected } = stray;
      const other =
        expected === undefined
          ? undefined
          : holders.get(expected)?.find((holder) => holder !== member);
      const survives = holders.get(member.value)?.some(({ isExempt }) => !isExempt) ?? false;
      const at =
        other || survives || obstacles.has(stray) ? undefined : findSpelling(member, members);
      if (other) obstacles.set(stray, { kind: 'collision', other });
      else if (at) obstacles.set(stray, { kind: 'spelt', at });
    }
  }
  return obstacles;
}

/** The strays of a file that must not be corrected unasked, each with the reason. */
export function obstaclesTo(
  project: Project,
  file: ts.SourceFile,
  enums: readonly EnumWithStrays[],
  commits: () => readonly Baseline[],
): ReadonlyMap<Stray, Obstacle> {
  // Keys are no use of a value, and neither is a value that is itself about to go.
  const ignored = new Set<ts.Node | undefined>(
    enums.flatMap(({ members, strays }) => [
      ...members.map(({ node }) => node.name),
      ...strays.map(({ member }) => member.valueNode),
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
  const ownObstacle = ({ member, expected, kind, isAccident }: Stray): Obstacle | undefined => {
    if (!isAccident || expected === undefined || carriesMarker(member))
      return { kind: 'mayBeDeliberate' };
    const isStored =
      kind !== 'named' && (known ??= commits()).some((each) => isCommitted(each, member));
    return isStored ? { kind: 'committed' } : undefined;
  };
  return new Map(enums.flatMap((each) => [...obstaclesIn(each, ownObstacle, findSpelling)]));
}
