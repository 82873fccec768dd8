import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { median, rounded } from './linting.js';
import { projectOf } from './packages.js';

/** Each is a set-up, what it is compared with, and in what. */
const RATIOS = {
  'switch rule': ['switch', 'none', 'time'],
  plugin: ['plugin', 'none', 'time'],
  'plugin, memory': ['plugin', 'none', 'memory'],
  'on top of the preset': ['both', 'preset', 'time'],
};
const SETUPS = new Set(Object.values(RATIOS).flatMap(([setup, baseline]) => [baseline, setup]));

function coldLint(folder, setup) {
  const script = path.join(import.meta.dirname, 'cold-lint.js');
  return JSON.parse(execFileSync(process.execPath, [script, folder, setup]));
}

export function cost({ packages, runs }) {
  const rows = {};
  for (const entry of packages) {
    // The set-ups take turns, so that a slow minute of the machine hits them alike.
    const rounds = Array.from({ length: runs }, () =>
      Object.fromEntries([...SETUPS].map((setup) => [setup, coldLint(projectOf(entry), setup)])),
    );
    const row = { 'no rules, s': rounded(median(rounds.map(({ none }) => none.time)) / 1000) };
    for (const [name, [setup, baseline, measure]] of Object.entries(RATIOS)) {
      row[name] = rounded(median(rounds.map((it) => it[setup][measure] / it[baseline][measure])));
    }
    rows[entry.name] = row;
  }
  const meanOf = (name) =>
    Object.values(rows).reduce((product, row) => product * row[name] ** (1 / packages.length), 1);
  const means = Object.fromEntries(
    Object.keys(RATIOS).map((name) => [name, rounded(meanOf(name))]),
  );
  console.table({ ...rows, 'geometric mean': means });
}
