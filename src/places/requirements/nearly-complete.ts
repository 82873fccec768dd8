import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { keySetOfMembers } from '../key-set/of-place';
import { readTable } from '../read';
import { declarationNaming, type Table } from '../shapes/table';
import { isUsedAsPartial } from '../tables/how-read';
import type { Requirement } from './requirement';

// A named object with over half of one enum as its keys is likely meant to have them all.

/** `const labels = { [Role.Admin]: …, [Role.Editor]: … }`, by syntax alone. */
export function isNamedAndKeyedByMembers(table: Table): boolean {
  const { list } = table;
  const properties = list && ts.isObjectLiteralExpression(list) ? list.properties : [];
  const names = properties.flatMap(({ name }) => name ?? []);
  return (
    names.length > 0 &&
    names.every(ts.isComputedPropertyName) &&
    declarationNaming(table) !== undefined
  );
}

export function nearlyCompleteRequirementsOf(project: Project, table: Table): Requirement[] {
  const keySet = isNamedAndKeyedByMembers(table) ? keySetOfMembers(project, table) : undefined;
  if (!keySet) return [];
  const contents = readTable(project, table);
  const count = [...contents.held].filter((id) => keySet.keys.has(id)).length;
  const isNearlyComplete =
    count >= 2 &&
    count * 2 > keySet.keys.size &&
    count < keySet.keys.size &&
    !isUsedAsPartial(project, table);
  return isNearlyComplete ? [{ reason: 'nearlyComplete', contents, keySet }] : [];
}
