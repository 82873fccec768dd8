import { isFalsyType, unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { isObjectLike, isOptional } from '../../compiler/types';
import { keyOfExpression, plainKey } from '../../keys/key';
import type { Table } from '../shapes/table';
import { noKeys, type TableKeys } from './table-keys';

function hasKnownKeys({ checker }: Project, type: ts.Type): boolean {
  if (!isObjectLike(type) || checker.getIndexInfosOfType(type).length > 0) return false;
  // The type `{}` says nothing of a value's keys, but the literal `{}` does.
  const isLiteral = type.getSymbol()?.declarations?.some(ts.isObjectLiteralExpression) ?? false;
  return isLiteral || type.getProperties().length > 0;
}

function addSpread(project: Project, spread: ts.SpreadAssignment, keys: TableKeys): void {
  const branches = unionConstituents(project.checker.getTypeAtLocation(spread.expression));
  const objects = branches.filter((branch) => !isFalsyType(branch));
  keys.isOpen ||= !objects.every((type) => hasKnownKeys(project, type));
  for (const { name } of objects.flatMap((type) => type.getProperties())) {
    const isSure = branches.every((branch) => {
      const property = branch.getProperty(name);
      return property && !isOptional(property);
    });
    if (isSure) keys.fromSpreads.add(name);
    else if (!keys.possible.has(name)) keys.possible.set(name, spread);
  }
}

export function keysOfRecord(project: Project, { list }: Table): TableKeys {
  const keys = noKeys();
  for (const node of list && ts.isObjectLiteralExpression(list) ? list.properties : []) {
    if (ts.isSpreadAssignment(node)) {
      addSpread(project, node, keys);
    } else if (ts.isComputedPropertyName(node.name)) {
      const keyNode = node.name.expression;
      const key = keyOfExpression(project, keyNode);
      if (key) keys.entries.push({ node, key, keyNode });
      else keys.isOpen = true;
    } else if (ts.isPropertyAssignment(node) && node.name.text === '__proto__') {
      // This sets the prototype, whose keys a new entry would hide.
      keys.isOpen ||= node.initializer.kind !== ts.SyntaxKind.NullKeyword;
    } else {
      keys.entries.push({ node, key: plainKey(node.name.text), keyNode: undefined });
    }
  }
  return keys;
}
