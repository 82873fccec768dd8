import type ts from 'typescript';
import type { Baseline } from '../../baseline/baseline';
import { namesAround } from '../../compiler/syntax';
import type { Column, Place } from './place';
import { placesIn } from './shapes';

type Listing = Place & Column;

const listingsIn = (file: ts.SourceFile): Listing[] =>
  placesIn(file).flatMap((place) => place.columns.map((column) => ({ ...place, ...column })));

function pathOf({ shape, node }: Place): string {
  return `${shape} ${namesAround(node).join('.')}`;
}

function textOf({ items }: Column): string {
  return items.map(({ node }) => node.getText().replace(/\s+/g, '')).join();
}

function isLike(old: Listing, current: Listing): boolean {
  const texts = new Set(old.items.map(({ spelling }) => spelling.text));
  return (
    old.shape === current.shape &&
    current.items.filter(({ spelling }) => texts.has(spelling.text)).length * 4 >=
      current.items.length * 3
  );
}

/** Whether a place is older than the current work. One that is written with the new member in sight leaves it out on purpose. */
export function wasAtBaseline(baseline: Baseline, own: Place, column: Column): boolean {
  const place = { ...own, ...column };
  const file = place.node.getSourceFile();
  const oldFile = baseline.oldVersionOf(file);
  if (oldFile === file || typeof oldFile !== 'object') return oldFile === file;

  const others = listingsIn(file).filter((each) => each.node !== place.node && isLike(each, place));
  return listingsIn(oldFile)
    .filter((old) => isLike(old, place))
    .some((old) => {
      const namesakes = others.filter((each) => pathOf(each) === pathOf(old));
      // Under another name it may have been renamed, and under the same one edited.
      if (pathOf(old) !== pathOf(place)) return namesakes.length === 0;
      return (
        textOf(old) === textOf(place) || !namesakes.some((each) => textOf(each) === textOf(old))
      );
    });
}
