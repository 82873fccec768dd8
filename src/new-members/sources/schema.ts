import type { WrittenKeySet } from '../../keys/declared-key-sets';

/** What a reader makes of a schema. */
export interface Schema {
  readonly keySets: readonly WrittenKeySet[];
  /** Why some of it, or all, can't be read. It follows the file's name in a sentence. */
  readonly problem?: string;
}
