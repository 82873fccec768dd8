import ts from 'typescript';
import { listOf } from '../../compiler/lists';
import { isOwnFile, type Project } from '../../compiler/project';
import { aliasNamedBy } from '../../compiler/symbols';
import { annotationOf, unwrap } from '../../compiler/syntax';
import { walkDeclarations } from '../../compiler/walk-declarations';
import type { FixContext } from '../../edits/context';
import { knownName } from '../../edits/names-in-scope';
import { byDeclaration } from '../../keys/key-order';
import { keySetOfOwner, keySetOfType, type KeySet } from '../../keys/key-set';
import { nameOfSource } from '../../new-members/sources/name-of-source';
import type { Finding } from '../check';
import { nameOfPlace } from '../locate';
import type { BaselineRequirement } from '../requirements/requirement';
import { KeyWriter } from './key-text';
import { mustMendOtherKeys } from './rename-strays';

const MAX_WRITTEN_LENGTH = 60;
const MAX_SPELT_KEYS = 5;
const MAX_ALIASES = 20;

/** The type, among `roots` and the aliases that they name, that writes out a key set. */
function writtenTypeOf(
  project: Project,
  keySet: KeySet,
  roots: readonly ts.Node[],
): ts.TypeNode | undefined {
  const hasSameKeys = (node: ts.TypeNode): boolean => {
    const keys = keySetOfType(project, project.checker.getTypeFromTypeNode(node))?.keys;
    return keys?.size === keySet.keys.size && [...keys.keys()].every((id) => keySet.keys.has(id));
  };
  let found: ts.TypeNode | undefined;
  const types = roots.flatMap((root) => (ts.isTypeNode(root) ? root : (annotationOf(root) ?? [])));
  walkDeclarations(project, types, {
    visit(node) {
      if (!found && ts.isTypeNode(node) && hasSameKeys(node)) found = node;
      return !found;
    },
    leadsTo(node) {
      const alias = ts.isTypeReferenceNode(node) ? aliasNamedBy(project, node) : undefined;
      return alias && isOwnFile(alias.getSourceFile()) ? [alias.type] : [];
    },
    mostDeclarations: MAX_ALIASES,
  });
  return found;
}

/** A key set as the user would write it there. */
function nameOfKeySet(
  context: FixContext,
  keys: KeyWriter,
  { requirement: { keySet, evidence }, declaredTypes }: Finding,
): string {
  const { project } = context;
  const {
    symbol,
    keys: { size },
  } = keySet;
  const isWhole = symbol && (keySetOfOwner(project, symbol)?.keys.size ?? size) === size;
  const written = isWhole ? undefined : writtenTypeOf(project, keySet, declaredTypes);
  const text =
    written && !ts.isUnionTypeNode(written) ? written.getText().replace(/\s+/g, ' ') : '';
  if (text && text.length <= MAX_WRITTEN_LENGTH) return text;
  if (symbol) return knownName(context, symbol);
  if (size > MAX_SPELT_KEYS) {
    const key =
      evidence && ts.isElementAccessExpression(evidence) && unwrap(evidence.argumentExpression);
    return key ? `the type of \`${key.getText()}\`` : 'its key type';
  }
  return [...keySet.keys.values()]
    .sort(byDeclaration(project, keySet, declaredTypes))
    .map((key) => keys.display(key))
    .join(' | ');
}

/** A place whose type is a named part of the key set held every member of that part only. */
function nameOfChanged(context: FixContext, { changed, contents }: BaselineRequirement): string {
  const { source, keySet, requiredOldMembers } = changed;
  const { ofType } = contents.match;
  const isPart =
    ofType?.isStale === false &&
    requiredOldMembers.some(({ id }) => !ofType.keysByMemberId.has(id));
  const symbol = (isPart ? ofType.keySet.symbol : undefined) ?? keySet.symbol;
  return symbol ? knownName(context, symbol) : nameOfSource(source, context.style.quote);
}

/** A place can't name a member that its built or generated copy lacks. */
function adviceWhenStale(context: FixContext, { contents, changed }: BaselineRequirement): string {
  const copy = contents.match.ofQualifier ?? contents.match.ofType;
  if (!copy?.isStale || copy.isByHand) return '';
  const { source } = changed;
  const { symbol } = copy.keySet;
  const name = symbol ? knownName(context, symbol) : nameOfSource(source, context.style.quote);
  return ` ${source.kind === 'schema' ? 'Generate' : 'Build'} ${name} again first.`;
}

/** The words that the messages about a place are made of. */
export function describeFinding(
  context: FixContext,
  finding: Finding,
): Record<string, string | undefined> {
  const { place, requirement, missing, strays } = finding;
  const keys = new KeyWriter(context, finding.contents);
  const unknown = listOf(strays, ({ entry }) => keys.display(entry.key));
  const [first] = strays;
  return {
    name: nameOfPlace(place),
    keySet:
      requirement.reason === 'baseline'
        ? nameOfChanged(context, requirement)
        : nameOfKeySet(context, keys, finding),
    whenStale: requirement.reason === 'baseline' ? adviceWhenStale(context, requirement) : '',
    missing: listOf(missing, (key) => keys.display(key)),
    unknown,
    firstUnknown: first && keys.display(first.entry.key),
    meant: first?.meant && keys.display(first.meant),
    andOthers: mustMendOtherKeys(finding) ? ', and mend the other keys' : '',
    alsoUnknown: unknown && ` It holds ${unknown}, which may be misspelt or renamed.`,
  };
}
