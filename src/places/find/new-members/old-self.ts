import type ts from 'typescript';
import type { Baseline, ChangedFile } from '../../../baseline/baseline';
import { unique } from '../../../compiler/lists';
import { memoizeWithin } from '../../../compiler/memoize';
import { namesAround } from '../../../compiler/syntax';
import { isScript, syntaxOf } from '../../../compiler/text-file';
import { keySpeltBy } from '../../../keys/match-text';
import type { ChangedKeySet } from '../../../new-members/changed-key-sets';
import { oldMembersMentionedIn } from '../../../new-members/old-members-mentioned';
import { pairUp, type Pairable, type Round } from '../../../new-members/pair-up';
import type { Item, Place } from '../../shapes/place';
import { placesIn } from '../../shapes/places-in';
import { rowsKnownOnlyByType } from '../../shapes/rows-known-only-by-type';
import type { Reading } from './reading';

interface ListedPlace extends Pairable {
  readonly place: Place;
  readonly change: number;
  readonly path: string;
}

/** What a place held at the baseline. */
export interface OldSelf {
  readonly held: ReadonlySet<string>;
  readonly hadLastArm: boolean;
}

function textOf(node: ts.Node): string {
  return node.getText().replace(/\s+/g, '');
}

function idsIn({ members }: ChangedKeySet, items: readonly Item[]): string[] {
  return items.flatMap(({ spelling }) => keySpeltBy(members, spelling)?.id ?? []);
}

function roundOf(kept: number, ...parts: ((listed: ListedPlace) => unknown)[]): Round<ListedPlace> {
  return { kept, labelOf: (listed) => parts.map((of) => of(listed)).join('\0') };
}

const inFile = ({ change }: ListedPlace): number => change;
const atPath = ({ path }: ListedPlace): string => path;
const ofShape = ({ place }: ListedPlace): string => place.shape;
const withItems = ({ place }: ListedPlace): string =>
  place.columns.map(({ items }) => items.map(({ spelling }) => spelling.text).join()).join();

/** Untouched, edited, rewritten in another shape, renamed, moved, and moved and renamed. */
const ROUNDS = [
  roundOf(1, inFile, atPath, ofShape, withItems),
  roundOf(0.5, inFile, atPath, ofShape),
  roundOf(0.75, inFile, atPath),
  roundOf(0.75, inFile, ofShape),
  roundOf(0.75, atPath, ofShape),
  roundOf(0.75, ofShape),
];

/** The places of the changed files, each with its old self. They are matched by their keys, however those are spelt. */
const oldSelvesOf = memoizeWithin(
  (changed: ChangedKeySet, baseline: Baseline): Map<Place, Place> => {
    const listedIn = (version: keyof ChangedFile): ListedPlace[] =>
      baseline.changedFiles().flatMap(({ [version]: file }, change) => {
        const syntax =
          file && isScript(file.fileName) && oldMembersMentionedIn(file, changed) > 1
            ? syntaxOf(file)
            : undefined;
        return (syntax ? placesIn(syntax) : []).flatMap((place) => {
          const spelt = new Set(place.columns.flatMap(({ items }) => idsIn(changed, items)));
          const ids = spelt.size > 1 ? spelt : new Set(rowsKnownOnlyByType(place).map(textOf));
          const isSource =
            place.node === changed.source.node || place.node === changed.oldSource.node;
          return ids.size > 1 && !isSource
            ? [{ place, ids, change, path: namesAround(place.node).join('.') }]
            : [];
        });
      });
    const pairs = pairUp(listedIn('old'), listedIn('current'), ROUNDS);
    return new Map([...pairs].map(([current, old]) => [current.place, old.place]));
  },
);

/** Nothing for a place that is as new as the member. One that is written with the member in sight leaves it out on purpose. */
export function oldSelfOf(
  baseline: Baseline,
  changed: ChangedKeySet,
  { place, column, named }: Reading,
): OldSelf | undefined {
  const held = new Set(named.map(({ key }) => key.id));
  if (baseline.isUnchanged(place.node.getSourceFile()))
    return { held, hadLastArm: !!place.lastArm };
  const old = oldSelvesOf(changed, baseline).get(place);
  if (!old) return undefined;
  const hadLastArm = !!old.lastArm;
  if (named[0]?.item.spelling.key) {
    const rows = new Set(rowsKnownOnlyByType(old).map(textOf));
    return {
      held: new Set(
        named.filter(({ item }) => rows.has(textOf(item.node))).map(({ key }) => key.id),
      ),
      hadLastArm,
    };
  }
  // Another enum in the same place may have members of the same names.
  const qualifierOf = ({ spelling }: Item): string | undefined => spelling.qualifier?.getText();
  const own = new Set(named.map(({ item }) => qualifierOf(item)));
  const foreign = new Set(
    column.items.map(qualifierOf).filter((each) => each !== undefined && !own.has(each)),
  );
  const [best = []] = old.columns
    .map(({ items }) =>
      unique(
        idsIn(
          changed,
          items.filter((item) => !foreign.has(qualifierOf(item))),
        ),
      ),
    )
    .sort((a, b) => b.filter((id) => held.has(id)).length - a.filter((id) => held.has(id)).length);
  return { held: new Set(best), hadLastArm };
}
