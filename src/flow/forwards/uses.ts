import ts from 'typescript';
import { nodesAffectedBy } from '../../compiler/affected-files';
import { mentionsOf } from '../../compiler/file-index';
import { groupBy, isDefined, unique } from '../../compiler/lists';
import { memoize, memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { possibleReferencesTo } from '../../compiler/symbols';
import { nameOf, nameTextOf, referenceAt } from '../../compiler/syntax';
import { traceValue } from '../origins';
import { holderOf, namesGivenTo, reductionFrom } from './holders';

// The flow analysis runs backwards. To go forwards, take every mention of a name that a value
// goes by, and keep those that lead back to it.

/** The expression that reads a name or calls it; none where the name is only declared. */
function readAt(reference: ts.Expression): ts.Expression | undefined {
  const { parent } = reference;
  const alsoReads = ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent);
  if (nameOf(parent) === reference && !alsoReads) return undefined;
  if (ts.isImportSpecifier(parent) || ts.isTypeNode(parent)) return undefined;
  if (ts.isBindingElement(parent) && parent.propertyName === reference) return undefined;
  return ts.isCallExpression(parent) && parent.expression === reference ? parent : reference;
}

const readsOf = memoize((holder: ts.Node): ts.Expression[] => {
  const references = ts.isIdentifier(holder)
    ? mentionsOf(holder.getSourceFile(), holder.text).map(referenceAt)
    : possibleReferencesTo(holder);
  return references.map(readAt).filter(isDefined);
});

/** Follows a value from name to name, through the reads that `isUse` accepts. */
function follow(
  starts: readonly ts.Expression[],
  isUse: (read: ts.Expression) => boolean,
): ts.Expression[] {
  const uses = new Set(starts.filter(isUse));
  const holders = new Set<ts.Node>();
  for (const use of uses) {
    for (const holder of namesGivenTo(use).filter((each) => !holders.has(each))) {
      holders.add(holder);
      for (const read of readsOf(holder)) if (!uses.has(read) && isUse(read)) uses.add(read);
    }
  }
  return [...uses];
}

const originsOf = memoizeWithin(
  (project: Project, node: ts.Node) =>
    new Set(traceValue(project, { node, path: [] }).origins.map((it) => it.node)),
);

/** The reads in its own file of the names that a value goes by. This takes syntax alone. */
export function possibleUsesOf(value: ts.Expression): ts.Expression[] {
  return follow([value], () => true).slice(1);
}

/** Those of them that evaluate to the object that `value` makes. */
export const localUsesOf = memoizeWithin((project: Project, value: ts.Expression) => {
  const uses = follow([value], (read) => read === value || originsOf(project, read).has(value));
  return [reductionFrom(value), ...uses.slice(1)].filter(isDefined);
});

function renamedImportsIn(file: ts.SourceFile): string[] {
  return file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    const specifiers = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
    const renamed = specifiers.filter(({ propertyName }) => propertyName).map(({ name }) => name);
    return [importClause?.name, ...renamed].filter(isDefined).map(({ text }) => text);
  });
}

/** Those in every file. This reads the whole import graph, so rule out what you can first. */
export const usesOf = memoizeWithin((project: Project, value: ts.Expression): ts.Expression[] => {
  const local = localUsesOf(project, value);
  const holder = holderOf(value);
  const affected = holder ? nodesAffectedBy(project, [nameOf(holder) ?? value], 'all') : [];
  if (affected.length === 0) return local;
  const names = [value, ...local].flatMap(namesGivenTo).map(nameTextOf).filter(isDefined);
  const elsewhere = [...groupBy(affected, (node) => node.getSourceFile())].flatMap(
    ([file, own]) => {
      const affectedNames = new Set(own.filter(ts.isIdentifier).map(({ text }) => text));
      const renamed = renamedImportsIn(file).filter((name) => affectedNames.has(name));
      const mentions = unique([...names, ...renamed]).flatMap((name) => mentionsOf(file, name));
      const reads = mentions.map(referenceAt).map(readAt).filter(isDefined);
      return follow(reads, (read) => originsOf(project, read).has(value));
    },
  );
  return [...local, ...elsewhere];
});
