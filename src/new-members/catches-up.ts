import ts from 'typescript';
import type { Baseline } from '../baseline/baseline';
import { unique } from '../compiler/lists';
import { longestWordOf } from '../compiler/words';
import type { Declaration } from '../keys/declarations';
import type { WrittenMember } from '../keys/declared-key-sets';
import { mayHoldSource } from '../keys/file-kinds';
import { areNamedAlike, counterpartOf, haveSameMembers, isSubsetOf } from './copies';
import type { SourceChange } from './source-changes';
import { sourcesAmong } from './sources/scripts';
import { isGeneratedSource, isWrittenIn, type KeySetSource } from './sources/source';

// A declaration may only catch up with a member that another key set has had all along. It is then
// a source only for the places that it types.

function wordOf({ name, value = '' }: WrittenMember): string {
  return longestWordOf(name ?? value).toLowerCase();
}

/** A named enum, union or schema that spells its own members by hand stands by itself, even within a larger one. */
function standsByItself(source: KeySetSource): boolean {
  const spellsMembers = source.members.every((member) => isWrittenIn(source, member));
  return source.hasName && source.kind !== 'list' && spellsMembers && !isGeneratedSource(source);
}

/** Another key set may have the same members by chance, as a filter's options do. Its name tells. */
function isCopyOf(source: KeySetSource, other: KeySetSource): boolean {
  return areNamedAlike(source.name, other.name) && haveSameMembers(source, other);
}

/** Whether a new member is one of an enum, in a union that picks from it. */
function picksFromEnum({ current, added }: SourceChange): boolean {
  return (
    current.kind !== 'enum' && added.some(({ member: { node } }) => node && ts.isEnumMember(node))
  );
}

/**
 * The changes that only catch up. Where `Sky` has long had `rain`, `snow`, `hail` and `sun`, and
 * `hail` is now added to:
 *
 *     `['rain', 'snow'] as const`, or `Extract<Sky, 'rain' | 'snow'>`  → catches up
 *     `enum SkyEnum { Rain, Snow, Sun }`, a stale copy                 → catches up
 *     `type Fall = 'rain' | 'snow'`                                    → a key set of its own
 */
export function changesThatCatchUp<Change extends SourceChange>(
  baseline: Baseline,
  changes: readonly Change[],
): Set<Change> {
  // An old member finds the files, so that git isn't asked again at each keystroke in a new one.
  const firstWordOf = ({ old }: SourceChange): string[] => old.members.slice(0, 1).map(wordOf);
  const files = baseline.filesHolding(changes.flatMap(firstWordOf), 'old');
  const catchesUp = (change: Change): boolean => {
    const { current, added } = change;
    const words = added.map(({ member }) => wordOf(member));
    const spellsAdded = (text: string): boolean => words.every((word) => text.includes(word));
    const spellsAll = (text: string): boolean => {
      const lower = text.toLowerCase();
      return (
        spellsAdded(lower) && current.members.every((member) => lower.includes(wordOf(member)))
      );
    };
    const parts = (current.spellings?.parts ?? []).map((part) => part.getSourceFile().fileName);
    const ofParts = unique(parts).flatMap((name) => baseline.versionOf(name, 'old') ?? []);
    const isWanted = ({ form, node, name }: Declaration): boolean =>
      form === 'keySet' &&
      !ts.isExportSpecifier(node) &&
      (current.spellings?.references.has(name) === true || spellsAll(node.getText()));
    const candidates = files.filter(
      ({ fileName, text }) => mayHoldSource(fileName) && spellsAll(text),
    );
    return sourcesAmong(baseline, 'old', unique([...ofParts, ...candidates]), isWanted).some(
      (other) =>
        added.every(({ member }) => counterpartOf(current, member, other)) &&
        (standsByItself(current) ? isCopyOf : isSubsetOf)(current, other),
    );
  };
  return new Set(changes.filter((change) => picksFromEnum(change) || catchesUp(change)));
}
