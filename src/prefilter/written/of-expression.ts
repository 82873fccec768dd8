import ts from 'typescript';
import { groupBy } from '../../compiler/lists';
import { memoize, memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { resolveAlias, symbolInScope } from '../../compiler/symbols';
import {
  ASSIGNMENTS,
  branchesOf,
  callTaking,
  containerOf,
  isCast,
  isFunction,
  isInConstContext,
  isOperation,
  isScalarLiteral,
  nameTextOf,
  operandOf,
} from '../../compiler/syntax';
import { ANY_ITEM, propertyStep, RESULT } from '../../flow/path';
import {
  anyOf,
  either,
  folded,
  freshLiteral,
  inside,
  kindOfLiteral,
  MAYBE,
  NO,
  ofLiteralType,
  ofTagName,
  stepTo,
  stored,
  wideLiterals,
  type Answer,
  type Reader,
} from './answer';
import { isThisParameter, ofCall } from './of-generic';
import { ofRebuilt } from './of-rebuilt';
import { ofArray, ofPrimitive, ofPromise } from './of-shape';
import { isAnyItem, isDeep, type Query } from './query';

// Answers a query about the type of an expression, from its syntax.

const { SymbolFlags } = ts;

export const valueNamedBy = memoizeWithin((project: Project, name: ts.Identifier) => {
  const symbol = symbolInScope(project, name.text, name, 'value');
  return symbol && resolveAlias(project, symbol);
});

const valueDeclarationsOf = memoize(({ declarations = [] }: ts.Symbol) =>
  declarations.filter(
    (each) =>
      !ts.isInterfaceDeclaration(each) &&
      !ts.isTypeAliasDeclaration(each) &&
      // In `Button.size = 'small'`, the name itself counts as a declaration of `Button`.
      !ts.isIdentifier(each) &&
      // Data in JSON has no literal to fix.
      !(each.flags & ts.NodeFlags.JsonFile),
  ),
);

export function ofSymbol(reader: Reader, symbol: ts.Symbol | undefined, query: Query): Answer {
  if (!symbol) return NO;
  const { project } = reader;
  const { step, name, rest, question } = query;
  if (symbol.flags & SymbolFlags.EnumMember) {
    if (step) return ofPrimitive(reader, query);
    return question === 'widened'
      ? freshLiteral(reader.query('enum'))
      : ofLiteralType(query, 'enum');
  }
  if (symbol.flags & (SymbolFlags.Enum | SymbolFlags.ValueModule)) {
    const exported = name && project.checker.tryGetMemberInModuleExports(name, symbol);
    if (exported && !(exported.flags & SymbolFlags.Assignment))
      return ofSymbol(reader, resolveAlias(project, exported), rest);
    if (question !== 'widened' && (!step || isAnyItem(step))) return MAYBE;
  }
  if (!step && symbol.flags & SymbolFlags.Class) {
    // A class holds its static fields, and makes instances.
    const members = question === 'widened' ? reader.ask(symbol.valueDeclaration, query) : NO;
    return either(members, inside(members, RESULT));
  }
  return reader.askEach(valueDeclarationsOf(symbol), query);
}

type ObjectLike = ts.ObjectLiteralExpression | ts.JsxAttributes;

const propertiesOf = memoize(({ properties }: ObjectLike) =>
  groupBy<string | undefined, ts.Node>(properties, nameTextOf),
);

/** Those of a name, and those with none: a spread, or a computed key. */
function propertiesGiving(object: ObjectLike, name: string): readonly ts.Node[] {
  const byName = propertiesOf(object);
  return [...(byName.get(name) ?? []), ...(byName.get(undefined) ?? [])];
}

function ofObject(reader: Reader, node: ObjectLike, query: Query): Answer {
  const { step, name, rest, question } = query;
  if (!step && !isDeep(query)) return question === 'closed' || question === 'instance' ? MAYBE : NO;
  if (query.isCall) return NO;
  const properties = name === undefined ? node.properties : propertiesGiving(node, name);
  const answer = anyOf(properties, (each) => {
    if (ts.isSpreadAssignment(each) || ts.isJsxSpreadAttribute(each)) {
      return reader.ask(each.expression, query);
    }
    return step ? reader.ask(each, rest) : inside(reader.ask(each, query), stepTo(each));
  });
  return step ? answer : folded(reader, node, answer);
}

function ofElements(reader: Reader, node: ts.ArrayLiteralExpression, query: Query): Answer {
  const items = ofArray(reader, query, (inner) => stored(reader.askEach(node.elements, inner)));
  const isTuple = !node.elements.every(ts.isSpreadElement);
  if (!isTuple || query.step) return items;
  if (isInConstContext(node)) return query.question === 'tuple' ? MAYBE : items;
  return query.question === 'widened'
    ? either(items, wideLiterals([reader.query('tuple')]))
    : items;
}

function ofLiteral(reader: Reader, node: ts.Node, query: Query): Answer {
  if (query.step) return ofPrimitive(reader, query);
  const asTagName = ts.isStringLiteral(node) && ofTagName(reader, query, propertyStep(node.text));
  if (asTagName) return asTagName;
  const kind = kindOfLiteral(node);
  if (isInConstContext(node)) return ofLiteralType(query, kind);
  const literal = freshLiteral(reader.query(kind));
  return ts.isTemplateExpression(node) ? stored(literal) : literal;
}

function ofThis(reader: Reader, node: ts.Node, query: Query): Answer {
  const owner = ts.findAncestor(
    node,
    (each) => ts.isClassElement(each) || (isFunction(each) && !ts.isArrowFunction(each)),
  );
  const [first] = owner && isFunction(owner) ? owner.parameters : [];
  if (first && isThisParameter(first)) return reader.ask(first, query);
  const home = owner && (ts.isPropertyAssignment(owner.parent) ? owner.parent : owner).parent;
  if (!home || !(ts.isClassLike(home) || ts.isObjectLiteralExpression(home))) return NO;
  if (node.kind === ts.SyntaxKind.SuperKeyword && ts.isClassLike(home)) {
    return reader.ask(home.heritageClauses?.[0]?.types[0], query);
  }
  if (ts.isClassLike(home)) return reader.ask(home, query);
  // A call may make `this` of all that it is given, as Vue's `defineComponent` does.
  const options = containerOf(home);
  const rebuilt = callTaking(options) ? ofRebuilt(reader, options, query) : NO;
  return either(either(reader.ask(home, query), reader.askExpected(home, query)), rebuilt);
}

function ofImport(
  reader: Reader,
  { arguments: [specifier] }: ts.CallExpression,
  query: Query,
): Answer {
  const module = specifier && reader.project.checker.getSymbolAtLocation(specifier);
  return ofPromise(reader, query, (inner) => ofSymbol(reader, module, inner));
}

export function ofExpression(reader: Reader, node: ts.Node, query: Query): Answer {
  if (ts.isIdentifier(node)) return ofSymbol(reader, valueNamedBy(reader.project, node), query);
  if (ts.isPropertyAccessExpression(node)) {
    return reader.ask(node.expression, query.behindProperty(node.name.text));
  }
  if (ts.isQualifiedName(node)) return reader.ask(node.left, query.behindProperty(node.right.text));
  if (ts.isElementAccessExpression(node)) {
    const key = node.argumentExpression;
    const step = ts.isLiteralExpression(key) ? propertyStep(key.text) : ANY_ITEM;
    return reader.ask(node.expression, query.behind(step));
  }
  if (isCast(node)) return reader.ask(node.type, query);
  // `satisfies` gives literals a contextual type, which may keep them narrow.
  if (ts.isSatisfiesExpression(node) && query.question !== 'widened') {
    return reader.askEach([node.expression, node.type], query);
  }
  const operand = operandOf(node);
  if (operand) return reader.ask(operand, query);
  if (ts.isCallOrNewExpression(node) || ts.isTaggedTemplateExpression(node)) {
    const isImport =
      ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
    return isImport ? ofImport(reader, node, query) : ofCall(reader, node, query.behind(RESULT));
  }
  if (isScalarLiteral(node) || ts.isTemplateExpression(node)) return ofLiteral(reader, node, query);
  if (ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node)) {
    return ofObject(reader, node, query);
  }
  if (ts.isArrayLiteralExpression(node)) return ofElements(reader, node, query);
  if (ts.isSpreadElement(node)) return reader.ask(node.expression, query.behind(ANY_ITEM));
  if (ts.isJsxExpression(node)) return reader.ask(node.expression, query);
  if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword) {
    return ofThis(reader, node, query);
  }
  const branches = isOperation(node, ASSIGNMENTS) ? [node.left, node.right] : branchesOf(node);
  if (branches.length > 0) return reader.askEach(branches, query);
  return ts.isTypeOfExpression(node) ? ofLiteralType(query, 'string') : ofPrimitive(reader, query);
}
