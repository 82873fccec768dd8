import type { KeySetSource } from '../../../baseline/sources/read';
import { isDefined } from '../../../compiler/lists';
import { memoize } from '../../../compiler/memoize';
import type { TextFile } from '../../../compiler/text-file';
import { escapeRegExp } from '../../../compiler/words';
import { withoutPrefix } from '../../../keys/key-set-of-declared';
import { textsOf } from './grown-key-sets';

/** Text without its case and word breaks, in which a plain search finds a member in any casing. */
function flatten(text: string): string {
  return text.toLowerCase().replace(/[_-]/g, '');
}

const flatTextOf = memoize(({ text }: TextFile) => flatten(text));

const searchFor = memoize(({ members, name: keySetName }: KeySetSource) => {
  const membersByText = new Map(
    members.flatMap((member) => {
      const texts =
        member.name === undefined
          ? [member.value]
          : [withoutPrefix(member.name, keySetName), ...textsOf(member)];
      return texts.filter(isDefined).map((text) => [flatten(text), member] as const);
    }),
  );
  const texts = [...membersByText.keys()].filter(Boolean).sort((a, b) => b.length - a.length);
  return { membersByText, pattern: new RegExp(texts.map(escapeRegExp).join('|') || '$^', 'g') };
});

const countsOf = memoize<KeySetSource, WeakMap<TextFile, number>>(() => new WeakMap());

/** How many of a key set's members a file's text may spell. It spares most files a walk. */
export function mentionCount(file: TextFile, source: KeySetSource): number {
  let count = countsOf(source).get(file);
  if (count === undefined) {
    const { membersByText, pattern } = searchFor(source);
    count = new Set(
      flatTextOf(file)
        .match(pattern)
        ?.map((text) => membersByText.get(text)),
    ).size;
    countsOf(source).set(file, count);
  }
  return count;
}
