import type ts from 'typescript';
import type { Justification } from '../../edits/promise';
import type { Key } from '../../keys/key';
import type { KeySet } from '../../keys/key-set';
import type { Place } from '../shapes/place';
import type { Table, TableShape } from '../shapes/table';
import type { Stray } from '../tables/strays';
import type { Contents } from './entries';

/** Why a place should hold a key. The first two are declared, and the others inferred. */
type Reason =
  | 'tag'
  | 'type'
  | 'lookup'
  | 'indexed'
  | 'flow'
  | 'built'
  | 'guard'
  | 'name'
  | 'nearlyComplete'
  | 'unproven'
  | 'checkAll'
  | Sign;

/** What a place held at the baseline that says it may need a new member, the strongest first. */
export const SIGNS = ['all', 'most', 'family', 'half', 'nearest', 'previous', 'quarter'] as const;
export type Sign = (typeof SIGNS)[number];

export interface Requirement {
  readonly reason: Reason;
  readonly keySet: KeySet;
  /** The lookup, use or guard that shows it. */
  readonly evidence?: ts.Node;
  /** Where only some of the key set is needed, their ids. */
  readonly needed?: ReadonlySet<string>;
  /** The ids after `except`. */
  readonly excepted?: ReadonlySet<string>;
  /** What entitles a fix to add the keys; without it, adding them is a guess. */
  readonly justification?: Justification;
  /** The compiler needs the keys in the literal itself; a later write or a maybe won't do. */
  readonly isCheckedByCompiler?: boolean;
}

/** A lookup or a guard, and what it shows of the table behind it. */
export interface TableUse {
  readonly table: Table;
  readonly intent: Requirement;
}

export function isDeclared({ reason }: Requirement): boolean {
  return reason === 'tag' || reason === 'type';
}

/** Each rule answers for one of these. */
export type PlaceKind = TableShape | 'other';

/** A place that lacks keys, or holds unknown ones. */
export interface Finding {
  readonly place: Place;
  readonly contents: Contents;
  readonly requirement: Requirement;
  /** In declaration order. */
  readonly missing: readonly Key[];
  readonly strays: readonly Stray[];
  /** The written types and declarations that may spell out keys in order. */
  readonly declaredTypes: readonly ts.Node[];
}
