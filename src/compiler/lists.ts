export function unique<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}

export function only<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

export function haveSameItems(left: readonly unknown[], right: readonly unknown[]): boolean {
  return left.length === right.length && left.every((item, at) => item === right[at]);
}

export function isDefined<Item>(item: Item | undefined): item is Item {
  return item !== undefined;
}

type Group<Item> = [Item, ...Item[]];

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function getOrAdd<Key, Value>(
  values: Map<Key, Value>,
  key: Key,
  create: () => Value,
): Value {
  let value = values.get(key);
  if (value === undefined && !values.has(key)) values.set(key, (value = create()));
  return value as Value;
}

export function groupBy<Key, Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Group<Item>> {
  const groups = new Map<Key, Group<Item>>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** The first index at which `isReached` holds, in a list where it then holds to the end. */
export function firstIndexWhere<Item>(
  items: readonly Item[],
  isReached: (item: Item) => boolean,
): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isReached(items[middle] as Item)) high = middle;
    else low = middle + 1;
  }
  return low;
}

const MAX_NAMES = 5;

/** Up to five names, and then a count. */
export function listOf<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  separator = ', ',
  most = MAX_NAMES,
): string {
  const names = items.slice(0, most).map(nameOf).join(separator);
  return items.length > most ? `${names} and ${String(items.length - most)} more` : names;
}

/** `1 other locale`, or `12 other locales`. */
export function othersOf(count: number, noun: string): string {
  return `${String(count)} other ${noun}${count === 1 ? '' : 's'}`;
}

let collator: Intl.Collator | undefined;

/** Orders paths so that `a2` comes before `a10`, the same on every machine. */
export function compareNames(left: string, right: string): number {
  return (collator ??= new Intl.Collator('en', { numeric: true })).compare(left, right);
}
