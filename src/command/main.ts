import fs from 'node:fs';
import { version } from '../../package.json';
import { checklistOf } from '../checklist/checklist';
import { gridsOf } from '../checklist/grid';
import { finishRun, startRun, UsageError } from '../checklist/run';
import { NAMESPACE } from '../rules/shared/settings';
import { HELP, parseArguments, type Arguments, type FormatName } from './arguments';
import { printable, type Format, type Screen } from './formats/format';
import { gitHubFormat } from './formats/github';
import { jsonFormat } from './formats/json';
import { markdownFormat } from './formats/markdown';
import { textFormat } from './formats/text';

const FORMATS: Record<FormatName, Format> = {
  text: textFormat,
  json: jsonFormat,
  markdown: markdownFormat,
  github: gitHubFormat,
};

const { stdout, stderr } = process;

function showProgress(message: string): void {
  if (stderr.isTTY) stderr.write(`\r\u001b[K${message}`);
}

function complain(message: string): void {
  showProgress('');
  stderr.write(`${NAMESPACE}: ${printable(message)}\n`);
}

/** A log or a pipe has no edge, so there each place keeps to one line. */
function screenOf(cwd: string, root: string): Screen {
  const { NO_COLOR, FORCE_COLOR = '' } = process.env;
  return {
    cwd,
    root,
    width: stdout.isTTY ? stdout.columns : Infinity,
    hasColour: !NO_COLOR && (stdout.isTTY || /^[1-3]$|^true$/.test(FORCE_COLOR)),
  };
}

const warnings = new Set<string>();

function warnOnce(message: string): void {
  if (!warnings.has(message)) complain(`warning: ${message}`);
  warnings.add(message);
}

async function outcomeOf(args: Arguments): Promise<{ output: string; exitCode: number }> {
  if (args.help) return { output: HELP, exitCode: 0 };
  if (args.version) return { output: version, exitCode: 0 };
  const { keySet, baseline, staged } = args;
  const cwd = fs.realpathSync.native(process.cwd());
  const format = FORMATS[args.format];
  showProgress('Reading the repository');
  const run = await startRun({
    cwd,
    revision: keySet === undefined ? baseline : 'HEAD',
    isStaged: staged,
    showProgress,
    warn: warnOnce,
  });
  const screen = screenOf(cwd, run?.snapshot.root ?? cwd);
  if (keySet !== undefined) {
    if (!run) throw new UsageError('Nothing is committed yet.');
    const grids = await gridsOf(run, keySet);
    finishRun(run, true);
    return { output: format.grids(grids, screen), exitCode: 0 };
  }
  const checklist = run ? await checklistOf(run) : { baseline: 'the first commit', members: [] };
  if (run) finishRun(run, checklist.members.length > 0);
  return {
    output: format.checklist(checklist, screen),
    exitCode: Number(checklist.members.some(({ forgotten }) => forgotten.length > 0)),
  };
}

async function main(): Promise<void> {
  // An ESLint config may print as it loads, which would corrupt the JSON.
  const write = stdout.write.bind(stdout);
  stdout.write = stderr.write.bind(stderr);
  try {
    const { output, exitCode } = await outcomeOf(parseArguments(process.argv.slice(2)));
    showProgress('');
    // A reader such as `head` may close the pipe early.
    stdout.on('error', () => undefined);
    write(`${output}\n`);
    process.exitCode = exitCode;
  } catch (error) {
    complain(error instanceof Error ? error.message : String(error));
    // These come of our own mistakes, and the stack is what a bug report needs.
    if (error instanceof TypeError || error instanceof RangeError)
      stderr.write(`${error.stack ?? ''}\n`);
    process.exitCode = 2;
  }
}

void main();
