import ts from 'typescript';
import type { Baseline } from '../../../baseline/baseline';
import { isGenerated } from '../../../baseline/is-generated';
import { sourcesIn } from '../../../baseline/sources/read';
import { groupBy, isDefined } from '../../../compiler/lists';
import { memoize } from '../../../compiler/memoize';
import { isInLibrary, type Project } from '../../../compiler/project';
import { symbolAt } from '../../../compiler/symbols';
import { contains, isConstVariable, isFunction, nameOf, walk } from '../../../compiler/syntax';
import { lettersOf } from '../../../compiler/words';
import { membersBehind, type Key } from '../../../keys/key';
import type { KeySet } from '../../../keys/key-set';
import { isOptionalKey } from '../../../keys/optional-members';
import { keySpeltBy, spellingAt } from '../place';
import type { GrownKeySet } from './grown-key-sets';

// A source is read from git, and a place's key set from the program. They are the same key set if
// they have the same members, and the program's is the source itself or is made from it.

/** The program's own keys, by the ids of the source's. */
export interface Tie {
  readonly keySet: KeySet;
  readonly twins: ReadonlyMap<string, Key>;
  /** It is generated from the source, and has not been generated again since the member was added. */
  readonly isStale: boolean;
}

export interface TieSearch {
  readonly project: Project;
  readonly baseline: Baseline;
}

const MOST_DECLARATIONS = 100;

export function sourceKeyOf(
  { spellings }: GrownKeySet,
  { id, names, value }: Key,
): Key | undefined {
  const isNumber = typeof value === 'number';
  const texts = isNumber && names.length > 0 ? names : [...names, id];
  return texts
    .map((text) => keySpeltBy(spellings, { text, isNumber: isNumber && text === id }))
    .find(isDefined);
}

function twinsAmong(grown: GrownKeySet, keys: Iterable<Key>): Map<string, Key> {
  return new Map(
    [...keys].flatMap((key) =>
      [sourceKeyOf(grown, key)].filter(isDefined).map(({ id }) => [id, key]),
    ),
  );
}

export function areNamedAlike(left: string, right: string): boolean {
  const [one, other] = [lettersOf(left), lettersOf(right)];
  return one.includes(other) || other.includes(one);
}

/** Whether what declares the same members at `node`, under `name`, is built or generated from the source. */
function isMadeFrom(
  { baseline }: TieSearch,
  { source }: GrownKeySet,
  node: ts.Node,
  name: string | undefined,
  isStale: boolean,
): boolean {
  const file = node.getSourceFile();
  if (baseline.holds(file) && !isGenerated(file)) return false;
  const isDependency = file.fileName.includes('/node_modules/') && source.kind !== 'schema';
  if (name === undefined) return !isDependency && (!isStale || source.kind === 'schema');
  if (lettersOf(name) === lettersOf(source.name)) return true;
  const isAnother = sourcesIn(source.file).some((each) => lettersOf(each.name) === lettersOf(name));
  return !isAnother && !isDependency && (!isStale || areNamedAlike(name, source.name));
}

function isInSource({ source }: GrownKeySet, node: ts.Node): boolean {
  const home = source.node?.getSourceFile();
  return (
    home === node.getSourceFile() &&
    (contains(source.node ?? home, node) || source.members.some((each) => each.node === node))
  );
}

/** The declarations that a name in a type or in a constant's value leads to. */
function declarationsNamedBy(project: Project, node: ts.Node): readonly ts.Node[] {
  if (ts.isBindingElement(node)) {
    const name = (node.propertyName ?? node.name).getText();
    return project.checker.getTypeAtLocation(node.parent).getProperty(name)?.declarations ?? [];
  }
  if (ts.isIndexedAccessTypeNode(node) && ts.isLiteralTypeNode(node.indexType)) {
    const object = project.checker.getTypeFromTypeNode(node.objectType).getNonNullableType();
    return object.getProperty(spellingAt(node.indexType)?.text ?? '')?.declarations ?? [];
  }
  const declarations =
    ts.isIdentifier(node) && nameOf(node.parent) !== node
      ? symbolAt(project, node)?.declarations
      : [];
  return (declarations ?? []).filter(
    (each) =>
      ts.isTypeAliasDeclaration(each) || isConstVariable(each) || ts.isPropertySignature(each),
  );
}

/** The nearest union or list that spells `value`, among `roots` and what they refer to. */
export function spellingBehind(
  project: Project,
  roots: readonly ts.Node[],
  value: string,
): ts.Node | undefined {
  const declarations = new Set(roots);
  let found: ts.Node | undefined;
  const visit = (node: ts.Node): boolean => {
    const isListed = ts.isUnionTypeNode(node.parent) || ts.isArrayLiteralExpression(node.parent);
    if (isListed && !ts.isIdentifier(node) && spellingAt(node)?.text === value) found ??= node;
    if (found ?? isFunction(node)) return false;
    for (const each of declarationsNamedBy(project, node))
      if (declarations.size < MOST_DECLARATIONS) declarations.add(each);
    return true;
  };
  for (const root of declarations)
    if (!found && !isInLibrary(project, root) && visit(root)) walk(root, visit);
  return found;
}

/** For keys that are plain values, where the types that spell them start at `roots`. */
function tieOfValues(
  search: TieSearch,
  grown: GrownKeySet,
  keySet: KeySet,
  roots: readonly ts.Node[],
): Tie | undefined {
  const twins = twinsAmong(grown, keySet.keys.values());
  const gained = [...grown.added.keys()].map(({ id }) => twins.get(id)).find(isDefined);
  const isStale = !gained && grown.added.size > 0;
  // It may be a part of the source, or hold it whole. What is stale must be just as the source was.
  const fits = isStale
    ? twins.size === keySet.keys.size && grown.old.every(({ id }) => twins.has(id))
    : twins.size >= Math.min(grown.keySet.keys.size, keySet.keys.size);
  if (!fits) return undefined;
  const [any] = twins.values();
  const written = spellingBehind(
    search.project,
    [...(keySet.symbol?.declarations ?? []), ...roots],
    (gained ?? any)?.id ?? '',
  );
  const isTied = written
    ? isInSource(grown, written) || isMadeFrom(search, grown, written, keySet.symbol?.name, isStale)
    : !isStale;
  return isTied ? { keySet, twins, isStale } : undefined;
}

const tiesByOwner = memoize<GrownKeySet, Map<ts.Symbol, Tie | undefined>>(() => new Map());

function findTie(
  search: TieSearch,
  grown: GrownKeySet,
  owner: ts.Symbol,
  qualifier?: ts.Node,
): Tie | undefined {
  const keySet = { keys: membersBehind(search.project, owner), symbol: owner };
  const keys = [...keySet.keys.values()];
  const node = keys[0]?.nodes?.[0];
  // A schema's members have no declarations, but the schema has.
  if (!node)
    return keys.length > 0 && qualifier
      ? tieOfValues(search, grown, keySet, [qualifier])
      : undefined;
  const twins = twinsAmong(grown, keys);
  const isStale = [...grown.added.keys()].some(({ id }) => !twins.has(id));
  const { node: own } = grown.source;
  if (own && keys.some(({ nodes = [] }) => nodes.some((each) => each?.parent === own)))
    return { keySet, twins, isStale: false };
  const isSame =
    grown.essential.every(({ id }) => twins.has(id) || !grown.keySet.keys.has(id)) &&
    keys.every((key) => isOptionalKey(key) || sourceKeyOf(grown, key));
  return isSame && isMadeFrom(search, grown, node, owner.name, isStale)
    ? { keySet, twins, isStale }
    : undefined;
}

/** For the members of an enum, or of an object such as `Role` or `ZRole.enum`. */
export function tieOfOwner(
  search: TieSearch,
  grown: GrownKeySet,
  owner: ts.Symbol,
  qualifier?: ts.Node,
): Tie | undefined {
  const known = tiesByOwner(grown);
  if (!known.has(owner)) known.set(owner, findTie(search, grown, owner, qualifier));
  return known.get(owner);
}

/** For a key set that a type gives, which may be a part of the grown one, or hold others too. */
export function tieOfType(
  search: TieSearch,
  grown: GrownKeySet,
  keySet: KeySet,
  roots: readonly ts.Node[],
): Tie | undefined {
  const byOwner = groupBy(keySet.keys.values(), ({ owner }) => owner);
  for (const [owner, keys] of byOwner) {
    const tie = owner && tieOfOwner(search, grown, owner);
    if (tie) return { keySet, twins: twinsAmong(grown, keys), isStale: tie.isStale };
  }
  return byOwner.has(undefined) ? tieOfValues(search, grown, keySet, roots) : undefined;
}
