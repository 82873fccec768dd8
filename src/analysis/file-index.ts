import ts from 'typescript';
import { addTo } from './lists';
import { memoize, memoizeWithin } from './memoize';
import { walk } from './syntax';

const { SyntaxKind } = ts;

/** The syntax that the rules start from, found in one pass that all of them share. */
interface FileIndex {
  readonly objects: ts.ObjectLiteralExpression[];
  readonly arrays: ts.ArrayLiteralExpression[];
  readonly calls: ts.CallExpression[];
  readonly constructions: ts.NewExpression[];
  readonly lookups: ts.ElementAccessExpression[];
  readonly enums: ts.EnumDeclaration[];
  readonly predicates: ts.TypePredicateNode[];
  readonly typeQueries: ts.TypeQueryNode[];
}

export const indexOf = memoize((file: ts.SourceFile): FileIndex => {
  const index: FileIndex = {
    objects: [],
    arrays: [],
    calls: [],
    constructions: [],
    lookups: [],
    enums: [],
    predicates: [],
    typeQueries: [],
  };
  const lists = new Map<ts.SyntaxKind, ts.Node[]>([
    [SyntaxKind.ObjectLiteralExpression, index.objects],
    [SyntaxKind.ArrayLiteralExpression, index.arrays],
    [SyntaxKind.CallExpression, index.calls],
    [SyntaxKind.NewExpression, index.constructions],
    [SyntaxKind.ElementAccessExpression, index.lookups],
    [SyntaxKind.EnumDeclaration, index.enums],
    [SyntaxKind.TypePredicate, index.predicates],
    [SyntaxKind.TypeQuery, index.typeQueries],
  ]);
  walk(file, (node) => lists.get(node.kind)?.push(node));
  return index;
});

const namesOf = memoize((file: ts.SourceFile): Map<string, ts.MemberName[]> => {
  const names = new Map<string, ts.MemberName[]>();
  walk(file, (node) => {
    if (ts.isMemberName(node)) addTo(names, node.text, node);
  });
  return names;
});

/** Every identifier spelt `name`, in source order. */
export function mentionsOf(file: ts.SourceFile, name: string): readonly ts.MemberName[] {
  return namesOf(file).get(name) ?? [];
}

/** A text search, which spares most files a walk. */
export const hasText = memoizeWithin((file: ts.SourceFile, text: string): boolean =>
  file.text.includes(text),
);
