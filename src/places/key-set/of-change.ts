import ts from 'typescript';
import { hasText } from '../../compiler/file-index';
import { isDefined } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { declarationAt, symbolAt } from '../../compiler/symbols';
import { isConstVariable, isFunction, unwrap } from '../../compiler/syntax';
import { walkDeclarations } from '../../compiler/walk-declarations';
import type { Key } from '../../keys/key';
import type { KeySet } from '../../keys/key-set';
import { keyMatching } from '../../keys/match-text';
import type { ChangedKeySet } from '../../new-members/changed-key-sets';
import { isDeclarationOf } from '../../new-members/is-in-source';
import {
  isUnderTag,
  programKeySetOfType,
  type ProgramKeySet,
} from '../../new-members/program-key-set';
import { hasSubjectOfWidenedTest } from '../at-baseline/lone-tests';
import { FEWEST_OLD } from '../at-baseline/signs';
import type { ColumnContents } from '../read';
import type { BaselineSearch } from '../search';
import { isLoneTest } from '../shapes/lone-test';
import type { Place } from '../shapes/place';
import { holdsAllAmongOthers, isBestFit } from './best-fit';
import { keySetOfDeclaredType } from './of-place';
import { meaningOf } from './of-qualifier';
import { typeRootsOf } from './type-roots';

// A column spells members of a changed key set. Is it really about that one? The same three things
// are asked as of any place: its type, its members, and the best fit.

export interface KeySetMatch {
  /**
   * What shows it. `typedByCopy` is a hand-written union of all the old members, which may or may
   * not be due to gain the new one. `amongOthers` is a table with all of them, and more keys besides.
   */
  readonly by: 'type' | 'members' | 'bestFit' | 'amongOthers' | 'typedByCopy';
  /** The enum or object that the members are written with. */
  readonly ofQualifier?: ProgramKeySet;
  /** The keys that the column's type has room for. */
  readonly ofType?: ProgramKeySet;
}

/** A union's discriminant lacks a new member in its type too, until the union gets an arm for it. */
function isDiscriminant({ checker }: Project, subject: ts.Expression | undefined): boolean {
  const read = subject && unwrap(subject);
  return (
    !!read &&
    ts.isPropertyAccessExpression(read) &&
    checker.getTypeAtLocation(read.expression).getNonNullableType().isUnion()
  );
}

/**
 * Members that are written by name leave no doubt of the key set, and a type can only narrow it.
 * With `Role.Guest` new:
 *
 *     a list typed `Exclude<Role, Role.Guest>[]`                  → its type has no room for `Guest`
 *     `switch (user.role)`, where no arm of `User` has `Guest` yet  → its type has no say
 */
function matchOfMembers(
  project: Project,
  changed: ChangedKeySet,
  place: Place,
  ofQualifier: ProgramKeySet,
  declared: KeySet,
): KeySetMatch {
  const isInType = ({ id, owner }: Key): boolean => {
    const key = declared.keys.get(id);
    return key !== undefined && (key.owner === undefined || key.owner === owner);
  };
  const all = ofQualifier.keysByMemberId;
  const keysByMemberId = new Map([...all].filter(([, key]) => isInType(key)));
  const newMembers = [...changed.newMembers.keys()];
  const typeHasNew = newMembers.some(({ id }) => keysByMemberId.has(id));
  // A file that spells the member may have narrowed it away.
  const fileSpellsNew = newMembers
    .flatMap(({ names }) => names)
    .some((name) => hasText(place.node.getSourceFile(), name));
  if (!typeHasNew && !fileSpellsNew && isDiscriminant(project, place.subject))
    return { by: 'members', ofQualifier };
  const isStale = ofQualifier.isStale && keysByMemberId.size === all.size;
  return { by: 'members', ofQualifier, ofType: { keySet: declared, keysByMemberId, isStale } };
}

/** Whether a key set has all of the old members, and lacks a new one. */
function lacksNewMember(
  { members, requiredOldMembers, newMembers }: ChangedKeySet,
  { keys }: KeySet,
): boolean {
  const values = [...keys.values()].filter(({ owner }) => !owner);
  const found = new Set(values.map((key) => keyMatching(members, key)));
  const isFound = (member: Key): boolean => found.has(member);
  return requiredOldMembers.every(isFound) && ![...newMembers.keys()].every(isFound);
}

const MOST_DECLARATIONS = 50;

/** Whether the types that are written for a place, or for what it tests a field of, name the source. */
function isTypedBySource(
  project: Project,
  { source }: ChangedKeySet,
  { place, column }: ColumnContents,
): boolean {
  const { checker } = project;
  const subject = place.subject && unwrap(place.subject);
  const tested =
    subject && (ts.isPropertyAccessExpression(subject) ? [subject, subject.expression] : [subject]);
  const aliases = (tested ?? []).flatMap((each) => [
    ...(checker.getTypeAtLocation(each).aliasSymbol?.declarations ?? []),
    declarationAt(project, each),
  ]);
  let isNamed = false;
  walkDeclarations(
    project,
    [...typeRootsOf(project, place, column), ...aliases.filter(isDefined)],
    {
      visit(node) {
        isNamed ||= isDeclarationOf(source, node);
        return !isNamed && !ts.isTypeLiteralNode(node) && !isFunction(node);
      },
      leadsTo: (node) =>
        (ts.isIdentifier(node) ? (symbolAt(project, node)?.declarations ?? []) : []).filter(
          (each) => ts.isTypeAliasDeclaration(each) || isConstVariable(each),
        ),
      mostDeclarations: MOST_DECLARATIONS,
    },
  );
  return isNamed;
}

/** `Status`, where `Status | 'all'` gained `'all'`. Its members say nothing of the whole. */
function isOnlyPart(
  { newMembers }: ChangedKeySet,
  { isStale, keysByMemberId }: ProgramKeySet,
): boolean {
  const lacksAll = [...newMembers.keys()].every(({ id }) => !keysByMemberId.has(id));
  return newMembers.size > 0 && lacksAll && !isStale;
}

function matchOfPlainStrings(
  search: BaselineSearch,
  changed: ChangedKeySet,
  contents: ColumnContents,
): KeySetMatch | undefined {
  const { place } = contents;
  const fits = isLoneTest(place)
    ? hasSubjectOfWidenedTest(search.baseline, changed, place)
    : isBestFit(search, changed, contents);
  if (fits) return { by: 'bestFit' };
  return search.isForReview && holdsAllAmongOthers(search, changed, contents)
    ? { by: 'amongOthers' }
    : undefined;
}

/**
 * Nothing if the column is about another key set. With `'huge'` new in `Size`, for
 * `['small', 'medium', 'large']`:
 *
 *     typed `Size[]`                                        → `type`
 *     with no type, and no other key set that fits better   → `bestFit`
 *     typed by a `Cup` of the same three members            → `typedByCopy`
 *     typed by a `Font` that lacks one of the old members   → nothing
 */
export function matchOf(
  search: BaselineSearch,
  changed: ChangedKeySet,
  contents: ColumnContents,
): KeySetMatch | undefined {
  const { project } = search;
  const { place, column, entries } = contents;
  if (changed.picksMembers && !isTypedBySource(project, changed, contents)) return undefined;
  const meanings = entries.map(({ spelling, key }) => meaningOf(search, changed, spelling, key));
  const ofOwner = meanings.find((meaning) => meaning.kind === 'member')?.of;
  const ofQualifier = ofOwner && !isOnlyPart(changed, ofOwner) ? ofOwner : undefined;
  const declared = keySetOfDeclaredType(project, place, column);
  if (!declared) {
    if (ofQualifier || meanings.some(({ kind }) => kind === 'unresolved'))
      return { by: 'members', ofQualifier };
    return matchOfPlainStrings(search, changed, contents);
  }
  if (ofQualifier) return matchOfMembers(project, changed, place, ofQualifier, declared);

  const roots = typeRootsOf(project, place, column);
  const ofType = programKeySetOfType(search, changed, declared, roots);
  if (ofType) return { by: 'type', ofType };
  const isCopy =
    !changed.needsTypedPlace && entries.length >= FEWEST_OLD && lacksNewMember(changed, declared);
  return isCopy && !declared.symbol?.declarations?.some(isUnderTag)
    ? { by: 'typedByCopy' }
    : undefined;
}
