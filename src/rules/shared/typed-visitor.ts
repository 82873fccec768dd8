import type { TSESLint } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { isGenerated } from '../../baseline/is-generated';
import { startLint } from '../../compiler/memory/lints';
import { inWholeProject } from '../../compiler/whole-project';
import { LintedFile, type RuleContext } from './linted-file';

function missingTypes({ id, filename }: RuleContext<string>): Error {
  return new Error(
    `${id} needs type information, and ${filename} was parsed without it.\n` +
      'Add `enumExhaustive.configs.base` to your ESLint config, or use @typescript-eslint/parser ' +
      'with `parserOptions: { projectService: true }`. For files that no tsconfig.json covers, ' +
      'add `enumExhaustive.configs.disabled`.',
  );
}

/** The rules of one lint share its source code. */
const startedLints = new WeakMap<object, { readonly isGenerated: boolean }>();

/** Runs `check` once on a file that has types and is written by hand. */
export function typedVisitor<Id extends string>(
  context: RuleContext<Id>,
  check: (linted: LintedFile<Id>) => void,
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
    // Other typed rules have run by then, so ESLint's timings show what these add to them.
    'Program:exit'(root) {
      const parsed = esTreeNodeToTSNodeMap.get(root) as ts.SourceFile | undefined;
      const file = parsed ?? program.getSourceFile(filename);
      if (!file) return;
      if (!startedLints.has(sourceCode)) {
        startLint(program, file);
        startedLints.set(sourceCode, { isGenerated: isGenerated(file) });
      }
      const whole = !startedLints.get(sourceCode)?.isGenerated && inWholeProject(program, file);
      if (!whole) return;
      const linted = new LintedFile(context, whole.project, whole.file);
      check(linted);
      linted.flush();
    },
  };
}
