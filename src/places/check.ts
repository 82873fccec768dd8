import type ts from 'typescript';
import type { Project } from '../compiler/project';
import type { Key } from '../keys/key';
import { byDeclaration } from '../keys/key-order';
import { namedAfter } from '../keys/key-set';
import { isIgnored, isOptionalKey } from '../keys/optional-members';
import { declaredTypesOf } from './key-set/type-roots';
import { membersFromWrites, type Contents } from './read';
import { isDeclared, type Requirement } from './requirements/requirement';
import type { Search } from './search';
import type { Place } from './shapes/place';
import { isTable } from './shapes/table';
import { fillsOf } from './tables/fills';
import { straysOf, type Stray } from './tables/strays';

// What a place holds, against one requirement, gives a finding or none.

/** A place that lacks keys, or holds stray ones. */
export interface Finding<Unmet extends Requirement = Requirement> {
  readonly place: Place;
  readonly contents: Contents;
  readonly requirement: Unmet;
  /** In declaration order. */
  readonly missing: readonly Key[];
  readonly strays: readonly Stray[];
  /** The written types and declarations that may name the key set, and spell its keys in order. */
  readonly declaredTypes: readonly ts.Node[];
}

/** The keys that a requirement asks for, whatever the place holds. */
function requiredKeysOf(requirement: Requirement, ignoreMembers: readonly RegExp[]): Key[] {
  const { reason, keySet, needed, excepted } = requirement;
  // An inferred reason needs no sentinel. For the baseline, `src/new-members` has left those out.
  const needsOptional = isDeclared(requirement) || reason === 'baseline';
  return [...(needed ?? keySet.keys.keys())]
    .flatMap((id) => (excepted?.has(id) ? [] : (keySet.keys.get(id) ?? [])))
    .filter((key) => !isIgnored(key, ignoreMembers) && (needsOptional || !isOptionalKey(key)));
}

/** Those of the `absent` keys that no later write adds. None, if a write may add any. */
function lessWrites(
  project: Project,
  { reason, contents, keySet }: Requirement,
  absent: readonly Key[],
): Key[] {
  const { place, column } = contents;
  const fills = isTable(place) && !column ? fillsOf(project, place) : [];
  // `unproven` counts only what is surely added.
  const counted = fills.filter(({ isEach }) => isEach || reason !== 'unproven');
  if (counted.some(({ ids }) => !ids)) return [];
  const added = new Set([
    ...counted.flatMap(({ ids = [] }) => [...ids]),
    ...membersFromWrites(project, contents, keySet),
  ]);
  return absent.filter(({ id }) => !added.has(id));
}

/** The keys that a requirement asks for and the place lacks, in no particular order. */
function missingKeysOf({ project, ignoreMembers }: Search, requirement: Requirement): Key[] {
  const { reason, contents, keySet, isCheckedByCompiler = false } = requirement;
  const { place, column, held, possible, isOpen } = contents;
  const required = requiredKeysOf(requirement, ignoreMembers);
  // An array that is indexed has positions, not keys.
  if (reason === 'indexed') return required;
  if (isOpen) return [];

  const absent = required.filter(
    ({ id }) => !held.has(id) && (isCheckedByCompiler || !possible.has(id)),
  );
  if (absent.length === 0) return [];
  // Under a tag, a last `else` may stand for one key, but no `default` and no arm that throws.
  if (reason === 'tag' && place.lastArm === 'else' && absent.length === 1) return [];
  // The compiler ignores no member, so a fix that left one out would not compile.
  if (isCheckedByCompiler) return [...keySet.keys.values()].filter(({ id }) => !held.has(id));

  const missing = lessWrites(project, requirement, absent);
  if (column || isDeclared(requirement) || reason === 'unproven') return missing;
  // A table with none of the keys is about something else, or is filled out of sight.
  const hasAny = missing.length < absent.length || [...held].some((id) => keySet.keys.has(id));
  return hasAny ? missing : [];
}

/**
 * Nothing if the place meets the requirement. For `Role { Admin, Editor, None }`:
 *
 *     `[Role.Admin]`, tagged                        → lacks `Editor` and `None`
 *     `[Role.Admin]`, named `ALL_ROLES`             → lacks `Editor`: nothing inferred needs a sentinel
 *     the same, with a later `.push(Role.Editor)`   → nothing
 */
export function check<Given extends Requirement>(
  search: Search,
  given: Given,
): Finding<Given> | undefined {
  const { project, checksAll } = search;
  const { contents, reason, evidence } = given;
  const { place, column, entries } = contents;
  const keySet = namedAfter(
    project,
    given.keySet,
    entries.map(({ key }) => key),
  );
  const requirement = { ...given, keySet };
  const missing = missingKeysOf(search, requirement);
  const reportsStraysAlone = checksAll && reason === 'type';
  if (missing.length === 0 && !reportsStraysAlone) return undefined;

  const declaredTypes = declaredTypesOf(project, place, evidence);
  if (missing.length > 1) missing.sort(byDeclaration(project, keySet, declaredTypes));
  const strays = isTable(place) && !column ? straysOf(project, place, requirement, missing) : [];
  if (missing.length + strays.length === 0) return undefined;
  return { place, contents, requirement, missing, strays, declaredTypes };
}
