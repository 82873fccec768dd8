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

/** Whether a new member is one of an enum, in a union that picks from it. */
function picksFromEnum({ current, added }: SourceChange): boolean {
  return (
    current.kind !== 'enum' && added.some(({ member: { node } }) => node && ts.isEnumMember(node))
  );
}

/** What a change is to the key sets that have had its new members all along. */
export type Precedent = 'catchesUp' | 'sameByChance' | 'none';

function precedentAmong(source: KeySetSource, others: readonly KeySetSource[]): Precedent {
  if (!standsByItself(source))
    return others.some((other) => isSubsetOf(source, other)) ? 'catchesUp' : 'none';
  const same = others.filter((other) => haveSameMembers(source, other));
  if (same.length === 0) return 'none';
  return same.some(({ name }) => areNamedAlike(source.name, name)) ? 'catchesUp' : 'sameByChance';
}

/**
 * Gives each change its precedent. Where `Sky` has long had `rain`, `snow`, `hail` and `sun`,
 * and `hail` is now added to:
 *
 *     `['rain', 'snow'] as const`, or `Extract<Sky, 'rain' | 'snow'>`  → `catchesUp`
 *     `enum SkyEnum { Rain, Snow, Sun }`, a stale copy                 → `catchesUp`
 *     `enum Icon { Rain, Snow, Sun }`                                  → `sameByChance`
 *     `type Fall = 'rain' | 'snow'`                                    → `none`
 */
export function precedentsOf<Change extends SourceChange>(
  baseline: Baseline,
  changes: readonly Change[],
): Map<Change, Precedent> {
  // An old member finds the files, so that git isn't asked again at each keystroke in a new one.
  const firstWordOf = ({ old }: SourceChange): string[] => old.members.slice(0, 1).map(wordOf);
  const files = baseline.filesHolding(changes.flatMap(firstWordOf), 'old');
  const precedentOf = (change: Change): Precedent => {
    if (picksFromEnum(change)) return 'catchesUp';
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
    const others = sourcesAmong(baseline, 'old', unique([...ofParts, ...candidates]), isWanted);
    return precedentAmong(
      current,
      others.filter((other) => added.every(({ member }) => counterpartOf(current, member, other))),
    );
  };
  return new Map(changes.map((change) => [change, precedentOf(change)]));
}
