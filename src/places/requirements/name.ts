import type { Project } from '../../compiler/project';
import { nameTextOf } from '../../compiler/syntax';
import { lettersOf, lowerWordsOf } from '../../compiler/words';
import type { KeySet } from '../../keys/key-set';
import { keySetOfDeclaredType, keySetOfMembers } from '../key-set/of-place';
import { readTable } from '../read';
import { declarationNaming, elementsOf, type Table } from '../shapes/table';
import type { Requirement } from './requirement';

// A collection named `ALL_ROLES` needs every `Role`.

/** `seasons` for `ALL_SEASONS` or `everySeason`. */
function subjectOfAllName(table: Table): string | undefined {
  const declaration = declarationNaming(table);
  const name = (declaration && nameTextOf(declaration)) ?? '';
  if (!/all|every/i.test(name)) return undefined;
  const [first = '', ...rest] = lowerWordsOf(name);
  return ['all', 'every'].includes(first) ? rest.join('') : undefined;
}

function isNameOf({ symbol }: KeySet, subject: string): boolean {
  const name = lettersOf(symbol?.name ?? '');
  const forms = [
    name,
    `${name}s`,
    `${name}es`,
    name.replace(/y$/, 'ies'),
    name.replace(/is$/, 'es'),
  ];
  return name !== '' && (forms.includes(subject) || name === `${subject}s`);
}

/** By syntax alone. An empty list is yet to be filled. */
export function isNamedAll(table: Table): boolean {
  return elementsOf(table).length > 0 && subjectOfAllName(table) !== undefined;
}

export function nameRequirementsOf(project: Project, table: Table): Requirement[] {
  if (!isNamedAll(table)) return [];
  const keySet = keySetOfDeclaredType(project, table) ?? keySetOfMembers(project, table);
  if (!keySet || !isNameOf(keySet, subjectOfAllName(table) ?? '')) return [];
  return [{ reason: 'name', contents: readTable(project, table), keySet }];
}
