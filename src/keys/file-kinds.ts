import { memoize } from '../compiler/memoize';
import { isScript, type TextFile } from '../compiler/text-file';

// Which files may declare a key set, going by their names and a glance at their text.

/** Prisma, GraphQL and protobuf. */
export function hasEnumBlocks(fileName: string): boolean {
  return /\.(prisma|graphqls?|gql|proto)$/.test(fileName);
}

export function mayHoldGraphQL(fileName: string): boolean {
  return /\.(graphqls?|gql)$/.test(fileName) || isScript(fileName);
}

function isJsonOrYaml(fileName: string): boolean {
  return /\.(json|ya?ml)$/.test(fileName);
}

export function mayHoldSource(fileName: string): boolean {
  return isScript(fileName) || hasEnumBlocks(fileName) || isJsonOrYaml(fileName);
}

/** What a script says where it declares globals, or augments a module. */
export const AMBIENT_BLOCKS = ['declare module', 'declare global'];

export function isDeclarationFile(fileName: string): boolean {
  return /\.d\.[cm]?ts$/.test(fileName);
}

export const mayBeAmbient = memoize(
  ({ fileName, text }: TextFile): boolean =>
    isDeclarationFile(fileName) ||
    (isScript(fileName) && AMBIENT_BLOCKS.some((block) => text.includes(block))),
);

/** Most JSON and YAML is no schema, and is never parsed. */
export const mayDeclareMembers = memoize(
  ({ fileName, text }: TextFile): boolean =>
    !isJsonOrYaml(fileName) ||
    /(?<![\w-])(enum|const|enumValues|discriminator)["']?\s*:/.test(text),
);
