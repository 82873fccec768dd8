import path from 'node:path';
import ts from 'typescript';
import { isStale } from '../../compiler/is-stale';
import { MAX_KEYS_PER_FIX } from '../../compiler/limits';
import { firstIndexWhere, isDefined, unique } from '../../compiler/lists';
import type { TextChange } from '../../compiler/text-change';
import { insertAfter, insertAt, insertBefore } from '../../edits/changes';
import type { FixContext } from '../../edits/context';
import type { ImportNeed } from '../../edits/imports';
import { inline, insertItems, itemsOf, type List, type NewItem } from '../../edits/insert-items';
import { FILL_IN } from '../../edits/markers';
import type { Key } from '../../keys/key';
import { byDeclaration } from '../../keys/key-order';
import type { KeySet } from '../../keys/key-set';
import type { Finding } from '../find/intent';
import { elementsOf } from '../find/tables/collection-layout';
import { recordTypesOf } from '../find/tables/record-typing';
import { expectationsOfTable, isTable, type Table } from '../find/tables/table';
import { addToType } from './add-to-type';
import { collectionEntry, recordEntry } from './entry-text';
import { KeyWriter } from './key-text';
import { PlaceholderLimit, PlaceholderWriter } from './placeholder';

export type Addition =
  { readonly changes: TextChange[]; readonly imports: ImportNeed[] } | { readonly refusal: string };

/** Makes a function that says where a key goes: in order if its siblings are, or else last. */
function placer({ project }: FixContext, list: List, finding: Finding): (key: Key) => number {
  const { entries, intent, orderSources } = finding;
  const { own, possible } = entries;
  const items = itemsOf(list);
  const indexes = new Map(items.map((item, index) => [item, index]));
  const order = byDeclaration(project, intent.keySet, orderSources);
  const siblings = own.flatMap(({ node, key: { id } }) => {
    const key = intent.keySet.keys.get(id);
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

/** `new Set()` gets a list, and `new Set(other)` a list that spreads the other. */
function addArgument({ node, source }: Table, items: readonly NewItem[]): TextChange[] {
  if (source) return [insertBefore(source, '[...'), insertAfter(source, `, ${inline(items)}]`)];
  const list = `[${inline(items)}]`;
  const hasParentheses = ts.isNewExpression(node) && node.arguments !== undefined;
  return [hasParentheses ? insertAt(node, node.end - 1, list) : insertAfter(node, `(${list})`)];
}

function hasRoom({ project }: FixContext, table: Table, missing: readonly Key[]): boolean {
  if (table.shape === 'collection') {
    const written = expectationsOfTable(project, table).filter(({ by }) => by !== 'inference');
    return !written.flatMap(({ types }) => types).some((type) => project.checker.isTupleType(type));
  }
  const takes = ({ type }: { type: ts.Type }): boolean =>
    !!type.getStringIndexType() || missing.every(({ id }) => type.getProperty(id));
  return table.list !== undefined && recordTypesOf(project, table).every(takes);
}

/** An array that an enum indexes gets a value for each position up to the last one needed. */
function appendPositions(
  context: FixContext,
  table: Table,
  missing: readonly Key[],
  values: PlaceholderWriter,
  marksFixes: boolean,
): Addition {
  const { length } = elementsOf(table);
  const isNext = missing.every(({ value }, index) => value === length + index);
  const [sample] = elementsOf(table);
  if (!table.list || !sample || !isNext) return { refusal: 'the positions leave a gap' };
  const text = values.write({
    type: context.project.checker.getTypeAtLocation(sample),
    isSample: true,
  });
  const items = missing.map(() => ({
    text,
    index: length,
    marker: marksFixes ? FILL_IN : undefined,
  }));
  return { changes: insertItems(context, table.list, items), imports: [] };
}

function addToTable(
  context: FixContext,
  table: Table,
  finding: Finding,
  marksFixes: boolean,
): Addition {
  const { missing, entries, orderSources } = finding;
  if (!hasRoom(context, table, missing)) return { refusal: 'its type has no room for them' };
  const keys = new KeyWriter(context, finding);
  const values = new PlaceholderWriter(context, table.node, orderSources);
  const entryFor = table.shape === 'record' ? recordEntry : collectionEntry;
  if (finding.intent.reason === 'indexed')
    return appendPositions(context, table, missing, values, marksFixes);
  const indexOf = table.list ? placer(context, table.list, finding) : () => 0;
  const items = missing.map((key): NewItem | undefined => {
    const entry = entryFor({ project: context.project, keys, values }, table, entries, key);
    const marker = marksFixes && entry?.inventsValue ? FILL_IN : undefined;
    return entry && { text: entry.text, marker, index: indexOf(key) };
  });
  if (!items.every(isDefined)) return { refusal: 'the entries cannot be written here' };
  const changes = table.list ? insertItems(context, table.list, items) : addArgument(table, items);
  return { changes, imports: [...keys.imports] };
}

/** A file that declares a key set, and that the program holds an old version of. */
function staleFileOf({ file }: FixContext, { symbol, keys }: KeySet): ts.SourceFile | undefined {
  const symbols = unique([symbol, ...[...keys.values()].map(({ owner }) => owner)]);
  const homes = symbols
    .flatMap((each) => each?.declarations ?? [])
    .map((each) => each.getSourceFile());
  return unique(homes).find(
    (home) => home !== file && !home.fileName.includes('/node_modules/') && isStale(home),
  );
}

/** The changes that give a place its missing keys, or why there are none. */
export function addEntries(context: FixContext, finding: Finding, marksFixes: boolean): Addition {
  if (finding.missing.length > MAX_KEYS_PER_FIX) {
    return { refusal: `one fix adds at most ${String(MAX_KEYS_PER_FIX)} keys` };
  }
  const stale = staleFileOf(context, finding.intent.keySet);
  if (stale)
    return {
      refusal: `${path.basename(stale.fileName)} has changed on disk. Open it, or restart ESLint`,
    };
  const { place, entries } = finding;
  if (!isTable(place)) return { changes: addToType(context, finding), imports: [] };
  if (entries.column?.isInValues) return { changes: [], imports: [] };
  try {
    return addToTable(context, place, finding, marksFixes);
  } catch (error) {
    if (error instanceof PlaceholderLimit) return { refusal: error.message };
    throw error;
  }
}
