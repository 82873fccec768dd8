import ts from 'typescript';
import { isDefined } from '../../compiler/lists';
import type { TextChange } from '../../compiler/text-change';
import { addTag } from '../../edits/add-tag';
import type { FixContext } from '../../edits/context';
import { isIdentifierName } from '../../edits/spelling';
import type { Key } from '../../keys/key';
import { byDeclaration } from '../../keys/key-order';
import { keyMatching } from '../../keys/match-text';
import { keySetNamedBy } from '../../tags/named-key-set';
import type { NewMemberFinding } from '../find/new-members/finding-of-omissions';

function exceptionText({ id, names: [name = id] }: Key): string | undefined {
  if (/^[\p{L}\p{N}_$][\p{L}\p{N}_$/-]*$/u.test(name) && !/^(and|for)$/i.test(name)) return name;
  const quote = ["'", '"', '`'].find((each) => !name.includes(each));
  // A tag has no escapes, so such a name can't be written into a comment.
  return quote && !/\*\/|[\r\n\u2028\u2029]/.test(name) ? quote + name + quote : undefined;
}

/** Tags a place `@exhaustive except` all that it lacks today, if the tag can then be honoured. */
export function addExceptTag(
  context: FixContext,
  { place, contents, omission }: NewMemberFinding,
): TextChange[] {
  const { changed, reading, typed } = omission;
  const { name } = changed.source;
  // A discriminant's type lacks the new member, so there the tag has to name the key set.
  const own = typed ?? (place.subject ? undefined : reading.tie);
  const isPlainTable = own?.keySet.symbol && own.keySet.symbol.flags & ts.SymbolFlags.Property;
  const isImplied = own && !isPlainTable;
  const named =
    isImplied || !isIdentifierName(name)
      ? undefined
      : keySetNamedBy(context.project, {
          keySetName: { text: name, isBraced: true },
          subject: place.node,
        });
  const keys = isImplied ? [...own.keySet.keys.values()] : [...(named?.keys.values() ?? [])];
  const held = new Set(reading.named.map(({ key }) => key.id));
  const lacked = keys.filter(
    (key) => !held.has(keyMatching(changed.members, key)?.id ?? '') && !contents.held.has(key.id),
  );
  const names = lacked.sort(byDeclaration(context.project, changed.keySet, [])).map(exceptionText);
  if (
    !lacked.some((key) => keyMatching(changed.members, key) === omission.key) ||
    !names.every(isDefined)
  )
    return [];
  return addTag(
    context,
    place.node,
    `@exhaustive${isImplied ? '' : ` {${name}}`} except ${names.join(', ')}`,
  );
}
