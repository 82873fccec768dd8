import { isGenerated } from '../baseline/is-generated';
import { mayHoldTag } from '../compiler/comments';
import type { TextFile } from '../compiler/text-file';
import { lettersOf } from '../compiler/words';
import type { Key } from '../keys/key';
import type { ChangedKeySet } from '../new-members/changed-key-sets';
import { oldMembersMentionedIn } from '../new-members/old-members-mentioned';
import { familiesOf, FEWEST_OLD } from '../places/at-baseline/signs';
import {
  hitsInCode,
  hitsInText,
  isTemplate,
  leadOf,
  passagesOf,
  runsOf,
  tightestOf,
  type Hit,
} from './passages';
import { positionIn, type RankedPlace } from './ranked-place';
import { rankOf } from './ranks';

// The places in text that no rule reads: SQL, JSON, templates, specs, docs, strings, generated code.

const NOT_EDITED =
  /(^|\/)([^/]*[.-]lock(\.\w+)?|npm-shrinkwrap\.json|change(log|s)[^/]*|[^/]*snapshot\.json|[^/]*\.(min\.\w+|map|snap|svg|patch))$/i;
const PROSE = /\.(mdx?|rst|txt|adoc)$/i;

export function isNeverEdited(fileName: string): boolean {
  return NOT_EDITED.test(fileName);
}

/** Prose lists members within a few words of one another. */
const CHARACTERS_PER_MEMBER_IN_PROSE = 120;

/** Whether a text holds the name of the key set, or of a copy, in any casing. */
export function namesKeySet(text: string, { source, copies }: ChangedKeySet): boolean {
  const letters = lettersOf(text);
  return [source, ...copies].some(({ name }) => letters.includes(lettersOf(name)));
}

/** A generated file is one place, however often it spells the members. */
function staleGeneratedFile(
  file: TextFile,
  changed: ChangedKeySet,
  hits: readonly Hit[],
  member: Key,
): RankedPlace[] {
  if (hits.some(({ key }) => key === member)) return [];
  const runs = runsOf(hits, changed.requiredOldMembers);
  const run = tightestOf(runs.filter(({ start }) => namesKeySet(leadOf(file, start), changed)));
  if (!run) return [];
  const message = 'is generated, and lacks it: generate it again';
  return [
    {
      ...positionIn(file, run.start),
      message,
      rank: rankOf('generated'),
      sharesLine: 'generated file',
    },
  ];
}

function placeAt(
  file: TextFile,
  changed: ChangedKeySet,
  passage: readonly Hit[],
  member: Key,
): RankedPlace[] {
  const { requiredOldMembers: olds } = changed;
  const isProse = PROSE.test(file.fileName);
  const lists = [olds, ...(isProse ? [] : familiesOf(changed, member))];
  for (const wanted of lists) {
    const run = tightestOf(runsOf(passage, wanted));
    if (!run || (isProse && run.end - run.start > wanted.length * CHARACTERS_PER_MEMBER_IN_PROSE))
      continue;
    const lead = leadOf(file, run.start);
    if (mayHoldTag(lead) || lead.includes('eslint-disable')) return [];
    // Prose has any three words by chance, and other text any two.
    const fewestUnnamed = isProse ? FEWEST_OLD + 1 : isTemplate(file.fileName) ? 2 : FEWEST_OLD;
    if (wanted.length < fewestUnnamed && !namesKeySet(lead, changed)) continue;
    const count = String(wanted.length);
    const message =
      wanted === olds
        ? `names ${wanted.length === 2 ? 'both' : `all ${count}`} old members`
        : `names the ${count} old members with names like the new one`;
    const place = { ...positionIn(file, run.start), message };
    if (isProse) return [{ ...place, rank: rankOf('prose'), sharesLine: 'doc' }];
    return [{ ...place, rank: rankOf('text', wanted.length / olds.length) }];
  }
  return [];
}

/**
 * For each new member, the passages of a file that spell all of the old members or the new one's
 * family, and not the new one. `isChecked` says that the rules read the file's code.
 */
export function placesInText(
  file: TextFile,
  changed: ChangedKeySet,
  isChecked: boolean,
): [Key, RankedPlace][] {
  const isSchema = [changed.source, ...changed.copies].some(
    (each) => !each.node && each.file.fileName === file.fileName,
  );
  if (isSchema || isNeverEdited(file.fileName) || oldMembersMentionedIn(file, changed) < 1)
    return [];
  const isStaleAsWhole = isGenerated(file);
  const hits = (isChecked && !isStaleAsWhole ? hitsInCode : hitsInText)(changed, file);
  const passages = passagesOf(file, hits).filter(({ length }) => length > 1);
  return [...changed.newMembers.keys()].flatMap((member) => {
    const places = isStaleAsWhole
      ? staleGeneratedFile(file, changed, hits, member)
      : passages
          .filter((passage) => !passage.some(({ key }) => key === member))
          .flatMap((passage) => placeAt(file, changed, passage, member));
    return places.map((place): [Key, RankedPlace] => [member, place]);
  });
}
