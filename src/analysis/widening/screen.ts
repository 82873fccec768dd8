import ts from 'typescript';
import { groupBy } from '../lists';
import { memoize } from '../memoize';
import { ownFilesOf, type Project } from '../project';
import { aliasNamedBy, declarationAt } from '../symbols';
import {
  annotationOf,
  branchesOf,
  callTaking,
  initializerOf,
  isAccess,
  isCast,
  isConstAssertion,
  isConstVariable,
  isFunction,
  isFunctionValue,
  isScalarLiteral,
  nameTextOf,
  operandOf,
  outermost,
  receiverOf,
  returnedBy,
  unwrap,
  walk,
  type Call,
} from '../syntax';

// Types are dear and names are cheap. The screen uses syntax and names alone to rule out most
// expressions; it may say yes wrongly, which costs only time.

const NONE = 0;
/** A literal that is still narrow, and widens once it is stored in something mutable. */
const FRESH = 1;
const WIDENED = 2;
type Level = typeof NONE | typeof FRESH | typeof WIDENED;

const MAX_DEPTH = 200;

const inferredMembersIn = memoize((file: ts.SourceFile): ts.ClassElement[] => {
  const members: ts.ClassElement[] = [];
  walk(file, (node) => {
    if (ts.isClassLike(node)) members.push(...node.members.filter((each) => !annotationOf(each)));
    return ts.isModuleDeclaration(node) || ts.isModuleBlock(node);
  });
  return members;
});

/** The names of class members whose types are inferred: an instance may turn up in any file. */
const inferredMemberNames = memoize((project: Project) =>
  groupBy(ownFilesOf(project).flatMap(inferredMembersIn), nameTextOf),
);

export class Screen {
  readonly #project: Project;
  readonly #levels = new Map<ts.Node, Level>();
  #depth = 0;

  constructor(project: Project) {
    this.#project = project;
  }

  /** Whether the type of an expression or declaration may hold a literal that has widened. */
  mayBeWidened(node: ts.Node): boolean {
    return this.#levelOf(node) === WIDENED;
  }

  /** Whether a call may hand such a literal to a callback. */
  mayPassWidened(call: Call): boolean {
    const receiver = receiverOf(call);
    const data = (call.arguments ?? []).filter((argument) => !isFunctionValue(argument));
    return [receiver, ...data].some((each) => this.#levelOf(each) === WIDENED);
  }

  #levelOf(node: ts.Node | undefined): Level {
    if (!node) return NONE;
    if (isScalarLiteral(node)) return FRESH;
    const known = this.#levels.get(node);
    if (known !== undefined) return known;
    if (this.#depth > MAX_DEPTH) return WIDENED;
    this.#levels.set(node, NONE);
    this.#depth += 1;
    const level = ts.isExpression(node) ? this.#ofExpression(node) : this.#ofDeclaration(node);
    this.#depth -= 1;
    this.#levels.set(node, level);
    return level;
  }

  /** The level of something mutable that takes its type from `values`. */
  #stored(values: readonly (ts.Node | undefined)[]): Level {
    return values.some((value) => this.#levelOf(value) !== NONE) ? WIDENED : NONE;
  }

  #highest(values: readonly ts.Node[]): Level {
    return values.reduce<Level>(
      (level, value) => Math.max(level, this.#levelOf(value)) as Level,
      NONE,
    );
  }

  #ofExpression(node: ts.Expression): Level {
    if (ts.isIdentifier(node)) return this.#levelOf(declarationAt(this.#project, node));
    if (isAccess(node)) return this.#ofAccess(node);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.#ofCall(node);
    if (ts.isObjectLiteralExpression(node)) return this.#stored(node.properties);
    if (ts.isArrayLiteralExpression(node)) return this.#stored(node.elements);
    if (ts.isSpreadElement(node)) return this.#levelOf(node.expression);
    if (isFunctionValue(node)) return this.#ofDeclaration(node);
    if (isCast(node)) return this.#ofType(node.type);
    const operand = operandOf(node);
    if (operand && isConstAssertion(node)) return this.#ofFrozen(operand);
    return this.#highest(operand ? [operand] : branchesOf(node));
  }

  /** `as const` keeps its own literals narrow, but not those that widened before. */
  #ofFrozen(node: ts.Node): Level {
    const inner = ts.isPropertyAssignment(node) ? node.initializer : node;
    if (isScalarLiteral(inner)) return NONE;
    const parts = ts.isObjectLiteralExpression(inner)
      ? inner.properties
      : ts.isArrayLiteralExpression(inner) && inner.elements;
    const isWidened = parts
      ? parts.some((part) => this.#ofFrozen(part) === WIDENED)
      : this.mayBeWidened(inner);
    return isWidened ? WIDENED : NONE;
  }

  #ofAccess(node: ts.PropertyAccessExpression | ts.ElementAccessExpression): Level {
    if (this.#isNamespace(node.expression))
      return this.#levelOf(declarationAt(this.#project, node));
    if (this.mayBeWidened(node.expression)) return WIDENED;
    const namesakes = inferredMemberNames(this.#project).get(nameTextOf(node) ?? '');
    return namesakes?.some((member) => this.#levelOf(member) !== NONE)
      ? this.#levelOf(declarationAt(this.#project, node))
      : NONE;
  }

  /** An enum, a namespace or a module, whose members are found without a type. */
  #isNamespace(node: ts.Expression): boolean {
    const isName =
      ts.isIdentifier(node) ||
      (ts.isPropertyAccessExpression(node) && this.#isNamespace(node.expression));
    const declaration = isName ? declarationAt(this.#project, node) : undefined;
    return (
      declaration !== undefined &&
      (ts.isEnumDeclaration(declaration) ||
        ts.isModuleDeclaration(declaration) ||
        ts.isSourceFile(declaration))
    );
  }

  #ofCall(call: Call): Level {
    if (this.mayBeWidened(call.expression)) return WIDENED;
    if (call.typeArguments) return this.#highest(call.typeArguments);
    const passesLiteral = this.#stored(call.arguments ?? []) !== NONE;
    return passesLiteral && this.#mayBeGeneric(call) ? WIDENED : NONE;
  }

  #mayBeGeneric(call: Call): boolean {
    const type = this.#project.checker.getTypeAtLocation(call.expression).getNonNullableType();
    const signatures = ts.isNewExpression(call)
      ? type.getConstructSignatures()
      : type.getCallSignatures();
    return type.isUnion() || signatures.some(({ typeParameters }) => typeParameters);
  }

  #ofDeclaration(node: ts.Node): Level {
    if (ts.isTypeNode(node)) return this.#ofType(node);
    if (ts.isEnumMember(node)) return FRESH;
    if (ts.isSourceFile(node) || node.getSourceFile().isDeclarationFile) return NONE;
    const annotation = annotationOf(node);
    if (annotation) return this.#ofType(annotation);
    if (isFunction(node)) return node.asteriskToken ? WIDENED : this.#stored(returnedBy(node));
    if (ts.isClassLike(node)) return this.#stored(node.members.filter(ts.isPropertyDeclaration));
    if (ts.isShorthandPropertyAssignment(node)) return this.#levelOf(node.name);
    if (ts.isSpreadAssignment(node) || ts.isExportAssignment(node))
      return this.#levelOf(node.expression);
    if (ts.isBindingElement(node)) return this.#stored([node.parent.parent, node.initializer]);
    if (ts.isParameter(node)) {
      const passed = isFunctionValue(node.parent) ? callTaking(outermost(node.parent)) : undefined;
      return passed && this.mayPassWidened(passed.call)
        ? WIDENED
        : this.#stored([node.initializer]);
    }
    if (ts.isVariableDeclaration(node)) return this.#ofVariable(node);
    const isInferredLater = ts.isPropertyDeclaration(node) && !node.initializer;
    return isInferredLater ? WIDENED : this.#stored([initializerOf(node)]);
  }

  #ofVariable(node: ts.VariableDeclaration): Level {
    const loop = node.parent.parent;
    if (ts.isForOfStatement(loop)) return this.#stored([loop.expression]);
    if (ts.isForInStatement(loop) || ts.isCatchClause(node.parent)) return NONE;
    const value = node.initializer && unwrap(node.initializer);
    const evolves =
      !value ||
      (value === node.initializer &&
        ts.isArrayLiteralExpression(value) &&
        value.elements.length === 0);
    if (evolves) return WIDENED;
    return isConstVariable(node)
      ? this.#levelOf(node.initializer)
      : this.#stored([node.initializer]);
  }

  /** A written type holds a widened literal only by way of `typeof`. */
  #ofType(node: ts.Node): Level {
    if (ts.isTypeQueryNode(node)) {
      return this.#levelOf(declarationAt(this.#project, node.exprName));
    }
    if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword) return NONE;
    const alias = ts.isTypeReferenceNode(node) ? aliasNamedBy(this.#project, node) : undefined;
    const isWidened =
      this.#levelOf(alias) === WIDENED ||
      ts.forEachChild(node, (child) => this.#ofType(child) === WIDENED);
    return isWidened ? WIDENED : NONE;
  }
}
