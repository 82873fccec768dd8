import ts from 'typescript';
import { groupBy, only } from '../compiler/lists';
import { memoizeWithin } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { declarationAt } from '../compiler/symbols';
import { enclosingFunction, isAccess } from '../compiler/syntax';
import { literalsCarriedBy } from '../keys/carried-literals';
import { keyOfType } from '../keys/key';
import { listsMembers } from './shapes/columns';
import type { Column, Item, Place } from './shapes/place';
import { rowsKnownOnlyByType } from './shapes/rows-known-only-by-type';

/** `user`, or `user.name`, in a function that declares `user`. */
function isLocal(project: Project, node: ts.Node): boolean {
  if (isAccess(node)) return isLocal(project, node.expression);
  const declaration = ts.isIdentifier(node) && declarationAt(project, node);
  return !!declaration && enclosingFunction(declaration) !== undefined;
}

/** The items that a row's type gives, each under the property that holds its literal. */
function itemsOfRow(project: Project, node: ts.Node): (Item & { property: string })[] {
  // What a function has at hand, as in a hook's dependencies, is listed for other reasons.
  if (isLocal(project, node)) return [];
  const literals = literalsCarriedBy(project, project.checker.getTypeAtLocation(node));
  return [...groupBy(literals, ({ property }) => property)].flatMap(([property, own]) => {
    const literal = only(own);
    const key = literal && !literal.isChoice ? keyOfType(project, literal.type) : undefined;
    if (!key) return [];
    const isNumber = !key.owner && typeof key.value === 'number';
    return [{ property, node, spelling: { node, text: key.names[0] ?? key.id, key, isNumber } }];
  });
}

/**
 * The columns that only types show.
 *
 *     `[ADMIN, EDITOR]`, each a constant             → their values
 *     `[CatSchema, DogSchema]`, or the type `Cat | Dog`  → their discriminants
 */
export const columnsByType = memoizeWithin((project: Project, place: Place): Column[] => {
  const items = rowsKnownOnlyByType(place).flatMap((row) => itemsOfRow(project, row));
  return [...groupBy(items, ({ property }) => property).values()]
    .map((own) => ({ items: own }))
    .filter(listsMembers);
});

/** Those that syntax shows, and then those. None is empty. */
export function allColumnsOf(project: Project, place: Place): Column[] {
  return [...place.columns, ...columnsByType(project, place)].filter(
    ({ items }) => items.length > 0,
  );
}
