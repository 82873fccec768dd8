import { keyTypeOfLoose, tightenKeys } from '../places/fix/tighten-keys';
import { looseTablesIn } from '../places/loose-keys';
import { createRule } from './shared/create-rule';
import { typedVisitor } from './shared/typed-visitor';

export default createRule({
  name: 'no-loose-record-keys',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Require a complete table of one enum or union to have that as its key type',
      recommended: false,
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      looseKeys:
        '`{{name}}` holds every member of {{keySet}}, but its type takes any {{loose}}. Key it by {{keySet}}, so that the compiler keeps it complete.',
      tighten: 'Key it by {{keySet}}.',
    },
  },
  create: (context) =>
    typedVisitor(context, (linted) => {
      for (const loose of looseTablesIn(linted.project, linted.file)) {
        const keyType = keyTypeOfLoose(linted, loose);
        const data = {
          name: loose.declaration.name.getText(),
          keySet: keyType?.text ?? loose.keySet.symbol?.name ?? 'the type of its keys',
          loose: loose.keyType.getText(),
        };
        const changes = keyType && tightenKeys(linted, loose, keyType);
        // Code outside the project may index an exported table by any string.
        const justification = loose.isExported ? 'guess' : 'typeOnly';
        const fix = changes && ({ changes, justification, suggestAs: 'tighten' } as const);
        linted.report({ at: loose.declaration.name, messageId: 'looseKeys', data, fix });
      }
    }),
});
