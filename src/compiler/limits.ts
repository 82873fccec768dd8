// docs/limits.md states each of these; a test keeps the two in step.

export const MAX_KEYS_PER_FIX = 5000;
export const MAX_PLACEHOLDER_DEPTH = 10;
export const MAX_PLACEHOLDER_VALUES = 500;

/** Steps from a use back to a literal. */
export const MAX_FLOW_DEPTH = 1000;
/** Properties, elements and calls between a value and the literal inside it. */
export const MAX_FLOW_NESTING = 16;
/** Steps in all for one use, which bounds flows that branch and loop. */
export const MAX_FLOW_STEPS = 100_000;

/** Properties, elements and calls that two types are compared through. */
export const MAX_TYPE_DEPTH = 12;

/** Characters in a schema, and levels of nesting in one of JSON or YAML. */
export const MAX_SCHEMA_LENGTH = 30_000_000;
export const MAX_SCHEMA_DEPTH = 200;

/** All the type comparisons, flow steps and trial compiles of one rule on one file. */
export const MAX_STEPS_PER_FILE = 4_000_000;
/** Other files that are checked against one fix. */
export const MAX_AFFECTED_FILES = 100;
/** The files that those import, whose types a new checker may have to work out again. */
export const MAX_IMPORTED_FILES = 750;
