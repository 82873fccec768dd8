import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { configFromManual } from '../helpers/manual';
import { install, Project, tsconfig } from './support/project';
import { STACKS, TOOL_CHAINS } from './support/versions';

const OLD = ['OWNER', 'ADMIN', 'EDITOR'];
const NEW = [...OLD, 'GUEST'];
const quoted = (members) => members.map((member) => `'${member}'`).join(', ');
const config = configFromManual('eslint.config.mjs');

/** A complete list on line 2, and a subset on line 3. */
function listsOf(imports, type, spell = (member) => `'${member}'`) {
  return `${imports}
export const menu: ${type}[] = [${OLD.map(spell).join(', ')}];
export const staff: ${type}[] = [${OLD.slice(0, 2).map(spell).join(', ')}];\n`;
}

async function forgottenIn(project) {
  const { stdout } = await project.attempt('enum-exhaustive', ['--format', 'json']);
  return JSON.parse(stdout).members.flatMap(({ forgotten }) =>
    forgotten.map(({ file, line }) => `${path.basename(file)}:${line}`),
  );
}

async function expectSuccess(project, tool, args) {
  const { status, stdout, stderr } = await project.attempt(tool, args);
  expect(status, stdout + stderr).toBe(0);
}

describe('with the real tools', () => {
  let home;
  beforeAll(async () => {
    home = await install({ ...TOOL_CHAINS.middle, ...STACKS });
  });

  it.each([
    {
      name: 'Prisma',
      schemaWith: (members) => ({
        'schema.prisma': `generator client {
  provider = "prisma-client"
  output   = "src/api"
}
datasource db {
  provider = "postgresql"
}
enum Role {
  ${members.join('\n  ')}
}
model User {
  id   Int  @id
  role Role
}`,
      }),
      generate: ['prisma', ['generate', '--schema', 'schema.prisma']],
      lists: listsOf(`import { Role } from './api/enums';`, 'Role', (member) => `Role.${member}`),
    },
    {
      name: 'GraphQL Code Generator',
      schemaWith: (members) => ({
        'schema.graphql': `enum Role { ${members.join(' ')} }\ntype Query { role: Role }`,
        'codegen.json': {
          schema: 'schema.graphql',
          generates: { 'src/api/types.ts': { plugins: ['typescript'] } },
        },
      }),
      generate: ['graphql-codegen', ['--config', 'codegen.json']],
      lists: listsOf(
        `import { Role } from './api/types';`,
        'Role',
        (member) => `Role.${member[0]}${member.slice(1).toLowerCase()}`,
      ),
    },
    {
      name: 'openapi-typescript',
      schemaWith: (members) => ({
        'openapi.yaml': `openapi: 3.1.0
info: { title: Teams, version: '1' }
components:
  schemas:
    Role:
      type: string
      enum: [${members.join(', ')}]`,
      }),
      generate: ['openapi-typescript', ['openapi.yaml', '--output', 'src/api/schema.ts']],
      lists: listsOf(
        `import type { components } from './api/schema';`,
        `components['schemas']['Role']`,
      ),
    },
    {
      name: 'protobuf-es',
      schemaWith: (members) => ({
        'proto/role.proto': `syntax = "proto3";
enum Role { ${['UNSPECIFIED', ...members].map((member, at) => `ROLE_${member} = ${at};`).join(' ')} }`,
        'buf.gen.yaml': {
          version: 'v2',
          plugins: [
            { local: `${home}/node_modules/.bin/protoc-gen-es`, out: 'src/api', opt: 'target=ts' },
          ],
        },
      }),
      generate: ['buf', ['generate', 'proto']],
      lists: listsOf(`import { Role } from './api/role_pb';`, 'Role', (member) => `Role.${member}`),
    },
  ])('a new member of a schema is seen through $name', async ({ schemaWith, generate, lists }) => {
    const project = new Project(
      { ...config, ...schemaWith(OLD), '.gitignore': 'src/api', 'src/lists.ts': lists },
      home,
    );
    // Prisma would download the engine for its migrations, which it doesn't need to generate.
    project.variables = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
    await expectSuccess(project, ...generate);
    project.committed().write(schemaWith(NEW));
    expect(await forgottenIn(project)).toEqual(['lists.ts:2']);

    await expectSuccess(project, ...generate);
    expect(await project.typeErrors()).toBe('');
    expect((await project.lint(['src/lists.ts'])).reports).toEqual(['lists.ts:2 all']);
  });

  it("a new member of a builder's arguments is seen", async () => {
    const sourcesWith = (members) => {
      const own = (prefix) => members.map((member) => prefix + member);
      const calls = (name, prefix) => own(prefix).map((member) => `${name}('${member}')`);
      return {
        'src/roles.ts': `import { Type, type Static } from '@sinclair/typebox';
import { pgEnum } from 'drizzle-orm/pg-core';
import * as v from 'valibot';
import { z } from 'zod';
export const ZRole = z.enum([${quoted(own('Z_'))}]);
const literals = z.union([${calls('z.literal', 'L_')}]);
export type LRole = z.infer<typeof literals>;
const picklist = v.picklist([${quoted(own('V_'))}]);
export type VRole = v.InferOutput<typeof picklist>;
const column = pgEnum('role', [${quoted(own('D_'))}]);
export type DRole = (typeof column.enumValues)[number];
const union = Type.Union([${calls('Type.Literal', 'T_')}]);
export type TRole = Static<typeof union>;`,
      };
    };
    const lists = [...'LVDT'].map((letter) => [
      `src/${letter}.ts`,
      listsOf(
        `import type { ${letter}Role } from './roles';`,
        `${letter}Role`,
        (member) => `'${letter}_${member}'`,
      ),
    ]);
    const project = new Project(
      {
        ...config,
        ...sourcesWith(OLD),
        ...Object.fromEntries(lists),
        'src/Z.ts': listsOf(
          `import { ZRole } from './roles';`,
          'string',
          (member) => `ZRole.enum.Z_${member}`,
        ),
      },
      home,
    ).committed();
    project.write(sourcesWith(NEW));
    const places = [...'DLTVZ'].map((letter) => `${letter}.ts:2`);
    const { reports } = await project.lint();
    expect(reports.filter((each) => each.endsWith(' newMember'))).toHaveLength(5);
    expect(reports.filter((each) => !each.endsWith(' newMember'))).toEqual(
      places.map((place) => `${place} all`),
    );
    expect((await forgottenIn(project)).sort()).toEqual(places);
  });
});

it('sees a new member of a built package in a pnpm workspace', async () => {
  const sourceWith = (members) => ({
    'model/src/role.ts': `export enum Role { ${members.map((each) => `${each} = '${each}'`)} }`,
  });
  const project = new Project({
    ...config,
    ...sourceWith(OLD),
    '.gitignore': 'dist\nnode_modules',
    'package.json': { private: true },
    'pnpm-workspace.yaml': 'packages: [model, app]',
    'model/package.json': { name: 'model', version: '1.0.0', types: 'dist/role.d.ts' },
    'model/tsconfig.json': tsconfig({ declaration: true, rootDir: 'src', outDir: 'dist' }),
    'app/package.json': { name: 'app', dependencies: { model: 'workspace:*' } },
    'app/tsconfig.json': tsconfig(),
    'app/src/lists.ts': listsOf(`import { Role } from 'model';`, 'Role', (each) => `Role.${each}`),
  });
  await expectSuccess(project, 'pnpm', ['install', '--offline']);
  project.committed().write(sourceWith(NEW));
  await expectSuccess(project, 'tsc', ['--project', 'model']);
  expect((await project.lint(['src'], 'app')).reports).toEqual(['lists.ts:2 all']);
  expect(await forgottenIn(project)).toEqual(['lists.ts:2']);
});
