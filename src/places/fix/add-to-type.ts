import ts from 'typescript';
import { isDefined, only, unique } from '../../compiler/lists';
import { hasModifier, nameTextOf } from '../../compiler/syntax';
import type { TextChange } from '../../compiler/text-change';
import { insertAfter, insertAt } from '../../edits/changes';
import type { FixContext } from '../../edits/context';
import { insertItems } from '../../edits/insert-items';
import { commentsAfter, indentAt, startsLine } from '../../edits/layout';
import { isIdentifierName, literalText, quoted } from '../../edits/spelling';
import type { Key } from '../../keys/key';
import type { Finding } from '../find/intent';
import { KeyWriter } from './key-text';

/** Adds types after `last`, on lines of their own if it has one. */
function appendTypes(
  { file, style }: FixContext,
  last: ts.Node,
  texts: readonly string[],
  lead: string,
): TextChange[] {
  const lineStart =
    last.getStart() -
    (/[| \t]*$/.exec(file.text.slice(Math.max(0, last.pos - 80), last.getStart()))?.[0].length ??
      0);
  const isOwnLine = /[\r\n]/.test(file.text.charAt(lineStart - 1));
  const gap = isOwnLine ? style.lineEnd + indentAt(file, last.getStart()) : ' ';
  const end =
    isOwnLine && ts.isTypeElement(last)
      ? (commentsAfter(file, last.end).at(-1)?.end ?? last.end)
      : last.end;
  return [insertAt(last, end, texts.map((text) => gap + lead + text).join(''))];
}

function addToTypeKeys(
  context: FixContext,
  members: readonly ts.TypeElement[],
  names: readonly string[],
): TextChange[] {
  const last = members.at(-1);
  if (!last || !members.every(ts.isPropertySignature)) return [];
  const rests = members.map(
    (each) => `${each.questionToken ? '?' : ''}: ${each.type?.getText() ?? 'unknown'}`,
  );
  const rest = only(unique(rests)) ?? `${last.questionToken ? '?' : ''}: unknown`;
  const modifier = hasModifier(last, ts.SyntaxKind.ReadonlyKeyword) ? 'readonly ' : '';
  const end = /[;,]$/.exec(last.getText())?.[0] ?? '';
  const needsSeparator = !end && !startsLine(context.file, last.getStart());
  const texts = names.map(
    (name, index) =>
      modifier + name + rest + (needsSeparator && index < names.length - 1 ? ';' : end),
  );
  return [
    ...(needsSeparator ? [insertAfter(last, ';')] : []),
    ...appendTypes(context, last, texts, ''),
  ];
}

/** Only where the two enums give each name the same value, which leaves one right value for a new one. */
function addToEnum(
  context: FixContext,
  node: ts.EnumDeclaration,
  { entries, missing }: Finding,
): TextChange[] {
  const { project, style } = context;
  const mirrors = entries.own.every(
    ({ node: member, key }) =>
      ts.isEnumMember(member) &&
      key.names.includes(nameTextOf(member) ?? '') &&
      project.checker.getConstantValue(member) === key.value,
  );
  const taken = new Set(node.members.map((each) => project.checker.getConstantValue(each)));
  if (!mirrors || missing.some(({ value }) => taken.has(value))) return [];
  const textOf = ({ names: [name = ''], value }: Key): string =>
    `${isIdentifierName(name) ? name : quoted(name, style.quote)} = ${literalText(value, style.quote)}`;
  return insertItems(
    context,
    node,
    missing.map((key) => ({ text: textOf(key), index: node.members.length })),
  );
}

/** A branch or a run gets no changes, for its new code can't be guessed. */
export function addToType(context: FixContext, finding: Finding): TextChange[] {
  const { place, entries, missing } = finding;
  const { node } = place;
  if (ts.isEnumDeclaration(node)) return addToEnum(context, node, finding);
  const keys = new KeyWriter(context, finding);
  const hasKeys = ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node);
  const texts = missing.map((key) => (hasKeys ? keys.property(key) : keys.element(key)));
  const last = entries.own.at(-1)?.node;
  if (!last || !texts.every(isDefined)) return [];
  if (hasKeys) return addToTypeKeys(context, node.members, texts);
  const lead = ts.isTypeQueryNode(last) ? '| typeof ' : '| ';
  return place.shape === 'union' ? appendTypes(context, last, texts, lead) : [];
}
