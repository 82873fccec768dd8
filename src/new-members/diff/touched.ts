import ts from 'typescript';
import type { Baseline } from '../../baseline/baseline';
import { isDeclaredForOtherFiles } from '../../compiler/dependencies/names';
import { groupBy } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { hasModifier, nameTextOf } from '../../compiler/syntax';
import { syntaxOf, type TextFile } from '../../compiler/text-file';
import { declarationsIn, isImport, nameOfModule, type Declaration } from '../../keys/declarations';
import { mayBeAmbient } from '../../keys/file-kinds';
import { spellingIdOf } from '../../keys/match-text';
import { pairUp, type Pairable, type Round } from '../pair-up';
import { gainBetween, outlineOf, type Gain } from './outline';

// Which declarations does the diff touch, in a way that could add a member?

/** A declaration as it is, and as it was. Namesakes in one file go together. */
export interface Touched {
  readonly old: readonly Declaration[];
  readonly current: readonly Declaration[];
  /** Nothing for one that has only moved. */
  readonly gain: Gain | undefined;
}

type Namesakes = readonly [Declaration, ...Declaration[]];

/** An import is never the old version of a declaration, which has then moved. */
export function idOfDeclaration(declaration: Declaration): string {
  return isImport(declaration) ? `import ${declaration.path}` : declaration.path;
}

export const declarationsByPathIn = memoize((file: TextFile): ReadonlyMap<string, Namesakes> => {
  const syntax = syntaxOf(file);
  return groupBy(syntax ? declarationsIn(syntax) : [], idOfDeclaration);
});

interface Unpaired extends Pairable {
  readonly declarations: Namesakes;
}

function asUnpaired(declarations: Namesakes): Unpaired {
  const texts = declarations
    .map(outlineOf)
    .flatMap(({ words, fields }) => [...words, ...fields.keys()]);
  return { declarations, ids: new Set([declarations[0].name, ...texts].map(spellingIdOf)) };
}

const isObject = ({ declarations }: Unpaired): boolean => declarations[0].form === 'object';
const nameOfFirst = ({ declarations }: Unpaired): string => declarations[0].name;

/** This only picks what to ask. The answers are paired again, by their members. */
const MOVED_OR_RENAMED: readonly Round<Unpaired>[] = [
  { kept: 0, alike: [nameOfFirst] },
  { kept: 0.4, alike: [isObject] },
];

function mayMove([{ node, form }]: Namesakes): boolean {
  return !ts.isImportOrExportSpecifier(node) && form !== 'part';
}

function exportsOf(file: TextFile): string[] {
  const isExported = (statement: ts.Statement): boolean =>
    hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  return (syntaxOf(file)?.statements ?? []).flatMap((statement) => {
    if (ts.isExportDeclaration(statement)) return statement.getText().split(',');
    const declarations = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations
      : [statement];
    return isExported(statement) ? declarations.flatMap((each) => nameTextOf(each) ?? []) : [];
  });
}

/** The names of the modules that may have gained a key: a script with a new export, or any JSON. */
export function modulesWithNewKeysOf(baseline: Baseline): string[] {
  return baseline.editedFiles().flatMap(({ old, current }) => {
    if (!old || !current) return [];
    const known = new Set(exportsOf(old));
    const hasNewKey =
      current.fileName.endsWith('.json') || exportsOf(current).some((each) => !known.has(each));
    return hasNewKey ? nameOfModule(current.fileName) : [];
  });
}

export function touchedDeclarationsOf(baseline: Baseline): Touched[] {
  const touched: Touched[] = [];
  const gone: Namesakes[] = [];
  const appeared: Namesakes[] = [];
  const declarationsOf = (file: TextFile | undefined): ReadonlyMap<string, Namesakes> =>
    file ? declarationsByPathIn(file) : new Map();
  for (const versions of baseline.editedFiles()) {
    const [olds, currents] = [declarationsOf(versions.old), declarationsOf(versions.current)];
    gone.push(...[...olds].flatMap(([path, old]) => (currents.has(path) ? [] : [old])));
    for (const [path, current] of currents) {
      const old = olds.get(path);
      const gain = old && gainBetween(old, current);
      if (gain) touched.push({ old, current, gain });
      if (!old) appeared.push(current);
    }
  }
  // A new file matters only if something moved there, or it adds to another's declarations.
  const moved = gone.filter(mayMove);
  for (const { old, current } of baseline.changedFiles())
    if (current && !old && (moved.length > 0 || mayBeAmbient(current)))
      appeared.push(...declarationsOf(current).values());

  const pairs = pairUp(
    moved.map(asUnpaired),
    (moved.length > 0 ? appeared : []).filter(mayMove).map(asUnpaired),
    MOVED_OR_RENAMED,
  );
  for (const [{ declarations: current }, { declarations: old }] of pairs)
    touched.push({ old, current, gain: gainBetween(old, current) });
  for (const current of appeared) {
    const [{ node }] = current;
    const isMerged = ts.isInterfaceDeclaration(node) || ts.isEnumDeclaration(node);
    if (isMerged && isDeclaredForOtherFiles(node))
      touched.push({ old: [], current, gain: ts.isEnumDeclaration(node) ? 'members' : 'keys' });
  }
  return touched;
}
