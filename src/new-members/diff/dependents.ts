import ts from 'typescript';
import type { Baseline } from '../../baseline/baseline';
import { isGenerated } from '../../baseline/is-generated';
import { isDeclaredForOtherFiles } from '../../compiler/dependencies/names';
import { groupBy, unique } from '../../compiler/lists';
import { isAmbient } from '../../compiler/syntax';
import { syntaxOf, type TextFile } from '../../compiler/text-file';
import { escapeRegExp } from '../../compiler/words';
import {
  declarationNamingKeySet,
  declarationsIn,
  isDefaultExport,
  isExport,
  isImport,
  nameOfModule,
  type Declaration,
} from '../../keys/declarations';
import { outlineOf, type Gain } from './outline';
import { modulesWithNewKeysOf } from './touched';

// Which other declarations are made of the touched ones? Names tell, so a namesake may be among
// them. The compiler then finds that it gained nothing.

export interface Gainer {
  readonly declaration: Declaration;
  readonly gain: Gain;
}

export function isSeenElsewhere({ node }: Declaration): boolean {
  if (ts.isImportOrExportSpecifier(node)) return ts.isExportSpecifier(node);
  if (isDefaultExport(node)) return true;
  const holder = declarationNamingKeySet(node);
  return (
    holder !== undefined &&
    ((ts.getCombinedModifierFlags(holder) & ts.ModifierFlags.Export) !== 0 ||
      isAmbient(holder) ||
      ts.isJSDocTypedefTag(holder))
  );
}

/** What `user` gains from `used`. A field's type is no part of a key set, so a name there doesn't count. */
function gainFrom(user: Declaration, { declaration: used, gain }: Gainer): Gain | undefined {
  const isAugmented = user.name === used.name && isDeclaredForOtherFiles(used.node);
  if (isAugmented && user.node.kind === used.node.kind) return gain;
  const { words } = outlineOf(user);
  if (!words.includes(used.name)) return undefined;
  return words.includes('keyof') ? 'members' : user.form === 'object' ? 'keys' : gain;
}

type GainersByName = ReadonlyMap<string, readonly Gainer[]>;

function byName(gainers: readonly Gainer[]): GainersByName {
  return groupBy(gainers, ({ declaration }) => declaration.name);
}

/** The gainers that a file may name. There may be thousands, and as many files. */
interface InSight {
  readonly local: GainersByName;
  readonly global: GainersByName;
  readonly exported: GainersByName;
}

function dependentsIn(file: ts.SourceFile, { local, global, exported }: InSight): Gainer[] {
  const declarations = declarationsIn(file).filter(({ hasName }) => hasName);
  const ownNames = new Set(
    declarations.filter((each) => !isImport(each) && !isExport(each)).map(({ name }) => name),
  );
  const gainersNamed = (name: string): Gainer[] =>
    (ownNames.has(name) ? [local, global] : [local, global, exported]).flatMap(
      (gainers) => gainers.get(name) ?? [],
    );
  const isPlainImport = ({ node }: Declaration): boolean =>
    ts.isImportSpecifier(node) && !node.propertyName;
  return declarations
    .filter((user) => !isPlainImport(user))
    .flatMap((user) =>
      unique([user.name, ...outlineOf(user).words].flatMap(gainersNamed)).flatMap((used) => {
        const gain = user.node === used.declaration.node ? undefined : gainFrom(user, used);
        return gain ? [{ declaration: user, gain }] : [];
      }),
    );
}

/** The imports of whole modules, as `* as icons` or JSON's, where code takes keys and the module may have gained one. */
export function importsWithNewKeysOf(baseline: Baseline): Gainer[] {
  const modules = modulesWithNewKeysOf(baseline);
  const importsWhole = ({ text }: TextFile): boolean =>
    [...text.matchAll(/\* as \S+ from ['"]([^'"]+)|from ['"]([^'"]+\.json)/g)].some(
      ([, script, json]) => modules.includes(nameOfModule(script ?? json ?? '')),
    );
  return (modules.length > 0 ? baseline.filesHolding(['keyof '], 'current') : [])
    .filter(importsWhole)
    .flatMap((file) => syntaxOf(file) ?? [])
    .flatMap(declarationsIn)
    .filter((each) => isImport(each) && !ts.isImportSpecifier(each.node))
    .filter((each) => outlineOf(each).words.some((word) => modules.includes(word)))
    .map((declaration) => ({ declaration, gain: 'keys' }));
}

/** The keys of a generated type are never members. */
function mayPassOn({ declaration: { hasName, node }, gain }: Gainer): boolean {
  return hasName && (gain === 'members' || !isGenerated(node.getSourceFile()));
}

function scriptsSpelling(baseline: Baseline, names: readonly string[]): ts.SourceFile[] {
  const anyName = new RegExp(`(?<![\\w$])(${names.map(escapeRegExp).join('|')})(?![\\w$])`);
  return baseline
    .filesHolding(names, 'current')
    .filter(({ text }) => anyName.test(text))
    .flatMap((file) => syntaxOf(file) ?? []);
}

/**
 * The touched declarations and all that are made of them, each with what it may have gained.
 *
 *     `type Staff` gains a literal        → members, and so for `type Role = Staff | 'guest'`
 *     `interface Base` gains a field      → keys, and so for `interface Boat extends Base`,
 *                                           and members for `type Field = keyof Boat`
 */
export function withDependents(
  baseline: Baseline,
  touched: readonly Gainer[],
): Map<Declaration, Gain> {
  const gains = new Map<Declaration, Gain>();
  const isNews = ({ declaration, gain }: Gainer): boolean => {
    const known = gains.get(declaration);
    if (known === gain || known === 'members') return false;
    gains.set(declaration, gain);
    return true;
  };
  for (let latest = touched.filter(isNews); latest.length > 0;) {
    const gainers = latest.filter(mayPassOn);
    const byFile = groupBy(gainers, ({ declaration }) => declaration.node.getSourceFile());
    const global = byName(gainers.filter((each) => isDeclaredForOtherFiles(each.declaration.node)));
    const exported = byName(gainers.filter(({ declaration }) => isSeenElsewhere(declaration)));
    const files = unique([...byFile.keys(), ...scriptsSpelling(baseline, [...exported.keys()])]);
    latest = files
      .flatMap((file) =>
        dependentsIn(file, { local: byName(byFile.get(file) ?? []), global, exported }),
      )
      .filter(isNews);
  }
  return gains;
}
