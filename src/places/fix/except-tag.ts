import ts from 'typescript';
import { isDefined } from '../../compiler/lists';
import type { TextChange } from '../../compiler/text-change';
import { addTag } from '../../edits/add-tag';
import type { FixContext } from '../../edits/context';
import { isIdentifierName } from '../../edits/spelling';
import type { Key } from '../../keys/key';
import { byDeclaration } from '../../keys/key-order';
import type { KeySet } from '../../keys/key-set';
import { keyMatching, keySpeltBy } from '../../keys/match-text';
import { keySetNamedBy } from '../../tags/named-key-set';
import type { ProgramContents } from '../read';
import type { BaselineRequirement } from '../requirements/requirement';

function exceptionText({ id, names: [name = id] }: Key): string | undefined {
  if (/^[\p{L}\p{N}_$][\p{L}\p{N}_$/-]*$/u.test(name) && !/^(and|for)$/i.test(name)) return name;
  const quote = ["'", '"', '`'].find((each) => !name.includes(each));
  // A tag has no escapes, so such a name can't be written into a comment.
  return quote && !/\*\/|[\r\n\u2028\u2029]/.test(name) ? quote + name + quote : undefined;
}

/** The key set that a tag on the place would find by itself. */
function impliedKeySetOf({ place, match }: ProgramContents): KeySet | undefined {
  // A discriminant's type lacks the new member, and a tag finds no key set behind `ZRole.enum`.
  const { keySet } = match.ofType ?? (place.subject ? undefined : match.ofQualifier) ?? {};
  const isProperty = keySet?.symbol && keySet.symbol.flags & ts.SymbolFlags.Property;
  return isProperty ? undefined : keySet;
}

/** Tags a place `@exhaustive except` all that it lacks today, if the tag can then be honoured. */
export function addExceptTag(
  context: FixContext,
  { contents, changed, member }: BaselineRequirement,
): TextChange[] {
  const { project } = context;
  const { place, held, keyOf } = contents;
  const { name } = changed.source;
  const implied = impliedKeySetOf(contents);
  const tag = { keySetName: { text: name, isBraced: true }, subject: place.node };
  const keySet = implied ?? (isIdentifierName(name) ? keySetNamedBy(project, tag) : undefined);

  const memberOf = (key: Key): Key | undefined => keyMatching(changed.members, key);
  // Its type may have keys beyond the changed key set's.
  const spelt = new Set(
    contents.column.items.map(({ spelling }) => keySet && keySpeltBy(keySet, spelling)),
  );
  const isHeld = (key: Key): boolean => {
    const own = memberOf(key);
    return held.has(key.id) || (own ? held.has(keyOf(own).id) : spelt.has(key));
  };
  const lacked = [...(keySet?.keys.values() ?? [])].filter((key) => !isHeld(key));
  const names = lacked.sort(byDeclaration(project, changed.keySet, [])).map(exceptionText);
  if (!lacked.some((key) => memberOf(key) === member) || !names.every(isDefined)) return [];
  const head = implied ? '@exhaustive' : `@exhaustive {${name}}`;
  return addTag(context, place.node, `${head} except ${names.join(', ')}`);
}
