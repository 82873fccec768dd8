import { isFalseLiteralType, isObjectFlagSet, isObjectType, unionConstituents } from 'ts-api-utils';
import ts from 'typescript';
import { MAX_PLACEHOLDER_DEPTH, MAX_PLACEHOLDER_VALUES } from '../../compiler/limits';
import { only } from '../../compiler/lists';
import { isFromStandardLibrary } from '../../compiler/project';
import { containerOf, isFunction, isObjectCall, walk } from '../../compiler/syntax';
import { hasFlag, isObjectLike, isOptional, typeArgumentsOf } from '../../compiler/types';
import type { FixContext } from '../../edits/context';
import { valueNameAt } from '../../edits/names-in-scope';
import { literalText, memberText, propertyText, quoted } from '../../edits/spelling';
import { isEnum, keyOfType, plainKey, type Key } from '../../keys/key';
import { byDeclaration } from '../../keys/key-order';
import { recordTypeOf } from '../../keys/record-type';

const { TypeFlags } = ts;
/** An interface with more is a service or a host object, which nobody fills in by hand. */
const MAX_PROPERTIES = 24;

/** Only a framework can make one of these. */
const ELEMENT = /^(Element|React\w*(Element|Portal)|VNode)$/;

export class PlaceholderLimit extends Error {}

export interface ValueType {
  readonly type: ts.Type;
  /** Taken from a sibling, so its literals stand for their whole kind. */
  readonly isSample: boolean;
}

function requiredPropertiesOf(type: ts.Type): ts.Symbol[] {
  return type.getProperties().filter((property) => !isOptional(property));
}

/** Writes the plainest value of a type. Throws `PlaceholderLimit` if that is too deep or too big. */
export class PlaceholderWriter {
  readonly #context: FixContext;
  readonly #site: ts.Node;
  readonly #orderSources: readonly ts.Node[];
  /** What its neighbours get from a tagged template, such as a translated message, is no plain object. */
  readonly #tagged = new Set<ts.Type>();
  readonly #open: ts.Type[] = [];
  #isSample = false;
  #values = 0;

  constructor(context: FixContext, site: ts.Node, orderSources: readonly ts.Node[]) {
    this.#orderSources = orderSources;
    this.#context = context;
    this.#site = site;
    walk(site, (node) => {
      if (ts.isTaggedTemplateExpression(node))
        this.#tagged.add(context.project.checker.getTypeAtLocation(node));
      return !isFunction(node);
    });
  }

  /** `given` is the text of properties or positions that are not to be made up. */
  write(value: ValueType | undefined, given?: ReadonlyMap<string, string>): string {
    this.#values = 0;
    this.#isSample = value?.isSample ?? false;
    if (!value) return this.#unbuildable();
    return given ? this.#compound(value.type, given) : this.#value(value.type);
  }

  #unbuildable(): string {
    return this.#context.style.isJavaScript
      ? '/** @type {never} */ (undefined)'
      : 'undefined as never';
  }

  #value(written: ts.Type): string {
    const { project, style } = this.#context;
    this.#values += 1;
    if (this.#values > MAX_PLACEHOLDER_VALUES) {
      throw new PlaceholderLimit(
        `a placeholder would hold over ${String(MAX_PLACEHOLDER_VALUES)} values`,
      );
    }
    const type = this.#isSample ? project.checker.getBaseTypeOfLiteralType(written) : written;
    const parts = unionConstituents(type);
    const has = (flags: ts.TypeFlags): boolean => parts.some((part) => hasFlag(part, flags));
    if (has(TypeFlags.Undefined | TypeFlags.Void | TypeFlags.Unknown)) return 'undefined';
    if (has(TypeFlags.Null)) return 'null';
    if (has(TypeFlags.String)) return quoted('', style.quote);
    if (has(TypeFlags.Number)) return '0';
    if (has(TypeFlags.BooleanLiteral)) return String(!parts.some(isFalseLiteralType));
    if (has(TypeFlags.BigInt)) return this.#bigint();
    if (has(TypeFlags.NonPrimitive)) return '{}';
    if (parts.some((part) => project.checker.isArrayType(part))) return '[]';
    // Any one of several would be a choice, which is for a person to make.
    const sole = only(parts);
    if (!sole) return this.#unbuildable();
    const isBuildable = isObjectLike(sole) && !this.#open.includes(sole);
    return (
      this.#literal(sole) ?? (isBuildable ? this.#compound(sole, new Map()) : this.#unbuildable())
    );
  }

  #bigint(): string {
    const { target = ts.ScriptTarget.ES2015 } = this.#context.project.program.getCompilerOptions();
    return target >= ts.ScriptTarget.ES2020 ? '0n' : this.#unbuildable();
  }

  #reference({ owner, names: [name] }: Key): string | undefined {
    const ownerName = owner && valueNameAt(this.#context, owner, this.#site);
    return ownerName && !ownerName.needs && name !== undefined
      ? memberText(ownerName.text, name, this.#context.style.quote)
      : undefined;
  }

  #literal(type: ts.Type): string | undefined {
    const key = keyOfType(this.#context.project, type);
    const plain =
      key && !(key.owner && isEnum(key.owner))
        ? literalText(key.value, this.#context.style.quote)
        : undefined;
    return key && (this.#reference(key) ?? plain);
  }

  #compound(type: ts.Type, given: ReadonlyMap<string, string>): string {
    if (this.#open.length >= MAX_PLACEHOLDER_DEPTH) {
      throw new PlaceholderLimit(
        `a placeholder would nest over ${String(MAX_PLACEHOLDER_DEPTH)} deep`,
      );
    }
    this.#open.push(type);
    try {
      const isTuple = this.#context.project.checker.isTupleType(type);
      return isTuple
        ? this.#tuple(type, given)
        : (this.#special(type) ?? this.#properties(type, given));
    } finally {
      this.#open.pop();
    }
  }

  #tuple(type: ts.Type, given: ReadonlyMap<string, string>): string {
    const { elementFlags } = (type as ts.TupleTypeReference).target;
    if (elementFlags.some((flags) => flags & ts.ElementFlags.Variadic)) return this.#unbuildable();
    const items = typeArgumentsOf(this.#context.project, type).flatMap((item, index) =>
      (elementFlags[index] ?? 0) & ts.ElementFlags.Required
        ? [given.get(String(index)) ?? this.#value(item)]
        : [],
    );
    return `[${items.join(', ')}]`;
  }

  /** Inside `Object.freeze(…)`, `new Set()` would be inferred to hold `unknown`. */
  #emptyCollection(name: string): string {
    const site = this.#site;
    const isFrozen = ts.isExpression(site) && isObjectCall(containerOf(site).parent, ['freeze']);
    if (!isFrozen || this.#context.style.isJavaScript) return `new ${name}()`;
    return name === 'Map' ? 'new Map<never, never>()' : 'new Set<never>()';
  }

  /** What no object literal can stand for. */
  #special(type: ts.Type): string | undefined {
    const { project, style } = this.#context;
    const signatures = type.getCallSignatures();
    const required = requiredPropertiesOf(type);
    const symbol = type.getSymbol();
    if (signatures.length > 0) {
      const isPlain =
        required.length === 0 &&
        !signatures.some((each) => project.checker.getTypePredicateOfSignature(each));
      if (isPlain && type.getConstructSignatures().length === 0) {
        return `() => { throw new Error(${quoted('Not implemented', style.quote)}); }`;
      }
    }
    const isBuiltIn =
      symbol && symbol.flags & ts.SymbolFlags.Interface && isFromStandardLibrary(project, symbol);
    const collection = isBuiltIn ? /^(?:Readonly)?(Map|Set)$/.exec(symbol.name)?.[1] : undefined;
    if (collection) return this.#emptyCollection(collection);

    const isGenericMapped =
      isObjectType(type) &&
      isObjectFlagSet(type, ts.ObjectFlags.Mapped) &&
      type.getProperties().length + project.checker.getIndexInfosOfType(type).length === 0;
    const isOpaque =
      signatures.length + type.getConstructSignatures().length > 0 ||
      isGenericMapped ||
      this.#tagged.has(type) ||
      ELEMENT.test(symbol?.name ?? '') ||
      (required.length > MAX_PROPERTIES && !recordTypeOf(project, type)) ||
      required.some(
        ({ name, valueDeclaration }) =>
          name.startsWith('__@') ||
          (valueDeclaration &&
            (ts.isClassElement(valueDeclaration) || ts.isParameter(valueDeclaration)) &&
            !ts.isObjectLiteralExpression(valueDeclaration.parent)),
      );
    return isOpaque || (isBuiltIn && required.length > 0) ? this.#unbuildable() : undefined;
  }

  #properties(type: ts.Type, given: ReadonlyMap<string, string>): string {
    const { project, style } = this.#context;
    const keySet = recordTypeOf(project, type)?.required;
    const chosen = type
      .getProperties()
      .filter((property) => !isOptional(property) || given.has(property.name));
    const keyOf = ({ name }: ts.Symbol): Key => keySet?.keys.get(name) ?? plainKey(name);
    if (keySet) {
      const order = byDeclaration(project, keySet, this.#orderSources);
      chosen.sort((a, b) => order(keyOf(a), keyOf(b)));
    } else if (isObjectType(type) && isObjectFlagSet(type, ts.ObjectFlags.Mapped)) {
      chosen.sort((a, b) => (a.declarations?.[0]?.pos ?? 0) - (b.declarations?.[0]?.pos ?? 0));
    }
    const entries = chosen.map((property) => {
      const reference = this.#reference(keyOf(property));
      const name = reference ? `[${reference}]` : propertyText(keyOf(property).value, style.quote);
      return `${name}: ${given.get(property.name) ?? this.#value(project.checker.getTypeOfSymbol(property))}`;
    });
    return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
  }
}
