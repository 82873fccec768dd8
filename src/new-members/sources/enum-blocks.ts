import { blank } from '../../compiler/text-file';
import type { WrittenMember, WrittenKeySet } from '../../keys/declared-key-sets';

// Prisma, GraphQL and protobuf all write `enum Name { … }`. A parser for each would weigh far more
// than this, and would give up on a file that is half typed.

const COMMENT_OR_STRING = /"{3}[^]*?"{3}|"(?:[^"\\\n]|\\.)*"|\/\*[^]*?\*\/|\/\/.*|#.*/g;
/** Attributes, directives and options, and protobuf's statements that declare no member. */
const NO_MEMBER = /@@?[\w.]+(?:\s*\([^()]*\))?|\[[^[\]]*\]|\b(?:option|reserved)\s[^;{}]*;/g;
const BLOCK = /\benum\s+(\w+)\s*\{([^{}]*)\}/g;
const MEMBER = /([\p{L}_][\p{L}\p{N}_]*)(?:\s*=\s*(-?\w+))?/gu;

/** Prisma says so in a comment above a member, and the others after it. */
function isMarkedDeprecated(before: string, after: string): boolean {
  return (
    /\n\s*\/\/.*@deprecated/.test(before) ||
    /^[^\n]*(@deprecated|deprecated\s*=\s*true)/.test(after)
  );
}

/** The enums of a schema. `offset` is where `text` starts in its file. */
export function enumBlocksIn(text: string, offset = 0): WrittenKeySet[] {
  const code = text.replace(COMMENT_OR_STRING, blank).replace(NO_MEMBER, blank);
  const keySets: (WrittenKeySet & { members: WrittenMember[] })[] = [];
  for (const { 0: block, 1: name = '', 2: body = '', index } of code.matchAll(BLOCK)) {
    const bodyStart = index + block.length - body.length - 1;
    let previousEnd = bodyStart;
    const members = [...body.matchAll(MEMBER)].map((match) => {
      const start = bodyStart + match.index;
      const isDeprecated = isMarkedDeprecated(
        text.slice(previousEnd, start),
        text.slice(start, start + 200),
      );
      previousEnd = start + match[0].length;
      return { name: match[1], value: match[2] ?? match[1], start: offset + start, isDeprecated };
    });
    const isExtension = /\bextend\s+$/.test(code.slice(Math.max(0, index - 20), index));
    const extended = isExtension ? keySets.find((each) => each.name === name) : undefined;
    if (extended) extended.members.push(...members);
    else keySets.push({ kind: 'schema', name, path: name, hasName: true, members });
  }
  return keySets;
}
