import type { Key } from '../keys/key';
import type { KeySet } from '../keys/key-set';
import { keyNamedExactly } from '../keys/match-text';
import type { Tag } from './tags-in-file';

// Holds the names after `except` against a key set.

/** The key that an exception names: by member name, qualified or not, or by value. */
function exceptedKey(keySet: KeySet, name: string): Key | undefined {
  const lastPart = name.slice(name.lastIndexOf('.') + 1);
  return keyNamedExactly(keySet, name) ?? keyNamedExactly(keySet, lastPart);
}

/** What keeps a tag from being honoured. */
export interface TagProblem<
  Kind = 'bothTags' | 'unreadableException' | 'unknownException' | 'needlessException',
> {
  readonly problem: Kind;
  /** The exception or the key set that it is about. */
  readonly name?: string;
}

export function exceptedIds({ exceptions, furtherWords }: Tag, keySet: KeySet): Set<string> {
  const end = furtherWords.findIndex((word) => !exceptedKey(keySet, word));
  const names = [...exceptions, ...(end < 0 ? furtherWords : furtherWords.slice(0, end))];
  return new Set(names.flatMap((name) => exceptedKey(keySet, name)?.id ?? []));
}

/** Each of these stops the fix, which might add the very key that was meant. */
export function problemsOfTag(
  tag: Tag,
  keySet: KeySet | undefined,
  isHeld: (key: Key) => boolean,
): TagProblem[] {
  if (tag.isPartial) return tag.isExhaustive ? [{ problem: 'bothTags' }] : [];
  if (tag.isGarbled) return [{ problem: 'unreadableException' }];
  return tag.exceptions.flatMap((name): TagProblem[] => {
    const key = keySet && exceptedKey(keySet, name);
    if (keySet && !key) return [{ problem: 'unknownException', name }];
    return key && isHeld(key) ? [{ problem: 'needlessException', name }] : [];
  });
}
