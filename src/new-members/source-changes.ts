import path from 'node:path';
import ts from 'typescript';
import type { Baseline, Version } from '../baseline/baseline';
import { groupBy, isDefined, unique } from '../compiler/lists';
import { memoize } from '../compiler/memoize';
import type { TextFile } from '../compiler/text-file';
import type { WrittenMember } from '../keys/declared-key-sets';
import { spellingIdOf } from '../keys/match-text';
import { isOptionalMember } from '../keys/optional-members';
import { questionsOf } from './diff/questions';
import { pairsWithExtensions } from './extensions';
import { pairUp, type Pairable, type Round } from './pair-up';
import { schemaSourcesIn } from './sources/schemas-in';
import { answersTo } from './sources/scripts';
import { isGeneratedField, type KeySetSource } from './sources/source';

// Pairs each source that the work may have changed with its version at the baseline, and so finds
// what is new.

/** A new member, and where the current work wrote it. That may be in a part of its key set, in another file. */
export interface AddedMember {
  readonly member: WrittenMember;
  readonly source: KeySetSource;
  readonly file: TextFile;
  readonly start: number;
}

/** The member of an object or an enum whose value a literal is, so that a union of those values has the same positions. */
export function entryAround(node: ts.Node): ts.Node {
  const { parent } = node;
  return ts.isPropertyAssignment(parent) || ts.isEnumMember(parent) ? parent : node;
}

/** Whether its position is the member's own, and not that of a part which brings it, as `Poll` in `Words | Poll`. */
export function isWrittenOut({ start, member }: AddedMember): boolean {
  return member.node !== undefined && entryAround(member.node).getStart() === start;
}

/** The same for each key set that gained a member from one edit. */
export function idOfAdded(added: AddedMember): string {
  const { file, start, member } = added;
  // One part may bring several members.
  return `${file.fileName} ${String(start)} ${isWrittenOut(added) ? '' : (member.value ?? '')}`;
}

/** A key set that the current work edited or moved. */
export interface SourceChange {
  readonly old: KeySetSource;
  readonly current: KeySetSource;
  /** The old version of each current member that has one. */
  readonly oldVersions: ReadonlyMap<WrittenMember, WrittenMember>;
  /** The members that are new, and that a place may need. */
  readonly added: readonly AddedMember[];
}

/** A source in one version. */
interface SourceVersion extends Pairable {
  readonly source: KeySetSource;
}

function spellingsOf({ name, value }: WrittenMember): string[] {
  return [name, value].filter(isDefined).map(spellingIdOf);
}

/** A member's name and its value both count, as either may be all that an edit leaves. Numbers say too little. */
const idsOf = memoize(({ members }: KeySetSource): Set<string> => {
  const idsOfMember = (each: WrittenMember): string[] =>
    spellingsOf(each).filter((id) => !each.name || /^\D/.test(id));
  return new Set(members.flatMap(idsOfMember));
});

// An object type's keys pair only with another's.
const bothKeysOrNot = ({ source }: SourceVersion): boolean => source.kind === 'keys';
const sameKind = ({ source }: SourceVersion): string => source.kind;
const sameFile = ({ source }: SourceVersion): string => source.file.fileName;
const sameFileName = ({ source }: SourceVersion): string => path.basename(source.file.fileName);
const samePath = ({ source }: SourceVersion): string => source.path;
const sameName = ({ source }: SourceVersion): string => source.name;
const sameSize = ({ ids }: SourceVersion): number => ids.size;

/** Unmoved, and then moved or renamed. */
const ROUNDS: readonly Round<SourceVersion>[] = [
  { kept: 1, alike: [sameKind, sameFile, samePath, sameSize] },
  { kept: 0, alike: [sameKind, sameFile, samePath] },
  { kept: 0, alike: [bothKeysOrNot, sameFile, samePath] },
  { kept: 0.5, alike: [bothKeysOrNot, sameFileName, samePath] },
  { kept: 0.5, alike: [bothKeysOrNot, sameName] },
  { kept: 0.5, alike: [bothKeysOrNot, sameFile] },
  { kept: 0.75, alike: [bothKeysOrNot] },
];

/** Members are the same if their names are, or else their values, their letters or their positions. */
function oldVersionsOf(
  current: KeySetSource,
  old: KeySetSource,
): Map<WrittenMember, WrittenMember> {
  // An object of settings may repeat its values, and there only the names tell its members apart.
  const goesByName =
    current.kind === 'object' &&
    unique(current.members.map(({ value }) => value)).length < current.members.length;
  const ways: ((member: WrittenMember, index: number) => (string | undefined)[])[] = [
    ({ name }) => [name],
    ({ value }) => (goesByName ? [] : [value]),
    (member) => (goesByName ? [] : spellingsOf(member)),
    ({ value }, index) => (value === undefined ? [String(index)] : []),
  ];
  const pairs = new Map<WrittenMember, WrittenMember>();
  const unpaired = new Set(old.members);
  for (const idsOfMember of ways) {
    const byId = new Map(
      old.members.flatMap((each, at) =>
        unpaired.has(each) ? idsOfMember(each, at).map((id) => [id, each] as const) : [],
      ),
    );
    for (const [at, member] of current.members.entries()) {
      const found = pairs.has(member)
        ? undefined
        : idsOfMember(member, at)
            .filter(isDefined)
            .map((id) => byId.get(id))
            .find(isDefined);
      if (found && unpaired.delete(found)) pairs.set(member, found);
    }
  }
  return pairs;
}

/**
 * The node at which the diff adds a member.
 *
 *     `'guest'`, in a changed file                     → that literal
 *     `Words | Poll`, where `Poll` is old and far off  → `Poll`
 *     `${Role}:read`, where `Role` gained `'guest'`    → `'guest'`
 */
function whereAdded(
  baseline: Baseline,
  { old, current }: Pick<SourceChange, 'old' | 'current'>,
  member: WrittenMember,
): ts.Node | undefined {
  const isInDiff = (node: ts.Node): boolean => baseline.isChanged(node.getSourceFile().fileName);
  const { node: own } = member;
  const wasSpelt = member.name !== undefined && old.spellings?.properties.has(member.name);
  if (own && isInDiff(own) && !wasSpelt) return entryAround(own);
  const written = (['literals', 'properties', 'references'] as const)
    .flatMap((kind) =>
      [...(current.spellings?.[kind] ?? [])].filter(([text]) => !old.spellings?.[kind].has(text)),
    )
    .filter(([, node]) => isInDiff(node));
  const letters = spellingIdOf(member.name ?? member.value ?? '');
  const isAlike = ([text]: [string, ts.Node]): boolean =>
    letters.includes(spellingIdOf(text)) || spellingIdOf(text).includes(letters);
  return (written.find(isAlike) ?? written[0])?.[1] ?? member.node;
}

function changeOf(baseline: Baseline, current: KeySetSource, old: KeySetSource): SourceChange {
  const oldVersions = oldVersionsOf(current, old);
  const keptValues = new Set([...oldVersions.keys()].map(({ value }) => value));
  const isAlias = ({ value }: WrittenMember): boolean =>
    current.kind !== 'object' && value !== undefined && keptValues.has(value);
  // A string that is new in a plain union or list is no sentinel, whatever its name.
  const isNeeded = (member: WrittenMember): boolean =>
    !isAlias(member) &&
    !isOptionalMember(member, member.name, current.name) &&
    !isGeneratedField(current, member);
  const added = current.members
    .filter((member) => !oldVersions.has(member) && isNeeded(member))
    .map((member) => {
      const node = whereAdded(baseline, { old, current }, member);
      const file = node?.getSourceFile() ?? member.file ?? current.file;
      return { member, source: current, file, start: node?.getStart() ?? member.start };
    });
  return { old, current, oldVersions, added };
}

/** The schemas of the changed files, and what the compiler says of the declarations that the diff leads to. */
function sourceVersionsOf(baseline: Baseline, version: Version): SourceVersion[] {
  const ofScripts = answersTo(baseline, version, questionsOf(baseline)[version]).flatMap(
    ({ sources }) => sources,
  );
  // Several exports may lead to one declaration.
  const byPosition = groupBy(
    ofScripts,
    ({ file, node }) => `${file.fileName} ${String(node?.pos)} ${String(node?.end)}`,
  );
  const files = baseline.changedFiles().flatMap((change) => change[version] ?? []);
  return [
    ...[...byPosition.values()].map(([first]) => first),
    ...files.flatMap(schemaSourcesIn),
  ].map((source) => ({ source, ids: idsOf(source) }));
}

/** Each key set that the current work edited or moved, with its old version. */
export const sourceChangesOf = memoize((baseline: Baseline): SourceChange[] => {
  const olds = sourceVersionsOf(baseline, 'old');
  const pairs = pairUp(olds, olds.length > 0 ? sourceVersionsOf(baseline, 'current') : [], ROUNDS);
  const sources = [...pairs].map(([current, old]) => ({
    current: current.source,
    old: old.source,
  }));
  return pairsWithExtensions(baseline, sources).map(({ current, old }) =>
    changeOf(baseline, current, old),
  );
});
