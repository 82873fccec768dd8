import ts from 'typescript';

// Questions about nodes that need no checker.

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;
export type Call = ts.CallExpression | ts.NewExpression;
export type FunctionValue = ts.ArrowFunction | ts.FunctionExpression;

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isFunctionValue(node: ts.Node): node is FunctionValue {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

export function isFunction(node: ts.Node): node is ts.FunctionLikeDeclaration {
  return (
    isFunctionValue(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isAccessor(node) ||
    ts.isConstructorDeclaration(node)
  );
}

function isAssertion(node: ts.Node): node is ts.AssertionExpression {
  return ts.isAsExpression(node) || ts.isTypeAssertionExpression(node);
}

export function isConstAssertion(node: ts.Node): boolean {
  return isAssertion(node) && ts.isConstTypeReference(node.type);
}

export function isCast(node: ts.Node): node is ts.AssertionExpression {
  return isAssertion(node) && !ts.isConstTypeReference(node.type);
}

export function isScalarLiteral(node: ts.Node): boolean {
  if (ts.isPrefixUnaryExpression(node)) {
    return node.operator === ts.SyntaxKind.MinusToken && ts.isNumericLiteral(node.operand);
  }
  return (
    ts.isStringLiteralLike(node) ||
    ts.isNumericLiteral(node) ||
    node.kind === ts.SyntaxKind.TrueKeyword ||
    node.kind === ts.SyntaxKind.FalseKeyword
  );
}

export function isConstVariable(node: ts.Node): boolean {
  return ts.isVariableDeclaration(node) && (node.parent.flags & ts.NodeFlags.Const) !== 0;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node) ?? []).some((it) => it.kind === kind);
}

export function isAmbient(node: ts.Node): boolean {
  const declared = ts.findAncestor(node, (it) => hasModifier(it, ts.SyntaxKind.DeclareKeyword));
  return declared !== undefined || node.getSourceFile().isDeclarationFile;
}

export function isOperation(
  node: ts.Node,
  operators: readonly ts.SyntaxKind[],
): node is ts.BinaryExpression & { operatorToken: { kind: ts.BinaryOperator } } {
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

export const ASSIGNMENTS = [
  ts.SyntaxKind.EqualsToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
  ts.SyntaxKind.BarBarEqualsToken,
];
export const FALLBACKS = [ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken];
export const EQUALS = [ts.SyntaxKind.EqualsEqualsToken, ts.SyntaxKind.EqualsEqualsEqualsToken];
export const COMPARISONS = [
  ...EQUALS,
  ts.SyntaxKind.ExclamationEqualsToken,
  ts.SyntaxKind.ExclamationEqualsEqualsToken,
];

/** The value that an assignment stores in `target`, if `target` is the left side of one. */
export function valueAssignedTo(target: ts.Node): ts.Expression | undefined {
  const { parent } = target;
  return isOperation(parent, ASSIGNMENTS) && parent.left === target ? parent.right : undefined;
}

/** `push` in `list.push(item)`. */
export function methodNameOf(call: Call): string | undefined {
  return ts.isPropertyAccessExpression(call.expression) ? call.expression.name.text : undefined;
}

/** `list` in `list.push(item)`. */
export function receiverOf(call: Call): ts.Expression | undefined {
  return ts.isPropertyAccessExpression(call.expression) ? call.expression.expression : undefined;
}

/** The call that invokes one of `methods` on `receiver`. */
export function methodCallOn(
  receiver: ts.Node,
  methods: readonly string[],
): ts.CallExpression | undefined {
  const call = receiver.parent.parent as ts.Node | undefined;
  return call && isMethodCall(call, methods) && receiverOf(call) === receiver ? call : undefined;
}

type MethodCall = ts.CallExpression & { expression: ts.PropertyAccessExpression };

export function isMethodCall(node: ts.Node, methods: readonly string[]): node is MethodCall {
  return ts.isCallExpression(node) && methods.includes(methodNameOf(node) ?? '');
}

/** A call such as `Object.keys(…)`. */
export function isObjectCall(node: ts.Node, methods: readonly string[]): node is MethodCall {
  if (!isMethodCall(node, methods)) return false;
  const receiver = node.expression.expression;
  return ts.isIdentifier(receiver) && (receiver.text === 'Object' || receiver.text === 'Reflect');
}

export function callTaking(argument: ts.Node): { call: Call; index: number } | undefined {
  const call = argument.parent;
  if (!ts.isCallExpression(call) && !ts.isNewExpression(call)) return undefined;
  const index = call.arguments?.indexOf(argument as ts.Expression) ?? -1;
  return index < 0 ? undefined : { call, index };
}

const FREEZERS = ['freeze', 'seal'];

/** What a wrapper holds, if it gives that very value back. */
export function operandOf(node: ts.Node): ts.Expression | undefined {
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    isAssertion(node)
  ) {
    return node.expression;
  }
  return isObjectCall(node, FREEZERS) ? node.arguments[0] : undefined;
}

export function unwrap(node: ts.Expression): ts.Expression {
  const operand = operandOf(node);
  return operand ? unwrap(operand) : node;
}

/** The wrappers around `node`, innermost first. */
export function wrappersOf(node: ts.Node): ts.Expression[] {
  const { parent } = node;
  return operandOf(parent) === node ? [parent as ts.Expression, ...wrappersOf(parent)] : [];
}

export function outermost(node: ts.Expression): ts.Expression {
  return operandOf(node.parent) === node ? outermost(node.parent as ts.Expression) : node;
}

/** The outermost array or object literal that a value is written in. */
export function containerOf(node: ts.Expression): ts.Expression {
  const { parent } = node;
  if (ts.isArrayLiteralExpression(parent)) return containerOf(parent);
  return ts.isPropertyAssignment(parent) ? containerOf(parent.parent) : node;
}

/** The operands of which one becomes the value of `node`. */
export function branchesOf(node: ts.Node): ts.Expression[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isAwaitExpression(node)) return [node.expression];
  if (isOperation(node, FALLBACKS)) return [node.left, node.right];
  const keepsRight = [ts.SyntaxKind.AmpersandAmpersandToken, ts.SyntaxKind.CommaToken];
  return isOperation(node, keepsRight) ? [node.right] : [];
}

/** The whole expression whose value `node` may become, as `a ?? (node as T)` is. */
export function outermostBranch(node: ts.Expression): ts.Expression {
  const outer = outermost(node);
  const { parent } = outer;
  return branchesOf(parent).includes(outer) ? outermostBranch(parent as ts.Expression) : outer;
}

/** Visits all below `root`, parents first. A visitor returns `false` to skip a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => unknown): void {
  const enter = (node: ts.Node): void => {
    if (visit(node) !== false) ts.forEachChild(node, enter);
  };
  ts.forEachChild(root, enter);
}

export function enclosingFunction(node: ts.Node): ts.FunctionLikeDeclaration | undefined {
  return ts.findAncestor(node.parent, isFunction);
}

export function returnedBy({ body }: ts.FunctionLikeDeclaration): ts.Expression[] {
  if (!body) return [];
  if (!ts.isBlock(body)) return [body];
  const returned: ts.Expression[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) returned.push(node.expression);
    return !ts.isExpression(node) && !isFunction(node);
  });
  return returned;
}

/** The function of which `node` is a result. */
export function functionReturning(node: ts.Node): ts.FunctionLikeDeclaration | undefined {
  const { parent } = node;
  if (ts.isArrowFunction(parent)) return parent.body === node ? parent : undefined;
  return ts.isReturnStatement(parent) ? enclosingFunction(parent) : undefined;
}

export function isInJavaScript(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

export function annotationOf(declaration: ts.Node): ts.TypeNode | undefined {
  const { type } = declaration as { type?: ts.TypeNode };
  if (type || !isInJavaScript(declaration)) return type;
  if (isFunction(declaration)) return ts.getJSDocReturnType(declaration);
  const isHolder =
    ts.isVariableDeclaration(declaration) ||
    ts.isPropertyDeclaration(declaration) ||
    ts.isParameter(declaration);
  return isHolder ? ts.getJSDocType(declaration) : undefined;
}

export function initializerOf(declaration: ts.Node): ts.Expression | undefined {
  return (declaration as { initializer?: ts.Expression }).initializer;
}

export function nameOf(declaration: ts.Node): ts.Node | undefined {
  return (declaration as { name?: ts.Node }).name;
}

export function nameTextOf(declaration: ts.Node): string | undefined {
  const name = nameOf(declaration);
  return name && (ts.isMemberName(name) || ts.isLiteralExpression(name)) ? name.text : undefined;
}

/** The expression that a name stands for: `a.b` for the `b` in it. */
export function referenceAt(name: ts.MemberName): ts.Expression {
  return ts.isPropertyAccessExpression(name.parent) && name.parent.name === name
    ? name.parent
    : name;
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return ts.findAncestor(inner, (node) => node === outer) !== undefined;
}

/** Whether `as const` reaches `node`, directly or from a literal around it. */
export function isInConstContext({ parent }: ts.Node): boolean {
  const passesOn =
    ts.isParenthesizedExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isPropertyAssignment(parent);
  return passesOn ? isInConstContext(parent) : isConstAssertion(parent);
}

export function yieldsOf(generator: ts.FunctionLikeDeclaration): ts.YieldExpression[] {
  const yields: ts.YieldExpression[] = [];
  walk(generator, (node) => {
    if (ts.isYieldExpression(node)) yields.push(node);
    return !isFunction(node);
  });
  return yields;
}

/** `<div>`, as opposed to a component. */
export function isIntrinsicElement({ tagName }: ts.JsxOpeningLikeElement): boolean {
  return ts.isIdentifier(tagName) && /^[a-z]/.test(tagName.text);
}

export function isWithin(node: ts.ReadonlyTextRange, outer: ts.ReadonlyTextRange): boolean {
  return outer.pos <= node.pos && node.end <= outer.end;
}

/** Whether two nodes are the same code, though each program has its own parse of it. */
export function isSameNode(left: ts.Node, right: ts.Node): boolean {
  return (
    left.pos === right.pos &&
    left.end === right.end &&
    left.kind === right.kind &&
    left.getSourceFile().fileName === right.getSourceFile().fileName
  );
}

/** A declaration of one name, or else the elements of its pattern that each declare one. */
export function bindingsIn(declaration: ts.Node): ts.Node[] {
  const name = nameOf(declaration);
  const isPattern = name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name));
  return isPattern ? [...name.elements].flatMap(bindingsIn) : name ? [declaration] : [];
}

/** The names of the declarations around a node, outermost first. */
export function namesAround(node: ts.Node): string[] {
  if (ts.isSourceFile(node)) return [];
  const name = ts.isPropertyAccessExpression(node) ? undefined : nameTextOf(node);
  return name === undefined ? namesAround(node.parent) : [...namesAround(node.parent), name];
}

/** A property or method of a type, a class or an object. A spread is none. */
export function isField(node: ts.Node): boolean {
  if (ts.isSpreadAssignment(node)) return false;
  return ts.isTypeElement(node) || ts.isClassElement(node) || ts.isObjectLiteralElement(node);
}

export function isJsx(node: ts.Node): boolean {
  return ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
}

export function isPrivate(member: ts.ClassElement): boolean {
  const hasPrivateName = member.name !== undefined && ts.isPrivateIdentifier(member.name);
  return hasPrivateName || hasModifier(member, ts.SyntaxKind.PrivateKeyword);
}

/** The statements directly inside a file, a block or a clause of a switch. */
export function statementsOf(node: ts.Node): readonly ts.Statement[] {
  const isClause = ts.isCaseClause(node) || ts.isDefaultClause(node);
  return isClause || ts.isBlock(node) || ts.isSourceFile(node) ? node.statements : [];
}

/** The children of a JSX element or fragment, other than text. */
export function jsxChildrenOf(node: ts.Node): ts.JsxChild[] {
  const hasChildren = ts.isJsxElement(node) || ts.isJsxFragment(node);
  return hasChildren ? node.children.filter((each) => !ts.isJsxText(each)) : [];
}

/** Whether a value is spread into a list, an object, a call or props, also as one branch of what is. */
export function isSpread(value: ts.Expression): boolean {
  const { parent } = outermostBranch(value);
  return (
    ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent) || ts.isJsxSpreadAttribute(parent)
  );
}

export function isSpreadIntoObject(value: ts.Expression): boolean {
  const { parent } = outermost(value);
  return ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent);
}
