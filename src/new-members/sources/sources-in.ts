import ts from 'typescript';
import { isGenerated } from '../../baseline/is-generated';
import { MAX_SCHEMA_LENGTH } from '../../compiler/limits';
import { isDefined } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { initializerOf, unwrap } from '../../compiler/syntax';
import { syntaxOf, type TextFile } from '../../compiler/text-file';
import {
  declaredKeySetsIn,
  type WrittenKeySet,
  type WrittenMember,
} from '../../keys/declared-key-sets';
import { hasEnumBlocks, mayDeclareMembers, mayHoldSource } from '../../keys/file-kinds';
import { enumBlocksIn } from './enum-blocks';
import { graphQLTemplatesIn } from './graphql-templates';
import { jsonSchemaEnumsIn } from './json-schema';
import type { Schema } from './schema';

/** A key set where it is written. */
export interface KeySetSource extends WrittenKeySet {
  readonly file: TextFile;
  /** Only in a script. */
  readonly node?: ts.Node;
}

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

/** The key sets that a file declares. */
export const sourcesIn = memoize((file: TextFile): KeySetSource[] => {
  const syntax = syntaxOf(file);
  return [
    ...(syntax ? declaredKeySetsIn(syntax) : []),
    ...schemasOf(file).flatMap(({ keySets }) => keySets),
  ].map((written) => ({ ...written, file }));
});

/** Why a schema in a file can't be read, in words that follow the file's name. */
export function problemWithSchemaIn(file: TextFile): string | undefined {
  return schemasOf(file).find(({ problem }) => problem)?.problem;
}

export function isGeneratedSource(source: KeySetSource): boolean {
  return source.isGenerated === true || isGenerated(source.file);
}

/** A member's name, and its value where that is text. */
export function textsOf({ name, value, node }: WrittenMember): string[] {
  const written = node && initializerOf(node);
  const isText = written ? ts.isStringLiteralLike(unwrap(written)) : !/^-?\d+$/.test(value ?? '');
  return [name, isText ? value : undefined].filter(isDefined);
}
