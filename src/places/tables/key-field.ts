import type ts from 'typescript';
import { unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { propertyNameOf, propertyStep, type Path } from '../../flow/path';
import { typesAt } from '../../flow/type-paths';
import { keySetOfTypes, keySetSharedBy } from '../../keys/key-set';
import { columnsOf } from '../shapes/columns';
import { keyIn } from './element-key';

const USUAL_NAMES = ['value', 'key', 'id', 'type', 'kind'];

/**
 * The property that holds the keys of a list of objects, where no key set is known yet. Where one
 * is, `read.ts` takes the column that holds most of it.
 *
 *     `[{ label: 'A', role: Role.Admin }, …]`  → `.role`, as its values are of a key set
 *     `[{ label: 'A', value: 'a' }, …]`        → `.value`, by its name
 */
export function keyFieldOf(
  project: Project,
  objectTypes: readonly ts.Type[],
  itemTypes: readonly ts.Type[],
  elements: readonly ts.Expression[],
): Path | undefined {
  // The order of a union's arms depends on what was linted before, so of equal columns the first written wins.
  const written = columnsOf(elements).flatMap(({ path = [] }) => propertyNameOf(path[0]) ?? []);
  const declared = objectTypes.flatMap((objectType) =>
    objectType.getProperties().map(({ name }) => name),
  );
  const names = unique([...written, ...(objectTypes.length > 1 ? declared.toSorted() : declared)]);
  const ranked = names
    .filter((name) => declared.includes(name))
    .flatMap((name) => {
      const path = [propertyStep(name)];
      const keys = elements.flatMap((element) => {
        const found = keyIn(project, element, path);
        return typeof found === 'object' ? [found.key] : [];
      });
      const keySet =
        keySetOfTypes(project, typesAt(project, itemTypes, path)) ?? keySetSharedBy(project, keys);
      if (keys.length === 0 && (!keySet || elements.length > 0)) return [];
      // The weightiest comes first.
      const merits = [
        (keySet?.keys.size ?? 0) > 1,
        keys.length === elements.length,
        unique(keys.map(({ id }) => id)).length === keys.length,
        USUAL_NAMES.includes(name),
        keySet?.symbol !== undefined,
      ];
      return [{ path, name, rank: merits.map(Number).join('') }];
    });
  ranked.sort((a, b) => b.rank.localeCompare(a.rank));
  return ranked[0]?.path;
}
