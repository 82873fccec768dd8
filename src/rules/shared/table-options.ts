import type { JSONSchema } from '@typescript-eslint/utils';
import type { SearchOptions } from '../../places/search';

export interface TableOptions {
  readonly check?: 'intended' | 'all';
  readonly ignoreMembers?: readonly string[];
  readonly markFixes?: boolean;
}

export interface NewMemberOptions extends TableOptions {
  readonly ignoreFiles?: readonly string[];
}

export const ignoreFilesSchema: JSONSchema.JSONSchema4 = {
  type: 'array',
  items: { type: 'string', minLength: 1 },
  description: 'Globs for the files whose places are left for review.',
};

export const tableDefaults: TableOptions = {
  check: 'intended',
  ignoreMembers: [],
  markFixes: true,
};

export const markFixesSchema: JSONSchema.JSONSchema4 = {
  type: 'boolean',
  description: 'Leave a marker comment on each value that a fix invents or overwrites.',
};

export function checkSchema(description: string): JSONSchema.JSONSchema4 {
  return { type: 'string', enum: ['intended', 'all'], description };
}

export const tableSchema = (
  check = 'Check the tables that are meant to be complete, or all named ones.',
  more: Record<string, JSONSchema.JSONSchema4> = {},
): JSONSchema.JSONSchema4 => ({
  type: 'object',
  additionalProperties: false,
  properties: {
    check: checkSchema(check),
    ignoreMembers: {
      type: 'array',
      items: { type: 'string' },
      description: 'Regular expressions for the names of members that no table needs.',
    },
    markFixes: markFixesSchema,
    ...more,
  },
});

export function searchOptionsOf(
  ruleId: string,
  { check, ignoreMembers = [] }: TableOptions,
): SearchOptions {
  const patterns = ignoreMembers.map((pattern) => {
    try {
      return new RegExp(pattern);
    } catch (cause) {
      throw new Error(
        `${ruleId}: "${pattern}" in ignoreMembers is not a valid regular expression.`,
        { cause },
      );
    }
  });
  return { checksAll: check === 'all', ignoreMembers: patterns };
}
