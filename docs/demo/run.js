import { execFileSync, execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '../..');
const eslint = path.join(root, 'node_modules/eslint/bin/eslint.js');

// Standard output is kept for the demo itself.
const npm = (command) => execSync(`npm ${command}`, { cwd: root, stdio: ['ignore', 2, 2] });

/** tsc, ESLint, the command and `git diff --exit-code` all fail when they have something to show. */
function outputOf(command, args, cwd) {
  // The sample is not what a CI service that runs the demo is checking.
  const env = { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot };
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
  });
  if (!status || stderr) throw error ?? new Error(`${command} exited with ${status}:\n${stderr}`);
  return stdout.trimEnd();
}

function diffOf(app) {
  const diff = outputOf(
    'git',
    ['diff', '--exit-code', '--no-color', '--no-ext-diff', '--unified=0'],
    app,
  );
  return diff.replace(/^(diff|index|---|@@) .*\n/gm, '').replace(/^\+\+\+ b\//gm, '');
}

function edit(app, name, change) {
  const file = path.join(app, name);
  fs.writeFileSync(file, change(fs.readFileSync(file, 'utf8')));
}

function commitSample(app) {
  fs.cpSync(path.join(import.meta.dirname, 'sample'), app, { recursive: true });
  const identity = ['-c', 'user.name=demo', '-c', 'user.email=demo@example.invalid'];
  for (const command of [
    'init --initial-branch=main',
    'add .',
    'commit --no-gpg-sign --no-verify -m Sample',
  ]) {
    execFileSync('git', [...identity, ...command.split(' ')], { cwd: app, stdio: 'pipe' });
  }
}

function show(workspace) {
  const app = path.join(workspace, 'app');
  commitSample(app);
  fs.mkdirSync(path.join(workspace, 'node_modules'));
  fs.symlinkSync(
    root,
    path.join(workspace, 'node_modules/eslint-plugin-enum-exhaustive'),
    'junction',
  );

  const run = (script, ...args) => outputOf(process.execPath, [script, ...args], app);
  const lint = (...args) =>
    run(eslint, '--format', path.join(import.meta.dirname, 'formatter.js'), ...args);

  edit(app, 'src/carrier.ts', (text) => text.replace('}', "  Drone = 'drone',\n}"));
  console.log(`$ git diff\n${diffOf(app)}\n`);
  console.log(
    `$ tsc\n${run(path.join(root, 'node_modules/typescript/bin/tsc')).replace(/: error /g, '\n  ')}\n`,
  );
  console.log(`$ enum-exhaustive\n${run(path.join(root, 'dist/command.cjs'))}\n`);

  edit(app, 'src/parcel.ts', (text) =>
    text.replace('}', "  Delivered = 'delivred',\n}").replace(' as const', ''),
  );
  execFileSync('git', ['add', '.'], { cwd: app });
  console.log(
    `$ eslint src/parcel.ts   # after a typo, and a lost \`as const\`\n${lint('src/parcel.ts')}\n`,
  );
  lint('--fix', 'src');
  console.log(`$ eslint --fix src; git diff\n${diffOf(app)}`);
}

// `npm ci` also builds.
npm(fs.existsSync(eslint) ? 'run --silent prepare' : 'ci --no-audit --no-fund');
const workspace = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'enum-exhaustive-demo-'));
try {
  show(workspace);
} finally {
  fs.rmSync(workspace, { recursive: true });
}
