import ts from 'typescript';
import { listOf } from '../../compiler/lists';
import { isOwnFile, type Project } from '../../compiler/project';
import { aliasNamedBy } from '../../compiler/symbols';
import { annotationOf, unwrap, walk } from '../../compiler/syntax';
import type { FixContext } from '../../edits/context';
import { knownName } from '../../edits/names-in-scope';
import { byDeclaration } from '../../keys/key-order';
import { keySetOfOwner, keySetOfType, type KeySet } from '../../keys/key-set';
import type { Finding } from '../find/intent';
import { nameOfPlace, nameOfSource } from '../find/locate';
import type { NewMemberFinding } from '../find/new-members/finding-of-omissions';
import type { GrownKeySet } from '../find/new-members/grown-key-sets';
import { KeyWriter } from './key-text';

const MAX_WRITTEN_LENGTH = 60;
const MAX_SPELT_KEYS = 5;

/** The type, among `roots` and the aliases that they name, that writes out a key set. */
function writtenTypeOf(
  project: Project,
  keySet: KeySet,
  roots: readonly ts.Node[],
): ts.TypeNode | undefined {
  const candidates = new Set(roots.map((root) => annotationOf(root) ?? root).filter(ts.isTypeNode));
  for (const node of candidates) {
    const keys = keySetOfType(project, project.checker.getTypeFromTypeNode(node))?.keys;
    if (keys?.size === keySet.keys.size && [...keys.keys()].every((id) => keySet.keys.has(id)))
      return node;
    if (candidates.size > 200) break;
    const alias = ts.isTypeReferenceNode(node) ? aliasNamedBy(project, node) : undefined;
    walk(node, (inner) => !(ts.isTypeNode(inner) && candidates.add(inner)));
    if (alias && isOwnFile(alias.getSourceFile())) candidates.add(alias.type);
  }
  return undefined;
}

/** A key set as the user would write it there. */
function nameOfKeySet(
  context: FixContext,
  keys: KeyWriter,
  { intent: { keySet, evidence }, orderSources }: Finding,
): string {
  const { project } = context;
  const {
    symbol,
    keys: { size },
  } = keySet;
  const isWhole = symbol && (keySetOfOwner(project, symbol)?.keys.size ?? size) === size;
  const written = isWhole ? undefined : writtenTypeOf(project, keySet, orderSources);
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
    .sort(byDeclaration(project, keySet, orderSources))
    .map((key) => keys.display(key))
    .join(' | ');
}

function nameOfGrown(context: FixContext, { source, keySet: { symbol } }: GrownKeySet): string {
  return symbol ? knownName(context, symbol) : nameOfSource(source, context.style.quote);
}

/** The words that the messages about a place are made of. */
export function describeFinding(
  context: FixContext,
  finding: Finding | NewMemberFinding,
): Record<string, string | undefined> {
  const { place, missing, unknownEntries } = finding;
  const keys = new KeyWriter(context, finding);
  const unknown = listOf(unknownEntries, ({ entry }) => keys.display(entry.key));
  const [first] = unknownEntries;
  return {
    name: nameOfPlace(place),
    keySet:
      'omission' in finding
        ? nameOfGrown(context, finding.omission.grown)
        : nameOfKeySet(context, keys, finding),
    missing: listOf(missing, (key) => keys.display(key)),
    unknown,
    firstUnknown: first && keys.display(first.entry.key),
    meant: first?.meant && keys.display(first.meant),
    alsoUnknown: unknown && ` It holds ${unknown}, which may be misspelt or renamed.`,
  };
}
