import ts from 'typescript';
import { specifierAround } from '../../compiler/dependencies/files-to-load';
import { groupBy } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import {
  annotationOf,
  initializerOf,
  isField,
  isJsx,
  nameOf,
  nameTextOf,
} from '../../compiler/syntax';
import {
  isExport,
  isImport,
  isLikeEnum,
  nameOfModule,
  type Declaration,
} from '../../keys/declarations';

// What of a declaration's text could bear on a key set. Layout, comments and the bodies of
// functions are left out, so most edits leave it as it was.

/**
 * For `type Ride = Old | { mode: 'ferry'; seats: number }`:
 *
 *     words   → `Old`, `{}`
 *     fields  → `mode` with `ferry`, and `seats` with nothing
 */
export interface Outline {
  /** The names and literals outside any field. The members of an enum count here. */
  readonly words: readonly string[];
  /** The literals in each field, by the names that lead to it. */
  readonly fields: ReadonlyMap<string, readonly string[]>;
}

/** In which way an edit may have added members: to a key set itself, or to what `keyof` gives. */
export type Gain = 'members' | 'keys';

function isIrrelevant(node: ts.Node): boolean {
  return (
    (ts.isFunctionLike(node) && !ts.isObjectLiteralElement(node) && !ts.isTypeElement(node)) ||
    ts.isDecorator(node) ||
    isJsx(node)
  );
}

function wordOf(node: ts.Node): string | undefined {
  if (ts.isIdentifier(node) || ts.isTemplateLiteralToken(node)) return node.text;
  if (ts.isTypeLiteralNode(node) || ts.isObjectLiteralExpression(node)) return '{}';
  const isKeyof = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword;
  return isKeyof ? 'keyof' : undefined;
}

/** An import or export has the name that it takes, and the module. One of a whole module takes that module's name. */
function wordsOfImport(node: ts.Node): string[] {
  const from = specifierAround(node) ?? '';
  return [
    ts.isImportOrExportSpecifier(node) ? (node.propertyName ?? node.name).text : nameOfModule(from),
    from,
  ];
}

export const outlineOf = memoize((declaration: Declaration): Outline => {
  const { node: root, form } = declaration;
  if (isImport(declaration) || isExport(declaration))
    return { words: wordsOfImport(root), fields: new Map() };
  const words: string[] = [];
  const fields = new Map<string, string[]>();
  const visit = (node: ts.Node, field: string | undefined): void => {
    if (isIrrelevant(node) || node === nameOf(root)) return;
    if (isField(node)) {
      const path = `${field ?? ''}.${nameTextOf(node) ?? nameOf(node)?.getText() ?? ''}`;
      const isMember =
        form === 'keySet' && ts.isObjectLiteralExpression(node.parent) && isLikeEnum(node.parent);
      if (isMember && field === undefined) words.push(nameTextOf(node) ?? '');
      else if (!fields.has(path)) fields.set(path, []);
      const value = ts.isFunctionLike(node)
        ? undefined
        : (annotationOf(node) ?? initializerOf(node));
      if (value) visit(value, isMember && field === undefined ? undefined : path);
      return;
    }
    const own = field === undefined ? words : fields.get(field);
    const word = ts.isLiteralExpression(node)
      ? node.text
      : field === undefined
        ? wordOf(node)
        : undefined;
    if (word !== undefined) own?.push(word);
    ts.forEachChild(node, (child) => {
      visit(child, field);
    });
  };
  visit(root, undefined);
  return { words, fields };
});

/** How many things a declaration lists: the types of its unions, the elements of its arrays, and its calls' strings. */
export function listedCountOf({ node: root }: Declaration): number {
  const countIn = (node: ts.Node): number => {
    if (ts.isUnionTypeNode(node))
      return node.types.filter((each) => !/^(null|undefined)$/.test(each.getText())).length;
    if (ts.isArrayLiteralExpression(node)) return node.elements.length;
    let count = ts.isCallExpression(node)
      ? node.arguments.filter(ts.isStringLiteralLike).length
      : 0;
    ts.forEachChild(node, (child) => {
      if (!isIrrelevant(child)) count += countIn(child);
    });
    return count;
  };
  return countIn(root);
}

/** Namesakes in one file are compared as one. */
function outlineOfAll(declarations: readonly Declaration[]): Outline {
  const outlines = declarations.map(outlineOf);
  const fields = groupBy(
    outlines.flatMap((each) => [...each.fields]),
    ([path]) => path,
  );
  return {
    words: outlines.flatMap(({ words }) => words),
    fields: new Map(
      [...fields].map(([path, own]) => [path, own.flatMap(([, literals]) => literals)]),
    ),
  };
}

/**
 *     `'a' | 'b'` to `'a' | 'b' | Other`        → members
 *     `{ kind: 'a' }` to `{ kind: 'a' | 'b' }`  → members
 *     `{ id: 1 }` to `{ id: 1; name: 2 }`       → keys
 *     `{ id: string }` to `{ id: number }`      → nothing
 */
export function gainBetween(
  old: readonly Declaration[],
  current: readonly Declaration[],
): Gain | undefined {
  const textsOf = (some: readonly Declaration[]): string =>
    some.map(({ node }) => node.getText()).join();
  const isImported = current.some((each) => isImport(each) || isExport(each));
  if (!isImported && textsOf(old) === textsOf(current)) return undefined;
  const [before, after] = [outlineOfAll(old), outlineOfAll(current)];
  const hasOtherWords = before.words.join('\0') !== after.words.join('\0');
  const hasNewLiteral = [...after.fields].some(([path, literals]) => {
    const known = before.fields.get(path);
    return known !== undefined && literals.some((literal) => !known.includes(literal));
  });
  const isObject = [...old, ...current].every(({ form }) => form === 'object');
  if (hasNewLiteral || (hasOtherWords && !isObject)) return 'members';
  const hasNewKey = [...after.fields.keys()].some((path) => !before.fields.has(path));
  return hasOtherWords || hasNewKey ? 'keys' : undefined;
}
