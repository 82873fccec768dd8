import ts from 'typescript';
import { mentionsWithin } from '../../compiler/file-index';
import type { Project } from '../../compiler/project';
import { enclosingFunction, isMethodCall, unwrap } from '../../compiler/syntax';
import { admitsUndefined, hasFlag } from '../../compiler/types';
import { carrierOf } from '../../edits/add-tag';
import type { KeySet } from '../../keys/key-set';
import { subjectsOf } from '../../tags/tags-in-file';
import { FEWEST_OLD } from '../at-baseline/signs';
import { keySetOfPlace } from '../key-set/of-place';
import { readColumn, type ColumnContents, type Contents } from '../read';
import { reasonToOnlyReviewPlace } from '../review';
import type { BaselineSearch } from '../search';
import type { Place } from '../shapes/place';
import { placesIn } from '../shapes/places-in';
import { isTable } from '../shapes/table';
import { expectationsOfTable } from '../tables/expectations';
import { recordTypeIn } from '../tables/record-type';
import { isTagged, reachOfTag, type TagReach } from './reach';

// Finds the complete places that `prefer-exhaustive-tag` may report.

/** A place that holds every member of a key set, and that nothing keeps complete. */
export interface UntaggedPlace {
  readonly contents: ColumnContents;
  readonly keySet: KeySet;
}

type UntaggedSearch = Pick<BaselineSearch, 'project' | 'isIgnoredFile'>;

/** Whether a branch's subject is used where the compiler has narrowed it to `never`, or its function must return from it. */
function isBranchChecked({ checker }: Project, { node }: Place, subject: ts.Expression): boolean {
  const [root = ''] = unwrap(subject)
    .getText()
    .split(/[^\w$]/);
  const { end } = enclosingFunction(node) ?? node.parent;
  const isNever = (name: ts.Node): boolean =>
    [name, name.parent].some(
      (each) =>
        ts.isExpression(each) && hasFlag(checker.getTypeAtLocation(each), ts.TypeFlags.Never),
    );
  if (mentionsWithin(node.getSourceFile(), root, { pos: subject.end, end }).some(isNever))
    return true;
  const owner = enclosingFunction(node);
  const result = owner?.type && checker.getAwaitedType(checker.getTypeFromTypeNode(owner.type));
  const endsFunction =
    ts.isBlock(node.parent) &&
    node.parent === owner?.body &&
    node.parent.statements.at(-1) === node;
  const hasDefault = ts.isSwitchStatement(node) && node.caseBlock.clauses.some(ts.isDefaultClause);
  return (
    ts.isSwitchStatement(node) &&
    endsFunction &&
    !hasDefault &&
    !!result &&
    !admitsUndefined(result)
  );
}

function isKeptCompleteByCompiler(project: Project, { place, column }: ColumnContents): boolean {
  if (place.subject) return isBranchChecked(project, place, place.subject);
  if (place.shape === 'calls') return isMethodCall(place.node, ['exhaustive']);
  if (!isTable(place) || place.shape !== 'record' || column.isInValues) return false;
  return expectationsOfTable(project, place).some(
    (each) => each.by !== 'cast' && recordTypeIn(project, each, place)?.required,
  );
}

/** What a bare `@exhaustive` would make of a place. */
function underTag(project: Project, place: Place): TagReach | undefined {
  const [subject] = subjectsOf(carrierOf(place.node));
  return (
    subject &&
    reachOfTag(project, {
      subject,
      isExhaustive: true,
      isPartial: false,
      isGarbled: false,
      exceptions: [],
      furtherWords: [],
    })
  );
}

function holdsAll({ held }: Contents, { keys }: KeySet): boolean {
  return [...keys.keys()].every((id) => held.has(id));
}

function completeColumnOf(project: Project, place: Place): UntaggedPlace | undefined {
  for (const column of place.columns.filter(({ items }) => items.length >= FEWEST_OLD)) {
    const keySet = keySetOfPlace(project, place, column);
    if (!keySet || keySet.keys.size < FEWEST_OLD) continue;
    const contents = readColumn(project, { place, column }, keySet);
    if (holdsAll(contents, keySet)) return { contents, keySet };
  }
  return undefined;
}

/** Whether a bare tag would reach this very place, and find it complete. */
function wouldHonourTag(project: Project, { contents: { place }, keySet }: UntaggedPlace): boolean {
  const reach = underTag(project, place);
  const contents = reach?.reached.find((each) => each.place === place);
  return (
    !!contents && reach?.keySet?.keys.size === keySet.keys.size && holdsAll(contents, reach.keySet)
  );
}

export function untaggedPlacesIn(search: UntaggedSearch, file: ts.SourceFile): UntaggedPlace[] {
  const { project } = search;
  return placesIn(file)
    .flatMap((place) => completeColumnOf(project, place) ?? [])
    .filter(
      (found) =>
        !reasonToOnlyReviewPlace(search, found.contents) &&
        !isTagged(project, found.contents.place, found.keySet) &&
        !isKeptCompleteByCompiler(project, found.contents) &&
        wouldHonourTag(project, found),
    );
}
