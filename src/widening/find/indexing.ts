import { AccessKind, getAccessKind } from 'ts-api-utils';
import ts from 'typescript';
import { isDefined } from '../../compiler/lists';
import { callTaking, isIntrinsicElement, nameTextOf } from '../../compiler/syntax';
import { hasFlag } from '../../compiler/types';
import { holderOf } from '../../flow/forwards/holders';
import { alternativesOf, elementTypesOf } from '../../flow/type-paths';
import { keyFits } from '../../keys/key-fits';
import { useOf, type Use, type UseSearch } from './use';

// Uses of a value as a key, as the name of an element, or by position.

/** `object[key]`, where the key is too wide for the object. */
export function useAsKey(
  { project, prefilter }: UseSearch,
  node: ts.ElementAccessExpression,
): Use | undefined {
  const { expression: object, argumentExpression: key } = node;
  const isSuspect =
    prefilter.mayBeWidened(key) && prefilter.mayRefuseKeys(object) && !keyFits(project, node);
  return isSuspect ? useOf(node, key, { kind: 'key', object }) : undefined;
}

/** `<Tag />`, where the variable holds an element's name. */
export function useAsElementName(
  { project, prefilter }: UseSearch,
  node: ts.Expression,
): Use | undefined {
  const isName = ts.isJsxOpeningLikeElement(node.parent) && !isIntrinsicElement(node.parent);
  const isWide =
    isName &&
    prefilter.mayBeWidened(node) &&
    hasFlag(project.checker.getTypeAtLocation(node), ts.TypeFlags.String);
  return isWide ? useOf(node, node, { kind: 'unknown' }) : undefined;
}

/** Whether an array's type has lost what reading it by position needs. */
function lacksPositions({ project, prefilter }: UseSearch, list: ts.Node, typed = list): boolean {
  if (!prefilter.mayBeWidenedTuple(list)) return false;
  const { checker, program } = project;
  const mayBeAbsent = program.getCompilerOptions().noUncheckedIndexedAccess ?? false;
  return alternativesOf(project, checker.getTypeAtLocation(typed)).some(
    (type) =>
      checker.isArrayType(type) && (mayBeAbsent || elementTypesOf(project, type)[0]?.isUnion()),
  );
}

/** `const [value, setValue] = pair`. */
export function useAsPattern(search: UseSearch, pattern: ts.ArrayBindingPattern): Use | undefined {
  const { parent, elements } = pattern;
  if (!lacksPositions(search, parent, pattern)) return undefined;
  const narrows = elements.map(nameTextOf).filter(isDefined);
  return { ...useOf(parent, parent, { kind: 'positions' }), narrows };
}

/** `pair[0]`, or `move(...pair)`. */
export function useByPosition(search: UseSearch, node: ts.Node): Use | undefined {
  if (ts.isElementAccessExpression(node) && ts.isNumericLiteral(node.argumentExpression)) {
    // A list whose elements are written is meant to be an array.
    if (getAccessKind(node) & AccessKind.Write || !lacksPositions(search, node.expression))
      return undefined;
    const holder = holderOf(node);
    const narrows = [holder && nameTextOf(holder)].filter(isDefined);
    return { ...useOf(node, node.expression, { kind: 'positions' }), narrows };
  }
  const passed = ts.isSpreadElement(node.parent) && callTaking(node.parent);
  if (!passed || !search.prefilter.mayBeWidenedTuple(node)) return undefined;
  const { checker } = search.project;
  const parameter = checker.getResolvedSignature(passed.call)?.parameters[passed.index]
    ?.valueDeclaration;
  const isFixed = parameter && ts.isParameter(parameter) && !parameter.dotDotDotToken;
  return isFixed && checker.isArrayType(checker.getTypeAtLocation(node))
    ? useOf(node, node, { kind: 'positions' })
    : undefined;
}
