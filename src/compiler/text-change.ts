import type ts from 'typescript';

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
