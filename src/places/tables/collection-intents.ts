import type { Project } from '../../compiler/project';
import { nameTextOf } from '../../compiler/syntax';
import { lettersOf, lowerWordsOf } from '../../compiler/words';
import { keySetSharedBy, type KeySet } from '../../keys/key-set';
import { readTable } from '../find/entries';
import type { Requirement } from '../find/intent';
import { declarationNaming, elementsOf, type Table } from '../shapes/table';
import { layoutOf } from './collection-layout';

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

/** Whether syntax leaves any chance of an inferred intent. */
export function mayImplyIntent(table: Table, checksAll: boolean): boolean {
  if (elementsOf(table).length === 0) return false;
  return checksAll ? declarationNaming(table) !== undefined : subjectOfAllName(table) !== undefined;
}

/** The signs that an array, Set or Map should hold every key, strongest first. */
export function* collectionIntents(
  project: Project,
  table: Table,
  fromUses: readonly Requirement[],
  checksAll: boolean,
): Generator<Requirement> {
  yield* fromUses;
  if (!mayImplyIntent(table, checksAll)) return;
  const { entries } = readTable(project, table);
  const { declaredKeySet, keyPath } = layoutOf(project, table);
  const keySet =
    declaredKeySet ??
    keySetSharedBy(
      project,
      entries.map(({ key }) => key),
    );
  if (!keySet) return;
  const subject = subjectOfAllName(table);
  if (subject !== undefined && isNameOf(keySet, subject)) yield { reason: 'name', keySet };

  // Objects that repeat a member are rows of data, not a table of that member.
  const isRows =
    keyPath.length > 0 && new Set(entries.map(({ key }) => key.id)).size < entries.length;
  if (checksAll && !isRows) yield { reason: 'checkAll', keySet };
}
