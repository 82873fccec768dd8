import type { Baseline } from '../baseline/baseline';
import { compareNames, unique } from '../compiler/lists';
import { memoizeWithin } from '../compiler/memoize';
import type { TextFile } from '../compiler/text-file';
import type { Key } from '../keys/key';
import type { ChangedKeySet } from '../new-members/changed-key-sets';
import { FEWEST_OLD } from '../places/at-baseline/signs';
import { isNeverEdited, namesKeySet } from './other-text';
import { hitsInText, passagesOf, type Hit } from './passages';
import { positionIn, type RankedPlace } from './ranked-place';
import { rankOf } from './ranks';

// Migrations are never edited, so none is a place. But if one lists the members, another may be due.

/** `name` is a path from the top of the repository, which may itself lie in such a folder. */
export function isMigration(name: string): boolean {
  return /(^|\/)((migrations?|alterations)\/|\d{4,}_[^/]*\.sql$)/.test(name);
}

/** The members that a migration has as whole values, between quotes. `'YIELD_WHEAT'` is no `WHEAT`. */
const valuesOf = memoizeWithin((changed: ChangedKeySet, file: TextFile): Hit[] =>
  hitsInText(changed, file).filter(({ start, end }) =>
    /^["'`]["'`\\]$/.test(file.text.charAt(start - 1) + file.text.charAt(end)),
  ),
);

function statementBefore({ text }: TextFile, position: number): string {
  return text.slice(text.lastIndexOf(';', position) + 1, position);
}

/** Whether the brackets around some members hold another value too, as in `('email', 'sms', 'social', 'username')`. */
function isAmongOtherValues({ text }: TextFile, passage: readonly Hit[]): boolean {
  const [first, last] = [passage[0]?.start ?? 0, passage.at(-1)?.end ?? 0];
  const start = Math.max(...['(', '[', '{', ';'].map((each) => text.lastIndexOf(each, first)));
  const [after = ''] = text.slice(last).split(/[)\]};]/, 1);
  const values = (text.slice(start + 1, last) + after).match(/(["'])[\w .:/-]+\1/g) ?? [];
  return values.length > passage.length;
}

/** Where a migration last lists members of this key set. A later one adds just one, so half of them are enough. */
function listIn(file: TextFile, changed: ChangedKeySet): Hit | undefined {
  const { length } = changed.requiredOldMembers;
  const isList = (passage: readonly Hit[]): boolean => {
    const count = unique(passage.map(({ key }) => key)).length;
    const isNamed = namesKeySet(statementBefore(file, passage[0]?.start ?? 0), changed);
    const isOwn = isNamed ? count >= 2 : count >= FEWEST_OLD && !isAmongOtherValues(file, passage);
    return isOwn && count * 2 >= length;
  };
  return passagesOf(file, valuesOf(changed, file)).findLast(isList)?.[0];
}

/** The last migration that lists a key set, unless a later one or the current work's brings `member`. */
export function lastMigrationLacking(
  baseline: Baseline,
  migrations: readonly TextFile[],
  changed: ChangedKeySet,
  member: Key,
): RankedPlace[] {
  const inOrder = migrations
    .filter(({ fileName }) => !isNeverEdited(fileName))
    .toSorted((a, b) => compareNames(a.fileName, b.fileName));
  const last = inOrder.findLast((file) => listIn(file, changed));
  const first = last && listIn(last, changed);
  if (!first) return [];
  // Another enum may have a member of the same name.
  const isNamedAt = (file: TextFile, { start }: Hit): boolean =>
    namesKeySet(statementBefore(file, start), changed);
  const brings = (file: TextFile): boolean =>
    valuesOf(changed, file).some(
      (hit) => hit.key === member && (isNamedAt(file, hit) || !isNamedAt(last, first)),
    );
  const isBrought = inOrder
    .filter(
      (file, at) =>
        at >= inOrder.indexOf(last) || !baseline.snapshot?.blobs?.has(baseline.nameOf(file)),
    )
    .some(brings);
  const message = 'is the last migration to list the members, so a new one may be due';
  return isBrought
    ? []
    : [{ ...positionIn(last, first.start), message, rank: rankOf('migration') }];
}
