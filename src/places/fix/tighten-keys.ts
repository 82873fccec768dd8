import ts from 'typescript';
import { isFromStandardLibrary } from '../../compiler/project';
import { symbolInScope } from '../../compiler/symbols';
import { hasModifier, unwrap } from '../../compiler/syntax';
import type { TextChange } from '../../compiler/text-change';
import { replace } from '../../edits/changes';
import type { FixContext } from '../../edits/context';
import { losesComment } from '../../edits/layout';
import { quoted } from '../../edits/spelling';
import type { TypeText } from '../../edits/type-names';
import { TypeWriter } from '../../edits/type-writer';
import { isEnum, qualifierOf } from '../../keys/key';
import type { LooseTable } from '../loose-keys';

/** The type of a lookup's key: by its name, as a property of its owner, or spelt out. */
function typeOfKey(
  { project, style }: FixContext,
  writer: TypeWriter,
  key: ts.Expression,
): string | undefined {
  const { checker } = project;
  const inner = unwrap(key);
  const type = checker.getTypeAtLocation(inner);
  const name = writer.name(type);
  if (name !== undefined) return name;
  if (!ts.isPropertyAccessExpression(inner)) return writer.write(type);
  const owner = checker.getNonNullableType(checker.getTypeAtLocation(inner.expression));
  const property = owner.getProperty(inner.name.text);
  const isWhole = property && checker.isTypeAssignableTo(checker.getTypeOfSymbol(property), type);
  const ownerName = isWhole && writer.name(owner);
  return ownerName ? `${ownerName}[${quoted(inner.name.text, style.quote)}]` : writer.write(type);
}

/** The key set as a type, named as the table's own keys or its lookups name it. */
export function keyTypeOfLoose(
  context: FixContext,
  { firstEntry, keySet, lookupKey, typeNode }: LooseTable,
): TypeText | undefined {
  const writer = new TypeWriter(context, typeNode);
  const text = lookupKey && typeOfKey(context, writer, lookupKey);
  if (text) return { text, imports: writer.importsFor(text) };
  const qualifier = firstEntry.keyNode && qualifierOf(context.project, firstEntry.keyNode);
  if (!qualifier || qualifier.symbol !== keySet.symbol) return undefined;
  const name = qualifier.node.getText();
  return {
    text: isEnum(qualifier.symbol) ? name : `(typeof ${name})[keyof typeof ${name}]`,
    imports: [],
  };
}

export function tightenKeys(
  context: FixContext,
  { typeNode, keyType }: LooseTable,
  { text: keys, imports }: TypeText,
): TextChange[] | undefined {
  if (ts.isTypeReferenceNode(typeNode)) return [...imports, replace(keyType, keys)];

  const [signature] = typeNode.members.filter(ts.isIndexSignatureDeclaration);
  const record = symbolInScope(context.project, 'Record', typeNode, 'type');
  const canRewrite =
    signature?.type &&
    isFromStandardLibrary(context.project, record) &&
    !losesComment(typeNode, signature.type);
  if (!canRewrite) return undefined;
  const text = `Record<${keys}, ${signature.type.getText()}>`;
  const isReadonly = hasModifier(signature, ts.SyntaxKind.ReadonlyKeyword);
  return [...imports, replace(typeNode, isReadonly ? `Readonly<${text}>` : text)];
}
