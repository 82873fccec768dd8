import ts from 'typescript';
import { commentTextOn, isDeprecated, mayHoldTags, saysPartial } from '../compiler/comments';
import { initializerOf, isFunction, isOperation, unwrap, walk } from '../compiler/syntax';
import { lettersOf } from '../compiler/words';
import type { Key } from './key';

// The members that a place may do without.

const SENTINEL = /^(none|unknown|unspecified|unrecognized|invalid|default|all|any|count|max)$/;

export function isSentinel(name: string, keySetName = ''): boolean {
  // Protobuf puts the enum's name before each member's.
  const [letters, prefix] = [lettersOf(name), lettersOf(keySetName)];
  return (
    SENTINEL.test(letters) ||
    (letters.startsWith(prefix) && SENTINEL.test(letters.slice(prefix.length)))
  );
}

/** `Sides = Left | Right`, or `All = ~0`. */
export function combinesFlags(member: ts.Node): boolean {
  const written = initializerOf(member);
  const value = written && unwrap(written);
  if (!value) return false;
  if (ts.isPrefixUnaryExpression(value)) return value.operator === ts.SyntaxKind.TildeToken;
  return isOperation(value, [
    ts.SyntaxKind.BarToken,
    ts.SyntaxKind.AmpersandToken,
    ts.SyntaxKind.CaretToken,
  ]);
}

/** Where a member's value or type is more than a constant, it may be a place, and a tag is about that. */
function hasPlainValue(member: ts.Node): boolean {
  let isPlain = true;
  walk(member, (node) => {
    const mayBePlace =
      ts.isArrayLiteralExpression(node) ||
      ts.isObjectLiteralExpression(node) ||
      ts.isUnionTypeNode(node) ||
      ts.isTypeLiteralNode(node) ||
      ts.isArrayTypeNode(node) ||
      ts.isTypeReferenceNode(node) ||
      isFunction(node);
    isPlain &&= !mayBePlace;
    return isPlain;
  });
  return isPlain;
}

/** Whether a member is tagged `@partial`. A discriminant is tagged on its property. */
export function isPartialMember(member: ts.Node): boolean {
  if (!mayHoldTags(member.getSourceFile())) return false;
  const tagged = ts.isPropertySignature(member.parent) ? member.parent : member;
  return saysPartial(commentTextOn(tagged)) && hasPlainValue(tagged);
}

/** Where a requirement is inferred, no place needs a sentinel, a deprecated member, or one that combines flags. */
export function isOptionalMember(
  member: { readonly isDeprecated?: boolean; readonly combinesFlags?: boolean },
  name: string | undefined,
  keySetName = '',
): boolean {
  return (
    member.isDeprecated === true ||
    member.combinesFlags === true ||
    (name !== undefined && isSentinel(name, keySetName))
  );
}

/** Also one that is tagged `@partial`, which only the command lists places for. */
export function isOptionalKey({ id, names, owner, nodes = [] }: Key): boolean {
  return (names.length > 0 ? names : [id]).every((name, at) => {
    const node = nodes[at];
    if (node && isPartialMember(node)) return true;
    return isOptionalMember(
      { isDeprecated: node && isDeprecated(node), combinesFlags: node && combinesFlags(node) },
      name,
      owner?.name,
    );
  });
}

/** Whether the option `ignoreMembers` matches every name of a key. */
export function isIgnored({ id, names }: Key, patterns: readonly RegExp[]): boolean {
  const spellings = names.length > 0 ? names : [id];
  return spellings.every((name) => patterns.some((pattern) => pattern.test(name)));
}
