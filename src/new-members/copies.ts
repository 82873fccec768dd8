import type { Baseline } from '../baseline/baseline';
import type { Project } from '../compiler/project';
import type { WrittenKeySet, WrittenMember } from '../keys/declared-key-sets';
import { declaredKeySetsMentioning, isKeySet, spellingIdsOf } from '../keys/key-set-of-declared';
import { spellingIdOf } from '../keys/match-text';
import { sourceChangesOf, type SourceChange } from './source-changes';
import { isGeneratedSource, textsOf, type KeySetSource } from './sources/sources-in';

// Teams declare one key set many times. Which of the changed declarations only follow another?

/** A generated copy may drop a prefix from the members' names, and add one such as protobuf's `UNRECOGNIZED`. */
function hasMembersOf(copy: KeySetSource, { members }: KeySetSource): boolean {
  const extra = copy.members.length - members.length;
  if (extra !== 0 && extra !== 1) return false;
  const ids = [...spellingIdsOf(copy)];
  return members.every(({ name, value = '' }) =>
    ids.some((id) => spellingIdOf(name ?? value).endsWith(id)),
  );
}

/** Leaves out generated code that follows a hand-written source, and a result of introspection that follows any. */
export function withoutGeneratedCopies(changes: readonly SourceChange[]): SourceChange[] {
  const sources = changes.map(({ current }) => current);
  const handWritten = sources.filter((source) => !isGeneratedSource(source));
  // Of several results of introspection, the first stays.
  const inOrder = [
    ...sources.filter((each) => !each.isGenerated),
    ...sources.filter((each) => each.isGenerated),
  ];
  return changes.filter(({ current }) => {
    if (!isGeneratedSource(current)) return true;
    const originals = current.isGenerated
      ? inOrder.slice(0, inOrder.indexOf(current))
      : handWritten;
    return !originals.some((original) => hasMembersOf(current, original));
  });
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
