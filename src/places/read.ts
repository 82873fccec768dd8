import ts from 'typescript';
import { memoizeWithin } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { nameOf } from '../compiler/syntax';
import { keyValueOf } from '../compiler/types';
import { ownerAt, type Key } from '../keys/key';
import { keySetOf, type KeySet } from '../keys/key-set';
import { keyMatching, keySpeltBy } from '../keys/match-text';
import type { Spelling } from '../keys/spelling';
import { isRemoved, type ChangedKeySet } from '../new-members/changed-key-sets';
import { makesKeySet } from '../new-members/is-in-source';
import type { ProgramAndBaseline } from '../new-members/program-key-set';
import { allColumnsOf, columnsByType } from './columns-by-type';
import type { KeySetMatch } from './key-set/of-change';
import { keySetOfQualifier, meaningOf } from './key-set/of-qualifier';
import { rowsThatMayBeMembers } from './may-hold-table';
import { isLoneTest } from './shapes/lone-test';
import { itemsSpelling, type Column, type Item, type Place } from './shapes/place';
import { isTable, spreadInto, type Table } from './shapes/table';
import { keysOfCollection } from './tables/collection-keys';
import { fillsOf } from './tables/fills';
import { keysOfRecord } from './tables/record-keys';

// Which members does a place hold? Every requirement gets its answer here. A table's own keys are
// read by their types, and need no key set. Any other column is read by its text, against a key set
// that `key-set/` chooses or confirms.
//
// A changed key set is read twice over: first as the "members" of its source, which git holds, and
// then as the "keys" that the place's own program has for them.

export interface Entry {
  /** The property, element, case or statement. */
  readonly node: ts.Node;
  readonly key: Key;
  /** The expression or type that gives the key, unless it is a plain property name. */
  readonly keyNode: ts.Node | undefined;
}

/** What a place holds. */
export interface Contents {
  readonly place: Place;
  /** The column that was read, unless that is a table's own keys. */
  readonly column?: Column;
  /** Those that are written in the place itself. */
  readonly entries: readonly Entry[];
  /** The ids of the keys that are there, also through a spread. */
  readonly held: ReadonlySet<string>;
  /** Of a table's own keys: those that a spread may bring, each with the first such spread. */
  readonly possible: ReadonlyMap<string, ts.Node>;
  /** Of a table's own keys: whether there are some that nobody can name. */
  readonly isOpen: boolean;
}

export interface ColumnContents extends Contents {
  readonly column: Column;
  readonly entries: readonly (Entry & Item)[];
}

/**
 * A table's own keys.
 *
 *     `{ [Role.Admin]: 1, ...{ editor: 2 } }`  → holds `admin` and `editor`
 *     `[{ id: ADMIN }, { id: 'editor' }]`      → holds `admin` and `editor`
 *     `[Role.Admin, ...loadRoles()]`           → holds `admin`, and is open
 */
export const readTable = memoizeWithin((project: Project, table: Table): Contents => {
  const keysOf = table.shape === 'record' ? keysOfRecord : keysOfCollection;
  const { entries, fromSpreads, possible, isOpen } = keysOf(project, table);
  const held = new Set([...fromSpreads, ...entries.map(({ key }) => key.id)]);
  return { place: table, entries, held, possible, isOpen };
});

/** The members of `keySet` that have these values. The column may spell them through a copy, with values of its own. */
function membersWithValues(
  project: Project,
  column: Column,
  keySet: KeySet,
  values: readonly string[],
): string[] {
  const copy = values.length > 0 ? keySetOfQualifier(project, column) : undefined;
  return values.flatMap((value) => {
    const [inCopy, own] = [copy?.keys.get(value), keySet.keys.get(value)];
    const member =
      inCopy && inCopy.owner !== own?.owner
        ? keyMatching(keySet, inCopy)
        : (own ?? keySpeltBy(keySet, { text: value }));
    return member ? [member.id] : [];
  });
}

/** The members that a table's spreads bring, or may. */
function membersFromSpreads(
  project: Project,
  place: Place,
  column: Column,
  keySet: KeySet,
): string[] {
  if (!isTable(place) || column.isInValues || spreadInto(place).length === 0) return [];
  const { entries, held, possible } = readTable(project, place);
  const written = new Set(entries.map(({ key }) => key.id));
  const values = [...held, ...possible.keys()].filter((id) => !written.has(id));
  return membersWithValues(project, column, keySet, values);
}

/**
 * The members that later code adds one by one, as `roles.push(Role.Guest)` does.
 * This reads the files that import the table, so ask only just before a report.
 */
export function membersFromWrites(
  project: Project,
  { place, column }: Contents,
  keySet: KeySet,
): string[] {
  if (!isTable(place) || !column || column.isInValues) return [];
  const values = fillsOf(project, place).flatMap(({ ids }) => (ids?.size === 1 ? [...ids] : []));
  return membersWithValues(project, column, keySet, values);
}

/** `Other.Admin` has the name of `Role.Admin`, but is that member only if it has its value too. */
function hasValueOf(project: Project, { qualifier, node }: Spelling, key: Key): boolean {
  return (
    !qualifier ||
    ownerAt(project, qualifier) === key.owner ||
    keyValueOf(project.checker.getTypeAtLocation(node)) === key.value
  );
}

/** The members of a key set that one column spells. `isMember` weeds out namesakes. */
export function readColumn(
  project: Project,
  { place, column }: { readonly place: Place; readonly column: Column },
  keySet: KeySet,
  isMember = (spelling: Spelling, key: Key): boolean => hasValueOf(project, spelling, key),
): ColumnContents {
  const entries = column.items.flatMap(({ node, spelling }) => {
    const key = keySpeltBy(keySet, spelling);
    const keyNode = nameOf(node) === spelling.node ? undefined : spelling.node;
    return key && isMember(spelling, key) ? [{ node, spelling, key, keyNode }] : [];
  });
  const spread = entries.length > 0 ? membersFromSpreads(project, place, column, keySet) : [];
  const held = new Set([...entries.map(({ key }) => key.id), ...spread]);
  return { place, column, entries, held, possible: new Map(), isOpen: false };
}

/** The column that holds the most members is the one that lists them. */
function fullestFirst(all: readonly ColumnContents[]): ColumnContents[] {
  return all.toSorted((a, b) => b.held.size - a.held.size);
}

/** A type also has the keys of what it extends, is merged with, or is intersected with. */
function inheritedKeysOf({ checker }: Project, { shape, node }: Place): string[] {
  if (shape !== 'typeKeys') return [];
  const whole = ts.isIntersectionTypeNode(node.parent) ? node.parent : node;
  return checker
    .getTypeAtLocation(whole)
    .getProperties()
    .map(({ name }) => name);
}

/** What any place holds of a key set of the program. Nothing if it spells no member. */
export function readPlace(
  project: Project,
  place: Place,
  keySet: KeySet,
): ColumnContents | undefined {
  const [fullest] = fullestFirst(
    allColumnsOf(project, place).map((column) => readColumn(project, { place, column }, keySet)),
  );
  if (!fullest?.entries.length) return undefined;
  const inherited = membersWithValues(
    project,
    fullest.column,
    keySet,
    inheritedKeysOf(project, place),
  );
  return { ...fullest, held: new Set([...fullest.held, ...inherited]) };
}

/**
 * What each column of a place holds of a changed key set, the fullest first, as the source's members.
 * Elements like `[Cat, Dog]` need a checker call each, so a list of under `fewestRows` is skipped.
 */
export function readAgainstSource(
  search: ProgramAndBaseline,
  changed: ChangedKeySet,
  place: Place,
  fewestRows = 2,
): ColumnContents[] {
  const { project } = search;
  const { members } = changed;
  const spellsSeveral = (column: Column): boolean => itemsSpelling(members, column).length > 1;
  const isSpeltOut = place.columns.some(spellsSeveral) || isLoneTest(place);
  if (!isSpeltOut && rowsThatMayBeMembers(changed, place).length < fewestRows) return [];
  if (makesKeySet(changed, place.node)) return [];
  const columns = isSpeltOut ? place.columns : columnsByType(project, place).filter(spellsSeveral);
  const isMember = (spelling: Spelling, key: Key): boolean =>
    meaningOf(search, changed, spelling, key).kind !== 'other';
  return fullestFirst(
    columns.map((column) => readColumn(project, { place, column }, members, isMember)),
  );
}

/** One member is no list of them. */
export function spellsSeveralMembers({ entries }: Contents): boolean {
  return entries.some(({ key }) => key !== entries[0]?.key);
}

/** What a column holds of a changed key set, as the keys that its own program has for the members. */
export interface ProgramContents extends ColumnContents {
  readonly match: KeySetMatch;
  /** Every member that the source has today, in its order. */
  readonly keySet: KeySet;
  readonly keyOf: (member: Key) => Key;
  /** Whether the place's type lets it hold a member, or will once it is generated again. */
  readonly hasRoomFor: (member: Key) => boolean;
  /** Its code can't name a new member until a client is generated again. */
  readonly isStale: boolean;
}

/**
 * Turns the source's members into the program's keys. A generated client may be stale, and lack a
 * new member. It is read as if it had been generated again. Only the fix needs to know, as it can't
 * write that member yet.
 *
 *     `EDITOR` of a schema, which the client has as `Role.Editor`  → that key
 *     `GUEST`, which the client lacks                              → a made-up `Role.GUEST`
 */
export function withProgramKeys(
  changed: ChangedKeySet,
  contents: ColumnContents,
  match: KeySetMatch,
): ProgramContents {
  const { ofQualifier, ofType } = match;
  const inProgram = ofQualifier ?? ofType;
  const known = [...(inProgram?.keysByMemberId.values() ?? [])];
  const owner = known[0]?.owner;
  const knownIds = new Set(known.map(({ id }) => id));
  const keyOf = (member: Key): Key => {
    const key = inProgram?.keysByMemberId.get(member.id);
    if (key) return key;
    const own = changed.keySet.keys.get(member.id) ?? member;
    // A stale client may have given the member's number to another.
    const id = knownIds.has(own.id) ? `not generated ${own.id}` : own.id;
    return owner ? { ...own, id, owner, names: member.names } : { ...own, id };
  };
  const held = [...contents.held].flatMap((id) => changed.members.keys.get(id) ?? []);
  const keys = [...changed.keySet.keys.values()].map(keyOf);
  return {
    ...contents,
    entries: contents.entries.map((entry) => ({ ...entry, key: keyOf(entry.key) })),
    held: new Set(held.map((member) => keyOf(member).id)),
    match,
    keySet: {
      ...keySetOf(keys, inProgram?.keySet.symbol ?? changed.keySet.symbol),
      isOrdered: true,
    },
    keyOf,
    hasRoomFor: (member) =>
      !ofType ||
      ofType.isStale ||
      ofType.keysByMemberId.has(member.id) ||
      isRemoved(changed, member),
    isStale: ofQualifier?.isStale === true || ofType?.isStale === true,
  };
}
