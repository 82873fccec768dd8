import { ESLintUtils } from '@typescript-eslint/utils';
import { name } from '../../../package.json';

export interface RuleDocs {
  readonly recommended: boolean;
  readonly requiresTypeChecking: true;
}

// The pages ship in the package, so the link shows the manual of a real release.
export const createRule = ESLintUtils.RuleCreator<RuleDocs>(
  (rule) => `https://unpkg.com/${name}/docs/rules/${rule}.md`,
);
