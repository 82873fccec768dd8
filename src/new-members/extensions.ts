import type { Baseline, Version } from '../baseline/baseline';
import { groupBy, unique } from '../compiler/lists';
import { mayHoldGraphQL } from '../keys/file-kinds';
import { schemaSourcesIn } from './sources/schemas-in';
import type { KeySetSource } from './sources/source';

// GraphQL's `extend enum Role { GUEST }` adds members to an enum of another file.

type SourcePair = Readonly<Record<Version, KeySetSource>>;

function sharedLength(left: string, right: string): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length += 1;
  return length;
}

function isGraphQL({ kind, file }: KeySetSource): boolean {
  return kind === 'schema' && mayHoldGraphQL(file.fileName);
}

/** The extensions of some names, by their enums. Each extends the namesake whose path is most like its own. */
function extensionsByEnum(
  baseline: Baseline,
  version: Version,
  names: readonly string[],
): Map<KeySetSource | undefined, KeySetSource[]> {
  const texts = names.map((name) => `enum ${name}`);
  const sources = baseline.filesHolding(texts, version).flatMap(schemaSourcesIn).filter(isGraphQL);
  const enumOf = ({ name, file }: KeySetSource): KeySetSource | undefined => {
    const nearness = (other: KeySetSource): number =>
      sharedLength(other.file.fileName, file.fileName);
    return sources
      .filter((each) => each.name === name && !each.isExtension)
      .sort((a, b) => nearness(b) - nearness(a))[0];
  };
  return groupBy(
    sources.filter(({ isExtension }) => isExtension),
    enumOf,
  );
}

function withMembersOf(
  source: KeySetSource,
  extensions: readonly KeySetSource[] = [],
): KeySetSource {
  const added = extensions.flatMap(({ members, file }) => members.map((it) => ({ ...it, file })));
  return added.length > 0 ? { ...source, members: [...source.members, ...added] } : source;
}

/**
 * Gives each enum the members of all its extensions, which then are no sources of their own.
 * So an enum whose own file is as it was may come out as changed.
 */
export function withExtensions(baseline: Baseline, pairs: readonly SourcePair[]): SourcePair[] {
  const inChangedFiles = baseline
    .changedFiles()
    .flatMap(({ current }) =>
      current && mayHoldGraphQL(current.fileName) ? schemaSourcesIn(current) : [],
    );
  const names = unique(inChangedFiles.map(({ name }) => name));
  const byOld = extensionsByEnum(baseline, 'old', names);
  const byCurrent = extensionsByEnum(baseline, 'current', names);
  byCurrent.delete(undefined);
  const extensions = new Set([...byCurrent.values()].flat());
  const inUnchangedFiles = [...byCurrent.keys()].flatMap((source) =>
    source && !baseline.isChanged(source.file.fileName) ? { old: source, current: source } : [],
  );
  return [...pairs.filter(({ current }) => !extensions.has(current)), ...inUnchangedFiles].map(
    ({ old, current }) => ({
      old: withMembersOf(old, byOld.get(old)),
      current: withMembersOf(current, byCurrent.get(current)),
    }),
  );
}
