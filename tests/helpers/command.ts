import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { CHECKOUT } from './manual';
import { projectInRepository } from './repository';

export const ROLE = `export enum Role {
  Owner = 'owner',
  Admin = 'admin',
  Editor = 'editor',
  Viewer = 'viewer',⟪
  Guest = 'guest',⟫
}
`;
export const IMPORT = `import { Role } from './role';\n`;
export const MENU = `${IMPORT}export const menu = [Role.Owner, Role.Admin, Role.Editor, Role.Viewer];\n`;
export const STAFF = `${IMPORT}export const staff = [Role.Owner, Role.Admin, Role.Editor];\n`;

export const withGuest = (files) => projectInRepository({}, { 'role.ts': ROLE, ...files }).root;

export function command(cwd, args = [], variables = {}) {
  const env = { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, ...variables };
  const script = path.join(CHECKOUT, 'dist/command.cjs');
  return spawnSync(process.execPath, [script, ...args], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
}

export function listed(cwd, ...args) {
  const { members } = JSON.parse(command(cwd, ['--format', 'json', ...args]).stdout);
  const linesOf = (tier) =>
    members.flatMap((member) => member[tier].map(({ file, line }) => `${file}:${line}`));
  return { forgotten: linesOf('forgotten'), review: linesOf('review') };
}
