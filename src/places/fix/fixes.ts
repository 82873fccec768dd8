import ts from 'typescript';
import { errorsAbout, errorsWithin } from '../../compiler/errors';
import { only, unique } from '../../compiler/lists';
import { isFunction, walk } from '../../compiler/syntax';
import type { TextChange } from '../../compiler/text-change';
import { addTag } from '../../edits/add-tag';
import type { FixContext } from '../../edits/context';
import { importChanges, sharedImports, type ImportNeed } from '../../edits/imports';
import type { Fix, Justification } from '../../edits/promise';
import { keyOfExpression } from '../../keys/key';
import { spellingAt } from '../../keys/spelling';
import type { Finding } from '../check';
import { readTable } from '../read';
import { isTable, tableAt, type Table } from '../shapes/table';
import { fillsOf } from '../tables/fills';
import { addEntries, type Addition } from './add-entries';
import { addExceptTag } from './except-tag';
import { makePartial } from './make-partial';
import { renameStrays } from './rename-strays';

// What is offered for a finding: an autofix, or suggestions.

interface Suggestion {
  readonly messageId:
    'addKeys' | 'addToList' | 'renameKey' | 'makePartial' | 'tagExcept' | 'tagPartial';
  readonly changes: readonly TextChange[];
}

/** What is offered for one place. */
export interface PlaceFix {
  readonly finding: Finding;
  /** Adds the missing keys. */
  readonly edit?: Fix;
  /** Why a table that would get an autofix gets none. */
  readonly refusal?: string;
  readonly suggestions: readonly Suggestion[];
}

function changesOfAddition(context: FixContext, addition: Addition): TextChange[] {
  return 'refusal' in addition
    ? []
    : [...importChanges(context, addition.imports), ...addition.changes];
}

/** The members, added to the list that a Record is built from. */
function addToList(context: FixContext, table: Table, finding: Finding): TextChange[] {
  const { project, file } = context;
  const list = only(unique(fillsOf(project, table).flatMap(({ lists }) => lists)));
  const place = list?.getSourceFile() === file ? tableAt(list) : undefined;
  const ofList = place && { ...finding, place, entries: readTable(project, place) };
  return ofList ? changesOfAddition(context, addEntries(context, ofList, true)) : [];
}

function suggestionsFor(
  context: FixContext,
  finding: Finding,
  added: readonly TextChange[],
  marksFixes: boolean,
): Suggestion[] {
  const { place, requirement, missing } = finding;
  const startsEmpty = requirement.isCheckedByCompiler === true && finding.contents.held.size === 0;
  const isBuilt =
    requirement.reason === 'built' || requirement.reason === 'unproven' || startsEmpty;
  const toList =
    requirement.reason === 'built' && isTable(place) ? addToList(context, place, finding) : [];
  const isTableRejected =
    requirement.isCheckedByCompiler === true ||
    finding.strays.some(({ entry }) => errorsWithin(context.project, entry.node).length > 0);
  // A tag would silence the rule, and leave the compiler's error.
  const isRejected =
    isTableRejected ||
    (requirement.evidence && errorsAbout(context.project, requirement.evidence).length > 0);
  const mayBePartial = requirement.reason !== 'tag' && !isRejected && missing.length > 0;
  const renamed = renameStrays(context, finding, marksFixes);
  // tsc refuses the stray key, so adding the right one beside it would not compile.
  const isRenameEnough = isTableRejected && renamed.length > 0;
  const addition: Suggestion =
    toList.length > 0
      ? { messageId: 'addToList', changes: toList }
      : { messageId: 'addKeys', changes: isRenameEnough ? [] : added };
  const partial: Suggestion = {
    messageId: 'makePartial',
    changes: isBuilt && isTable(place) ? makePartial(place) : [],
  };
  const suggestions: Suggestion[] = [
    { messageId: 'renameKey', changes: renamed },
    // What is filled key by key, as a form's errors are, is most often meant to be partial.
    ...(requirement.reason === 'built' && toList.length === 0
      ? [partial, addition]
      : [addition, partial]),
    {
      messageId: 'tagExcept',
      changes:
        requirement.reason === 'baseline' && requirement.sign === 'all'
          ? addExceptTag(context, requirement)
          : [],
    },
    {
      messageId: 'tagPartial',
      changes: mayBePartial ? addTag(context, place.node, '@partial') : [],
    },
  ];
  return suggestions.filter(({ changes }) => changes.length > 0);
}

/** `...(isOpen ? [Role.Guest] : [])` or `.concat(Role.Guest)`: the code has its own plan for a missing member. */
function spellsMissingMember(
  { project }: FixContext,
  { place, contents, missing }: Finding,
): boolean {
  if (place.shape !== 'collection') return false;
  const ids = new Set(missing.map(({ id }) => id));
  const ownEntries = new Set(contents.entries.map(({ node }) => node));
  const whole = ts.findAncestor(
    place.node,
    ({ parent }) => !ts.isExpression(parent) || isFunction(parent),
  );
  let spells = false;
  walk(whole ?? place.node, (node) => {
    // An element that is one member or another holds neither.
    const isEither = ts.isConditionalExpression(node) && ts.isArrayLiteralExpression(node.parent);
    if (spells || isEither || ownEntries.has(node) || isFunction(node) || ts.isTypeNode(node))
      return false;
    const key =
      ts.isExpression(node) && spellingAt(node) ? keyOfExpression(project, node) : undefined;
    spells = key !== undefined && ids.has(key.id);
    return true;
  });
  return spells;
}

function justificationOf(context: FixContext, finding: Finding): Justification {
  // A stray key may be the missing one, which would then be there twice.
  const isInDoubt = finding.strays.length > 0 || spellsMissingMember(context, finding);
  return isInDoubt ? 'guess' : (finding.requirement.justification ?? 'guess');
}

/** An autofix where the promise allows one, and else suggestions. A table in another file gets neither. */
export function fixesFor(
  context: FixContext,
  findings: readonly Finding[],
  marksFixes: boolean,
): PlaceFix[] {
  const local = findings.filter(({ place }) => place.node.getSourceFile() === context.file);
  const additions = new Map(
    local.map((finding) => [finding, addEntries(context, finding, marksFixes)]),
  );
  const importsOf = (addition: Addition): ImportNeed[] =>
    'imports' in addition ? addition.imports : [];
  const isAutomatic = (finding: Finding): boolean => justificationOf(context, finding) !== 'guess';
  const importsFor = sharedImports(
    unique([...additions].flatMap(([finding, it]) => (isAutomatic(finding) ? importsOf(it) : []))),
  );

  return findings.map((finding): PlaceFix => {
    const addition = additions.get(finding);
    if (!addition) return { finding, suggestions: [] };
    if (!isAutomatic(finding))
      return {
        finding,
        suggestions: suggestionsFor(
          context,
          finding,
          changesOfAddition(context, addition),
          marksFixes,
        ),
      };
    if ('refusal' in addition) return { finding, refusal: addition.refusal, suggestions: [] };
    const changes = changesOfAddition(context, {
      ...addition,
      imports: [...importsFor(addition.imports)],
    });
    return {
      finding,
      edit: { changes, justification: justificationOf(context, finding) },
      suggestions: [],
    };
  });
}
