import { isIntrinsicErrorType } from 'ts-api-utils';
import ts from 'typescript';
import { isDeprecated } from '../compiler/comments';
import { indexOf } from '../compiler/file-index';
import type { Project } from '../compiler/project';
import { nameOf, namesAround } from '../compiler/syntax';
import { declarationNamingKeySet } from '../keys/declarations';
import type { Key } from '../keys/key';
import { isPartialNewMember, type ChangedKeySet } from '../new-members/changed-key-sets';
import { areNamedAlike } from '../new-members/copies';
import { spellsTypeName } from '../new-members/old-members-mentioned';
import { isHandledNearby } from './at-baseline/is-handled-nearby';
import type { Sign } from './at-baseline/signs';
import type { Finding } from './check';
import { keySetOfMembers } from './key-set/of-place';
import { readTable, type ColumnContents, type ProgramContents } from './read';
import type { BaselineSearch, SearchOptions } from './search';
import type { Place } from './shapes/place';
import { isTable, itemsOf, type Table } from './shapes/table';
import { recordTypesOf } from './tables/record-type';

// Does a finding fail the lint, or is it only listed for review?

/** The signs that are strong enough to fail a lint. `at-baseline/signs.ts` has them all. */
export function failingSignsOf({ checksAll }: SearchOptions): Sign[] {
  return checksAll ? ['all', 'most', 'family'] : ['all'];
}

/**
 * What a tag, a type or a use requires always fails. What the baseline requires fails only with a
 * strong sign, and no reason to only review it.
 *
 *     a list that held every old member    → fails
 *     a list that held half of them        → review
 *     the first list, in a test file       → review
 */
export function failsLint({ requirement }: Finding, options: SearchOptions): boolean {
  if (requirement.reason !== 'baseline') return true;
  const { sign, reasonToOnlyReview } = requirement;
  return failingSignsOf(options).includes(sign) && reasonToOnlyReview === undefined;
}

/** Whether only a type that doesn't resolve may keep a finding from failing. */
export function wouldFailIfResolved({ requirement }: Finding, options: SearchOptions): boolean {
  return (
    requirement.reason === 'baseline' &&
    requirement.reasonToOnlyReview === 'unresolvedType' &&
    failingSignsOf(options).includes(requirement.sign)
  );
}

/** Why a place is left for review, whatever it held. */
export type ReviewReason =
  | 'partialMember'
  | 'amongOthers'
  | 'otherName'
  | 'fitsLookalike'
  | 'staleCopy'
  | 'typedByCopy'
  | 'unresolvedType'
  | 'ignoredFile'
  | 'deprecated'
  | 'valuesOfTable'
  | 'handledNearby';

function isInDeprecatedCode({ node: start }: Place): boolean {
  const isDeprecatedDeclaration = (node: ts.Node): boolean =>
    !ts.isSourceFile(node) &&
    (ts.isStatement(node) || nameOf(node) !== undefined) &&
    isDeprecated(node);
  return ts.findAncestor(start, isDeprecatedDeclaration) !== undefined;
}

/** Its values follow from its keys, so it has no room for another. */
function isCompleteForOwnKeys(project: Project, table: Table): boolean {
  const { held } = readTable(project, table);
  const keySet = recordTypesOf(project, table)[0]?.required ?? keySetOfMembers(project, table);
  return keySet !== undefined && [...keySet.keys.keys()].every((id) => held.has(id));
}

/** Its strings may well be of a key set that only the missing type knows. */
function hasUnresolvedSubject({ checker }: Project, { subject }: Place): boolean {
  return subject !== undefined && isIntrinsicErrorType(checker.getTypeAtLocation(subject));
}

/** With their types, they might show that the table is complete for keys of its own. */
function hasUnresolvedKeys({ checker }: Project, table: Table): boolean {
  return itemsOf(table)
    .map(nameOf)
    .some(
      (name) =>
        name &&
        ts.isComputedPropertyName(name) &&
        isIntrinsicErrorType(checker.getTypeAtLocation(name.expression)),
    );
}

/** The names of the key set that a place declares: its own, and those of the aliases that are made from it. */
function namesOfOwnKeySet(place: Place): string[] {
  const { shape, node } = place;
  const isUnion =
    shape === 'union' && ts.isUnionTypeNode(node) && node.types.some(ts.isLiteralTypeNode);
  if (isUnion || shape === 'enum')
    return [
      namesAround(node)
        .slice(declarationNamingKeySet(node) ? -1 : -2)
        .join(''),
    ];
  const name = isTable(place) ? declarationNamingKeySet(node)?.name?.getText() : undefined;
  const aliases = indexOf(node.getSourceFile())
    .typeQueries.filter(({ exprName }) => exprName.getText() === name)
    .flatMap((query) => ts.findAncestor(query, ts.isTypeAliasDeclaration)?.name.text ?? []);
  return name !== undefined && aliases.length > 0 ? [name, ...aliases] : [];
}

/**
 * Whether a place declares a key set that only happens to have the same members. For `ButtonSize`:
 *
 *     `type ModalSize`, or `size` in `interface Avatar`          → yes
 *     `breakpoints`, with `type Width = keyof typeof breakpoints`  → yes
 *     `enum Size`, or `size` in `interface Button`               → no: it is a copy
 */
function isKeySetOfOtherName({ source, copies }: ChangedKeySet, place: Place): boolean {
  const names = namesOfOwnKeySet(place);
  const isAlike = (name: string): boolean =>
    [source, ...copies].some((each) => areNamedAlike(name, each.name));
  return names.length > 0 && !names.some(isAlike);
}

/** Plain strings in a file that doesn't name the key set may as well be some of its lookalike's. */
function fitsLookalike(changed: ChangedKeySet, { node }: Place): boolean {
  return changed.hasLookalike && !spellsTypeName(changed, node.getSourceFile());
}

/** The reasons that hold whichever member is new. */
export function reasonToOnlyReviewPlace(
  { project, isIgnoredFile }: Pick<BaselineSearch, 'project' | 'isIgnoredFile'>,
  { place, column }: ColumnContents,
): ReviewReason | undefined {
  if (isIgnoredFile(place.node.getSourceFile())) return 'ignoredFile';
  if (isInDeprecatedCode(place)) return 'deprecated';
  if (!column.isInValues || !isTable(place)) return undefined;
  if (isCompleteForOwnKeys(project, place)) return 'valuesOfTable';
  return hasUnresolvedKeys(project, place) ? 'unresolvedType' : undefined;
}

export function reasonToOnlyReview(
  search: BaselineSearch,
  changed: ChangedKeySet,
  contents: ProgramContents,
  member: Key,
): ReviewReason | undefined {
  const { by, ofQualifier, ofType } = contents.match;
  const inProgram = ofQualifier ?? ofType;
  const ofPlace = reasonToOnlyReviewPlace(search, contents);
  if (ofPlace) return ofPlace;
  if (isPartialNewMember(changed, member)) return 'partialMember';
  if (inProgram?.isByHand && !inProgram.keysByMemberId.has(member.id)) return 'staleCopy';
  if (by === 'typedByCopy' || by === 'amongOthers') return by;
  if (by === 'bestFit' && isKeySetOfOtherName(changed, contents.place)) return 'otherName';
  if (by === 'bestFit' && fitsLookalike(changed, contents.place)) return 'fitsLookalike';
  if (by === 'bestFit' && hasUnresolvedSubject(search.project, contents.place))
    return 'unresolvedType';
  return isHandledNearby(changed, contents, member) ? 'handledNearby' : undefined;
}
