import ts from 'typescript';
import { hasText } from './file-index';
import { firstIndexWhere } from './lists';
import { memoizeWithin } from './memoize';
import type { Project } from './project';
import { enclosingFunction, isFunctionValue, isInJavaScript } from './syntax';

// The compiler's diagnostics, and which of them are about a node.

/** One of the compiler's diagnostics. */
export interface CompileError {
  readonly file: ts.SourceFile;
  readonly start: number;
  readonly code: number;
  readonly messageText: ts.Diagnostic['messageText'];
}

/** The parser asks for these in a terminal and not in an editor, so they never count. */
const UNUSED = new Set([6133, 6138, 6192, 6196, 6198, 6199, 6205]);

/** The type errors of a file, in order. */
export function typeErrorsOf(program: ts.Program, file: ts.SourceFile): CompileError[] {
  return program
    .getSemanticDiagnostics(file)
    .filter(({ category, code }) => category === ts.DiagnosticCategory.Error && !UNUSED.has(code))
    .flatMap(({ start, code, messageText }) =>
      start === undefined ? [] : [{ file, start, code, messageText }],
    )
    .sort((left, right) => left.start - right.start);
}

/** This checks the whole file, so ask only with good reason to expect an error. */
export const errorsIn = memoizeWithin(({ program }: Project, file: ts.SourceFile) =>
  typeErrorsOf(program, file),
);

/** Whether a file is TypeScript, and no comment in it hides an error. Its diagnostics then add nothing to what its types tell. */
export function showsAllErrors(file: ts.SourceFile): boolean {
  return !isInJavaScript(file) && !hasText(file, '@ts-');
}

export function errorsWithin(project: Project, node: ts.Node): CompileError[] {
  const errors = errorsIn(project, node.getSourceFile());
  // JavaScript has its types, and so some of its errors, in the comment before.
  const start = node.getStart(undefined, isInJavaScript(node));
  return errors.slice(
    firstIndexWhere(errors, (error) => error.start >= start),
    firstIndexWhere(errors, (error) => error.start >= node.end),
  );
}

/** The next node outward where the compiler may put the blame for a value. */
function widerThan(node: ts.Node): ts.Node | undefined {
  if (ts.isReturnStatement(node)) {
    const owner = enclosingFunction(node);
    const isInferred = owner && !owner.type;
    return isInferred && (isFunctionValue(owner) || ts.isMethodDeclaration(owner))
      ? owner
      : undefined;
  }
  if (ts.isStatement(node) || ts.isSourceFile(node) || ts.isClassLike(node.parent))
    return undefined;
  // The errors in the body of an `if` or a loop are not about its condition.
  const { parent } = node;
  const hasBody =
    ts.isIfStatement(parent) ||
    ts.isSwitchStatement(parent) ||
    ts.isIterationStatement(parent, false);
  return hasBody ? undefined : parent;
}

/** The errors that may be about a value: at it, in it, or at the nearest thing that holds it. */
export function errorsAbout(project: Project, value: ts.Node): CompileError[] {
  const inside = errorsWithin(project, value);
  if (inside[0]?.start === value.getStart()) return inside;
  for (let holder = widerThan(value); holder; holder = widerThan(holder)) {
    const around = errorsWithin(project, holder);
    if (around.length > inside.length) return around;
  }
  return inside;
}

export function nodeAt(file: ts.SourceFile, position: number): ts.Node {
  const isAround = (node: ts.Node): boolean => node.pos <= position && position < node.end;
  const descend = (node: ts.Node): ts.Node => {
    const child = ts.forEachChild(
      node,
      (each) => (isAround(each) ? each : undefined),
      (list) => {
        const candidate = list[firstIndexWhere(list, ({ end }) => end > position)];
        return candidate && isAround(candidate) ? candidate : undefined;
      },
    );
    return child ? descend(child) : node;
  };
  return descend(file);
}
