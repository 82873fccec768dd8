import ts from 'typescript';
import { isDefined, only, unique } from '../../compiler/lists';
import { itemsAddedTo, valuesAssignedTo } from '../../compiler/symbols';
import {
  branchesOf,
  initializerOf,
  isScalarLiteral,
  isWithin,
  nameTextOf,
} from '../../compiler/syntax';
import { hasFlag } from '../../compiler/types';
import type { FixContext } from '../../edits/context';
import { quoted } from '../../edits/spelling';
import { listTypeOf, type TypeWriter } from '../../edits/type-writer';
import { ANY_ITEM, propertyStep, propertyNameOf } from '../../flow/path';
import type { Expected, ExpectedType } from '../find/mismatches';

/** A longer type is no longer what a person would write in place. */
const MAX_LENGTH = 120;

/** The trial compile looks at the other elements. */
const MAX_SAMPLES = 50;

/** `Style['align']`, for what is expected of the property `align` of a `Style`. */
export function nameByOwner(
  { project, style }: FixContext,
  writer: TypeWriter,
  { outer }: ExpectedType,
): string | undefined {
  const key = propertyNameOf(outer?.step);
  const type = outer && project.checker.getNonNullableType(outer.expected.type);
  const owner = key !== undefined && type?.getProperty(key) ? writer.name(type) : undefined;
  return owner && `${owner}[${quoted(key ?? '', style.quote)}]`;
}

/** How a type with no name of its own is written: `Style['align']`, `'left' | 'right'`, or `'left'`. */
export type Naming = 'byOwner' | 'byMembers' | 'byValue';

/** Writes the types that keep some literals narrow. */
export class DeclaredTypes {
  readonly #writer: TypeWriter;
  readonly #context: FixContext;
  readonly #narrowed: ReadonlyMap<ts.Node, Expected>;
  readonly #naming: Naming;

  constructor(
    context: FixContext,
    writer: TypeWriter,
    narrowed: ReadonlyMap<ts.Node, Expected>,
    naming: Naming,
  ) {
    this.#writer = writer;
    this.#context = context;
    this.#narrowed = narrowed;
    this.#naming = naming;
  }

  /** The name of what is expected, if it has one. */
  name(expected: Expected): string | undefined {
    if (expected.kind === 'key') return this.#keysOf(expected.object);
    return 'type' in expected ? this.#nameOf(expected) : undefined;
  }

  /** `Status` for a `Record<Status, …>`, `keyof User` for a `User`, and else `keyof typeof speeds`. */
  #keysOf(object: ts.Expression | ts.TypeNode): string | undefined {
    const { project } = this.#context;
    const type = project.checker.getNonNullableType(project.checker.getTypeAtLocation(object));
    const keyType = type.aliasSymbol?.name === 'Record' ? type.aliasTypeArguments?.[0] : undefined;
    const keys = keyType && this.#writer.name(keyType);
    if (keys !== undefined) return keys;
    const owner = this.#writer.name(type);
    if (owner !== undefined) return `keyof ${owner}`;
    return !ts.isTypeNode(object) && /^[\p{L}\d$_.]+$/u.test(object.getText())
      ? `keyof typeof ${object.getText()}`
      : undefined;
  }

  #nameOf(expected: ExpectedType): string | undefined {
    if (this.#naming === 'byValue') return undefined;
    const { checker } = this.#context.project;
    const own = this.#writer.name(checker.getNonNullableType(expected.type));
    if (own !== undefined || this.#naming === 'byMembers') return own;
    const byOwner = nameByOwner(this.#context, this.#writer, expected);
    // A generic owner is longer than the union that it would name.
    return byOwner?.includes('<') ? undefined : byOwner;
  }

  #ofLiteral(literal: ts.Expression, expected: Expected): string | undefined {
    const { checker } = this.#context.project;
    const isByValue = this.#naming === 'byValue';
    const whole =
      'type' in expected && !isByValue
        ? (this.#nameOf(expected) ?? this.#writer.write(checker.getNonNullableType(expected.type)))
        : undefined;
    if (ts.isArrayLiteralExpression(literal)) {
      const items = whole === undefined ? literal.elements.map((each) => this.of(each)) : [];
      return whole ?? (items.every(isDefined) ? `[${items.join(', ')}]` : undefined);
    }
    if (isByValue) return ts.isTemplateExpression(literal) ? undefined : literal.getText();
    if ('type' in expected) return whole ?? this.#membersInUse(literal);
    // `keyof User` may take in keys whose values the use can't handle.
    const inUse = this.#naming === 'byMembers' ? this.#membersInUse(literal) : undefined;
    return inUse ?? this.name(expected);
  }

  /** The members that the literal's variable or list is given, for a union that has no fitting name. */
  #membersInUse(literal: ts.Expression): string | undefined {
    const holder = ts.findAncestor(literal.parent, (node) => !ts.isExpression(node));
    if (!holder || !(ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder)))
      return undefined;
    const { project } = this.#context;
    const added = itemsAddedTo(project, holder);
    const leavesOf = (node: ts.Expression): readonly ts.Expression[] => {
      // A list that never grows is better off with `as const`.
      const isGrowing = ts.isArrayLiteralExpression(node) && added.length > 0;
      const parts = isGrowing ? node.elements : branchesOf(node);
      return parts.length > 0 ? parts.flatMap(leavesOf) : [node];
    };
    const values = [
      holder.initializer ?? literal,
      ...valuesAssignedTo(project, holder),
      ...added,
    ].flatMap(leavesOf);
    const texts = unique(values.map((each) => each.getText()));
    return values.every(isScalarLiteral) && texts.length > 1 ? texts.join(' | ') : undefined;
  }

  #ofOther(node: ts.Node): string | undefined {
    const { checker } = this.#context.project;
    const type = checker.getTypeAtLocation(node);
    if (hasFlag(type, ts.TypeFlags.Any)) return undefined;
    return this.#writer.write(type.aliasSymbol ? type : checker.getBaseTypeOfLiteralType(type));
  }

  /** What the use expects of `container`, where it takes it just as it is written. */
  #expectedOf(container: ts.Node, literal: ts.Node, expected: Expected): ExpectedType | undefined {
    let current = 'type' in expected ? (expected as ExpectedType) : undefined;
    for (let node = literal; current && node !== container;) {
      const { parent } = node;
      const name = ts.isPropertyAssignment(parent) ? nameTextOf(parent) : undefined;
      const step = current.outer?.step;
      const isMatch =
        name === undefined
          ? step === ANY_ITEM || /^\.\d/.test(step ?? '')
          : step === propertyStep(name);
      current = isMatch ? current.outer?.expected : undefined;
      node = ts.isPropertyAssignment(parent) ? parent.parent : parent;
    }
    return current;
  }

  #ofProperties(properties: readonly ts.NamedDeclaration[]): string | undefined {
    const parts = properties.map((property) => {
      const isBinding = ts.isBindingElement(property);
      const name = (isBinding ? property.propertyName : undefined) ?? property.name;
      const value = initializerOf(property) ?? (isBinding ? undefined : property.name);
      const type = name && value && this.of(value);
      return type && `${name.getText()}${isBinding ? '?' : ''}: ${type}`;
    });
    return parts.every(isDefined) ? `{ ${parts.join('; ')} }` : undefined;
  }

  #of(node: ts.Node): string | undefined {
    const own = this.#narrowed.get(node);
    if (own) return this.#ofLiteral(node as ts.Expression, own);
    if (ts.isObjectBindingPattern(node)) return this.#ofProperties(node.elements);
    const inner = [...this.#narrowed].find(([literal]) => isWithin(literal, node));
    if (!inner) return this.#ofOther(node);

    const name = this.#nameOfContainer(node, ...inner);
    if (ts.isObjectLiteralExpression(node)) return name ?? this.#ofProperties(node.properties);
    if (!ts.isArrayLiteralExpression(node)) return name ?? this.#sharedBy(branchesOf(node));
    // One element that is expected by name tells the type of all, spreads included.
    const element = node.elements.find((each) => isWithin(inner[0], each));
    const itemName = element && this.#nameOfContainer(element, ...inner);
    // `Turn[]` reads better than `Request['turns']`.
    if (name !== undefined && !(itemName && name.endsWith(']'))) return name;
    const item = itemName ?? this.#sharedBy(node.elements);
    return item && listTypeOf(item);
  }

  #nameOfContainer(container: ts.Node, literal: ts.Node, expected: Expected): string | undefined {
    const whole = this.#expectedOf(container, literal, expected);
    return whole && this.#nameOf(whole);
  }

  #sharedBy(parts: readonly ts.Node[]): string | undefined {
    return only(unique(parts.slice(0, MAX_SAMPLES).map((each) => this.of(each))));
  }

  /** The type to declare for a literal, or for the object, list or pattern that holds it. */
  of(node: ts.Node): string | undefined {
    const text = this.#of(node);
    return text && text.length <= MAX_LENGTH ? text : undefined;
  }
}
