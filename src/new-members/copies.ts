import type { Baseline } from '../baseline/baseline';
import { isGenerated } from '../baseline/is-generated';
import { groupBy } from '../compiler/lists';
import type { Project } from '../compiler/project';
import type { WrittenKeySet, WrittenMember } from '../keys/declared-key-sets';
import { declaredKeySetsMentioning, isKeySet, spellingIdsOf } from '../keys/key-set-of-declared';
import { spellingIdOf } from '../keys/match-text';
import { sourceChangesOf, type SourceChange } from './source-changes';
import { textsOf } from './sources/sources-in';

// Teams declare one key set many times. Which of the changed declarations only follow another?

/**
 * Makes a test for generated code that has the members of a hand-written source in `changes`.
 * It may drop a prefix from their names, and add one such as protobuf's `UNRECOGNIZED`.
 */
export function generatedCopyTest(
  changes: readonly SourceChange[],
): (change: SourceChange) => boolean {
  const handWrittenBySize = groupBy(
    changes.map(({ current }) => current).filter(({ file }) => !isGenerated(file)),
    ({ members }) => members.length,
  );
  return ({ current }) => {
    if (!isGenerated(current.file)) return false;
    const ids = [...spellingIdsOf(current)];
    const isInCopy = ({ name, value = '' }: WrittenMember): boolean =>
      ids.some((id) => spellingIdOf(name ?? value).endsWith(id));
    return [0, 1]
      .flatMap((extra) => handWrittenBySize.get(current.members.length - extra) ?? [])
      .some(({ members }) => members.every(isInCopy));
  };
}

/**
 * Whether a list that gained a string is a place of another key set. For `['a', 'b', 'c'] as const`
 * with `'c'` new:
 *
 *     an enum has had `a`, `b` and `c` all along  → yes, the list only catches up
 *     an enum of just these three gained `c` too  → yes, the list is its copy
 *     no other key set has all three              → no
 */
export function isListOfAnother(
  project: Project,
  baseline: Baseline,
  { current, added }: SourceChange,
): boolean {
  if (current.kind !== 'list') return false;
  const value = added[0]?.value ?? '';
  const changes = sourceChangesOf(baseline);
  const isValue = (member: WrittenMember): boolean =>
    textsOf(member).map(spellingIdOf).includes(spellingIdOf(value));
  const hasGainedIt = ({ members }: WrittenKeySet): boolean =>
    changes.some((each) => each.current.members === members && each.added.some(isValue));
  const holdsList = (other: WrittenKeySet): boolean =>
    current.members.every((each) => spellingIdsOf(other).has(spellingIdOf(each.value ?? '')));
  const isOriginal = ({ kind, members }: WrittenKeySet): boolean =>
    kind !== 'list' && members.length === current.members.length;

  const others = [
    ...changes.map((each) => each.current),
    ...declaredKeySetsMentioning(project, value),
  ];
  return others.some(
    (other) =>
      other.kind !== 'keys' &&
      holdsList(other) &&
      (!hasGainedIt(other) || isOriginal(other)) &&
      isKeySet(project, other),
  );
}
