import ts from 'typescript';
import { namesAround } from '../../compiler/syntax';
import { quoted } from '../../edits/spelling';
import type { Quote } from '../../edits/style';
import type { KeySetSource } from './source';

/** A key set as it is written: `Role`, `keyof User` or `Order['status']`. */
export function nameOfSource(
  { kind, node, name, hasName }: KeySetSource,
  quote: Quote = "'",
): string {
  if (kind === 'keys')
    return node && ts.isExpression(node) ? `keyof typeof ${name}` : `keyof ${name}`;
  const owner =
    !hasName && node && ts.isPropertySignature(node.parent) ? namesAround(node).at(-2) : undefined;
  return owner === undefined ? name : `${owner}[${quoted(name, quote)}]`;
}
