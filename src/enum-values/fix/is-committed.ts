import type { Baseline } from '../../baseline/baseline';
import { groupBy } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { isSameNode } from '../../compiler/syntax';
import { isDeclarationOf, isMemberOf } from '../../new-members/is-in-source';
import { sourceChangesOf } from '../../new-members/source-changes';
import type { KeySetSource } from '../../new-members/sources/source';
import type { Member } from '../find/members';

const holdersOf = memoize(({ members }: KeySetSource) => groupBy(members, ({ value }) => value));

/** Whether a commit has a member's value, so that it may be stored or sent already. */
export function isCommitted(baseline: Baseline, { node, key, value }: Member): boolean {
  const file = node.getSourceFile();
  if (baseline.isUnchanged(file) || baseline.isUnreadableAt(file)) return true;
  const { old, current } =
    sourceChangesOf(baseline).find(
      (each) => isMemberOf(each.current, node) && isDeclarationOf(each.current, node.parent),
    ) ?? {};
  if (!old || !current || current.kind === 'keys')
    return (
      baseline
        .editedFiles()
        .find((each) => each.current === file)
        ?.old?.text.includes(String(value)) ?? false
    );
  // A value that is pasted from a sibling stays with that sibling.
  const written = current.members.find((each) => each.node && isSameNode(each.node, node))?.value;
  const [before = [], after = []] = [old, current].map(
    (source) => holdersOf(source).get(written) ?? [],
  );
  return before.some(({ name }) => name === key) || before.length >= after.length;
}
