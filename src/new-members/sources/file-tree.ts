import path from 'node:path';
import ts from 'typescript';
import type { Baseline, Version } from '../../baseline/baseline';
import type { Snapshot } from '../../baseline/snapshot';
import type { FileTree } from '../../compiler/dependencies/files-to-load';
import { fileNamedBy, specifiersIn } from '../../compiler/imports';
import { memoize, memoizeWithin } from '../../compiler/memoize';
import { isComponent, syntaxOf, type TextFile } from '../../compiler/text-file';
import { finderOfFolderWith, Tsconfigs } from '../../compiler/tsconfigs';

// The repository's scripts in one version, as a program needs them.

const tsconfigsOf = memoize((snapshot: Snapshot) => new Tsconfigs(snapshot.root));

function optionsFor({ project, snapshot }: Baseline, fileName: string): ts.CompilerOptions {
  if (project?.program.getSourceFile(fileName)) return project.program.getCompilerOptions();
  return snapshot ? tsconfigsOf(snapshot).optionsOf(fileName) : {};
}

/** The program at hand knows best where an import leads, as plugins and references may take part. */
function targetInProgram(
  { project }: Baseline,
  specifier: string,
  importer: string,
): string | undefined {
  const file = project?.program.getSourceFile(importer);
  const literal = file && specifiersIn(file).find(({ text }) => text === specifier);
  return project && literal && fileNamedBy(project, literal)?.fileName;
}

const packageFinderOf = memoize(({ root }: Snapshot) =>
  finderOfFolderWith(['tsconfig.json', 'package.json'], root),
);

function packageOf({ snapshot }: Baseline, { fileName }: TextFile): string | undefined {
  return snapshot && packageFinderOf(snapshot)(path.dirname(fileName));
}

function treeOf(baseline: Baseline, version: Version): FileTree {
  const scriptAt = (fileName: string | undefined): ts.SourceFile | undefined => {
    const file = fileName === undefined ? undefined : baseline.versionOf(fileName, version);
    return file && (syntaxOf(file) ?? jsonOf(file));
  };
  const host: ts.ModuleResolutionHost = {
    fileExists: (name) => baseline.versionOf(name, version) !== undefined,
    directoryExists: (name) => !name.includes('/node_modules') || ts.sys.directoryExists(name),
    readFile: (name) => baseline.versionOf(name, version)?.text,
    realpath: (name) => ts.sys.realpath?.(name) ?? name,
  };
  const cacheFor = memoize((options: ts.CompilerOptions) =>
    ts.createModuleResolutionCache('/', String, options),
  );
  const resolve = (importer: ts.SourceFile, specifier: string): ts.SourceFile | undefined => {
    const { fileName } = importer;
    const known = scriptAt(targetInProgram(baseline, specifier, fileName));
    if (known) return known;
    if (isComponent(specifier))
      return scriptAt(path.posix.join(path.posix.dirname(fileName), specifier));
    const options = optionsFor(baseline, fileName);
    const cache = cacheFor(options);
    const mode = ts.getImpliedNodeFormatForFile(
      fileName,
      cache.getPackageJsonInfoCache(),
      host,
      options,
    );
    const { resolvedModule } = ts.resolveModuleName(
      specifier,
      fileName,
      options,
      host,
      cache,
      undefined,
      mode,
    );
    return scriptAt(resolvedModule?.resolvedFileName);
  };
  const resolveOnce = memoizeWithin(resolve);

  let ambient: TextFile[] | undefined;
  // Another package's globals and augmentations are in no program of this one, unless the work is about them.
  const ambientFilesFor = (user: ts.SourceFile, name: string): ts.SourceFile[] => {
    ambient ??= baseline.ambientFiles(version);
    const spelling = ambient.filter(({ text }) => text.includes(name));
    const own = spelling.length > 0 ? packageOf(baseline, user) : undefined;
    return spelling
      .filter((file) => packageOf(baseline, file) === own || baseline.isChanged(file.fileName))
      .flatMap((file) => syntaxOf(file) ?? []);
  };
  return { resolve: resolveOnce, ambientFilesFor: memoizeWithin(ambientFilesFor) };
}

const jsonOf = memoize(({ fileName, text }: TextFile): ts.SourceFile | undefined =>
  fileName.endsWith('.json')
    ? ts.createSourceFile(fileName, text, ts.ScriptTarget.JSON, true)
    : undefined,
);

export const fileTreeOf = memoizeWithin(treeOf);
