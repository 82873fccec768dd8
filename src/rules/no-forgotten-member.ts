import { nodeAt } from '../compiler/errors';
import { compareNames, groupBy, listOf, othersOf, unique } from '../compiler/lists';
import { isEnglish, withoutLocale } from '../compiler/locales';
import { keySetOfWritten } from '../keys/key-set-of-declared';
import { keyMatching } from '../keys/match-text';
import { keySetsWithNewMembers } from '../new-members/changed-key-sets';
import { idOfAdded } from '../new-members/source-changes';
import { additionsIn } from '../new-members/spelling-that-matters';
import { findingsIn } from '../places/findings';
import { forgottenMembersIn } from '../places/findings-by-member';
import { nameOfKey } from '../places/fix/key-text';
import { failingSignsOf } from '../places/review';
import type { BaselineSearch } from '../places/search';
import { baselineFor, checkReadable } from './shared/baseline';
import { reportFindings, reportTagProblems, tableRulesFor } from './shared/check-places';
import { createRule } from './shared/create-rule';
import { DEFAULT_IGNORE_FILES, fileMatcherOf } from './shared/ignore-files';
import type { LintedFile } from './shared/linted-file';
import { markerMessages, reportMarkers } from './shared/markers';
import { placesLacking } from './shared/places-lacking';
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
  all: '{{name}} held every member of {{keySet}}{{inFile}}{{since}}, but lacks the new {{missing}}.{{whenStale}}',
  most: '{{name}} held most members of {{keySet}}{{inFile}}{{since}}, but lacks the new {{missing}}.{{whenStale}}',
  family:
    '{{name}} held the members of {{keySet}}{{inFile}}{{since}} that are named like the new {{missing}}, but lacks it.{{whenStale}}',
  newMember: '{{member}} is new{{since}}, and is missing from {{places}}.',
  tagExcept: 'Tag it @exhaustive except {{missing}}.',
  ...tagMessages,
  ...markerMessages,
};

/** The list at a new member is the whole of the work to do, so it is cut far later than a list of names. */
const MAX_LISTED_PLACES = 50;

/** Each place once. Files that differ only by their locale are named by one of them. */
function linesOf(places: readonly string[]): string[] {
  const lines = unique(places).sort(compareNames);
  const fileOf = (line: string): string => line.replace(/:\d+$/, '');
  return [...groupBy(lines, (line) => withoutLocale(fileOf(line))).values()].flatMap((own) => {
    const files = unique(own.map(fileOf));
    const shown = files.find(isEnglish) ?? files[0];
    const others = files.length > 1 ? ` (also in ${othersOf(files.length - 1, 'locale')})` : '';
    return own.filter((line) => fileOf(line) === shown).map((line) => line + others);
  });
}

function reportNewMembers(
  linted: LintedFile,
  search: BaselineSearch,
  options: NewMemberOptions,
  since: string,
): void {
  const { project, file } = linted;
  const all = keySetsWithNewMembers(project, search.baseline).filter(
    (changed) => additionsIn(file, changed).length > 0,
  );
  if (all.length === 0) return;
  const placesByMember = placesLacking(linted, search, all, options);
  const lists = all
    .flatMap((changed) => additionsIn(file, changed))
    .map(({ key, added }) => {
      const own = keyMatching(keySetOfWritten(project, added.source), key) ?? key;
      const places = placesByMember.get(key) ?? [];
      return { id: idOfAdded(added), start: added.start, member: nameOfKey(linted, own), places };
    });
  // One literal may be new in several key sets, as in `Staff` and in `Staff | 'guest'`.
  for (const own of groupBy(lists, ({ id }) => id).values()) {
    const [{ start, member }] = own;
    const lines = linesOf(own.flatMap(({ places }) => places));
    const places = listOf(lines, String, ', ', MAX_LISTED_PLACES);
    if (lines.length > 0)
      linted.report({
        at: nodeAt(linted.file, start),
        messageId: 'newMember',
        data: { member, since, places },
      });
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
      reportNewMembers(linted, forNewMembers, options, name ? ` since ${name}` : '');
    });
  },
});
