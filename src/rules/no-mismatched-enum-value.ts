import type { Baseline } from '../baseline/baseline';
import { CASING_NAMES, CASINGS, type Casing } from '../compiler/casing';
import { groupBy, unique } from '../compiler/lists';
import { quoted } from '../edits/spelling';
import { inferConventions, spell } from '../enum-values/find/convention';
import { enumsIn, type Member } from '../enum-values/find/members';
import {
  implicitCollisions,
  mismatchesWithInferred,
  mismatchesWithNamed,
  stringMembers,
  type MismatchedValue,
} from '../enum-values/find/mismatched-values';
import { preferSpelt } from '../enum-values/find/prefer-spelt';
import { isCommitted } from '../enum-values/fix/is-committed';
import { obstaclesTo, type EnumWithMismatches, type Obstacle } from '../enum-values/fix/obstacles';
import { mayBeBrokenBy } from '../enum-values/fix/readers';
import { correct, pinValue, setValue } from '../enum-values/fix/set-value';
import { textWithoutUnspeltName } from '../enum-values/fix/unspelt-name';
import { isTextPosition } from '../compiler/templates';
import { baselineFor } from './shared/baseline';
import { createRule } from './shared/create-rule';
import type { LintedFile } from './shared/linted-file';
import { markerMessages, reportMarkers } from './shared/markers';
import { checkSchema, markFixesSchema } from './shared/table-options';
import { typedVisitor } from './shared/typed-visitor';
import { whyNoFix } from './shared/wording';

interface Options {
  readonly convention?: 'auto' | Casing;
  readonly check?: 'intended' | 'all';
  readonly requireStrings?: boolean;
  readonly markFixes?: boolean;
}

const messages = {
  named:
    '{{key}} is {{value}}, but the convention ({{convention}}) makes it {{expected}}.{{whyNoFix}}',
  stray: '{{key}} is {{value}}, {{doubt}}. Write {{expected}}.{{whyNoFix}}',
  misspeltKey: 'The key {{key}} looks misspelt, for its value is {{value}}. Rename the key.',
  slip: '{{key}} is {{value}}, a typo away from {{expected}}. Correct the key or the value, whichever is misspelt.',
  sibling:
    '{{key}} is {{value}}, which belongs to {{sibling}}. Write {{expected}}, unless the key is wrong.{{whyNoFix}}',
  collision:
    '{{key}} counts on to {{value}}, which {{sibling}} has already. Give it a number of its own.',
  notString: '{{key}} has no string value. Write {{expected}}.{{whyNoFix}}',
  setValue: 'Set it to {{expected}}.',
  ...markerMessages,
};

type MessageId = keyof typeof messages;

const MESSAGE_IDS: Record<MismatchedValue['kind'], MessageId> = {
  named: 'named',
  padded: 'stray',
  outOfStyle: 'stray',
  sibling: 'sibling',
  valueMisspelt: 'stray',
  keyMisspelt: 'misspeltKey',
  typo: 'slip',
  chosen: 'stray',
  unrelated: 'stray',
};

const DOUBTS: Partial<Record<MismatchedValue['kind'], string>> = {
  padded: 'with a stray character at one end',
  outOfStyle: 'unlike the other values in its letter case or separator',
  valueMisspelt: 'which looks misspelt',
};

function refusalFor(linted: LintedFile, obstacle: Obstacle | undefined): string | undefined {
  switch (obstacle?.kind) {
    case 'collision':
      return `${obstacle.other.key} would have the same value`;
    case 'committed':
      return 'the old value is committed, so it may be stored or sent';
    case 'sentinel':
      return 'a member of that name may differ from its key on purpose';
    case 'comment':
      return 'its comment may say that it is meant';
    case 'used':
      return `the value may be meant, and ${linted.lineOf(obstacle.at)} uses the enum`;
    case 'library':
      return `${linted.lineOf(obstacle.at)} uses it with a library, which may expect that value`;
    case 'text':
      return `${linted.lineOf(obstacle.at)} uses it as a string, where that value may be expected`;
    case 'spelt': {
      const { at } = obstacle;
      const line = isTextPosition(at) ? linted.lineAt(at.file, at.position) : linted.lineOf(at);
      return `${line} spells the old value`;
    }
    default:
      return undefined;
  }
}

function reportMismatches(
  linted: LintedFile<MessageId>,
  { members, mismatches }: EnumWithMismatches,
  obstacles: ReadonlyMap<MismatchedValue, Obstacle>,
  { convention, markFixes = true }: Options,
): void {
  const byValue = groupBy(mismatches, ({ member }) => member.value);
  for (const mismatch of mismatches) {
    const { member, expected, kind } = mismatch;
    const obstacle = obstacles.get(mismatch);
    const isBlocked =
      kind === 'keyMisspelt' ||
      (obstacle?.kind === 'collision' && !mismatches.some((it) => it.member === obstacle.other));
    const justification = kind === 'named' ? 'asked' : 'unreleased';
    const { quote } = linted.style;
    // What a library would refuse is no place that lacks the member.
    const isPasted = mismatch.sibling?.value === member.value && obstacle?.kind !== 'library';
    linted.report({
      at: kind === 'keyMisspelt' ? member.node.name : (member.valueNode ?? member.node),
      messageId: MESSAGE_IDS[kind],
      data: {
        key: member.key,
        value: quoted(member.value, quote),
        expected: expected === undefined ? 'a value of its own' : quoted(expected, quote),
        doubt: DOUBTS[kind] ?? 'though other values follow their keys',
        convention,
        sibling: mismatch.sibling?.key,
        whyNoFix: whyNoFix(refusalFor(linted, obstacle)),
      },
      fix: {
        changes: isBlocked ? [] : correct(linted, mismatch, byValue, markFixes),
        suggestedChanges: correct(linted, mismatch, byValue, false),
        mayBreak: mayBeBrokenBy(linted.project, members, member),
        addsMember: isPasted ? member.key : undefined,
        justification: obstacle ? 'guess' : justification,
        // Where either side may be the misspelt one, setting the value could copy a typo.
        suggestAs: kind === 'typo' ? undefined : 'setValue',
      },
    });
  }
}

/** Reports the members that tsc rejects for having no value after a string, and with `requireStrings` all numbers. */
function reportNonStrings(
  linted: LintedFile<MessageId>,
  members: readonly Member[],
  casing: Casing | 'auto',
  requireStrings: boolean,
): void {
  let followsString = false;
  const others = members.flatMap((member, index) => {
    if (member.valueNode) followsString = typeof member.value === 'string';
    const isRejected = followsString && !member.valueNode && member.value === undefined;
    const isReported =
      isRejected || (requireStrings && typeof member.value !== 'string' && !member.isExempt);
    return isReported ? [{ member, isRejected, next: members[index + 1] }] : [];
  });
  if (others.length === 0) return;
  const conventions = casing === 'auto' ? inferConventions(stringMembers(members)) : [];
  const valuesFor = (key: string): string[] =>
    casing === 'auto'
      ? unique(conventions.map((each) => spell(each, key)))
      : [CASINGS[casing](key)];
  const taken = new Set(members.map(({ value }) => value));
  for (const { member, isRejected, next } of others) {
    const values = valuesFor(member.key);
    const [expected = member.key] = values;
    const changes = taken.has(expected) ? undefined : setValue(linted, member, expected);
    const isDetermined = isRejected && values.length === 1;
    const doubt =
      isRejected && !isDetermined ? "the other values don't settle its spelling" : undefined;
    linted.report({
      at: member.node.name,
      messageId: 'notString',
      data: {
        key: member.key,
        expected: quoted(expected, linted.style.quote),
        whyNoFix: whyNoFix(doubt),
      },
      fix: changes && {
        changes: [...changes, ...pinValue(next)],
        justification: isDetermined ? 'broken' : 'guess',
        suggestAs: 'setValue',
        mayBreak: mayBeBrokenBy(linted.project, members, member),
        addsMember: isRejected ? member.key : undefined,
        dependsOn: () => textWithoutUnspeltName(linted.project, member, expected),
      },
    });
  }
}

export default createRule<[Options], MessageId>({
  name: 'no-mismatched-enum-value',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require the values of a string enum to match their keys',
      recommended: true,
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        additionalProperties: false,
        properties: {
          check: checkSchema(
            'Report the values that look like accidents, or also those that look chosen.',
          ),
          convention: {
            type: 'string',
            enum: ['auto', ...CASING_NAMES],
            description: 'How a value follows from its key; `auto` infers it for each enum.',
          },
          requireStrings: {
            type: 'boolean',
            description: 'Also report numeric and implicit members.',
          },
          markFixes: markFixesSchema,
        },
      },
    ],
    defaultOptions: [
      { check: 'intended', convention: 'auto', requireStrings: false, markFixes: true },
    ],
    messages,
  },
  create: (context, [options]) =>
    typedVisitor(context, (linted) => {
      const { check, convention = 'auto', requireStrings = false } = options;
      const { project, file, settings } = linted;
      let known: Baseline[] | undefined;
      const commits = (): Baseline[] =>
        (known ??= [settings.baseline, 'HEAD'].flatMap((each) => baselineFor(linted, each) ?? []));
      const isNew = (member: Member): boolean =>
        commits().some(({ snapshot }) => snapshot) &&
        !commits().some((each) => isCommitted(each, member));
      const mismatchesOf = (members: readonly Member[]): MismatchedValue[] =>
        convention === 'auto'
          ? mismatchesWithInferred(project, members, { checksAll: check === 'all', isNew }).map(
              (mismatch) => preferSpelt(project, mismatch),
            )
          : mismatchesWithNamed(members, convention);
      const enums = enumsIn(project, file).map((members) => ({
        members,
        mismatches: mismatchesOf(members),
      }));
      const obstacles = obstaclesTo(project, linted.textFile, enums, commits);
      for (const { members, mismatches } of enums) {
        reportMismatches(linted, { members, mismatches }, obstacles, options);
        reportNonStrings(linted, members, convention, requireStrings);
        for (const { member, earlier } of implicitCollisions(members)) {
          linted.report({
            at: member.node.name,
            messageId: 'collision',
            data: { key: member.key, value: member.value, sibling: earlier.key },
          });
        }
      }
      reportMarkers(context, 'enum');
    }),
});
