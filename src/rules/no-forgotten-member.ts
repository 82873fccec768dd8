import { nodeAt } from '../compiler/errors';
import { compareNames, groupBy, listOf, unique } from '../compiler/lists';
import { ownFilesOf } from '../compiler/project';
import { withComponentsAsSaved } from '../compiler/whole-project';
import { keySetsWithNewMembers, type ChangedKeySet } from '../new-members/changed-key-sets';
import { findingsIn } from '../places/findings';
import { findingsByMemberIn, forgottenMembersIn } from '../places/findings-by-member';
import { nameOfKey } from '../places/fix/key-text';
import { failingSignsOf, failsLint } from '../places/review';
import type { BaselineSearch } from '../places/search';
import { baselineFor, checkReadable } from './shared/baseline';
import { reportFindings, reportTagProblems, tableRulesFor } from './shared/check-places';
import { createRule } from './shared/create-rule';
import { DEFAULT_IGNORE_FILES, fileMatcherOf } from './shared/ignore-files';
import type { LintedFile } from './shared/linted-file';
import { markerMessages, reportMarkers } from './shared/markers';
import { tagMessages } from './shared/table-messages';
import {
  ignoreFilesSchema,
  searchOptionsOf,
  tableDefaults,
  tableSchema,
  type NewMemberOptions,
} from './shared/table-options';
import { typedVisitor } from './shared/typed-visitor';

const messages = {
  all: '{{name}} held every member of {{keySet}}{{since}}, but lacks the new {{missing}}.',
  most: '{{name}} held most members of {{keySet}}{{since}}, but lacks the new {{missing}}.',
  family:
    '{{name}} held the members of {{keySet}}{{since}} that are named like the new {{missing}}, but lacks it.',
  newMember: '{{member}} is new{{since}}, and is missing from {{places}}.',
  tagExcept: 'Tag it @exhaustive except {{missing}}.',
  ...tagMessages,
  ...markerMessages,
};

/** The list at a new member is the whole of the work to do, so it is cut far later than a list of names. */
const MAX_LISTED_PLACES = 50;

function reportNewMembers(linted: LintedFile, ownSearch: BaselineSearch, since: string): void {
  const isHere = ({ source }: ChangedKeySet): boolean =>
    source.file.fileName === linted.file.fileName;
  if (!keySetsWithNewMembers(ownSearch.project, ownSearch.baseline).some(isHere)) return;
  const project = withComponentsAsSaved(linted.project, linted.file);
  const baseline = baselineFor(linted, undefined, project) ?? ownSearch.baseline;
  const search = { ...ownSearch, project, baseline, prefilter: linted.prefilterOf(project) };
  for (const changed of keySetsWithNewMembers(project, baseline).filter(isHere)) {
    const failing = ownFilesOf(project)
      .flatMap((file) => findingsByMemberIn(search, file, changed))
      .filter(
        ({ member, finding }) =>
          !changed.newMembers.get(member)?.isPartial && failsLint(finding, search),
      );
    for (const [key, own] of groupBy(failing, ({ member }) => member)) {
      const lines = own.map(({ finding }) => linted.fileAndLineOf(finding.place.node));
      const places = unique(lines).sort(compareNames);
      const node = nodeAt(linted.file, changed.newMembers.get(key)?.start ?? 0);
      const member = nameOfKey(
        {
          project,
          file: project.program.getSourceFile(linted.file.fileName) ?? linted.file,
          style: linted.style,
        },
        changed.keySet.keys.get(key.id) ?? key,
      );
      linted.report({
        at: node,
        messageId: 'newMember',
        data: { member, since, places: listOf(places, String, ', ', MAX_LISTED_PLACES) },
      });
    }
  }
}

export default createRule<[NewMemberOptions], keyof typeof messages>({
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
        { ignoreFiles: ignoreFilesSchema },
      ),
    ],
    defaultOptions: [{ ...tableDefaults, ignoreFiles: DEFAULT_IGNORE_FILES }],
    messages,
  },
  create(context, [options]) {
    const own = searchOptionsOf(context.id, options);
    return typedVisitor(context, (linted) => {
      const { project, prefilter, file } = linted;
      const search = { project, prefilter, ...own };
      reportFindings(linted, findingsIn(search, file, 'other'), options);
      reportTagProblems(linted, 'other');
      reportMarkers(context, 'type');
      const baseline = baselineFor(linted);
      if (!baseline) return;
      checkReadable(linted, baseline);
      const forNewMembers = {
        ...search,
        baseline,
        signs: failingSignsOf(own),
        isIgnoredFile: fileMatcherOf(
          options.ignoreFiles ?? DEFAULT_IGNORE_FILES,
          baseline,
          linted.cwd,
        ),
        tableRules: tableRulesFor(context.sourceCode),
      };
      const base = baseline.snapshot?.base;
      // Against `HEAD`, what is new is what the editor shows as changed.
      const name = base && !base.isHead ? base.name : undefined;
      const findings = forgottenMembersIn(forNewMembers, file);
      reportFindings(linted, findings, options, { since: name ? ` at ${name}` : '' });
      reportNewMembers(linted, forNewMembers, name ? ` since ${name}` : '');
    });
  },
});
