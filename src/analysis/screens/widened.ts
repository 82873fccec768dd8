import { isBooleanLiteral } from 'ts-api-utils';
import ts from 'typescript';
import { indexOf, mentionsWithin } from '../file-index';
import { ANY_ITEM, member, RESULT, type Path } from '../flow/path';
import type { Project } from '../project';

import {
  annotationOf,
  branchesOf,
  callTaking,
  hasModifier,
  initializerOf,
  isAccess,
  isCast,
  isConstAssertion,
  isConstVariable,
  isFunction,
  isFunctionValue,
  isScalarLiteral,
  methodCallOn,
  nameTextOf,
  operandOf,
  outermost,
  receiverOf,
  returnedBy,
  valueAssignedTo,
  type Call,
} from '../syntax';
import { isCounter } from './counters';
import { carriersAt } from './signatures';
import { membersAt } from './members';
import { inferredMembersNamed } from './names';
import { declarationsNamedBy, valueNamedBy } from './scope';
import { childrenOf, FOUND, searchBy } from './reach';

// What a value may hold, as bits. A fresh literal is still narrow, and widens once it is stored
// in something mutable. Booleans are kept apart, for they are everywhere and seldom wanted narrow.
const FRESH = 1;
const FRESH_BOOLEAN = 2;
const WIDE = 4;
const WIDE_BOOLEAN = 8;
const ANY_WIDE = WIDE | WIDE_BOOLEAN;

const MAX_DEPTH = 200;
const MAX_PATH = 4;

/** Members of arrays, Sets and Maps that give none of the elements back. */
const GIVES_NO_ITEM =
  /^\.(length|size|join|includes|has|some|every|push|forEach|\w*[iI]ndex(Of)?)$/;

function isHidden(field: ts.PropertyDeclaration): boolean {
  const flags =
    ts.getCombinedModifierFlags(field) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  return flags !== 0 || ts.isPrivateIdentifier(field.name);
}

function stored(bits: number): number {
  return (bits & ANY_WIDE) | ((bits & ~ANY_WIDE) << 2);
}

function aliasAt(project: Project, node: ts.Node): ts.TypeAliasDeclaration | undefined {
  return ts.isTypeReferenceNode(node)
    ? declarationsNamedBy(project, node.typeName).find(ts.isTypeAliasDeclaration)
    : undefined;
}

const reachesTypeQuery = searchBy((project, node) => {
  if (ts.isTypeQueryNode(node)) return FOUND;
  const alias = aliasAt(project, node);
  return [...childrenOf(node), alias?.getSourceFile().isDeclarationFile ? undefined : alias?.type];
});

/** Finds the values whose types may hold a literal that has widened. */
export class Screen {
  readonly #project: Project;
  readonly #known = new Map<string, Map<ts.Node, number>>();
  readonly #relevant: number;
  #depth = 0;

  constructor(project: Project, file: ts.SourceFile) {
    this.#project = project;
    const wantsBoolean = indexOf(file).literalTypes.some(({ literal }) =>
      isBooleanLiteral(literal),
    );
    this.#relevant = wantsBoolean ? ANY_WIDE : WIDE;
  }

  /** A boolean on its own counts only in a file that spells the type `true` or `false`. */
  mayBeWidened(node: ts.Node): boolean {
    return (this.#widenedIn(node) & this.#relevant) !== 0;
  }

  /** Only a boolean narrows without being compared. */
  mayBeWidenedTag(node: ts.Node, isCompared: boolean): boolean {
    return (this.#widenedIn(node) & (isCompared ? ANY_WIDE : WIDE_BOOLEAN)) !== 0;
  }

  /** Whether a call may hand such a literal to a callback. */
  mayPassWidened(call: Call): boolean {
    return (this.#passedOnBy(call) & this.#relevant) !== 0;
  }

  #widenedIn(node: ts.Node): number {
    return this.#of(node, []) & ANY_WIDE;
  }

  #passedOnBy(call: Call): number {
    const data = (call.arguments ?? []).filter((argument) => !isFunctionValue(argument));
    const receiver = receiverOf(call);
    return (this.#ofAll(data, []) | this.#of(receiver, [ANY_ITEM])) & ANY_WIDE;
  }

  /** What the part of `node` at `path` holds, at any depth. */
  #of(node: ts.Node | undefined, whole: Path): number {
    if (!node) return 0;
    const path = whole.length > MAX_PATH ? whole.slice(0, MAX_PATH) : whole;
    return ts.isExpression(node) ? this.#ofExpression(node, path) : this.#remembered(node, path);
  }

  #ofAll(nodes: readonly (ts.Node | undefined)[], path: Path): number {
    let bits = 0;
    for (const node of nodes) bits |= this.#of(node, path);
    return bits;
  }

  #remembered(node: ts.Node, path: Path): number {
    const key = path.join();
    const known = this.#known.get(key) ?? new Map<ts.Node, number>();
    this.#known.set(key, known);
    let bits = known.get(node);
    if (bits !== undefined) return bits;
    if (this.#depth > MAX_DEPTH) return WIDE;
    known.set(node, 0);
    this.#depth += 1;
    bits = ts.isCallOrNewExpression(node)
      ? this.#ofArguments(node)
      : this.#ofDeclaration(node, path);
    this.#depth -= 1;
    known.set(node, bits);
    return bits;
  }

  #ofExpression(node: ts.Expression, path: Path): number {
    if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))
      return this.#ofName(node, path);
    if (ts.isCallOrNewExpression(node) && !operandOf(node)) {
      return this.#of(node.expression, [RESULT, ...path]) | this.#remembered(node, []);
    }
    if (isScalarLiteral(node)) {
      return path.length > 0 ? 0 : isBooleanLiteral(node) ? FRESH_BOOLEAN : FRESH;
    }
    if (ts.isElementAccessExpression(node)) {
      const isEnum = declarationsNamedBy(this.#project, node.expression).some(ts.isEnumDeclaration);
      return isEnum ? FRESH : this.#of(node.expression, [ANY_ITEM, ...path]);
    }
    if (ts.isObjectLiteralExpression(node)) return this.#ofMembers(node.properties, path);
    if (ts.isArrayLiteralExpression(node)) return this.#ofElements(node, path);
    if (ts.isSpreadElement(node)) return this.#of(node.expression, [ANY_ITEM, ...path]);
    if (isFunctionValue(node) || ts.isClassExpression(node)) return this.#remembered(node, path);
    if (isCast(node)) return this.#of(node.type, []);
    const operand = operandOf(node);
    if (operand && isConstAssertion(node)) return this.#ofFrozen(operand);
    return this.#ofAll(operand ? [operand] : branchesOf(node), path);
  }

  #ofName(node: ts.Identifier | ts.PropertyAccessExpression, path: Path): number {
    const declaration = valueNamedBy(this.#project, node);
    if (declaration) return this.#remembered(declaration, path);
    if (ts.isIdentifier(node)) return 0;
    // An instance of a class may turn up anywhere, so its members are found by name.
    const inAny = this.#ofAll(inferredMembersNamed(this.#project, node.name), path);
    const inMembers = inAny && this.#ofAll(membersAt(this.#project, node), path);
    return inMembers | this.#of(node.expression, [member(node.name.text), ...path]);
  }

  #ofMembers(members: readonly ts.NamedDeclaration[], path: Path): number {
    const [step, ...rest] = path;
    let bits = 0;
    for (const each of members) {
      const name = nameTextOf(each);
      if (ts.isSpreadAssignment(each)) bits |= this.#of(each.expression, path);
      else if (!step?.startsWith('.') || name === undefined || step === member(name)) {
        bits |= stored(this.#of(each, rest));
      }
    }
    // Inside an object, a boolean may be the tag of a union.
    return bits & WIDE_BOOLEAN && !step ? bits | WIDE : bits;
  }

  #ofElements({ elements }: ts.ArrayLiteralExpression, [step, ...rest]: Path): number {
    if (step && GIVES_NO_ITEM.test(step)) return 0;
    return stored(this.#ofAll(elements, step === ANY_ITEM ? rest : []));
  }

  /** `as const` keeps its own literals narrow, but not those that widened before. */
  #ofFrozen(node: ts.Node): number {
    const inner = ts.isPropertyAssignment(node) ? node.initializer : node;
    if (!ts.isObjectLiteralExpression(inner) && !ts.isArrayLiteralExpression(inner)) {
      return this.#widenedIn(inner);
    }
    const parts: readonly ts.Node[] = ts.isObjectLiteralExpression(inner)
      ? inner.properties
      : inner.elements;
    return parts.reduce((bits, part) => bits | this.#ofFrozen(part), 0);
  }

  /** What a generic call may put anywhere in its result. */
  #ofArguments(call: Call): number {
    if (call.typeArguments) return this.#ofAll(call.typeArguments, []);
    const given = (call.arguments ?? []).map((argument) => this.#of(argument, []));
    if (given.every((bits) => bits === 0)) return 0;
    const carriers = carriersAt(this.#project, call);
    return given.reduce((all, bits, index) => {
      // A constraint keeps a fresh literal narrow.
      const widens = ({ constraint }: ts.TypeParameterDeclaration): boolean =>
        !constraint || (bits & ANY_WIDE) !== 0;
      return bits && carriers(index).some(widens) ? all | stored(bits) : all;
    }, 0);
  }

  #ofDeclaration(node: ts.Node, path: Path): number {
    if (ts.isTypeNode(node)) return this.#ofType(node);
    if (ts.isEnumMember(node)) return path.length === 0 ? FRESH : 0;
    if (ts.isSourceFile(node) || node.getSourceFile().isDeclarationFile) return 0;
    const annotation = annotationOf(node);
    if (annotation) return this.#of(annotation, []);
    if (isFunction(node)) {
      if (node.asteriskToken) return WIDE;
      const inResult = ts.isGetAccessor(node) ? path : path.slice(1);
      return stored(this.#ofAll(returnedBy(node), inResult[0] === '.then' ? [] : inResult));
    }
    if (ts.isClassLike(node)) {
      const isInstance = path.length === 1 && path[0] === RESULT;
      return isInstance ? this.#ofInstance(node) : 0;
    }
    // `Button.size = 'small'` declares a property.
    if (isAccess(node)) return stored(this.#of(valueAssignedTo(node), path));
    if (ts.isShorthandPropertyAssignment(node)) return this.#of(node.name, path);
    if (ts.isSpreadAssignment(node) || ts.isExportAssignment(node))
      return this.#of(node.expression, path);
    if (ts.isBindingElement(node)) return this.#ofBinding(node, path);
    if (ts.isVariableDeclaration(node)) return this.#ofVariable(node, path);
    if (ts.isPropertyDeclaration(node)) return this.#ofField(node, path);
    const owner = ts.isParameter(node) && isFunctionValue(node.parent) ? node.parent : undefined;
    const passed = owner && callTaking(outermost(owner));
    const own = stored(this.#of(initializerOf(node), path));
    return passed ? own | this.#passedOnBy(passed.call) : own;
  }

  /** A class with private members goes where it is asked for by name, so nothing refuses it. */
  #ofInstance({ members }: ts.ClassLikeDeclaration): number {
    const fields = members.filter(ts.isPropertyDeclaration);
    const bits = fields.some(isHidden) ? 0 : this.#ofAll(fields, []) & ANY_WIDE;
    return bits && bits | WIDE;
  }

  #ofField(node: ts.PropertyDeclaration, path: Path): number {
    if (!node.initializer) return WIDE;
    const bits = this.#of(node.initializer, path);
    if (bits === 0 || hasModifier(node, ts.SyntaxKind.ReadonlyKeyword)) return bits;
    return isCounter(node, node.parent) ? 0 : stored(bits);
  }

  #ofBinding(node: ts.BindingElement, path: Path): number {
    const { parent: pattern, propertyName = node.name } = node;
    const isNamed = ts.isObjectBindingPattern(pattern) && ts.isIdentifier(propertyName);
    const step = isNamed ? member(propertyName.text) : ANY_ITEM;
    const inWhole = this.#of(pattern.parent, node.dotDotDotToken ? path : [step, ...path]);
    // A default adds nothing to a type that is written.
    const root = ts.walkUpBindingElementsAndPatterns(node);
    const isTyped = annotationOf(root) !== undefined;
    const inferred =
      isNamed && !isTyped && ts.isVariableDeclaration(pattern.parent)
        ? inferredMembersNamed(this.#project, propertyName)
        : [];
    const bits = isTyped ? inWhole : inWhole | this.#ofAll([node.initializer, ...inferred], path);
    return isConstVariable(root) ? bits : stored(bits);
  }

  #ofVariable(node: ts.VariableDeclaration, path: Path): number {
    const loop = node.parent.parent;
    if (ts.isForOfStatement(loop)) return stored(this.#of(loop.expression, [ANY_ITEM, ...path]));
    if (ts.isForInStatement(loop) || ts.isCatchClause(node.parent)) return 0;
    const value = node.initializer;
    const evolves = !value || (ts.isArrayLiteralExpression(value) && value.elements.length === 0);
    if (evolves) return stored(this.#ofAll(writesOf(node), []));
    const bits = this.#of(value, path);
    if (bits === 0 || isConstVariable(node)) return bits;
    return isCounter(node, node.parent.parent.parent) ? 0 : stored(bits);
  }

  /** A written type holds a widened literal only by way of `typeof`. */
  #ofType(node: ts.TypeNode): number {
    if (!reachesTypeQuery(this.#project, node)) return 0;
    if (ts.isTypeQueryNode(node)) {
      return this.#of(valueNamedBy(this.#project, node.exprName), []);
    }
    if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword) return 0;
    let bits = this.#of(aliasAt(this.#project, node), []);
    ts.forEachChild(node, (child) => {
      if (!ts.isEntityName(child)) bits |= this.#of(child, []);
    });
    return bits;
  }
}

/** The values from which the compiler infers the type of `let item;` or `const items = []`. */
function writesOf(variable: ts.VariableDeclaration): (ts.Expression | undefined)[] {
  const scope = variable.parent.parent.parent;
  return mentionsWithin(variable.getSourceFile(), nameTextOf(variable) ?? '', scope).flatMap(
    (name) => methodCallOn(name, ['push', 'unshift'])?.arguments ?? [valueAssignedTo(name)],
  );
}
