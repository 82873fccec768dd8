import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { configFromManual } from '../helpers/manual';
import { after, before } from '../helpers/sample-app';
import { Project, tsconfig } from './support/project';
import { expectSampleMended, SAMPLE, SAMPLE_REPORTS } from './support/sample';

const config = configFromManual('eslint.config.mjs');
const configWith = (replacement) => ({
  'eslint.config.mjs': config['eslint.config.mjs'].replace(
    'enumExhaustive.configs.base',
    replacement,
  ),
});
const withProject = configWith(`{
  ...enumExhaustive.configs.base,
  languageOptions: { ...enumExhaustive.configs.base.languageOptions, parserOptions: { project: true } },
}`);
const inSrc = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}`, text]));

describe('the exit code', () => {
  it("is 0 for the whole folder under the README's config, with build output in it", async () => {
    const project = new Project({ ...config, ...inSrc(before), 'dist/index.d.ts': 'export {};' });
    expect((await project.lint(['.'])).status).toBe(0);
  });

  it('is 0 for complete tables, and 1 once the enum has grown', async () => {
    const project = new Project({ ...config, ...inSrc(before) });
    expect((await project.lint()).status).toBe(0);
    project.write(inSrc(after));
    expect((await project.lint()).status).toBe(1);
  });

  it('is 1 while a marker is left', async () => {
    const project = new Project({ ...config, 'src/carrier.ts': SAMPLE['src/carrier.ts'] });
    expect(await project.lint(['--fix', 'src'])).toMatchObject({
      status: 1,
      reports: ['carrier.ts:10 marker'],
    });
  });

  it('is 2 with no type information, and the message says what to add', async () => {
    const untyped = configWith(
      `{ languageOptions: { parser: enumExhaustive.configs.base.languageOptions.parser } }`,
    );
    const { status, stderr } = await new Project({ ...untyped, ...SAMPLE }).attempt('eslint', [
      'src',
    ]);
    expect(status).toBe(2);
    expect(stderr).toContain('Add `enumExhaustive.configs.base` to your ESLint config');
  });
});

it('works with `project` as with `projectService`', () => expectSampleMended(withProject));

it('gives the same output with workers, and in any order of files', async () => {
  const project = new Project({
    ...config,
    ...inSrc(after),
    'src/more/carrier.ts': SAMPLE['src/carrier.ts'],
    'src/more/shipping.ts': SAMPLE['src/shipping.ts'],
  });
  const { messages } = await project.lint();
  expect(messages).toHaveLength(15);
  expect((await project.lint(['--concurrency=2', 'src'])).messages).toEqual(messages);
  const reversed = ['src/more', ...Object.keys(inSrc(after)).reverse()];
  expect((await project.lint(reversed)).messages).toEqual(messages);
});

describe.each([
  ['a project reference', { references: [{ path: '../model' }] }],
  ['a built .d.ts', {}],
])('a monorepo whose enum is behind %s', (_, link) => {
  it.each([
    ['projectService', config],
    ['project', withProject],
  ])('is linted the same whole and by package, with %s', async (_, eslintConfig) => {
    const project = new Project({
      ...eslintConfig,
      'model/package.json': { name: 'model', types: 'dist/carrier.d.ts', main: 'dist/carrier.js' },
      'model/tsconfig.json': tsconfig({ composite: true, rootDir: 'src', outDir: 'dist' }),
      'model/src/carrier.ts': SAMPLE['src/carrier.ts'],
      'app/tsconfig.json': tsconfig({ noEmit: true }, { include: ['src'], ...link }),
      'app/src/shipping.ts': SAMPLE['src/shipping.ts'].replace('./carrier', 'model'),
    });
    fs.mkdirSync(path.join(project.folder, 'node_modules'));
    fs.symlinkSync('../model', path.join(project.folder, 'node_modules/model'));
    expect((await project.attempt('tsc', ['--build', 'model'])).status).toBe(0);

    const whole = await project.lint(['app/src', 'model/src']);
    expect(whole.reports.toSorted()).toEqual(SAMPLE_REPORTS.toSorted());
    const parts = [await project.lint(['src'], 'app'), await project.lint(['src'], 'model')];
    expect(parts.flatMap(({ messages }) => messages)).toEqual(whole.messages);

    await project.lint(['--fix', 'app/src']);
    expect(project.read('app/src/shipping.ts')).toContain('[Carrier.Drone]: undefined as never,');
    expect((await project.attempt('tsc', ['-p', 'app'])).stdout).toBe('');
  });
});

it('misses a new member under --cache where there is no baseline, as the manual warns', async () => {
  const project = new Project({ ...config, ...inSrc(before) });
  await project.lint(['--cache', 'src']);
  project.write({ 'src/carrier.ts': after['carrier.ts'] });
  expect((await project.lint(['--cache', 'src'])).reports).toEqual([]);
  expect((await project.lint()).reports).toHaveLength(10);
});

it('fails only on new reports after bulk suppression', async () => {
  const project = new Project({ ...config, ...SAMPLE });
  await project.lint(['--suppress-all', 'src']);
  expect((await project.lint()).status).toBe(0);
  project.write({ 'src/new.ts': `export const sizes = { s: 1 } as Record<'s' | 'm', number>;` });
  expect((await project.lint()).reports).toEqual(['new.ts:1 type']);
});
