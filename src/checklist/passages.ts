import ts from 'typescript';
import { firstIndexWhere, unique } from '../compiler/lists';
import { memoize, memoizeWithin } from '../compiler/memoize';
import { walk } from '../compiler/syntax';
import { isComponent, syntaxOf, type TextFile } from '../compiler/text-file';
import { lettersOf, wordsOf } from '../compiler/words';
import type { Key } from '../keys/key';
import { mentionsOfKeys } from '../keys/mentions';
import type { ChangedKeySet } from '../new-members/changed-key-sets';

// Finds lines close together that spell members, in text that no rule reads.

export interface Hit {
  readonly key: Key;
  readonly start: number;
  readonly end: number;
}

/** The lines that one member may take up. */
const LINES_PER_MEMBER = 8;
/** In a template a member has markup of its own, and a name of several words is there by no chance. */
const LINES_PER_MEMBER_IN_TEMPLATE = 50;

export function isTemplate(fileName: string): boolean {
  return (
    isComponent(fileName) ||
    /\.(html?|hbs|handlebars|ejs|pug|njk|liquid|mjml|astro)$/.test(fileName)
  );
}

/** The members that a text spells as whole words, in any casing. */
function hitsIn({ members }: ChangedKeySet, text: string, offset = 0): Hit[] {
  return mentionsOfKeys(members, text)
    .filter(({ start, end }) => lettersOf(text.slice(start, end)))
    .map(({ key, start, end }) => ({ key, start: offset + start, end: offset + end }));
}

/** In code that the compiler checks, only a string or a regular expression that spells several members counts. The rest is for the rules. */
export function hitsInCode(changed: ChangedKeySet, file: TextFile): Hit[] {
  const anywhere = hitsInText(changed, file);
  const script = anywhere.length > 1 ? syntaxOf(file) : undefined;
  if (!script) return anywhere;
  const hits = isComponent(file.fileName)
    ? anywhere.filter(({ start }) => script.text[start] === ' ')
    : [];
  for (const node of textsIn(script)) {
    const own = hitsIn(changed, node.getText(), node.getStart());
    if (unique(own.map(({ key }) => key)).length > 1) hits.push(...own);
  }
  return hits.sort((a, b) => a.start - b.start);
}

/** The strings and regular expressions of a script, other than the names of modules and those of one word. */
const textsIn = memoize((script: ts.SourceFile): ts.Node[] => {
  const texts: ts.Node[] = [];
  walk(script, (node) => {
    const isText =
      ts.isStringLiteralLike(node) ||
      ts.isRegularExpressionLiteral(node) ||
      ts.isTemplateExpression(node);
    if (isText && /[^\w./@-]/.test(node.getText().slice(1, -1))) texts.push(node);
    return !isText;
  });
  return texts;
});

export const hitsInText = memoizeWithin((changed: ChangedKeySet, { text }: TextFile): Hit[] =>
  hitsIn(changed, text),
);

const lineStartsOf = memoize(({ text }: TextFile) =>
  [...text.matchAll(/^/gm)].map(({ index }) => index),
);

function lineOf(file: TextFile, position: number): number {
  return firstIndexWhere(lineStartsOf(file), (start) => start > position);
}

/** The text from a few lines above a position, where a name or a tag for what follows would stand. */
export function leadOf(file: TextFile, position: number): string {
  const start = lineStartsOf(file)[Math.max(0, lineOf(file, position) - 4)] ?? 0;
  return file.text.slice(Math.max(start, position - 300), position);
}

/** Splits hits where many lines lie between two. */
export function passagesOf(file: TextFile, hits: readonly Hit[]): Hit[][] {
  const passages: Hit[][] = [];
  for (const hit of hits) {
    const passage = passages.at(-1) ?? [];
    const previous = passage.at(-1);
    const isDistinctive =
      isTemplate(file.fileName) && wordsOf(file.text.slice(hit.start, hit.end)).length > 1;
    const most = isDistinctive ? LINES_PER_MEMBER_IN_TEMPLATE : LINES_PER_MEMBER;
    if (previous && lineOf(file, hit.start) - lineOf(file, previous.start) <= most)
      passage.push(hit);
    else passages.push([hit]);
  }
  return passages;
}

interface Span {
  readonly start: number;
  readonly end: number;
}

/** For each hit, the shortest run that ends there and has all of `wanted`, if one does. */
export function runsOf(hits: readonly Hit[], wanted: readonly Key[]): Span[] {
  const keys = new Set(wanted);
  const lastSeen = new Map<Key, Hit>();
  return hits
    .filter(({ key }) => keys.has(key))
    .flatMap((hit) => {
      lastSeen.delete(hit.key);
      const [{ start } = hit] = lastSeen.set(hit.key, hit).values();
      return lastSeen.size === keys.size ? [{ start, end: hit.end }] : [];
    });
}

/** Prose may use the words again and again. It is the tightest run that lists them. */
export function tightestOf(runs: readonly Span[]): Span | undefined {
  return runs.toSorted((a, b) => a.end - a.start - (b.end - b.start))[0];
}
