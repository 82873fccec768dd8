import ts from 'typescript';
import { memoize } from '../memoize';
import type { Project } from '../project';
import { annotationOf, initializerOf, isFunctionValue, unwrap, walk, type Call } from '../syntax';
import { membersNamed, symbolNamedBy } from './names';

/** The signatures that a declaration spells, itself or in the type that it names. */
function signaturesOf(project: Project, node: ts.Node, depth = 0): ts.SignatureDeclaration[] {
  if (ts.isFunctionLike(node)) return [node];
  if (ts.isClassLike(node)) return node.members.filter(ts.isConstructorDeclaration);
  if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node)) {
    return node.members.flatMap((each) => (!each.name && ts.isFunctionLike(each) ? [each] : []));
  }
  const inner = annotationOf(node) ?? initializerOf(node);
  const name = ts.isTypeQueryNode(node)
    ? node.exprName
    : ts.isTypeReferenceNode(node)
      ? node.typeName
      : node;
  const following = inner ? [inner] : (symbolNamedBy(project, name)?.declarations ?? []);
  return depth > 4 ? [] : following.flatMap((each) => signaturesOf(project, each, depth + 1));
}

function typeNamesIn(type: ts.TypeNode | undefined): Set<string> {
  const names = new Set<string>();
  if (type) {
    walk(type, (node) => {
      if (ts.isIdentifier(node)) names.add(node.text);
    });
  }
  return names;
}

/** For each parameter, the type parameters by which it may shape the result. */
const carriersOf = memoize(
  (signature: ts.SignatureDeclaration): ts.TypeParameterDeclaration[][] => {
    const owner = ts.isConstructorDeclaration(signature) ? signature.parent : signature;
    const inResult = signature.type && typeNamesIn(signature.type);
    const carried = (owner.typeParameters ?? []).filter(
      ({ name }) => inResult?.has(name.text) ?? true,
    );
    return carried.length === 0
      ? []
      : signature.parameters.map(({ type }) => {
          const names = typeNamesIn(type);
          return carried.filter(({ name }) => names.has(name.text));
        });
  },
);

function calleesOf(project: Project, callee: ts.Expression): readonly ts.Node[] {
  if (isFunctionValue(callee)) return [callee];
  const symbol = symbolNamedBy(project, callee);
  if (symbol) {
    return (symbol.declarations ?? []).flatMap((declaration) =>
      ts.isBindingElement(declaration) && ts.isIdentifier(declaration.name)
        ? membersNamed(project, declaration.name)
        : [declaration],
    );
  }
  if (!ts.isPropertyAccessExpression(callee)) return [];
  const holder = symbolNamedBy(project, callee.expression)?.valueDeclaration;
  const object = holder && initializerOf(holder);
  const literal = object && unwrap(object);
  return literal && ts.isObjectLiteralExpression(literal)
    ? literal.properties.filter(({ name }) => name?.getText() === callee.name.text)
    : membersNamed(project, callee.name);
}

/** The type parameters that may carry the argument at each position into the call's result. */
export function carriersAt(
  project: Project,
  call: Call,
): (index: number) => ts.TypeParameterDeclaration[] {
  const generic = calleesOf(project, unwrap(call.expression))
    .flatMap((declaration) => signaturesOf(project, declaration))
    .map(carriersOf)
    .filter(({ length }) => length > 0);
  return (index) =>
    generic.flatMap((carriers) => carriers[Math.min(index, carriers.length - 1)] ?? []);
}

/** Whether an argument may be a function with a parameter whose type is written. */
export function mayDeclareParameters(project: Project, argument: ts.Expression): boolean {
  return calleesOf(project, argument).some((declaration) =>
    signaturesOf(project, declaration).some(({ parameters }) => parameters.some(annotationOf)),
  );
}
