import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CI_VARIABLE } from '../../helpers/ci-variable';

// A user's shell has none of what npm and vitest set for their children.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !CI_VARIABLE.test(name) &&
        !/^(VITEST|NODE_PATH$|npm_(package|lifecycle|config_local_prefix))/.test(name),
    ),
  ),
  NO_COLOR: '1',
  CHECKPOINT_DISABLE: '1',
  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
  // By default npm waits five minutes for a request that has stalled.
  npm_config_fetch_timeout: '45000',
  npm_config_fetch_retries: '6',
};

/** Gives the exit code and the output, whatever they are. */
export function attempt(cwd, command, args, variables = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, {
      cwd,
      env: { ...env, ...variables },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const output = { stdout: '', stderr: '' };
    for (const stream of Object.keys(output)) {
      child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
    }
    child.on('error', reject).on('close', (status) => resolve({ status, ...output }));
  });
}

export async function run(cwd, command, args) {
  const { status, stdout, stderr } = await attempt(cwd, command, args);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}: ${status}\n${stdout}${stderr}`);
  return stdout;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
  }
}
