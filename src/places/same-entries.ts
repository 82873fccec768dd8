import { groupBy } from '../compiler/lists';
import { isWithin } from '../compiler/syntax';
import type { Key } from '../keys/key';
import type { KeySet } from '../keys/key-set';
import { keySpeltBy } from '../keys/match-text';
import { SIGNS } from './at-baseline/signs';
import type { Finding } from './check';
import type { ColumnContents } from './read';
import type { BaselineRequirement } from './requirements/requirement';
import type { Item } from './shapes/place';

// Places nest, so two of them may be the same code: a run of `<label>`s, and the `<input>`s in those.

/** Whether most of `inner`'s entries lie in or around those of `outer` for the same members. `outer` starts first. */
export function haveSameEntries(
  members: KeySet,
  outer: ColumnContents,
  inner: ColumnContents,
): boolean {
  const [first, last] = [outer.entries[0]?.node, outer.entries.at(-1)?.node];
  if (!first || !last || inner.place.node.pos >= last.end) return false;
  if (inner.entries.every(({ node }) => node.end <= first.pos)) return false;
  const memberOf = ({ spelling }: Item): Key | undefined => keySpeltBy(members, spelling);
  const byMember = groupBy(outer.entries, memberOf);
  const overlapping = inner.entries.filter((entry) =>
    byMember
      .get(memberOf(entry))
      ?.some(
        (each) =>
          isWithin(entry.spelling.node, each.node) || isWithin(each.spelling.node, entry.node),
      ),
  );
  return overlapping.length * 2 > inner.entries.length && overlapping.length > 1;
}

/** Of findings for one member in the same entries, keeps the one with the strongest sign. They come in source order. */
export function withoutRepeats<Each extends Finding<BaselineRequirement>>(
  findings: readonly Each[],
): Each[] {
  const kept = new Set<Each>();
  // The kept findings whose places have not ended yet.
  let open: Each[] = [];
  for (const finding of findings) {
    const { changed, member, sign, contents } = finding.requirement;
    open = open.filter(
      (each) => (each.contents.entries.at(-1)?.node.end ?? 0) > finding.place.node.pos,
    );
    const same = open.find(
      ({ requirement }) =>
        requirement.member === member &&
        haveSameEntries(changed.members, requirement.contents, contents),
    );
    if (same && SIGNS.indexOf(same.requirement.sign) <= SIGNS.indexOf(sign)) continue;
    if (same) kept.delete(same);
    kept.add(finding);
    open = [...open.filter((each) => each !== same), finding];
  }
  return [...kept];
}
