import ts from 'typescript';
import { dependenciesOf, type FileTree } from '../compiler/dependencies/files-to-load';
import { hasText, mentionsOf } from '../compiler/file-index';
import { getOrAdd, isDefined, unique } from '../compiler/lists';
import { memoize, memoizeWithin } from '../compiler/memoize';
import type { ModuleResolver } from '../compiler/module-resolver';
import { isOwnFile } from '../compiler/project';
import { syntaxOf, type TextFile } from '../compiler/text-file';
import { AMBIENT_BLOCKS } from '../keys/file-kinds';
import { fileTreeOf } from '../new-members/sources/file-tree';
import type { Candidates } from './candidates';
import type { Run } from './run';

// Which files must a package's program hold from the start? The checker asks for any other when it needs it.

/** What a file seems to import. It may add a file, or miss an import with a comment before its name. */
function moduleNamesIn({ text }: TextFile): string[] {
  return text.match(/(?<=\b(?:from|import|require)\s{0,9}\(?\s{0,9}['"`])[^'"`\n]+/g) ?? [];
}

/** A name that is not relative leads to one file from anywhere in a package. */
const targetsByName = memoize<ModuleResolver, Map<string, string | undefined>>(() => new Map());

/** The repository's files that a file imports, under the options of its own package. */
const filesImportedBy = memoizeWithin(({ snapshot, packages }: Run, fileName: string): string[] => {
  const file = snapshot.fileAt(fileName);
  const modules = packages.resolverFor(packages.optionsOf(fileName), [fileName]);
  const resolve = (name: string): string | undefined =>
    modules.fileFor(name, { fileName }, modules.formatOf(fileName));
  return (file ? moduleNamesIn(file) : [])
    .map((name) =>
      name.startsWith('.')
        ? resolve(name)
        : getOrAdd(targetsByName(modules), name, () => resolve(name)),
    )
    .filter(isDefined)
    .filter((target) => !target.includes('/node_modules/'));
});

/** Those of `sought` that `fileNames` import, directly or not, and the files on the way that have a `/// <reference>`. */
function importedAmong(
  run: Run,
  sought: readonly string[],
  fileNames: readonly string[],
): string[] {
  const reached = new Set(fileNames);
  for (const fileName of reached) {
    if (sought.every((each) => reached.has(each))) break;
    for (const target of filesImportedBy(run, fileName)) reached.add(target);
  }
  const hasDirective = (fileName: string): boolean =>
    /^\/\/\/ *<reference/m.test(run.snapshot.fileAt(fileName)?.text ?? '');
  return [...reached].filter((each) => sought.includes(each) || hasDirective(each));
}

/** The repository's files on which the imports of `names` depend. A table's uses are found only through files that are there. */
function filesBehindImports(
  { baseline }: Run,
  names: readonly string[],
  fileNames: readonly string[],
): string[] {
  const tree = fileTreeOf(baseline, 'current');
  const imports = fileNames
    .flatMap((fileName) => baseline.versionOf(fileName, 'current') ?? [])
    .flatMap((file) =>
      names.filter((name) => hasText(file, name)).map((name) => ({ file: syntaxOf(file), name })),
    )
    .flatMap(({ file, name }) => (file ? mentionsOf(file, name) : []))
    .map(({ parent }) => parent)
    .filter(ts.isImportOrExportSpecifier);
  const resolve: FileTree['resolve'] = (importer, specifier) => {
    const target = tree.resolve(importer, specifier);
    return target && isOwnFile(target) ? target : undefined;
  };
  return [...dependenciesOf({ ...tree, resolve }, imports).files.keys()].map(
    ({ fileName }) => fileName,
  );
}

/** No import leads to a global or an augmentation. A declaration file that is a module has neither, outside such a block. */
function declaresForOthers({ text }: TextFile): boolean {
  return AMBIENT_BLOCKS.some((block) => text.includes(block)) || !/^(import|export)\b/m.test(text);
}

/** For the package that has these `options`, whose candidates are `fileNames`. */
export function rootsOf(
  run: Run,
  { examined, context, linkedNames }: Candidates,
  options: ts.CompilerOptions,
  fileNames: readonly string[],
): string[] {
  const { baseline, packages } = run;
  const included = new Set(packages.filesFromOutside(options));
  const isOwn = (fileName: string): boolean =>
    packages.optionsOf(fileName) === options || included.has(fileName);
  const ambient = baseline
    .ambientFiles('current')
    .filter((file) => declaresForOthers(file) && packages.isChecked(file))
    .map(({ fileName }) => fileName);
  const all = unique([...examined, ...context, ...ambient]);
  const roots = [
    ...fileNames,
    ...all.filter(isOwn),
    ...importedAmong(
      run,
      all.filter((each) => !isOwn(each)),
      fileNames,
    ),
  ];
  return unique([...roots, ...filesBehindImports(run, linkedNames, roots)]);
}
