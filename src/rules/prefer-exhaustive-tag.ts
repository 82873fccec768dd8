import { addTag } from '../edits/add-tag';
import { knownName } from '../edits/names-in-scope';
import { locate, nameOfPlace } from '../places/locate';
import { isExternal } from '../places/tags/is-external';
import { untaggedPlacesIn } from '../places/tags/untagged-places';
import { baselineFor } from './shared/baseline';
import { createRule } from './shared/create-rule';
import { DEFAULT_IGNORE_FILES, fileMatcherOf } from './shared/ignore-files';
import { ignoreFilesSchema } from './shared/table-options';
import { typedVisitor } from './shared/typed-visitor';

interface Options {
  readonly keySets?: 'external' | 'all';
  readonly ignoreFiles?: readonly string[];
}

export default createRule<[Options], 'untagged'>({
  name: 'prefer-exhaustive-tag',
  meta: {
    type: 'suggestion',
    docs: {
      description:
        "Require @exhaustive on code that holds every member of a dependency's enum or union",
      recommended: false,
      requiresTypeChecking: true,
    },
    fixable: 'code',
    schema: [
      {
        type: 'object',
        additionalProperties: false,
        properties: {
          keySets: {
            type: 'string',
            enum: ['external', 'all'],
            description:
              "Tag the places of key sets whose source git doesn't hold, or of your own too.",
          },
          ignoreFiles: {
            ...ignoreFilesSchema,
            description: 'Globs for the files that need no tags.',
          },
        },
      },
    ],
    defaultOptions: [{ keySets: 'external', ignoreFiles: DEFAULT_IGNORE_FILES }],
    messages: {
      untagged:
        '{{name}} holds every member of {{keySet}}, but nothing would show that it lacks a new one. Tag it @exhaustive.',
    },
  },
  create: (context, [{ keySets, ignoreFiles = DEFAULT_IGNORE_FILES }]) =>
    typedVisitor(context, (linted) => {
      const { project, file, cwd } = linted;
      const baseline = baselineFor(linted, 'HEAD');
      for (const found of untaggedPlacesIn(
        { project, isIgnoredFile: fileMatcherOf(ignoreFiles, baseline, cwd) },
        file,
      )) {
        if (keySets !== 'all' && !isExternal(project, baseline, found)) continue;
        const { contents, keySet } = found;
        const { place } = contents;
        const { symbol } = keySet;
        linted.report({
          ...locate(contents),
          messageId: 'untagged',
          data: {
            name: nameOfPlace(place),
            keySet: symbol ? knownName(linted, symbol) : 'its type',
          },
          fix: { changes: addTag(linted, place.node, '@exhaustive'), justification: 'typeOnly' },
        });
      }
    }),
});
