import { createRequire } from 'node:module';
import type * as Yaml from 'js-yaml';
import type { TextFile } from '../../compiler/text-file';
import type { WrittenKeySet } from '../../keys/declared-key-sets';

/** Keys that only give a schema its structure. */
const STRUCTURAL = /^(items|schema|properties|additionalProperties|(all|any|one)Of|\d+)$/;
const DEFINITIONS = /^(schemas|definitions|\$defs)$/;
/** How far apart the text of two neighbouring values may be. */
const NEAR = 400;

function parse({ fileName, text }: TextFile): unknown {
  try {
    if (fileName.endsWith('.json')) return JSON.parse(text);
    return (createRequire(import.meta.url)('js-yaml') as typeof Yaml).loadAll(text, { json: true });
  } catch {
    // It is half typed, or a template. Its generator will have more to say of that.
    return undefined;
  }
}

/** The parsers keep no positions, so a value is looked for beside its neighbour. */
function positionOf(text: string, value: string, neighbour = ''): number {
  let at = text.indexOf(value);
  const isWhole = (): boolean =>
    !/[\w-]/.test(text.charAt(at - 1) + text.charAt(at + value.length));
  const isBeside = (): boolean => text.slice(Math.max(0, at - NEAR), at + NEAR).includes(neighbour);
  while (value && at >= 0 && !(isWhole() && isBeside())) at = text.indexOf(value, at + 1);
  return Math.max(at, 0);
}

function valuesOf(schema: Readonly<Record<string, unknown>>): string[] {
  const choices = schema.oneOf ?? schema.anyOf;
  const constants = Array.isArray(choices)
    ? choices.map((each: { const?: unknown } | null) => each?.const)
    : [];
  const values: unknown[] = Array.isArray(schema.enum) ? schema.enum : constants;
  return values.filter((each) => typeof each === 'string' || typeof each === 'number').map(String);
}

/** The enums of an OpenAPI document or a JSON Schema, in JSON or YAML. */
export function jsonSchemaEnumsIn(file: TextFile): WrittenKeySet[] {
  const keySets: WrittenKeySet[] = [];
  // A map, since YAML's anchors can repeat a node or make a cycle.
  const pathsByNode = new Map<unknown, readonly string[]>([[parse(file), []]]);
  for (const [node, keys] of pathsByNode) {
    if (typeof node !== 'object' || node === null) continue;
    const values = valuesOf(node as Record<string, unknown>);
    const members = values.map((value, at) => ({
      value,
      get start() {
        return positionOf(file.text, value, values[at - 1] ?? values[at + 1]);
      },
    }));
    const name = keys.findLast((key) => !STRUCTURAL.test(key)) ?? 'enum';
    const hasName = DEFINITIONS.test(keys.at(-2) ?? '');
    if (members.length > 0)
      keySets.push({ kind: 'schema', name, path: keys.join('.'), hasName, members });
    for (const [key, child] of Object.entries(node) as [string, { name?: unknown } | null][]) {
      // A parameter is known by its name, not by its position in the list.
      const step = Array.isArray(node) && typeof child?.name === 'string' ? child.name : key;
      if (typeof child === 'object' && !pathsByNode.has(child))
        pathsByNode.set(child, [...keys, step]);
    }
  }
  return keySets;
}
