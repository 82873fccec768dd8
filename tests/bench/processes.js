import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { COMMAND } from './commits.js';
import { median } from './linting.js';

const CHECKOUT = path.resolve(import.meta.dirname, '../..');
const ESLINT = path.join(CHECKOUT, 'node_modules/eslint/bin/eslint.js');
const TSC = path.join(CHECKOUT, 'node_modules/typescript/lib/tsc.js');
const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error("\\n"+JSON.stringify(process.resourceUsage())))';

/** The time of a whole process, its time on all cores, and its peak memory. */
export function measureProcess(cwd, args) {
  const start = performance.now();
  const flags = ['--max-old-space-size=16384', '--import', REPORT_USAGE];
  const { status, stderr } = spawnSync(process.execPath, [...flags, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0 && status !== 1)
    throw new Error(`${args.join(' ')} exited with ${status}:\n${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split('\n').at(-1));
  return {
    time: performance.now() - start,
    cpu: (userCPUTime + systemCPUTime) / 1000,
    memory: maxRSS / 1024,
  };
}

function compare(cwd, commands, runs) {
  // They take turns, so that a slow minute of the machine hits them alike.
  const rounds = Array.from({ length: runs }, () =>
    Object.values(commands).map((args) => measureProcess(cwd, args)),
  );
  const rows = Object.keys(commands).map((name, at) => {
    const [time, cpu, memory] = ['time', 'cpu', 'memory'].map((each) =>
      Math.round(median(rounds.map((round) => round[at][each]))),
    );
    return [name, { 'time, ms': time, 'CPU, ms': cpu, 'memory, MiB': memory }];
  });
  console.table(Object.fromEntries(rows));
}

export function startup({ runs }) {
  const peers = 'require("eslint"); require("@typescript-eslint/parser");';
  const commands = {
    'ESLint and the parser': ['-e', peers],
    'and the plugin, required': ['-e', `${peers} require("eslint-plugin-enum-exhaustive")`],
    'and the plugin, imported': ['-e', `${peers} import("eslint-plugin-enum-exhaustive")`],
  };
  compare(CHECKOUT, commands, runs * 3);
}

/** For a working tree as it stands, with its dependencies. The yardstick is tsc as it only loads `project`. */
export function command({ clone, project = clone, runs }) {
  const commands = {
    'enum-exhaustive': [COMMAND, '--baseline', 'HEAD'],
    'tsc --listFilesOnly': [TSC, '--project', project, '--listFilesOnly'],
  };
  compare(clone, commands, runs);
}

export function whole({ clone }) {
  compare(clone, { 'eslint .': [ESLINT, '.'] }, 1);
}
