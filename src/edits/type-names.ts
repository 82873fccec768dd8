import { posix } from 'node:path';
import ts from 'typescript';
import { bindingsOf, specifiersIn } from '../compiler/imports';
import { compareNames, groupBy } from '../compiler/lists';
import { memoize } from '../compiler/memoize';
import { isOwnFile, ownFilesOf, type Project } from '../compiler/project';
import { resolveAlias, symbolAt, symbolInScope } from '../compiler/symbols';
import { nameOf } from '../compiler/syntax';
import type { TextChange } from '../compiler/text-change';
import { insertAt } from './changes';
import type { FixContext } from './context';
import { exportPathsTo } from './export-paths';
import { insertItems } from './insert-items';
import { commentsAfter, indentAt, startsLine } from './layout';
import { routesAt, type Route } from './names-in-scope';
import { quoted } from './spelling';

/** How to write a type, and the imports that this takes. */
export interface TypeText {
  readonly text: string;
  readonly imports: readonly TextChange[];
}

function importLine({ style }: FixContext, name: string, from: string, model: ts.Node): string {
  const semicolon = ts.isImportDeclaration(model) && !model.getText().endsWith(';') ? '' : ';';
  return `import type { ${name} } from ${quoted(from, style.quote)}${semicolon}`;
}

/** `'use client'` must stay first. */
function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

function addImport(
  context: FixContext,
  file: ts.SourceFile,
  name: string,
  from: string,
): TextChange[] | undefined {
  const { lineEnd } = context.style;
  const last = file.statements.findLast(ts.isImportDeclaration);
  if (last) {
    const end = commentsAfter(file, last.end).at(-1)?.end ?? last.end;
    const indent = indentAt(file, last.getStart());
    return [insertAt(last, end, lineEnd + indent + importLine(context, name, from, last))];
  }
  const first = file.statements.find((statement) => !isDirective(statement));
  if (!first) return undefined;
  // A header stays above the import, and a comment on the first statement stays with that.
  const trivia = file.text.slice(first.pos, first.getStart());
  const headerLength =
    /^[^]*\n[ \t]*\r?\n/.exec(trivia)?.[0].length ?? /^\s*/.exec(trivia)?.[0].length ?? 0;
  const mayBeHeader = /^#!|\/\/\/|@ts-|@jsx|eslint-disable\s|\*\/[^]*\*\//.test(
    trivia.slice(headerLength),
  );
  const position = first.pos + headerLength;
  const isInComment = ts
    .getLeadingCommentRanges(file.text, first.pos)
    ?.some(({ pos, end }) => pos < position && position < end);
  const line = importLine(context, name, from, first) + lineEnd + lineEnd;
  return mayBeHeader || isInComment || !startsLine(file, position)
    ? undefined
    : [insertAt(first, position, line)];
}

function relativeSpecifier({ program }: Project, from: ts.SourceFile, to: ts.SourceFile): string {
  const relative = posix.relative(posix.dirname(from.fileName), to.fileName);
  const sibling = specifiersIn(from).find(({ text }) => text.startsWith('.'))?.text;
  const isNode =
    (program.getCompilerOptions().moduleResolution ?? ts.ModuleResolutionKind.Bundler) ===
    ts.ModuleResolutionKind.NodeNext;
  const kind = sibling ? /\.[cm]?([jt])sx?$/.exec(sibling)?.[1] : isNode ? 'j' : undefined;
  const specifier =
    kind === 't' ? relative : relative.replace(/\.([cm]?)tsx?$/, kind ? '.$1js' : '');
  return specifier.startsWith('.') ? specifier : `./${specifier}`;
}

function addToImport(
  context: FixContext,
  from: ts.Node | undefined,
  name: string,
): TextChange[] | undefined {
  const clause = from && ts.isImportDeclaration(from) ? from.importClause : undefined;
  const list = clause?.namedBindings;
  if (!list || !ts.isNamedImports(list)) return undefined;
  const text = ts.isTypeOnlyImportDeclaration(clause) ? name : `type ${name}`;
  return insertItems(context, list, [{ text, index: list.elements.length }]);
}

/** `Sdk.Chat.Turn`, where the file imports `Sdk` already. */
function nameBehindImport(project: Project, symbol: ts.Symbol, site: ts.Node): string | undefined {
  const names = site
    .getSourceFile()
    .statements.filter(ts.isImportDeclaration)
    .flatMap(bindingsOf)
    .flatMap((binding) => nameOf(binding) ?? []);
  for (const name of names) {
    const namespace = symbolAt(project, name);
    const [path] = namespace ? exportPathsTo(project, namespace, symbol) : [];
    const inScope = path && symbolInScope(project, name.getText(), site, 'type');
    if (inScope && resolveAlias(project, inScope) === namespace)
      return [name.getText(), ...path].join('.');
  }
  return undefined;
}

/** One specifier for each package that the project imports. */
const packageSpecifiersOf = memoize((project: Project): ts.StringLiteralLike[] => {
  const specifiers = ownFilesOf(project)
    .flatMap(specifiersIn)
    .filter(({ text }) => !text.startsWith('.'));
  return [...groupBy(specifiers, ({ text }) => text).values()]
    .map(([first]) => first)
    .sort((a, b) => a.text.length - b.text.length || compareNames(a.text, b.text));
});

/** A module that may export a type, and the statement that imports from it, if the file has one. */
interface Module {
  readonly node: ts.Node;
  readonly specifier: string;
  readonly statement?: ts.Node;
}

/** Those that the file imports, and then the type's own file or package. */
function modulesFor(project: Project, symbol: ts.Symbol, file: ts.SourceFile): Module[] {
  const imported = specifiersIn(file).map((node) => ({
    node,
    specifier: node.text,
    statement: node.parent,
  }));
  const home = symbol.declarations?.[0]?.getSourceFile();
  if (!home || home === file) return imported;
  if (isOwnFile(home))
    return [...imported, { node: home, specifier: relativeSpecifier(project, file, home) }];
  const isHome = ({ text }: ts.StringLiteralLike): boolean =>
    home.fileName.includes(`/${/^(@[^/]+\/)?[^/]+/.exec(text)?.[0] ?? text}/`);
  const ofPackage = packageSpecifiersOf(project).filter(isHome);
  return [...imported, ...ofPackage.map((node) => ({ node, specifier: node.text }))];
}

/** Imports the type, or the namespace that exports it. */
function nameWithImport(
  context: FixContext,
  symbol: ts.Symbol,
  site: ts.Node,
): TypeText | undefined {
  const { project } = context;
  const file = site.getSourceFile();
  for (const { node, specifier, statement } of modulesFor(project, symbol, file)) {
    const module = project.checker.getSymbolAtLocation(node);
    for (const path of module ? exportPathsTo(project, module, symbol) : []) {
      const [root = ''] = path;
      if (symbolInScope(project, root, site, 'any')) continue;
      const imports =
        addToImport(context, statement, root) ?? addImport(context, file, root, specifier);
      if (imports) return { text: path.join('.'), imports };
    }
  }
  return undefined;
}

/** The name of a declared type at `site`, imported as a type if need be. */
export function typeNameAt(
  context: FixContext,
  symbol: ts.Symbol,
  site: ts.Node,
): TypeText | undefined {
  const { project } = context;
  const routes = routesAt(context, symbol, site, 'type').filter((route) => route.symbol);
  // A module sees a library's global namespace, such as `React`, but a person imports from it.
  const isOwn = ({ root }: Route): boolean =>
    !symbolInScope(project, root, site, 'type')?.declarations?.some(
      ts.isNamespaceExportDeclaration,
    );
  const inScope = routes.find(isOwn)?.text ?? nameBehindImport(project, symbol, site);
  if (inScope !== undefined) return { text: inScope, imports: [] };
  const imported = ts.isExternalModule(site.getSourceFile())
    ? nameWithImport(context, symbol, site)
    : undefined;
  return imported ?? (routes[0] && { text: routes[0].text, imports: [] });
}
