import ts from 'typescript';
import type { Budget } from '../../compiler/budget';
import type { Project } from '../../compiler/project';
import { symbolAt } from '../../compiler/symbols';
import { annotationOf, hasModifier, nameTextOf } from '../../compiler/syntax';
import { hasFlag } from '../../compiler/types';
import { propertyStep } from '../../flow/path';
import { mismatchesBetween, refuses, type ExpectedType, type Mismatch } from './mismatches';
import { useOf, type Use, type UseSearch } from './use';

// Uses of a value that hold it to a base class or a constraint.

function useRefusedBy(
  project: Project,
  node: ts.Node,
  actual: ts.Type,
  expected: readonly ExpectedType[],
): Use | undefined {
  const refusing = expected.filter(({ type }) => refuses(project, type, () => actual));
  const mismatches = (budget: Budget): Mismatch[] =>
    refusing.flatMap((type) =>
      mismatchesBetween(project, budget, actual, type, (path) => [{ node, path }]),
    );
  return refusing.length > 0 ? { node, mismatches } : undefined;
}

/** A class member that must fit what the class implements or extends. */
export function useAsMember(
  { project, prefilter }: UseSearch,
  node: ts.ClassElement,
): Use | undefined {
  const name = nameTextOf(node);
  const clauses = ts.isClassLike(node.parent) ? node.parent.heritageClauses : undefined;
  if (!clauses || name === undefined || annotationOf(node)) return undefined;
  const bases = clauses.flatMap(({ types }) => types);
  if (!prefilter.mayBeRefusedBy(node, bases, [propertyStep(name)])) return undefined;
  const { checker } = project;
  const isStatic = hasModifier(node, ts.SyntaxKind.StaticKeyword);
  const expected = bases.flatMap((base) => {
    const owner = checker.getTypeAtLocation(isStatic ? base.expression : base);
    const inherited = owner.getProperty(name);
    const outer = { expected: { type: owner }, step: propertyStep(name) };
    return inherited ? [{ type: checker.getTypeOfSymbol(inherited), outer }] : [];
  });
  return useRefusedBy(project, node, checker.getTypeAtLocation(node), expected);
}

/** All of `(typeof sizes)[number]`, for `typeof sizes`. */
function outermostPartOf(node: ts.TypeNode): ts.TypeNode {
  const { parent } = node;
  const isPart = ts.isParenthesizedTypeNode(parent) || ts.isIndexedAccessTypeNode(parent);
  return isPart ? outermostPartOf(parent) : node;
}

/** The argument whose keys a constraint asks for: `User`, for the `keyof T` of `Pick<User, …>`. */
function keyedArgumentOf(
  constraint: ts.TypeNode,
  typeArguments: readonly ts.TypeNode[] = [],
): ts.TypeNode | undefined {
  const isKeyof =
    ts.isTypeOperatorNode(constraint) && constraint.operator === ts.SyntaxKind.KeyOfKeyword;
  if (!isKeyof) return undefined;
  const { typeParameters } = constraint.parent.parent as ts.InterfaceDeclaration;
  const names = typeParameters?.map(({ name }) => name.text) ?? [];
  return typeArguments[names.indexOf(constraint.type.getText())];
}

/** `Bus<typeof options>` or `Pick<User, (typeof fields)[number]>`, where the type parameter has a constraint. */
export function useAsTypeArgument(
  { project, prefilter }: UseSearch,
  query: ts.TypeQueryNode,
): Use | undefined {
  const node = outermostPartOf(query);
  const { parent } = node;
  const hasArguments =
    ts.isTypeReferenceNode(parent) ||
    ts.isCallOrNewExpression(parent) ||
    ts.isExpressionWithTypeArguments(parent);
  const index = hasArguments ? (parent.typeArguments?.indexOf(node) ?? -1) : -1;
  if (!hasArguments || index < 0 || !prefilter.mayWiden(node)) return undefined;
  const generic = symbolAt(
    project,
    ts.isTypeReferenceNode(parent) ? parent.typeName : parent.expression,
  );
  const constraints = (generic?.declarations ?? []).flatMap(
    (each) => (each as ts.InterfaceDeclaration).typeParameters?.[index]?.constraint ?? [],
  );
  if (!prefilter.mayBeRefusedBy(node, constraints, [])) return undefined;
  const { checker } = project;
  const expected = constraints.map((each) => ({ type: checker.getTypeFromTypeNode(each) }));
  const actual = checker.getTypeFromTypeNode(node);
  const [object] = constraints.flatMap((each) => keyedArgumentOf(each, parent.typeArguments) ?? []);
  return object && hasFlag(actual, ts.TypeFlags.String)
    ? useOf(node, node, { kind: 'key', object })
    : useRefusedBy(project, node, actual, expected);
}
