import ts from 'typescript';
import { memoizeWithin } from '../compiler/memoize';
import type { Project } from '../compiler/project';
import { resolveAlias } from '../compiler/symbols';

// Libraries often export a type only inside a namespace, as `Linter.Config` or `OpenAI.Chat.Turn`.

const MAX_NESTING = 3;

/** A module and the namespaces that it exports, the nearest first, each with the names that lead to it. */
const namespacesIn = memoizeWithin((project: Project, root: ts.Symbol) => {
  const paths = new Map<ts.Symbol, string[]>(
    root.flags & ts.SymbolFlags.Module ? [[root, []]] : [],
  );
  for (const [namespace, path] of paths) {
    const exports = path.length < MAX_NESTING ? project.checker.getExportsOfModule(namespace) : [];
    // A default export has no name to import it by, so one of its other names must win.
    for (const exported of exports.filter(({ name }) => name !== 'default')) {
      const inner = resolveAlias(project, exported);
      if (inner.flags & ts.SymbolFlags.Module && !paths.has(inner))
        paths.set(inner, [...path, exported.name]);
    }
  }
  return paths;
});

/**
 * The ways in which a module or a namespace exports a type, the shortest first. An alias of the
 * same name counts, as in `namespace Sdk { export type Turn = API.Turn }`.
 *
 *     the module 'eslint', and its `Config`  → `[['Linter', 'Config']]`
 *     the namespace `Sdk`, and `API.Turn`    → `[['Turn']]`
 */
export function exportPathsTo(project: Project, root: ts.Symbol, type: ts.Symbol): string[][] {
  const { checker } = project;
  return [...namespacesIn(project, root)].flatMap(([namespace, path]) => {
    const exported = checker.tryGetMemberInModuleExports(type.name, namespace);
    const target = exported && resolveAlias(project, exported);
    const isSame =
      target === type ||
      (target && checker.getDeclaredTypeOfSymbol(target) === checker.getDeclaredTypeOfSymbol(type));
    return isSame ? [[...path, type.name]] : [];
  });
}
