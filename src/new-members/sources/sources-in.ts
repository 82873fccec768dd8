import ts from 'typescript';
import { isDefined } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { initializerOf, unwrap } from '../../compiler/syntax';
import { syntaxOf, type TextFile } from '../../compiler/text-file';
import {
  declaredKeySetsIn,
  type WrittenKeySet,
  type WrittenMember,
} from '../../keys/declared-key-sets';
import { hasEnumBlocks, isJsonOrYaml, mayDeclareMembers } from '../../keys/file-kinds';
import { enumBlocksIn } from './enum-blocks';
import { jsonSchemaEnumsIn } from './json-schema';

/** A key set where it is written. */
export interface KeySetSource extends WrittenKeySet {
  readonly file: TextFile;
  /** Only in a script. */
  readonly node?: ts.Node;
}

const GRAPHQL_TEMPLATE = /(?<=\b(?:gql|graphql)\(?`|GraphQL \*\/ `|`#graphql)[^`]*/g;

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
  if (hasEnumBlocks(file.fileName)) return enumBlocksIn(file.text);
  return isJsonOrYaml(file.fileName) && mayDeclareMembers(file) ? jsonSchemaEnumsIn(file) : [];
}

/** The key sets that a file declares. To add a kind of file, give it a reader here. */
export const sourcesIn = memoize((file: TextFile): KeySetSource[] =>
  writtenKeySetsIn(file).map((written) => ({ ...written, file })),
);

/** A member's name, and its value where that is text. */
export function textsOf({ name, value, node }: WrittenMember): string[] {
  const written = node && initializerOf(node);
  const isText = written ? ts.isStringLiteralLike(unwrap(written)) : !/^-?\d+$/.test(value ?? '');
  return [name, isText ? value : undefined].filter(isDefined);
}
