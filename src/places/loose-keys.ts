import ts from 'typescript';
import type { Project } from '../compiler/project';
import { valuesAssignedTo } from '../compiler/symbols';
import {
  annotationOf,
  callTaking,
  hasModifier,
  isCast,
  isConstVariable,
  isObjectCall,
  isOperation,
  isPrivate,
  outermost,
  wrappersOf,
} from '../compiler/syntax';
import { expectationsOf } from '../flow/expected/of-value';
import { holderOf } from '../flow/forwards/holders';
import { usesOf } from '../flow/forwards/uses';
import { keySetOfType, type KeySet } from '../keys/key-set';
import { keySetOfMembers } from './key-set/of-place';
import { readTable, type Entry } from './read';
import { isNamedAndKeyedByMembers } from './requirements/nearly-complete';
import { declarationNaming, tablesIn, type Table } from './shapes/table';
import { lookupOf } from './tables/how-read';
import { keySetAt } from './tables/possible-keys';
import { tagOfTable } from './tags/reach';

// Finds the complete tables that `no-loose-record-keys` reports.

/** A complete table of one key set whose type takes any key. */
export interface LooseTable {
  readonly table: Table;
  readonly keySet: KeySet;
  readonly firstEntry: Entry;
  /** The key of a lookup, where only the lookups show the key set. */
  readonly lookupKey: ts.Expression | undefined;
  /** `Record<string, V>`, or `{ [key: string]: V }`. */
  readonly typeNode: ts.TypeReferenceNode | ts.TypeLiteralNode;
  readonly keyType: ts.TypeNode;
  readonly isExported: boolean;
  readonly declaration: ts.VariableDeclaration | ts.PropertyDeclaration;
}

type LooseType = Pick<LooseTable, 'typeNode' | 'keyType'>;

function looseTypeOf(node: ts.TypeNode | undefined): LooseType | undefined {
  if (!node) return undefined;
  let keyType: ts.TypeNode | undefined;
  if (ts.isTypeReferenceNode(node)) {
    const name = node.typeName.getText();
    if (name === 'Readonly') return looseTypeOf(node.typeArguments?.[0]);
    if (name === 'Record') keyType = node.typeArguments?.[0];
  } else if (ts.isTypeLiteralNode(node)) {
    const [signature, ...others] = node.members;
    const isIndex = signature && ts.isIndexSignatureDeclaration(signature) && others.length === 0;
    if (isIndex) keyType = signature.parameters[0]?.type;
  } else {
    return undefined;
  }
  const loose = [ts.SyntaxKind.StringKeyword, ts.SyntaxKind.NumberKeyword];
  return keyType && loose.includes(keyType.kind) ? { typeNode: node, keyType } : undefined;
}

/** Whether a use would mean the same, and still compile, with the enum as the key type. */
function suitsEnumKeys(project: Project, keySet: KeySet, use: ts.Expression): boolean {
  const node = outermost(use);
  const { parent } = node;
  if (wrappersOf(use).some(isCast)) return false;
  if (ts.isElementAccessExpression(parent) && parent.expression === node) {
    const keys = keySetOfType(
      project,
      project.checker.getTypeAtLocation(parent.argumentExpression),
    );
    const isMember = keys && [...keys.keys.keys()].every((id) => keySet.keys.has(id));
    return isMember === true && !ts.isDeleteExpression(outermost(parent).parent);
  }
  if (ts.isPropertyAccessExpression(parent)) return keySet.keys.has(parent.name.text);
  if (isObjectCall(parent, ['values', 'keys', 'entries', 'hasOwn'])) return true;
  if (isOperation(parent, [ts.SyntaxKind.InKeyword]) || ts.isExportSpecifier(parent)) return true;
  if (ts.isForInStatement(parent) || ts.isExportAssignment(parent)) return true;
  // A constant alias has its own uses followed, and a written type stops the change from spreading.
  const holder = holderOf(use);
  if (holder && isConstVariable(holder) && !annotationOf(holder)) {
    return ts.isIdentifier((holder as ts.VariableDeclaration).name);
  }
  const isTyped = expectationsOf(project, use).some(({ by }) => by === 'annotation');
  return isTyped && !ts.isSpreadAssignment(parent) && callTaking(node) !== undefined;
}

function isExported(declaration: LooseTable['declaration'], uses: readonly ts.Node[]): boolean {
  if (ts.isPropertyDeclaration(declaration)) return !isPrivate(declaration);
  const statement = declaration.parent.parent;
  return (
    hasModifier(statement, ts.SyntaxKind.ExportKeyword) ||
    (ts.isSourceFile(statement.parent) && !ts.isExternalModule(statement.parent)) ||
    uses.some(({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent))
  );
}

/** The key of a lookup that may be any of the table's keys. */
function widestKeyOf(project: Project, table: Table): ts.Expression | undefined {
  const { size } = readTable(project, table).held;
  return (size > 1 ? usesOf(project, table.node) : [])
    .flatMap((use) => lookupOf(use)?.key ?? [])
    .find((key) => keySetAt(project, key)?.keys.size === size);
}

function looseTableAt(project: Project, table: Table): LooseTable | undefined {
  const declaration = declarationNaming(table);
  const type = looseTypeOf(declaration?.type);
  const byMembers =
    type && isNamedAndKeyedByMembers(table) ? keySetOfMembers(project, table) : undefined;
  const lookupKey = type && !byMembers ? widestKeyOf(project, table) : undefined;
  const keySet = byMembers ?? (lookupKey && keySetAt(project, lookupKey));
  if (!declaration || !type || !keySet || tagOfTable(project, table)?.isPartial) return undefined;

  const { entries, held, isOpen } = readTable(project, table);
  const isExact = held.size === keySet.keys.size && [...held].every((id) => keySet.keys.has(id));
  if (isOpen || !isExact || !entries[0] || wrappersOf(table.node).some(isCast)) return undefined;
  if (valuesAssignedTo(project, declaration).length > 0) return undefined;

  const uses = usesOf(project, table.node);
  if (!uses.every((use) => suitsEnumKeys(project, keySet, use))) return undefined;
  const shown = isExported(declaration, uses);
  return {
    table,
    keySet,
    firstEntry: entries[0],
    lookupKey,
    declaration,
    isExported: shown,
    ...type,
  };
}

export function looseTablesIn(project: Project, file: ts.SourceFile): LooseTable[] {
  return tablesIn(file, 'record').flatMap((table) => looseTableAt(project, table) ?? []);
}
