import { checkTables } from './shared/check-places';
import { createRule } from './shared/create-rule';
import { collectionMessages } from './shared/table-messages';
import { tableDefaults, tableSchema, type TableOptions } from './shared/table-options';

export default createRule<[TableOptions], keyof typeof collectionMessages>({
  name: 'no-incomplete-collection',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require arrays, Sets and Maps that are meant to hold every member to do so',
      recommended: true,
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [tableSchema()],
    defaultOptions: [tableDefaults],
    messages: collectionMessages,
  },
  create: (context, [options]) => checkTables(context, 'collection', options),
});
