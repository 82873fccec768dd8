import path from 'node:path';
import ts from 'typescript';
import { specifiersIn } from '../compiler/imports';
import { isOwnFile, type Project } from '../compiler/project';
import { resolveAlias, symbolInScope } from '../compiler/symbols';
import type { TextChange } from '../compiler/text-change';
import { insertAt, insertBefore } from './changes';
import type { FixContext } from './context';
import { insertItems } from './insert-items';
import { commentsAfter, indentAt } from './layout';
import { routesAt } from './names-in-scope';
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
  // A comment or a directive at the top may have to stay there.
  const [first] = file.statements;
  const isBare =
    first && !ts.isExpressionStatement(first) && file.text.slice(0, first.getStart()).trim() === '';
  return isBare
    ? [insertBefore(first, importLine(context, name, from, first) + lineEnd + lineEnd)]
    : undefined;
}

function relativeSpecifier({ program }: Project, from: ts.SourceFile, to: ts.SourceFile): string {
  const relative = path.posix.relative(path.posix.dirname(from.fileName), to.fileName);
  const sibling = specifiersIn(from).find(({ text }) => text.startsWith('.'))?.text;
  const isNode =
    (program.getCompilerOptions().moduleResolution ?? ts.ModuleResolutionKind.Bundler) ===
    ts.ModuleResolutionKind.NodeNext;
  const kind = sibling ? /\.[cm]?([jt])sx?$/.exec(sibling)?.[1] : isNode ? 'j' : undefined;
  const specifier =
    kind === 't' ? relative : relative.replace(/\.([cm]?)tsx?$/, kind ? '.$1js' : '');
  return specifier.startsWith('.') ? specifier : `./${specifier}`;
}

/** The name of a declared type at `site`, imported as a type if need be. */
export function typeNameAt(
  context: FixContext,
  symbol: ts.Symbol,
  site: ts.Node,
): TypeText | undefined {
  const { project } = context;
  const { name } = symbol;
  const file = site.getSourceFile();
  const route = routesAt(context, symbol, site, 'type').sort(
    (a, b) => Number(!a.symbol) - Number(!b.symbol),
  )[0];
  if (route?.symbol) return { text: route.text, imports: [] };
  const clause = route?.from?.importClause;
  const list = clause?.namedBindings;
  if (route && list && ts.isNamedImports(list)) {
    const text = ts.isTypeOnlyImportDeclaration(clause) ? route.root : `type ${route.root}`;
    return {
      text: route.text,
      imports: insertItems(context, list, [{ text, index: list.elements.length }]),
    };
  }
  if (symbolInScope(project, name, site, 'any') || !ts.isExternalModule(file)) return undefined;

  const isExportedBy = (node: ts.Node): boolean => {
    const module = project.checker.getSymbolAtLocation(node);
    const exported = module && project.checker.tryGetMemberInModuleExports(name, module);
    return !!exported && resolveAlias(project, exported) === symbol;
  };
  const home = symbol.declarations?.[0]?.getSourceFile();
  const from =
    specifiersIn(file).find(isExportedBy)?.text ??
    (home && isOwnFile(home) && isExportedBy(home) && relativeSpecifier(project, file, home));
  const imports = from && addImport(context, file, name, from);
  return imports ? { text: name, imports } : undefined;
}
