import { unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { isFromStandardLibrary, type Project } from '../../compiler/project';
import {
  callTaking,
  functionReturning,
  hasModifier,
  isConstVariable,
  isScalarLiteral,
  nameOf,
} from '../../compiler/syntax';
import type { TextChange } from '../../compiler/text-change';
import { insertAfter } from '../../edits/changes';
import { hopsOf } from '../../flow/origins';
import { declaredSignatureOf } from '../../flow/type-parameters';
import { parameterTypeAt } from '../../flow/type-paths';
import type { Widening } from '../find/literals';

/** A spot where a type can be declared for a literal. */
export interface TypeSlot {
  /** What the type is to describe. */
  readonly subject: ts.Node;
  /** Whether it is state, a field or a default, which is meant to change. */
  readonly isMutable: boolean;
  readonly fill: (type: string) => TextChange;
}

/** The outermost array or object literal that a value is written in. */
export function containerOf(node: ts.Expression): ts.Expression {
  const { parent } = node;
  if (ts.isArrayLiteralExpression(parent)) return containerOf(parent);
  return ts.isPropertyAssignment(parent) ? containerOf(parent.parent) : node;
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
  if (
    !isHolder ||
    holder.type ||
    ts.isForOfStatement(holder.parent.parent) ||
    emitsItsType(project, holder)
  )
    return undefined;
  const name = (ts.isPropertyDeclaration(holder) ? holder.questionToken : undefined) ?? holder.name;
  return { subject, isMutable, fill: (type) => insertAfter(name, `: ${type}`) };
}

/** The mutable variable, field or parameter that holds the literal itself. */
function holderSlot(project: Project, { trail, literal }: Widening): TypeSlot | undefined {
  if (ts.isArrayLiteralExpression(literal)) return undefined;
  for (const { node, path } of hopsOf(trail)) {
    if (path.length > 0 || node.getSourceFile() !== literal.getSourceFile()) break;
    if (ts.isBindingElement(node) && ts.isParameter(node.parent.parent)) {
      return annotationSlot(project, node.parent.parent, node.parent, true);
    }
    const isFixed = isConstVariable(node) || hasModifier(node, ts.SyntaxKind.ReadonlyKeyword);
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
  return { subject, isMutable: true, fill: (text) => insertAfter(callee, `<${text}>`) };
}

export function typeSlotFor(project: Project, widening: Widening): TypeSlot | undefined {
  const container = containerOf(widening.literal);
  const isLiteral =
    ts.isArrayLiteralExpression(container) || ts.isObjectLiteralExpression(container);
  const isNamed = isLiteral && ts.isIdentifier(nameOf(container.parent) ?? container);
  return (
    typeArgumentSlot(project, container) ??
    holderSlot(project, widening) ??
    (isNamed ? annotationSlot(project, container.parent, container, false) : undefined)
  );
}
