import type ts from 'typescript';
import { CASING_NAMES } from '../../compiler/casing';
import { only, unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { spell } from './convention';
import type { Member } from './members';
import { stringMembers, type MismatchedValue } from './mismatched-values';
import { spellingOf } from './spellings';

/**
 * Keys of one word fit several casings, so the other members may leave open whether `subNav`
 * is 'subNav' or 'subnav'. If the project spells just one of those, that is the one.
 */
export function settleTies(
  project: Project,
  file: ts.SourceFile,
  members: readonly Member[],
  mismatches: readonly MismatchedValue[],
): MismatchedValue[] {
  const prefix = mismatches[0]?.convention?.prefix;
  if (prefix === undefined) return [...mismatches];
  const mismatched = new Set<Member>(mismatches.map(({ member }) => member));
  const followers = stringMembers(members).filter((member) => !mismatched.has(member));
  const tied = CASING_NAMES.map((casing) => ({ casing, prefix })).filter((convention) =>
    followers.every(({ key, value }) => spell(convention, key) === value),
  );
  return mismatches.map((mismatch) => {
    const { member, expected } = mismatch;
    if (expected === undefined) return mismatch;
    const values = unique([expected, ...tied.map((convention) => spell(convention, member.key))]);
    if (values.length === 1 || followers.length === 0) return mismatch;
    const isOwn = (node: ts.Node): boolean => node.parent === member.node;
    const spelt = only(values.filter((value) => spellingOf(project, value, file, isOwn)));
    return { ...mismatch, expected: spelt ?? expected };
  });
}
