import { checkTables } from './shared/check-places';
import { createRule } from './shared/create-rule';
import { recordMessages } from './shared/table-messages';
import { tableDefaults, tableSchema, type TableOptions } from './shared/table-options';

export default createRule<[TableOptions], keyof typeof recordMessages>({
  name: 'no-incomplete-record',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require objects keyed by an enum or a union to hold every key',
      recommended: true,
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [tableSchema()],
    defaultOptions: [tableDefaults],
    messages: recordMessages,
  },
  create: (context, [options]) => checkTables(context, 'record', options),
});
