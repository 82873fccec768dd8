import path from 'node:path';
import picomatch from 'picomatch';
import type { Baseline } from '../../baseline/baseline';
import type { TextFile } from '../../compiler/text-file';

/** Tests, mocks, fixtures, examples and migrations. A story shows every variant, so it is not among them. */
export const DEFAULT_IGNORE_FILES = [
  '**/{test,tests,__tests__,spec,specs,e2e,cypress,*-test,*-tests,test-utils}/**',
  '**/{mock,mocks,__mocks__,fixture,fixtures,__fixtures__,example,examples}/**',
  '**/{migration,migrations,alterations}/**',
  '**/*.{test,spec,e2e,e2e-spec,cy,test-d}.*',
  '**/*_test.*',
  '**/{,*.,*-}{mock,mocks,fixture,fixtures,test-utils}.*',
];

const matchers = new Map<string, picomatch.Matcher>();

/** A pattern may start at the top of the repository, or at `folder`. */
export function fileMatcherOf(
  patterns: readonly string[],
  baseline: Baseline | undefined,
  folder: string,
): (file: TextFile) => boolean {
  const id = JSON.stringify(patterns);
  const matches = matchers.get(id) ?? picomatch(patterns.filter(Boolean), { dot: true });
  matchers.set(id, matches);
  return (file) =>
    (baseline !== undefined && matches(baseline.nameOf(file))) ||
    (file.fileName.startsWith(folder.replaceAll('\\', '/')) &&
      matches(path.relative(folder, file.fileName).replaceAll('\\', '/')));
}
