import type ts from 'typescript';
import { unique } from '../../compiler/lists';
import type { Path } from '../../flow/path';
import type { KeySet } from '../../keys/key-set';
import { keySpeltBy } from '../../keys/match-text';
import { spellingAt, type Spelling } from '../../keys/spelling';

// What every shape gives: a place, as columns of items that may spell members.

export interface Item {
  /** The entry, case, statement or element that holds the spelling. */
  readonly node: ts.Node;
  readonly spelling: Spelling;
}

/** The same part of each entry: its key, its value, or one property or argument of it. */
export interface Column {
  readonly items: readonly Item[];
  /** The way from an element of a collection to that part, unless it leads through a call. */
  readonly path?: Path;
  /** It lies in the values of a record, as in a reverse map. */
  readonly isInValues?: boolean;
  /** Where it is a part of longer keys, what they start with. */
  readonly prefix?: string;
}

export type Shape =
  | 'record'
  | 'collection'
  | 'typeKeys'
  | 'union'
  | 'arms'
  | 'enum'
  | 'switch'
  | 'chain'
  | 'elements'
  | 'calls'
  | 'arguments'
  | 'mask';

/** Code that may name members of one key set side by side. Finding one takes syntax alone. */
export interface Place {
  readonly shape: Shape;
  /** The literal, type or statement; the first sibling of a run. */
  readonly node: ts.Node;
  readonly columns: readonly Column[];
  /** What a branch tests. */
  readonly subject?: ts.Expression;
  /** The arm that takes the rest, if it is written like the others. It may stand for one member. */
  readonly lastArm?: 'default' | 'throw' | 'else';
}

/** The column of `nodes`, where `partOf` gives the part of each that may name a member. */
export function columnOf<Node extends ts.Node>(
  nodes: readonly Node[],
  partOf: (node: Node) => ts.Node | undefined,
): Column {
  const items = nodes.flatMap((node) => {
    const part = partOf(node);
    const spelling = part && spellingAt(part);
    return spelling ? [{ node, spelling }] : [];
  });
  return { items };
}

/** The plain strings and names of a column, without repeats. */
export function plainTextsOf({ items }: Column): string[] {
  return unique(
    items
      .filter(({ spelling }) => !spelling.qualifier && !spelling.isNumber)
      .map(({ spelling }) => spelling.text),
  );
}

/** The items whose text is that of a member. */
export function itemsSpelling(keySet: KeySet, { items }: Column): Item[] {
  return items.filter(({ spelling }) => keySpeltBy(keySet, spelling));
}
