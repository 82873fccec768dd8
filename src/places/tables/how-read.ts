import ts from 'typescript';
import { isInspected } from '../../compiler/is-tested';
import type { Project } from '../../compiler/project';
import { referencesTo } from '../../compiler/symbols';
import { isAccess, isPrivate, outermost } from '../../compiler/syntax';
import { templateSpelling } from '../../compiler/templates';
import { usesOf } from '../../flow/forwards/uses';
import { readTable } from '../read';
import { declarationNaming, type Table } from '../shapes/table';
import { keysPastGuards, tablesAskedBefore } from './is-key-guarded';
import { isMissHandled, mayTolerateMiss } from './is-miss-handled';
import { copesWithMiss, lookupAt, type Lookup } from './lookups';
import { tableBehind } from './table-behind';
import { keySetAt, possibleKeys } from './possible-keys';

// Do the readers of a table expect it to lack keys?

/** Whether a use only gives the table another name, whose uses count in their turn. */
function isRenaming(use: ts.Expression): boolean {
  const { parent } = outermost(use);
  const isAlias = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && !parent.type;
  return isAlias || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent);
}

export function lookupOf(use: ts.Expression): Lookup | undefined {
  const node = outermost(use);
  const { parent } = node;
  return ts.isElementAccessExpression(parent) && parent.expression === node
    ? lookupAt(parent)
    : undefined;
}

/** `const { [key]: value = fallback } = table`, or a test of that value. */
function destructuresWithCare(project: Project, node: ts.Node): boolean {
  if (!ts.isVariableDeclaration(node) || !ts.isObjectBindingPattern(node.name)) return false;
  return node.name.elements.some(
    (element) =>
      element.propertyName &&
      ts.isComputedPropertyName(element.propertyName) &&
      (element.initializer !== undefined || referencesTo(project, element).some(isInspected)),
  );
}

function isByOneKey(project: Project, { key }: Lookup): boolean {
  return keySetAt(project, key)?.keys.size === 1;
}

/** Whether a use hands the table on whole, or shows that the author knows some keys to be absent. */
function expectsMisses(project: Project, table: Table, use: ts.Expression): boolean {
  const { parent } = outermost(use);
  const lookup = lookupOf(use);
  if (lookup) {
    if (isByOneKey(project, lookup)) return false;
    const { held } = readTable(project, table);
    const { ids } = possibleKeys(project, { node: lookup.key, path: [] });
    const isNarrowed =
      ids !== undefined && keysPastGuards(project, lookup, [...ids]).every((id) => held.has(id));
    const isFallback = tablesAskedBefore(lookup.key).some((it) => tableBehind(project, it));
    return isNarrowed || isFallback || copesWithMiss(project, lookup);
  }
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === 'hasOwnProperty';
  if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name))
    return destructuresWithCare(project, parent);
  return !isRenaming(use) && !isAccess(parent);
}

/** Whether a table may well be short: some use expects that, or each of its lookups is by a constant. */
export function isUsedAsPartial(project: Project, table: Table): boolean {
  const uses = usesOf(project, table.node);
  const lookups = uses.flatMap((use) => lookupOf(use) ?? []);
  const isReadByConstants =
    lookups.length > 0 && lookups.every((lookup) => isByOneKey(project, lookup));
  return isReadByConstants || uses.some((use) => expectsMisses(project, table, use));
}

/** Whether all reads of a table are in sight: it is a variable or a private field, and no template names it. */
function areAllUsesKnown(project: Project, table: Table, uses: readonly ts.Node[]): boolean {
  const declaration = declarationNaming(table);
  if (!declaration || (ts.isPropertyDeclaration(declaration) && !isPrivate(declaration)))
    return false;
  if (templateSpelling(project, declaration.name.getText())) return false;
  return referencesTo(project, declaration).every(
    (each) =>
      uses.includes(each) || ts.isTypeNode(each.parent) || ts.isExportSpecifier(each.parent),
  );
}

/**
 * How the whole project reads a table: `blindly`, by nothing but lookups that don't handle a miss, if at all;
 * `carefully`, where it has lookups and each handles one; or `otherwise`.
 */
export function howRead(project: Project, table: Table): 'blindly' | 'carefully' | 'otherwise' {
  const uses = usesOf(project, table.node);
  const { held } = readTable(project, table);
  const ways = [table.node, ...uses].flatMap((use) => {
    const { parent } = outermost(use);
    const lookup = lookupOf(use);
    const keys = lookup && keySetAt(project, lookup.key)?.keys;
    const name = ts.isPropertyAccessExpression(parent) ? [parent.name.text] : [];
    const ids = keys ? [...keys.keys()] : name;
    // A read of one key says nothing of the others. A key that is narrowed to several rules a miss out.
    if (ids.length > 0 && ids.every((id) => held.has(id))) return ids.length > 1 ? 'carefully' : [];
    if (lookup)
      return copesWithMiss(project, lookup)
        ? 'carefully'
        : mayTolerateMiss(project, lookup.node)
          ? 'tolerantly'
          : 'blindly';
    if (ts.isPropertyAccessExpression(parent))
      return isMissHandled(project, parent) ? 'carefully' : 'otherwise';
    if (destructuresWithCare(project, parent)) return 'carefully';
    return (use === table.node && declarationNaming(table)) || isRenaming(use) ? [] : 'otherwise';
  });
  if (ways.includes('carefully') && !ways.includes('blindly') && !ways.includes('tolerantly'))
    return 'carefully';
  return ways.every((each) => each === 'blindly') && areAllUsesKnown(project, table, uses)
    ? 'blindly'
    : 'otherwise';
}
