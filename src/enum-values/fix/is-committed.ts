import type { Baseline } from '../../baseline/baseline';
import { groupBy } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { sourceChangesOf } from '../../new-members/source-changes';
import type { KeySetSource } from '../../new-members/sources/sources-in';
import type { Member } from '../find/members';

const changesByNode = memoize(
  (baseline: Baseline) =>
    new Map(sourceChangesOf(baseline).map((each) => [each.current.node, each])),
);

const holdersOf = memoize(({ members }: KeySetSource) => groupBy(members, ({ value }) => value));

/** Whether a commit has a member's value, so that it may be stored or sent already. */
export function isCommitted(baseline: Baseline, { node, key, value }: Member): boolean {
  const file = node.getSourceFile();
  if (baseline.isUnchanged(file) || baseline.isUnreadableAt(file)) return true;
  const { old, current } = changesByNode(baseline).get(node.parent) ?? {};
  if (!old || !current || current.kind === 'keys')
    return (
      baseline
        .editedFiles()
        .find((each) => each.current === file)
        ?.old?.text.includes(String(value)) ?? false
    );
  // A value that is pasted from a sibling stays with that sibling.
  const written = current.members.find((each) => each.node === node)?.value;
  const [before = [], after = []] = [old, current].map(
    (source) => holdersOf(source).get(written) ?? [],
  );
  return before.some(({ name }) => name === key) || before.length >= after.length;
}
