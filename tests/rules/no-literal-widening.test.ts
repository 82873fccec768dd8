import { expect, it } from 'vitest';
import { lint } from '../helpers/lint';
import { casesFor } from '../helpers/rule-tester';

const { accepts, fixes, reports, run } = casesFor('no-literal-widening', {
  errors: 'widened',
  tscFails: true,
  prelude: `type Pace = 'walk' | 'trot' | 'canter';
declare function ride(pace: Pace): void;
declare function book(lesson: { pace: Pace }): void;
`,
});
const twice = { errors: ['widened', 'widened'] };
const compiles = { tscFails: false };

run('uses', [
  fixes('argument', `const lesson = { pace: 'trot'⟦ as const⟧, rider: 'Ada' }; book(lesson);`, {
    says: "'trot' widens to string, but line 4 needs Pace.",
  }),
  fixes('annotated variable', `let pace⟦: Pace⟧ = 'walk'; export const first: Pace = pace;`),
  fixes(
    'assignment',
    `
    const lesson = { pace: 'walk'⟦ as const⟧ };
    declare const today: { next: { pace: Pace } };
    today.next = lesson;`,
  ),
  fixes(
    'return',
    `
    export function plan(): { pace: Pace }[] {
      const lessons = [{ pace: 'walk'⟦ as const⟧ }];
      return lessons;
    }`,
  ),
  fixes(
    'index',
    `
    const speeds = { walk: 6, trot: 13 };
    const lesson = { pace: 'walk'⟦ as const⟧ };
    export const speed = speeds[lesson.pace];`,
  ),
  fixes(
    'keyof constraint',
    `
    declare function pick<T, K extends keyof T>(from: T, keys: K[]): Pick<T, K>;
    const keys = ['walk'⟦ as const⟧];
    pick({ walk: 6, trot: 13 }, keys);`,
  ),
  fixes(
    'JSX prop',
    `
    // @file main.tsx
    declare global { namespace JSX { interface Element {} } }
    declare function Horse(props: { pace: Pace }): JSX.Element;
    const lesson = { pace: 'trot'⟦ as const⟧ };
    export const view = <Horse pace={lesson.pace} />;`,
  ),
  fixes(
    'satisfies',
    `const lesson = { pace: 'trot'⟦ as const⟧ }; lesson satisfies { pace: Pace };`,
  ),
  fixes(
    'extends',
    `
    abstract class Gait { abstract pace: Pace }
    export class Trot extends Gait { pace⟦: Pace⟧ = 'trot'; }`,
  ),
  fixes(
    'method that implements',
    `
    interface Gait { pace(): Pace }
    export class Trot implements Gait { pace() { return 'trot'⟦ as const⟧; } }`,
  ),
  fixes(
    'getter that implements',
    `
    interface Gait { readonly pace: Pace }
    export class Trot implements Gait { get pace() { return 'trot'⟦ as const⟧; } }`,
  ),
  fixes('instance passed on', `class Lesson { pace⟦: Pace⟧ = 'trot'; } book(new Lesson());`),
  fixes(
    'constructor argument',
    `
    declare class Ride { constructor(lesson: { pace: Pace }); }
    const lesson = { pace: 'trot'⟦ as const⟧ };
    new Ride(lesson);`,
  ),
  fixes(
    'spread arguments',
    `
    declare function rideAll(...paces: Pace[]): void;
    const paces = ['walk'⟦ as const⟧];
    rideAll(...paces);`,
  ),
  fixes(
    'default of a parameter',
    `
    const usual = { pace: 'trot'⟦ as const⟧ };
    export function start(lesson: { pace: Pace } = usual) { return lesson; }`,
  ),
  fixes(
    'push',
    `
    const lessons: { pace: Pace }[] = [];
    const lesson = { pace: 'trot'⟦ as const⟧ };
    lessons.push(lesson);`,
  ),
  fixes(
    'overloads',
    `
    declare function go(lesson: { pace: 'walk' }): void;
    declare function go(lesson: { pace: 'trot' }): number;
    const lesson = { pace: 'trot'⟦ as const⟧ };
    go(lesson);`,
  ),
  fixes('named callback', `['walk'⟦ as const⟧, 'trot'⟦ as const⟧].forEach(ride);`, twice),
  fixes(
    'function passed on',
    `
    declare function later(make: () => { pace: Pace }): void;
    const make = () => ({ pace: 'trot'⟦ as const⟧ });
    later(make);`,
  ),
  fixes(
    'template literal type',
    `
    declare function pad(style: { width: \`\${number}px\` }): void;
    const style = { width: '4px'⟦ as const⟧ };
    pad(style);`,
  ),
  fixes(
    'tag that no longer narrows',
    `
    const check = (age: number) => age < 3 ? { ok: false⟦ as const⟧, why: 'young' } : { ok: true⟦ as const⟧, age };
    export function describe(age: number): string {
      const result = check(age);
      return result.ok ? result.age.toFixed() : result.why;
    }`,
    twice,
  ),
  fixes(
    'tag in a list of shapes',
    `
    const steps = [{ kind: 'jump'⟦ as const⟧, height: 1 }, { kind: 'turn'⟦ as const⟧, angle: 90 }];
    export const heights = steps.map((step) => (step.kind === 'jump' ? step.height * 2 : 0));`,
    twice,
  ),
]);

run('literals', [
  fixes(
    'negative number',
    `
    declare function turn(move: { by: -1 | 1 }): void;
    const move = { by: -1⟦ as const⟧ };
    turn(move);`,
  ),
  fixes('template', 'const lesson = { pace: `trot`⟦ as const⟧ }; book(lesson);'),
  fixes(
    'enum member',
    `
    enum Coat { Bay, Grey, Dun }
    declare function groom(horse: { coat: Coat.Bay | Coat.Dun }): void;
    const horse = { coat: Coat.Dun⟦ as const⟧ };
    groom(horse);`,
    { says: 'Coat.Dun widens to Coat' },
  ),
  fixes(
    'constant that widens when stored',
    `
    const TROT = 'trot'⟦ as const⟧;
    const lesson = { pace: TROT };
    book(lesson);`,
  ),
  fixes(
    'both branches',
    `
    declare const isFresh: boolean;
    const lesson = { pace: isFresh ? 'canter'⟦ as const⟧ : 'walk'⟦ as const⟧ };
    book(lesson);`,
    twice,
  ),
  fixes(
    'fallback',
    `
    declare const asked: Pace | undefined;
    const usual = { pace: 'walk'⟦ as const⟧ };
    ride(asked ?? usual.pace);`,
  ),
]);

run('flows', [
  fixes(
    'spread',
    `
    const usual = { pace: 'walk'⟦ as const⟧, minutes: 30 };
    const longer = { ...usual, minutes: 60 };
    book(longer);`,
  ),
  fixes(
    'overridden by a later spread',
    `
    const first = { pace: 'walk' };
    const second = { pace: 'trot'⟦ as const⟧ };
    const lesson = { ...first, ...second };
    book(lesson);`,
  ),
  fixes(
    'rest of a destructuring',
    `
    const form = { id: 1, pace: 'walk'⟦ as const⟧ };
    const { id, ...lesson } = form;
    book(lesson);`,
  ),
  fixes(
    'array destructuring',
    `const paces = ['walk'⟦ as const⟧]; const [first] = paces; ride(first);`,
  ),
  fixes('for-of', `for (const { pace } of [{ pace: 'walk'⟦ as const⟧ }]) ride(pace);`),
  fixes(
    'flatMap and concat',
    `
    const lessons = [1, 2].flatMap(() => [{ pace: 'walk'⟦ as const⟧ }]).concat([]).slice(1);
    lessons.forEach((lesson) => book(lesson));`,
  ),
  fixes(
    'find',
    `
    const lessons = [{ pace: 'walk'⟦ as const⟧ }];
    book(lessons.find(Boolean)!);`,
  ),
  fixes(
    'Object.values',
    `
    const week = { monday: { pace: 'walk'⟦ as const⟧ } };
    for (const lesson of Object.values(week)) book(lesson);`,
  ),
  fixes(
    'Object.entries',
    `
    const week = { monday: 'walk'⟦ as const⟧ };
    Object.entries(week).forEach(([, pace]) => ride(pace));`,
  ),
  fixes(
    'Object.assign',
    `
    const usual = { pace: 'walk'⟦ as const⟧ };
    const lesson = Object.assign({}, usual, { minutes: 5 });
    book(lesson);`,
  ),
  fixes(
    'Array.from',
    `
    const lessons = Array.from({ length: 2 }, () => ({ pace: 'walk'⟦ as const⟧ }));
    book(lessons[0]);`,
  ),
  fixes('Set', `const paces = new Set(['walk'⟦ as const⟧]); for (const pace of paces) ride(pace);`),
  fixes('Map', `const paces = new Map([[1, 'walk'⟦ as const⟧]]); ride(paces.get(1)!);`),
  fixes(
    'async function',
    `
    async function load() { return { pace: 'walk'⟦ as const⟧ }; }
    export async function start() { book(await load()); }`,
  ),
  fixes(
    'async function whose results are promised as a union',
    `
    type Booking = { state: 'booked' } | { state: 'refused'; reason: 'full' };
    async function reserve(seats: number)⟦: Promise<Booking>⟧ {
      if (seats === 0) return { state: 'refused', reason: 'full' };
      return { state: 'booked' };
    }
    export const start = async (): Promise<Booking> => reserve(1);`,
    { errors: ['widened', 'widened', 'widened'] },
  ),
  fixes(
    'then',
    `
    Promise.resolve(1).then(() => ({ pace: 'walk'⟦ as const⟧ })).then((lesson) => book(lesson));`,
  ),
  fixes(
    'Promise.all',
    `
    const load = async () => ({ pace: 'walk'⟦ as const⟧ });
    export async function start() {
      const [lesson] = await Promise.all([load(), 1]);
      book(lesson);
    }`,
  ),
  fixes(
    'generator',
    `
    function* paces() { yield { pace: 'walk'⟦ as const⟧ }; }
    for (const lesson of paces()) book(lesson);`,
  ),
  fixes(
    "the user's own generic",
    `
    declare function boxed<T>(make: () => T): { current: T };
    const box = boxed(() => ({ pace: 'walk'⟦ as const⟧ }));
    book(box.current);`,
  ),
  fixes(
    'generic class',
    `
    class Box<T> { constructor(public value: T) {} }
    const box = new Box⟦<{ pace: Pace }>⟧({ pace: 'walk' });
    book(box.value);`,
  ),
  fixes(
    'curried function',
    `
    const plan = () => () => ({ pace: 'walk'⟦ as const⟧ });
    book(plan()());`,
  ),
  fixes(
    'field read through this',
    `
    export class Rider {
      private usual = { pace: 'walk'⟦ as Pace⟧ };
      start() { book(this.usual); }
    }`,
  ),
  fixes(
    'list that is pushed to',
    `
    export function plan(): { pace: Pace }[] {
      const lessons = [];
      lessons.push({ pace: 'walk'⟦ as const⟧ });
      return lessons;
    }`,
  ),
  fixes(
    'type taken by typeof',
    `
    const PACES = ['walk', 'trot']⟦ as const⟧;
    export const go = (pace: (typeof PACES)[number]) => ride(pace);`,
    twice,
  ),
  fixes(
    'circular functions',
    `
    declare const isTired: boolean;
    const usual = { pace: 'walk'⟦ as const⟧ };
    function first(): typeof usual { return isTired ? usual : second(); }
    function second(): typeof usual { return first(); }
    book(first());`,
  ),
]);

run('repairs', [
  fixes(
    'variable written later',
    `
    export function go(isFresh: boolean) {
      let pace⟦: Pace⟧ = 'walk';
      if (isFresh) pace = 'canter';
      ride(pace);
    }`,
  ),
  fixes(
    'field written later',
    `
    export class Horse {
      pace⟦: Pace⟧ = 'walk';
      spur() { this.pace = 'trot'; }
      go() { ride(this.pace); }
    }`,
  ),
  fixes(
    'parameter with a default',
    `
    export function go(pace⟦: Pace⟧ = 'walk') { ride(pace); }
    go('trot');`,
  ),
  fixes(
    'parameter that nobody passes yet',
    `export function go(pace⟦: Pace⟧ = 'walk') { ride(pace); }`,
  ),
  fixes(
    'list pushed to later',
    `
    const paces⟦: Pace[]⟧ = ['walk'];
    paces.push('trot');
    paces.forEach(ride);`,
  ),
  fixes(
    'type argument',
    `
    declare function signal<T>(initial: T): { get(): T; set(next: T): void };
    const pace = signal⟦<Pace>⟧('walk');
    pace.set('trot');
    ride(pace.get());`,
  ),
  fixes(
    'union with no name',
    `
    declare function steer(side: "left" | "right"): void;
    export function go(isOdd: boolean) {
      let side⟦: "left" | "right"⟧ = "left";
      if (isOdd) side = "right";
      steer(side);
    }`,
    { prelude: '' },
  ),
  fixes(
    'written from another file',
    `
    export const lesson = { pace: 'walk'⟦ as Pace⟧ };
    book(lesson);
    // @file other.ts
    import { lesson } from './main';
    lesson.pace = 'trot';`,
  ),
  fixes(
    'beside an unrelated error',
    `
    const lesson = { pace: 'walk'⟦ as const⟧ };
    book(lesson);
    export const count: number = 'many';`,
    { hasOtherErrors: true },
  ),
  fixes('without strict', `const lesson = { pace: 'walk'⟦ as const⟧ }; book(lesson);`, {
    compilerOptions: { strict: false },
  }),
  reports(
    'a search needs the wide type',
    `
    const paces = ['walk'];
    export const isKnown = (text: string) => paces.includes(text);
    paces.forEach(ride);`,
    {
      says: "No autofix: other code needs the wide type. Write `as const` after `'walk'`, and fix line 5.",
    },
  ),
  reports(
    'source in another file',
    `
    import { usual } from './usual';
    book(usual);
    // @file usual.ts
    export const usual = { pace: 'walk' };`,
    {
      errors: 'widenedElsewhere',
      says: "at usual.ts:1, but this needs Pace. Write `as const` after `'walk'` there.",
    },
  ),
  reports(
    'two literals in another file',
    `
    import { usual } from './usual';
    book(usual);
    // @file usual.ts
    export const usual = { pace: Date.now() ? 'walk' : 'trot' };`,
    {
      errors: 'widenedElsewhere',
      says: "Write `as const` after `'walk'`, `as const` after `'trot'` there.",
    },
  ),
  reports(
    'JavaScript',
    `
    // @file main.js
    /** @param {{ pace: 'walk' | 'trot' }} lesson */
    function book(lesson) { return lesson; }
    const lesson = { pace: 'walk' };
    book(lesson);`,
    { prelude: '', says: 'JavaScript has no syntax for it' },
  ),
]);

run('silence', [
  accepts('written in place', `book({ pace: 'walk' }); const pace = 'trot'; ride(pace);`, compiles),
  accepts(
    'nothing needs it narrow',
    `
    const lesson = { pace: 'walk' };
    export const label: { pace: string } = lesson;`,
    compiles,
  ),
  accepts(
    'cast at the use',
    `const lesson = { pace: 'walk' }; ride(lesson.pace as Pace);`,
    compiles,
  ),
  accepts('literal outside the union', `const lesson = { pace: 'gallop' }; book(lesson);`),
  accepts('one of the literals is outside', `['walk', 'gallop'].forEach((pace) => ride(pace));`),
  accepts('annotated as string', `const pace: string = 'walk'; ride(pace);`),
  accepts(
    'joined with a real string',
    `
    declare const typed: string;
    const lesson = { pace: typed || 'walk' };
    book(lesson);`,
  ),
  accepts('appended to', `let pace = 'walk'; pace += 'ing'; ride(pace);`),
  accepts(
    'written outside the union',
    `
    const lesson = { pace: 'walk' };
    lesson.pace = 'gallop';
    book(lesson);`,
  ),
  accepts(
    'another property is missing too',
    `
    declare function hire(lesson: { pace: Pace; rider: string }): void;
    const lesson = { pace: 'walk' };
    hire(lesson);`,
  ),
  accepts(
    'unresolved type',
    `
    import { go } from './missing';
    const lesson = { pace: 'walk' };
    go(lesson);`,
  ),
  accepts(
    'error that is expected',
    `
    const lesson = { pace: 'walk' };
    // @ts-expect-error refused on purpose
    book(lesson);`,
    compiles,
  ),
  accepts(
    'generated file',
    `
    // @generated
    declare function book(lesson: { pace: 'walk' }): void;
    const lesson = { pace: 'walk' };
    book(lesson);`,
    { prelude: '' },
  ),
]);

run('declarations', [
  fixes(
    'field of a destructured parameter',
    `class Horse { pace⟦: Pace⟧ = 'trot'; } export const go = ({ pace }: Horse) => ride(pace);`,
  ),
  fixes(
    'inherited field',
    `class Horse { pace⟦: Pace⟧ = 'trot'; #age = 3; } class Pony extends Horse {} book(new Pony());`,
  ),
  fixes(
    'property of a function',
    `function horse() {} horse.pace = 'trot'⟦ as const⟧; ride(horse.pace);`,
  ),
  fixes(
    'property of an arrow function',
    `const pony = () => {}; pony.pace = 'trot'⟦ as const⟧; ride(pony.pace);`,
  ),
  fixes(
    'variable of an outer scope',
    `const lesson = { pace: 'trot'⟦ as const⟧ }; { const lesson = 1; } { book(lesson); }`,
  ),
  fixes(
    'unnamed union, in the order written',
    `declare function turn(to: 'right' | 'left'): void; let to⟦: 'right' | 'left'⟧ = 'left'; export const go = () => turn(to); to = 'right';`,
  ),
]);

const times = (count) => ({ errors: Array(count).fill('widened') });

run('templates and tuples', [
  fixes(
    'template as a key',
    'const px = { "gap-s": 1, "gap-l": 2 }; export function of(size: "s" | "l") { const key = `gap-${size}`⟦ as const⟧; return px[key]; }',
  ),
  fixes(
    'tuple as an argument',
    `declare function move(to: readonly [number, number]): void; const to = [1, 2]⟦ as const⟧; move(to);`,
    { says: '[1, 2] widens to an array' },
  ),
  fixes(
    'mutable tuple',
    `declare function move(to: [number, number]): void; const to⟦: [number, number]⟧ = [1, 2]; move(to);`,
  ),
  fixes(
    'returned pair',
    `const use = () => [1, () => 2]⟦ as const⟧; const [, next] = use(); next();`,
  ),
  fixes(
    'spread pair',
    `declare function move(x: number, y: number): void; const to = [1, 2]⟦ as const⟧; move(...to);`,
  ),
  accepts(
    'list of the wrong length',
    `declare function move(to: [number, number]): void; const to = [1, 2, 3]; move(to);`,
  ),
]);

run('generics', [
  fixes(
    'keys of an inferred type',
    `declare function same<T>(a: T, keys: { skip: (keyof T)[] }): void; const SKIP = ['id'⟦ as const⟧]; same({ id: 1 }, { skip: SKIP });`,
  ),
  fixes(
    'type argument',
    `declare class Bus<T extends { pace: Pace }> { last: T } const usual = { pace: 'walk'⟦ as const⟧ }; export type Usual = Bus<typeof usual>;`,
  ),
  fixes(
    'overload that fails on another argument',
    `
    declare function h<K extends 'a' | 'b'>(tag: K, props: object): void;
    declare function h<P>(view: (props: P) => void, props: P): void;
    const props = { pace: 'walk'⟦ as const⟧, name: 'Ada' };
    h(book, props);`,
  ),
]);

const API = `
    // @file api.ts
    export type Gait = 'walk' | 'trot' | 'canter' | 'gallop';
    export declare function go(gait: Gait): void;
    export interface Style { align?: 'left' | 'right' | 'start' | 'end' }`;
const STATE = 'declare function state<S>(first: S): { value: S };';

run('as a person would write it', [
  fixes(
    'one annotation for a list',
    `const paces⟦: Pace[]⟧ = ['walk', 'trot', 'canter']; paces.forEach(ride);`,
    times(3),
  ),
  fixes(
    'one for a list of objects',
    `const all⟦: { pace: Pace; minutes: number }[]⟧ = [{ pace: 'walk', minutes: 1 }, { pace: 'trot', minutes: 2 }, { pace: 'canter', minutes: 3 }]; all.forEach(book);`,
    times(3),
  ),
  fixes(
    'a message names the long union inside another',
    `type Coat = 'bay' | 'black' | 'dun' | 'grey' | 'roan' | 'sorrel';
    declare function groom(options: Coat | { brush: string } | null): void;
    const horse = { coat: 'dun'⟦ as const⟧ };
    groom(horse.coat);`,
    { says: 'needs Coat.' },
  ),
  fixes(
    'one for a list that a callback returns',
    `declare function memo<T>(make: () => T): T;
    const paces = memo(()⟦: { pace: Pace }[]⟧ => [{ pace: 'walk' }, { pace: 'trot' }, { pace: 'canter' }]);
    paces.forEach(({ pace }) => ride(pace));`,
    times(3),
  ),
  fixes(
    'a default prop',
    `export const Horse = ({ pace = 'walk', isOld = false }⟦: { pace?: Pace; isOld?: boolean }⟧) => ride(pace);`,
  ),
  fixes(
    'reactive state',
    `${STATE} const form = state⟦<{ pace: Pace; rider: string }>⟧({ pace: 'walk', rider: '' }); book(form.value);`,
  ),
  fixes(
    'a name added to an import',
    `
    import { go⟦, type Gait⟧ } from './api';
    ${STATE} const gait = state⟦<Gait>⟧('walk'); go(gait.value);${API}`,
    { prelude: '' },
  ),
  fixes(
    'a name from a file that is not imported yet',
    `
    import { go } from './index';⟦
    import type { Gait } from './api';⟧
    ${STATE} const gait = state⟦<Gait>⟧('walk'); go(gait.value);
    // @file index.ts
    export { go } from './api';${API}`,
    { prelude: '' },
  ),
  fixes(
    'a union with no name, by its owner',
    `
    import type { Style } from './api';
    export function style(isRtl: boolean): Style { let align⟦: Style['align']⟧ = 'left'; if (isRtl) align = 'right'; return { align }; }${API}`,
  ),
  fixes(
    'a list that a conditional type tests',
    `
    declare function pluck<T, K extends readonly unknown[]>(from: T, keys: K extends readonly (keyof T)[] ? K : { error: 'no such key' }): void;
    const keys = ['id', 'name', 'age']⟦ as const⟧;
    pluck({ id: 1, name: 2, age: 3 }, keys);`,
    { errors: ['widened', 'widened', 'widened'] },
  ),
  fixes(
    'an exported literal, in its own file',
    `
    export const usual = { pace: 'walk'⟦ as const⟧ };
    // @file ride.ts
    import { usual } from './main';
    const { pace } = usual;
    export const first: 'walk' | 'trot' = pace;`,
    { says: 'ride.ts:3 needs' },
  ),
  reports(
    'nothing that breaks a dynamic importer',
    `
    export const usual = { pace: 'walk' }; book(usual);
    // @file later.ts
    export const search = async (text: string) => [(await import('./main')).usual.pace].includes(text);`,
    { says: 'other code needs the wide type' },
  ),
]);

it('leaves an array whose elements are written to tsc', () => {
  const idsOf = (use) =>
    lint({
      files: { 'main.ts': `const laps = [1, 2]; ${use}` },
      compilerOptions: { noUncheckedIndexedAccess: true },
    }).map(({ messageId }) => messageId);
  expect(idsOf('export const next = laps[0] + 1;')).toEqual(['widened']);
  expect(idsOf('laps[0]++;')).toEqual([]);
});

it('edits no neighbour under a disable comment', () => {
  const code = `declare function ride(pace: 'walk' | 'trot'): void;
    const paces = [
      'walk',
      'trot', // eslint-disable-line enum-exhaustive/no-literal-widening
    ];
    paces.forEach(ride);`;
  expect(lint({ files: { 'main.ts': code } }).map(({ line, fix }) => [line, fix])).toEqual([
    [3, undefined],
  ]);
});

it('writes no cast that would hide a missing key', () => {
  const code = `declare const api: { on_a(): void; on_b(): void };
export const fire = (kind: 'a' | 'b' | 'c') => api[\`on_\${kind}\`]();`;
  expect(lint({ files: { 'main.ts': code } }).filter(({ fix }) => fix)).toEqual([]);
});

it('leaves the metadata of a decorated field as it is', () => {
  const code = `declare function Column(): PropertyDecorator;
declare function publish(post: { status: 'draft' | 'live' }): void;
class Post { @Column() status = 'draft'; }
publish(new Post());`;
  const fixOf = (emitDecoratorMetadata) =>
    lint({
      files: { 'main.ts': code },
      compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata },
    })[0].fix?.text;
  expect(fixOf(false)).toBe(": 'draft' | 'live'");
  expect(fixOf(true)).toBe(" as 'draft' | 'live'");
});

it.each([
  ["export const PACE = 'walk';", 'const lesson = { pace: PACE }; book(lesson);'],
  ["export const PACE = { pace: 'walk' };", 'book(PACE);'],
  ["export const PACE = [1].map(() => ({ pace: 'walk' }));", 'PACE.forEach(book);'],
  ["export const PACE = () => ({ pace: Date.now() ? 'walk' : 'trot' });", 'book(PACE());'],
])('reports %s in its own file', (exported, use) => {
  const other = `import { PACE } from './main';
declare function book(lesson: { pace: 'walk' | 'trot' }): void;
${use}`;
  const [report] = lint({ files: { 'main.ts': exported, 'other.ts': other } });
  expect(report).toMatchObject({ messageId: 'widened', fix: expect.anything() });
});

const TURNS = `
    // @file turns.d.ts
    export type Turn = { role: 'user'; text: string } | { role: 'bot'; text: string | null };
    export declare class Chat { send(body: { turns: Turn[] }): { role: 'bot'; text: string | null } }
    // @file sdk.d.ts
    import * as API from './turns';
    declare class Sdk { chat: API.Chat }
    declare namespace Sdk { export type Turn = API.Turn }
    export default Sdk;`;
const CELL = `declare class Stream<T> { listen(to: (value: T) => void): void; pipe<R>(step: Step<T, R>): Stream<R> }
    interface Step<T, R> { (from: Stream<T>): Stream<R> }
    declare function map<T, R>(change: (value: T) => R): Step<T, R>;
    declare class Cell<T> extends Stream<T> { constructor(value: T); asStream(): Stream<T> }`;
const alone = { prelude: '' };

run('the shapes of libraries', [
  fixes(
    'one generic overload among others',
    `declare function get(options: { reply: 'text' }): string;
declare function get<T>(options?: { reply?: 'json' }): T;
const options = { reply: 'text'⟦ as const⟧ }; get(options);`,
  ),
  fixes(
    'a history that grows, whose type is in a namespace',
    `
    import Sdk from './sdk';
    const turns⟦: Sdk.Turn[]⟧ = [{ role: 'user', text: 'Hello' }];
    turns.push(new Sdk().chat.send({ turns }));${TURNS}`,
    { ...alone, says: "needs Sdk.Turn['role']" },
  ),
  reports(
    'the same, where its type has no name',
    `
    import { send } from './chat';
    const turns = [{ role: 'user', text: 'Hello' }];
    turns.push({ role: 'bot', text: null });
    send(turns);
    // @file chat.ts
    type Turn = { role: 'user'; text: string } | { role: 'bot'; text: string | null };
    declare function send(turns: Turn[]): void;
    export { send };`,
    { ...alone, says: 'Write `: Turn[]` after `turns`.' },
  ),
  accepts(
    'a history that takes any role',
    `
    import Sdk from './sdk';
    const turns = [{ role: 'user', text: 'Hello' }];
    export const add = (role: string) => turns.push({ role, text: 'Hi' });
    new Sdk().chat.send({ turns });${TURNS}`,
    alone,
  ),
  ...[
    'export const paces: Stream<Pace> = cell.asStream();',
    'export const paces: Stream<Pace> = cell;',
    'cell.pipe(map((pace) => ride(pace)));',
  ].map((use) =>
    fixes(`a stream in ${use}`, `${CELL}\nconst cell = new Cell⟦<Pace>⟧('walk'); ${use}`),
  ),
  fixes(
    'severities, where the type of the config has no name',
    `
    export const rules = { alert: 'error'⟦ as const⟧, depth: ['error', 4]⟦ as ['error', number]⟧ };
    // @file config.ts
    import { rules } from './main';
    type Level = 'off' | 'error';
    export const all: Record<string, Level | [Level, ...unknown[]]> = { ...rules };`,
    times(3),
  ),
]);

run('one fix for all that a declaration breaks', [
  fixes(
    'a table of rows',
    `const rows⟦: [Pace, number][]⟧ = [['walk', 6], ['trot', 13]]; for (const [pace, speed] of rows) { ride(pace); speed.toFixed(); }`,
    times(4),
  ),
  fixes(
    'no `as const` inside another',
    `const ALL = [{ pace: 'walk', gear: 'bit'⟦ as const⇒⟧ }]⟦ as const⟧; export const go = (one: (typeof ALL)[number]) => ride(one.pace);`,
  ),
  fixes(
    'a list that a builder makes a type from',
    `declare function oneOf<T extends readonly string[]>(values: T): { parse(): T[number] };
const PACES = ['walk', 'trot', 'canter']⟦ as const⟧; ride(oneOf(PACES).parse());`,
    times(3),
  ),
  fixes(
    'an object whose keys make a type',
    `type Plan = Record<string, { pace: Pace }>;
const week = { mon: { pace: 'walk' }, wed: { pace: 'trot' }, fri: { pace: 'canter' } }⟦ as const⟧;
export type Day = keyof typeof week; export const plan: Plan = week;`,
    times(3),
  ),
  fixes(
    'an object that a call infers its result from',
    `interface Course { plan?: Record<string, { pace: Pace }> }
declare function enrol<T extends Course>(course: T): { days: (keyof T['plan'])[] };
const plan = { mon: { pace: 'walk' }, wed: { pace: 'trot' }, fri: { pace: 'canter' } }⟦ as const⟧;
export const { days } = enrol({ plan });`,
    times(3),
  ),
  fixes(
    'an object that a builder takes',
    `type Plan = Record<string, { pace: Pace }>;
declare function enrol<T extends Plan>(plan: T): { skip(day: keyof T): void };
const plan = { mon: { pace: 'walk'⟦ as const⟧ } }; export const course = enrol(plan);`,
  ),
  fixes(
    'but not state, whose constraint takes a wide value too',
    `interface Week { mon: Pace; wed: Pace; fri: Pace }
declare function reactive<T extends object>(value: T): T;
const first⟦: Week⟧ = { mon: 'walk', wed: 'trot', fri: 'canter' };
const week = reactive(first); export const planned: Week = week;`,
    times(3),
  ),
  ...['private', 'readonly'].map((modifier) =>
    fixes(
      `a ${modifier} parameter property`,
      `export class Horse { constructor(${modifier} pace⟦: Pace⟧ = 'walk') {} go() { ride(this.pace); } }`,
    ),
  ),
  fixes(
    'an object as a default',
    `export function go(lesson⟦: { pace: Pace }⟧ = { pace: 'walk' }) { book(lesson); }`,
  ),
]);

run('overloads of several lengths', [
  fixes(
    'the first is too short for the argument',
    `
    declare function hire(name: string): void;
    declare function hire(name: string, lesson: { pace: 'canter' }): void;
    declare function hire(name: string, lesson?: { pace?: Pace }): void;
    const lesson = { pace: 'walk'⟦ as const⟧ };
    hire('Bo', lesson);`,
  ),
]);

run('an instance that hands itself on', [
  ...['book(this);', 'book({ ...this });', 'const me: { pace: Pace } = this;'].map((use) =>
    fixes(use, `export class Horse { pace⟦: Pace⟧ = 'walk'; go() { ${use} } }`),
  ),
]);

it.each([
  `export const paceOf = (horse: Horse): 'walk' | 'trot' => horse.pace;`,
  `export const paceOf = ({ all }: { all: Horse[] }): ('walk' | 'trot')[] => all.map((it) => it.pace);`,
  `export const all: { pace: 'walk' | 'trot' }[] = [1].map(() => make());`,
  `function first() { return make(); } export const one: { pace: 'walk' | 'trot' } = first();`,
])('mends an export in its own file, for %s', (use) => {
  const main = `export class Horse { pace = 'walk'; } export const make = () => ({ pace: 'trot' });`;
  const files = { 'main.ts': main, 'user.ts': `import { Horse, make } from './main'; ${use}` };
  expect(lint({ files }).map(({ messageId, fix }) => [messageId, fix !== undefined])).toEqual([
    ['widened', true],
  ]);
});

it('names the arm that a boolean must pick', () => {
  const code = `const result = { ok: true, value: 1 };
export const typed: { ok: true; value: number } | { ok: false; error: string } = result;`;
  expect(lint({ files: { 'main.ts': code } }).map(({ message }) => message)).toEqual([
    'true widens to boolean, but line 2 needs true.',
  ]);
});

it('mends one literal of an object, though other code needs its neighbour wide', () => {
  const code = `declare function ride(pace: 'walk' | 'trot'): void;
const plan = { first: 'walk', later: ['trot'] };
ride(plan.first);
plan.later.forEach(ride);
export const has = (text: string) => plan.later.includes(text);`;
  expect(lint({ files: { 'main.ts': code } }).map(({ fix }) => fix?.text)).toEqual([
    ' as const',
    undefined,
  ]);
});

it('names a long union that the file has no name for', () => {
  const other = `interface Style { cursor?: 'auto' | 'grab' | 'help' | 'move' | 'text' | 'wait' }
declare function paint(style: Style): void;
export { paint };`;
  const main = `import { paint } from './other'; const style = { cursor: 'grab' }; paint(style);`;
  const [{ message }] = lint({ files: { 'main.ts': main, 'other.ts': other } });
  expect(message).toContain("needs Style['cursor'].");
});

const USERS = 'interface User { id: string; name: string } declare const users: User[];';

run('what is meant to change', [
  fixes(
    'two defaults of one pattern, each with an error of its own',
    `export function go({ first = 'walk', then = 'trot', laps = 1 }⟦: { first?: Pace; then?: Pace; laps?: number }⟧) {
  ride(first);
  ride(then);
}`,
    twice,
  ),
  fixes('a list of two', `const paces⟦: Pace[]⟧ = ['walk', 'trot']; paces.forEach(ride);`, twice),
  fixes(
    'not by a key type that leaves a callback untyped',
    `declare const app: { get(run: (path: string) => void): void; put(run: (path: string) => void): void; port: number };
const routes = [{ method: 'get' }, { method: 'put' }, { method: 'get' }]⟦ as const⟧;
for (const { method } of routes) app[method]((path) => path.trim());`,
    times(3),
  ),
  fixes(
    'a list of keys that grows, where not all keys would do',
    `declare const user: { name: string; mail: string; phone: string; age: number };
const fields⟦: ('name' | 'mail' | 'phone')[]⟧ = ['name', 'mail'];
fields.push('phone');
fields.map((field) => user[field].trim());`,
    twice,
  ),
  reports(
    'beside an error that it hides',
    `const base = { pace: 'walk' };
export const week: { mon: { pace: Pace }; tue: { pace: Pace } } = {
  mon: { ...base },
};`,
    { says: "No autofix: that uncovers another error. Write `as const` after `'walk'`" },
  ),
  fixes(
    'a list that starts empty',
    `interface Lesson { pace: Pace }
export function plan(isKeen: boolean): Lesson[] {
  const lessons⟦: Lesson[]⟧ = [];
  lessons.push({ pace: 'walk' });
  if (isKeen) lessons.push({ pace: 'trot' });
  return lessons;
}`,
    twice,
  ),
  fixes(
    'a key, by the type that it indexes',
    `${USERS} ${STATE} const key = state⟦<keyof User>⟧('name'); key.value = 'id'; users.map((user) => user[key.value]);`,
  ),
  fixes(
    'the value of a setter that also takes a function',
    `type Next<S> = S | ((last: S) => S); declare function set(next: Next<Pace>): void;
let pace⟦: Pace⟧ = 'walk'; set(pace);`,
  ),
  fixes(
    'the first value of state',
    `${STATE} const first = { pace: 'walk'⟦ as Pace⟧ }; export const form = state(first); book(form.value);`,
  ),
]);

run('many literals', [
  fixes(
    'in an object whose type has no name',
    `const week = { mon: 'walk', tue: 'trot', wed: 'walk' }⟦ as const⟧; Object.values(week).forEach(ride);`,
    times(3),
  ),
  fixes(
    'in the results of one function',
    `interface Lesson { pace: Pace } declare function hold(lesson: Lesson): void;
function plan(day: number)⟦: Lesson⟧ { if (day === 1) return { pace: 'walk' }; if (day === 2) return { pace: 'trot' }; return { pace: 'canter' }; }
hold(plan(1));`,
    times(3),
  ),
  ...["'use client';\n\n", '// Licensed as the rest.\n\n'].map((header) =>
    fixes(
      `whose type is imported below ${header}`,
      `${header}⟦import type { Gait } from './api';\n\n⟧export const gaits⟦: Gait[]⟧ = ['walk', 'trot', 'gallop'];
// @file ride.ts
import { go } from './api';
import { gaits } from './main';
gaits.forEach(go);${API.replaceAll('    ', '')}`,
      { ...alone, ...times(3) },
    ),
  ),
]);

it('puts no `as const` on a default, though no other fix can be written', () => {
  const members = Array.from({ length: 20 }, (_, at) => `'key${at}'`).join(' | ');
  const code = `declare function press(key: ${members}): void; export const go = (key = 'key1') => press(key);`;
  const [{ message, fix }] = lint({ files: { 'main.ts': code } });
  expect(message).toContain("No autofix: its type can't be named here. Declare its type.");
  expect(fix).toBeUndefined();
});

run('an error nearby that is not about the fault', [
  fixes(
    'in the body of an `if`',
    `const parse = (text: string) => (text ? { kind: 'word'⟦ as const⟧, size: 1 } : { kind: 'blank'⟦ as const⟧ });
const token = parse('a');
if (token.kind === 'word') { token.size.toFixed(); const count: number = 'many'; }`,
    { ...twice, hasOtherErrors: true },
  ),
]);

run('a literal that only another arm of a union needs narrow', [
  ...['true', 'Date.now() > 0'].map((value) =>
    fixes(
      `an arm that a wider one takes in, with ${value}`,
      `
    type Lesson = { pace: Pace; helmet?: boolean } & ({ jumps: true; insured: true } | { jumps?: boolean; insured?: boolean });
    declare function plan(lesson: Lesson): void;
    const lesson = { helmet: true, insured: ${value}, pace: 'trot'⟦ as const⟧ };
    plan(lesson);`,
    ),
  ),
  ...['Date.now() > 0', '!Date.now()', 'isInsured', 'rider.isInsured', 'ask()'].map((value) =>
    fixes(
      `an arm that refuses ${value}, which is no literal`,
      `
    declare const isInsured: boolean, rider: { isInsured: boolean }, ask: () => boolean;
    type Lesson = { helmet?: boolean } & ({ pace: 'canter'; insured: true } | { pace: 'walk' | 'trot'; insured?: boolean });
    declare function plan(lesson: Lesson): void;
    const lesson = { helmet: true, insured: ${value}, pace: 'trot'⟦ as const⟧ };
    plan(lesson);`,
    ),
  ),
  fixes(
    'an arm that is meant, and has more to narrow than the other',
    `
    declare function plan(lesson: { pace: 'canter'; insured: true } | { pace: 'walk'; insured?: boolean }): void;
    const lesson = { insured: true⟦ as const⟧, pace: 'canter'⟦ as const⟧ };
    plan(lesson);`,
    twice,
  ),
  fixes(
    'an arm that fits another, which refuses the value for a property of its own',
    `
    declare function plan(lesson: { rider: string; pace: Pace } | { rider: string; length?: number }): void;
    const lesson = { rider: 'Ada', pace: 'trot'⟦ as const⟧, length: 'long' };
    plan(lesson);`,
  ),
]);

run('a list that is spread into another', [
  fixes(
    'from a branch',
    `export const plan = (isBold: boolean): Pace[] => ['walk', ...(isBold ? ['canter'⟦ as const⟧] : [])];`,
  ),
  fixes(
    'of objects',
    `export const plan = (isBold: boolean): { pace: Pace }[] => [...(isBold ? [{ pace: 'canter'⟦ as const⟧ }] : [])];`,
  ),
  accepts(
    'where any string will do',
    `export const plan = (isBold: boolean): string[] => ['walk', ...(isBold ? ['canter'] : [])];`,
    compiles,
  ),
]);

run('results that `Promise.all` gathers', [
  fixes(
    'a tuple among them',
    `
    declare function canter(from: [number, number]): void;
    const corner = async ()⟦: Promise<[number, number]>⟧ => [1, 2];
    export async function go() {
      const [from] = await Promise.all([corner(), Promise.resolve('Ada')]);
      canter(from);
    }`,
  ),
  fixes(
    'pairs that a loop takes apart',
    `
    export async function go(riders: string[]) {
      const entries = await Promise.all(riders.map(async (rider) => [rider, 2]⟦ as const⟧));
      for (const [rider, laps] of entries) rider.repeat(laps);
    }`,
  ),
]);

run('results that `Promise.allSettled` gathers', [
  fixes(
    'a pair among them, and not their own list',
    `
    const entry = async () => ['Ada', 2]⟦ as const⟧;
    export async function go() {
      const [first] = await Promise.allSettled([entry(), Promise.resolve(9)]);
      if (first.status !== 'fulfilled') return;
      const [rider, laps] = first.value;
      rider.repeat(laps);
    }`,
  ),
  fixes(
    'pairs',
    `
    export async function go(riders: string[]) {
      const results = await Promise.allSettled(riders.map(async (rider) => [rider, 2]⟦ as const⟧));
      for (const result of results) {
        if (result.status !== 'fulfilled') continue;
        const [rider, laps] = result.value;
        rider.repeat(laps);
      }
    }`,
  ),
]);

run('a list that names keys for a type', [
  fixes(
    'picked',
    `
    const shown = ['pace', 'rider']⟦ as const⟧;
    interface Lesson { pace: Pace; rider: string; fee: number }
    export type Card = Pick<Lesson, (typeof shown)[number]>;`,
    { ...twice, says: 'needs keyof Lesson.' },
  ),
  fixes(
    'through a list that it is spread into',
    `
    const shown = ['pace', 'rider']⟦ as const⟧;
    const all = [...shown, 'fee'] as const;
    export type Card = Pick<{ pace: Pace; rider: string; fee: number }, (typeof all)[number]>;`,
    twice,
  ),
  fixes(
    'picked by a function, whose result must not claim the other keys',
    `
    const shown = ['pace', 'rider']⟦ as const⟧;
    interface Lesson { pace: Pace; rider: string; fee: number }
    declare function pick<T, K extends keyof T>(from: T, keys: readonly K[]): Pick<T, K>;
    export const card = (lesson: Lesson) => pick(lesson, shown);`,
    twice,
  ),
  fixes(
    'omitted by a function that takes a mutable list',
    `
    const hidden = ['fee'⟦ as const⟧, 'rider'⟦ as const⟧];
    interface Lesson { pace: Pace; rider: string; fee: number }
    declare function omit<T, K extends keyof T>(from: T, keys: K[]): Omit<T, K>;
    export const paceOf = (lesson: Lesson) => omit(lesson, hidden).pace;`,
    twice,
  ),
  fixes(
    'in objects that a function picks by',
    `
    const columns = [{ key: 'pace'⟦ as const⟧ }, { key: 'rider'⟦ as const⟧ }];
    interface Lesson { pace: Pace; rider: string; fee: number }
    interface Column<K> { key: K }
    declare function project<T, K extends keyof T>(row: T, columns: Column<K>[]): Pick<T, K>;
    export const view = (lesson: Lesson) => project(lesson, columns);`,
    twice,
  ),
  fixes(
    'in rows that a function takes whole',
    `
    const lessons⟦: Lesson[]⟧ = [{ pace: 'walk' }, { pace: 'trot' }];
    interface Lesson { pace: Pace }
    declare function first<T extends Lesson>(rows: T[]): T;
    export const lesson = first(lessons);`,
    twice,
  ),
  fixes(
    'handed to a function whose result does not depend on them',
    `
    const order⟦: (keyof Lesson)[]⟧ = ['pace', 'rider'];
    interface Lesson { pace: Pace; rider: string; fee: number }
    declare function sortBy<T, K extends keyof T>(list: T[], keys: K[]): T[];
    export const sorted = (lessons: Lesson[]) => sortBy(lessons, order);`,
    twice,
  ),
  fixes(
    'held to a union',
    `
    const allowed = ['walk', 'trot']⟦ as const⟧;
    interface Lesson<P extends Pace> { pace: P }
    export type Beginner = Lesson<(typeof allowed)[number]>;`,
    twice,
  ),
  accepts(
    'of a Record, or of a type that takes any string',
    `
    const shown = ['pace', 'rider'];
    export type Labels = Record<(typeof shown)[number], string>;
    export type Some = Pick<Labels, (typeof shown)[number]>;`,
    compiles,
  ),
  accepts(
    'with one that the type lacks',
    `
    const shown = ['pace', 'saddle'];
    export type Card = Pick<{ pace: Pace; rider: string }, (typeof shown)[number]>;`,
  ),
]);
