import ts from 'typescript';
import { isGenerated } from '../baseline/is-generated';
import { firstIndexWhere, unique } from '../compiler/lists';
import { memoize, memoizeWithin } from '../compiler/memoize';
import { walk } from '../compiler/syntax';
import { isComponent, syntaxOf, type TextFile } from '../compiler/text-file';
import { escapeRegExp, wordsOf } from '../compiler/words';
import type { Key } from '../keys/key';
import { spellingIdOf } from '../keys/key-set-of-declared';
import type { GrownKeySet } from '../places/find/new-members/grown-key-sets';
import { mentionCount } from '../places/find/new-members/mentions';
import { mayHoldTag } from '../tags/parse';
import { isTypeScript } from './candidates';

/** Lines close together that spell members. */
export interface Passage {
  readonly start: number;
  /** How many of the old members it spells. */
  readonly count: number;
}

const NOT_EDITED =
  /(^|\/)([^/]*[.-]lock(\.\w+)?|npm-shrinkwrap\.json|change(log|s)[^/]*|[^/]*\.(min\.\w+|map|snap|svg|patch))$/i;
/** The lines that one member may take up, as in a template. */
const LINES_PER_MEMBER = 8;

const searchFor = memoize(({ spellings }: GrownKeySet) => {
  const keys = [...spellings.keys.values()].flatMap((key) =>
    key.names.map((name) => [name, key] as const),
  );
  const patterns = keys
    .map(([name]) => wordsOf(name).map(escapeRegExp).join('[-_ .:/]?'))
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  return {
    pattern: new RegExp(unique(patterns).join('|') || '$^', 'gi'),
    byId: new Map(keys.map(([name, key]) => [spellingIdOf(name), key])),
  };
});

/** The members that a text spells as whole words, in any casing. */
function hitsIn(grown: GrownKeySet, text: string, offset = 0): { key: Key; start: number }[] {
  const { pattern, byId } = searchFor(grown);
  const isBreak = (at: number): boolean =>
    !/^(\p{Ll}\p{Ll}|\p{Lu}\p{L})$/u.test(text.slice(at - 1, at + 1));
  return [...text.matchAll(pattern)].flatMap(({ 0: match, index }) => {
    const key = byId.get(spellingIdOf(match));
    return key && isBreak(index) && isBreak(index + match.length)
      ? [{ key, start: offset + index }]
      : [];
  });
}

/** In TypeScript only a string or a regular expression that spells several members counts. The rest is for the rules. */
const hitsOf = memoizeWithin((grown: GrownKeySet, file: TextFile) => {
  const { text, fileName } = file;
  const script = isTypeScript(file) ? syntaxOf(file) : undefined;
  if (!script) return hitsIn(grown, text);
  const hits = isComponent(fileName)
    ? hitsIn(grown, text).filter(({ start }) => script.text[start] === ' ')
    : [];
  walk(script, (node) => {
    const isText =
      ts.isStringLiteralLike(node) ||
      ts.isRegularExpressionLiteral(node) ||
      ts.isTemplateExpression(node);
    const own = isText ? hitsIn(grown, node.getText(), node.getStart()) : [];
    if (unique(own.map(({ key }) => key)).length > 1) hits.push(...own);
    return !isText;
  });
  return hits.sort((a, b) => a.start - b.start);
});

export function spells(grown: GrownKeySet, file: TextFile, key: Key): boolean {
  return hitsIn(grown, file.text).some((hit) => hit.key === key);
}

/** The passages that spell `fewest` of the old members or more, and not the new one. */
export function passagesIn(
  file: TextFile,
  grown: GrownKeySet,
  added: Key,
  fewest: number,
): Passage[] {
  if (
    NOT_EDITED.test(file.fileName) ||
    mentionCount(file, grown.change.old) < 1 ||
    isGenerated(file)
  )
    return [];
  const lineStarts = [...file.text.matchAll(/^/gm)].map(({ index }) => index);
  const hits = hitsOf(grown, file).map((hit) => ({
    ...hit,
    line: firstIndexWhere(lineStarts, (start) => start > hit.start),
  }));
  const essential = new Set(grown.essential);
  const passages: Passage[] = [];
  for (let first = 0, end = 1; first < hits.length; first = end, end += 1) {
    while (
      end < hits.length &&
      (hits[end]?.line ?? 0) - (hits[end - 1]?.line ?? 0) <= LINES_PER_MEMBER
    )
      end += 1;
    const near = hits.slice(first, end);
    const count = unique(near.map(({ key }) => key).filter((key) => essential.has(key))).length;
    if (count < fewest || near.some(({ key }) => key === added)) continue;
    // Prose may use the words again and again. It is the tightest run of them that lists the members.
    const lastSeen = new Map<Key, (typeof hits)[number]>();
    const runs = near
      .filter(({ key }) => essential.has(key))
      .flatMap((hit) => {
        lastSeen.delete(hit.key);
        const [from = hit] = lastSeen.set(hit.key, hit).values();
        return lastSeen.size === count ? [{ from, length: hit.start - from.start }] : [];
      });
    const { from } = runs.reduce((best, each) => (each.length < best.length ? each : best));
    const lead = file.text.slice(lineStarts[Math.max(0, from.line - 3)], from.start);
    if (!mayHoldTag(lead) && !lead.includes('eslint-disable'))
      passages.push({ start: from.start, count });
  }
  return passages;
}
