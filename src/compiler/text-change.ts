import type ts from 'typescript';
import { firstIndexWhere } from './lists';

/** A replacement, in the positions of the compiler's copy of a file. */
export interface TextChange {
  /** A node beside the change. It tells the file, and in Vue or Svelte also the script block. */
  readonly anchor: ts.Node;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** What a trial compile gets instead, where `text` would hide an error from it. */
  readonly trialText?: string;
}

/** Sorted by position and without repeats. Insertions at one spot keep their order. */
export function normalized(changes: readonly TextChange[]): TextChange[] {
  const distinct = new Map(changes.map((it) => [[it.start, it.end, it.text].join(), it]));
  return [...distinct.values()].sort((a, b) => a.start - b.start || a.end - b.end);
}

/** The text that a trial compile gets, and the way between its positions and the old ones. */
export interface ChangedText {
  readonly text: string;
  /** A position inside a change gives the start of what it replaced. */
  readonly oldPosition: (position: number) => number;
  readonly newPosition: (position: number) => number;
}

export function applyChanges(original: string, changes: readonly TextChange[]): ChangedText {
  let text = '';
  let copied = 0;
  const placed = normalized(changes).map((change) => {
    text += original.slice(copied, change.start);
    const start = text.length;
    text += change.trialText ?? change.text;
    copied = Math.max(copied, change.end);
    return { change, start, end: text.length };
  });
  return {
    text: text + original.slice(copied),
    oldPosition: (position) => {
      const last = placed[firstIndexWhere(placed, ({ start }) => start > position) - 1];
      if (!last) return position;
      return position < last.end ? last.change.start : last.change.end + position - last.end;
    },
    newPosition: (position) => {
      const last = placed[firstIndexWhere(placed, ({ change }) => change.end > position) - 1];
      return last ? last.end + position - last.change.end : position;
    },
  };
}
