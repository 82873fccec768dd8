import ts from 'typescript';
import { groupBy, only } from '../../compiler/lists';
import { memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import { enclosingFunction } from '../../compiler/syntax';
import { literalsCarriedBy } from '../../keys/carried-literals';
import { keyOfType } from '../../keys/key';
import { listsMembers } from '../shapes/columns';
import type { Column, Place } from '../shapes/place';
import { rowsKnownOnlyByType } from '../shapes/rows-known-only-by-type';

/** The columns that only types show: each row is one member, or a schema or a type with that discriminant. */
export const columnsByType = memoizeWithin((project: Project, place: Place): Column[] => {
  const cells = rowsKnownOnlyByType(place).flatMap((node) => {
    // What a function has at hand, as in a hook's dependencies, is listed for other reasons.
    const declaration = ts.isIdentifier(node) && declarationAt(project, node);
    if (declaration && enclosingFunction(declaration)) return [];
    const literals = [...literalsCarriedBy(project, project.checker.getTypeAtLocation(node))];
    return [...groupBy(literals, ({ property }) => property)].flatMap(([property, own]) => {
      const literal = only(own);
      const key = literal && !literal.isChoice ? keyOfType(project, literal.type) : undefined;
      const text = key?.names[0] ?? key?.id ?? '';
      return key
        ? [
            {
              property,
              node,
              spelling: { node, text, key, isNumber: !key.owner && typeof key.value === 'number' },
            },
          ]
        : [];
    });
  });
  return [...groupBy(cells, ({ property }) => property).values()]
    .map((items) => ({ items }))
    .filter(listsMembers);
});
