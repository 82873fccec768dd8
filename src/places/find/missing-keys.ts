import type { Project } from '../../compiler/project';
import type { Key } from '../../keys/key';
import { isIgnored, isOptionalKey } from '../../keys/optional-members';
import type { Place } from '../shapes/place';
import { isTable, type Table } from '../shapes/table';
import { fillsOf } from '../tables/fills';
import type { Contents } from './entries';
import { isDeclared, type Requirement } from './intent';

/** Ticks off what later writes add. `unproven` counts only what they surely add. */
function lessFills(project: Project, table: Table, intent: Requirement, keys: Key[]): Key[] {
  const fills = fillsOf(project, table).filter(
    ({ isEach }) => isEach || intent.reason !== 'unproven',
  );
  if (fills.some(({ ids }) => !ids)) return [];
  const added = new Set(fills.flatMap(({ ids }) => [...(ids ?? [])]));
  return keys.filter(({ id }) => !added.has(id));
}

/** The keys that an intent asks for and a place lacks, in no particular order. */
export function missingKeys(
  project: Project,
  place: Place,
  { held, possible, isOpen, column }: Contents,
  intent: Requirement,
  ignored: readonly RegExp[],
): Key[] {
  const { keySet, needed, excepted, isCheckedByCompiler = false } = intent;
  const isNeeded = (key: Key): boolean =>
    (needed?.has(key.id) ?? true) &&
    !excepted?.has(key.id) &&
    !isIgnored(key, ignored) &&
    (isDeclared(intent) || !isOptionalKey(key));
  // An array that is indexed has positions, not keys.
  if (intent.reason === 'indexed') return [...keySet.keys.values()].filter(isNeeded);
  if (isOpen) return [];
  const all = [...keySet.keys.values()];
  const absent = all.filter(
    (key) => !held.has(key.id) && (isCheckedByCompiler || !possible.has(key.id)) && isNeeded(key),
  );
  // Under a tag, a last `else` may stand for one key, but no `default` and no arm that throws.
  if (place.lastArm === 'else' && intent.reason === 'tag' && absent.length === 1) return [];
  if (absent.length === 0 || column || !isTable(place)) return absent;
  // The compiler ignores no member, so a fix that left one out would not compile.
  if (isCheckedByCompiler) return all.filter(({ id }) => !held.has(id));

  const missing = lessFills(project, place, intent, absent);
  // A table with none of the keys is about something else, or is filled out of sight.
  const isUnrelated = missing.length === absent.length && !all.some(({ id }) => held.has(id));
  return isUnrelated && !isDeclared(intent) && intent.reason !== 'unproven' ? [] : missing;
}
