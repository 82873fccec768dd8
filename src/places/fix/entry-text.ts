import ts from 'typescript';
import { groupBy } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { initializerOf, isConstAssertion, nameTextOf, unwrap } from '../../compiler/syntax';
import { hasFlag, isObjectLike, isOptional, keyValueOf } from '../../compiler/types';
import type { FixContext } from '../../edits/context';
import { propertyNameOf, propertyStep, type Path } from '../../flow/path';
import { alternativesOf, inSourceOrder, typesAt } from '../../flow/type-paths';
import { keyOfExpression, type Key } from '../../keys/key';
import { spellingAt } from '../../keys/spelling';
import type { Contents } from '../read';
import type { Table } from '../shapes/table';
import { layoutOf, PAIR } from '../tables/collection-layout';
import { expectationsOfTable } from '../tables/expectations';
import { recordTypesOf } from '../tables/record-type';
import { KeyWriter } from './key-text';
import type { PlaceholderWriter, ValueType } from './placeholder';

// The text of one new entry of a table.

export interface Writers {
  readonly project: Project;
  readonly keys: KeyWriter;
  readonly values: PlaceholderWriter;
  /** The fields in which every sibling repeats its own key. */
  readonly keyFields: ReadonlyMap<string, KeyWriter>;
  /** Each lookup must give what it gave, so there is no value to invent. */
  readonly staysUndefined: boolean;
}

export interface EntryText {
  readonly text: string;
  readonly inventsValue: boolean;
}

/** The fields of objects in which every entry repeats its own key, each with a writer for the way that they spell it. */
export function keyFieldsOf(context: FixContext, contents: Contents): Map<string, KeyWriter> {
  const fields = contents.entries.flatMap(({ node, key }) => {
    const value = unwrap(initializerOf(node) ?? (node as ts.Expression));
    return (ts.isObjectLiteralExpression(value) ? value.properties : []).flatMap((property) => {
      const keyNode = initializerOf(property);
      const own = keyNode && spellingAt(keyNode) && keyOfExpression(context.project, keyNode);
      return own?.id === key.id ? [{ node: property, key: own, keyNode }] : [];
    });
  });
  return new Map(
    [...groupBy(fields, ({ node }) => nameTextOf(node) ?? '')]
      .filter(([, own]) => own.length === contents.entries.length)
      .map(([name, own]) => [
        name,
        new KeyWriter(context, { ...contents, entries: own, column: undefined }),
      ]),
  );
}

function keyFieldTexts({ keyFields }: Writers, key: Key): [string, string][] {
  return [...keyFields].flatMap(([name, keys]) => {
    const text = keys.element(key);
    return text === undefined || keys.imports.size > 0 ? [] : [[name, text]];
  });
}

function sampleAt({ checker }: Project, node: ts.Node | undefined): ValueType | undefined {
  return node && { type: checker.getTypeAtLocation(node), isSample: true };
}

/** A value that a spread brings. */
function spreadSample({ checker }: Project, { node }: Table): ValueType | undefined {
  const [property] = checker.getTypeAtLocation(node).getProperties();
  return property && { type: checker.getTypeOfSymbol(property), isSample: true };
}

function declaredValueType(project: Project, table: Table, { id }: Key): ts.Type | undefined {
  const { checker } = project;
  for (const { type: record } of recordTypesOf(project, table)) {
    const property = record.getProperty(id);
    const type = property && checker.getTypeOfSymbol(property);
    // `Partial` lets the key be absent; it doesn't make `undefined` a value for it.
    if (type) return isOptional(property) ? checker.getNonNullableType(type) : type;
  }
  const types = expectationsOfTable(project, table).flatMap((expectation) => expectation.types);
  const shapes = inSourceOrder(types.flatMap((type) => alternativesOf(project, type)));
  return typesAt(project, shapes, [propertyStep(id)])[0];
}

export function recordEntry(
  writers: Writers,
  table: Table,
  { entries }: Contents,
  key: Key,
): EntryText | undefined {
  const { project, keys, values } = writers;
  const name = keys.property(key);
  if (name === undefined) return undefined;
  if (writers.staysUndefined)
    return { text: `${name}: ${values.write(undefined)}`, inventsValue: true };
  const type = declaredValueType(project, table, key);
  const sample = (): ValueType | undefined =>
    sampleAt(project, entries[0]?.node) ?? spreadSample(project, table);
  const isVague = !type || hasFlag(type, ts.TypeFlags.TypeParameter | ts.TypeFlags.Any);
  // Under `satisfies Record<K, unknown>`, readers see the types of the values themselves.
  const isAnything = !isVague && hasFlag(type, ts.TypeFlags.Unknown);
  const declared = isVague ? undefined : { type, isSample: false };
  const valueType = isVague || isAnything ? (sample() ?? declared) : declared;
  const fields = valueType && isObjectLike(valueType.type) ? keyFieldTexts(writers, key) : [];
  const value = values.write(valueType, fields.length > 0 ? new Map(fields) : undefined);
  return { text: `${name}: ${value}`, inventsValue: true };
}

/** Of the declared element types that can hold `key`, that of `sibling` or else the first; `null` if none can. */
function itemTypeFor(
  project: Project,
  table: Table,
  keyPath: Path,
  key: Key,
  sibling: ts.Node | undefined,
): ts.Type | null | undefined {
  const { itemTypes } = layoutOf(project, table);
  if (itemTypes.length === 0) return undefined;
  const openFlag = typeof key.value === 'string' ? ts.TypeFlags.String : ts.TypeFlags.Number;
  const holdsValue = (part: ts.Type): boolean =>
    hasFlag(part, openFlag) || keyValueOf(part) === key.value;
  const holdsKey = (slot: ts.Type): boolean =>
    key.type && !hasFlag(slot, ts.TypeFlags.String)
      ? project.checker.isTypeAssignableTo(key.type, slot)
      : alternativesOf(project, slot).some(holdsValue);
  const shapes =
    keyPath.length > 0 ? itemTypes.flatMap((type) => alternativesOf(project, type)) : itemTypes;
  const fitting = inSourceOrder(shapes).filter((shape) =>
    typesAt(project, [shape], keyPath).some(holdsKey),
  );
  const { checker } = project;
  const siblingType = fitting.length > 1 && sibling && checker.getTypeAtLocation(sibling);
  const isLikeSibling = (shape: ts.Type): boolean =>
    !!siblingType && siblingType.getProperties().every(({ name }) => shape.getProperty(name));
  return fitting.find(isLikeSibling) ?? fitting[0] ?? null;
}

/** Gives nothing where the collection's type or scope has no room for the key. */
export function collectionEntry(
  writers: Writers,
  table: Table,
  { entries, column }: Contents,
  key: Key,
): EntryText | undefined {
  const { project, keys, values } = writers;
  const keyPath = column ? column.path : layoutOf(project, table).keyPath;
  if (!keyPath) return undefined;
  const sibling = entries[0]?.node as ts.Expression | undefined;
  const itemType = itemTypeFor(project, table, keyPath, key, sibling);
  const keyText = keys.element(key);
  if (itemType === null || keyText === undefined) return undefined;

  const [step] = keyPath;
  const suffix =
    sibling && ts.isAsExpression(sibling) && isConstAssertion(sibling) ? ' as const' : '';
  const field = propertyNameOf(step);
  if (field === undefined) return { text: keyText + suffix, inventsValue: false };

  const pair = sibling && unwrap(sibling);
  const isTuple = itemType && project.checker.isTupleType(itemType);
  if (step === PAIR[0] && !isTuple) {
    const others = pair && ts.isArrayLiteralExpression(pair) ? pair.elements.slice(1) : [undefined];
    const rest = others.map((other) => values.write(sampleAt(project, other)));
    return { text: `[${[keyText, ...rest].join(', ')}]${suffix}`, inventsValue: rest.length > 0 };
  }
  const shape = itemType ? { type: itemType, isSample: false } : sampleAt(project, sibling);
  const text = values.write(shape, new Map([...keyFieldTexts(writers, key), [field, keyText]]));
  // An instance of a class can't be written as a literal.
  return text.includes(keyText) ? { text: text + suffix, inventsValue: true } : undefined;
}
