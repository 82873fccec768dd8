import ts from 'typescript';
import { CASINGS } from '../../compiler/casing';
import { nameOf } from '../../compiler/syntax';
import type { KeyValue } from '../../compiler/types';
import type { FixContext } from '../../edits/context';
import type { ImportNeed } from '../../edits/imports';
import { knownName, valueNameAt, type ValueName } from '../../edits/names-in-scope';
import { literalText, memberText, propertyText } from '../../edits/spelling';
import { isEnum, ownerAt, type Key } from '../../keys/key';
import { spellingAt } from '../../keys/spelling';
import type { Contents, Entry } from '../read';

/** The ways in which plain text may spell a key. */
const SPELLINGS: ((key: Key) => KeyValue | undefined)[] = [
  ({ value }) => value,
  ...Object.values(CASINGS).flatMap((cased) => [
    ({ names: [name] }: Key) => name && cased(name),
    ({ value }: Key) => (typeof value === 'string' ? cased(value) : undefined),
  ]),
];

/** A key as a message names it. */
export function nameOfKey(
  context: FixContext,
  { owner, names: [name], value }: Key,
  ownerName?: string,
): string {
  const { quote } = context.style;
  if (name === undefined) return literalText(value, quote);
  if (owner) return memberText(ownerName ?? knownName(context, owner), name, quote);
  // A schema's member has no owner in the program, and its number would tell a reader nothing.
  return typeof value === 'number' ? name : literalText(value, quote);
}

/** Writes keys the way one place writes its own. */
export class KeyWriter {
  /** What the keys written so far need imported. */
  readonly imports = new Set<ImportNeed>();
  readonly #context: FixContext;
  readonly #site: ts.Node;
  readonly #siblings: readonly Entry[];
  readonly #names = new Map<ts.Symbol, ValueName | undefined>();
  /** Nothing unless all siblings are plain text, spelt in one way. */
  readonly #plainOf: (typeof SPELLINGS)[number] | undefined;
  readonly #isPlain: boolean;
  readonly #quotesAll: boolean;

  constructor(context: FixContext, { place, entries, column }: Contents) {
    this.#context = context;
    this.#site = place.node;
    this.#siblings = entries;
    const written = entries.map(({ node, keyNode }) => spellingAt(keyNode ?? nameOf(node) ?? node));
    this.#isPlain =
      entries.length > 0 &&
      entries.every(({ keyNode }, at) =>
        keyNode
          ? ts.isLiteralExpression(written[at]?.node ?? keyNode)
          : place.shape !== 'collection',
      );
    this.#plainOf = SPELLINGS.find(
      (spell) =>
        !column ||
        entries.every(
          ({ key }, at) =>
            written[at]?.qualifier !== undefined || String(spell(key)) === written[at]?.text,
        ),
    );
    // Quotes that a key doesn't need show a style.
    this.#quotesAll =
      entries.every(({ node }) => ts.isStringLiteral(nameOf(node) ?? node)) &&
      entries.some(({ key }) => propertyText(key.id, "'") === key.id);
  }

  /** Nothing where the siblings' spelling can't be followed. */
  property(key: Key): string | undefined {
    const reference = this.#reference(key);
    if (reference !== undefined) return `[${reference}]`;
    const value = this.#plainOf?.(key);
    if (value === undefined) return undefined;
    return propertyText(value, this.#context.style.quote, this.#quotesAll);
  }

  /** Nothing for a member of an enum that can't be named here, unless its siblings are plain strings. */
  element(key: Key): string | undefined {
    const value = this.#plainOf?.(key);
    const needsName =
      key.owner && isEnum(key.owner) && !(this.#isPlain && typeof value === 'string');
    const plain =
      needsName || value === undefined ? undefined : literalText(value, this.#context.style.quote);
    return this.#reference(key, needsName) ?? plain;
  }

  /** For a message, where it need not compile. */
  display(key: Key): string {
    const isLocal = this.#site.getSourceFile() === this.#context.file;
    return nameOfKey(
      this.#context,
      key,
      key.owner && isLocal ? this.#nameOf(key.owner)?.text : undefined,
    );
  }

  #reference({ owner, names: [name] }: Key, isRequired = false): string | undefined {
    const ownerName = owner && (isRequired || !this.#isPlain) ? this.#nameOf(owner) : undefined;
    if (!ownerName || name === undefined) return undefined;
    if (ownerName.needs) this.imports.add(ownerName.needs);
    return memberText(ownerName.text, name, this.#context.style.quote);
  }

  #nameOf(owner: ts.Symbol): ValueName | undefined {
    if (!this.#names.has(owner))
      this.#names.set(
        owner,
        this.#nameBySibling(owner) ?? valueNameAt(this.#context, owner, this.#site),
      );
    return this.#names.get(owner);
  }

  #nameBySibling(owner: ts.Symbol): ValueName | undefined {
    for (const { keyNode } of this.#siblings) {
      const qualifier = keyNode && spellingAt(keyNode)?.qualifier;
      const text =
        qualifier && ownerAt(this.#context.project, qualifier) === owner ? qualifier.getText() : '';
      if (/^[^\s/]+$/.test(text)) return { text };
    }
    return undefined;
  }
}
