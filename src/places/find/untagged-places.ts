import ts from 'typescript';
import type { Baseline } from '../../baseline/baseline';
import type { Snapshot } from '../../baseline/snapshot';
import { mentionsWithin } from '../../compiler/file-index';
import { memoizeWithin } from '../../compiler/memoize';
import { isInLibrary, isProjectFile, type Project } from '../../compiler/project';
import { enclosingFunction, isMethodCall, unwrap } from '../../compiler/syntax';
import { admitsUndefined, hasFlag } from '../../compiler/types';
import { longestWordOf } from '../../compiler/words';
import { carrierOf } from '../../edits/add-tag';
import type { KeySet } from '../../keys/key-set';
import { spellingIdsOf } from '../../keys/key-set-of-declared';
import { literalBehind } from '../../keys/literal-behind';
import { spellingIdOf } from '../../keys/match-text';
import { isOptionalKey } from '../../keys/optional-members';
import { areNamedAlike } from '../../new-members/program-key-set';
import { sourcesIn, type KeySetSource } from '../../new-members/sources/sources-in';
import { subjectsOf } from '../../tags/tags-in-file';
import type { Column, Place } from '../shapes/place';
import { placesIn } from '../shapes/places-in';
import { isTable } from '../shapes/table';
import { expectationsOfTable } from '../tables/expectations';
import { recordTypeIn } from '../tables/record-type';
import { entriesIn } from './entries';
import type { Finding } from './intent';
import { keySetOfColumn } from './key-set-of-place';
import { standingExcuseOf } from './new-members/excuses';
import { typeRootsOf, type BaselineSearch } from './new-members/reading';
import { FEWEST_OLD } from './new-members/signs';
import { isTagged, reachOfTag, type TagReach } from './tag-reach';

/** A place that holds every member of a key set, and that nothing keeps complete. */
export interface UntaggedPlace extends Pick<Finding, 'place' | 'contents'> {
  readonly keySet: KeySet;
  readonly column: Column;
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

function isKeptCompleteByCompiler(project: Project, place: Place, column: Column): boolean {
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

export function untaggedPlacesIn(search: UntaggedSearch, file: ts.SourceFile): UntaggedPlace[] {
  const { project } = search;
  return placesIn(file).flatMap((place) => {
    const complete = place.columns.flatMap((column) => {
      const keySet =
        column.items.length >= FEWEST_OLD ? keySetOfColumn(project, place, column) : undefined;
      if (!keySet || keySet.keys.size < FEWEST_OLD) return [];
      const entries = entriesIn(project, place, column, keySet);
      return [...keySet.keys.keys()].every((id) => entries.held.has(id))
        ? [{ place, column, keySet, contents: entries }]
        : [];
    });
    const [found] = complete;
    if (
      !found ||
      standingExcuseOf(search, place, found.column) ||
      isTagged(project, place, found.keySet)
    )
      return [];
    if (isKeptCompleteByCompiler(project, place, found.column)) return [];
    const reach = underTag(project, place);
    const held = reach?.reached.find((each) => each.place === place)?.entries.held;
    const isSame =
      reach?.keySet?.keys.size === found.keySet.keys.size &&
      [...reach.keySet.keys.keys()].every((id) => held?.has(id));
    return isSame ? [found] : [];
  });
}

const hasSourceInGit = memoizeWithin((snapshot: Snapshot, { keys, symbol }: KeySet): boolean => {
  const texts = [...keys.values()]
    .filter((key) => !isOptionalKey(key))
    .map(({ id, names }) => names[0] ?? id);
  const isSource = (source: KeySetSource): boolean =>
    (source.kind === 'schema' ||
      (symbol !== undefined && areNamedAlike(symbol.name, source.name))) &&
    texts.every((text) => [...spellingIdsOf(source)].some((id) => id.endsWith(spellingIdOf(text))));
  return snapshot
    .filesHolding(texts.slice(0, 5).map(longestWordOf), 'all')
    .some((file) => sourcesIn(file).some(isSource));
});

/** Whether git holds neither a key set's declaration, nor the schema or package that it is made from. */
export function isExternal(
  project: Project,
  baseline: Baseline | undefined,
  { place, column, keySet }: UntaggedPlace,
): boolean {
  const [key] = keySet.keys.values();
  const roots = [...(keySet.symbol?.declarations ?? []), ...typeRootsOf(project, place, column)];
  const declaration =
    key?.nodes?.[0] ??
    literalBehind(project, roots, key?.id ?? '') ??
    keySet.symbol?.declarations?.[0] ??
    roots.find((each) => isInLibrary(project, each));
  const file = declaration?.getSourceFile();
  if (!file) return false;
  if (!baseline?.snapshot) return !isProjectFile(project, file);
  return !baseline.holds(file) && !hasSourceInGit(baseline.snapshot, keySet);
}
