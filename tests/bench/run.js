import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { cost, slowest } from './cost.js';
import { editing } from './editing.js';
import { member } from './new-member.js';
import { PACKAGES } from './packages.js';
import { command, startup, whole } from './processes.js';
import { recall } from './recall.js';
import { finished, history, shipped } from './replays.js';
import { reports } from './reports.js';
import { scaling } from './scaling.js';

const ON_PACKAGES = { reports, recall, cost, slowest, editing, scaling, member, startup };
const ON_A_CLONE = { history, shipped, finished, command, whole };
const PARTS = { ...ON_PACKAGES, ...ON_A_CLONE };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '3' },
    package: { type: 'string', default: '' },
    project: { type: 'string' },
    clone: { type: 'string' },
    commits: { type: 'string', default: '20' },
    file: { type: 'string', multiple: true },
    within: { type: 'string', multiple: true },
  },
});
const runs = Number(values.runs);
const folder = values.project && path.resolve(process.env.INIT_CWD ?? '.', values.project);
const packages = folder
  ? [{ name: path.basename(folder), folder, within: values.within }]
  : PACKAGES.filter(({ name }) => name.includes(values.package));
const clone = values.clone && path.resolve(process.env.INIT_CWD ?? '.', values.clone);
const typedIn = folder && values.file?.map((name) => path.resolve(folder, name));
const commits = Number(values.commits);
const chosen = positionals.length > 0 ? positionals : Object.keys(ON_PACKAGES);

const isKnown = (name) => name in ON_PACKAGES || (clone && name in ON_A_CLONE);

if (!chosen.every(isKnown) || packages.length === 0 || !(runs >= 1 && commits >= 1)) {
  console.error(
    `Usage: npm run bench -- [${Object.keys(ON_PACKAGES).join('|')}]... [--runs N] [--package TEXT | --project DIR [--within FOLDER]... [--file FILE]...]\n` +
      `       npm run bench -- (${Object.keys(ON_A_CLONE).join('|')})... --clone DIR [--project DIR] [--commits N] [--runs N]`,
  );
  process.exitCode = 2;
} else if (folder && !fs.existsSync(path.join(folder, 'tsconfig.json'))) {
  console.error(`${folder} has no tsconfig.json.`);
  process.exitCode = 2;
} else if (typedIn?.some((name) => !name.startsWith(folder + path.sep) || !fs.existsSync(name))) {
  console.error(`Each --file must be a file in ${folder}.`);
  process.exitCode = 2;
} else if (chosen.length === 1) {
  console.log(
    `\n${chosen[0]}: Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0].model}`,
  );
  await PARTS[chosen[0]]({ packages, runs, clone, commits, typedIn, project: folder });
} else {
  // The parser keeps every project that it has seen, which would slow the later parts.
  for (const name of chosen) {
    const options = process.argv.slice(2).filter((each) => !(each in PARTS));
    const args = [...process.execArgv, import.meta.filename, name, ...options];
    execFileSync(process.execPath, args, { stdio: 'inherit' });
  }
}
