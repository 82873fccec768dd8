import type ts from 'typescript';
import { hasText } from '../compiler/file-index';
import { callTaking } from '../compiler/syntax';
import type { ChangedKeySet } from '../new-members/changed-key-sets';
import { oldMembersMentionedIn } from '../new-members/old-members-mentioned';
import { itemsSpelling, type Place } from './shapes/place';
import { placesIn } from './shapes/places-in';
import { isTable } from './shapes/table';

// Asking the rules for tables about every file of a program would be slow. These rule most out by syntax.

/** Whether at least `share` of a table's keys spell members, or it has none and is no mere argument. */
export function mayBeTableOf(
  { members }: ChangedKeySet,
  { node, shape, columns }: Place,
  share = 0,
): boolean {
  const ofKeys = shape === 'record' ? columns.slice(0, 1) : columns;
  if (ofKeys.every(({ items }) => items.length === 0)) return !callTaking(node);
  return ofKeys.some((column) => {
    const { length } = itemsSpelling(members, column);
    return length > 0 && length >= column.items.length * share;
  });
}

/** Whether a file names the key set, or has a table of which half the keys spell its members. */
export function mayHoldTableOf(changed: ChangedKeySet, file: ts.SourceFile): boolean {
  if (hasText(file, changed.source.name)) return true;
  if (oldMembersMentionedIn(file, changed) * 2 < changed.oldMembers.length) return false;
  return placesIn(file).some(
    (place) =>
      isTable(place) &&
      place.columns.some(({ items }) => items.length > 1) &&
      mayBeTableOf(changed, place, 0.5),
  );
}
