import { describe, expect, it } from 'vitest';
import { applyFix, lint, lintAll } from './helpers/lint';
import { projectInRepository } from './helpers/repository';

const messagesOf = (files, others) =>
  lintAll(projectInRepository(files, others)).map(({ name, message }) => `${name}: ${message}`);
const listOf = (type) =>
  `import type { Ride } from './ride';\nexport const all: ${type}[] = ['bus', 'tram', 'metro'];`;
const ARMS = `export interface Bus { mode: 'bus' } export interface Tram { mode: 'tram' }
export class Metro { readonly mode = 'metro'; } export interface Ferry { mode: 'ferry' }`;

describe('a key set of several declarations', () => {
  it.each([
    [
      'a part of it, in another file',
      {
        'rail.ts': `export type Rail = 'tram' | 'metro'⟪ | 'ferry'⟫;`,
        'ride.ts': `import type { Rail } from './rail';\nexport type Ride = 'bus' | Rail;`,
      },
      'rail.ts',
    ],
    [
      'an arm that was declared long ago',
      {
        'arms.ts': ARMS,
        'ride.ts': `import type * as a from './arms';\ntype Any = a.Bus | a.Tram | a.Metro⟪ | a.Ferry⟫;\nexport type Ride = Any['mode'];`,
      },
      'ride.ts',
    ],
    [
      'an arm whose discriminant gets a second member',
      {
        'arms.ts': ARMS.replace(`'tram'`, `'tram'⟪ | 'ferry'⟫`),
        'ride.ts': `import type { Bus, Metro, Tram } from './arms';\nexport type Ride = (Bus | Tram | Metro)['mode'];`,
      },
      'arms.ts',
    ],
    [
      "an action's creator",
      {
        'ride.ts': `const bus = () => ({ mode: 'bus' as const }), tram = () => ({ mode: 'tram' as const });
function metro() { return { mode: 'metro' } as const; }⟪ const ferry = () => ({ mode: 'ferry' as const });⟫
export type Ride = ReturnType<typeof bus | typeof tram | typeof metro⟪ | typeof ferry⟫>['mode'];`,
      },
      'ride.ts',
    ],
    [
      'a default export',
      {
        'fares.ts': `export default { bus: 1, tram: 2, metro: 3⟪, ferry: 4⟫ } as const;`,
        'ride.ts': `import prices from './fares';\nexport type Ride = keyof typeof prices;`,
      },
      'fares.ts',
    ],
    [
      "a module's exports",
      {
        'rides/index.ts': `export const bus = 1, tram = 2, metro = 3;⟪ export function ferry() {}⟫`,
        'ride.ts': `import * as rides from './rides';\nexport type Ride = keyof typeof rides;`,
      },
      'ride.ts',
    ],
    [
      'a nested object',
      {
        'city.ts': `export const city = { rides: { bus: 1, tram: 2, metro: 3⟪, ferry: 4⟫ } };`,
        'ride.ts': `import { city } from './city';\nexport type Ride = keyof typeof city.rides;`,
      },
      'city.ts',
    ],
    [
      'a part of just two, in a type with no name',
      {
        'ride.ts': `type Rail = 'tram' | 'metro'⟪ | 'ferry'⟫; interface Trip { by: Rail | 'bus' }\nexport type Ride = Trip['by'];`,
      },
      'ride.ts',
    ],
    [
      'a global type',
      {
        'rail.d.ts': `type Rail = 'tram' | 'metro'⟪ | 'ferry'⟫;`,
        'ride.ts': `export type Ride = 'bus' | Rail;`,
      },
      'rail.d.ts',
    ],
    [
      'a typedef',
      { 'ride.js': `/** @typedef {'bus' | 'tram' | 'metro'⟪ | 'ferry'⟫} Ride */\nexport {};` },
      'ride.js',
    ],
    [
      'an export of another version',
      {
        'v1.ts': `export type Ride = 'bus' | 'tram' | 'metro';`,
        'v2.ts': `export type Ride = 'bus' | 'tram' | 'metro';`,
        'v3.ts': `⟪export {}→export type Ride = 'bus' | 'tram' | 'metro' | 'ferry'⟫;`,
        'ride.ts': `export * from './⟪v2→v3⟫';`,
      },
      'v3.ts',
    ],
  ])('gains a member through %s', (_, files, home) => {
    expect(messagesOf({ 'main.ts': listOf('Ride'), ...files })).toEqual([
      expect.stringMatching(/^main.ts: `all` held every member of \w+, but lacks the new 'ferry'/),
      `${home}: 'ferry' is new, and is missing from main.ts:2.`,
    ]);
  });

  it('gains a member through an augmentation in a new file', () => {
    const project = projectInRepository({
      'main.ts': listOf('Ride'),
      'ride.ts': `export interface Rides { bus: 1; tram: 1; metro: 1 }\nexport type Ride = keyof Rides;`,
    });
    project.files['boat.ts'] =
      `export {};\ndeclare module './ride' { interface Rides { ferry: 1 } }`;
    expect(lintAll(project).map(({ name }) => name)).toEqual(['main.ts', 'boat.ts']);
  });

  it('is read in a list whose type the program has from an old build', () => {
    const files = {
      'main.ts': `import type { Ride } from './out/ride';\nexport const all: Ride[] = ['bus', 'tram', 'metro'];`,
      'out/ride.d.ts': `export declare const RIDES: readonly ['bus', 'tram', 'metro'];\nexport type Ride = (typeof RIDES)[number];`,
    };
    const source = `export const RIDES = ['bus', 'tram', 'metro'⟪, 'ferry'⟫] as const;\nexport type Ride = (typeof RIDES)[number];`;
    expect(messagesOf(files, { '.gitignore': 'out', 'model/ride.ts': source })).toEqual([
      expect.stringContaining(`lacks the new 'ferry'. Build RIDES again first.`),
    ]);
  });

  it('is read in a list whose type the program has from a build older than the baseline', () => {
    const files = {
      'main.ts': `import type { Ride } from './out/ride';\nexport const fares: Record<Ride, number> = { bus: 1, tram: 1, metro: 1, train: 1 };`,
      'out/ride.d.ts': `export declare const RIDES: readonly ['bus', 'tram', 'metro'];\nexport type Ride = (typeof RIDES)[number];`,
    };
    const source = `export const RIDES = ['bus', 'tram', 'metro', 'train'⟪, 'ferry'⟫] as const;\nexport type Ride = (typeof RIDES)[number];`;
    expect(messagesOf(files, { '.gitignore': 'out', 'model/ride.ts': source })).toEqual([
      expect.stringContaining(`lacks the new 'ferry'. Build RIDES again first.`),
    ]);
  });

  it('says to build an old copy of an enum again', () => {
    const files = {
      'main.ts': `import { Ride } from './out/ride';\nexport const all = [Ride.Bus, Ride.Tram, Ride.Metro];`,
      'out/ride.d.ts': 'export declare enum Ride { Bus = 0, Tram = 1, Metro = 2 }',
    };
    const source = 'export enum Ride { Bus, Tram, Metro⟪, Ferry⟫ }';
    expect(messagesOf(files, { '.gitignore': 'out', 'model/ride.ts': source })).toEqual([
      expect.stringContaining('Build Ride again first.'),
    ]);
  });

  it('is read in a package that the program sees only built', () => {
    const files = {
      'main.ts': listOf('Ride').replace('./ride', './out/ride'),
      'out/ride.d.ts': `export type Ride = 'bus' | 'tram' | 'metro' | 'ferry';`,
    };
    const others = {
      '.gitignore': 'out',
      'model/tsconfig.json': `{ "compilerOptions": { "paths": { "#rail": ["./rail.ts"] } } }`,
      'model/rail.ts': `export const RAIL = ['tram', 'metro'⟪, 'ferry'⟫] as const;`,
      'model/ride.ts': `import { RAIL } from '#rail';\nexport type Ride = 'bus' | (typeof RAIL)[number];`,
    };
    expect(messagesOf(files, others)).toEqual([expect.stringContaining(`the new 'ferry'`)]);
  });

  it.each([
    `type Rail = 'tram' | 'metro' | 'lift'; export type Ride = Rail⟪ | 'ferry'⟫;`,
    `export type Ride = ⟪'bus' | 'tram' | 'metro'→Rail | 'bus'; type Rail = 'tram' | 'metro'⟫; export const all: Ride[] = ['bus', 'tram', 'metro'];`,
    `export type Fare<T> = T extends 'bus' | 'tram' | 'metro'⟪ | 'ferry'⟫ ? 1 : 2; export const some = ['bus', 'tram', 'metro'];`,
    `type Ride = 'bus' | 'tram' | 'metro' | 'ferry' | 'lift'; export type Paid = Extract<Ride, 'bus' | 'tram' | 'metro'⟪ | 'ferry'⟫>;
    export const some = ['bus', 'tram', 'metro'], others: Ride[] = ['bus', 'tram', 'metro'];`,
    `type Ride = 'bus' | 'tram' | 'metro'; export type Filter = Ride⟪ | 'mine'⟫; export const some = ['bus', 'tram', 'metro'];`,
    `enum Ride { Bus = 'b', Tram = 't', Metro = 'm' } export type Filter = Ride⟪ | 'mine'⟫; export const some = [Ride.Bus, Ride.Tram, Ride.Metro];`,
    `const TEXTS = { a: 'Go', b: 'Stop', c: 'Wait', d: ⟪'Turn'→'Turn back'⟫ } as const; type Text = (typeof TEXTS)[keyof typeof TEXTS];
    export const all: Text[] = [TEXTS.a, TEXTS.b, TEXTS.c, TEXTS.d];`,
    `export type ButtonSize = 'sm' | 'md' | 'lg'⟪ | 'icon'⟫; export type ModalSize = 'sm' | 'md' | 'lg';
    export interface Avatar { size: 'sm' | 'md' | 'lg' } const widths = { sm: 1, md: 2, lg: 3 }; export type Width = keyof typeof widths;`,
  ])('leaves no place short in %s', (code) => expect(messagesOf({ 'main.ts': code })).toEqual([]));

  it('of constants has places that name those', () => {
    const files = {
      'main.ts': `import { ADD, DROP, FLIP, type Kind } from './kinds';
export function run(kind: Kind) { switch (kind) { case ADD: case DROP: case FLIP: return 1; default: throw kind; } }`,
      'kinds.ts': `export const ADD = 'todo/1', DROP = 'todo/2', FLIP = 'todo/3', CLEAR = 'todo/4';
export type Kind = typeof ADD | typeof DROP | typeof FLIP⟪ | typeof CLEAR⟫;`,
    };
    expect(messagesOf(files)[0]).toContain(
      `This switch held every member of Kind, but lacks the new 'todo/4'`,
    );
  });

  it('gets a tag that excepts only the new member of its part', () => {
    const project = projectInRepository({
      'main.ts': `type Rail = 'tram' | 'metro' | 'lift'⟪ | 'ferry'⟫; interface Trip { by: Rail | 'bus' }
export const isKnown = ({ by }: Trip) => by === 'tram' || by === 'metro' || by === 'lift' || by === 'bus';`,
    });
    const [{ fix }] = lint(project)[1].suggestions;
    expect([fix.text, lint(applyFix(project, fix))]).toEqual([
      expect.stringMatching(/except ferry\s/),
      [],
    ]);
  });

  it.each(['`ride.${Ride}`', 'Uppercase<Ride>'])(
    'is reported once at a member that %s gains from it',
    (type) => {
      const ride = `export type Ride = 'bus' | 'tram' | 'metro'⟪ | 'ferry'⟫;\nexport type Key = ${type};`;
      expect(messagesOf({ 'main.ts': listOf('Ride'), 'ride.ts': ride })).toEqual([
        expect.stringContaining('main.ts: `all` held every member of Ride,'),
        expect.stringContaining("ride.ts: 'ferry' is new"),
      ]);
    },
  );

  it('is named after the part that types a place', () => {
    const code = `type Ride = 'walk' | 'bus' | 'tram' | 'metro'⟪ | 'ferry'⟫;
type Paid = Exclude<Ride, 'walk'>;
export const paid: Paid[] = ['bus', 'tram', 'metro'];`;
    expect(messagesOf({ 'main.ts': code })).toContainEqual(
      expect.stringContaining('`paid` held every member of Paid,'),
    );
  });

  it('that picks from an enum is a source only for the places that it types', () => {
    const code = `enum Ride { Bus, Tram, Metro, Ferry }
type Paid = Ride.Bus | Ride.Tram | Ride.Metro⟪ | Ride.Ferry⟫;
export const paid: Paid[] = [Ride.Bus, Ride.Tram, Ride.Metro];
export const onLand: Ride[] = [Ride.Bus, Ride.Tram, Ride.Metro];`;
    expect(lint(projectInRepository({ 'main.ts': code })).map(({ line }) => line)).toEqual([2, 3]);
  });
});

describe('a copy', () => {
  const enumOf = (more = '') =>
    `export enum Alert { Reply = 'reply', Follow = 'follow', Invite = 'invite'${more} }`;
  const GAIN = `⟪, Mention = 'mention'⟫`;
  const server = { 'server/alert.ts': enumOf(GAIN) };
  const list = `import { Alert } from './alert';\nexport const all = [Alert.Reply, Alert.Follow, Alert.Invite];`;

  it("is reported with its source's file while it is stale, and its places are not", () => {
    expect(messagesOf({ 'main.ts': list, 'alert.ts': enumOf() }, server)).toEqual([
      "alert.ts: `Alert` held every member of Alert in server/alert.ts, but lacks the new 'mention'.",
    ]);
  });

  it('is reported where it gains only one of two new members', () => {
    const others = { 'server/alert.ts': enumOf(`⟪, Mention = 'mention', Poke = 'poke'⟫`) };
    expect(messagesOf({ 'alert.ts': enumOf(GAIN) }, others)).toEqual([
      expect.stringContaining(`lacks the new 'poke'`),
    ]);
  });

  it('has its places reported once it gains the member', () => {
    expect(messagesOf({ 'main.ts': list, 'alert.ts': enumOf(GAIN) }, server)).toEqual([
      'main.ts: `all` held every member of Alert, but lacks the new Alert.Mention.',
      'alert.ts: Alert.Mention is new, and is missing from main.ts:2.',
    ]);
  });
});
