import path from 'node:path';
import type ts from 'typescript';
import { baselineOf } from '../baseline/baseline';
import type { Snapshot } from '../baseline/snapshot';
import { examineLazily } from '../compiler/lazy-program';
import { groupBy } from '../compiler/lists';
import type { Project } from '../compiler/project';
import { isScript } from '../compiler/text-file';
import type { BaselineSearch } from '../places/search';
import { prefilterFor } from '../prefilter/by-syntax';
import { projectsWithUnlistedTags } from '../tags/tags-in-file';
import type { Candidates } from './candidates';
import { rootsOf } from './roots';
import { fileOptionsOf, type Run } from './run';

/**
 * A library that declares globals makes a program start again. One that is installed for the whole
 * repository, and alters no other module, is there from the start for the packages that follow.
 */
function isSharedLibrary({ root }: Snapshot, { fileName, text }: ts.SourceFile): boolean {
  return (
    path.relative(root, fileName).startsWith('node_modules') && !text.includes('declare module')
  );
}

/**
 * What `examinerFor` gives for each candidate, in a program of its own tsconfig.json. One package at
 * a time is in memory. A file with a result that `lacksType` is examined again in the whole of its
 * package, where a global may be declared that none of the candidates leads to. So is one that may
 * import a referenced project that isn't built.
 */
export async function examineCandidates<Result>(
  run: Run,
  candidates: Candidates,
  examinerFor: (project: Project) => (search: BaselineSearch, file: ts.SourceFile) => Result[],
  lacksType: (result: Result) => boolean = () => false,
): Promise<Result[]> {
  const { snapshot, revision, isStaged, config, packages } = run;
  const groups = [...groupBy(candidates.examined, (name) => packages.optionsOf(name))];
  const results: Result[][] = [];
  const libraries: string[] = [];
  const hasTags = snapshot
    .filesHolding(['@exhaustive', '@partial'])
    .some(({ fileName }) => isScript(fileName));
  for (const [index, [options, fileNames]] of groups.entries()) {
    run.showProgress(
      `Checking package ${String(index + 1)} of ${String(groups.length)} (${String(fileNames.length)} files)`,
    );
    const configs = await Promise.all(fileNames.map((name) => config.of(name)));
    packages.warnIfBroken(options);
    const modules = packages.resolverFor(options, fileNames);
    const roots = rootsOf(run, candidates, options, fileNames);
    const files = fileNames.map((name, at) => ({ name, config: configs[at] }));
    const examinerIn = (project: Project) => {
      const baseline = baselineOf(project, { folder: snapshot.root, revision, isStaged });
      const search = { project, baseline, prefilter: prefilterFor(project), isForReview: true };
      const examine = examinerFor(project);
      return ({ name, config: own }: (typeof files)[number]): Result[] => {
        const file = project.program.getSourceFile(name);
        return file && own
          ? examine({ ...search, ...fileOptionsOf(own, baseline, file) }, file)
          : [];
      };
    };
    const found = examineLazily(modules, [...roots, ...libraries], files, (project) => {
      if (hasTags) projectsWithUnlistedTags.add(project);
      return examinerIn(project);
    });
    let inWhole: ReturnType<typeof examinerIn> | undefined;
    for (const [at, file] of files.entries()) {
      const own = found.results[at] ?? [];
      if (own.some(lacksType) || packages.mayImportUnbuilt(modules, file.name)) {
        inWhole ??= examinerIn(packages.wholeProjectOf(options, roots));
        results.push(inWhole(file));
      } else results.push(own);
    }
    libraries.push(
      ...found.lateFiles
        .filter((file) => isSharedLibrary(snapshot, file))
        .map(({ fileName }) => fileName),
    );
  }
  return results.flat();
}
