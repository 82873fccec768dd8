import type { Baseline } from '../baseline/baseline';
import type { Project } from '../compiler/project';
import type { TextFile } from '../compiler/text-file';
import type { Prefilter } from '../prefilter/prefilter';
import type { Sign } from './at-baseline/signs';
import type { Table, TableShape } from './shapes/table';

// What a search for findings is given: the code, and the options of the rule that asks.

export interface SearchOptions {
  /** `check: "all"` */
  readonly checksAll: boolean;
  readonly ignoreMembers: readonly RegExp[];
}

export interface Search extends SearchOptions {
  readonly project: Project;
  readonly prefilter: Prefilter;
  /** Which tables are worth their types, if not all. */
  readonly isWanted?: (table: Table, isLookedUp: boolean) => boolean;
}

export interface BaselineSearch extends Search {
  readonly baseline: Baseline;
  /** The signs that are worth a look at the types. */
  readonly signs: readonly Sign[];
  /** Whether what is left for review is wanted too. */
  readonly isForReview?: boolean;
  readonly isIgnoredFile: (file: TextFile) => boolean;
  /** The options of the rules for tables that are on. */
  readonly tableRules: ReadonlyMap<TableShape, SearchOptions>;
}

/** Each rule answers for one kind: `no-incomplete-record`, `-collection`, and `no-forgotten-member`. */
export type PlaceKind = TableShape | 'other';
