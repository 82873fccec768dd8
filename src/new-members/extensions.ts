import type { Baseline } from '../baseline/baseline';
import type { TextFile } from '../compiler/text-file';
import type { WrittenMember } from '../keys/declared-key-sets';
import { isJsonOrYaml } from '../keys/file-kinds';
import { schemaSourcesIn } from './sources/schemas-in';
import type { KeySetSource } from './sources/source';

// GraphQL's `extend enum Role { GUEST }` adds members to an enum of another file.

function sharedLength(left: string, right: string): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length += 1;
  return length;
}

/** Of the repository's enums of that name, the one whose path is most like the extension's. */
function enumExtendedBy(
  baseline: Baseline,
  { name, file }: KeySetSource,
): KeySetSource | undefined {
  const nearness = (other: KeySetSource): number =>
    sharedLength(other.file.fileName, file.fileName);
  return (baseline.snapshot?.filesHolding([`enum ${name}`]) ?? [])
    .filter(({ fileName }) => !isJsonOrYaml(fileName))
    .flatMap(schemaSourcesIn)
    .filter((each) => each.name === name && !each.isExtension)
    .sort((a, b) => nearness(b) - nearness(a))[0];
}

/** Each extension that the current work wrote or edited, as it was and as it is, with the members of its enum. */
export function extendedEnumsOf(
  baseline: Baseline,
): { old: KeySetSource; current: KeySetSource }[] {
  const extensionsIn = (file: TextFile | undefined): KeySetSource[] =>
    file?.text.includes('extend enum')
      ? schemaSourcesIn(file).filter(({ isExtension }) => isExtension)
      : [];
  const namesOf = (source?: KeySetSource): string =>
    source?.members.map(({ name }) => name).join() ?? '';
  return baseline.changedFiles().flatMap((versions) =>
    extensionsIn(versions.current).flatMap((current) => {
      const old = extensionsIn(versions.old).find(({ name }) => name === current.name);
      const base =
        namesOf(old) === namesOf(current) ? undefined : enumExtendedBy(baseline, current);
      if (!base) return [];
      const withBase = (members: readonly WrittenMember[] = []): KeySetSource => ({
        ...current,
        members: [...base.members, ...members],
      });
      return [{ old: withBase(old?.members), current: withBase(current.members) }];
    }),
  );
}
