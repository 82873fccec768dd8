import ts from 'typescript';
import { hasText, mentionsOf } from '../../compiler/file-index';
import { groupBy, only, unique } from '../../compiler/lists';
import { ownFilesOf, type Project } from '../../compiler/project';
import { contains } from '../../compiler/syntax';
import { isObjectLike } from '../../compiler/types';
import { alternativesOf } from '../../flow/type-paths';
import type { Declaration } from '../../keys/declarations';
import type { DeclaredKeySet } from '../../keys/declared-key-sets';
import type { KeySet } from '../../keys/key-set';
import {
  declarationsMentioning,
  keySetOfDeclaration,
  keySetOfWritten,
  spellingIdsOf,
} from '../../keys/key-set-of-declared';
import { keySpeltBy, spellingIdOf } from '../../keys/match-text';
import type { ChangedKeySet } from '../../new-members/changed-key-sets';
import { areNamedAlike } from '../../new-members/copies';
import { declaresKeySet, makesKeySet } from '../../new-members/is-in-source';
import { FEWEST_OLD } from '../at-baseline/signs';
import type { ColumnContents } from '../read';
import type { BaselineSearch } from '../search';
import { plainTextsOf } from '../shapes/place';
import { isTable } from '../shapes/table';
import { expectationsOfTable } from '../tables/expectations';

// Plain strings with no type belong to the key set that they fit best.

/** With fewer of its names being members, an object or a type is about something else. */
const NEARLY_ALL = 0.9;

interface Fit {
  readonly declared: DeclaredKeySet;
  readonly score: number;
}

/**
 * From 0 to 1: the share of all strings and members that are both. It is 0 unless three quarters
 * of the strings are members.
 *
 *     3 strings, all among 3 members → 1
 *     3 strings, all among 6 members → 0.5
 *     2 of 3 strings are members     → 0
 */
function scoreOf(shared: number, texts: number, members: number): number {
  return shared * 4 >= texts * 3 ? shared / (texts + members - shared) : 0;
}

/** The project's key sets that `texts` fit, the best first. `site` is where they stand, and no candidate. */
function fitsOf(project: Project, texts: readonly string[], site: ts.Node): Fit[] {
  const ids = texts.map(spellingIdOf);
  // A call's type is dear, and its members are its own arguments.
  const isWorthAsking = ({ node }: Declaration): boolean =>
    !ts.isCallExpression(node) ||
    texts.filter((text) => node.getText().includes(text)).length * 2 > texts.length;
  const probes = [...texts.slice(0, 3), ...texts.slice(-1)];
  return unique(probes.flatMap((text) => declarationsMentioning(project, text)))
    .filter((declaration) => !contains(declaration.node, site) && isWorthAsking(declaration))
    .flatMap((declaration) => keySetOfDeclaration(project, declaration) ?? [])
    .map((declared) => {
      const shared = ids.filter((id) => spellingIdsOf(declared).has(id)).length;
      return { declared, score: scoreOf(shared, ids.length, declared.members.length) };
    })
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
}

/** The one key set that `texts` fit best. Those with the same keys count as one. */
export function bestFitOf(
  project: Project,
  texts: readonly string[],
  site: ts.Node,
): KeySet | undefined {
  const fits = texts.length < 2 ? [] : fitsOf(project, texts, site);
  const best = fits
    .filter(({ score }) => score === fits[0]?.score)
    .map(({ declared }) => keySetOfWritten(project, declared));
  return only([...groupBy(best, ({ keys }) => [...keys.keys()].sort().join()).values()])?.[0];
}

/** An object's keys, with the others that its declared type has room for. */
function propertyNamesOf(project: Project, { place, column }: ColumnContents): string[] {
  const expectations = isTable(place) ? expectationsOfTable(project, place) : [];
  const declared = expectations.flatMap(({ types, holders, by }) =>
    by === 'annotation' || holders.length > 0 ? types : [],
  );
  const properties = declared
    .flatMap((type) => alternativesOf(project, type))
    .filter(isObjectLike)
    .flatMap((type) => type.getProperties());
  return unique([...plainTextsOf(column), ...properties.map(({ name }) => name)]);
}

/** Whether a column's words could stand for members at all, where nothing else says that they do. */
function mayBePlainMembers(
  project: Project,
  { column: { prefix }, entries }: ColumnContents,
): boolean {
  if (entries.some(({ spelling }) => spelling.isNumber === true || spelling.qualifier))
    return false;
  // Variables that are gathered in an object have their names for other reasons.
  const areVariables = entries.every(
    ({ node, spelling, key }) =>
      ts.isShorthandPropertyAssignment(node) && !key.names.includes(spelling.text),
  );
  if (areVariables) return false;
  // The keys `role.admin` and `role.editor` count only if some code builds `role.${…}`.
  return prefix === undefined || ownFilesOf(project).some((file) => hasText(file, `${prefix}\${`));
}

/** Whether another key set has a better claim to the strings at `site` than the changed one with its `score`. */
function isRival(changed: ChangedKeySet, score: number, site: ts.Node, other: Fit): boolean {
  const { declared } = other;
  const { source, members } = changed;
  if (other.score < score || declaresKeySet(changed, declared.node)) return false;
  // `Status` is one where `Filter = Status` has become `Status | 'all'`. The list of `(typeof LIST)[number]` is none.
  if (makesKeySet(changed, declared.node)) return declared.members.length !== source.members.length;
  // A list of nothing but its members is one more place of the changed key set.
  const isPlaceOfIt =
    declared.kind === 'list' &&
    declared.members.every(({ name, value = '' }) => keySpeltBy(members, { text: name ?? value }));
  if (isPlaceOfIt) return false;
  // A union with no name loses to an equal fit, outside its own file.
  const isNamelessAndFar =
    !source.hasName &&
    source.kind !== 'schema' &&
    source.file.fileName !== site.getSourceFile().fileName;
  const isUsed = (name: string): boolean => mentionsOf(site.getSourceFile(), name).length > 0;
  const isNearer =
    declared.hasName &&
    isUsed(declared.name) &&
    !isUsed(source.name) &&
    !areNamedAlike(declared.name, source.name);
  return other.score > score || isNamelessAndFar || isNearer;
}

/**
 * Whether a changed key set is the best fit. No tag vouches for the place, so this asks for more
 * evidence than `bestFitOf`. With `Size` of `small`, `medium` and `large`:
 *
 *     `['small', 'medium', 'large', 'auto']`   → yes
 *     `{ small, medium, large, onChange }`     → no: of an object, nearly all keys must be members
 *     any, if another enum fits them better  → no
 */
export function isBestFit(
  search: BaselineSearch,
  changed: ChangedKeySet,
  contents: ColumnContents,
): boolean {
  const { project } = search;
  const { source, copies, members, newMembers } = changed;
  const { place, column, entries } = contents;
  const files = [...newMembers.values(), ...copies].map(({ file }) => file);
  const isTestData =
    search.isIgnoredFile(source.file) || (files.length > 0 && files.every(search.isIgnoredFile));
  if (changed.needsTypedPlace || isTestData) return false;
  if (!mayBePlainMembers(project, contents)) return false;

  const isDeclaration =
    (place.shape === 'enum' || place.shape === 'union') && !entries[0]?.spelling.key;
  if (isDeclaration && !source.hasName) return false;
  const areProperties =
    place.shape === 'typeKeys' ||
    (place.shape === 'record' && !column.isInValues && column.prefix === undefined);
  const texts = areProperties ? propertyNamesOf(project, contents) : plainTextsOf(column);
  const keys = texts.flatMap((text) => keySpeltBy(members, { text }) ?? []);
  if ((isDeclaration || areProperties) && keys.length < texts.length * NEARLY_ALL) return false;

  const score = scoreOf(keys.length, texts.length, unique([...changed.oldMembers, ...keys]).length);
  return (
    score > 0 &&
    !fitsOf(project, texts, place.node).some((other) => isRival(changed, score, place.node, other))
  );
}

/** Whether a table has every old member, beside keys that are no one key set's: the labels of orders, payments and jobs. */
export function holdsAllAmongOthers(
  { project }: BaselineSearch,
  { needsTypedPlace, requiredOldMembers }: ChangedKeySet,
  contents: ColumnContents,
): boolean {
  const { place, column, held } = contents;
  const holdsAll =
    requiredOldMembers.length >= FEWEST_OLD && requiredOldMembers.every(({ id }) => held.has(id));
  if (needsTypedPlace || !holdsAll || !isTable(place) || column.isInValues) return false;
  return (
    mayBePlainMembers(project, contents) && !bestFitOf(project, plainTextsOf(column), place.node)
  );
}
