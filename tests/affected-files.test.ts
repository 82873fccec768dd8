import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { filesAffectedBy } from '../src/compiler/affected-files';
import { nodeAt } from '../src/compiler/errors';
import { projectOf } from '../src/compiler/project';
import { programOf, ROOT } from './helpers/compiler';

/** The other files that an edit to the literal `'low'` in `main` may affect. */
function affectedBy(main) {
  const reader = `import { tide } from './main';\nvoid tide;`;
  const program = programOf({ files: { 'main.tsx': main, 'reader.ts': reader } });
  const literal = nodeAt(program.getSourceFile(`${ROOT}/main.tsx`), main.indexOf(`'low'`));
  return filesAffectedBy(projectOf(program), [literal]).map((it) => path.basename(it.fileName));
}

describe('the importers of a literal', () => {
  it.each([
    `export const tide = { level: 'low' };`,
    `const levels = ['low'];\nexport const tide = () => levels;`,
    `const levels = ['low'];\nexport const tide = () => ({ levels, view: <b>{levels}</b> });`,
  ])('are affected where its type shows: %s', (main) => {
    expect(affectedBy(main)).toEqual(['reader.ts']);
  });

  it.each([
    `export const tide: object = { level: 'low' };`,
    `const levels = ['low'];\nexport const tide = () => <b>{levels}</b>;`,
    `const levels = ['low'];\nexport const tide = () => <Chart levels={levels} />;`,
  ])('are not where a type hides it: %s', (main) => {
    expect(affectedBy(main)).toEqual([]);
  });
});
