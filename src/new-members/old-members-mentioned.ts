import { hasText } from '../compiler/file-index';
import { unique } from '../compiler/lists';
import { memoize } from '../compiler/memoize';
import type { TextFile } from '../compiler/text-file';
import { plainKey } from '../keys/key';
import { keySetOf, type KeySet } from '../keys/key-set';
import { withoutPrefix } from '../keys/key-set-of-declared';
import { mentionsInCode } from '../keys/mentions';
import type { ChangedKeySet } from './changed-key-sets';
import { textsOf, type KeySetSource } from './sources/source';

/** A source's members, each under every text that may stand for it. */
const keySetOfTexts = memoize(({ members, name: keySetName }: KeySetSource): KeySet =>
  keySetOf(
    members.map((member, index) => {
      const { name, value = '' } = member;
      const names =
        name === undefined
          ? [value, ...textsOf(member)]
          : [withoutPrefix(name, keySetName), ...textsOf(member)];
      return { ...plainKey(index), names };
    }),
  ),
);

// The old version of a source outlives keystrokes, and so do these counts.
const counterFor = memoize((source: KeySetSource) =>
  memoize(
    (file: TextFile) =>
      unique(mentionsInCode(keySetOfTexts(source), file).map(({ key }) => key)).length,
  ),
);

/** Whether a file spells the key set's name, or that of a type which is made of it. */
export function spellsTypeName({ typeNames }: ChangedKeySet, file: TextFile): boolean {
  return typeNames.some((name) => hasText(file, name));
}

export function mayHoldPlacesOf(changed: ChangedKeySet, file: TextFile): boolean {
  return oldMembersMentionedIn(file, changed) > 0 || spellsTypeName(changed, file);
}

/** How many of the old members a file's text may spell. It spares most files a walk. */
export function oldMembersMentionedIn(
  file: TextFile,
  { oldSource, copies }: ChangedKeySet,
): number {
  // A copy may give the members a prefix of its own.
  return Math.max(...[oldSource, ...copies].map((each) => counterFor(each)(file)));
}
