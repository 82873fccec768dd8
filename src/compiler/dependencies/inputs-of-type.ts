import ts from 'typescript';
import { memoize } from '../memoize';
import {
  bindingsIn,
  enclosingFunction,
  functionReturning,
  hasModifier,
  initializerOf,
  isFunction,
  isFunctionValue,
  isJsx,
  nameTextOf,
  returnedBy,
  walk,
  yieldsOf,
} from '../syntax';
import type { Input } from './input';
import { declarationsVisibleAt, isAmbientBlock, isReference } from './names';
import { assignmentsTo, controlFlowOf, narrowersOf, scopeOf } from './narrowing';

// What can the type of a node depend on in its own file? Syntax tells, erring on the side of more.

function isControlStatement(node: ts.Node): boolean {
  return (
    ts.isReturnStatement(node) ||
    ts.isThrowStatement(node) ||
    ts.isIterationStatement(node, false) ||
    ts.isSourceFile(node)
  );
}

/** Whether a node has a share in its parent's type. A function's body has none, nor has the inside of a JSX element. */
export function isTypedPart(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isSourceFile(node) || ts.isDecorator(node) || ts.isClassStaticBlockDeclaration(node))
    return false;
  if (isFunction(parent)) return node !== parent.body;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent))
    return !parent.type || node !== parent.initializer;
  return !isJsx(parent) && !ts.isJsxOpeningElement(parent) && !isControlStatement(parent);
}

/** The tag, props and children of an element, from all of which a component's types are inferred. */
const partsOfElement = memoize((node: ts.Node): readonly ts.Node[] => {
  if (ts.isJsxOpeningElement(node)) return partsOfElement(node.parent);
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  const children = ts.isJsxElement(node) || ts.isJsxFragment(node) ? node.children : [];
  return ts.isJsxOpeningLikeElement(opening)
    ? [opening.tagName, ...(opening.typeArguments ?? []), opening.attributes, ...children]
    : children;
});

function contextOfFunction(node: ts.Node): Input[] {
  return isFunctionValue(node) || ts.isObjectLiteralExpression(node.parent) ? contextOf(node) : [];
}

function contextOfResult(node: ts.FunctionLikeDeclaration | undefined): Input[] {
  return node?.type ? [node.type] : node ? contextOfFunction(node) : [];
}

function endsExpression(node: ts.Node): boolean {
  return (
    ts.isStatement(node) ||
    ts.isFunctionLike(node) ||
    ts.isClassLike(node) ||
    ts.isVariableDeclarationList(node) ||
    ts.isCaseClause(node)
  );
}

/**
 * The whole expression around a node, and what gives that a contextual type. For `value`:
 *
 *     `send({ value }, 1);`               → the call
 *     `const box: Box = { value }`        → the object, and the declaration
 *     `list.map(() => { return value })`  → `value`, and the call
 *     `<Row id={value} wide />`           → the element's tag, props and children
 */
export function contextOf(node: ts.Node): Input[] {
  let whole = node;
  while (isTypedPart(whole) && !endsExpression(whole.parent)) whole = whole.parent;
  const { parent } = whole;
  const returning = functionReturning(whole);
  if (returning) return [whole, contextOfResult(returning)];
  if (isJsx(parent) || ts.isJsxOpeningElement(parent)) return [partsOfElement(parent)];
  const isInDeclaration =
    ts.isFunctionLike(parent) || ts.isClassLike(parent) || initializerOf(parent) === whole;
  return isInDeclaration && !ts.isStatement(whole) ? [whole, parent] : [whole];
}

/** What a function returns or yields, unless its result has a written type. */
function inputsOfFunction(node: ts.FunctionLikeDeclaration): Input[] {
  if (node.type) return [];
  const yields = node.asteriskToken ? yieldsOf(node) : [];
  return [returnedBy(node), yields, controlFlowOf(node), contextOfFunction(node)];
}

/** A field with no type and no value gets its type in the constructor. */
function isUntypedField(node: ts.Node): boolean {
  return ts.isPropertyDeclaration(node) && !node.type && !node.initializer;
}

/** The code outside a node, or in a part of it that has no share in its type, on which that type depends. */
function inputsBeyond(node: ts.Node): Input[] {
  const assignmentsOf = (name: string | undefined): Input =>
    name === undefined ? [] : assignmentsTo(node.getSourceFile(), name);
  if (ts.isParameter(node)) {
    const context = ts.isSetAccessor(node.parent) ? contextOf : contextOfFunction;
    return [
      node.type ? [] : context(node.parent),
      bindingsIn(node).map(nameTextOf).map(assignmentsOf),
    ];
  }
  if (ts.isVariableDeclaration(node)) {
    const loop = node.parent.parent;
    const isItem = ts.isForOfStatement(loop) || ts.isForInStatement(loop);
    return [isItem ? loop.expression : [], bindingsIn(node).map(nameTextOf).map(assignmentsOf)];
  }
  // `Button.size = 'small'` adds to the type of `Button`.
  if (ts.isFunctionDeclaration(node))
    return [inputsOfFunction(node), assignmentsOf(node.name?.text)];
  if (isFunction(node)) return inputsOfFunction(node);
  if (ts.isYieldExpression(node)) return contextOfResult(enclosingFunction(node));
  if (isUntypedField(node)) return [assignmentsOf('this')];
  if (ts.isExportSpecifier(node) && !node.parent.parent.moduleSpecifier)
    return declarationsVisibleAt(node, (node.propertyName ?? node.name).text);
  return [];
}

/** The class or the function that says what `this` is. */
function inputsOfThis(node: ts.Node): Input[] {
  const owner = ts.findAncestor(
    node,
    (each) =>
      ts.isClassElement(each) ||
      ts.isTypeElement(each) ||
      (isFunction(each) && !ts.isArrowFunction(each)),
  );
  return [
    owner ? [contextOf(owner), ts.isTypeElement(owner) ? owner.parent : []] : [],
    narrowersOf(scopeOf(node), 'this'),
  ];
}

function inputsOfName(name: ts.Identifier): Input[] {
  const declarations = declarationsVisibleAt(name, name.text);
  return ts.isPartOfTypeNode(name)
    ? declarations
    : [...declarations, narrowersOf(scopeOf(name), name.text)];
}

function isThis({ kind }: ts.Node): boolean {
  const { ThisKeyword, SuperKeyword, ThisType } = ts.SyntaxKind;
  return kind === ThisKeyword || kind === SuperKeyword || kind === ThisType;
}

/** The name of the module that an import or export specifier is from. */
function moduleNameFor(node: ts.Node): ts.Node | undefined {
  const isBinding =
    ts.isImportClause(node) || ts.isImportSpecifier(node) || ts.isNamespaceImport(node);
  if (isBinding) return ts.findAncestor(node, ts.isImportDeclaration)?.moduleSpecifier;
  return ts.isExportSpecifier(node) ? node.parent.parent.moduleSpecifier : undefined;
}

/**
 * One step of the search. A name leads to its declarations and to what may narrow it. Any other node
 * leads to the names and `import('…')` types in its typed parts, and to what those parts need besides.
 */
export const inputsOf = memoize((root: ts.Node): readonly Input[] => {
  if (isReference(root)) return inputsOfName(root);
  if (isThis(root)) return inputsOfThis(root);
  const moduleName = moduleNameFor(root);
  if (moduleName) return [moduleName];
  if (ts.isExportDeclaration(root) && root.moduleSpecifier) return [];

  const inputs = inputsBeyond(root);
  walk(root, (node) => {
    if (!isTypedPart(node)) return false;
    const isOwnStep = isReference(node) || isThis(node) || ts.isImportTypeNode(node);
    inputs.push(...(isOwnStep ? [node] : inputsBeyond(node)));
    return !isOwnStep;
  });
  return inputs;
});

/** The statements whose types other files can see. */
export function statementsSeenElsewhere(file: ts.SourceFile): readonly ts.Statement[] {
  if (file.isDeclarationFile || !ts.isExternalModule(file)) return file.statements;
  return file.statements.filter(
    (each) =>
      hasModifier(each, ts.SyntaxKind.ExportKeyword) ||
      ts.isExportDeclaration(each) ||
      ts.isExportAssignment(each) ||
      isAmbientBlock(each),
  );
}
