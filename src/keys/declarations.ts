import ts from 'typescript';
import { hasText } from '../compiler/file-index';
import { memoize } from '../compiler/memoize';
import {
  enclosingFunction,
  initializerOf,
  isAccess,
  isConstAssertion,
  isFunction,
  isInJavaScript,
  isObjectCall,
  isSameNode,
  isScalarLiteral,
  nameOf,
  namesAround,
  nameTextOf,
  operandOf,
  outermost,
  receiverOf,
  unwrap,
  walk,
  wrappersOf,
} from '../compiler/syntax';

// Finds the declarations that may make a key set. Syntax only says which are worth a question to the
// compiler; `declared-key-sets.ts` asks it.

/**
 *     `keySet`  may be one:               an enum, `A | 'b'`, `[…] as const`, `z.enum([…])`
 *     `object`  is one only by `keyof`:   an interface, a class, `{ … }`
 *     `part`    may be a part of one:     a generic alias, any other constant, an import
 */
type Form = 'keySet' | 'object' | 'part';

export interface Declaration {
  /** The enum, interface or class; the type of an alias; the value of a constant; an import or export. */
  readonly node: ts.Node;
  readonly form: Form;
  readonly name: string;
  /** Its name with those of the declarations around it, which tells namesakes in a file apart. */
  readonly path: string;
  /** Whether `name` is its own, and not that of a property or parameter which has it as a type. */
  readonly hasName: boolean;
}

function isStringOrNumber(node: ts.Node): boolean {
  return ts.isStringLiteralLike(node) || ts.isNumericLiteral(node);
}

function isConstant(node: ts.Expression): boolean {
  return wrappersOf(node).some((each) => isConstAssertion(each) || isObjectCall(each, ['freeze']));
}

/** A literal, or at the top of a module also a name or a spread, which may stand for literals. */
function mayBeLiteral(value: ts.Expression): boolean {
  const inner = unwrap(value);
  const isName = ts.isIdentifier(inner) || isAccess(inner) || ts.isSpreadElement(inner);
  return isScalarLiteral(inner) || (isName && !enclosingFunction(inner));
}

/** `{ Admin: 'admin' }`, as opposed to `{ admin: { label: 'Admin' } }`. */
export function isLikeEnum(node: ts.ObjectLiteralExpression): boolean {
  const isValue = isConstant(node) ? mayBeLiteral : isStringOrNumber;
  return node.properties.every((each) =>
    ts.isPropertyAssignment(each) ? isValue(each.initializer) : ts.isSpreadAssignment(each),
  );
}

/** Whether a call, or one before it in a chain, is given a list of things: `oneOf(['a', 'b']).optional()`. */
function isGivenList(call: ts.Node | undefined): boolean {
  if (!call || !ts.isCallExpression(call)) return false;
  const isList = (node: ts.Node | undefined): boolean =>
    node !== undefined && ts.isExpression(node) && ts.isArrayLiteralExpression(unwrap(node));
  const holdsList = (node: ts.Node): boolean =>
    ts.isObjectLiteralExpression(node)
      ? (node.properties.length > 1 && isLikeEnum(node)) ||
        node.properties.map(initializerOf).some(isList)
      : isList(node) || isGivenList(node);
  const values = call.arguments.map(unwrap);
  return (
    values.some(holdsList) ||
    (values.length > 1 && values.every(ts.isStringLiteralLike)) ||
    isGivenList(receiverOf(call))
  );
}

/** Whether a call gives a module's constant its value, or a property of that value. */
function isDeclarative(call: ts.CallExpression): boolean {
  const { parent } = outermost(call);
  const holder = ts.findAncestor(
    call,
    (node) => ts.isStatement(node) || ts.isClassElement(node) || isFunction(node),
  );
  const isValue = initializerOf(parent) !== undefined || parent === holder;
  if (!holder || !isValue) return false;
  if (ts.isArrowFunction(holder)) return !ts.isBlock(holder.body) && !enclosingFunction(holder);
  return (
    ts.isExportAssignment(holder) || (ts.isVariableStatement(holder) && !enclosingFunction(holder))
  );
}

/** The keys that are handed to `Pick`, `Omit` or a type that is named after them. */
export function isPickedKeys({ parent }: ts.UnionTypeNode): boolean {
  return ts.isTypeReferenceNode(parent) || ts.isExpressionWithTypeArguments(parent)
    ? /Pick|Omit/.test(
        (ts.isTypeReferenceNode(parent) ? parent.typeName : parent.expression).getText(),
      )
    : false;
}

/** A union that only goes into the making of another type, and so types nothing itself. */
function isOperand(union: ts.UnionTypeNode): boolean {
  const node = ts.isParenthesizedTypeNode(union.parent) ? union.parent : union;
  const { parent } = node;
  if (ts.isConditionalTypeNode(parent))
    return parent.checkType === node || parent.extendsType === node;
  if (ts.isTypeReferenceNode(parent))
    return isPickedKeys(union) || /^(Extract|Exclude)$/.test(parent.typeName.getText());
  return (
    isPickedKeys(union) ||
    ts.isUnionTypeNode(parent) ||
    ts.isTemplateLiteralTypeSpan(parent) ||
    ts.isIndexedAccessTypeNode(parent)
  );
}

/** The declaration that gives a type or a value a name of its own. */
export function declarationNamingKeySet(node: ts.Node): ts.NamedDeclaration | undefined {
  if (ts.isEnumDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node))
    return node;
  const { parent } = ts.isExpression(node) ? outermost(node) : node;
  if (ts.isJSDocTypeExpression(parent) && ts.isJSDocTypedefTag(parent.parent)) return parent.parent;
  const isNamed = ts.isExpression(node)
    ? ts.isVariableDeclaration(parent) && parent.initializer === outermost(node)
    : ts.isTypeAliasDeclaration(parent) && parent.type === node;
  return isNamed ? (parent as ts.NamedDeclaration) : undefined;
}

export function isDefaultExport(node: ts.Node): boolean {
  return ts.isExpression(node) && ts.isExportAssignment(outermost(node).parent);
}

export function isImport({ node }: Declaration): boolean {
  return ts.isImportSpecifier(node) || ts.isImportClause(node) || ts.isNamespaceImport(node);
}

/** What a module is called, in its path or in an import of it: `icons` for `./icons.js` and `icons/index.ts`. */
export function nameOfModule(path: string): string {
  return path.replace(/(\/index)?(\.d)?(\.([cm]?[jt]sx?|json))?$/, '').replace(/^.*\//, '');
}

function formOfType(node: ts.TypeNode): Form | undefined {
  const alias = declarationNamingKeySet(node);
  if (!alias) return ts.isUnionTypeNode(node) && !isOperand(node) ? 'keySet' : undefined;
  if (ts.isTypeLiteralNode(node) || ts.isMappedTypeNode(node)) return 'object';
  const isGeneric = ts.isTypeAliasDeclaration(alias) && alias.typeParameters !== undefined;
  return isGeneric && !ts.isUnionTypeNode(node) ? 'part' : 'keySet';
}

function formOfValue(node: ts.Expression): Form | undefined {
  if (operandOf(node) || isFunction(node)) return undefined;
  const mayBeKeySet =
    (ts.isArrayLiteralExpression(node) && isConstant(node) && node.elements.every(mayBeLiteral)) ||
    (ts.isObjectLiteralExpression(node) && isConstant(node) && isLikeEnum(node)) ||
    (ts.isCallExpression(node) && isDeclarative(node) && isGivenList(node));
  // A default export has no name to report, so the alias that takes its keys or values stands for it.
  if (mayBeKeySet && !isDefaultExport(node)) return 'keySet';
  const isNamed = declarationNamingKeySet(node) !== undefined || isDefaultExport(node);
  if (!isNamed || enclosingFunction(node)) return undefined;
  return ts.isObjectLiteralExpression(node) ? 'object' : 'part';
}

const { SyntaxKind } = ts;

/** Most nodes are ruled out by their own kind and their parent's. */
const KINDS = new Set([
  SyntaxKind.UnionType,
  SyntaxKind.ArrayLiteralExpression,
  SyntaxKind.ObjectLiteralExpression,
  SyntaxKind.CallExpression,
]);
const HOLDER_KINDS = new Set([
  SyntaxKind.VariableDeclaration,
  SyntaxKind.ExportAssignment,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.JSDocTypeExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.SatisfiesExpression,
]);

function formOf(node: ts.Node): Form | undefined {
  switch (node.kind) {
    case SyntaxKind.EnumDeclaration:
    case SyntaxKind.ExportSpecifier:
      return 'keySet';
    case SyntaxKind.ExportDeclaration:
      return (node as ts.ExportDeclaration).exportClause ? undefined : 'keySet';
    case SyntaxKind.InterfaceDeclaration:
    case SyntaxKind.ClassDeclaration:
      return 'object';
    case SyntaxKind.ImportClause:
      return nameOf(node) && 'part';
    case SyntaxKind.NamespaceImport:
    case SyntaxKind.ImportSpecifier:
      return 'part';
    default:
      if (!KINDS.has(node.kind) && !HOLDER_KINDS.has(node.parent.kind)) return undefined;
      if (ts.isTypeNode(node)) return formOfType(node);
      return ts.isExpression(node) ? formOfValue(node) : undefined;
  }
}

/** The types of the `@typedef`s in the comments above a node. */
function typedefsAbove(node: ts.Node): ts.TypeNode[] {
  const { jsDoc = [] } = node as { jsDoc?: readonly ts.JSDoc[] };
  return jsDoc
    .flatMap(({ tags }) => tags?.filter(ts.isJSDocTypedefTag) ?? [])
    .flatMap(({ typeExpression }) =>
      typeExpression && ts.isJSDocTypeExpression(typeExpression) ? [typeExpression.type] : [],
    );
}

function namesOf(node: ts.Node): (string | undefined)[] {
  if (ts.isExportDeclaration(node)) return [node.moduleSpecifier?.getText(), '*'];
  if (isDefaultExport(node)) return [nameOfModule(node.getSourceFile().fileName)];
  const own = declarationNamingKeySet(node);
  return own && ts.isJSDocTypedefTag(own) ? [nameTextOf(own)] : namesAround(node);
}

function declarationOfNode(node: ts.Node): Declaration[] {
  const form = formOf(node);
  const names = form ? namesOf(node) : [];
  const name = names.at(-1);
  if (!form || name === undefined) return [];
  const isUnnamed = ts.isTypeNode(node) || ts.isExpression(node) || ts.isExportDeclaration(node);
  const hasName =
    !isUnnamed || declarationNamingKeySet(node) !== undefined || isDefaultExport(node);
  return [{ node, form, name, path: names.join('.'), hasName }];
}

export const declarationsIn = memoize((file: ts.SourceFile): Declaration[] => {
  const found: Declaration[] = [];
  const hasTypedefs = isInJavaScript(file) && hasText(file, '@typedef');
  walk(file, (node) => {
    found.push(...declarationOfNode(node));
    if (hasTypedefs) found.push(...typedefsAbove(node).flatMap(declarationOfNode));
  });
  return found;
});

/** `export { Role } from './v2'` or `export * from './v2'`, which declares nothing itself. */
export function isExport({ node }: Declaration): boolean {
  return ts.isExportSpecifier(node) || ts.isExportDeclaration(node);
}

/** The same declaration in another parse of its file. */
export function declarationIn(file: ts.SourceFile, node: ts.Node): Declaration | undefined {
  return declarationsIn(file).find((each) => isSameNode(each.node, node));
}
