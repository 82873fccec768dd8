import { baselineOf } from '../baseline/baseline';
import { listOf, unique } from '../compiler/lists';
import { nameOf } from '../compiler/syntax';
import { findingsIn } from '../places/find/findings';
import { omissionsIn, placesLacking, type PlaceSearch } from '../places/find/forgotten';
import { grownKeySetsOf } from '../places/find/grown-key-sets';
import { nameOfKey } from '../places/fix/key-text';
import { reportFindings, reportTagProblems, tableRulesFor } from './shared/check-places';
import { createRule } from './shared/create-rule';
import type { LintedFile } from './shared/linted-file';
import { tagMessages } from './shared/table-messages';
import {
  searchOptionsOf,
  tableDefaults,
  tableSchema,
  type TableOptions,
} from './shared/table-options';
import { typedVisitor } from './shared/typed-visitor';

const messages = {
  all: '{{name}} held every member of {{keySet}}, but lacks the new {{missing}}.',
  most: '{{name}} held most members of {{keySet}}, but lacks the new {{missing}}.',
  family:
    '{{name}} held the members of {{keySet}} that are named like the new {{missing}}, but lacks it.',
  newMember: '{{member}} is new, and is missing from {{places}}.',
  tagExcept: 'Tag it @exhaustive except {{missing}}.',
  ...tagMessages,
};

/** The list at a new member is the whole of the work to do, so it is cut far later than a list of names. */
const MAX_LISTED_PLACES = 50;

function reportNewMembers(linted: LintedFile, search: PlaceSearch): void {
  for (const grown of grownKeySetsOf(search.project, search.baseline)) {
    if (grown.declared.node.getSourceFile() !== linted.file) continue;
    for (const [key, node] of grown.added) {
      const places = unique(
        placesLacking(search, grown, key).map((each) => linted.fileAndLineOf(each.node)),
      ).sort(new Intl.Collator('en', { numeric: true }).compare);
      if (places.length === 0) continue;
      const data = {
        member: nameOfKey(linted, key),
        places: listOf(places, String, ', ', MAX_LISTED_PLACES),
      };
      linted.report({ at: nameOf(node) ?? node, messageId: 'newMember', data });
    }
  }
}

export default createRule<[TableOptions], keyof typeof messages>({
  name: 'no-forgotten-member',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require code that held every member of an enum or union to gain a new one',
      recommended: true,
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      tableSchema(
        "Check the places that held all of the old members, or also three quarters of them or the new one's family.",
      ),
    ],
    defaultOptions: [tableDefaults],
    messages,
  },
  create(context, [options]) {
    const own = searchOptionsOf(context.id, options);
    return typedVisitor(context, (linted) => {
      const { project, prefilter, settings, file } = linted;
      const search = { project, prefilter, ...own };
      reportFindings(linted, findingsIn(search, file, 'other'), options);
      reportTagProblems(linted, 'other');
      const baseline = baselineOf(project, settings.baseline);
      if (!baseline) return;
      const withBaseline = { ...search, baseline, tableRules: tableRulesFor(context.sourceCode) };
      reportFindings(linted, omissionsIn(withBaseline, file), options);
      reportNewMembers(linted, withBaseline);
    });
  },
});
