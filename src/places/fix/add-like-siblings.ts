import ts from 'typescript';
import { isDefined, only, unique } from '../../compiler/lists';
import { hasModifier, nameTextOf } from '../../compiler/syntax';
import type { TextChange } from '../../compiler/text-change';
import { insertAfter, insertAt } from '../../edits/changes';
import type { FixContext } from '../../edits/context';
import { insertItems } from '../../edits/insert-items';
import { commentsAfter, indentAt, lineEndFrom, startsLine } from '../../edits/layout';
import { blockComment, FILL_IN, lineComment } from '../../edits/markers';
import { isIdentifierName, literalText, quoted } from '../../edits/spelling';
import type { Key } from '../../keys/key';
import { spellingAt } from '../../keys/spelling';
import type { Finding } from '../check';
import type { Contents } from '../read';
import { isTable } from '../shapes/table';
import { insertionIndexer } from './insertion-index';
import { KeyWriter } from './key-text';

/** Adds types or flags after `last`, on lines of their own if it has one. */
function appendAfter(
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
  marksFixes: boolean,
): TextChange[] {
  const last = members.at(-1);
  if (!last || !members.every(ts.isPropertySignature)) return [];
  const rests = members.map(
    (each) => `${each.questionToken ? '?' : ''}: ${each.type?.getText() ?? 'unknown'}`,
  );
  const shared = only(unique(rests));
  // `never` adds nothing to what a read by any key gives, as `undefined as never` does for a value.
  const rest = shared ?? `${last.questionToken ? '?' : ''}: never`;
  const marker = shared === undefined && marksFixes ? FILL_IN : undefined;
  const modifier = hasModifier(last, ts.SyntaxKind.ReadonlyKeyword) ? 'readonly ' : '';
  const end = /[;,]$/.exec(last.getText())?.[0] ?? '';
  const isOwnLine = startsLine(context.file, last.getStart());
  const needsSeparator = !end && !isOwnLine;
  const lastEnd = commentsAfter(context.file, last.end).at(-1)?.end ?? last.end;
  const endsLine = isOwnLine && lineEndFrom(context.file, lastEnd) !== undefined;
  const texts = names.map((name, index) => {
    const separator = needsSeparator && index < names.length - 1 ? ';' : end;
    return modifier + name + rest + separator + (endsLine ? lineComment : blockComment)(marker);
  });
  return [
    ...(needsSeparator ? [insertAfter(last, ';')] : []),
    ...appendAfter(context, last, texts, ''),
  ];
}

/** Only where the two enums give each name the same value, which leaves one right value for a new one. */
function addToEnum(
  context: FixContext,
  node: ts.EnumDeclaration,
  { contents, missing }: Finding,
): TextChange[] {
  const { project, style } = context;
  const mirrors = contents.entries.every(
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

/** The text around the member, if it is the same in each entry, as in `z.literal(Pet.Cat)`. */
function wrapperOf({ entries }: Contents): [before: string, after: string] | undefined {
  const wrappers = entries.map(({ node, keyNode = node }) => {
    const { text } = node.getSourceFile();
    return [text.slice(node.getStart(), keyNode.getStart()), text.slice(keyNode.end, node.end)] as [
      string,
      string,
    ];
  });
  const isSpelt = entries.every(
    ({ keyNode }) =>
      keyNode &&
      (!ts.isIdentifier(keyNode) || ts.isBinaryExpression(keyNode.parent)) &&
      spellingAt(keyNode),
  );
  return isSpelt && unique(wrappers.map(String)).length === 1 ? wrappers[0] : undefined;
}

/** Adds members that need no value of their own. A branch or a run gets none, for its new code can't be guessed. */
export function addLikeSiblings(
  context: FixContext,
  finding: Finding,
  marksFixes: boolean,
): TextChange[] {
  const { place, contents, missing } = finding;
  const { shape, node } = place;
  if (ts.isEnumDeclaration(node)) return addToEnum(context, node, finding);
  const keys = new KeyWriter(context, finding.contents);
  if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node)) {
    const names = missing.map((key) => keys.property(key));
    return names.every(isDefined) ? addToTypeKeys(context, node.members, names, marksFixes) : [];
  }
  const last = contents.entries.at(-1)?.node;
  // Inside its own enum, a member goes by its bare name.
  const members = missing.map((key) =>
    last && ts.isIdentifier(last) ? key.names[0] : keys.element(key),
  );
  const wrapper = wrapperOf(contents);
  if (!last || !wrapper || !members.every(isDefined) || keys.imports.size > 0) return [];
  const texts = members.map((member) => wrapper.join(member));
  if (shape === 'union' || shape === 'mask') return appendAfter(context, last, texts, '| ');
  if (shape === 'arguments') return [insertAfter(last, texts.map((text) => `, ${text}`).join(''))];
  if (!isTable(place) || !place.list) return [];
  const indexOf = insertionIndexer(context, place.list, finding);
  return insertItems(
    context,
    place.list,
    missing.map((key, at) => ({ text: texts[at] ?? '', index: indexOf(key) })),
  );
}
