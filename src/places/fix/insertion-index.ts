import { firstIndexWhere } from '../../compiler/lists';
import type { FixContext } from '../../edits/context';
import { itemsOf, type List } from '../../edits/insert-items';
import type { Key } from '../../keys/key';
import { byDeclaration } from '../../keys/key-order';
import type { Finding } from '../check';

/** Makes a function that says where a key goes: in order if its siblings are, or else last. */
export function insertionIndexer(
  { project }: FixContext,
  list: List,
  finding: Finding,
): (key: Key) => number {
  const { contents, requirement, declaredTypes } = finding;
  const { entries, possible } = contents;
  const items = itemsOf(list);
  const indexes = new Map(items.map((item, index) => [item, index]));
  const order = byDeclaration(project, requirement.keySet, declaredTypes);
  const siblings = entries.flatMap(({ node, key: { id } }) => {
    const key = requirement.keySet.keys.get(id);
    return key ? [{ key, index: indexes.get(node) ?? items.length }] : [];
  });
  const isOrdered = siblings.every(({ key }, at) => order(siblings[at - 1]?.key ?? key, key) <= 0);
  return (key) => {
    const next = isOrdered
      ? siblings[firstIndexWhere(siblings, (each) => order(each.key, key) > 0)]
      : undefined;
    const spread = possible.get(key.id);
    // A placeholder goes before a spread that may hold the real value.
    return Math.min(next?.index ?? items.length, (spread && indexes.get(spread)) ?? items.length);
  };
}
