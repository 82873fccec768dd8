import { saysDeprecated, saysPartial } from '../../compiler/comments';
import type { WrittenKeySet, WrittenMember } from '../../keys/declared-key-sets';
import type { Schema } from './schema';

// Prisma, GraphQL and protobuf all write `enum Name { … }`. A parser for each would weigh far more
// than this, and would lose every enum of a file to one slip elsewhere in it.

interface Token {
  readonly kind: 'comment' | 'string' | 'word' | 'sign';
  readonly text: string;
  readonly start: number;
}

const TOKEN = new RegExp(
  [
    String.raw`(/\*[^]*?(?:\*/|$)|(?://|#).*)`,
    String.raw`("""(?:\\"""|[^])*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')`,
    String.raw`(-?[\p{L}\p{N}_.]+)`,
    String.raw`@@|\S`,
  ].join('|'),
  'gu',
);

function tokensOf(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map(({ 0: whole, 1: comment, 2: string, 3: word, index }) => ({
    kind: comment ? 'comment' : string ? 'string' : word ? 'word' : 'sign',
    text: whole,
    start: index,
  }));
}

/** A member, with all that is written about it: comments, a description, directives and options. */
interface NotedMember {
  readonly name: string;
  readonly start: number;
  value: string;
  readonly notes: string[];
}

/** Reads the enums of one text, from its first token to its last. */
class EnumBlockReader {
  readonly #text: string;
  readonly #isProtobuf: boolean;
  readonly #tokens: readonly Token[];
  #at = 0;

  constructor(text: string, isProtobuf: boolean) {
    this.#text = text;
    this.#isProtobuf = isProtobuf;
    this.#tokens = tokensOf(text);
  }

  #peek(ahead = 0): Token | undefined {
    return this.#tokens[this.#at + ahead];
  }

  /** Takes one token, or a whole bracket, and gives it with no spaces and no strings. */
  #takeGroup(): string {
    let taken = '';
    let depth = 0;
    do {
      const token = this.#tokens[this.#at++];
      if (!token) break;
      if (token.kind === 'sign' && '([{'.includes(token.text)) depth += 1;
      if (token.kind === 'sign' && ')]}'.includes(token.text)) depth -= 1;
      if (token.kind === 'sign' || token.kind === 'word') taken += token.text;
    } while (depth > 0);
    return taken;
  }

  /** `@deprecated(reason: "…")` gives `@deprecated`. */
  #takeDirective(): string {
    const directive = this.#takeGroup() + this.#takeGroup();
    if (this.#peek()?.text === '(') this.#takeGroup();
    return directive;
  }

  /** Protobuf's `option …;` and `reserved …;` */
  #isAtStatement(): boolean {
    const isKeyword = ['option', 'reserved'].includes(this.#peek()?.text ?? '');
    return this.#isProtobuf && isKeyword && this.#peek(1)?.text !== '=';
  }

  #endsLine({ start }: Token): boolean {
    const previous = this.#peek(-1);
    return (
      !!previous && !/[\r\n]/.test(this.#text.slice(previous.start + previous.text.length, start))
    );
  }

  /** The members up to the closing brace. Nothing if there is none, as in a block that is half typed. */
  #takeMembers(): NotedMember[] | undefined {
    const members: NotedMember[] = [];
    let notesOfNext: string[] = [];
    for (let token; (token = this.#peek());) {
      const { kind, text, start } = token;
      const last = members.at(-1);
      if (text === '}') return members;
      if (text === '{') {
        // The next block's keyword and name were taken for members.
        this.#at -= 2;
        return undefined;
      }
      if (text === '@' || text === '@@' || text === '[') {
        const note = text === '[' ? this.#takeGroup() : this.#takeDirective();
        if (text !== '@@') last?.notes.push(note);
      } else if (this.#isAtStatement()) {
        while (this.#peek() && this.#peek()?.text !== ';') this.#takeGroup();
        notesOfNext = [];
      } else if (text === '=' && last) {
        this.#at += 1;
        last.value = this.#takeGroup();
      } else {
        if (kind === 'word')
          members.push({ name: text, value: text, start, notes: notesOfNext.splice(0) });
        else if (kind === 'comment' && this.#endsLine(token)) last?.notes.push(text);
        else if (kind !== 'sign') notesOfNext.push(text);
        this.#at += 1;
      }
    }
    return undefined;
  }

  *blocks(): Generator<{ name: string; isExtension: boolean; members: NotedMember[] | undefined }> {
    while (this.#peek()) {
      const [before, keyword, name] = [this.#peek(-1), this.#peek(), this.#peek(1)];
      this.#at += 1;
      if (keyword?.text !== 'enum' || name?.kind !== 'word') continue;
      this.#at += 1;
      while (this.#peek()?.text === '@' || this.#peek()?.kind === 'comment') {
        if (this.#peek()?.text === '@') this.#takeDirective();
        else this.#at += 1;
      }
      // A field may be named `enum` too.
      if (this.#peek()?.text !== '{') continue;
      this.#at += 1;
      const first = this.#at;
      yield {
        name: name.text,
        isExtension: before?.text === 'extend',
        members: this.#takeMembers(),
      };
      this.#at = Math.max(this.#at, first);
    }
  }
}

function memberOf({ name, value, start, notes }: NotedMember, offset: number): WrittenMember {
  const said = notes.map((note) => note.replace(/^["#]+|"+$/g, ' ')).join('\n');
  const isDeprecated = saysDeprecated(said) || /[[,]deprecated=true/.test(said);
  return { name, value, start: offset + start, isDeprecated, isPartial: saysPartial(said) };
}

/** The enums of a schema. `offset` is where `text` starts in its file. */
export function enumBlocksIn(text: string, { offset = 0, isProtobuf = false } = {}): Schema {
  const keySets: (WrittenKeySet & { members: WrittenMember[] })[] = [];
  let problem: string | undefined;
  for (const { name, isExtension, members: noted } of new EnumBlockReader(
    text,
    isProtobuf,
  ).blocks()) {
    if (!noted) {
      problem ??= `has no closing brace for the enum ${name}`;
      continue;
    }
    const members = noted.map((member) => memberOf(member, offset));
    const extended = isExtension ? keySets.find((each) => each.name === name) : undefined;
    if (extended) extended.members.push(...members);
    else keySets.push({ kind: 'schema', name, path: name, hasName: true, members, isExtension });
  }
  return { keySets, problem };
}
