import { groupBy, unique } from '../compiler/lists';

/** Something that lists members: a key set, or a place. */
export interface Pairable {
  /** What it lists, in a form that is the same before and after an edit. */
  readonly ids: ReadonlySet<string>;
}

export interface Round<Item> {
  /** Two items may pair in this round only if each of these gives the same value for both. */
  readonly alike: readonly ((item: Item) => unknown)[];
  /** The share of the old item's members that must still be there. One always must. */
  readonly kept: number;
}

/** Keeps the work linear where thousands of items are alike, and any of them will do. */
const MOST_CANDIDATES = 20;
const MOST_PROBES = 4;

function take<Item>(items: Iterable<Item>, count: number): Item[] {
  const taken: Item[] = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}

/** Gives each current item its old version. An old item goes to one at most, in the first round that fits. */
export function pairUp<Item extends Pairable>(
  olds: readonly Item[],
  currents: readonly Item[],
  rounds: readonly Round<Item>[],
): Map<Item, Item> {
  const pairs = new Map<Item, Item>();
  const unpaired = new Set(olds);
  for (const { alike, kept } of rounds) {
    const labelOf = (item: Item): string => alike.map((partOf) => partOf(item)).join('\0');
    const byLabel = groupBy(
      unpaired.size > 0 ? currents.filter((each) => !pairs.has(each)) : [],
      labelOf,
    );
    for (const [label, own] of groupBy(unpaired, labelOf)) {
      const byId = new Map<string, Set<Item>>();
      for (const current of byLabel.get(label) ?? [])
        for (const id of current.ids) byId.set(id, (byId.get(id) ?? new Set<Item>()).add(current));
      for (const old of own) {
        const ids = [...old.ids];
        const probes = ids.filter((id) => byId.get(id)?.size).slice(0, MOST_PROBES);
        const [best] = unique(probes.flatMap((id) => take(byId.get(id) ?? [], MOST_CANDIDATES)))
          .map((current) => ({ current, shared: ids.filter((id) => current.ids.has(id)).length }))
          .filter(({ shared }) => shared >= ids.length * kept)
          .sort((a, b) => b.shared - a.shared || a.current.ids.size - b.current.ids.size);
        if (!best) continue;
        pairs.set(best.current, old);
        unpaired.delete(old);
        for (const id of best.current.ids) byId.get(id)?.delete(best.current);
      }
    }
  }
  return pairs;
}
