import ts from 'typescript';
import { addTo, firstIndexWhere } from './lists';
import { memoize, memoizeWithin } from './memoize';
import { isIntrinsicElement } from './syntax';
import type { TextFile } from './text-file';

const { SyntaxKind } = ts;

/** The syntax that the rules start from, found in one pass that all of them share. */
class FileIndex {
  readonly objects: ts.ObjectLiteralExpression[] = [];
  readonly arrays: ts.ArrayLiteralExpression[] = [];
  readonly calls: ts.CallExpression[] = [];
  readonly constructions: ts.NewExpression[] = [];
  readonly lookups: ts.ElementAccessExpression[] = [];
  readonly enums: ts.EnumDeclaration[] = [];
  readonly classes: ts.ClassLikeDeclaration[] = [];
  readonly typeDeclarations: (ts.InterfaceDeclaration | ts.TypeAliasDeclaration)[] = [];
  readonly predicates: ts.TypePredicateNode[] = [];
  readonly typeQueries: ts.TypeQueryNode[] = [];
  readonly literalTypes: ts.LiteralTypeNode[] = [];
  readonly arrayPatterns: ts.ArrayBindingPattern[] = [];
  readonly functions: (ts.ArrowFunction | ts.FunctionExpression)[] = [];
  readonly thisKeywords: ts.ThisExpression[] = [];
  /** The names, `this`, accesses and calls whose value is put to some use other than `.` and `()`. */
  readonly values: ts.Expression[] = [];
  readonly names = new Map<string, ts.MemberName[]>();
}

const READS = new Set([
  SyntaxKind.Identifier,
  SyntaxKind.ThisKeyword,
  SyntaxKind.PropertyAccessExpression,
  SyntaxKind.ElementAccessExpression,
  SyntaxKind.CallExpression,
  SyntaxKind.NewExpression,
  SyntaxKind.TaggedTemplateExpression,
]);

/** The names in these stand for no value, or for one that their opening element has too. */
const NAMING = new Set([
  SyntaxKind.TypeReference,
  SyntaxKind.QualifiedName,
  SyntaxKind.ImportSpecifier,
  SyntaxKind.JsxClosingElement,
]);

function isPutToUse(node: ts.Node): boolean {
  const parent = node.parent as ts.Node & { name?: ts.Node; expression?: ts.Node };
  if (READS.has(parent.kind)) return parent.name !== node && parent.expression !== node;
  if (NAMING.has(parent.kind)) return false;
  if (ts.isJsxOpeningLikeElement(parent)) return !isIntrinsicElement(parent);
  return parent.name !== node || parent.kind === SyntaxKind.ShorthandPropertyAssignment;
}

export const indexOf = memoize((file: ts.SourceFile): FileIndex => {
  const index = new FileIndex();
  const lists: (ts.Node[] | undefined)[] = [];
  lists[SyntaxKind.ObjectLiteralExpression] = index.objects;
  lists[SyntaxKind.ArrayLiteralExpression] = index.arrays;
  lists[SyntaxKind.CallExpression] = index.calls;
  lists[SyntaxKind.NewExpression] = index.constructions;
  lists[SyntaxKind.ElementAccessExpression] = index.lookups;
  lists[SyntaxKind.EnumDeclaration] = index.enums;
  lists[SyntaxKind.ClassDeclaration] = index.classes;
  lists[SyntaxKind.ClassExpression] = index.classes;
  lists[SyntaxKind.InterfaceDeclaration] = index.typeDeclarations;
  lists[SyntaxKind.TypeAliasDeclaration] = index.typeDeclarations;
  lists[SyntaxKind.TypePredicate] = index.predicates;
  lists[SyntaxKind.ArrayBindingPattern] = index.arrayPatterns;
  lists[SyntaxKind.ArrowFunction] = index.functions;
  lists[SyntaxKind.FunctionExpression] = index.functions;
  lists[SyntaxKind.TypeQuery] = index.typeQueries;
  lists[SyntaxKind.ThisKeyword] = index.thisKeywords;
  lists[SyntaxKind.LiteralType] = index.literalTypes;

  const visit = (node: ts.Node): void => {
    if (READS.has(node.kind) && isPutToUse(node)) index.values.push(node as ts.Expression);
    if (ts.isMemberName(node)) {
      addTo(index.names, node.text, node);
    } else {
      lists[node.kind]?.push(node);
      ts.forEachChild(node, visit);
    }
  };
  visit(file);
  return index;
});

/** Every identifier spelt `name`, in source order. */
export function mentionsOf(file: ts.SourceFile, name: string): readonly ts.MemberName[] {
  return indexOf(file).names.get(name) ?? [];
}

/** Those from `pos` up to `end`. */
export function mentionsWithin(
  file: ts.SourceFile,
  name: string,
  { pos, end }: ts.ReadonlyTextRange,
): readonly ts.MemberName[] {
  const mentions = mentionsOf(file, name);
  return mentions.slice(
    firstIndexWhere(mentions, (mention) => mention.pos >= pos),
    firstIndexWhere(mentions, (mention) => mention.pos >= end),
  );
}

/** A text search, which spares most files a walk. */
export const hasText = memoizeWithin((file: TextFile, text: string): boolean =>
  file.text.includes(text),
);
