import type ts from 'typescript';
import type { CompileError } from '../compiler/errors';
import type { TextChange } from '../compiler/text-change';

// What an edit is, and when it may be made without asking.

/** Why an edit may be made without asking. */
export type Justification =
  /** The emitted JavaScript stays as it is. */
  | 'typeOnly'
  /** It changes only what fails today: code that tsc rejects, or a read that gets `undefined`. */
  | 'broken'
  /** It changes a value that is not committed yet, so nothing can have stored or sent it. */
  | 'unreleased'
  /** A tag or the config asked for it. */
  | 'asked'
  /** There is none. It is likely to be right, but the code may work as it is. */
  | 'guess';

export interface Edit {
  readonly changes: readonly TextChange[];
  /** The errors that it is made for, none of which it may leave. */
  readonly mends?: readonly CompileError[];
  /** The uses and declarations that a changed value passes through, where a new error points to this edit. */
  readonly passesThrough?: readonly ts.Node[];
  /** Of the other files that depend on the changed code, those that can tell the difference. By default all. */
  readonly mayBreak?: (file: ts.SourceFile) => boolean;
  /** All that its verdict depends on in its own file. With this, a later keystroke may need no trial. */
  readonly dependsOn?: () => string | undefined;
}

export interface Fix extends Edit {
  readonly justification: Justification;
  /**
   * The member that it gives a value of its own. The errors that then appear are at places which
   * lack that member, so it is a suggestion all the same: the one kind that may leave errors.
   */
  readonly addsMember?: string;
}

/** An autofix never changes what working code does. */
export function mayAutofix({ changes, justification }: Fix): boolean {
  return changes.length > 0 && justification !== 'guess';
}
