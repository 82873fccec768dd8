import ts from 'typescript';
import { isDefined } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { declarationAt, referencesTo, valuesAssignedTo } from '../../compiler/symbols';
import {
  callTaking,
  initializerOf,
  isFunction,
  isPrivate,
  nameTextOf,
  unwrap,
} from '../../compiler/syntax';
import { templateSpelling } from '../../compiler/templates';

// A key is often tested in one function and looked up in another, within one file.

/** A `this` parameter takes no argument. */
function parametersOf(owner: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return owner.parameters.filter((each) => nameTextOf(each) !== 'this');
}

/** What gives a function its name, past a wrapper such as `memo(…)`. */
function declarationOfFunction(node: ts.Node): ts.Node {
  const wrapper = callTaking(node)?.call;
  if (wrapper) return declarationOfFunction(wrapper);
  return ts.isExpression(node) ? node.parent : node;
}

/** The references to a function that only its own file can call. */
function referencesToLocal(project: Project, owner: ts.Node): ts.Expression[] {
  const declaration = declarationOfFunction(owner);
  const isLocal =
    ts.isFunctionDeclaration(declaration) || ts.isVariableDeclaration(declaration)
      ? !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export)
      : ts.isClassElement(declaration) && isPrivate(declaration);
  const name = isLocal ? nameTextOf(declaration) : undefined;
  return name === undefined || templateSpelling(project, name)
    ? []
    : referencesTo(project, declaration).filter(({ parent }) => !ts.isJsxClosingElement(parent));
}

/** What the call or JSX element at `callee` passes as its argument number `index`. */
function argumentAt(callee: ts.Expression, index: number): ts.Expression | undefined {
  const { parent } = callee;
  if (ts.isJsxOpeningLikeElement(parent)) return index === 0 ? parent.attributes : undefined;
  const isCalled = ts.isCallExpression(parent) && parent.expression === callee;
  return isCalled && !parent.arguments.some(ts.isSpreadElement)
    ? parent.arguments[index]
    : undefined;
}

/** The `own` in `{ tide: own }` or `<Bay tide={own} />`, for the name `tide`. */
function valueOfProperty(holder: ts.Expression, name: string): ts.Expression | undefined {
  const isWritten = ts.isObjectLiteralExpression(holder) || ts.isJsxAttributes(holder);
  const properties: readonly ts.Node[] = isWritten ? holder.properties : [];
  // A later spread may replace it.
  const property = properties.findLast((each) => (nameTextOf(each) ?? name) === name);
  if (property && ts.isShorthandPropertyAssignment(property)) return property.name;
  const value = property && initializerOf(property);
  return value && ts.isJsxExpression(value) ? value.expression : value;
}

/**
 * What each caller passes for a key. None, unless every call is in sight.
 *
 *     `tide` in `function at(tide)`, which is called as `at(own)`  → `own`
 *     `tide` in `function Bay({ tide })`, in `<Bay tide={own} />`  → `own`
 *     the same, in a function that is exported or handed on        → none
 */
export function argumentsFor(project: Project, key: ts.Expression): ts.Expression[] {
  const name = unwrap(key);
  const binding = ts.isIdentifier(name) ? declarationAt(project, name) : undefined;
  if (!binding || (!ts.isParameter(binding) && !ts.isBindingElement(binding))) return [];
  const parameter = ts.isParameter(binding) ? binding : binding.parent.parent;
  if (!ts.isParameter(parameter) || valuesAssignedTo(project, binding).length > 0) return [];

  const owner = parameter.parent;
  const passed = referencesToLocal(project, owner).map((callee) => {
    const argument = argumentAt(callee, parametersOf(owner).indexOf(parameter));
    return argument && ts.isBindingElement(binding)
      ? valueOfProperty(argument, (binding.propertyName ?? binding.name).getText())
      : argument;
  });
  return passed.every(isDefined) ? passed : [];
}

/** The parameter that takes an argument, in a function of the same file. */
export function parameterTaking(
  project: Project,
  argument: ts.Expression,
): ts.ParameterDeclaration | undefined {
  const passed = callTaking(argument);
  const callee = passed && declarationAt(project, passed.call.expression);
  if (!passed || callee?.getSourceFile() !== argument.getSourceFile()) return undefined;
  const owner = initializerOf(callee) ?? callee;
  return isFunction(owner) ? parametersOf(owner)[passed.index] : undefined;
}
