import type { Baseline, Version } from '../baseline/baseline';
import { addTo } from '../compiler/lists';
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

/** The extensions that share a name with some sources, by their enums. Each extends the namesake whose path is most like its own. */
function extensionsByEnum(
  baseline: Baseline,
  version: Version,
  namesakes: readonly KeySetSource[],
): Map<KeySetSource, KeySetSource[]> {
  const texts = namesakes.filter(isGraphQL).map(({ name }) => `enum ${name}`);
  const sources = baseline.filesHolding(texts, version).flatMap(schemaSourcesIn).filter(isGraphQL);
  const enumOf = ({ name, file }: KeySetSource): KeySetSource | undefined => {
    const nearness = (other: KeySetSource): number =>
      sharedLength(other.file.fileName, file.fileName);
    return sources
      .filter((each) => each.name === name && !each.isExtension)
      .sort((a, b) => nearness(b) - nearness(a))[0];
  };
  const byEnum = new Map<KeySetSource, KeySetSource[]>();
  for (const extension of sources.filter(({ isExtension }) => isExtension)) {
    const extended = enumOf(extension);
    if (extended) addTo(byEnum, extended, extension);
  }
  return byEnum;
}

function withMembersOf(
  source: KeySetSource,
  extensions: readonly KeySetSource[] = [],
): KeySetSource {
  const added = extensions.flatMap(({ members, file }) => members.map((it) => ({ ...it, file })));
  return added.length > 0 ? { ...source, members: [...source.members, ...added] } : source;
}

/** Gives each enum the members of all its extensions, which then are no sources of their own. */
export function withExtensions(
  baseline: Baseline,
  sources: readonly KeySetSource[],
): KeySetSource[] {
  const byEnum = extensionsByEnum(baseline, 'current', sources);
  const extensions = new Set([...byEnum.values()].flat());
  return sources
    .filter((each) => !extensions.has(each))
    .map((each) => withMembersOf(each, byEnum.get(each)));
}

/** The same for both versions. An enum whose own file is as it was may then have changed too. */
export function pairsWithExtensions(
  baseline: Baseline,
  pairs: readonly SourcePair[],
): SourcePair[] {
  const inChangedFiles = baseline
    .changedFiles()
    .flatMap(({ current }) =>
      current && mayHoldGraphQL(current.fileName) ? schemaSourcesIn(current) : [],
    );
  const byOld = extensionsByEnum(baseline, 'old', inChangedFiles);
  const byCurrent = extensionsByEnum(baseline, 'current', inChangedFiles);
  const extensions = new Set([...byCurrent.values()].flat());
  const inUnchangedFiles = [...byCurrent.keys()].flatMap((source) =>
    baseline.isChanged(source.file.fileName) ? [] : { old: source, current: source },
  );
  return [...pairs.filter(({ current }) => !extensions.has(current)), ...inUnchangedFiles].map(
    ({ old, current }) => ({
      old: withMembersOf(old, byOld.get(old)),
      current: withMembersOf(current, byCurrent.get(current)),
    }),
  );
}
