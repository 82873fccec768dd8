const MAX_NAMES = 5;

/** Up to five names, and then a count. */
export function listOf<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  separator = ', ',
): string {
  const names = items.slice(0, MAX_NAMES).map(nameOf).join(separator);
  return items.length > MAX_NAMES ? `${names} and ${String(items.length - MAX_NAMES)} more` : names;
}

export function whyNoFix(refusal: string | undefined): string {
  return refusal ? ` No autofix: ${refusal}.` : '';
}
