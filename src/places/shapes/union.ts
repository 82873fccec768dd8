import ts from 'typescript';
import { mentionsOf } from '../../compiler/file-index';
import { groupBy } from '../../compiler/lists';
import { nameTextOf } from '../../compiler/syntax';
import { isPickedKeys } from '../../keys/declarations';
import { columnOf, type Column, type Place } from './place';

/** The members of a type that is written out, or declared in the same file. */
function membersOfArm(arm: ts.TypeNode): readonly ts.TypeElement[] {
  if (ts.isTypeLiteralNode(arm)) return arm.members;
  if (ts.isParenthesizedTypeNode(arm)) return membersOfArm(arm.type);
  if (ts.isIntersectionTypeNode(arm)) return arm.types.flatMap(membersOfArm);
  const name = ts.isTypeReferenceNode(arm) ? arm.typeName.getText() : '';
  return mentionsOf(arm.getSourceFile(), name).flatMap(({ parent }) => {
    if (ts.isInterfaceDeclaration(parent)) return parent.members;
    return ts.isTypeAliasDeclaration(parent) && ts.isTypeLiteralNode(parent.type)
      ? parent.type.members
      : [];
  });
}

/** For each property of a union's arms, the types that they give it. */
function discriminantsOf(union: ts.UnionTypeNode): ts.TypeNode[][] {
  const properties = union.types.flatMap(membersOfArm).filter(ts.isPropertySignature);
  return [...groupBy(properties, nameTextOf).values()]
    .map((namesakes) => namesakes.flatMap(({ type }) => type ?? []))
    .filter((types) => types.length > 1 && types.length * 2 > union.types.length);
}

/** `'admin' | 'editor'`, and the arms of `{ role: 'admin' } | { role: 'editor' }`. */
export function unionAt(node: ts.Node): Place[] {
  if (!ts.isUnionTypeNode(node) || isPickedKeys(node)) return [];
  const ofTypes = (types: readonly ts.TypeNode[]): Column => columnOf(types, (each) => each);
  return [
    { shape: 'union', node, columns: [ofTypes(node.types)] },
    { shape: 'arms', node, columns: discriminantsOf(node).map(ofTypes) },
  ];
}
