import path from 'node:path';
import { mayHoldTags, saysPartial } from '../../compiler/comments';
import { MAX_SCHEMA_DEPTH } from '../../compiler/limits';
import { only } from '../../compiler/lists';
import type { TextFile } from '../../compiler/text-file';
import type { WrittenKeySet, WrittenMember } from '../../keys/declared-key-sets';
import { parseJsonOrYaml, type ParsedFile, type Step } from './json-or-yaml';
import type { Schema } from './schema';

// The enums of an OpenAPI document, a JSON Schema, or the result of GraphQL's introspection.

type Fields = Readonly<Record<string, unknown>>;

/** A value in a document, and the way to it. */
interface Located {
  readonly value: unknown;
  readonly step: Step;
  readonly parent: Located | undefined;
  readonly depth: number;
}

/** A member, and the way from its key set to where it is written. */
interface Choice extends Pick<WrittenMember, 'name'> {
  readonly value: unknown;
  readonly steps: readonly Step[];
  /** The object that describes it, if it has one of its own. */
  readonly about?: Fields;
}

/** Keys that only give a schema its structure. */
const STRUCTURAL = /^(items|schema|properties|additionalProperties|(all|any|one)Of|\d+)$/;
const DEFINITIONS = /^(schemas|definitions|\$defs)$/;

function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' && value !== null ? (value as Fields) : {};
}

function itemsOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** OpenAPI's discriminator has the keys of its `mapping`, or with none the names of the schemas to choose from. */
function discriminantsOf(schema: Fields, key: string): Choice[] {
  const { mapping } = fieldsOf(schema.discriminator);
  if (mapping !== undefined)
    return Object.keys(fieldsOf(mapping)).map((value) => ({
      value,
      steps: ['discriminator', 'mapping', value],
    }));
  return itemsOf(schema[key]).map((arm, at) => ({
    value: textOf(fieldsOf(arm).$ref)
      ?.split('/')
      .at(-1)
      ?.replace(/\.(json|ya?ml)$/, ''),
    steps: [key, at, '$ref'],
  }));
}

/**
 * The members that one schema lists.
 *
 *     `enum: [1, 2]` with `x-enum-varnames: [Low, High]`  → `Low = 1` and `High = 2`
 *     `oneOf: [{ const: a }, { enum: [b] }]`              → `a` and `b`
 *     `enumValues: [{ name: A }]`                         → `A`
 */
function choicesOf(schema: Fields): Choice[] {
  if (Array.isArray(schema.enum)) {
    const names = itemsOf(schema['x-enum-varnames'] ?? schema['x-enumNames']);
    const descriptions = itemsOf(schema['x-enum-descriptions']);
    return itemsOf(schema.enum).map((value, at) => ({
      value,
      name: textOf(names[at]),
      steps: ['enum', at],
      about: { description: descriptions[at] },
    }));
  }
  if (schema.kind === 'ENUM') {
    return itemsOf(schema.enumValues)
      .map(fieldsOf)
      .map((about, at) => ({
        value: about.name,
        name: textOf(about.name),
        steps: ['enumValues', at, 'name'],
        about,
      }));
  }
  const key = schema.oneOf ? 'oneOf' : 'anyOf';
  if (schema.discriminator !== undefined) return discriminantsOf(schema, key);
  return itemsOf(schema[key])
    .map(fieldsOf)
    .map((about, at) =>
      about.const === undefined
        ? { value: only(itemsOf(about.enum)), steps: [key, at, 'enum', 0], about }
        : { value: about.const, steps: [key, at, 'const'], about },
    );
}

/** The YAML comments above the line that holds a position, and at its end. */
function commentsAt(text: string, position: number): string {
  const lines = text.slice(0, position).split('\n');
  const above = lines.slice(
    lines.slice(0, -1).findLastIndex((line) => !/^\s*#/.test(line)) + 1,
    -1,
  );
  const atEnd = /^[^,\n]*,?\s#(.*)/.exec(text.slice(position).split('\n', 1)[0] ?? '')?.[1];
  return [...above, atEnd].join('\n').replaceAll('#', ' ');
}

function memberOf(
  file: TextFile,
  positionOf: () => number,
  { name, value, about = {} }: Choice,
): WrittenMember {
  return {
    name,
    value: String(value),
    isDeprecated: about.deprecated === true || about.isDeprecated === true,
    // Few members are ever asked for these, and a position takes a search.
    get start() {
      return positionOf();
    },
    get isPartial() {
      if (!mayHoldTags(file)) return false;
      return saysPartial(
        `${textOf(about.description) ?? ''}\n${commentsAt(file.text, positionOf())}`,
      );
    },
  };
}

function wayTo(located: Located): Located[] {
  return located.parent ? [...wayTo(located.parent), located] : [located];
}

/** An item of a list, such as a parameter, is known by its name and not by its position. */
function labelOf({ value, step }: Located): string {
  return (typeof step === 'number' ? textOf(fieldsOf(value).name) : undefined) ?? String(step);
}

function keySetAt(file: TextFile, parsed: ParsedFile, located: Located): WrittenKeySet | undefined {
  const schema = fieldsOf(located.value);
  const choices = choicesOf(schema).filter(
    ({ value }) => typeof value === 'string' || typeof value === 'number',
  );
  if (choices.length === 0) return undefined;
  const way = wayTo(located);
  const steps = way.map(({ step }) => step);
  const labels = way.map(labelOf);
  const isIntrospected = schema.kind === 'ENUM';
  const ownName = labels.findLast((label) => !STRUCTURAL.test(label));
  // A schema in a file of its own is named after the file.
  const [fileName = ''] = path.basename(file.fileName).split('.');
  return {
    kind: 'schema',
    name: ownName ?? fileName,
    path: labels.join('.'),
    hasName: way.length === 1 || isIntrospected || DEFINITIONS.test(labels.at(-2) ?? ''),
    isGenerated: isIntrospected,
    members: choices.map((choice) =>
      memberOf(file, () => parsed.positionOf([...steps, ...choice.steps]), choice),
    ),
  };
}

function keySetsIn(file: TextFile, parsed: ParsedFile): Schema {
  const keySets: WrittenKeySet[] = [];
  const queue = parsed.documents.map((value, step): Located => ({
    value,
    step,
    parent: undefined,
    depth: 0,
  }));
  // YAML's anchors can repeat a value or make a cycle.
  const seen = new Set(parsed.documents);
  for (const parent of queue) {
    if (parent.depth > MAX_SCHEMA_DEPTH)
      return { keySets, problem: `nests over ${String(MAX_SCHEMA_DEPTH)} levels deep` };
    const keySet = keySetAt(file, parsed, parent);
    if (keySet) keySets.push(keySet);
    for (const [key, value] of Object.entries(fieldsOf(parent.value))) {
      if (typeof value !== 'object' || seen.has(value)) continue;
      seen.add(value);
      queue.push({
        value,
        step: Array.isArray(parent.value) ? Number(key) : key,
        parent,
        depth: parent.depth + 1,
      });
    }
  }
  return { keySets };
}

export function jsonSchemaEnumsIn(file: TextFile): Schema {
  let parsed: ParsedFile;
  try {
    parsed = parseJsonOrYaml(file);
  } catch (error) {
    // A template, as of Helm, only becomes YAML later.
    if (/^\s*\{\{/m.test(file.text)) return { keySets: [] };
    const [reason = ''] = String(error instanceof Error ? error.message : error).split('\n');
    return { keySets: [], problem: `can't be parsed (${reason.replace(/:$/, '')})` };
  }
  return keySetsIn(file, parsed);
}
