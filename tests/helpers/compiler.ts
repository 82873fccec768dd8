import path from 'node:path';
import ts from 'typescript';

/** Projects live in memory, in a folder that is never read. */
export const ROOT = path.resolve('/in-memory').replaceAll('\\', '/');

const DEFAULTS = {
  strict: true,
  target: 'es2022',
  lib: ['es2022'],
  types: [],
  module: 'esnext',
  moduleResolution: 'bundler',
  moduleDetection: 'force',
  jsx: 'preserve',
  allowJs: true,
  checkJs: true,
  skipLibCheck: true,
  noEmit: true,
};

const libraries = new Map();

export function optionsFrom(compilerOptions) {
  return ts.convertCompilerOptionsFromJson({ ...DEFAULTS, ...compilerOptions }, ROOT).options;
}

/** It takes from the `last` program each file whose text is the same. */
export function createProgram(
  { files, compilerOptions, root = ROOT },
  options = optionsFrom(compilerOptions),
  last,
) {
  const texts = new Map(Object.entries(files).map(([name, text]) => [`${root}/${name}`, text]));
  const lastFiles = new Map(last?.getSourceFiles().map((file) => [file.fileName, file]));
  const disk = ts.createCompilerHost(options);
  return ts.createProgram([...texts.keys()], options, {
    ...disk,
    getCurrentDirectory: () => root,
    directoryExists: (name) => name.startsWith(root),
    fileExists: (name) => texts.has(name),
    getSourceFile(name, version) {
      const known = lastFiles.get(name);
      if (known && known.text === texts.get(name)) return known;
      if (texts.has(name)) return ts.createSourceFile(name, texts.get(name), version, true);
      if (!libraries.has(name)) libraries.set(name, disk.getSourceFile(name, version));
      return libraries.get(name);
    },
  });
}

const recent = new Map();

/** A project is `{ files, compilerOptions, root }`. Its first file is the one to lint. */
export function programOf(project) {
  const key = JSON.stringify([project.files, project.compilerOptions, project.root]);
  if (!recent.has(key)) recent.set(key, createProgram(project));
  if (recent.size > 4) recent.delete(recent.keys().next().value);
  return recent.get(key);
}

export function mainOf({ files, root = ROOT }) {
  const [[name, code]] = Object.entries(files);
  return { name, code, filename: `${root}/${name}` };
}

export function withMain(project, code) {
  return { ...project, files: { ...project.files, [mainOf(project).name]: code } };
}

export function typeErrorsOf(project) {
  const program = programOf(project);
  return Object.keys(project.files)
    .map((name) => program.getSourceFile(`${project.root ?? ROOT}/${name}`))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map(
      ({ code, messageText }) => `TS${code} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
}

export function emittedFrom(project) {
  const { name, code } = mainOf(project);
  const compilerOptions = { ...optionsFrom(project.compilerOptions), removeComments: true };
  return ts.transpileModule(code, { fileName: name, compilerOptions }).outputText;
}

/** The same project, with another of its files first. */
export function opened(project, name) {
  return { ...project, files: { [name]: project.files[name], ...project.files } };
}
