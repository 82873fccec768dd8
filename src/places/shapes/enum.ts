import ts from 'typescript';
import { initializerOf, nameOf } from '../../compiler/syntax';
import { columnOf, type Place } from './place';

/** A second enum, which may name the members by its names or by its values. */
export function enumAt(node: ts.Node): Place[] {
  if (!ts.isEnumDeclaration(node)) return [];
  const columns = [columnOf(node.members, nameOf), columnOf(node.members, initializerOf)];
  return [{ shape: 'enum', node, columns }];
}
