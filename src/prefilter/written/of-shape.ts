import ts from 'typescript';
import { addTo, groupBy, unique } from '../../compiler/lists';
import { memoize, memoizeWithin } from '../../compiler/memoize';
import { isInLibrary, type Project } from '../../compiler/project';
import { symbolAt, symbolInScope } from '../../compiler/symbols';
import { annotationOf, nameTextOf } from '../../compiler/syntax';
import { ANY_ITEM, RESULT } from '../../flow/path';
import {
  anyOf,
  either,
  folded,
  inside,
  leftToCall,
  MAYBE,
  NO,
  pendingOn,
  resolved,
  stepTo,
  type Answer,
  type Pending,
  type Reader,
} from './answer';
import { isAnyItem, isDeep, type Query } from './query';

// Answers a query about an interface, a class or a built-in type, from its members.

type Shape = ts.InterfaceDeclaration | ts.ClassLikeDeclaration | ts.TypeLiteralNode;

const MANY_MEMBERS = 30;

function isShape(node: ts.Node): node is Shape {
  return ts.isInterfaceDeclaration(node) || ts.isClassLike(node) || ts.isTypeLiteralNode(node);
}

const membersOf = memoize((shape: Shape) => {
  const own: readonly ts.NamedDeclaration[] = shape.members;
  const fields = own
    .filter(ts.isConstructorDeclaration)
    .flatMap(({ parameters }) => parameters.filter(({ modifiers }) => modifiers));
  const all = [...own, ...fields];
  const isCallable = (each: ts.Node): boolean =>
    ts.isCallSignatureDeclaration(each) ||
    ts.isConstructSignatureDeclaration(each) ||
    ts.isConstructorDeclaration(each);
  const isMethod = (each: ts.Node): boolean =>
    ts.isMethodDeclaration(each) || ts.isMethodSignature(each);
  const isForeign = shape.getSourceFile().isDeclarationFile;
  const data = all.filter((each) => !isCallable(each) && !(isForeign && isMethod(each)));
  const heritage = ts.isTypeLiteralNode(shape) ? [] : (shape.heritageClauses ?? []);
  return {
    data,
    signatures: all.filter(isCallable),
    byName: groupBy(all, nameTextOf),
    anyName: data.filter((each) => nameTextOf(each) === undefined),
    bases: heritage.flatMap((it) => (it.token === ts.SyntaxKind.ExtendsKeyword ? it.types : [])),
  };
});

/** Whether the type of a member that others can read may come from a value: it is inferred, or names a type. */
function mayInferLiterals(member: ts.Declaration): boolean {
  if (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier)
    return false;
  const annotation = annotationOf(member);
  return !annotation || !ts.isToken(annotation);
}

function ofWhole(reader: Reader, shape: Shape, query: Query): Answer {
  const { data, signatures, anyName, bases } = membersOf(shape);
  const inMembers = (members: readonly ts.Node[]): Answer =>
    either(
      anyOf(members, (each) => inside(reader.ask(each, query), stepTo(each))),
      reader.askEach(bases, query),
    );
  switch (query.question) {
    case 'table':
      return data.length > 1 && anyName.length === data.length
        ? MAYBE
        : reader.askEach(ts.isClassLike(shape) ? [] : bases, query);
    case 'closed':
      if (anyName.some(ts.isIndexSignatureDeclaration)) return NO;
      return bases.length > 0 ? reader.askEach(bases, query) : MAYBE;
    case 'instance':
      return MAYBE;
    case 'positions':
      return either(
        inMembers(ts.isClassLike(shape) ? [] : data),
        reader.askEach(signatures, query),
      );
    case 'widened':
      if (ts.isTypeLiteralNode(shape)) return inMembers(data);
      return shape.getSourceFile().isDeclarationFile
        ? NO
        : inMembers(data.filter(mayInferLiterals));
    default:
      return NO;
  }
}

/** A class stands for its instances too. */
export function ofShape(reader: Reader, shape: Shape, query: Query): Answer {
  const { step, name, rest } = query;
  if (!step) return folded(reader, shape, ofWhole(reader, shape, query));
  const { data, signatures, byName, anyName, bases } = membersOf(shape);
  const inherited = (): Answer => reader.askEach(bases, query);
  const inMembers = (members: readonly ts.Node[]): Answer => reader.askEach(members, rest);

  if (isAnyItem(step)) {
    // Of a library's large type, only a lookup table such as `JSX.IntrinsicElements` is read by any key.
    const isVast = data.length > MANY_MEMBERS && shape.getSourceFile().isDeclarationFile;
    const isPropertyNext = rest.choices !== undefined || rest.name !== undefined;
    const isLookedUp = bases.length === 0 && isPropertyNext && query.question !== 'widened';
    return isVast && !isLookedUp ? inMembers(anyName) : either(inMembers(data), inherited());
  }
  if (name !== undefined) {
    const own = byName.get(name);
    return own ? inMembers(own) : either(inMembers(anyName), inherited());
  }
  const called = reader.askEach(signatures, query);
  if (!ts.isClassLike(shape)) return either(called, inherited());
  if (signatures.length > 0) return called;
  return step === RESULT ? leftToCall(reader.ask(shape, rest), shape, query) : inherited();
}

const sortDeclarations = memoize((declarations: readonly ts.Node[]) => {
  const shapes = declarations.filter(isShape);
  const byName = new Map<string, Shape[]>();
  for (const shape of shapes)
    for (const name of membersOf(shape).byName.keys())
      if (name !== undefined) addTo(byName, name, shape);
  const withAny = (kind: 'anyName' | 'signatures'): Shape[] =>
    shapes.filter((shape) => {
      const members = membersOf(shape);
      return ts.isClassLike(shape) || members[kind].length + members.bases.length > 0;
    });
  return { byName, forOtherNames: withAny('anyName'), forCalls: withAny('signatures') };
});

/** A type may be declared many times, as `Array` is. These are the declarations that may answer a query. */
function declarationsFor(all: readonly ts.Node[], query: Query): readonly ts.Node[] {
  if (all.length < 2) return all;
  const { name, choices, isCall } = query;
  if (choices) return unique(choices.queries.flatMap((each) => declarationsFor(all, each)));
  const { byName, forOtherNames, forCalls } = sortDeclarations(all);
  if (name !== undefined) return byName.get(name) ?? forOtherNames;
  return isCall ? forCalls : all;
}

type TypeArguments = (index: number, query: Query) => Answer | undefined;

/** A named type with its type arguments. `self` answers for `this`, which a base leaves open. */
export function ofInstance(
  reader: Reader,
  declarations: readonly ts.Node[],
  query: Query,
  argumentAt: TypeArguments,
  self?: (query: Query) => Answer,
): Answer {
  const resolve = ({ parameter, query: inner }: Pending): Answer | undefined => {
    if (!parameter) return self?.(inner);
    const owner = parameter.parent as ts.InterfaceDeclaration;
    if (!declarations.includes(owner)) return undefined;
    const index = owner.typeParameters?.indexOf(parameter) ?? 0;
    const fallback = (): Answer =>
      resolved(reader.ask(parameter.default, inner), (earlier) =>
        (earlier.parameter?.pos ?? Infinity) < parameter.pos ? resolve(earlier) : undefined,
      );
    return argumentAt(index, inner) ?? fallback();
  };
  return resolved(reader.askEach(declarationsFor(declarations, query), query), resolve);
}

const interfacesMergedWith = memoizeWithin(
  (project: Project, { name }: ts.ClassLikeDeclaration) =>
    (name && symbolAt(project, name))?.declarations?.filter(ts.isInterfaceDeclaration) ?? [],
);

/** An interface of the same name adds members to a class, as it does to Node's `EventEmitter`. */
export function ofClass(reader: Reader, node: ts.ClassLikeDeclaration, query: Query): Answer {
  const own = ofShape(reader, node, query);
  const merged = interfacesMergedWith(reader.project, node);
  if (merged.length === 0) return own;
  const argumentAt: TypeArguments = (index, inner) =>
    pendingOn(node.typeParameters?.[index], inner);
  return either(own, ofInstance(reader, merged, query, argumentAt));
}

const builtInsNamed = memoizeWithin((project: Project, name: string) => {
  const site = project.program.getSourceFiles().find((file) => isInLibrary(project, file));
  const symbol = site && symbolInScope(project, name, site, 'type');
  return symbol?.declarations?.filter(ts.isInterfaceDeclaration) ?? [];
});

/** A member of a built-in type, whose one type argument `item` answers for. */
function ofBuiltIn(
  reader: Reader,
  name: string,
  query: Query,
  item: (query: Query) => Answer = () => NO,
): Answer {
  const declarations = builtInsNamed(reader.project, name);
  return ofInstance(
    reader,
    declarations,
    query,
    (_, inner) => item(inner),
    (inner) => (inner.length < query.length ? ofArray(reader, inner, item) : NO),
  );
}

export function ofPrimitive(reader: Reader, query: Query): Answer {
  if (query.question === 'widened' || !query.hasCall || !query.name) return NO;
  return anyOf(['String', 'Number'], (name) => ofBuiltIn(reader, name, query));
}

export function ofArray(reader: Reader, query: Query, item: (query: Query) => Answer): Answer {
  const { step, rest } = query;
  if (!step) return isDeep(query) ? inside(item(query), ANY_ITEM) : NO;
  const isItem = isAnyItem(step) || /^\.\d/.test(step);
  return isItem ? item(rest) : ofBuiltIn(reader, 'Array', query, item);
}

/** As in a path, a promise also stands for its value. */
export function ofPromise(reader: Reader, query: Query, value: (query: Query) => Answer): Answer {
  const isMethod = ['.then', '.catch', '.finally'].includes(query.step ?? '');
  return isMethod ? ofBuiltIn(reader, 'Promise', query, value) : value(query);
}
