import { unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import type { KeySet } from '../../keys/key-set';
import { keySetOfDeclaredType, keySetOfMembers } from '../key-set/of-place';
import { readTable } from '../read';
import { declarationNaming, elementsOf, type Table } from '../shapes/table';
import { layoutOf } from '../tables/collection-layout';
import { isNamedAndKeyedByMembers } from './nearly-complete';
import type { Requirement } from './requirement';

// Under `check: "all"`, every named table of members needs them all.

export function isNamedList(table: Table): boolean {
  return elementsOf(table).length > 0 && declarationNaming(table) !== undefined;
}

/** Objects that repeat a member are rows of data, not a table of that member. */
function isRowsOfData(project: Project, table: Table): boolean {
  const ids = readTable(project, table).entries.map(({ key }) => key.id);
  return layoutOf(project, table).keyPath.length > 0 && unique(ids).length < ids.length;
}

function keySetOfNamedTable(project: Project, table: Table): KeySet | undefined {
  if (table.shape === 'record')
    return isNamedAndKeyedByMembers(table) ? keySetOfMembers(project, table) : undefined;
  if (!isNamedList(table) || isRowsOfData(project, table)) return undefined;
  return keySetOfDeclaredType(project, table) ?? keySetOfMembers(project, table);
}

export function checkAllRequirementsOf(project: Project, table: Table): Requirement[] {
  const keySet = keySetOfNamedTable(project, table);
  return keySet ? [{ reason: 'checkAll', contents: readTable(project, table), keySet }] : [];
}
