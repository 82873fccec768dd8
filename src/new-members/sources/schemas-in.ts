import { MAX_SCHEMA_LENGTH } from '../../compiler/limits';
import { memoize } from '../../compiler/memoize';
import { syntaxOf, type TextFile } from '../../compiler/text-file';
import { hasEnumBlocks, mayDeclareMembers, mayHoldSource } from '../../keys/file-kinds';
import { enumBlocksIn } from './enum-blocks';
import { graphQLTemplatesIn } from './graphql-templates';
import { jsonSchemaEnumsIn } from './json-schema';
import type { Schema } from './schema';
import type { KeySetSource } from './source';

/** To add a kind of file, give it a reader here. */
function schemasIn(file: TextFile): Schema[] {
  const { fileName, text } = file;
  const syntax = syntaxOf(file);
  if (syntax) return graphQLTemplatesIn(syntax);
  if (!mayHoldSource(fileName) || !mayDeclareMembers(file)) return [];
  if (text.length > MAX_SCHEMA_LENGTH)
    return [
      { keySets: [], problem: `has over ${MAX_SCHEMA_LENGTH.toLocaleString('en')} characters` },
    ];
  return hasEnumBlocks(fileName)
    ? [enumBlocksIn(text, { isProtobuf: fileName.endsWith('.proto') })]
    : [jsonSchemaEnumsIn(file)];
}

const schemasOf = memoize(schemasIn);

/** The key sets of the schemas in a file. Only these are read by their text. */
export const schemaSourcesIn = memoize((file: TextFile): KeySetSource[] =>
  schemasOf(file).flatMap(({ keySets }) => keySets.map((written) => ({ ...written, file }))),
);

/** Why a schema in a file can't be read, in words that follow the file's name. */
export function problemWithSchemaIn(file: TextFile): string | undefined {
  return schemasOf(file).find(({ problem }) => problem)?.problem;
}
