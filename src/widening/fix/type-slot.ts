import { unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { isFromStandardLibrary, type Project } from '../../compiler/project';
import { ADDS_ITEMS, declarationAt, itemsAddedTo } from '../../compiler/symbols';
import {
  ASSIGNMENTS,
  branchesOf,
  callTaking,
  containerOf,
  functionReturning,
  hasModifier,
  initializerOf,
  isConstVariable,
  isMethodCall,
  isOperation,
  isScalarLiteral,
  nameOf,
  receiverOf,
  returnedBy,
  type Call,
} from '../../compiler/syntax';
import type { TextChange } from '../../compiler/text-change';
import { insertAfter, insertAt } from '../../edits/changes';
import { listTypeOf } from '../../edits/type-writer';
import { hopsOf } from '../../flow/origins';
import { declaredSignatureOf } from '../../flow/type-parameters';
import { parameterTypeAt } from '../../flow/type-paths';
import type { Widening } from '../find/literals';

// Where a type can be declared for a literal.

export interface TypeSlot {
  /** What the type is to describe. */
  readonly subject: ts.Node;
  /** Whether it is state, a field or a default, which is meant to change. */
  readonly isMutable: boolean;
  /** Whether the subject is one item of the list that gets the type. */
  readonly isOfItems?: boolean;
  /** Nothing where the type would be emitted. */
  readonly fill: ((type: string) => TextChange) | undefined;
}

/** The declaration that a value initializes, alone or as one branch. */
export function declarationOf(value: ts.Expression): ts.Node | undefined {
  const { parent } = value;
  if (branchesOf(parent).includes(value)) return declarationOf(parent as ts.Expression);
  return initializerOf(parent) === value ? parent : undefined;
}

/** What nothing holds can't change later. */
export function isHeld(call: Call): boolean {
  return declarationOf(call) !== undefined || isOperation(call.parent, ASSIGNMENTS);
}

/** Under `emitDecoratorMetadata` an annotation is emitted, on what is decorated and in its parameters. */
function emitsItsType({ program }: Project, holder: ts.Node): boolean {
  const owners = ts.isParameter(holder)
    ? [
        holder.parent,
        ...holder.parent.parameters,
        ...(ts.isConstructorDeclaration(holder.parent) ? [holder.parent.parent] : []),
      ]
    : [holder];
  return (
    program.getCompilerOptions().emitDecoratorMetadata === true &&
    owners.some((each) => ts.canHaveDecorators(each) && ts.getDecorators(each)?.length)
  );
}

function annotationSlot(
  project: Project,
  holder: ts.Node,
  subject: ts.Node,
  isMutable: boolean,
): TypeSlot | undefined {
  const isHolder =
    ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder) || ts.isParameter(holder);
  if (!isHolder || holder.type || ts.isForOfStatement(holder.parent.parent)) return undefined;
  const name = (ts.isPropertyDeclaration(holder) ? holder.questionToken : undefined) ?? holder.name;
  const fill = (type: string): TextChange => insertAfter(name, `: ${type}`);
  return { subject, isMutable, fill: emitsItsType(project, holder) ? undefined : fill };
}

/** The mutable variable, field or parameter that holds the literal itself. */
function holderSlot(project: Project, { trail, literal }: Widening): TypeSlot | undefined {
  if (ts.isArrayLiteralExpression(literal)) return undefined;
  const hops = [{ node: declarationOf(literal) ?? literal, path: [] }, ...hopsOf(trail)];
  for (const { node, path } of hops) {
    if (path.length > 0 || node.getSourceFile() !== literal.getSourceFile()) break;
    if (ts.isBindingElement(node) && ts.isParameter(node.parent.parent)) {
      return annotationSlot(project, node.parent.parent, node.parent, true);
    }
    const isReadonlyField =
      ts.isPropertyDeclaration(node) && hasModifier(node, ts.SyntaxKind.ReadonlyKeyword);
    const isFixed = isConstVariable(node) || isReadonlyField;
    const slot = !isFixed && annotationSlot(project, node, literal, true);
    if (slot) return slot;
  }
  return undefined;
}

/** The call that infers its one type argument from a value, as `useState('a')` does. */
function typeArgumentSlot(project: Project, subject: ts.Expression): TypeSlot | undefined {
  const lazy = isScalarLiteral(subject) ? functionReturning(subject) : undefined;
  const passed = callTaking(lazy ?? subject);
  if (!passed || passed.call.typeArguments || ts.isOptionalChain(passed.call)) return undefined;
  const signature = declaredSignatureOf(project, passed.call);
  const [parameter, ...others] = signature?.typeParameters ?? [];
  const type = signature && parameterTypeAt(project, signature, passed.index);
  const isInferred = parameter && type && unionConstituents(type).includes(parameter);
  if (!isInferred || !others.every((other) => other.getDefault())) return undefined;
  if (isFromStandardLibrary(project, parameter.getSymbol())) return undefined;
  const callee = passed.call.expression;
  return {
    subject,
    isMutable: isHeld(passed.call),
    fill: (text) => insertAfter(callee, `<${text}>`),
  };
}

/** A function that returns a list or has several results, which one return type describes. */
function resultSlot(container: ts.Expression): TypeSlot | undefined {
  const owner = functionReturning(container);
  const results = owner && !owner.type && !owner.asteriskToken ? returnedBy(owner) : [];
  const close = owner?.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  const [subject] = results;
  if (!owner || !close || !subject) return undefined;
  if (results.length < 2 && !ts.isArrayLiteralExpression(container)) return undefined;
  const isAsync = hasModifier(owner, ts.SyntaxKind.AsyncKeyword);
  const fill = (type: string): TextChange =>
    insertAt(subject, close.end, `: ${isAsync ? `Promise<${type}>` : type}`);
  return {
    subject,
    isMutable: false,
    fill: ts.canHaveDecorators(owner) && ts.getDecorators(owner) ? undefined : fill,
  };
}

/** A list that starts as `[]`, and so takes its type from what is pushed to it. Its first item stands for all. */
function emptyListSlot(project: Project, container: ts.Expression): TypeSlot | undefined {
  const call = callTaking(container)?.call;
  const list = call && isMethodCall(call, ADDS_ITEMS) ? receiverOf(call) : undefined;
  const holder = list && ts.isIdentifier(list) ? declarationAt(project, list) : undefined;
  const start = holder && initializerOf(holder);
  if (!start || !ts.isArrayLiteralExpression(start) || start.elements.length > 0) return undefined;
  const first =
    itemsAddedTo(project, holder).find(({ kind }) => kind === container.kind) ?? container;
  const slot = annotationSlot(project, holder, first, false);
  const fill = slot?.fill;
  return fill && { ...slot, isOfItems: true, fill: (type) => fill(listTypeOf(type)) };
}

export function typeSlotFor(project: Project, widening: Widening): TypeSlot | undefined {
  const container = containerOf(widening.literal);
  const isLiteral =
    ts.isArrayLiteralExpression(container) || ts.isObjectLiteralExpression(container);
  const isNamed = isLiteral && ts.isIdentifier(nameOf(container.parent) ?? container);
  return (
    typeArgumentSlot(project, container) ??
    emptyListSlot(project, container) ??
    holderSlot(project, widening) ??
    (isNamed ? annotationSlot(project, container.parent, container, false) : resultSlot(container))
  );
}
