import ts from 'typescript';
import { hasText } from '../../../compiler/file-index';
import { isDefined, unique } from '../../../compiler/lists';
import { ownFilesOf, type Project } from '../../../compiler/project';
import { declarationAt } from '../../../compiler/symbols';
import { annotationOf, nameOf, unwrap } from '../../../compiler/syntax';
import type { TextFile } from '../../../compiler/text-file';
import { isObjectLike } from '../../../compiler/types';
import { expectationsOf } from '../../../flow/expected/of-value';
import { alternativesOf } from '../../../flow/type-paths';
import type { DeclaredKeySet } from '../../../keys/declared-key-sets';
import { isEnum, keyOfType, ownerAt, type Key } from '../../../keys/key';
import { fitOf, fitsFor } from '../../../keys/key-set-of-declared';
import { keyMatching, keySpeltBy } from '../../../keys/match-text';
import { spellingAt, type Spelling } from '../../../keys/spelling';
import type { ChangedKeySet } from '../../../new-members/changed-key-sets';
import {
  programKeySetOfOwner,
  type ProgramAndBaseline,
  type ProgramKeySet,
} from '../../../new-members/program-key-set';
import { plainTextsOf, type Column, type Item, type Place } from '../../shapes/place';
import { isTable, type TableShape } from '../../shapes/table';
import { expectationsOfTable } from '../../tables/expectations';
import type { Search, SearchOptions } from '../findings';
import type { Sign } from '../intent';

/** A column, read as members of a changed key set. */
export interface Reading {
  readonly place: Place;
  readonly column: Column;
  /** The items that name a member, each with the source's key. */
  readonly named: readonly { readonly item: Item; readonly key: Key }[];
  /** Where they are written as members of an enum or an object, that one. */
  readonly tie: ProgramKeySet | undefined;
  /** Whether they are written as members of something that has the source's name, and is not installed or generated. */
  readonly isUnresolved: boolean;
}

export interface BaselineSearch extends Search, ProgramAndBaseline {
  /** The signs that are worth a look at the types. */
  readonly signs: readonly Sign[];
  /** Whether what is left for review is wanted too. */
  readonly isForReview?: boolean;
  readonly isIgnoredFile: (file: TextFile) => boolean;
  /** The options of the rules for tables that are on. */
  readonly tableRules: ReadonlyMap<TableShape, SearchOptions>;
}

/** With fewer of its names being members, an object or a type is about something else. */
const NEARLY_ALL = 0.9;

/** What makes a spelling a member: a tie, only its text, or nothing. */
function originOf(
  search: ProgramAndBaseline,
  changed: ChangedKeySet,
  spelling: Spelling,
  key: Key,
): ProgramKeySet | 'text' | 'unresolved' | undefined {
  const { project } = search;
  const { node, qualifier } = spelling;
  const isBareMember =
    ts.isIdentifier(node) &&
    ts.findAncestor(node, ts.isEnumMember)?.name !== node &&
    ts.findAncestor(node, ts.isEnumDeclaration);
  if (!qualifier && !spelling.key && !isBareMember) return 'text';
  const owner = qualifier && ownerAt(project, qualifier);
  const tie = owner && programKeySetOfOwner(search, changed, owner, qualifier);
  if (tie ?? (owner && isEnum(owner))) return tie;
  if (qualifier && !owner?.declarations && spellingAt(qualifier)?.text === changed.source.name)
    return 'unresolved';
  const typed = spelling.key ?? keyOfType(project, project.checker.getTypeAtLocation(node));
  if (typed?.owner) return programKeySetOfOwner(search, changed, typed.owner);
  return typed && keyMatching(changed.members, typed) === key ? 'text' : undefined;
}

export function readColumn(
  search: ProgramAndBaseline,
  changed: ChangedKeySet,
  place: Place,
  column: Column,
): Reading {
  const items = column.items.flatMap((item) => {
    const key = keySpeltBy(changed.members, item.spelling);
    const origin = key && originOf(search, changed, item.spelling, key);
    return origin ? [{ item, key, origin }] : [];
  });
  const origins = items.map(({ origin }) => origin);
  return {
    place,
    column,
    named: items,
    tie: origins.find((each) => typeof each === 'object'),
    isUnresolved: origins.includes('unresolved'),
  };
}

/** The types and declarations that say what a column's members are. */
export function typeRootsOf(
  project: Project,
  { subject }: Place,
  { items: [first] }: Column,
): ts.Node[] {
  if (subject) return [declarationAt(project, unwrap(subject))].filter(isDefined);
  const value =
    first &&
    (nameOf(first.node) === first.spelling.node ||
    ts.isComputedPropertyName(first.spelling.node.parent)
      ? first.node.parent
      : first.spelling.node);
  const expectations = value && ts.isExpression(value) ? expectationsOf(project, value) : [];
  const roots = expectations.flatMap(({ holders, annotation }) => [
    ...holders.map(annotationOf),
    annotation,
  ]);
  return roots.filter(isDefined);
}

/** An object's keys, with the others that its declared type has room for. */
function propertyNamesOf(project: Project, { place, column }: Reading): string[] {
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

/** Whether plain strings with no type are members of the changed key set: they are if they fit no other one better. */
export function fitsBest(
  search: BaselineSearch,
  changed: ChangedKeySet,
  reading: Reading,
): boolean {
  const { project } = search;
  const { source, members } = changed;
  const { place, column, named } = reading;
  if (changed.isKnownOnlyByType || search.isIgnoredFile(source.file)) return false;
  if (named.some(({ item }) => item.spelling.isNumber === true || item.spelling.qualifier))
    return false;
  const { prefix, isInValues } = column;
  if (prefix !== undefined && !ownFilesOf(project).some((file) => hasText(file, `${prefix}\${`)))
    return false;

  const isCopy =
    (place.shape === 'enum' || place.shape === 'union') && !named[0]?.item.spelling.key;
  const isProperties =
    place.shape === 'typeKeys' || (place.shape === 'record' && !isInValues && prefix === undefined);
  // Variables that are gathered in an object have their names for other reasons.
  const isVariables = named.every(
    ({ item: { node, spelling }, key }) =>
      ts.isShorthandPropertyAssignment(node) && !key.names.includes(spelling.text),
  );
  if ((isCopy && !source.hasName) || isVariables) return false;
  const texts = isProperties ? propertyNamesOf(project, reading) : plainTextsOf(column);
  const keys = texts.flatMap((text) => keySpeltBy(members, { text }) ?? []);
  if ((isCopy || isProperties) && keys.length < texts.length * NEARLY_ALL) return false;

  const fit = fitOf(keys.length, texts.length, unique([...changed.oldMembers, ...keys]).length);
  const isRival = ({
    declared,
    fit: other,
  }: {
    declared: DeclaredKeySet;
    fit: number;
  }): boolean => {
    if (declared.members === source.members || other < fit) return false;
    // A list of nothing but its members is one more place of this key set.
    const isPart = declared.members.every(({ name, value = '' }) =>
      keySpeltBy(members, { text: name ?? value }),
    );
    if (isPart && declared.kind === 'list') return false;
    return (
      other > fit ||
      (!source.hasName && source.kind !== 'schema' && source.file !== place.node.getSourceFile())
    );
  };
  return fit > 0 && !fitsFor(project, texts, place.node).some(isRival);
}
