import ts from 'typescript';
import type { Input } from '../dependencies/input';
import { contextOf, statementsSeenElsewhere } from '../dependencies/inputs-of-type';
import { isAmbientBlock } from '../dependencies/names';
import { controlFlowOf, scopeOf } from '../dependencies/narrowing';
import { mentionsWithin } from '../file-index';
import { fileNamedBy, importersOf, specifiersIn } from '../imports';
import { isOwnFile, projectFilesOf, type Project } from '../project';
import { annotationOf } from '../syntax';
import { answersOf, type Answer, type Answers, type FileAnswers } from './answers';
import { counterpartsAcross } from './counterparts';
import { editBetween, inputsAffectedBy } from './edit';

// Which answers of the last program still hold after an edit?

function inputsOfAnswers(node: ts.Node, answers: readonly Answer[]): Input[] {
  const names = answers.flatMap((each) => each.names ?? []);
  if (names.length === 0) return [node, contextOf(node)];
  const scope = scopeOf(node);
  const uses = names.flatMap((name) => mentionsWithin(node.getSourceFile(), name, scope));
  return [
    node,
    contextOf(node),
    uses.map(contextOf),
    controlFlowOf(scope),
    annotationOf(scope) ?? [],
  ];
}

/** The nodes of one version whose answers an edit may change, and whether it may change what other files see. */
function effectOf(
  edited: readonly ts.Node[],
  file: ts.SourceFile,
  answers: FileAnswers,
): { outdated: ts.Node[]; isSeenElsewhere: boolean } {
  const exported = statementsSeenElsewhere(file);
  const roots = new Map([...answers].map(([node, own]) => [node, inputsOfAnswers(node, own)]));
  const affected = inputsAffectedBy(edited, [exported, ...roots.values()]);
  return {
    outdated: [...roots].flatMap(([node, inputs]) => (affected.has(inputs) ? node : [])),
    isSeenElsewhere: affected.has(exported) || edited.includes(file),
  };
}

/** Code that an edit removes counts as much as code that it adds, so both versions are searched. */
function acrossEdit(
  old: ts.SourceFile,
  current: ts.SourceFile,
  answers: FileAnswers = new Map(),
): { answers: FileAnswers; isSeenElsewhere: boolean } {
  const edit = editBetween(old, current);
  const before = effectOf(edit.old, old, answers);
  const counterparts = answers.size > 0 ? counterpartsAcross(edit, old, current) : undefined;
  for (const node of before.outdated) counterparts?.delete(node);
  const kept: FileAnswers = new Map();
  for (const [node, own] of answers) {
    const counterpart = counterparts?.get(node);
    if (counterpart) kept.set(counterpart, own);
  }
  const after = effectOf(edit.current, current, kept);
  for (const node of after.outdated) kept.delete(node);
  return { answers: kept, isSeenElsewhere: before.isSeenElsewhere || after.isSeenElsewhere };
}

/** Whether any file may see a file's types with no import that `importersOf` knows. */
function isSeenEverywhere(file: ts.SourceFile): boolean {
  return !isOwnFile(file) || !ts.isExternalModule(file) || file.statements.some(isAmbientBlock);
}

/** The files that import `changed`, directly or not. Nothing if the change may reach every file. */
function filesSeeing(
  project: Project,
  changed: readonly ts.SourceFile[],
): Set<ts.SourceFile> | undefined {
  const importersOfFile = (file: ts.SourceFile): ts.SourceFile[] =>
    importersOf(project, file).map((each) => each.getSourceFile());
  const seeing = new Set(changed.flatMap(importersOfFile));
  for (const file of seeing) for (const importer of importersOfFile(file)) seeing.add(importer);
  const reached = new Set<ts.SourceFile | undefined>([...changed, ...seeing]);
  const passesOn = (file: ts.SourceFile): boolean =>
    file.isDeclarationFile &&
    specifiersIn(file).some((each) => reached.has(fileNamedBy(project, each)));
  const isEverywhere =
    [...changed, ...seeing].some(isSeenEverywhere) ||
    (changed.length > 0 && projectFilesOf(project).some(passesOn));
  return isEverywhere ? undefined : seeing;
}

function carryOver(last: Answers, project: Project): void {
  const { files, byFile, whileOthersStand } = answersOf(project);
  const olds = new Map(last.files.map((file) => [file.fileName, file]));
  // A file that comes or goes may change where any import leads.
  if (olds.size !== files.length || files.some(({ fileName }) => !olds.has(fileName))) return;

  const changed: ts.SourceFile[] = [];
  const seenElsewhere: ts.SourceFile[] = [];
  const kept = new Map<ts.SourceFile, FileAnswers | undefined>();
  for (const file of files) {
    const old = olds.get(file.fileName) ?? file;
    const across = old === file ? undefined : acrossEdit(old, file, last.byFile.get(old));
    if (across) changed.push(file);
    if (across && (across.isSeenElsewhere || isSeenEverywhere(old) !== isSeenEverywhere(file)))
      seenElsewhere.push(old, file);
    kept.set(file, across?.answers ?? last.byFile.get(old));
  }
  const current = new Set(files);
  const isOutdated = (answer: Answer): boolean =>
    answer.files?.some((each) => !current.has(each)) === true;
  const seeing = filesSeeing(project, seenElsewhere);
  for (const [file, answers] of kept) {
    if (!answers || seeing?.has(file) !== false) continue;
    for (const [node, own] of answers)
      if (own.some(isOutdated))
        answers.set(
          node,
          own.filter((each) => !isOutdated(each)),
        );
    byFile.set(file, answers);
  }
  for (const [name, values] of last.whileOthersStand)
    if (changed.every(({ fileName }) => fileName === name)) whileOthersStand.set(name, values);
}

/** The parser gives each program of one tsconfig.json the same options, and drops those with the project. */
const latestAnswers = new WeakMap<ts.CompilerOptions, Answers>();

/** Takes over what still holds of the answers of the last program of the same tsconfig.json. */
export function inheritAnswers(project: Project): void {
  const options = project.program.getCompilerOptions();
  const last = latestAnswers.get(options);
  if (last && last !== answersOf(project)) carryOver(last, project);
  latestAnswers.set(options, answersOf(project));
}
