import ts from 'typescript';
import type { Baseline } from '../baseline/baseline';
import { isGenerated } from '../baseline/is-generated';
import { groupBy, isDefined } from '../compiler/lists';
import { memoize } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { isFunction, namesAround } from '../compiler/syntax';
import type { TextFile } from '../compiler/text-file';
import { lettersOf } from '../compiler/words';
import { membersBehind, type Key } from '../keys/key';
import type { KeySet } from '../keys/key-set';
import { keySetOfWritten } from '../keys/key-set-of-declared';
import { literalBehind } from '../keys/literal-behind';
import { keyMatching, keySpeltBy } from '../keys/match-text';
import { isOptionalKey } from '../keys/optional-members';
import { spellingAt, type Spelling } from '../keys/spelling';
import { tagsIn } from '../tags/tags-in-file';
import { isRemoved, type ChangedKeySet } from './changed-key-sets';
import { areNamedAlike } from './copies';
import { declarationsByPathIn } from './diff/touched';
import { withExtensions } from './extensions';
import { isMemberOf } from './is-in-source';
import { schemaSourcesIn } from './sources/schemas-in';

// A source is read from git, and a place's key set from the program. Are they the same key set?
// They are if they have the same members, and the program's is the source itself or a copy that
// is built or generated from it.

/** A changed key set, or a part of it, as the program has it. */
export interface ProgramKeySet {
  readonly keySet: KeySet;
  /** Its keys, by the ids of the source's members. */
  readonly keysByMemberId: ReadonlyMap<string, Key>;
  /** It is a copy that lacks a new member, as a client does that has not been generated again. */
  readonly isStale: boolean;
  /** It is stale, but a copy by hand, which may or may not be due to gain the member. */
  readonly isByHand?: boolean;
}

export interface ProgramAndBaseline {
  readonly project: Project;
  readonly baseline: Baseline;
}

function byMemberId({ members }: ChangedKeySet, keys: Iterable<Key>): Map<string, Key> {
  return new Map(
    [...keys].flatMap((key) => {
      const member = keyMatching(members, key);
      return member ? [[member.id, key] as const] : [];
    }),
  );
}

const namesDeclaredIn = memoize((file: TextFile): string[] =>
  [
    ...schemaSourcesIn(file),
    ...[...declarationsByPathIn(file).values()].flat().filter(({ form }) => form === 'keySet'),
  ].map(({ name }) => lettersOf(name)),
);

/** A tag on a stale copy says that it differs on purpose, which settles its places too. */
export function isUnderTag(node: ts.Node): boolean {
  const tags = tagsIn(node.getSourceFile());
  return ts.findAncestor(node, (each) => !isFunction(each) && tags.has(each)) !== undefined;
}

/** The type `(typeof LOCALES)[number]` has no name, but its members are written in a namesake of the source. */
function isInNamesake({ source }: ChangedKeySet, node: ts.Node): boolean {
  return namesAround(node).join('.') === source.path;
}

/**
 * Whether what declares the same members at `node`, under `name`, is built or generated from the
 * source. For `enum Role` in `schema.prisma`:
 *
 *     `Role` in `node_modules/.prisma/client`                 → yes
 *     `Role` in a hand-written file of the repository         → no
 *     `Level` in `generated.ts`, if the schema has a `Level`  → no
 */
function isMadeFromSource(
  { baseline }: ProgramAndBaseline,
  changed: ChangedKeySet,
  { node, name, isStale }: { node: ts.Node; name: string | undefined; isStale: boolean },
): boolean {
  const { source } = changed;
  const file = node.getSourceFile();
  if (baseline.holds(file) && !isGenerated(file)) return false;
  const isDependency = file.fileName.includes('/node_modules/') && source.kind !== 'schema';
  if (isInNamesake(changed, node) && !isDependency) return true;
  if (name === undefined) return !isDependency && (!isStale || source.kind === 'schema');
  if (lettersOf(name) === lettersOf(source.name)) return true;
  const isAnother = namesDeclaredIn(source.file).includes(lettersOf(name));
  return !isAnother && !isDependency && (!isStale || areNamedAlike(name, source.name));
}

/** No package's name starts with a dot, so `node_modules/.prisma` is a generator's. */
function isInInstalledPackage({ fileName }: TextFile): boolean {
  return /\/node_modules\/[^.]/.test(fileName.slice(fileName.lastIndexOf('/node_modules/')));
}

/** Whether another schema's enum of the source's name has just these keys, or all of them where the source lacks one. */
function isOfOtherSchema(
  { project, baseline }: ProgramAndBaseline,
  { source, members }: ChangedKeySet,
  { keys }: KeySet,
): boolean {
  const hasAll = (keySet: KeySet): boolean =>
    [...keys.values()].every((key) => keyMatching(keySet, key));
  const namesakes = baseline
    .filesHolding([source.name], 'current')
    .flatMap((file) => schemaSourcesIn(file))
    .filter(({ name }) => name === source.name);
  return withExtensions(baseline, namesakes)
    .filter(({ file }) => file.fileName !== source.file.fileName)
    .map((other) => keySetOfWritten(project, other))
    .some((other) => hasAll(other) && (other.keys.size === keys.size || !hasAll(members)));
}

function sharesMostMembers(
  { oldMembers }: ChangedKeySet,
  { keySet, keysByMemberId }: Omit<ProgramKeySet, 'isStale'>,
): boolean {
  return keysByMemberId.size * 2 > Math.max(oldMembers.length, keySet.keys.size);
}

/**
 * Whether it is a namesake that git ignores, with most of the source's members. Such a client or
 * build may be of any version of the source, older than the baseline or newer. `node` is where it
 * is declared, or one of its members.
 */
function isFromAnyVersion(
  search: ProgramAndBaseline,
  changed: ChangedKeySet,
  own: Omit<ProgramKeySet, 'isStale'>,
  node: ts.Node | undefined,
): boolean {
  const file = node?.getSourceFile();
  if (!node || !file || search.baseline.holds(file) || isInInstalledPackage(file)) return false;
  return (
    (own.keySet.symbol?.name === changed.source.name || isInNamesake(changed, node)) &&
    sharesMostMembers(changed, own) &&
    !isOfOtherSchema(search, changed, own.keySet)
  );
}

/** What has the source's old members, if it is a copy. `node` is where one of its own members is written. */
function asCopy(
  search: ProgramAndBaseline,
  changed: ChangedKeySet,
  own: ProgramKeySet,
  node: ts.Node,
): ProgramKeySet | undefined {
  const {
    isStale,
    keySet: { symbol },
  } = own;
  const name = symbol?.name;
  const hasGained = changed.copies.some((copy) => isMemberOf(copy, node));
  if ((hasGained && !isStale) || isMadeFromSource(search, changed, { node, name, isStale }))
    return own;
  const isNamedAlike = name !== undefined && areNamedAlike(name, changed.source.name);
  const isCopy = hasGained || (isNamedAlike && search.baseline.holds(node.getSourceFile()));
  return isStale && isCopy && !isUnderTag(node) ? { ...own, isByHand: true } : undefined;
}

/** The members of the union or list that a literal is written in. */
function membersBeside({ members }: ChangedKeySet, literal: ts.Node): Set<Key | undefined> {
  const spellings: Spelling[] = [];
  ts.forEachChild(literal.parent, (sibling) => {
    const spelling = spellingAt(sibling);
    if (spelling) spellings.push(spelling);
  });
  return new Set(spellings.map((spelling) => keySpeltBy(members, spelling)));
}

/**
 * For keys that are plain values. `roots` are the types and declarations that they come from.
 * With `'huge'` new in `type Size`:
 *
 *     `Size | 'auto'`, or `Exclude<Size, 'small'>`  → yes: it holds the source, or is a part of it
 *     a generated union of just the old members     → yes, and stale
 *     a hand-written `Size` of just the old members → yes, stale and by hand
 *     a hand-written `Cup` of the same members      → nothing
 */
function programKeySetOfValues(
  search: ProgramAndBaseline,
  changed: ChangedKeySet,
  keySet: KeySet,
  roots: readonly ts.Node[],
): ProgramKeySet | undefined {
  const keysByMemberId = byMemberId(changed, keySet.keys.values());
  const newKey = [...changed.newMembers.keys()]
    .map(({ id }) => keysByMemberId.get(id))
    .find(isDefined);
  const hasSameMembers =
    !newKey && changed.newMembers.size > 0
      ? changed.oldMembers.every(({ id }) => keysByMemberId.has(id))
      : keysByMemberId.size >= Math.min(changed.keySet.keys.size, keySet.keys.size);
  const current = { keySet, keysByMemberId, isStale: false };
  if (!hasSameMembers && !sharesMostMembers(changed, current)) return undefined;

  const [firstKey] = keysByMemberId.values();
  const declarations = keySet.symbol?.declarations ?? [];
  const node = literalBehind(
    search.project,
    [...declarations, ...roots],
    (newKey ?? firstKey)?.id ?? '',
  );
  const mayDiffer = (): boolean =>
    isFromAnyVersion(search, changed, current, node ?? declarations[0]);
  if (!hasSameMembers && !mayDiffer()) return undefined;
  if (!node) return newKey || changed.newMembers.size === 0 ? current : undefined;
  if (isMemberOf(changed.source, node)) return current;

  // A type may leave out a member that the union behind it has.
  const declared = membersBeside(changed, node);
  const lacksNew = !newKey && changed.newMembers.size > 0;
  if (lacksNew && declared.has(undefined) && !mayDiffer()) return undefined;
  const isStale = [...changed.newMembers.keys()].some(
    (each) => !declared.has(each) && !keysByMemberId.has(each.id),
  );
  return asCopy(search, changed, { ...current, isStale }, node);
}

/**
 * With `Guest` new in `Role`, for an `owner` that is:
 *
 *     the source itself                             → its keys
 *     a generated `Role` with just the old members  → its keys, and stale
 *     a hand-written `Rank` with the same members   → nothing
 */
function findProgramKeySet(
  search: ProgramAndBaseline,
  changed: ChangedKeySet,
  owner: ts.Symbol,
  qualifier: ts.Node | undefined,
): ProgramKeySet | undefined {
  const keySet = { keys: membersBehind(search.project, owner), symbol: owner };
  const keys = [...keySet.keys.values()];
  const node = keys[0]?.nodes?.[0];
  // The members of `ZRole.enum` have no declarations, but `ZRole` has.
  if (!node)
    return keys.length > 0 && qualifier
      ? programKeySetOfValues(search, changed, keySet, [qualifier])
      : undefined;

  const keysByMemberId = byMemberId(changed, keys);
  const { source, members, newMembers, requiredOldMembers } = changed;
  const isSource = keys.some(({ nodes = [] }) =>
    nodes.some((each) => each && isMemberOf(source, each)),
  );
  if (isSource) return { keySet, keysByMemberId, isStale: false };

  const isStale = [...newMembers.keys()].some(({ id }) => !keysByMemberId.has(id));
  const hasSameMembers =
    requiredOldMembers.every((each) => keysByMemberId.has(each.id) || isRemoved(changed, each)) &&
    keys.every((key) => isOptionalKey(key) || keyMatching(members, key));
  const isCopy = changed.copies.some((copy) => isMemberOf(copy, node));
  const own = { keySet, keysByMemberId, isStale };
  return isCopy || hasSameMembers || isFromAnyVersion(search, changed, own, node)
    ? asCopy(search, changed, own, node)
    : undefined;
}

const answersByOwner = memoize<ChangedKeySet, Map<ts.Symbol, ProgramKeySet | undefined>>(
  () => new Map(),
);

/** For what stands before a member's name: an enum, or an object such as `Role` or `ZRole.enum`. */
export function programKeySetOfOwner(
  search: ProgramAndBaseline,
  changed: ChangedKeySet,
  owner: ts.Symbol,
  qualifier?: ts.Node,
): ProgramKeySet | undefined {
  const answers = answersByOwner(changed);
  if (!answers.has(owner)) answers.set(owner, findProgramKeySet(search, changed, owner, qualifier));
  return answers.get(owner);
}

/** For the key set of a type, which may be a part of the changed one, or hold other keys too. */
export function programKeySetOfType(
  search: ProgramAndBaseline,
  changed: ChangedKeySet,
  keySet: KeySet,
  roots: readonly ts.Node[],
): ProgramKeySet | undefined {
  const byOwner = groupBy(keySet.keys.values(), ({ owner }) => owner);
  for (const [owner, keys] of byOwner) {
    const whole = owner && programKeySetOfOwner(search, changed, owner);
    if (whole)
      return {
        ...whole,
        keySet,
        keysByMemberId: byMemberId(changed, [...keys, ...(byOwner.get(undefined) ?? [])]),
      };
  }
  return byOwner.has(undefined) ? programKeySetOfValues(search, changed, keySet, roots) : undefined;
}
