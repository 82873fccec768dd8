import { isDefined } from '../../compiler/lists';
import type { TextChange } from '../../compiler/text-change';
import { addTag } from '../../edits/add-tag';
import type { FixContext } from '../../edits/context';
import { isIdentifierName } from '../../edits/spelling';
import type { Key } from '../../keys/key';
import type { Omission } from '../find/forgotten';
import { gainedWith } from '../find/grown-key-sets';
import { keySetByType } from '../find/key-set-of-place';
import { spellingAt } from '../find/place';

function exceptionText({ id, names: [name = id] }: Key): string | undefined {
  if (/^[\p{L}\p{N}_$][\p{L}\p{N}_$/-]*$/u.test(name) && !/^(and|for)$/i.test(name)) return name;
  const quote = ["'", '"', '`'].find((each) => !name.includes(each));
  // A tag has no escapes, so such a name can't be written into a comment.
  return quote && !/\*\/|[\r\n\u2028\u2029]/.test(name) ? quote + name + quote : undefined;
}

/** Tags a place `@exhaustive except` all that it lacks today. */
export function addExceptTag(
  context: FixContext,
  { place, entries, grown, missing }: Omission,
): TextChange[] {
  const { keySet } = grown;
  const typed = entries.column && keySetByType(context.project, place, entries.column);
  const isQualified = entries.own.some(({ keyNode }) => keyNode && spellingAt(keyNode)?.qualifier);
  // A discriminant's type lacks the new member, so there the tag has to name the key set.
  const byType = typed && missing.every((key) => gainedWith(grown, typed, key)) ? typed : undefined;
  const lacked = [...keySet.keys.values()].filter(
    (key) => !entries.held.has(key.id) && (!byType || gainedWith(grown, byType, key)),
  );
  const names = lacked.map(exceptionText);
  const keySetName = (isQualified && !typed) || byType ? '' : ` {${grown.declared.name}}`;
  if (!names.every(isDefined) || !isIdentifierName(grown.declared.name)) return [];
  return addTag(context, place.node, `@exhaustive${keySetName} except ${names.join(', ')}`);
}
