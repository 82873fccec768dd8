import type ts from 'typescript';
import type { Baseline, Version } from '../../baseline/baseline';
import { unique } from '../../compiler/lists';
import { memoizeWithin } from '../../compiler/memoize';
import { namesAround } from '../../compiler/syntax';
import { isScript, syntaxOf } from '../../compiler/text-file';
import type { Key } from '../../keys/key';
import { keySpeltBy } from '../../keys/match-text';
import { isNewMember, type ChangedKeySet } from '../../new-members/changed-key-sets';
import { isDeclarationOf } from '../../new-members/is-in-source';
import { oldMembersMentionedIn } from '../../new-members/old-members-mentioned';
import { pairUp, type Pairable, type Round } from '../../new-members/pair-up';
import type { ColumnContents } from '../read';
import { isLoneTest, loneTestsIn } from '../shapes/lone-test';
import type { Item, Place } from '../shapes/place';
import { placesIn } from '../shapes/places-in';
import { rowsKnownOnlyByType } from '../shapes/rows-known-only-by-type';
import { hasElse, membersAddedToSameTest } from './lone-tests';

// What did a place hold at the baseline? It may since have been edited, renamed or moved.

export interface OldContents {
  /** The ids of old members. */
  readonly held: ReadonlySet<string>;
  readonly hadLastArm: boolean;
  /** An `else` or a ternary took the rest, however that was written. */
  readonly hadElse: boolean;
  /** Of a lone test: the new members that the current work added to the same test elsewhere. */
  readonly widenedWith: readonly Key[];
}

/** A place in one version of a changed file. */
interface PlaceVersion extends Pairable {
  readonly place: Place;
  readonly fileIndex: number;
  /** The names of the declarations around it. */
  readonly path: string;
}

function textOf(node: ts.Node): string {
  return node.getText().replace(/\s+/g, '');
}

function idsIn({ members }: ChangedKeySet, items: readonly Item[]): string[] {
  return unique(items.flatMap(({ spelling }) => keySpeltBy(members, spelling)?.id ?? []));
}

const sameFile = ({ fileIndex }: PlaceVersion): number => fileIndex;
const samePath = ({ path }: PlaceVersion): string => path;
const sameShape = ({ place }: PlaceVersion): string => place.shape;
const sameItems = ({ place }: PlaceVersion): string =>
  place.columns.map(({ items }) => items.map(({ spelling }) => spelling.text).join()).join();

/** Untouched, edited, rewritten in another shape, renamed, moved, and moved and renamed. */
const ROUNDS: readonly Round<PlaceVersion>[] = [
  { kept: 1, alike: [sameFile, samePath, sameShape, sameItems] },
  { kept: 0.5, alike: [sameFile, samePath, sameShape] },
  { kept: 0.75, alike: [sameFile, samePath] },
  { kept: 0.75, alike: [sameFile, sameShape] },
  { kept: 0.75, alike: [samePath, sameShape] },
  { kept: 0.75, alike: [sameShape] },
];

/** The places of the changed files that may hold several members, in one version of those files. */
function placeVersionsOf(
  changed: ChangedKeySet,
  baseline: Baseline,
  version: Version,
): PlaceVersion[] {
  return baseline.changedFiles().flatMap(({ [version]: file }, fileIndex) => {
    const mayHoldPlace =
      file && isScript(file.fileName) && oldMembersMentionedIn(file, changed) > 1;
    const syntax = mayHoldPlace ? syntaxOf(file) : undefined;
    return (syntax ? placesIn(syntax) : []).flatMap((place) => {
      if ([changed.source, changed.oldSource].some((each) => isDeclarationOf(each, place.node)))
        return [];
      const spelt = idsIn(
        changed,
        place.columns.flatMap(({ items }) => items),
      );
      const ids = new Set(spelt.length > 1 ? spelt : rowsKnownOnlyByType(place).map(textOf));
      return ids.size > 1
        ? [{ place, ids, fileIndex, path: namesAround(place.node).join('.') }]
        : [];
    });
  });
}

/** The old version of each place in a changed file. They are paired by their members, however those are spelt. */
const oldPlacesOf = memoizeWithin(
  (changed: ChangedKeySet, baseline: Baseline): Map<Place, Place> => {
    const pairs = pairUp(
      placeVersionsOf(changed, baseline, 'old'),
      placeVersionsOf(changed, baseline, 'current'),
      ROUNDS,
    );
    return new Map([...pairs].map(([current, old]) => [current.place, old.place]));
  },
);

/** A lone test has too little to be paired by. It is old if its file had the same test in the same declaration. */
function oldLoneTestOf(baseline: Baseline, place: Place): Place | undefined {
  const file = baseline.versionOf(place.node.getSourceFile().fileName, 'old');
  const syntax = file && syntaxOf(file);
  const idOf = (each: Place): string =>
    `${namesAround(each.node).join('.')} ${textOf(each.columns[0]?.items[0]?.spelling.node.parent ?? each.node)}`;
  const id = idOf(place);
  return (syntax ? loneTestsIn(syntax) : []).find((each) => idOf(each) === id);
}

/** The members that `old` spelt, in the column that is most like today's. No program holds it, so only its text can tell. */
function membersSpeltIn(
  changed: ChangedKeySet,
  old: Place,
  { column, entries, held }: ColumnContents,
): string[] {
  const areKnownOnlyByType = entries[0]?.spelling.key !== undefined;
  if (areKnownOnlyByType) {
    const rows = new Set(rowsKnownOnlyByType(old).map(textOf));
    return entries.filter(({ node }) => rows.has(textOf(node))).map(({ key }) => key.id);
  }
  // Another enum in the same place may have members of the same names.
  const qualifierOf = ({ spelling }: Item): string | undefined => spelling.qualifier?.getText();
  const own = new Set(entries.map(qualifierOf));
  const foreign = new Set(
    column.items.map(qualifierOf).filter((each) => each !== undefined && !own.has(each)),
  );
  const keptIn = (ids: readonly string[]): number => ids.filter((id) => held.has(id)).length;
  const [best = []] = old.columns
    .map(({ items }) =>
      idsIn(
        changed,
        items.filter((item) => !foreign.has(qualifierOf(item))),
      ),
    )
    .sort((a, b) => keptIn(b) - keptIn(a));
  return best;
}

/** Nothing for a place that the current work wrote: with the new member in sight, it leaves it out on purpose. */
export function oldContentsOf(
  baseline: Baseline,
  changed: ChangedKeySet,
  contents: ColumnContents,
): OldContents | undefined {
  const { place, entries, held } = contents;
  const isUnchanged = baseline.isUnchanged(place.node.getSourceFile());
  const old = isUnchanged
    ? place
    : isLoneTest(place)
      ? oldLoneTestOf(baseline, place)
      : oldPlacesOf(changed, baseline).get(place);
  if (!old) return undefined;
  const written = new Set(entries.map(({ key }) => key.id));
  // A spread is taken to have brought then what it brings now.
  const fromSpreads = [...held].filter((id) => !written.has(id));
  const ids = isUnchanged ? [...held] : [...membersSpeltIn(changed, old, contents), ...fromSpreads];
  return {
    held: new Set(ids.filter((id) => !isNewMember(changed, id))),
    hadLastArm: old.lastArm !== undefined,
    hadElse: hasElse(old),
    widenedWith: membersAddedToSameTest(baseline, changed, place),
  };
}
