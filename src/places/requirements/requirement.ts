import type ts from 'typescript';
import type { Justification } from '../../edits/promise';
import type { Key } from '../../keys/key';
import type { KeySet } from '../../keys/key-set';
import type { ChangedKeySet } from '../../new-members/changed-key-sets';
import type { Coverage, Sign } from '../at-baseline/signs';
import type { Contents, ProgramContents } from '../read';
import type { ReviewReason } from '../review';
import type { Table } from '../shapes/table';

// Why must a place hold more? Each file here that is named below gives one kind of reason.
//
// To add a reason, write such a file and name the reason below. Then:
// - Call it from `of-table.ts`. One that starts from a table, as `name.ts` does, must also pass
//   `mayHaveRequirement` there. One that starts from a use, as `guard.ts` does, need not.
// - Word it in `rules/shared/table-messages.ts` and `checklist/reasons.ts`. If the use may be in
//   another file than the table, `rules/shared/check-places.ts` picks a second message.

type Reason =
  /** tag.ts */
  | 'tag'
  /** type.ts: it has a total type; it is passed to one; it is cast to one, and filled in part or not surely. */
  | 'type'
  | 'flow'
  | 'built'
  | 'unproven'
  /** lookup.ts: it is read by a key; it is an array that an enum indexes. */
  | 'lookup'
  | 'indexed'
  /** guard.ts */
  | 'guard'
  /** name.ts */
  | 'name'
  /** nearly-complete.ts */
  | 'nearlyComplete'
  /** check-all.ts */
  | 'checkAll';

interface RequirementFor<Why> {
  readonly reason: Why;
  /** What the place holds. */
  readonly contents: Contents;
  /** What it must hold. */
  readonly keySet: KeySet;
  /** Where only some of the key set is needed, their ids. */
  readonly needed?: ReadonlySet<string>;
  /** The ids after `except`. */
  readonly excepted?: ReadonlySet<string>;
  /** The lookup, use or guard that shows it. */
  readonly evidence?: ts.Node;
  /** What entitles a fix to add the keys; without it, adding them is a guess. */
  readonly justification?: Justification;
  /** The compiler needs the keys in the literal itself; a later write or a maybe won't do. */
  readonly isCheckedByCompiler?: boolean;
}

/** A lookup or a guard of a table. What it asks for takes more types to tell, and most tables meet a stronger requirement first. */
export interface TableUse {
  readonly table: Table;
  readonly evidence: ts.Node;
  readonly requirement: () => Requirement | undefined;
}

/** baseline.ts: the place held old members, so it needs one new member. */
export interface BaselineRequirement extends RequirementFor<'baseline'> {
  readonly contents: ProgramContents;
  readonly changed: ChangedKeySet;
  /** One of `changed.newMembers`. */
  readonly member: Key;
  readonly sign: Sign;
  readonly coverage: Coverage;
  readonly reasonToOnlyReview: ReviewReason | undefined;
}

export type Requirement = RequirementFor<Reason> | BaselineRequirement;

/** Whether the code itself says that the place is complete. Any other reason is inferred. */
export function isDeclared({ reason }: Requirement): boolean {
  return reason === 'tag' || reason === 'type';
}
