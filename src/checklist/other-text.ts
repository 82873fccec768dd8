import ts from 'typescript';
import { isGenerated } from '../baseline/is-generated';
import { mayHoldTag } from '../compiler/comments';
import { firstIndexWhere, unique } from '../compiler/lists';
import { memoizeWithin } from '../compiler/memoize';
import { walk } from '../compiler/syntax';
import { isComponent, syntaxOf, type TextFile } from '../compiler/text-file';
import { lettersOf } from '../compiler/words';
import type { Key } from '../keys/key';
import { mentionsOfKeys } from '../keys/mentions';
import type { ChangedKeySet } from '../new-members/changed-key-sets';
import { oldMembersMentionedIn } from '../new-members/old-members-mentioned';

// Finds members in text that no rule reads: SQL, JSON, templates, docs, strings.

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

/** The members that a text spells as whole words, in any casing. */
function hitsIn(
  { members }: ChangedKeySet,
  text: string,
  offset = 0,
): { key: Key; start: number }[] {
  const isBreak = (at: number): boolean =>
    !/^(\p{Ll}\p{Ll}|\p{Lu}\p{L})$/u.test(text.slice(at - 1, at + 1));
  return mentionsOfKeys(members, text)
    .filter(({ start, end }) => isBreak(start) && isBreak(end) && lettersOf(text.slice(start, end)))
    .map(({ key, start }) => ({ key, start: offset + start }));
}

/** In code that the compiler checks, only a string or a regular expression that spells several members counts. The rest is for the rules. */
const hitsInCodeOf = memoizeWithin((changed: ChangedKeySet, file: TextFile) => {
  const { text, fileName } = file;
  const script = syntaxOf(file);
  if (!script) return hitsIn(changed, text);
  const hits = isComponent(fileName)
    ? hitsIn(changed, text).filter(({ start }) => script.text[start] === ' ')
    : [];
  walk(script, (node) => {
    const isText =
      ts.isStringLiteralLike(node) ||
      ts.isRegularExpressionLiteral(node) ||
      ts.isTemplateExpression(node);
    const own = isText ? hitsIn(changed, node.getText(), node.getStart()) : [];
    if (unique(own.map(({ key }) => key)).length > 1) hits.push(...own);
    return !isText;
  });
  return hits.sort((a, b) => a.start - b.start);
});

const hitsInTextOf = memoizeWithin((changed: ChangedKeySet, { text }: TextFile) =>
  hitsIn(changed, text),
);

export function spells(changed: ChangedKeySet, file: TextFile, key: Key): boolean {
  return hitsInTextOf(changed, file).some((hit) => hit.key === key);
}

/** The passages that spell `fewest` of the old members or more, and not the new one. */
export function passagesIn(
  { file, isChecked }: { readonly file: TextFile; readonly isChecked: boolean },
  changed: ChangedKeySet,
  added: Key,
  fewest: number,
): Passage[] {
  if (
    NOT_EDITED.test(file.fileName) ||
    oldMembersMentionedIn(file, changed) < 1 ||
    isGenerated(file)
  )
    return [];
  const lineStarts = [...file.text.matchAll(/^/gm)].map(({ index }) => index);
  const hits = (isChecked ? hitsInCodeOf : hitsInTextOf)(changed, file).map((hit) => ({
    ...hit,
    line: firstIndexWhere(lineStarts, (start) => start > hit.start),
  }));
  const oldMembers = new Set(changed.requiredOldMembers);
  const passages: Passage[] = [];
  for (let first = 0, end = 1; first < hits.length; first = end, end += 1) {
    while (
      end < hits.length &&
      (hits[end]?.line ?? 0) - (hits[end - 1]?.line ?? 0) <= LINES_PER_MEMBER
    )
      end += 1;
    const near = hits.slice(first, end);
    const count = unique(near.map(({ key }) => key).filter((key) => oldMembers.has(key))).length;
    if (count < fewest || near.some(({ key }) => key === added)) continue;
    // Prose may use the words again and again. It is the tightest run of them that lists the members.
    const lastSeen = new Map<Key, (typeof hits)[number]>();
    const runs = near
      .filter(({ key }) => oldMembers.has(key))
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
