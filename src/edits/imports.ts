import ts from 'typescript';
import { bindingsOf } from '../compiler/imports';
import { groupBy } from '../compiler/lists';
import { nameOf } from '../compiler/syntax';
import type { TextChange } from '../compiler/text-change';
import { insertAt, insertBefore } from './changes';
import type { FixContext } from './context';
import { insertItems } from './insert-items';

// Adds names to the imports that a file already has.

/** An import statement that must bring in `name` as a value. */
export interface ImportNeed {
  readonly from: ts.ImportDeclaration;
  readonly name: string;
}

/** Some imports compile only as long as they bring in nothing but types. */
export function canImportValues(
  { project, file }: FixContext,
  from: ts.ImportDeclaration,
): boolean {
  if (!from.importClause || !ts.isTypeOnlyImportDeclaration(from.importClause)) return true;
  const options = project.program.getCompilerOptions();
  const isCommonJs =
    options.module === ts.ModuleKind.CommonJS ||
    file.impliedNodeFormat === ts.ModuleKind.CommonJS ||
    file.fileName.endsWith('.cts');
  if (isCommonJs && options.verbatimModuleSyntax) return false;
  const specifier = from.moduleSpecifier.getText().slice(1, -1);
  const allowsExtension = options.allowImportingTsExtensions && !/\.d\.[cm]?ts$/.test(specifier);
  if (/\.[cm]?tsx?$/.test(specifier) && !allowsExtension) return false;
  return !file.text.slice(from.moduleSpecifier.end, from.end).includes('resolution-mode');
}

function dropTypeKeyword(node: ts.Node, anchor: ts.Node): TextChange {
  const keyword = /^type\s*/.exec(node.getText())?.[0] ?? '';
  return { ...insertAt(anchor, node.getStart(), ''), end: node.getStart() + keyword.length };
}

function changesTo(
  context: FixContext,
  from: ts.ImportDeclaration,
  names: ReadonlySet<string>,
): TextChange[] {
  const clause = from.importClause;
  if (!clause) return [];
  const bindings = bindingsOf(from);
  const specifiers = bindings.filter(ts.isImportSpecifier);
  const isWanted = ({ name }: ts.ImportSpecifier): boolean => names.has(name.text);
  const changes = ts.isTypeOnlyImportDeclaration(clause)
    ? [
        dropTypeKeyword(clause, from),
        ...specifiers.filter((each) => !isWanted(each)).map((each) => insertBefore(each, 'type ')),
      ]
    : specifiers
        .filter((each) => each.isTypeOnly && isWanted(each))
        .map((each) => dropTypeKeyword(each, from));

  const present = new Set(bindings.map((binding) => nameOf(binding)?.getText()));
  const added = [...names].filter((name) => !present.has(name));
  const list = clause.namedBindings;
  if (!list || !ts.isNamedImports(list)) return changes;
  return [
    ...changes,
    ...insertItems(
      context,
      list,
      added.map((text) => ({ text, index: specifiers.length })),
    ),
  ];
}

export function importChanges(context: FixContext, needs: readonly ImportNeed[]): TextChange[] {
  return [...groupBy(needs, ({ from }) => from)].flatMap(([from, own]) =>
    changesTo(context, from, new Set(own.map(({ name }) => name))),
  );
}

const MAX_SEPARATE_IMPORTS = 3;

/**
 * ESLint merges a fix into one range, so of all the fixes that edit an import, a pass applies
 * only one. With many imports, each such fix makes them all, lest the passes run out.
 */
export function sharedImports<Import>(
  all: readonly Import[],
): (own: readonly Import[]) => readonly Import[] {
  return (own) => (own.length > 0 && all.length > MAX_SEPARATE_IMPORTS ? all : own);
}
