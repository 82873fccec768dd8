import ts from 'typescript';
import { isNode } from '../compiler/dependencies/input';
import { inputsOf } from '../compiler/dependencies/inputs-of-type';
import { declarationsNamed, isOutsideFunctions, isReference } from '../compiler/dependencies/names';
import { hasText } from '../compiler/file-index';
import { firstIndexWhere } from '../compiler/lists';
import { memoizeWithin } from '../compiler/memoize';
import { callTaking, isAccess } from '../compiler/syntax';
import { syntaxOf, type TextFile } from '../compiler/text-file';
import { destinationsOf } from '../flow/expected/destinations';
import { mentionsInCode } from '../keys/mentions';
import type { ChangedKeySet } from '../new-members/changed-key-sets';
import { oldMembersMentionedIn, spellsTypeName } from '../new-members/old-members-mentioned';
import { itemsSpelling, type Place } from './shapes/place';
import { placesIn } from './shapes/places-in';
import { rowsKnownOnlyByType } from './shapes/rows-known-only-by-type';
import { isTable, tablesIn, type Table } from './shapes/table';

// Asking the rules for tables about every file of a program would be slow. These rule most out by syntax.

/**
 * An argument, or a `{}` anywhere in one, in a prop, or as a default in a pattern. If that had to
 * hold members, it was broken before any was new.
 */
function isMereArgument(node: ts.Node): boolean {
  const isEmpty = ts.isObjectLiteralExpression(node) && node.properties.length === 0;
  if (!isEmpty) return callTaking(node) !== undefined;
  return (
    ts.isBindingElement(node.parent) ||
    destinationsOf(node).some(({ kind }) => kind === 'argument' || kind === 'props')
  );
}

/** Whether at least `share` of a table's keys spell members, or it has none and is no mere argument. */
function mayBeTableOf(
  { members }: ChangedKeySet,
  { node, shape, columns }: Place,
  share = 0,
): boolean {
  const ofKeys = shape === 'record' ? columns.slice(0, 1) : columns;
  if (ofKeys.every(({ items }) => items.length === 0)) return !isMereArgument(node);
  return ofKeys.some((column) => {
    const { length } = itemsSpelling(members, column);
    return length > 0 && length >= column.items.length * share;
  });
}

/** Whether an object has keys that only types tell: a spread, or `[ADMIN]`. */
function hidesKeys({ list }: Table): boolean {
  const properties = list && ts.isObjectLiteralExpression(list) ? list.properties : [];
  return properties.some(
    ({ name }) => !name || (ts.isComputedPropertyName(name) && !isAccess(name.expression)),
  );
}

/** Whether an object's written type names the key set: `const hosts: Hosts = { ...base }`. */
function isTypedBy({ source, typeNames }: ChangedKeySet, { node }: Table): boolean {
  const namesKeySet = (type: ts.TypeNode): boolean =>
    type
      .getText()
      .split(/[^\p{ID_Continue}$]/u)
      .some((word) => typeNames.includes(word));
  return (
    source.hasName &&
    destinationsOf(node).some(
      (each) => 'type' in each && each.path.length === 0 && namesKeySet(each.type),
    )
  );
}

/** Whether a table is worth its types. Most objects with a spread are no table at all, unless they are looked up in. */
export function mayHoldMembers(changed: ChangedKeySet, table: Table, isLookedUp: boolean): boolean {
  return (
    table.shape !== 'record' ||
    mayBeTableOf(changed, table) ||
    (isLookedUp && hidesKeys(table)) ||
    isTypedBy(changed, table)
  );
}

const mentionsOfMembers = memoizeWithin(({ members }: ChangedKeySet, file: ts.SourceFile) =>
  mentionsInCode(members, file),
);

/**
 * The rows of a place whose types may be worth asking for: none, unless one of them spells a member,
 * or names what does outside a function. `[CatSchema, DogSchema]` does, and so does `[a, b]` after
 * `const a = z.literal('cat')`.
 */
export function rowsThatMayBeMembers(changed: ChangedKeySet, place: Place): readonly ts.Node[] {
  const rows = rowsKnownOnlyByType(place);
  const mentions = rows.length > 0 ? mentionsOfMembers(changed, place.node.getSourceFile()) : [];
  const spellsMember = ({ pos, end }: ts.Node): boolean =>
    (mentions[firstIndexWhere(mentions, ({ start }) => start >= pos)]?.start ?? end) < end;
  const namesIn = (row: ts.Node): ts.Identifier[] =>
    [row, ...inputsOf(row)].filter(isNode).filter(isReference);
  const mayBeMember = (row: ts.Node): boolean =>
    spellsMember(row) ||
    namesIn(row)
      .flatMap((name) => declarationsNamed(name.getSourceFile(), name.text))
      .some((each) => spellsMember(each) && isOutsideFunctions(each));
  return rows.some(mayBeMember) ? rows : [];
}

/** The objects whose written type names the key set, whatever their keys. */
export function recordsTypedBy(changed: ChangedKeySet, file: TextFile): Table[] {
  const syntax =
    changed.source.hasName && spellsTypeName(changed, file) ? syntaxOf(file) : undefined;
  return (syntax ? tablesIn(syntax, 'record') : []).filter((table) => isTypedBy(changed, table));
}

/** Whether a file names the key set, or has a table of which half the keys spell its members. */
export function mayHoldTableOf(changed: ChangedKeySet, file: ts.SourceFile): boolean {
  if (hasText(file, changed.source.name) || recordsTypedBy(changed, file).length > 0) return true;
  if (oldMembersMentionedIn(file, changed) * 2 < changed.oldMembers.length) return false;
  return placesIn(file).some(
    (place) =>
      isTable(place) &&
      place.columns.some(({ items }) => items.length > 1) &&
      mayBeTableOf(changed, place, 0.5),
  );
}
