import type ts from 'typescript';
import { only, unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import type { MismatchedValue } from './mismatched-values';
import { spellingOf } from './spellings';

/**
 * Keys of one word fit several conventions, so the other members may leave open whether `subNav`
 * is 'subNav' or 'subnav'. If the project spells just one of those, that is the one.
 */
export function preferSpelt(project: Project, mismatch: MismatchedValue): MismatchedValue {
  const { member, expected, alternatives = [] } = mismatch;
  const values = expected === undefined ? [] : unique([expected, ...alternatives]);
  if (values.length <= 1) return mismatch;
  const isOwn = (node: ts.Node): boolean => node.parent === member.node;
  const spelt = only(values.filter((value) => spellingOf(project, value, isOwn)));
  return { ...mismatch, expected: spelt ?? expected };
}
