import ts from 'typescript';
import { isDeprecated } from '../../compiler/comments';
import { indexOf } from '../../compiler/file-index';
import { groupBy, isDefined } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import {
  aliasNamedBy,
  declarationAt,
  possibleReferencesTo,
  symbolAt,
} from '../../compiler/symbols';
import {
  isAccess,
  isAmbient,
  isConstAssertion,
  isInJavaScript,
  isObjectCall,
  nameTextOf,
  unwrap,
  wrappersOf,
} from '../../compiler/syntax';
import { hasFlag, keyValueOf, type KeyValue } from '../../compiler/types';

export interface Member {
  readonly node: ts.EnumMember | ts.PropertyAssignment;
  readonly key: string;
  /** Nothing, if it is computed at run time. */
  readonly value: KeyValue | undefined;
  /** The initializer without its assertions. */
  readonly valueNode: ts.Expression | undefined;
  /** Deprecated, an alias by reference or unresolved: never judged. */
  readonly isExempt: boolean;
}

function refersToMember(project: Project, value: ts.Expression): boolean {
  const target = (ts.isIdentifier(value) || isAccess(value)) && declarationAt(project, value);
  return Boolean(target && (ts.isEnumMember(target) || ts.isPropertyAssignment(target)));
}

function valueOf(
  project: Project,
  node: Member['node'],
  valueNode?: ts.Expression,
): Member['value'] {
  if (valueNode && ts.isStringLiteralLike(valueNode)) return valueNode.text;
  const { checker } = project;
  const constant = ts.isEnumMember(node) ? checker.getConstantValue(node) : undefined;
  return constant ?? (valueNode && keyValueOf(checker.getTypeAtLocation(valueNode)));
}

function memberAt(project: Project, node: Member['node']): Member | undefined {
  const key = nameTextOf(node);
  if (key === undefined) return undefined;
  const valueNode = node.initializer && unwrap(node.initializer);
  const value = valueOf(project, node, valueNode);
  const isUnresolved =
    valueNode !== undefined &&
    value === undefined &&
    !hasFlag(project.checker.getTypeAtLocation(valueNode), ts.TypeFlags.NumberLike);
  const isAlias = valueNode !== undefined && refersToMember(project, valueNode);
  return { node, key, value, valueNode, isExempt: isAlias || isUnresolved || isDeprecated(node) };
}

function indexesByKeyof(node: ts.Node): boolean {
  return ts.isIndexedAccessTypeNode(node) && ts.isTypeOperatorNode(node.indexType);
}

/** `(typeof X)[keyof typeof X]`, `ValueOf<typeof X>`, or the same through an alias of `typeof X`. */
function derivesValues(project: Project, query: ts.TypeNode): boolean {
  const { parent } = query;
  if (ts.isParenthesizedTypeNode(parent)) return derivesValues(project, parent);
  if (ts.isIndexedAccessTypeNode(parent)) {
    if (parent.objectType !== query) return false;
    return (
      indexesByKeyof(parent) || project.checker.getTypeFromTypeNode(parent.indexType).isUnion()
    );
  }
  if (ts.isTypeAliasDeclaration(parent)) {
    return parent.getSourceFile().statements.some((statement) => {
      const body = ts.isTypeAliasDeclaration(statement) ? statement.type : undefined;
      const object = body && ts.isIndexedAccessTypeNode(body) ? body.objectType : undefined;
      return object?.getText() === parent.name.text && body !== undefined && indexesByKeyof(body);
    });
  }
  const helper = ts.isTypeReferenceNode(parent) ? aliasNamedBy(project, parent) : undefined;
  return helper !== undefined && indexesByKeyof(helper.type);
}

/** `opposite[side]`, and never `opposite.top`: its values are answers, and not its keys by another name. */
function isLookupTable(variable: ts.Node): boolean {
  const reads = possibleReferencesTo(variable).map(({ parent }) => parent);
  const isLookup = (read: ts.Node): boolean =>
    ts.isElementAccessExpression(read) && !ts.isLiteralExpression(read.argumentExpression);
  return reads.some(isLookup) && !reads.some(ts.isPropertyAccessExpression);
}

/** `{ … } as const satisfies Record<Status, string>` maps another key set. */
function mapsKeySet(project: Project, wrapper: ts.Node): boolean {
  const type =
    ts.isSatisfiesExpression(wrapper) && project.checker.getTypeFromTypeNode(wrapper.type);
  return !!type && type.getProperties().length > 0;
}

/** Whether the file makes a type of an object's values, or gives its name to a type, or tags it `@enum`. */
function hasOwnType(project: Project, variable: ts.VariableDeclaration): boolean {
  if (isInJavaScript(variable) && ts.getJSDocEnumTag(variable)) return true;
  return possibleReferencesTo(variable).some(({ parent }) => {
    if (!ts.isTypeQueryNode(parent) || declarationAt(project, parent.exprName) !== variable)
      return false;
    const alias = ts.findAncestor(parent, ts.isTypeAliasDeclaration);
    const isNamesake = alias?.name.text === nameTextOf(variable) && alias?.type !== parent;
    return isNamesake || derivesValues(project, parent);
  });
}

function isUsedAsEnum(project: Project, object: ts.ObjectLiteralExpression): boolean {
  const wrappers = wrappersOf(object);
  const variable = wrappers.at(-1)?.parent;
  return (
    variable !== undefined &&
    ts.isVariableDeclaration(variable) &&
    wrappers.some((each) => isConstAssertion(each) || isObjectCall(each, ['freeze'])) &&
    hasOwnType(project, variable) &&
    !isLookupTable(variable) &&
    !wrappers.some((each) => mapsKeySet(project, each))
  );
}

/** The members of each enum that a file declares, and of each object that it uses as one. */
export function enumsIn(project: Project, file: ts.SourceFile): Member[][] {
  const declarations = indexOf(file).enums.filter((declaration) => !isAmbient(declaration));
  const merged = groupBy(declarations, ({ name }) => symbolAt(project, name) ?? name).values();
  const memberLists: (readonly Member['node'][])[] = [
    ...[...merged].map((parts) => parts.flatMap(({ members }) => members)),
    ...indexOf(file)
      .objects.filter((object) => isUsedAsEnum(project, object))
      .map(({ properties }) => properties.filter(ts.isPropertyAssignment)),
  ];
  return memberLists.map((nodes) => nodes.map((node) => memberAt(project, node)).filter(isDefined));
}
