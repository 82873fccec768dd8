import ts from 'typescript';
import type { Baseline, Version } from '../../baseline/baseline';
import { dependenciesOf, type Dependencies } from '../../compiler/dependencies/files-to-load';
import { isDefined, unique } from '../../compiler/lists';
import { KeptWhileInputsStand } from '../../compiler/memory/same-inputs';
import { isProjectFile, type Project } from '../../compiler/project';
import { smallProjectOf } from '../../compiler/small-program';
import { resolveAlias, symbolAt } from '../../compiler/symbols';
import { syntaxOf, type TextFile } from '../../compiler/text-file';
import {
  declarationIn,
  declarationNamingKeySet,
  declarationsIn,
  isExport,
  isImport,
  type Declaration,
} from '../../keys/declarations';
import { isUnresolvedDeclaration, keySetDeclaredBy } from '../../keys/declared-key-sets';
import { fileTreeOf } from './file-tree';
import { schemaSourcesIn } from './schemas-in';
import type { KeySetSource } from './source';

// Asks the compiler about declarations of one version, whether or not any program holds them.

export interface Question {
  readonly declaration: Declaration;
  /** Some code takes its `keyof`, so its keys count. */
  readonly isKeyofTaken?: boolean;
}

export interface Answer {
  readonly sources: readonly KeySetSource[];
  /** Where its type doesn't resolve: the imports that lead nowhere. There may be none. */
  readonly missingModules?: readonly string[];
}

const keptAnswers = {
  old: new KeptWhileInputsStand<Declaration, Answer>(),
  current: new KeptWhileInputsStand<Declaration, Answer>(),
};

/** The declarations that an export leads to. */
function exportedBy(project: Project, { node }: Declaration): Declaration[] {
  const { checker } = project;
  const module =
    ts.isExportDeclaration(node) && node.moduleSpecifier && symbolAt(project, node.moduleSpecifier);
  const symbols = module
    ? checker.getExportsOfModule(module).map((each) => resolveAlias(project, each))
    : [ts.isExportSpecifier(node) ? symbolAt(project, node.name) : undefined];
  const targets = new Set<ts.Node | undefined>(
    symbols.flatMap((symbol) => symbol?.declarations ?? []),
  );
  return unique([...targets].map((each) => each?.getSourceFile()))
    .filter(isDefined)
    .filter((file) => isProjectFile(project, file))
    .flatMap(declarationsIn)
    .filter((each) => targets.has(declarationNamingKeySet(each.node)));
}

function answerIn(project: Project, question: Question, { files }: Dependencies): Answer {
  const { node } = question.declaration;
  const file = project.program.getSourceFile(node.getSourceFile().fileName);
  const declaration = file && declarationIn(file, node);
  if (!declaration) return { sources: [] };
  const sources = (isExport(declaration) ? exportedBy(project, declaration) : [declaration])
    .flatMap((each) => keySetDeclaredBy(project, each, question.isKeyofTaken) ?? [])
    .map((keySet) => ({ ...keySet, file: keySet.node.getSourceFile() }));
  if (sources.length > 0 || !isUnresolvedDeclaration(project, declaration)) return { sources };
  const imports = [...files].flatMap(([importer, own]) =>
    isProjectFile(project, importer) ? [...own] : [],
  );
  return {
    sources,
    missingModules: unique(imports.flatMap(([name, target]) => (target ? [] : name))),
  };
}

/** One answer for each question. A program is built only for those whose files have changed since they were last asked. */
export function answersTo(
  baseline: Baseline,
  version: Version,
  questions: readonly Question[],
): Answer[] {
  const tree = fileTreeOf(baseline, version);
  const kept = keptAnswers[version];
  const asked = questions.map((question) => {
    const dependencies = dependenciesOf(tree, [question.declaration.node]);
    const inputs = [question.isKeyofTaken, ...dependencies.files.keys()];
    return { question, dependencies, inputs, known: kept.recall(question.declaration, inputs) };
  });
  const roots = asked.flatMap(({ question, known }) => (known ? [] : question.declaration.node));
  let project: Project | undefined;
  return asked.map(({ question, dependencies, inputs, known }) => {
    if (known) return known;
    project ??= smallProjectOf(dependenciesOf(tree, roots), baseline.project);
    return kept.remember(question.declaration, inputs, answerIn(project, question, dependencies));
  });
}

/** The key sets of some files, in one version: those of schemas, and of each declaration that `isWanted`. */
export function sourcesAmong(
  baseline: Baseline,
  version: Version,
  files: readonly TextFile[],
  isWanted: (declaration: Declaration) => boolean,
): KeySetSource[] {
  const questions = files
    .flatMap((file) => syntaxOf(file) ?? [])
    .flatMap(declarationsIn)
    .filter((declaration) => !isImport(declaration) && isWanted(declaration))
    .map((declaration) => ({ declaration, isKeyofTaken: declaration.form === 'object' }));
  return [
    ...files.flatMap(schemaSourcesIn),
    ...answersTo(baseline, version, questions).flatMap(({ sources }) => sources),
  ];
}
