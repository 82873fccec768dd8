import ts from 'typescript';
import { groupBy, isDefined } from '../../compiler/lists';
import { nameOf } from '../../compiler/syntax';
import type { TextChange } from '../../compiler/text-change';
import { insertBefore, replace } from '../../edits/changes';
import type { FixContext } from '../../edits/context';
import { importChanges } from '../../edits/imports';
import { losesComment } from '../../edits/layout';
import type { Finding } from '../check';
import type { Stray } from '../tables/strays';
import { addEntries } from './add-entries';
import { KeyWriter } from './key-text';

// The suggestion that gives a stray key the name of the missing one that it resembles.

/** tsc refuses such a table until every key is right, so one rename alone would not compile. */
export function mustMendOtherKeys({ requirement, missing }: Finding): boolean {
  return requirement.isCheckedByCompiler === true && missing.length > 1;
}

function rename(keys: KeyWriter, { place }: Finding, stray: Stray): TextChange | undefined {
  const { entry, meant } = stray;
  const isRecord = place.shape === 'record';
  const target = isRecord ? nameOf(entry.node) : entry.keyNode;
  const text = meant && (isRecord ? keys.property(meant) : keys.element(meant));
  if (!target || text === undefined || losesComment(target)) return undefined;
  return ts.isShorthandPropertyAssignment(entry.node)
    ? insertBefore(entry.node, `${text}: `)
    : replace(target, text);
}

/**
 *     `{ tset: 9 }`, which lacks `test`                     → `{ test: 9 }`
 *     the same, where its type asks for `test` and `lint`   → `{ test: 9, lint: 0 }`
 */
export function renameStrays(
  context: FixContext,
  finding: Finding,
  marksFixes: boolean,
): TextChange[] {
  const mendsAll = mustMendOtherKeys(finding);
  const strays = mendsAll ? finding.strays : finding.strays.slice(0, 1);
  const byMeant = groupBy(strays, ({ meant }) => meant);
  const keys = new KeyWriter(context, finding.contents);
  const renames = strays.map((stray) => rename(keys, finding, stray));
  if (strays.length === 0 || byMeant.size < strays.length || !renames.every(isDefined)) return [];

  const missing = mendsAll ? finding.missing.filter((key) => !byMeant.has(key)) : [];
  const rest =
    missing.length > 0
      ? addEntries(context, { ...finding, missing }, marksFixes)
      : { changes: [], imports: [] };
  if ('refusal' in rest) return [];
  return [
    ...importChanges(context, [...keys.imports, ...rest.imports]),
    ...rest.changes,
    ...renames,
  ];
}
