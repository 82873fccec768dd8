import { isFalsyType, unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { isObjectLike, isOptional } from '../../compiler/types';
import { keyOfExpression, plainKey } from '../../keys/key';
import type { Contents } from '../find/entries';
import type { Table } from '../shapes/table';

function hasKnownKeys({ checker }: Project, type: ts.Type): boolean {
  if (!isObjectLike(type) || checker.getIndexInfosOfType(type).length > 0) return false;
  // The type `{}` says nothing of a value's keys, but the literal `{}` does.
  const isLiteral = type.getSymbol()?.declarations?.some(ts.isObjectLiteralExpression) ?? false;
  return isLiteral || type.getProperties().length > 0;
}

function addSpread(project: Project, spread: ts.SpreadAssignment, entries: Contents): void {
  const branches = unionConstituents(project.checker.getTypeAtLocation(spread.expression));
  const objects = branches.filter((branch) => !isFalsyType(branch));
  entries.isOpen ||= !objects.every((type) => hasKnownKeys(project, type));
  for (const { name } of objects.flatMap((type) => type.getProperties())) {
    const isSure = branches.every((branch) => {
      const property = branch.getProperty(name);
      return property && !isOptional(property);
    });
    if (isSure) entries.held.add(name);
    else if (!entries.possible.has(name)) entries.possible.set(name, spread);
  }
}

export function addRecordEntries(project: Project, { list }: Table, entries: Contents): void {
  for (const node of list && ts.isObjectLiteralExpression(list) ? list.properties : []) {
    if (ts.isSpreadAssignment(node)) {
      addSpread(project, node, entries);
    } else if (ts.isComputedPropertyName(node.name)) {
      const keyNode = node.name.expression;
      const key = keyOfExpression(project, keyNode);
      if (key) entries.entries.push({ node, key, keyNode });
      else entries.isOpen = true;
    } else if (ts.isPropertyAssignment(node) && node.name.text === '__proto__') {
      // This sets the prototype, whose keys a new entry would hide.
      entries.isOpen ||= node.initializer.kind !== ts.SyntaxKind.NullKeyword;
    } else {
      entries.entries.push({ node, key: plainKey(node.name.text), keyNode: undefined });
    }
  }
}
