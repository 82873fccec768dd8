import { execFileSync } from 'node:child_process';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { cost } from './cost.js';
import { editing } from './editing.js';
import { PACKAGES } from './packages.js';
import { recall } from './recall.js';
import { reports } from './reports.js';
import { scaling } from './scaling.js';

const PARTS = { reports, recall, cost, editing, scaling };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' }, package: { type: 'string', default: '' } },
});
const runs = Number(values.runs);
const packages = PACKAGES.filter(({ name }) => name.includes(values.package));
const chosen = positionals.length > 0 ? positionals : Object.keys(PARTS);

if (!chosen.every((name) => name in PARTS) || packages.length === 0 || !(runs >= 1)) {
  console.error(
    `Usage: npm run bench -- [${Object.keys(PARTS).join('|')}]... [--runs N] [--package TEXT]`,
  );
  process.exitCode = 2;
} else if (chosen.length === 1) {
  console.log(
    `\n${chosen[0]}: Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0].model}`,
  );
  await PARTS[chosen[0]]({ packages, runs });
} else {
  // The parser keeps every project that it has seen, which would slow the later parts.
  for (const name of chosen) {
    const args = [
      ...process.execArgv,
      import.meta.filename,
      name,
      `--runs=${runs}`,
      `--package=${values.package}`,
    ];
    execFileSync(process.execPath, args, { stdio: 'inherit' });
  }
}
