import { distance } from 'fastest-levenshtein';
import type { Project } from '../../compiler/project';
import { lettersOf } from '../../compiler/words';
import { alternativesOf } from '../../flow/type-paths';
import type { Key } from '../../keys/key';
import { readTable, type Entry } from '../read';
import { isDeclared, type Requirement } from '../requirements/requirement';
import type { Table } from '../shapes/table';
import { expectationsOfTable } from './expectations';
import { takesKey } from './record-type';

/** An entry whose key is not in the key set, and the missing key that it most resembles. */
export interface Stray {
  readonly entry: Entry;
  readonly meant: Key | undefined;
}

function editsBetween(written: Key, meant: Key): number {
  return Math.min(
    ...[meant.id, ...meant.names].map((name) => distance(lettersOf(written.id), lettersOf(name))),
  );
}

/** The entries that may be a missing key, misspelt or under its old name. */
export function straysOf(
  project: Project,
  table: Table,
  requirement: Requirement,
  missing: readonly Key[],
): Stray[] {
  if (requirement.reason === 'indexed') return [];
  const expected = table.shape === 'record' ? expectationsOfTable(project, table) : [];
  const objectTypes = expected
    .flatMap(({ types }) => types)
    .flatMap((type) => alternativesOf(project, type));
  const hasRoom = (key: Key): boolean =>
    objectTypes.some((objectType) => takesKey(project, objectType, key));
  const isOfSameEnum = ({ owner }: Key): boolean =>
    owner !== undefined && owner === missing[0]?.owner && requirement.reason !== 'type';
  const strays = readTable(project, table).entries.filter(
    ({ key }) => !requirement.keySet.keys.has(key.id) && !hasRoom(key) && !isOfSameEnum(key),
  );
  return strays.slice(0, 20).flatMap((entry) => {
    const [meant] = missing
      .slice(0, 1000)
      .toSorted((a, b) => editsBetween(entry.key, a) - editsBetween(entry.key, b));
    // A loosely typed table may hold other keys on purpose.
    const isNear = meant && editsBetween(entry.key, meant) <= Math.min(2, entry.key.id.length / 3);
    return isDeclared(requirement) || isNear ? [{ entry, meant }] : [];
  });
}
