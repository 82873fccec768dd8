import { describe } from 'vitest';
import * as collections from '../../helpers/collections';
import * as records from '../../helpers/records';

describe('records', () => {
  const { accepts, suggests, reports, run, inferred, TWO, THIRD } = records;

  const LOOSE = `const depth: Record<string, number> = { [Tide.Low]: 1 };`;
  const handled = (name, body) =>
    accepts(name, `${LOOSE} export function at(tide: Tide) { ${body} }`, { tscFails: false });

  run('a lookup', [
    suggests(
      'lookup',
      `
    const depth: Record<string, number> = { [Tide.Low]: 1⟦, [Tide.Mid]: 0, [Tide.High]: 0⟧ };
    export const at = (tide: Tide) => depth[tide].toFixed();`,
      inferred('lookup', { says: 'on line 3' }),
    ),
    suggests(
      'lookup through a cast',
      `
    const depth = { low: 1, mid: 2⟦, high: 0⟧ };
    export const at = (tide: Tide) => depth[tide as keyof typeof depth] + 1;`,
      inferred('lookup'),
    ),
    suggests(
      'lookup by a narrowed key',
      `
    const depth: Record<string, number> = { [Tide.Low]: 1${THIRD} };
    export const at = (tide: Tide) => (tide === Tide.Mid ? 0 : depth[tide] + 1);`,
      inferred('lookup'),
    ),
    suggests(
      'lookup that the compiler refuses',
      `
    declare function log(...values: unknown[]): void;
    export const show = (tide: Tide) => log({ ${TWO}${THIRD} }[tide]);`,
      inferred('lookup', { tscFails: true }),
    ),
    suggests(
      'lookup in a named table that the compiler refuses',
      `
    declare function log(...values: unknown[]): void;
    const depth = { ${TWO}${THIRD} };
    export const show = (tide: Tide) => log(depth[tide]);`,
      inferred('lookup', { tscFails: true }),
    ),
    accepts(
      'lookup whose error is expected',
      `
    declare function log(...values: unknown[]): void;
    const depth = { ${TWO} };
    // @ts-expect-error
    export const show = (tide: Tide) => log(depth[tide]);`,
      { tscFails: false },
    ),
    accepts(
      'lookup that the compiler allows',
      `
    declare function log(...values: unknown[]): void;
    const depth = { ${TWO} };
    export const show = (tide: Tide) => log(depth[tide]);`,
      { tscFails: false, compilerOptions: { noImplicitAny: false } },
    ),
    suggests(
      'lookup behind a Set of what was seen',
      `
    const depth: Record<string, number> = { ${TWO}${THIRD} };
    const seen = new Set<Tide>();
    export const at = (tide: Tide) => (seen.has(tide) ? 0 : depth[tide] + 1);`,
      inferred('lookup'),
    ),
    handled(
      'a Set of keys',
      'const shallow = new Set([Tide.Low]); return shallow.has(tide) ? depth[tide] + 1 : 0;',
    ),
    handled(
      'a Set of the keys that the table lacks',
      'const deep = new Set([Tide.Mid, Tide.High]); return deep.has(tide) ? 0 : depth[tide] + 1;',
    ),
    ...[
      ['[Tide.Low, Tide.Mid]', 'return some.has(tide) ? depth[tide] + 1 : 0;'],
      ['[Tide.Mid]', 'return some.has(tide) && depth[tide] + 1;'],
      ['[Tide.Low, Tide.Mid]', 'if (!some.has(tide)) return 0; return depth[tide] + 1;'],
      ['[Tide.High]', 'if (some.has(tide)) return 0; return depth[tide] + 1;'],
    ].map(([keys, body]) =>
      suggests(
        `lookup of the one key that gets past ${keys}: ${body}`,
        `
    const depth: Record<string, number> = { [Tide.Low]: 1⟦, [Tide.Mid]: 0⟧ };
    const some = new Set(${keys});
    export function at(tide: Tide) { ${body} }`,
        inferred('lookup'),
      ),
    ),
    handled(
      'a test of the property that the key is taken from',
      'return [{ tide }].filter((day) => day.tide in depth).map(({ tide: own }) => depth[own] + 1);',
    ),
    ...[
      'if (!(tide in depth)) return 0; return { onClick: () => depth[tide] + 1 };',
      'if (!depth[tide]) return 0; function deeper() { return depth[tide] + 1; } return deeper();',
      'const some = new Set([Tide.Low]); if (!some.has(tide)) return 0; return new Promise((end) => end(depth[tide] * 2));',
      'const isKnown = () => tide in depth; return isKnown() ? depth[tide] + 1 : 0;',
      'return class { own = tide; get isKnown() { return this.own in depth; } at() { return this.isKnown ? depth[this.own] + 1 : 0; } };',
      'const onClick = () => depth[tide] + 1; return tide !== Tide.Mid && tide !== Tide.High && onClick;',
      'return class { own = tide; get isDeep() { return this.own === Tide.Mid || this.own === Tide.High; } at() { return this.isDeep ? 0 : depth[this.own] + 1; } };',
      'return class { own = tide; get isLow() { return this.own !== Tide.Mid && this.own !== Tide.High; } at() { return depth[this.own] + 1; } show() { return this.isLow && this.at(); } };',
      'return class { constructor(readonly own: Tide) { if (this.own === Tide.Mid || this.own === Tide.High) throw new Error(); } at() { return depth[this.own] + 1; } };',
      'return class { own = tide; get isKnown() { return this.own in depth; } at() { return depth[this.own] + 1; } };',
    ].map((body) => handled(`a test in another function: ${body}`, body)),
    ...[
      'const isKnown = isLow(day.tide); if (!isKnown) return 0;',
      'const isKnown = ready && isLow(day.tide); if (!isKnown) return 0;',
      'const isKnown = day.tide === Tide.Low; if (!isKnown) return 0;',
      'const isDeep = day.tide !== Tide.Low; if (isDeep) return 0;',
      'const isDeep = !(day.tide === Tide.Low); if (isDeep) throw new Error();',
      'const isDeep = day.tide === Tide.Mid || day.tide === Tide.High; if (isDeep) return 0;',
      'let isDeep = day.tide !== Tide.Low; if (ready) isDeep = true; if (isDeep) return 0;',
      `let isDeep = day.tide !== Tide.Low; ${'isDeep = isDeep || ready; '.repeat(40)}if (isDeep) return 0;`,
      'const isKnown = day.tide === Tide.Low && ready; if (!isKnown) return 0;',
      'const isDeep = day.tide !== Tide.Low; if (isDeep || !ready) return 0;',
      'const ask = (tide: Tide) => (ready ? isLow(tide) : undefined); const isKnown = ask(day.tide); if (!isKnown) return 0;',
      'const isKnown = isLow(day.tide); const isDue = isKnown && ready; if (!isDue) return 0;',
      'const isMid = day.tide === Tide.Mid, isHigh = day.tide === Tide.High; const isKnown = !isMid && !isHigh; if (!isKnown) return 0;',
    ].map((guard) =>
      accepts(
        `a test that a variable keeps: ${guard}`,
        `${LOOSE}
    const isLow = (tide: Tide) => tide === Tide.Low;
    export function at(day: { tide: Tide }, ready: boolean) { ${guard} return depth[day.tide] + 1; }`,
        { tscFails: false },
      ),
    ),
    ...[
      'const isLow = day.tide === Tide.Low; if (isLow) return 0;',
      'const isHigh = day.tide === Tide.High; if (!isHigh) return 0;',
      'const isHigh = day.tide === Tide.High; log(isHigh);',
      'const odd = isOdd(day.tide); log(odd);',
      'const isHigh = day.tide === Tide.High; const isDue = !isHigh || Date.now() > 0; if (!isDue) return 0;',
      'const isHigh = day.tide === Tide.High; if (isHigh && Date.now() > 0) return 0;',
      'const isHigh = day.tide === Tide.High; log(isHigh ? 1 : 2);',
      'let isHigh = day.tide === Tide.High; if (Date.now() > 0) isHigh = false; if (isHigh) return 0;',
      'const isEnd = day.tide === Tide.Low || day.tide === Tide.High; if (!isEnd) return 0;',
      'const isHigh = day.tide === Tide.High; const isCalm = !isHigh; if (isCalm) return 0;',
      'var isHigh: boolean = day.tide === Tide.High || !isHigh!;',
      'const name = nameOf(day.tide); if (!name) return 0;',
    ].map((before) =>
      suggests(
        `lookup after a variable that keeps no key from it: ${before}`,
        `
    const depth: Record<string, number> = { ${TWO}${THIRD} };
    declare function isOdd(tide: Tide): boolean;
    declare function nameOf(tide: Tide): string;
    declare function log(value: unknown): void;
    export function at(day: { tide: Tide }) { ${before} return depth[day.tide] + 1; }`,
        inferred('lookup'),
      ),
    ),
    handled(
      'a test that a `let` keeps',
      'let isDeep = tide !== Tide.Low; if (Date.now() > 0) isDeep = true; return isDeep ? 0 : depth[tide] + 1;',
    ),
    ...[
      'return days.filter((day) => day.tide === Tide.Low).map((day) => depth[day.tide] + 1);',
      'return days.filter(({ tide }) => tide !== Tide.Mid && tide !== Tide.High).map((it) => depth[it.tide] + 1);',
      'return days.filter((it) => it.tide !== Tide.Mid).filter((it) => it.tide !== Tide.High).map(({ tide }) => depth[tide] + 1);',
      'return days.filter(isLow).sort().map((day) => depth[day.tide] + 1);',
      'return days.filter((each) => each.tide in depth).map((day) => depth[day.tide] + 1);',
      'return days.filter((each) => isCalm(each.tide)).map((day) => depth[day.tide] + 1);',
      'const calm = new Set([Tide.Low]); return days.filter((each) => calm.has(each.tide)).map((day) => depth[day.tide] + 1);',
      'const low = days.filter(isLow); for (const day of low) return depth[day.tide] + 1; return 0;',
      'const first = days.find(isLow); return first ? depth[first.tide] + 1 : 0;',
    ].flatMap((body) =>
      [LOOSE, 'const depth = { [Tide.Low]: 1 } as Record<Tide, number>;'].map((table) =>
        accepts(
          `a test of the key's list: ${table} ${body}`,
          `${table}
    declare function isCalm(tide: Tide): boolean;
    function isLow(day: { tide: Tide }) { return day.tide === Tide.Low; }
    export function at(days: { tide: Tide }[]) { ${body} }`,
          { tscFails: false },
        ),
      ),
    ),
    ...[
      'days.filter((each) => each.tide !== Tide.Mid)',
      'days.filter((each) => each.next !== Tide.High)',
      'days.filter((each) => each.tide !== Tide.High || each.next === Tide.Low)',
      '[...days.filter((each) => each.tide !== Tide.High), ...others]',
    ].map((list) =>
      suggests(
        `lookup by a key that its list may hold: ${list}`,
        `
    const depth: Record<string, number> = { ${TWO}${THIRD} };
    type Day = { tide: Tide; next: Tide };
    export const at = (days: Day[], others: Day[]) => ${list}.map((day) => depth[day.tide] + 1);`,
        inferred('lookup'),
      ),
    ),
    ...[
      'this.own === Tide.High',
      'new Set([Tide.High]).has(this.own)',
      'isOdd(this.own) ? 1 : 0',
    ].map((test) =>
      suggests(
        `lookup that never runs together with ${test}`,
        `
    const depth: Record<string, number> = { ${TWO}${THIRD} };
    declare function isOdd(tide: Tide): boolean;
    export class Bay { constructor(readonly own: Tide) {} get isRough() { return ${test}; } at() { return depth[this.own] + 1; } }`,
        inferred('lookup'),
      ),
    ),
    suggests(
      'lookup in a handler, by a key that no test rules out',
      `
    const depth: Record<string, number> = { [Tide.Low]: 1${THIRD} };
    export function at(tide: Tide) { const onClick = () => depth[tide] + 1; return tide !== Tide.Mid && onClick; }`,
      inferred('lookup'),
    ),
    ...[
      'const get = (own: Tide) => depth[own] + 1; return tide in depth ? get(tide) : 0;',
      'function get(own: Tide) { return depth[own] + 1; } return get(Tide.Low) + (tide in depth ? get(tide) : 0);',
      'function get(this: void, by: number, own: Tide) { return depth[own] * by; } return tide in depth && get(2, tide);',
      'const get = ({ own }: { own: Tide }) => depth[own] + 1; return tide in depth && get({ own: tide });',
      'const get = (own: Tide) => depth[own] + 1; const twice = (own: Tide) => get(own) * 2; return tide in depth && twice(tide);',
      'const get = (own: Tide, n: number): number => (n ? get(own, n - 1) : depth[own] + 1); return tide in depth && get(tide, 2);',
      'class Bay { at() { return tide in depth && this.#get(tide); } #get(own: Tide) { return depth[own] + 1; } } return new Bay().at();',
      'const wrap = <F>(inner: F) => inner; const get = wrap((own: Tide) => depth[own] + 1); return tide in depth && get(tide);',
    ].map((body) => handled(`a test in each caller: ${body}`, body)),
    ...[
      'get(Tide.Low) + get(Tide.Mid)',
      'shallow.map((tide) => get(tide))',
      'Object.keys(depth).map((tide) => get(tide as Tide))',
    ].map((calls) =>
      accepts(
        `callers that pass only what the table holds: ${calls}`,
        `
    const depth: Record<string, number> = { ${TWO} };
    const shallow: Tide[] = [Tide.Low, Tide.Mid];
    const get = (own: Tide) => depth[own] + 1;
    export const all = ${calls};`,
        { tscFails: false },
      ),
    ),
    accepts(
      'a prop that the parent narrows',
      `
    // @file main.tsx
    enum Tide { Low = 'low', Mid = 'mid', High = 'high' }
    const depth: Record<string, number> = { ${TWO} };
    declare global { namespace JSX { type Element = number } }
    const Gauge = ({ tide }: { tide: Tide }) => depth[tide] + 1;
    export const Bay = ({ tide }: { tide: Tide }) => tide !== Tide.High && <Gauge tide={tide}></Gauge>;`,
      { tscFails: false, prelude: '' },
    ),
    ...[
      'export const at = (tide: Tide) => get(tide);',
      'export const at = () => get(Tide.Low) + get(Tide.High);',
      'export const at = (tide: Tide) => tide !== Tide.Low && get(tide);',
      'export const at = (tide: Tide, next: Tide) => tide in depth && get(tide) + get(next);',
      'export const at = (tide: Tide) => tide in depth && get(tide); export { get };',
      'export const at = (tide: Tide, all: Tide[]) => tide in depth && [get(tide), ...all.map(get)];',
    ].map((caller) =>
      suggests(
        `lookup whose callers rule nothing out: ${caller}`,
        `
    const depth: Record<string, number> = { ${TWO}${THIRD} };
    const get = (own: Tide) => depth[own] + 1;
    ${caller}`,
        inferred('lookup'),
      ),
    ),
    ...[
      '!(own in depth)',
      '!new Set([Tide.Low]).has(own)',
      'own === Tide.Mid || own === Tide.High',
    ].map((test) =>
      handled(
        `a helper that throws if ${test}`,
        `function check(own: Tide) { if (${test}) throw new Error(); } check(tide); return depth[tide] + 1;`,
      ),
    ),
    ...[
      ['if (!(own in depth)) String(own);', 'check(tide); return depth[tide] + 1;'],
      ['if (Date.now() > 0) throw new Error(own);', 'check(tide); return depth[tide] + 1;'],
      [
        'if (!(own in depth)) throw new Error();',
        'const n = depth[tide] + 1; check(tide); return n;',
      ],
    ].map(([helper, body]) =>
      suggests(
        `lookup that a helper lets through: ${helper} ${body}`,
        `
    const depth: Record<string, number> = { ${TWO}${THIRD} };
    function check(own: Tide) { ${helper} }
    export function at(tide: Tide) { ${body} }`,
        inferred('lookup'),
      ),
    ),
    ...['', 'protected'].map((modifier) =>
      suggests(
        `lookup by a ${modifier || 'public'} field, which other files may write`,
        `
    const depth: Record<string, number> = { ${TWO}${THIRD} };
    export class Bay { ${modifier} own: Tide = Tide.Low; at() { return depth[this.own] + 1; } }`,
        inferred('lookup'),
      ),
    ),
    ...['private', 'readonly'].map((modifier) =>
      accepts(
        `lookup by a ${modifier} field that keeps its key`,
        `${LOOSE} export class Bay { ${modifier} own: Tide = Tide.Low; at() { return depth[this.own] + 1; } }`,
        { tscFails: false },
      ),
    ),
    handled('a merge', 'return Object.assign({ tide }, depth[tide]);'),
    suggests(
      'lookup by a namesake of a tested key',
      `
    const depth: Record<string, number> = { ${TWO}${THIRD} };
    export const isKnown = (tide: Tide) => tide in depth;
    export const at = (tide: Tide) => depth[tide] + 1;`,
      inferred('lookup'),
    ),
    handled(
      'a Set, where the other branch leaves',
      'if (new Set([Tide.Low]).has(tide)) String(tide); else return 0; return depth[tide] + 1;',
    ),
    handled(
      'a Set whose answer is kept',
      'const isDeep = new Set([Tide.Mid]).has(tide); return isDeep ? 0 : depth[tide] + 1;',
    ),
    suggests(
      'lookup in a field',
      `
    export class Port {
      private readonly depth: { [tide: string]: number } = { low: 1, mid: 2⟦, high: 0⟧ };
      at(tide: Tide): number { return this.depth[tide]; }
    }`,
      inferred('lookup'),
    ),
    reports(
      'lookup in another file',
      `
    import { depth } from './depth';
    export const at = (tide: Tide): number => depth[tide];
    // @file depth.ts
    export const depth: Record<string, number> = { low: 1 };`,
      { errors: 'lookupElsewhere', says: 'depth.ts:1' },
    ),
    handled('fallback', 'return depth[tide] ?? 0;'),
    handled('optional chain', 'return depth[tide]?.toFixed();'),
    handled('in', 'if (!(tide in depth)) return 0; return depth[tide];'),
    handled('hasOwn', 'return Object.hasOwn(depth, tide) ? depth[tide] : 0;'),
    handled(
      'test of the result',
      'const found = depth[tide]; if (found === undefined) throw new Error(); return found;',
    ),
    handled('narrowing', 'switch (tide) { case Tide.Low: return depth[tide]; default: return 0; }'),
    handled('annotation', 'const found: number | undefined = depth[tide]; return found;'),
    handled('filled before', 'depth[tide] = 1; return depth[tide] + 1;'),
    accepts('noUncheckedIndexedAccess', `${LOOSE} export const at = (tide: Tide) => depth[tide];`, {
      compilerOptions: { noUncheckedIndexedAccess: true },
    }),
    suggests(
      'lookup before a filter that trusts its items',
      `
    const depth: Record<string, number> = { ${TWO}⟦, [Tide.High]: 0⟧ };
    export const deep = (tides: Tide[]) => tides.map((it) => depth[it]).filter((it) => it.toFixed() > '1');`,
      inferred('lookup', { suggestions: 2 }),
    ),
    suggests(
      'fallback that lacks what the first table lacks too',
      `
    const first: Record<string, number> = { [Tide.Low]: 1 };
    const second: Record<string, number> = { [Tide.Mid]: 2⟦, [Tide.High]: 0⟧ };
    export const at = (tide: Tide) => first[tide] ?? second[tide];`,
      inferred('lookup', { suggestions: 2, says: 'lacks Tide.High,' }),
    ),
    suggests(
      'lookup of a type guard, which is called unchecked',
      `
    type Check = (level: unknown) => level is number;
    declare const check: Check;
    const checks: Record<string, Check> = { [Tide.Low]: check, [Tide.Mid]: check⟦, [Tide.High]: undefined as never⟧ };
    export const fits = (tide: Tide, level: unknown) => checks[tide](level);`,
      inferred('lookup', { suggestions: 2 }),
    ),
  ]);

  run('the keys that a lookup can have', [
    accepts(
      'a loop over a subset',
      `const SAFE = [Tide.Low, Tide.Mid]; const depth: Record<string, number> = { ${TWO} };
export const total = SAFE.reduce((sum, tide) => sum + depth[tide], 0);`,
    ),
    ...[
      'const [tide] = useState(Tide.Low); const now = () => tide;',
      'const now = signal(Tide.Low);',
      'const tide = new Subject(Tide.Low); const now = () => tide.value;',
    ].map((state) =>
      reports(
        `state that only starts with a key: ${state}`,
        `declare function useState<S>(first: S): [S, (next: S) => void];
interface Signal<T> { (): T; set(next: T): void }
declare function signal<T>(first: T): Signal<T>;
declare class Subject<T> { constructor(first: T); value: T }
const depth: Record<string, number> = { [Tide.Low]: 1 };
${state}
export const shown = () => depth[now()].toFixed();`,
        inferred('lookup'),
      ),
    ),
    ...[
      'useMemo(() => [Tide.Low])',
      'uniq([Tide.Low])',
      'new Set([Tide.Low])',
      'await Promise.all([Tide.Low].map(async (it) => it))',
    ].map((tides) =>
      accepts(
        `a loop over ${tides}`,
        `declare function useMemo<T>(make: () => T): T;
declare function uniq<T>(list: T[]): T[];
const depth: Record<string, number> = { [Tide.Low]: 1 };
export async function show() { for (const tide of ${tides}) depth[tide].toFixed(); }`,
      ),
    ),
    ...['assertTide(text);', "if (text !== 'low' && text !== 'high') return 0;"].map((narrowing) =>
      reports(
        `narrowed by ${narrowing}`,
        `declare function assertTide(text: string): asserts text is Tide;
const depth: Record<string, number> = { low: 1, mid: 2 };
export function depthAt(text: string) { ${narrowing} return depth[text]; }`,
        inferred('lookup'),
      ),
    ),
  ]);
});

describe('collections', () => {
  const { accepts, suggests, run, MARK, inferred } = collections;

  const PRICE = 'const price = new Map<Metal, number>([[Metal.Tin, 2], [Metal.Zinc, 3]';

  run('an asserted get', [
    suggests(
      'asserted get',
      `
    ${PRICE}⟦, [Metal.Gold, 0] ${MARK}⟧]);
    export const priceOf = (metal: Metal) => price.get(metal)!;`,
      inferred('lookup', { says: 'line 3' }),
    ),
    suggests(
      'cast get',
      `
    ${PRICE}⟦, [Metal.Gold, 0] ${MARK}⟧]);
    export const priceOf = (metal: Metal) => price.get(metal) as number;`,
      inferred('lookup'),
    ),
    accepts(
      'get with a fallback',
      `${PRICE}]); export const priceOf = (metal: Metal) => price.get(metal) ?? 0;`,
    ),
    accepts(
      'cast get that is tested after all',
      `${PRICE}]); export function priceOf(metal: Metal) { const found = price.get(metal) as number; return found ? found : 0; }`,
    ),
    accepts(
      'asserted get behind a Set of keys',
      `${PRICE}]); const cheap = new Set([Metal.Tin]); export const priceOf = (metal: Metal) => (cheap.has(metal) ? price.get(metal)! : 0);`,
    ),
    accepts(
      'asserted gets that are filtered',
      `${PRICE}]); export const prices = (metals: Metal[]) => metals.map((it) => price.get(it)!).filter(Boolean);`,
    ),
    accepts(
      'get after a predicate has seen it',
      `${PRICE}]); export const priceOf = (metal: Metal) => (Number.isFinite(price.get(metal)) ? price.get(metal)! : 0);`,
    ),
    accepts(
      'get after has',
      `${PRICE}]); export const priceOf = (metal: Metal) => (price.has(metal) ? price.get(metal)! : 0);`,
    ),
    accepts(
      'Map that is filled later',
      `${PRICE}]); price.set(Metal.Gold, 9); export const priceOf = (metal: Metal) => price.get(metal)!;`,
    ),
    accepts(
      'Map that another file fills',
      `
    export ${PRICE}]);
    export const priceOf = (metal: Metal) => price.get(metal)!;
    export { Metal };
    // @file rich.ts
    import { Metal, price } from './main';
    price.set(Metal.Gold, 9);`,
    ),
  ]);

  const ROWS = `const rows = [{ id: Metal.Tin, price: 2 }, { id: Metal.Zinc, price: 3 }`;
  const DAYS = 'enum Day { Mon, Tue, Wed }';

  run('searches and positions', [
    ...['(row) => row.id === metal', '({ id }) => metal === id'].map((test) =>
      suggests(
        `asserted find by ${test}`,
        `${ROWS}⟦, { id: Metal.Gold, price: 0 } ${MARK}⟧]; export const of = (metal: Metal) => rows.find(${test})!.price;`,
        inferred('lookup'),
      ),
    ),
    accepts(
      'find with a fallback',
      `${ROWS}]; export const of = (metal: Metal) => rows.find((row) => row.id === metal)?.price;`,
    ),
    suggests(
      'array indexed by an enum',
      `${DAYS} const names = ['Mo', 'Tu'⟦, '' ${MARK}⟧]; export const of = (day: Day) => names[day].length;`,
      inferred('indexed', { says: 'no element for Day.Wed' }),
    ),
    accepts(
      'indexed with a fallback',
      `${DAYS} const names = ['Mo', 'Tu']; export const of = (day: Day) => names[day] ?? '';`,
    ),
    accepts(
      'indexed, and filled later',
      `${DAYS} const names = ['Mo']; names.push('Tu', 'We'); export const of = (day: Day) => names[day].length;`,
    ),
  ]);
});

describe('a key that the compiler does not narrow', () => {
  const { accepts, reports, run, inferred, TWO } = records;

  const withState = (code) => `interface Signal<T> { (): T; update(next: (old: T) => T): void }
declare function signal<T>(first: T): Signal<T>;
declare function computed<T>(read: () => T): () => T;
declare function today(): { tide: Tide };
const depth: Record<string, number> = { ${TWO} };
const now = signal(Tide.Low);
const later = signal(Tide.Low);
${code}`;

  run('behind a test', [
    ...[
      'export const at = () => (now() === Tide.High ? 0 : depth[now()].toFixed());',
      'export const at = () => (now() === Tide.Low || now() === Tide.Mid) && depth[now()].toFixed();',
      'export const at = () => today().tide !== Tide.High && depth[today().tide].toFixed();',
      'export function at() { if (now() === Tide.High) return; depth[now()].toFixed(); }',
      'export function at() { if (now() === Tide.High) return; const tide = now(); depth[tide].toFixed(); }',
      'export function at() { switch (now()) { case Tide.High: return; default: depth[now()].toFixed(); } }',
      `export class Port {
        tide = signal(Tide.Low);
        isFull = computed(() => this.tide() === Tide.High);
        rise() { if (!this.isFull()) this.tide.update((old) => (depth[old].toFixed(), old)); }
      }`,
      `const isKnown = computed(() => now() === Tide.Low || now() === Tide.Mid);
      export const at = () => isKnown() && depth[now()].toFixed();`,
    ].map((code) => accepts(code, withState(code))),
    ...[
      'export const at = () => (now() === Tide.Low ? 0 : depth[now()].toFixed());',
      'export const at = () => (later() === Tide.High ? 0 : depth[now()].toFixed());',
      'export const at = () => [now() === Tide.High ? 1 : 0, depth[now()].toFixed()];',
      'const isLow = computed(() => now() === Tide.Low); export const at = () => isLow() || depth[now()].toFixed();',
      'const two = signal({ a: Tide.Low, b: Tide.Low }); export const at = () => two().a !== Tide.High && depth[two().b].toFixed();',
      'const all = signal([Tide.Low]); export const at = () => [all().some((it) => it === Tide.High), all().map((each) => depth[each].toFixed())];',
    ].map((code) => reports(code, withState(code), inferred('lookup'))),
  ]);
});
