import type ts from 'typescript';
import { CASING_NAMES } from '../../compiler/casing';
import { only, unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { spell } from './convention';
import type { Member } from './members';
import { spellingOf } from './spellings';
import { stringMembers, type Stray } from './strays';

/**
 * Keys of one word fit several casings, so the other members may leave open whether `subNav`
 * is 'subNav' or 'subnav'. If the project spells just one of those, that is the one.
 */
export function settleTies(
  project: Project,
  file: ts.SourceFile,
  members: readonly Member[],
  strays: readonly Stray[],
): Stray[] {
  const prefix = strays[0]?.convention?.prefix;
  if (prefix === undefined) return [...strays];
  const astray = new Set<Member>(strays.map(({ member }) => member));
  const followers = stringMembers(members).filter((member) => !astray.has(member));
  const tied = CASING_NAMES.map((casing) => ({ casing, prefix })).filter((convention) =>
    followers.every(({ key, value }) => spell(convention, key) === value),
  );
  return strays.map((stray) => {
    const { member, expected } = stray;
    if (expected === undefined) return stray;
    const values = unique([expected, ...tied.map((convention) => spell(convention, member.key))]);
    if (values.length === 1 || followers.length === 0) return stray;
    const isOwn = (node: ts.Node): boolean => node.parent === member.node;
    const spelt = only(values.filter((value) => spellingOf(project, value, file, isOwn)));
    return { ...stray, expected: spelt ?? expected };
  });
}
