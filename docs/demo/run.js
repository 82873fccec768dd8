import { execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '../..');
const eslint = path.join(root, 'node_modules/eslint/bin/eslint.js');

// Standard output is kept for the demo itself.
const npm = (command) => execSync(`npm ${command}`, { cwd: root, stdio: ['ignore', 2, 2] });

/** ESLint and git both exit with 1 when they have something to show. */
function outputOf(command, args, cwd) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (status !== 1) throw error ?? new Error(`${command} exited with ${status}:\n${stderr}`);
  return stdout.trimEnd();
}

function show(workspace) {
  for (const copy of ['before', 'after']) {
    fs.cpSync(path.join(import.meta.dirname, 'sample'), path.join(workspace, copy), {
      recursive: true,
    });
  }
  fs.mkdirSync(path.join(workspace, 'node_modules'));
  fs.symlinkSync(
    root,
    path.join(workspace, 'node_modules/eslint-plugin-enum-exhaustive'),
    'junction',
  );

  const format = ['--format', path.join(import.meta.dirname, 'formatter.js')];
  const lint = (...flags) =>
    outputOf(process.execPath, [eslint, ...format, ...flags, 'src'], path.join(workspace, 'after'));
  console.log(`$ eslint src\n${lint()}\n`);
  lint('--fix');
  const flags = ['--no-index', '--no-color', '--no-ext-diff', '--no-prefix', '--unified=0'];
  const diff = outputOf('git', ['diff', ...flags, 'before', 'after'], workspace)
    .replace(/^(diff|index|---|@@) .*\n/gm, '')
    .replace(/^\+\+\+ after\//gm, '');
  console.log(`$ eslint --fix src\n${diff}`);
}

// `npm ci` also builds.
npm(fs.existsSync(eslint) ? 'run --silent prepare' : 'ci --no-audit --no-fund');
const workspace = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'enum-exhaustive-demo-'));
try {
  show(workspace);
} finally {
  fs.rmSync(workspace, { recursive: true });
}
