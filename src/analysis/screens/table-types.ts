import ts from 'typescript';
import type { Project } from '../project';
import {
  annotationOf,
  initializerOf,
  isFunction,
  isFunctionValue,
  nameOf,
  outermost,
  returnedBy,
} from '../syntax';
import { tagsIn } from '../tags/declarations';
import { membersAt } from './members';
import { membersNamed, symbolNamedBy } from './names';
import { FOUND, searchBy } from './reach';

type Next = readonly (ts.Node | undefined)[] | typeof FOUND;

const OPEN_KEYS = /^(string|number|symbol|any|PropertyKey)$/;

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

function outsideLibrary({ program }: Project, nodes: readonly ts.Node[] = []): ts.Node[] {
  return nodes.filter((node) => !program.isSourceFileDefaultLibrary(node.getSourceFile()));
}

/** Named members are found by their names; this leaves signatures, and keys that are computed. */
function fromMembers(members: readonly (ts.TypeElement | ts.ClassElement)[]): Next {
  const isListed =
    members.length > 1 && members.every(({ name }) => name && ts.isComputedPropertyName(name));
  return isListed ? FOUND : members.filter(({ name }) => !name);
}

function fromType(project: Project, node: ts.TypeNode): Next {
  if (ts.isMappedTypeNode(node)) {
    const keys = node.typeParameter.constraint;
    const mirrors = keys && ts.isTypeOperatorNode(keys) && ts.isTypeReferenceNode(keys.type);
    return mirrors ? [node.type] : FOUND;
  }
  if (ts.isTypeReferenceNode(node)) {
    const { typeName, typeArguments: [keys, ...rest] = [] } = node;
    if (keys && ts.isIdentifier(typeName) && typeName.text === 'Record') {
      return OPEN_KEYS.test(keys.getText()) ? rest : FOUND;
    }
    const named = outsideLibrary(project, symbolNamedBy(project, typeName)?.declarations);
    return [
      keys,
      ...rest,
      ...named.flatMap((each): readonly ts.Node[] => {
        if (ts.isClassLike(each)) return each.heritageClauses ?? [];
        return initializerOf(each) ? [] : [each];
      }),
    ];
  }
  if (ts.isTypeLiteralNode(node)) {
    const unnamed = fromMembers(node.members);
    const isInAlias = ts.findAncestor(node, ts.isTypeAliasDeclaration) !== undefined;
    return isInAlias || unnamed === FOUND ? unnamed : node.members;
  }
  // `Props['labels']` may be any member's type.
  const isPicked = ts.isIndexedAccessTypeNode(node) && ts.isLiteralTypeNode(node.indexType);
  return isPicked ? FOUND : childrenOf(node);
}

function fromName(project: Project, node: ts.Node): Next {
  const symbol = symbolNamedBy(project, node);
  if (symbol || !ts.isPropertyAccessExpression(node)) {
    return outsideLibrary(project, symbol?.declarations).filter((each) => !ts.isSourceFile(each));
  }
  return [node.expression, ...outsideLibrary(project, membersAt(project, node))];
}

/** A name with no declaration in scope: that of a member, a key or a JSX attribute. */
function isMemberName(node: ts.Node): node is ts.MemberName {
  return ts.isMemberName(node) && nameOf(node.parent) === node;
}

/** What gives a loop variable or a callback's parameter its type. */
function giverOf({ parent }: ts.Node): ts.Node | undefined {
  if (ts.isVariableDeclarationList(parent)) {
    return ts.isForOfStatement(parent.parent) ? parent.parent.expression : undefined;
  }
  if (!isFunctionValue(parent)) return undefined;
  const place = outermost(parent).parent;
  return ts.isCallOrNewExpression(place) ? place : annotationOf(place);
}

function next(project: Project, node: ts.Node): Next {
  if (isMemberName(node)) return outsideLibrary(project, membersNamed(project, node));
  if (ts.isEntityName(node) || ts.isPropertyAccessExpression(node)) return fromName(project, node);
  if (ts.isTypeNode(node)) return fromType(project, node);
  if (ts.isCallOrNewExpression(node)) {
    return [node.expression, ...(node.typeArguments ?? []), node.arguments?.find(isFunction)];
  }
  if (node.kind === ts.SyntaxKind.SuperKeyword || node.kind === ts.SyntaxKind.ThisKeyword) {
    return ts.findAncestor(node, ts.isClassLike)?.heritageClauses ?? [];
  }
  if (ts.isExpression(node) && !isFunction(node)) return childrenOf(node);
  if (tagsIn(node.getSourceFile()).get(node)?.isExhaustive) return FOUND;
  if (ts.isFunctionLike(node)) {
    const results = node.type || !isFunction(node) ? [node.type] : returnedBy(node);
    return [...(node.typeParameters ?? []), ...node.parameters, ...results];
  }
  if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) {
    const unnamed = fromMembers(node.members);
    return unnamed === FOUND ? FOUND : [...unnamed, ...(node.heritageClauses ?? [])];
  }
  if (ts.isBindingElement(node)) return [node.propertyName ?? node.name, node.parent.parent];
  if (ts.isShorthandPropertyAssignment(node)) return fromName(project, node.name);
  if (ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node)) return [];
  if (ts.isTypeParameterDeclaration(node)) return [node.constraint];
  return nameOf(node)
    ? [annotationOf(node) ?? initializerOf(node) ?? giverOf(node)]
    : childrenOf(node);
}

/** Whether a type, a declaration or a name may involve a finite Record or an `@exhaustive` tag. */
export const mayInvolveTableType = searchBy(next);
