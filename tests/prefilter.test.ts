import { describe, expect, it, vi } from 'vitest';
import { projectOf } from '../src/compiler/project';
import { prefilterFor } from '../src/prefilter/by-syntax';
import { acceptAll } from '../src/prefilter/prefilter';
import { anyOf, NO, MAYBE } from '../src/prefilter/written/answer';
import { Query } from '../src/prefilter/written/query';
import { failingUses, possibleUsesIn } from '../src/widening/find/uses';
import { mainOf, programOf } from './helpers/compiler';
import { lint } from './helpers/lint';

// `lint` runs with the prefilter and without it. Each case takes a way round what is easy to read.

const PRELUDE = `type Pace = 'walk' | 'trot';
type Speeds = Record<Pace, number>;
declare function ride(pace: Pace): void;
declare function book(lesson: { pace: Pace }): void;
declare global { namespace JSX { interface Element {} interface ElementAttributesProperty { props: {} }
  interface ElementChildrenAttribute { children: {} } interface IntrinsicElements { a: { rel?: Pace }; b: {} } } }
`;
const OTHER = `export const usual = { pace: 'walk' };
export default { pace: 'trot' };
export function make() { return { pace: 'walk' }; }
export const same = <T,>(it: T) => it;
export interface Chart { speeds: Record<'walk' | 'trot', number> }
export function draw(chart: Chart) { return chart; }`;

const projectWith = (code) => ({ files: { 'main.tsx': PRELUDE + code, 'other.ts': OTHER } });
const idsIn = (code) => [...new Set(lint(projectWith(code)).map(({ messageId }) => messageId))];
const LESSON = `const lesson = { pace: 'walk' };`;

describe('a widened literal is found', () => {
  it.each([
    `${LESSON} interface Day { first: typeof lesson } export const go = (day: Day) => book(day.first);`,
    `${LESSON} interface Day { first: typeof lesson } export const go = (day: Day): { first: { pace: Pace } } => day;`,
    `${LESSON} declare const all: Map<string, typeof lesson>; all.forEach((each) => book(each));`,
    `${LESSON} const get = () => lesson; declare const one: ReturnType<typeof get>; book(one);`,
    `${LESSON} declare const one: Readonly<Pick<typeof lesson, 'pace'>>; ride(one.pace);`,
    `${LESSON} export function go<T extends typeof lesson>(one: T) { ride(one.pace); }`,
    `${LESSON} const copy = structuredCopy(lesson); book(copy); declare function structuredCopy<T>(value: T): T;`,
    ...[
      'declare const box: Box<typeof lesson>;',
      'const box = { inner: { value: lesson } };',
      'declare const box: Box<{ pace: Pace }> | { inner: { value: typeof lesson } };',
      'interface Crate<T> { inner: T } declare const box: Crate<{ value: typeof lesson }>;',
    ].map(
      (box) =>
        `${LESSON} interface Box<T> { inner: { value: T } } declare function open<T>(box: Box<T>): T; ${box} book(open(box));`,
    ),
    ...[
      'declare const each: (visit: (one: typeof lesson) => void) => void; each(book);',
      'declare function each<F extends (one: typeof lesson) => void>(visit: F): F; each(book);',
      'declare function each(...visits: ((one: typeof lesson) => void)[]): void; each(() => {}, book);',
      'new Set([lesson]).forEach(book);',
      'class Bus<T> { last?: T } interface Bus<T> { emit(one: T): void } new Bus<{ pace: Pace }>().emit(lesson);',
      'export interface Bus { emit(one: { pace: Pace }): void } export class Bus { go() { this.emit(lesson); } }',
      'declare class Each { constructor(visit: (one: typeof lesson) => void) } new Each(book);',
      'interface Box { a: 1 } interface Box { (): typeof lesson } declare const box: Box; book(box());',
      'interface Box { a: 1 } interface Box { [name: string]: any; one: typeof lesson } declare const box: Box; book(box.one);',
      'interface Base { one: typeof lesson } interface Box { a: 1 } interface Box extends Base {} declare const box: Box; book(box.one);',
    ].map((code) => `${LESSON} ${code}`),
    `${LESSON} const get = () => lesson; book(get.call(undefined));`,
    `${LESSON} const get = () => lesson; book(get.bind(undefined)());`,
    `${LESSON} declare function keep<T>(parts: TemplateStringsArray, value: T): T; book(keep\`\${lesson}\`);`,
    `${LESSON} declare function run<T, U>(value: T, step: (it: T) => U): U; const same = <V,>(it: V) => it; book(run(lesson, same));`,
    `${LESSON} declare function wrap<A>(a: A): <B>(b: B) => [A, B]; book(wrap(lesson)(1)[0]);`,
    `${LESSON} declare function store<S>(options: { state: () => S }): { state: S }; book(store({ state: () => lesson }).state);`,
    `${LESSON} declare function merge<A, B>(a: A, b: B): A extends object ? Omit<A, keyof B> & B : never; book(merge(lesson, { x: 1 }));`,
    `${LESSON} const { pace = 'trot' } = lesson; ride(pace);`,
    `${LESSON} let later; later = lesson; book(later);`,
    `${LESSON} ride(lesson['pace']);`,
    `${LESSON} declare const go: typeof book | undefined; go?.(lesson);`,
    `${LESSON} class A { constructor(one: { pace: Pace }) {} } export class B extends A { constructor() { super(lesson); } }`,
    `${LESSON} declare function on<K extends keyof M>(key: K, value: M[K]): void; interface M { book: { pace: Pace } } on('book', lesson);`,
    `${LESSON} declare const byDay: Record<string, Pace>; byDay.monday = lesson.pace;`,
    `${LESSON} declare function only<T extends Pace>(pace: T): T; only(lesson.pace);`,
    `${LESSON} export const done = new Promise<Pace>((resolve) => resolve(lesson.pace));`,
    `${LESSON} export function* paces(): Generator<Pace> { yield lesson.pace; }`,
    `${LESSON} declare function go(pace: Uncapitalize<'Walk'>): void; go(lesson.pace);`,
    `${LESSON} const PACES = ['walk', 'trot'] as const; PACES.includes(lesson.pace);`,
    `const initial = 'walk'; class Lesson { pace = initial; } book(new Lesson());`,
    `${LESSON} declare global { namespace JSX { type LibraryManagedAttributes<C, P> = P } }
      declare function Horse(props: JSX.LibraryManagedAttributes<unknown, { pace: Pace }>): JSX.Element; export const view = <Horse pace={lesson.pace} />;`,
    `class Horse { name = 'Bo'; pace = 'walk'; rider?: Rider } class Rider { age = 9; horses: Horse[] = []; own?: Horse }
      export const go = (rider: Rider): { horses: { pace: Pace }[] } => rider;`,
    `const both = { pace: 'walk', name: 'Bo' }; type Loose<T> = { [K in keyof T]?: T[K] };
      declare class Store<E> { save<T extends Loose<E>>(it: T): T } new Store<{ pace: Pace; name: string }>().save(both);`,
    `const both = { pace: 'walk', back: 'trot' }; declare function all(paces: Record<string, Pace>): void; all(both);`,
    `const both = { rel: 'walk', key: 'first' }; declare function tag<T extends keyof JSX.IntrinsicElements>(name: T): (props: JSX.IntrinsicElements[T]) => JSX.Element;
      const Link = tag('a'); export const view = <Link {...both} />;`,
    `${LESSON} declare class Box<T> { put(it: T): void } new Box<Pace>().put(lesson.pace);`,
    `${LESSON} export function go<T extends typeof lesson>(one: T) { book(one); }`,
    `class Horse { pace = 'walk'; } declare function stable(make: new () => { pace: Pace }): void; stable(Horse);`,
    `class Horse { static pace = 'walk'; } book(Horse);`,
    `type Guard<A extends unknown[], T> = (task: (...args: A) => Promise<T>) => { run: () => Promise<T> };
      declare function queue<A extends unknown[], T>(guard: Guard<A, T>): (task: (...args: A) => Promise<T>) => T;
      function orHalt<T>(task: (rider: Date) => Promise<T | 'halt'>) {
        return { run: () => { if (Date.now()) return Promise.resolve('halt'); return task(new Date()); } };
      }
      export const go = queue(orHalt);`,
    `${LESSON} declare const seen: Set<Pace>; seen.add(lesson.pace);`,
    `${LESSON} export const link = <a rel={lesson.pace} />;`,
    `${LESSON} declare function Horse(props: { children: Pace }): JSX.Element; export const view = <Horse>{lesson.pace}</Horse>;`,
    `${LESSON} declare class Horse { constructor(props: { pace: Pace }); props: { pace: Pace } } export const view = <Horse {...lesson} />;`,
    `${LESSON} declare function memo<P>(view: (props: P) => JSX.Element): (props: P) => JSX.Element;
      const Horse = memo((props: { pace: Pace }) => <b />); export const view = <Horse pace={lesson.pace} />;`,
    `${LESSON} declare function tag<T extends keyof JSX.IntrinsicElements>(name: T): (props: JSX.IntrinsicElements[T]) => JSX.Element;
      const Link = tag('a'); export const view = <Link rel={lesson.pace} />;`,
    `${LESSON} declare function memo<T>(make: () => T): T; memo(() => [1]).map(() => lesson).forEach(book);`,
    `${LESSON} declare function pick<T extends string>(options: { all: T[] }): (one: T) => void; pick({ all: ['walk'] })(lesson.pace);`,
    `${LESSON} declare const other: typeof import('./other'); book(other.same(lesson));`,
    `${LESSON} function Horse(props: { pace: Pace }) { return <b />; } Horse.title = 'Horse'; export const view = <Horse pace={lesson.pace} />;`,
    `declare const isLink: boolean; const Tag = isLink ? 'a' : 'b'; const link = { rel: 'walk' }; export const view = <Tag {...link} />;`,
    `declare global { namespace JSX { interface IntrinsicAttributes { key?: string } } }
      const row = { Tag: 'a' }; export const view = <row.Tag rel="walk" />;`,
    `const options = { month: 'long' }; new Date().toLocaleDateString('en', options);`,
    `const options = { style: 'percent' }; (1 / 3).toLocaleString('en', options);`,
    `namespace Stable { export const usual = { pace: 'walk' }; } book(Stable.usual);`,
    `class Horse { static usual = { pace: 'walk' }; } book(Horse.usual);`,
    `class Horse { constructor(public pace = 'walk') {} } ride(new Horse().pace);`,
    `class Horse { pace; constructor() { this.pace = 'walk'; } } ride(new Horse().pace);`,
    `class Horse { get lesson() { return { pace: 'walk' }; } } export const go = (all: Horse[]) => book(all[0].lesson);`,
    `const horse = { pace: 'walk', go() { ride(this.pace); } }; horse.go();`,
    `const mixin = () => class { pace = 'walk'; }; class Horse extends mixin() {} ride(new Horse().pace);`,
    `type Plain<T> = T extends { box: infer V } ? V : { [K in keyof T]: Plain<T[K]> }; declare const make: new <T>() => T extends never ? never : <F>(first: F) => { read(): Plain<F> };
      book(new make<1>()({ pace: 'walk' }).read());`,
    `declare function define<D>(options: { data(): D } & ThisType<D> & { go(): void }): void; define({ data() { return { pace: 'walk' }; }, go() { ride(this.pace); } });`,
    `const tasks = [Promise.resolve('a'), Promise.resolve(1)]; const [text] = await Promise.all(tasks); text.length;`,
    `${LESSON} declare function only<T extends { pace: Pace }>(one: T): T; only(lesson);`,
    `${LESSON} declare function only<T extends Record<keyof T, Pace>>(one: T): T; only(lesson);`,
    `${LESSON} declare class Box<T> { get(): T } declare function box<T>(value: T): Box<T>; export const held: Box<Pace> = box(lesson.pace);`,
    `${LESSON} interface Signal<T> { (): T; set(next: T): void } declare function signal<T>(value: T): Signal<T>; export const held: Signal<Pace> = signal(lesson.pace);`,
    `${LESSON} declare function hold<T>(value: T): Promise<T>; export const go = (): Promise<{ pace: Pace }> => hold(lesson);`,
    `type Plain<T> = { [K in keyof T as K]: T[K] extends infer V ? V : never }; declare function open(title: number): never;
      declare function open<F>(title: string, first: F): { read(): Plain<F> }; book(open('a', { pace: 'walk' }).read());`,
    `${LESSON} declare class Store<V> { set<T extends V>(next: T): void } declare const store: Store<{ pace: Pace }>; store.set(lesson);`,
    `type Draft<T> = T extends infer U ? { -readonly [K in keyof U as K]: Exclude<U[K], never> } : never;
      declare function produce<S>(first: S, edit: (draft: Draft<S>) => void): void; produce({ pace: 'walk' }, (draft) => ride(draft.pace));`,
    `interface Schema<T> { out: T } declare function oneOf<const T extends readonly string[]>(all: T): Schema<{ [K in T[number]]: K }[T[number]]>;
      const paces = ['walk']; const schema = oneOf(paces); export const typed: Schema<Pace> = schema;`,
    `const flags = { isOn: true }; declare function need(on: true): void; need(flags.isOn);`,
    `enum Coat { Bay, Dun } const horse = { coat: Coat.Bay }; declare function groom(coat: Exclude<Coat, Coat.Dun>): void; groom(horse.coat);`,
    `const byId = [1].reduce((all) => all, { pace: 'walk' }); book(byId);`,
    `const at = [1, 2]; declare function move(x: number, y: number): void; move(...at);`,
    `const useFlag = () => [true, (next: boolean) => next]; const [, setFlag] = useFlag(); setFlag(false);`,
  ])('in %s', (code) => expect(idsIn(code)).toEqual(['widened']));

  it.each([
    `import * as other from './other'; book(other.usual);`,
    `import first from './other'; book(first);`,
    `import { make as build } from './other'; book(build());`,
    `book((await import('./other')).usual);`,
  ])('from %s', (code) => expect(idsIn(code)).toEqual(['widenedElsewhere']));
});

describe('a table is found', () => {
  it.each([
    `declare function draw<T>(kind: T, speeds: T extends 'bar' ? Speeds : never): void; draw('bar' as const, { walk: 1 });`,
    `declare const draws: Map<string, (speeds: Speeds) => void>; draws.get('a')?.({ walk: 1 });`,
    `declare function draw(...all: [title: string, speeds: Speeds]): void; draw('a', { walk: 1 });`,
    `declare function draw(speeds: Speeds): void; draw.call(undefined, { walk: 1 });`,
    `declare function same<T>(a: T, b: NoInfer2<T>): void; type NoInfer2<T> = [T][T extends unknown ? 0 : never]; declare const all: Speeds; same(all, { walk: 1 });`,
    `interface Base<T> { data: T } interface Chart extends Base<Speeds> {} export const chart: Chart = { data: { walk: 1 } };`,
    `export const all: Record<string, Speeds[]> = { week: [{ walk: 1 }] };`,
    `export const chart: import('./other').Chart = { speeds: { walk: 1 } };`,
    `import * as other from './other'; other.draw({ speeds: { walk: 1 } });`,
    `declare function memo<T>(make: () => T): T; export const speeds: Speeds = memo(() => ({ walk: 1 }));`,
    `declare function curry<A>(run: (a: A) => void): (a: A) => void; curry((speeds: Speeds) => speeds)({ walk: 1 });`,
    `declare function draw<T extends Speeds>(speeds: T): void; draw({ walk: 1 });`,
    `interface Ref<T> { value: T } declare function ref<T>(value: T): Ref<T>; export const speeds: Ref<Ref<Speeds>> = ref(ref({ walk: 1 }));`,
    `declare class Box<T> { constructor(value: T); value: T } export const speeds: Box<Speeds> = new Box({ walk: 1 });`,
    `declare class Store<V> { set<T extends V>(next: T): void } declare const store: Store<Speeds>; store.set({ walk: 1 });`,
    `export const speeds: Awaited<Promise<Speeds>> = { walk: 1 };`,
    `export class Chart { #speeds?: Speeds; reset() { this.#speeds ??= { walk: 1 }; } }`,
    `export const done: PromiseFulfilledResult<Speeds> = { status: 'fulfilled', value: { walk: 1 } };`,
  ])('by its type in %s', (code) => expect(idsIn(code)).toEqual(['type']));

  const LOOSE = 'const speeds: Record<string, number> = { walk: 1 };';
  it.each([
    `${LOOSE} export const at = (pace: Pace, table = speeds) => table[pace] + 1;`,
    `${LOOSE} export const at = (pace: Pace, { table = speeds } = {}) => table[pace] + 1;`,
    `${LOOSE} const all = { speeds }; export const at = (pace: Pace) => all.speeds[pace] + 1;`,
    `${LOOSE} let table: Record<string, number>; table = speeds; export const at = (pace: Pace) => table[pace] + 1;`,
    `${LOOSE} export const at = (pace: Pace) => [speeds].map((table) => table[pace] + 1);`,
    `${LOOSE} export const at = (all: { pace: Pace }[]) => all.map(({ pace }) => speeds[pace] + 1);`,
    `${LOOSE} export const at = <P extends { pace: Pace }>(one: P) => speeds[one.pace] + 1;`,
    `${LOOSE} declare function check(it: unknown): asserts it is Pace; export function at(text: string) { check(text); const pace = text; return speeds[pace] + 1; }`,
    `${LOOSE} declare function check(it: unknown): asserts it is { pace: Pace }; export function at(one: { pace: string }) { check(one); return speeds[one.pace] + 1; }`,
    `${LOOSE} declare function check(it: unknown): asserts it is Pace; export function at(text: string) { check(text); return [text].map((pace) => speeds[pace] + 1); }`,
    `${LOOSE} declare function check(it: unknown): asserts it is Pace; export function at(text: string) { check(text); const all = [text]; for (const pace of all) return speeds[pace] + 1; }`,
  ])('by its lookup in %s', (code) => expect(idsIn(code)).toEqual(['lookup']));

  it.each([
    `${LOOSE} declare function draw(all: Speeds): void; const alias = speeds; draw(alias);`,
    `${LOOSE} declare function draw(all: Speeds): void; const either = Date.now() ? speeds : undefined; draw(either!);`,
    `declare function draw(all: Speeds): void; export class Chart { speeds: Record<string, number> = { walk: 1 }; show() { draw(this.speeds); } }`,
  ])('by its use in %s', (code) => expect(idsIn(code)).toEqual(['flow']));
});

it('rules out everyday code without asking for a type', () => {
  const project = projectWith(`declare function useState<S>(first: S): [S, (next: S) => void];
    declare function Field(props: { label: string; size?: Pace; hidden: boolean }): JSX.Element;
    const texts = { name: 'Name' };
    export function Form({ size }: { size: Pace }) {
      const [isHidden, setHidden] = useState(false);
      setHidden(!isHidden);
      return <Field label={texts.name} size={size} hidden={isHidden} />;
    }`);
  const program = programOf(project);
  const prefilter = prefilterFor(projectOf(program));
  const uses = possibleUsesIn(program.getSourceFile(mainOf(project).filename));
  expect(uses.filter((use) => prefilter.mayBeWidened(use)).length).toBeGreaterThan(1);
  expect(uses.filter((use) => prefilter.mayBeTooWide(use))).toEqual([]);
});

it.each([
  `declare function format(message: { id: string }): string; declare function go(pace: { id: Pace }): void;
    declare const pick: (text: string) => never; go(pick(format({ id: 'a' })));`,
  `declare class Schema<T> { shape: T } declare function object<T extends Record<string, Schema<unknown>>>(shape: T): Schema<T>;
    declare function literal<T extends string>(value: T): Schema<T>; object({ a: object({ b: literal('b') }) });`,
])('finds no value too wide in %s', (code) => {
  const project = projectWith(code);
  const program = programOf(project);
  const prefilter = prefilterFor(projectOf(program));
  const uses = possibleUsesIn(program.getSourceFile(mainOf(project).filename));
  expect(uses.filter((use) => prefilter.mayBeTooWide(use))).toEqual([]);
});

it.each([
  `declare const last: { lesson?: typeof usual }; take(last.lesson!);`,
  `declare const last: { lesson?: typeof usual }; take(last.lesson ?? usual);`,
  `declare const part: { kind: 'a' } | undefined; const count = { count: 1 }; take({ kind: 'a', ...(part ? count : usual), count: 2 });`,
])('has no file checked for %s', (code) => {
  const project = projectWith(`const usual = { kind: 'a' as const, count: 1 };
    declare function take(lesson: { kind: 'a'; count: number }): void; ${code}`);
  const program = programOf(project);
  const check = vi.spyOn(program, 'getSemanticDiagnostics');
  const file = program.getSourceFile(mainOf(project).filename);
  const search = { project: projectOf(program), prefilter: acceptAll };
  expect(failingUses(search, file, possibleUsesIn(file))).toEqual([]);
  expect(check).not.toHaveBeenCalled();
});

it('leaves an answer with very many parts to the checker', () => {
  const query = new Query('widened');
  const mergedFrom = (length) =>
    anyOf(
      Array.from({ length }, (_, at) => ({ query, parameter: undefined, position: [`.${at}`] })),
      (pending) => ({ ...NO, pending: [pending] }),
    );
  expect(mergedFrom(20).pending).toHaveLength(20);
  expect(mergedFrom(2000)).toBe(MAYBE);
});
