import type ts from 'typescript';
import type { Entry } from '../read';

/** What `read.ts` is told of a table's own keys, as it is gathered. */
export interface TableKeys {
  readonly entries: Entry[];
  /** The ids of the keys that a spread surely brings. */
  readonly fromSpreads: Set<string>;
  readonly possible: Map<string, ts.Node>;
  isOpen: boolean;
}

export function noKeys(): TableKeys {
  return { entries: [], fromSpreads: new Set(), possible: new Map(), isOpen: false };
}
