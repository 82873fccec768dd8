import type { Baseline } from '../../baseline/baseline';
import { memoizeWithin } from '../../compiler/memoize';
import { isInLibrary, isProjectFile, type Project } from '../../compiler/project';
import { longestWordOf } from '../../compiler/words';
import type { Declaration } from '../../keys/declarations';
import type { KeySet } from '../../keys/key-set';
import { spellingIdsOf } from '../../keys/key-set-of-declared';
import { literalBehind } from '../../keys/literal-behind';
import { spellingIdOf } from '../../keys/match-text';
import { isOptionalKey } from '../../keys/optional-members';
import { areNamedAlike } from '../../new-members/copies';
import { sourcesAmong } from '../../new-members/sources/scripts';
import type { KeySetSource } from '../../new-members/sources/source';
import { typeRootsOf } from '../key-set/type-roots';
import type { UntaggedPlace } from './untagged-places';

// A key set that git doesn't hold has no baseline, so only a tag can keep its places complete.

const hasSourceInGit = memoizeWithin((baseline: Baseline, { keys, symbol }: KeySet): boolean => {
  const texts = [...keys.values()]
    .filter((key) => !isOptionalKey(key))
    .map(({ id, names }) => names[0] ?? id);
  const isNamedAlike = ({ name }: Declaration): boolean =>
    symbol !== undefined && areNamedAlike(symbol.name, name);
  const hasMembers = (source: KeySetSource): boolean =>
    texts.every((text) => [...spellingIdsOf(source)].some((id) => id.endsWith(spellingIdOf(text))));
  const files = baseline.snapshot?.filesHolding(texts.slice(0, 5).map(longestWordOf), 'all') ?? [];
  return sourcesAmong(baseline, 'current', files, isNamedAlike).some(hasMembers);
});

/** Whether git holds neither a key set's declaration, nor the schema or package that it is made from. */
export function isExternal(
  project: Project,
  baseline: Baseline | undefined,
  { contents: { place, column }, keySet }: UntaggedPlace,
): boolean {
  const [key] = keySet.keys.values();
  const roots = [...(keySet.symbol?.declarations ?? []), ...typeRootsOf(project, place, column)];
  const declaration =
    key?.nodes?.[0] ??
    literalBehind(project, roots, key?.id ?? '') ??
    keySet.symbol?.declarations?.[0] ??
    roots.find((each) => isInLibrary(project, each));
  const file = declaration?.getSourceFile();
  if (!file) return false;
  if (!baseline?.snapshot) return !isProjectFile(project, file);
  return !baseline.holds(file) && !hasSourceInGit(baseline, keySet);
}
