import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { mainOf, typeErrorsOf } from './helpers/compiler';
import { applyFix, lint } from './helpers/lint';
import { projectInRepository, save } from './helpers/repository';

const CLIENT = `export const Plan = { FREE: 'FREE', PRO: 'PRO', TEAM: 'TEAM', SCHOOL: 'SCHOOL' } as const;
export type Plan = (typeof Plan)[keyof typeof Plan];`;
const LIST = `import { Plan } from './out/client';\nexport const all = [Plan.FREE, Plan.PRO, Plan.TEAM];`;
const PRISMA = {
  'schema.prisma': `enum Plan {\n  FREE\n  PRO /// Not TRIAL.\n  TEAM @map("team")\n⟪  SCHOOL\n⟫  @@map("plans")\n}`,
};

const projectWith = (schemas, { main = LIST, client = CLIENT } = {}) =>
  projectInRepository(
    { 'main.ts': main, 'out/client.ts': client },
    { '.gitignore': 'out', ...schemas },
  );
const messagesOf = (project) => lint(project).map(({ message }) => message);

describe('a member that a schema gains', () => {
  it.each(
    Object.entries({
      ...PRISMA,
      'schema.graphql': `"""enum Old { A }"""\nenum Plan @key(by: { a: 1 }) {\n  "Costs nothing."\n  FREE, PRO # TRIAL\n  TEAM @tag(name: "x")⟪ SCHOOL⟫\n}`,
      'extended.gql': `enum Plan { FREE PRO TEAM }⟪\nextend enum Plan { SCHOOL }⟫`,
      'plan.proto': `message Account { enum Plan {\n  option allow_alias = true;\n  reserved 9, 10 to 12;\n  PLAN_UNSPECIFIED = 0;\n  PLAN_FREE = 1;\n  PLAN_PRO = 2 [(label) = "Pro"];\n  PLAN_TEAM = 3;⟪\n  PLAN_SCHOOL = 4;⟫\n} }`,
      'openapi.yaml': `components:\n  schemas:\n    Plan: &plan\n      enum: [FREE, PRO, TEAM⟪, SCHOOL⟫]\n    Again: *plan`,
      'plan.schema.json': `{ "$defs": { "Plan": { "oneOf": [{ "const": "FREE" }, { "const": "PRO" }, { "const": "TEAM" }⟪, { "const": "SCHOOL" }⟫] } } }`,
      'options.proto': `enum Plan {\n  option (about) = { title: "A }" };\n  FREE = 0 [(x) = { a: [1] }];\n  PRO = 1; // it's dear\n  TEAM = 2;⟪\n  SCHOOL = 3;⟫\n}`,
      'old.graphql': `type Row { enum: Int }\nenum Plan {\n  FREE\n  PRO\n  TEAM\n  UNKNOWN\n    @deprecated(\n      reason: "Gone }"\n    )⟪\n  SCHOOL⟫\n}`,
      'introspection.json': `{ "types": [{ "kind": "ENUM", "name": "Plan", "enumValues": [{ "name": "FREE" }, { "name": "PRO" }, { "name": "TEAM" }⟪, { "name": "SCHOOL" }⟫] }] }`,
      'schemas/Plan.yaml': `x-stage: !Sub "a-b"\nenum: [1, 2, 3⟪, 4⟫]\nx-enum-varnames: [FREE, PRO, TEAM⟪, SCHOOL⟫]`,
      'choices.yaml': `$defs:\n  Plan:\n    oneOf:\n      - enum: [FREE]\n      - enum: [PRO]\n      - enum: [TEAM]⟪\n      - enum: [SCHOOL]⟫`,
      'mapping.yaml': `Plan:\n  discriminator:\n    propertyName: kind\n    mapping: { FREE: a, PRO: b, TEAM: c⟪, SCHOOL: d⟫ }`,
      'arms.yaml': `Plan:\n  discriminator: { propertyName: kind }\n  oneOf: [{ $ref: '#/FREE' }, { $ref: '#/PRO' }, { $ref: TEAM.yaml }⟪, { $ref: '#/SCHOOL' }⟫]`,
      'Plan.json': `// Plans\n{ "enum": ["FREE", "PRO", "TEAM",⟪ "SCHOOL",⟫] }`,
      'server/quoted.ts':
        'gql`"The \\`id\\`." type A { id: ID } ${more} enum Plan { FREE PRO TEAM⟪ SCHOOL⟫ }`;',
      'server/schema.ts': 'export const typeDefs = gql`enum Plan { FREE PRO TEAM⟪ SCHOOL⟫ }`;',
      'model/plan.ts': `export enum Plan { FREE = 'FREE', PRO = 'PRO', TEAM = 'TEAM'⟪, SCHOOL = 'SCHOOL'⟫ }`,
    }),
  )('is new in %s', (name, text) => {
    const project = projectWith({ [name]: text });
    const [report, ...others] = lint(project);
    expect([report.message, others]).toEqual([
      '`all` held every member of Plan, but lacks the new Plan.SCHOOL.',
      [],
    ]);
    expect(mainOf(applyFix(project, report.suggestions[0].fix)).code).toContain(
      'Plan.TEAM, Plan.SCHOOL]',
    );
    for (const { fix } of report.suggestions) expect(lint(applyFix(project, fix))).toEqual([]);
  });

  it('is new before the client is generated again, with no suggestion that would not compile', () => {
    const project = projectWith(PRISMA, { client: CLIENT.replace(`, SCHOOL: 'SCHOOL'`, '') });
    const [{ message, suggestions }] = lint(project);
    expect(message).toContain('the new Plan.SCHOOL. Generate Plan again first.');
    expect(suggestions.map(({ messageId }) => messageId)).toEqual(['tagPartial']);
  });

  describe.each([
    ['older than the baseline', ['FREE', 'PRO', 'TEAM']],
    ['of a member that the schema has dropped since', ['FREE', 'PRO', 'TEAM', 'CITY', 'TOWN']],
  ])('with an ignored client that is %s', (_, members) => {
    const schema = { 'schema.prisma': 'enum Plan { FREE PRO TEAM CITY⟪ SCHOOL⟫ }' };
    const entries = members.map((each) => `${each}: '${each}'`).join(', ');
    const client = CLIENT.replace(/{.*}/, `{ ${entries} }`);

    it.each([
      '= [Plan.FREE, Plan.PRO, Plan.TEAM, Plan.CITY]',
      `: Plan[] = ['FREE', 'PRO', 'TEAM', 'CITY']`,
    ])('is lacked by `all %s`', (list) => {
      const main = `import { Plan } from './out/client';\nexport const all ${list};`;
      expect(messagesOf(projectWith(schema, { client, main }))).toEqual([
        expect.stringMatching(/held every member of Plan, but lacks the new .*SCHOOL/),
      ]);
    });
  });

  describe('is not lacked by a namesake with a member more', () => {
    const client = CLIENT.replace(`SCHOOL: 'SCHOOL'`, `TRIAL: 'TRIAL'`);

    it('that another schema declares', () => {
      const schemas = { ...PRISMA, 'other.prisma': 'enum Plan { FREE PRO TEAM TRIAL }' };
      expect(messagesOf(projectWith(schemas, { client }))).toEqual([]);
    });

    it.each(['TRIAL', 'TRIAL GIFT'])('that another schema extends by %s', (members) => {
      const schemas = {
        ...PRISMA,
        'trials/base.graphql': 'enum Plan { FREE PRO TEAM }',
        'trials/more.graphql': `extend enum Plan { ${members} }`,
      };
      expect(messagesOf(projectWith(schemas, { client }))).toEqual([]);
    });

    it.each([
      ['billing-sdk', 0],
      ['.prisma', 1],
    ])("unless a generator wrote it, as in %s's folder", (folder, count) => {
      const files = {
        'main.ts': LIST.replace('out', `node_modules/${folder}`),
        [`node_modules/${folder}/client.ts`]: client,
      };
      const project = projectInRepository(files, { '.gitignore': 'node_modules', ...PRISMA });
      expect(messagesOf(project)).toHaveLength(count);
    });
  });

  it('is new in an extension in another file', () => {
    const project = projectWith({ 'base.graphql': 'enum Plan { FREE PRO TEAM }' });
    save(project.root, { 'schools.graphql': 'extend enum Plan { SCHOOL }' });
    expect(messagesOf(project)).toEqual([expect.stringContaining('the new Plan.SCHOOL')]);
  });

  it('is new in each of two extensions', () => {
    const project = projectWith({ 'base.graphql': 'enum Plan { FREE PRO TEAM }' });
    save(project.root, {
      'cities.graphql': 'extend enum Plan { CITY }',
      'schools.graphql': 'extend enum Plan { SCHOOL }',
    });
    expect(messagesOf(project)).toEqual([expect.stringMatching(/new Plan.CITY, Plan.SCHOOL/)]);
  });

  it.each([
    ['in an enum that has an extension', 'FREE PRO⟪ SCHOOL⟫', 'TEAM', 1],
    ['beside an old member of an extension', 'FREE PRO', 'TEAM⟪ SCHOOL⟫', 1],
    ['only if it has not just moved', 'FREE PRO⟪ SCHOOL⟫', 'TEAM⟪ SCHOOL→⟫', 0],
  ])('is new %s', (_, own, extended, count) => {
    const project = projectWith({
      'base.graphql': `enum Plan { ${own} }`,
      'more.graphql': `extend enum Plan { ${extended} }`,
    });
    expect(messagesOf(project)).toHaveLength(count);
  });

  it('is new in a union that was generated again for only the first of two', () => {
    const project = projectWith(
      { 'schema.prisma': 'enum Plan { FREE PRO TEAM⟪ SCHOOL CITY⟫ }' },
      {
        client: `export type Plan = 'FREE' | 'PRO' | 'TEAM' | 'SCHOOL';`,
        main: `import type { Plan } from './out/client';\nexport const all: Plan[] = ['FREE', 'PRO', 'TEAM', 'SCHOOL'];`,
      },
    );
    expect(messagesOf(project)).toEqual([expect.stringContaining(`the new 'CITY'`)]);
  });

  it('is not lacked by a list whose type excludes it', () => {
    const client = `export type Plan = 'FREE' | 'PRO' | 'TEAM' | 'SCHOOL';`;
    const main = `import type { Plan } from './out/client';\nexport const all: Exclude<Plan, 'SCHOOL'>[] = ['FREE', 'PRO', 'TEAM'];`;
    expect(lint(projectWith(PRISMA, { client, main }))).toEqual([]);
  });

  it('is new with no client at all', () => {
    expect(messagesOf(projectWith(PRISMA, { client: 'export {};' }))).toEqual([
      expect.stringContaining('SCHOOL'),
    ]);
  });

  it('is lacked by plain strings, in their own casing', () => {
    const project = projectWith(PRISMA, { main: `export const all = ['free', 'pro', 'team'];` });
    expect(mainOf(applyFix(project, lint(project)[0].suggestions[0].fix)).code).toContain(
      `'team', 'school']`,
    );
  });

  it('is seen by a running editor once the schema is saved', async () => {
    const project = projectWith({ 'schema.prisma': 'enum Plan { FREE PRO TEAM }' });
    expect(lint(project)).toEqual([]);
    save(project.root, { 'schema.prisma': 'enum Plan { FREE PRO TEAM SCHOOL }' });
    await vi.waitFor(() => expect(lint(project)).toHaveLength(1), 30_000);
  });

  it('is seen by a running editor in a folder that was empty', async () => {
    const project = projectWith({ 'base.graphql': 'enum Plan { FREE PRO TEAM }' });
    fs.mkdirSync(`${project.root}/api/schools`, { recursive: true });
    // A folder that was made just before git is asked counts as saved since.
    await setTimeout(100);
    expect(lint(project)).toEqual([]);
    save(project.root, { 'api/schools/plan.graphql': 'extend enum Plan { SCHOOL }' });
    expect(lint(project)).toHaveLength(1);
  });

  it('is named in a message, though the place spells no enum and its value is a number', () => {
    const proto = 'enum Plan {\n FREE = 0;\n PRO = 1;\n TEAM = 2;⟪\n SCHOOL = 3;⟫\n}';
    const main = `export const all = ['FREE', 'PRO', 'TEAM'];`;
    expect(messagesOf(projectWith({ 'plan.proto': proto }, { main }))).toEqual([
      expect.stringContaining('the new SCHOOL.'),
    ]);
  });
});

describe('nothing is new in', () => {
  it.each([
    [
      'another enum that now has the same members',
      'schema.prisma',
      `enum Plan { FREE PRO TEAM SCHOOL }\nenum Seat { FREE PRO TEAM⟪ SCHOOL⟫ }`,
    ],
    [
      'a deprecated member',
      'schema.graphql',
      `enum Plan {\n FREE\n PRO\n TEAM⟪\n SCHOOL @deprecated(reason: "no")⟫\n}`,
    ],
    [
      'a member that is deprecated on the next line',
      'schema.graphql',
      `enum Plan {\n FREE\n PRO\n TEAM⟪\n SCHOOL\n  @deprecated⟫\n}`,
    ],
    ['a comment', 'schema.prisma', `enum Plan {\n FREE\n PRO\n TEAM⟪\n // SCHOOL⟫\n}`],
    ['a half-typed block', 'schema.prisma', `enum Plan { FREE PRO TEAM ⟪}→SCHOOL "⟫`],
    ['half-typed YAML', 'openapi.yaml', `Plan:\n  enum: [FREE, PRO, TEAM⟪]→, SCHOOL⟫`],
    ['half-typed JSON', 'plan.json', `{ "enum": ["FREE", "PRO", "TEAM"⟪] }→, "SCHOOL⟫`],
    ['YAML that holds itself', 'openapi.yaml', `a: &a\n  enum: [1]\n  b: ⟪1→*a⟫`],
  ])('%s', (_, name, text) => expect(lint(projectWith({ [name]: text }))).toEqual([]));

  it('an enum that is written by hand, and had the member all along', () => {
    const files = { 'main.ts': LIST.replace('out/', ''), 'client.ts': CLIENT };
    expect(lint(projectInRepository(files, PRISMA))).toEqual([]);
  });
});

describe("a builder's arguments", () => {
  const LIBRARY = `interface Schema<T> { parse(input: unknown): T }
export declare function choice<const T extends readonly string[]>(values: T): Schema<T[number]> & { names: { [K in T[number]]: K } };
export declare function column<const T extends readonly string[]>(name: string, options: { values: T }): Schema<T[number]>;
export declare function anyOf<const T extends string[]>(...values: T): Schema<T[number]>;
export declare function exactly<const T extends string>(value: T): Schema<T>;
export declare function shape<T extends Record<string, Schema<unknown>>>(fields: T): Schema<{ [K in keyof T]: Out<T[K]> }>;
export declare function either<T extends Schema<unknown>[]>(all: [...T]): Schema<Out<T[number]>>;
export declare function shuffle(values: string[]): string[];
export type Out<S> = S extends Schema<infer T> ? T : never;`;
  const built = (code) =>
    projectInRepository({
      'main.ts': `import * as s from './library';\n${code}`,
      'library.d.ts': LIBRARY,
    });
  const TYPED = `export const all: s.Out<typeof Way>[] = ['air', 'sea', 'rail'];`;

  it.each([
    `const Way = s.choice(['air', 'sea', 'rail'⟪, 'road'⟫]); ${TYPED}`,
    `const Way = s.choice(['air', 'sea', 'rail'⟪, 'road'⟫]); export const all = [Way.names.air, Way.names.sea, Way.names.rail];`,
    `const Way = s.column('way', { values: ['air', 'sea', 'rail'⟪, 'road'⟫] }); ${TYPED}`,
    `const Way = s.anyOf('air', 'sea', 'rail'⟪, 'road'⟫); ${TYPED}`,
    `const Way = s.either([s.exactly('air'), s.exactly('sea'), s.exactly('rail')⟪, s.exactly('road')⟫]); ${TYPED}`,
    `const Air = s.shape({ by: s.exactly('air') }), Sea = s.shape({ by: s.exactly('sea') });
    const Trip = s.either([Air, Sea, s.shape({ by: s.exactly('rail') })⟪, s.shape({ by: s.exactly('road') })⟫]);
    export const all: s.Out<typeof Trip>['by'][] = ['air', 'sea', 'rail'];`,
  ])('are a source in %s', (code) => {
    const project = built(code);
    const reports = lint(project);
    expect(reports.map(({ messageId }) => messageId)).toEqual(['newMember', 'all']);
    expect(reports[1].suggestions).toHaveLength(3);
    for (const { fix } of reports[1].suggestions) {
      const after = applyFix(project, fix);
      expect([...typeErrorsOf(after), ...lint(after)], mainOf(after).code).toEqual([]);
    }
  });

  it("are none where the call's type does not carry them", () => {
    const code = `export const some = s.shuffle(['air', 'sea', 'rail'⟪, 'road'⟫]), all = ['air', 'sea', 'rail'];`;
    expect(lint(built(code))).toEqual([]);
  });
});

describe('a generated file', () => {
  const MISSPELT = `export enum Parcel { Packed = 'packed', Shipped = 'shipped', Delivered = 'delivred' }`;

  it.each([
    [
      'main.ts',
      '/**\n * This file was auto-generated by a tool.\n * Do not make direct changes to the file.\n */\n',
    ],
    ['main.ts', '/* tslint:disable */\n\n// Generated by a tool\n'],
    ['main.ts', '/** Generated from the schema. Changes will be lost. */'],
    ['main.ts', '// DO NOT EDIT. Run the build instead.\n'],
    ['main.ts', '/**\n * @generated SignedSource<<0>>\n */\n'],
    ['main.ts', '// THIS IS A GENERATED FILE, run the build to renew it\n'],
    ['main.ts', '// a-tool generated code\n'],
    ['main.ts', '// Auto-generated by the set-version.js script.\n'],
    ['_generated/api.ts', ''],
    ['generated-types.ts', ''],
    ['generated-shop-types.ts', ''],
    ['main_pb.ts', ''],
    ['api.gen.ts', ''],
    ['__generated__/main.ts', ''],
    ['sdk/main.ts', ''],
  ])('is known as %s with the header %j', (name, header) => {
    const project = projectInRepository(
      { [name]: header + MISSPELT },
      { '.gitattributes': 'sdk/** linguist-generated' },
    );
    expect(lint(project)).toEqual([]);
  });

  it.each([
    '/** Generated by the server when a parcel moves. */\n',
    '// Ids that are generated from names.\n\n',
    '// The tracking code is generated by the carrier.\n\n',
    '// DO NOT EDIT the order of these members.\n\n',
    "// Labels are generated from these, so don't change their order.\n\n",
    '// Writes icons.ts with a "DO NOT EDIT" header.\n\n',
    '// Generated by the user, and not by the system.\n\n',
    '// Skips each file that is marked @generated.\n\n',
  ])('is not one that starts with %j', (header) =>
    expect(lint(projectInRepository({ 'main.ts': header + MISSPELT }))).toHaveLength(1),
  );

  it.each(['token-gen.ts', 'id_gen.ts', 'ai-generated.ts', 'generated-report.ts', 'latest-pb.ts'])(
    'is not %s',
    (name) => expect(lint(projectInRepository({ [name]: MISSPELT }))).toHaveLength(1),
  );
});
