import { AST_TOKEN_TYPES, type TSESLint } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { LintedFile } from './linted-file';

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

function missingTypes({ id, filename }: Context): Error {
  return new Error(
    `${id} needs type information, and ${filename} was parsed without it.\n` +
      'Add `enumExhaustive.configs.base` to your ESLint config, or use @typescript-eslint/parser ' +
      'with `parserOptions: { projectService: true }`. For files that no tsconfig.json covers, ' +
      'turn the rule off.',
  );
}

/** A run of line comments reads as one comment. */
function isGenerated(source: Context['sourceCode']): boolean {
  const comments = source.ast.comments.filter(
    ({ range }) => !source.text.startsWith('#!', range[0]),
  );
  for (const [index, comment] of comments.entries()) {
    if (/@generated\b|DO NOT EDIT/.test(comment.value)) return true;
    const next = comments[index + 1];
    const continues =
      comment.type === AST_TOKEN_TYPES.Line &&
      next?.type === AST_TOKEN_TYPES.Line &&
      next.loc.start.line === comment.loc.end.line + 1;
    if (!continues) break;
  }
  return false;
}

/** Runs `check` once on a file that has types and is written by hand. */
export function typedVisitor(
  context: Context,
  check: (linted: LintedFile) => void,
): TSESLint.RuleListener {
  const { sourceCode, filename } = context;
  const services = sourceCode.parserServices;
  if (!services?.program || !services.esTreeNodeToTSNodeMap) {
    // A component with no script has nothing to check, and its parser gives no services.
    if (sourceCode.ast.body.length === 0) return {};
    throw missingTypes(context);
  }
  const { program, esTreeNodeToTSNodeMap } = services;
  return {
    Program(root) {
      const twin = esTreeNodeToTSNodeMap.get(root) as ts.SourceFile | undefined;
      const file = twin ?? program.getSourceFile(filename);
      if (!file || isGenerated(sourceCode)) return;
      check(
        new LintedFile(
          sourceCode,
          services as ConstructorParameters<typeof LintedFile>[1],
          file,
          filename,
        ),
      );
    },
  };
}
