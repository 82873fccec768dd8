import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { checklistOf } from '../../src/checklist/checklist';
import { startRun } from '../../src/checklist/run';
import { Editor } from '../helpers/editor';
import { projectInRepository, repositoryOf, save } from '../helpers/repository';
import { choiceCountsOf, DISTANT_TYPES, withChoices } from './generators/choices';
import { sample } from './generators/check';
import { histories } from './generators/histories';

const TSCONFIG = JSON.stringify({
  compilerOptions: { strict: true, lib: ['es2022'], module: 'esnext', moduleResolution: 'bundler' },
});

/** The command loads what the checker asks for, and ESLint is handed every file. */
async function forgottenByBoth(root, files) {
  const run = await startRun({
    cwd: root,
    warn: expect.unreachable,
    showProgress: () => undefined,
  });
  const { members } = await checklistOf(run);
  const listed = members.flatMap(({ forgotten }) =>
    forgotten.map(({ file, line }) => `${path.relative(root, file)}:${line}`),
  );
  const scripts = Object.entries(files).filter(([name]) => name.endsWith('.ts'));
  const editor = new Editor(root, { 'enum-exhaustive/no-forgotten-member': 'error' });
  const reported = scripts
    .filter(([name]) => !name.startsWith('node_modules'))
    .flatMap(([name]) =>
      editor
        .lint(Object.fromEntries(scripts), name)
        .filter(({ messageId }) => messageId !== 'newMember')
        .map(({ line }) => `${name}:${line}`),
    );
  expect([...new Set(listed)].sort(), JSON.stringify(files, null, 2)).toEqual(reported.sort());
  return reported;
}

it.each(Object.entries(DISTANT_TYPES))(
  'lists what the whole program reports: %s',
  async (_, template) => {
    const edits = choiceCountsOf(template).map((__, at) => Object.assign([], { [at]: 1 }));
    const results = new Set();
    for (const picks of [[], ...edits]) {
      const chosen = { ...withChoices(template, picks), 'tsconfig.json': TSCONFIG };
      const { root, files } = projectInRepository(chosen, chosen);
      results.add(String(await forgottenByBoth(root, files)));
    }
    expect(results.size).toBe(edits.length + 1);
  },
);

it('lists what the whole program reports, whatever was moved or renamed', async () => {
  let count = 0;
  for (const { before, after } of sample(histories, 25)) {
    const root = repositoryOf({ ...before, 'tsconfig.json': TSCONFIG });
    for (const name of Object.keys(before)) fs.rmSync(path.join(root, name));
    save(root, after);
    count += (await forgottenByBoth(root, after)).length;
  }
  expect(count).toBeGreaterThan(5);
});
