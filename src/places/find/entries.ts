import type ts from 'typescript';
import { memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { nameOf } from '../../compiler/syntax';
import { keyValueOf } from '../../compiler/types';
import { ownerAt, type Key } from '../../keys/key';
import type { KeySet } from '../../keys/key-set';
import { keySpeltBy } from '../../keys/match-text';
import type { Column, Item, Place } from '../shapes/place';
import { isTable, spreadInto, type Table } from '../shapes/table';
import { addCollectionEntries } from '../tables/collection-entries';
import { addRecordEntries } from '../tables/record-entries';

export interface Entry {
  /** The property, element, case or statement. */
  readonly node: ts.Node;
  readonly key: Key;
  /** The expression or type that gives the key, unless it is a plain property name. */
  readonly keyNode: ts.Node | undefined;
}

/** What a place holds. */
export interface Contents {
  /** Those written in the place itself. */
  readonly entries: Entry[];
  /** The ids of the keys that are surely there, spreads included. */
  readonly held: Set<string>;
  /** Keys that a spread may bring, each with the first such spread. */
  readonly possible: Map<string, ts.Node>;
  /** Whether there are keys that nobody can name. */
  isOpen: boolean;
  /** The column that they were read from, where they are not a table's own keys. */
  readonly column?: Column;
}

/** A table's own keys, by their types. */
export const readTable = memoizeWithin((project: Project, table: Table): Contents => {
  const entries: Contents = { entries: [], held: new Set(), possible: new Map(), isOpen: false };
  (table.shape === 'record' ? addRecordEntries : addCollectionEntries)(project, table, entries);
  for (const { key } of entries.entries) entries.held.add(key.id);
  return entries;
});

export function entryOf({ node, spelling }: Item, key: Key): Entry {
  return { node, key, keyNode: nameOf(node) === spelling.node ? undefined : spelling.node };
}

/** The keys that a table's spreads bring, or may. */
export function copiedKeysOf(project: Project, place: Place, column: Column): string[] {
  if (!isTable(place) || column.isInValues || spreadInto(place).length === 0) return [];
  const { entries, held, possible } = readTable(project, place);
  const written = new Set(entries.map(({ key }) => key.id));
  return [...held, ...possible.keys()].filter((id) => !written.has(id));
}

/** The members of one key set that a column spells. */
export function entriesIn(
  project: Project,
  place: Place,
  column: Column,
  keySet: KeySet,
): Contents {
  const own = column.items.flatMap((item) => {
    const { qualifier, node } = item.spelling;
    const key = keySpeltBy(keySet, item.spelling);
    const isOwn =
      !qualifier ||
      ownerAt(project, qualifier) === key?.owner ||
      keyValueOf(project.checker.getTypeAtLocation(node)) === key?.value;
    return key && isOwn ? [entryOf(item, key)] : [];
  });
  const copied = own.length > 0 ? copiedKeysOf(project, place, column) : [];
  return {
    entries: own,
    held: new Set([...own.map(({ key }) => key.id), ...copied]),
    possible: new Map(),
    isOpen: false,
    column,
  };
}
