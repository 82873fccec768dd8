import type ts from 'typescript';
import type { Baseline } from '../../baseline/baseline';
import { hasText, mentionsOf } from '../../compiler/file-index';
import { groupBy, isDefined } from '../../compiler/lists';
import { ownFilesOf, type Project } from '../../compiler/project';
import { namesAround } from '../../compiler/syntax';
import { templateSpelling, type TextPosition } from '../../compiler/templates';
import type { TextFile } from '../../compiler/text-file';
import { lettersOf } from '../../compiler/words';
import { isSentinel } from '../../keys/optional-members';
import type { Member } from '../find/members';
import type { MismatchedValue } from '../find/mismatched-values';
import { spellingMadeFrom, spellingOf } from '../find/spellings';
import { derivedValuesOf } from './derived-values';
import { isCommitted } from './is-committed';
import { carriesMarker, hasComment } from './set-value';
import { libraryUseOf, textUseOf } from './uses-of-value';

// Which corrections must be left to a person, and why?

/** Where code or a template spells a value. */
type Spelling = ts.Node | TextPosition;

/** What speaks against setting a mismatch to its expected value. */
export type Obstacle =
  | { readonly kind: 'collision'; readonly other: Member }
  | { readonly kind: 'spelt'; readonly at: Spelling }
  | { readonly kind: 'used' | 'library' | 'text'; readonly at: ts.Node }
  | { readonly kind: 'committed' | 'sentinel' | 'comment' | 'mayBeDeliberate' };

export interface EnumWithMismatches {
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
  findSpelling: (mismatch: MismatchedValue, members: readonly Member[]) => Spelling | undefined,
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
        other || survives || obstacles.has(mismatch) ? undefined : findSpelling(mismatch, members);
      if (other) obstacles.set(mismatch, { kind: 'collision', other });
      else if (at) obstacles.set(mismatch, { kind: 'spelt', at });
    }
  }
  return obstacles;
}

/** A mention of an enum, outside its own declaration and that of a type of the same name. */
function useOf(project: Project, enumName: string): ts.Node | undefined {
  return ownFilesOf(project)
    .filter((file) => hasText(file, enumName))
    .flatMap((file) => mentionsOf(file, enumName))
    .find((name) => !namesAround(name).includes(enumName));
}

/** What speaks against one correction, whatever becomes of the others. */
function ownObstacleTo(
  project: Project,
  mismatch: MismatchedValue,
  commits: () => readonly Baseline[],
): Obstacle | undefined {
  const { member, expected, kind, isAccident } = mismatch;
  if (kind !== 'named' && commits().some((each) => isCommitted(each, member)))
    return { kind: 'committed' };
  if (!isAccident || expected === undefined || carriesMarker(member))
    return { kind: 'mayBeDeliberate' };
  if (kind === 'named') return undefined;
  const enumName = namesAround(member.node.parent).at(-1) ?? '';
  if (isSentinel(member.key, enumName)) return { kind: 'sentinel' };
  if (hasComment(mismatch)) return { kind: 'comment' };
  const libraryUse = libraryUseOf(project, mismatch, enumName);
  if (libraryUse) return { kind: 'library', at: libraryUse };
  // A sibling's value is one that works, so whatever gets it as text may rely on it.
  const textUse = kind === 'sibling' && textUseOf(project, member, enumName);
  if (textUse) return { kind: 'text', at: textUse };
  // Another word may be what a browser or a server calls the member, and any use may send it there.
  const at = kind === 'unrelated' ? useOf(project, enumName) : undefined;
  return at && { kind: 'used', at };
}

/** The mismatches of a file that must not be corrected unasked, each with the reason. */
export function obstaclesTo(
  project: Project,
  file: TextFile,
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
  const isIgnored = (node: ts.Node): boolean => ignored.has(node);
  const spellings = new Map<string, Spelling | undefined>();
  const findText = (value: string): Spelling | undefined => {
    if (!spellings.has(value))
      spellings.set(
        value,
        spellingOf(project, value, isIgnored) ?? templateSpelling(project, value, file),
      );
    return spellings.get(value);
  };
  const findSpelling = (
    { member, expected = '' }: MismatchedValue,
    members: readonly Member[],
  ): Spelling | undefined =>
    findText(member.value) ??
    derivedValuesOf(project, members).get(member)?.map(findText).find(isDefined) ??
    spellingMadeFrom(project, { value: member.value, corrected: expected }, isIgnored);
  const ownObstacle = (mismatch: MismatchedValue): Obstacle | undefined => {
    const obstacle = ownObstacleTo(project, mismatch, commits);
    // Code that spells a value helps a person to tell whether it is meant.
    const isOpen = obstacle?.kind === 'mayBeDeliberate' && !mismatch.sibling;
    const { value } = mismatch.member;
    const at = isOpen && lettersOf(value) ? findText(value) : undefined;
    return at ? { kind: 'spelt', at } : obstacle;
  };
  return new Map(enums.flatMap((each) => [...obstaclesIn(each, ownObstacle, findSpelling)]));
}
