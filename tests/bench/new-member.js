import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { COMMAND } from './commits.js';
import { eslintFor, median, ownReports, recommended, rounded, timesOf } from './linting.js';
import { commitAll } from './packages.js';
import { measureProcess } from './processes.js';

const SIZES = [200, 2000];
const tideWith = (more) => `export enum Tide { Low, Mid, High${more} }\n`;
const LIST = `import { Tide } from './tide';\nexport const tides = [Tide.Low, Tide.Mid, Tide.High];\n`;
const numbered = (count, write) => Array.from({ length: count }, (_, at) => write(at));
const filesOf = (count, write) =>
  Object.fromEntries(numbered(count, (at) => [`file${at}.ts`, write(at)]));
const unionOf = (count, more) =>
  `export type Tide = ${numbered(count, (at) => `'tide${at}'`).join(' | ')}${more};\n`;

/** Each gives the committed files, the edits to others than `tide.ts`, and that file with one more member. */
const INPUTS = {
  'other files that forget it': (count) => ({ files: filesOf(count, () => LIST) }),
  'other files that were edited': (count) => ({
    files: { ...filesOf(count, (at) => `export type Size${at} = 's' | 'm';`), 'list.ts': LIST },
    edits: filesOf(count, (at) => `export type Size${at} = 's' | 'm';\nexport const size = ${at};`),
  }),
  'members, with ten small lists': (count) => ({
    files: {
      ...filesOf(
        10,
        () =>
          `import type { Tide } from './tide';\nexport const some: Tide[] = ['tide1', 'tide2', 'tide3'];`,
      ),
      'list.ts': `export const all = [${numbered(count, (at) => `'tide${at}'`)}];`,
    },
    tide: (name) => unionOf(count, name && ` | '${name}'`),
  }),
};

async function inRepository(
  { files, edits = {}, tide = (name) => tideWith(name && `, ${name}`) },
  work,
) {
  const folder = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'enum-exhaustive-member-'));
  const write = (some) =>
    Object.entries(some).forEach(([name, text]) => fs.writeFileSync(path.join(folder, name), text));
  const tsconfig = JSON.stringify({
    compilerOptions: { strict: true, lib: ['es2022'], types: [] },
  });
  write({ ...files, 'tide.ts': tide(''), 'tsconfig.json': tsconfig });
  commitAll(folder);
  write({ ...edits, 'tide.ts': tide('Flood') });
  const result = await work(folder, tide);
  fs.rmSync(folder, { recursive: true });
  return result;
}

/** The rules' time on the key set's file: the first lint, which asks git, and the median of later edits. */
function lintTimes(input, runs) {
  return inRepository(input, async (folder, tide) => {
    const eslint = eslintFor(folder, [recommended], { stats: true });
    const spent = [];
    for (let run = 0; run <= runs * 3; run += 1) {
      const [result] = await eslint.lintText(tide(`Flood${run}`), {
        filePath: path.join(folder, 'tide.ts'),
      });
      if (ownReports(result).length !== 1) throw new Error('The new member was not reported.');
      spent.push(timesOf(result).rules);
    }
    return { 'first lint': spent[0], 'an edit': median(spent.slice(1)) };
  });
}

function rowOf(small, large) {
  return {
    [`${SIZES[0]}, ms`]: Math.round(small),
    [`${SIZES[1]}, ms`]: Math.round(large),
    ratio: rounded(large / small),
  };
}

export async function member({ runs }) {
  const rows = {};
  // This warms the code up, so that neither size pays for a slow start.
  await lintTimes(INPUTS['other files that were edited'](SIZES[0]), 1);
  for (const [name, inputOf] of Object.entries(INPUTS)) {
    const [large, small] = [
      await lintTimes(inputOf(SIZES[1]), runs),
      await lintTimes(inputOf(SIZES[0]), runs),
    ];
    for (const when of Object.keys(small))
      rows[`${name}: ${when}`] = rowOf(small[when], large[when]);
  }
  const commandTime = (count) =>
    inRepository(
      { files: { ...filesOf(count, (at) => `export const n${at} = 1;`), 'list.ts': LIST } },
      (folder) => median(numbered(runs, () => measureProcess(folder, [COMMAND]).time)),
    );
  rows['files that spell no member: the command'] = rowOf(
    await commandTime(SIZES[0]),
    await commandTime(SIZES[1]),
  );
  console.table(rows);
}
