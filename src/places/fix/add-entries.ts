import path from 'node:path';
import ts from 'typescript';
import { MAX_KEYS_PER_FIX } from '../../compiler/limits';
import { isDefined, unique } from '../../compiler/lists';
import { hasChangedOnDisk } from '../../compiler/memory/lints';
import type { TextChange } from '../../compiler/text-change';
import { insertAfter, insertAt, insertBefore } from '../../edits/changes';
import type { FixContext } from '../../edits/context';
import type { ImportNeed } from '../../edits/imports';
import { inline, insertItems, type NewItem } from '../../edits/insert-items';
import { FILL_IN } from '../../edits/markers';
import type { Key } from '../../keys/key';
import type { KeySet } from '../../keys/key-set';
import type { Finding } from '../check';
import { elementsOf, isTable, type Table } from '../shapes/table';
import { expectationsOfTable } from '../tables/expectations';
import { recordTypesOf, takesKey } from '../tables/record-type';
import { addLikeSiblings } from './add-like-siblings';
import { collectionEntry, keyFieldsOf, recordEntry } from './entry-text';
import { insertionIndexer } from './insertion-index';
import { KeyWriter } from './key-text';
import { PlaceholderLimit, PlaceholderWriter } from './placeholder';

// Adds the missing keys of a finding to its place.

export type Addition =
  { readonly changes: TextChange[]; readonly imports: ImportNeed[] } | { readonly refusal: string };

/** `new Set()` gets a list, and `new Set(other)` a list that spreads the other. */
function addArgument({ node, iterable }: Table, items: readonly NewItem[]): TextChange[] {
  if (iterable)
    return [insertBefore(iterable, '[...'), insertAfter(iterable, `, ${inline(items)}]`)];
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
    missing.every((key) => takesKey(project, type, key));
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
  const { missing, contents, declaredTypes } = finding;
  if (!hasRoom(context, table, missing)) return { refusal: 'its type has no room for them' };
  const keys = new KeyWriter(context, finding.contents);
  const values = new PlaceholderWriter(context, table.node, declaredTypes);
  // A `0` in a cast table would turn `level >= MIN[action]` from deny to allow.
  const staysUndefined =
    finding.requirement.reason === 'type' && !finding.requirement.isCheckedByCompiler;
  const writers = {
    project: context.project,
    keys,
    values,
    keyFields: keyFieldsOf(context, contents),
    staysUndefined,
  };
  const entryFor = table.shape === 'record' ? recordEntry : collectionEntry;
  if (finding.requirement.reason === 'indexed')
    return appendPositions(context, table, missing, values, marksFixes);
  const indexOf = table.list ? insertionIndexer(context, table.list, finding) : () => 0;
  const items = missing.map((key): NewItem | undefined => {
    const entry = entryFor(writers, table, contents, key);
    const marker = marksFixes && entry?.inventsValue ? FILL_IN : undefined;
    return entry && { text: entry.text, marker, index: indexOf(key) };
  });
  if (!items.every(isDefined)) return { refusal: 'the entries cannot be written here' };
  const changes = table.list
    ? insertItems(context, table.list, items, finding.strays.length > 0)
    : addArgument(table, items);
  return { changes, imports: [...keys.imports] };
}

/** A file that declares a key set, and that the program holds an old version of. */
function fileChangedOnDisk(
  { file }: FixContext,
  { symbol, keys }: KeySet,
): ts.SourceFile | undefined {
  const symbols = unique([symbol, ...[...keys.values()].map(({ owner }) => owner)]);
  const homes = symbols
    .flatMap((each) => each?.declarations ?? [])
    .map((each) => each.getSourceFile());
  return unique(homes).find(
    (home) => home !== file && !home.fileName.includes('/node_modules/') && hasChangedOnDisk(home),
  );
}

/** The changes that give a place its missing keys, or why there are none. */
export function addEntries(context: FixContext, finding: Finding, marksFixes: boolean): Addition {
  if (finding.missing.length > MAX_KEYS_PER_FIX) {
    return { refusal: `one fix adds at most ${String(MAX_KEYS_PER_FIX)} keys` };
  }
  const outdated = fileChangedOnDisk(context, finding.requirement.keySet);
  if (outdated)
    return {
      refusal: `${path.basename(outdated.fileName)} has changed on disk. Open it, or restart ESLint`,
    };
  const { place, contents, requirement } = finding;
  // Code that is generated from a schema can't name a member before it is generated again.
  const isUnknown = requirement.reason === 'baseline' && requirement.contents.isStale;
  if (isUnknown || contents.column?.isInValues || contents.column?.prefix)
    return { changes: [], imports: [] };
  if (!isTable(place) || (place.shape === 'collection' && contents.column && !contents.column.path))
    return { changes: addLikeSiblings(context, finding, marksFixes), imports: [] };
  try {
    return addToTable(context, place, finding, marksFixes);
  } catch (error) {
    if (error instanceof PlaceholderLimit) return { refusal: error.message };
    throw error;
  }
}
