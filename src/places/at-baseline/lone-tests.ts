import ts from 'typescript';
import type { Baseline } from '../../baseline/baseline';
import { groupBy, isDefined, only } from '../../compiler/lists';
import { memoizeWithin } from '../../compiler/memoize';
import { isOperation, outermost } from '../../compiler/syntax';
import { syntaxOf, type TextFile } from '../../compiler/text-file';
import type { Key } from '../../keys/key';
import { keySpeltBy } from '../../keys/match-text';
import { spellingAt } from '../../keys/spelling';
import type { ChangedKeySet } from '../../new-members/changed-key-sets';
import { oldMembersMentionedIn } from '../../new-members/old-members-mentioned';
import { isBranch, isLoneTest, loneTestsIn } from '../shapes/lone-test';
import type { Item, Place } from '../shapes/place';
import { placesIn } from '../shapes/places-in';

// A test of one member lists nothing. It may still have meant "the other one" by its `else`, or
// "this sort" by its member.

/** What a branch tests, without the variable that holds it: `type` for `field.type`. */
function subjectNameOf({ subject }: Place): string | undefined {
  return subject && spellingAt(subject)?.text;
}

/** Whether an `else`, a ternary or a last arm takes all that a branch doesn't test, and nothing else decides that. */
export function hasElse({ shape, columns: [column], lastArm }: Place): boolean {
  if (lastArm === 'else' || lastArm === 'default') return true;
  const items = shape === 'chain' ? (column?.items ?? []) : [];
  const isAlone = ({ node, spelling }: Item): boolean => {
    const comparison = outermost(outermost(spelling.node as ts.Expression).parent as ts.Expression);
    return (
      comparison.parent === node || isOperation(comparison.parent, [ts.SyntaxKind.BarBarToken])
    );
  };
  const last = items.at(-1)?.node;
  const rest =
    last &&
    (ts.isIfStatement(last)
      ? last.elseStatement
      : ts.isConditionalExpression(last)
        ? last.whenFalse
        : undefined);
  return rest !== undefined && items.every(isAlone);
}

/** Code that treats a new member like just one old one. */
interface WidenedTest {
  readonly old: Key;
  readonly member: Key;
  readonly subjectName: string | undefined;
}

/** The items that a place treats alike: those of one condition, cases that share their code, or all of a list. */
function alikeItemsOf(place: Place): (readonly Item[])[] {
  const items = place.columns[0]?.items ?? [];
  if (place.shape === 'collection') return [items];
  const armOf = ({ node }: Item): ts.Node | undefined =>
    ts.isCaseClause(node)
      ? node.parent.clauses.find(({ end, statements }) => end >= node.end && statements.length > 0)
      : node;
  return isBranch(place) ? [...groupBy(items, armOf).values()] : [];
}

function widenedTestsIn({ members, newMembers }: ChangedKeySet, place: Place): WidenedTest[] {
  return alikeItemsOf(place).flatMap((items) => {
    const keys = items.map(({ spelling }) => keySpeltBy(members, spelling));
    const added = keys.filter(isDefined).filter((key) => newMembers.has(key));
    const old = only(keys.filter((key) => !key || !newMembers.has(key)));
    return old ? added.map((member) => ({ old, member, subjectName: subjectNameOf(place) })) : [];
  });
}

/** `type === 'text' || type === 'localeText'`, in the changed files, where `localeText` is new. */
const widenedTestsOf = memoizeWithin((changed: ChangedKeySet, baseline: Baseline): WidenedTest[] =>
  baseline
    .changedFiles()
    .flatMap(({ current }) =>
      current && oldMembersMentionedIn(current, changed) > 0 ? (syntaxOf(current) ?? []) : [],
    )
    .flatMap(placesIn)
    .flatMap((place) => widenedTestsIn(changed, place)),
);

function memberTestedBy({ members }: ChangedKeySet, place: Place): Key | undefined {
  const spelling = isLoneTest(place) ? place.columns[0]?.items[0]?.spelling : undefined;
  return spelling && keySpeltBy(members, spelling);
}

/** The tests that the current work widened from the member of a lone test. */
function widenedFrom(baseline: Baseline, changed: ChangedKeySet, place: Place): WidenedTest[] {
  const tested = memberTestedBy(changed, place);
  return tested ? widenedTestsOf(changed, baseline).filter(({ old }) => old === tested) : [];
}

/** The new members that the current work added, somewhere else, to the same test as this one. */
export function membersAddedToSameTest(
  baseline: Baseline,
  changed: ChangedKeySet,
  place: Place,
): Key[] {
  return widenedFrom(baseline, changed, place).map(({ member }) => member);
}

/** One plain string fits no key set best. With no type to tell, the name of what is tested does. */
export function hasSubjectOfWidenedTest(
  baseline: Baseline,
  changed: ChangedKeySet,
  place: Place,
): boolean {
  const own = subjectNameOf(place);
  return widenedFrom(baseline, changed, place).some(({ subjectName }) => subjectName === own);
}

/** Whether any lone test could need a new member. For most changes none can, which spares a search. */
function loneTestsMatter(baseline: Baseline, changed: ChangedKeySet): boolean {
  return changed.requiredOldMembers.length === 2 || widenedTestsOf(changed, baseline).length > 0;
}

function mayNeedNewMember(baseline: Baseline, changed: ChangedKeySet, place: Place): boolean {
  if (!memberTestedBy(changed, place)) return false;
  const isOneOfTwo = changed.requiredOldMembers.length === 2 && hasElse(place);
  return isOneOfTwo || widenedFrom(baseline, changed, place).length > 0;
}

/** The lone tests of a file that may need a new member, going by syntax alone. */
export function loneTestsToCheck(
  baseline: Baseline,
  changed: ChangedKeySet,
  file: TextFile,
): Place[] {
  const mayHaveAny = loneTestsMatter(baseline, changed) && oldMembersMentionedIn(file, changed) > 0;
  const syntax = mayHaveAny ? syntaxOf(file) : undefined;
  return (syntax ? loneTestsIn(syntax) : []).filter((place) =>
    mayNeedNewMember(baseline, changed, place),
  );
}
