import type ts from 'typescript';
import { memoize } from '../../compiler/memoize';
import { isScript, syntaxOf, type TextFile } from '../../compiler/text-file';
import { declaredKeySetsIn, type WrittenKeySet } from '../../keys/declared-key-sets';
import { enumBlocksIn } from './enum-blocks';
import { jsonSchemaEnumsIn } from './json-schema';

/** A key set where it is written. */
export interface KeySetSource extends WrittenKeySet {
  readonly file: TextFile;
  /** Only in a script. */
  readonly node?: ts.Node;
}

const ENUM_BLOCKS = /\.(prisma|graphqls?|gql|proto)$/;
const JSON_SCHEMA = /\.(json|ya?ml)$/;
const GRAPHQL_TEMPLATE = /(?<=\b(?:gql|graphql)\(?`|GraphQL \*\/ `|`#graphql)[^`]*/g;

export function mayHoldSource(fileName: string): boolean {
  return isScript(fileName) || ENUM_BLOCKS.test(fileName) || JSON_SCHEMA.test(fileName);
}

/** Most JSON and YAML is no schema, and is never parsed. */
export const mayDeclareMembers = memoize(
  ({ fileName, text }: TextFile): boolean =>
    !JSON_SCHEMA.test(fileName) || /\b(enum|const)["']?\s*:/.test(text),
);

function writtenKeySetsIn(file: TextFile): WrittenKeySet[] {
  const syntax = syntaxOf(file);
  if (syntax) {
    const templates = /gql|graphql/i.test(file.text)
      ? [...file.text.matchAll(GRAPHQL_TEMPLATE)]
      : [];
    return [
      ...declaredKeySetsIn(syntax),
      ...templates.flatMap((it) => enumBlocksIn(it[0], it.index)),
    ];
  }
  if (ENUM_BLOCKS.test(file.fileName)) return enumBlocksIn(file.text);
  return JSON_SCHEMA.test(file.fileName) && mayDeclareMembers(file) ? jsonSchemaEnumsIn(file) : [];
}

/** The key sets that a file declares. To add a kind of file, give it a reader here. */
export const sourcesIn = memoize((file: TextFile): KeySetSource[] =>
  writtenKeySetsIn(file).map((written) => ({ ...written, file })),
);
