import { describe, expect, it } from 'vitest';
import * as limits from '../src/compiler/limits';
import { typeErrorsOf } from './helpers/compiler';
import { lint, lintAndFix } from './helpers/lint';

const projectOf = (code) => ({ files: { 'main.ts': code } });
const times = (count, write, separator = '\n') =>
  Array.from({ length: count }, (_, index) => write(index)).join(separator);

function expectRefusal(project, reason) {
  const [report, ...others] = lint(project);
  expect(report.message).toContain(`No autofix: ${reason}`);
  expect(report.fix).toBeUndefined();
  expect(others).toEqual([]);
}

function expectMended(project) {
  const { fixed, output, messages } = lintAndFix(project);
  expect(output).not.toBe(project.files['main.ts']);
  expect(messages.filter(({ messageId }) => messageId !== 'marker')).toEqual([]);
  expect(typeErrorsOf(fixed)).toEqual([]);
}

describe('keys in one fix', () => {
  const lacking = (count) =>
    projectOf(`type Seat = ${times(count + 1, (seat) => `'s${seat}'`, ' | ')};
      export const seats: Record<Seat, number> = { s0: 1 };`);

  it('are written up to the limit', () => expectMended(lacking(limits.MAX_KEYS_PER_FIX)));

  it('are only reported past it', () => {
    expectRefusal(lacking(limits.MAX_KEYS_PER_FIX + 1), 'one fix adds at most 5000 keys');
  });

  it('may be all that the compiler allows a template to make', () => {
    const project = projectOf(`type D = ${times(10, String, ' | ')};
      type Zip = \`\${Exclude<D, 0>}\${D}\${D}\${D}\${D}\` | \`0\${D}\${D}\${D}\${D}\`;
      export const towns: Record<Zip, string> = { '10115': 'Berlin' };`);
    expectRefusal(project, 'one fix adds at most');
    expect(lint(project)[0].message).toContain('and 99994 more');
  });
});

describe('a placeholder', () => {
  const tableOf = (types) =>
    projectOf(`${types}\nexport const table: Record<'only', Level0> = {};`);
  const nested = (depth) =>
    tableOf(`${times(depth, (at) => `interface Level${at} { next: Level${at + 1} }`)}
      type Level${depth} = number;`);

  it('nests up to the limit', () => expectMended(nested(limits.MAX_PLACEHOLDER_DEPTH)));

  it('is refused past it', () => {
    expectRefusal(nested(limits.MAX_PLACEHOLDER_DEPTH + 1), 'a placeholder would nest over 10');
  });

  it('is refused where it would fan out', () => {
    const level = (at) => `interface Level${at} { ${times(9, (n) => `p${n}: Level${at + 1}`)} }`;
    expectRefusal(tableOf(`${times(9, level)}\ntype Level9 = 0;`), 'a placeholder would hold');
  });

  it('ends at a type that holds itself', () => {
    expectMended(tableOf('interface Level0 { name: string; parent: Level0 }'));
  });

  it('is refused for a type that grows without end', () => {
    const types = 'interface Grow<T> { next: Grow<[T]> }\ntype Level0 = Grow<0>;';
    expectRefusal(tableOf(types), 'a placeholder would nest');
  });
});

describe('a flow', () => {
  const prelude = `declare function ride(pace: 'walk' | 'trot'): void;\n`;
  const chain = (length, value, read = '') =>
    projectOf(`${prelude}let v0 = ${value};
      ${times(length, (at) => `const v${at + 1} = v${at};`)}
      ride(v${length}${read});`);
  // Each variable takes two steps: its name, and its declaration.
  const longest = limits.MAX_FLOW_DEPTH / 2;

  it('is followed up to the limit', () =>
    expectMended(chain(longest - 5, `String(1) ? 'walk' : 'trot'`)));

  it('is left to tsc past it', () => {
    const project = chain(longest, `String(1) ? 'walk' : 'trot'`);
    expect(typeErrorsOf(project)).toHaveLength(1);
    expect(lint(project)).toEqual([]);
  });

  it("is still found there by its property's name", () => {
    expectMended(chain(longest, `{ pace: 'walk' }`, '.pace'));
  });

  it('may go round in circles, and wrap its value each time', () => {
    const project = projectOf(`${prelude}
      function ping(n: number) { return n ? { inner: pong(n - 1) } : { pace: 'walk' }; }
      function pong(n: number) { return [ping(n)]; }
      let knot = { pace: 'walk', get self() { return knot; } };
      const a = { ...b }, b = { ...a };
      ride(ping(1).pace); ride(a.pace);
      const table = { ...other }, other = { ...table };
      export const read = (key: 'x' | 'y') => table[key];`);
    expect(lint(project)).toEqual([]);
  });

  it('may branch at every step', () => {
    expectMended(
      projectOf(`${prelude}const v0 = { pace: 'walk' };
        ${times(60, (at) => `const v${at + 1} = Date.now() ? v${at} : { ...v${at} };`)}
        ride(v60.pace);`),
    );
  });

  it('may go into a recursive type', () => {
    expectMended(
      projectOf(`interface Tree { kind: 'leaf' | 'fork'; children: Tree[] }
        const tree = { kind: 'fork', children: [{ kind: 'leaf', children: [] }] };
        export const root: Tree = tree;`),
    );
  });
});

it('finishes a file with hundreds of faults of each kind in one --fix', () => {
  const faults = times(
    200,
    (at) => `export const table${at}: Record<Tide, number> = { low: 1 };
      // @exhaustive
      export const list${at}: Tide[] = [];
      export enum Sky${at} { Sun = 'Sun', Moon = 'Moon', Star = 'Moon' }
      const level${at} = { tide: 'low' };
      sail(level${at}.tide);`,
  );
  expectMended({
    files: {
      'main.ts': `import type { Tide } from './tide';\ndeclare function sail(at: 'low'): void;\n${faults}`,
      'tide.ts': `export enum Tide { Low = 'low', High = 'high' }`,
    },
  });
});

it('withholds only the fixes that would break other code, where a file has dozens of those', () => {
  const table = (at) => `// @exhaustive\nconst depth${at} = { [Tide.Low]: 1 };`;
  const reader = (at) => `export const name${at}: Record<keyof typeof depth${at}, 1> = { low: 1 };`;
  const code = times(100, (at) => (at % 2 ? table(at) : `${table(at)}\n${reader(at)}`));
  const reports = lint(projectOf(`enum Tide { Low = 'low', High = 'high' }\n${code}`));
  expect(reports.map(({ fix }) => fix !== undefined)).toEqual(
    Array.from({ length: 100 }, (_, at) => at % 2 === 1),
  );
});

describe('the other files that a fix may affect', () => {
  const projectWith = (readers, imported) => ({
    files: Object.fromEntries([
      [
        'main.ts',
        `enum Tide { Low, High }\n// @exhaustive\nexport const depth = { [Tide.Low]: 1 };`,
      ],
      ...Array.from({ length: readers }, (_, at) => [
        `reader${at}.ts`,
        `import { depth } from './main';\n${times(imported, (each) => `import './part${each}';`)}\nvoid depth;`,
      ]),
      ...Array.from({ length: imported }, (_, at) => [`part${at}.ts`, 'export {};']),
    ]),
  });
  const reason = 'it could affect too much other code';

  it('are checked up to the limits', () => {
    expectMended(projectWith(limits.MAX_AFFECTED_FILES, 0));
    expectMended(projectWith(1, limits.MAX_IMPORTED_FILES - 2));
  });

  it('are none where the fix leaves the exported type as it is', () => {
    const { files } = projectWith(limits.MAX_AFFECTED_FILES + 1, 0);
    const main = `type Tide = 'low' | 'high';\n// @exhaustive Tide\nexport const depth = ['low'];`;
    expectMended({ files: { ...files, 'main.ts': main } });
  });

  it('are not those that only hold the letters of a pasted value', () => {
    const pages = Array.from({ length: limits.MAX_AFFECTED_FILES + 1 }, (_, at) => [
      `page${at}.ts`,
      `import type { Toast } from './main';\nexport default (toast: Toast) => toast.tone;`,
    ]);
    const main = `export enum Tone { Default = 'default', Warning = 'warning', Danger = 'default' }
      export interface Toast { tone: Tone }`;
    expectMended({ files: { 'main.ts': main, ...Object.fromEntries(pages) } });
  });

  it('leave advice past them that breaks nothing', () => {
    const pages = Array.from({ length: limits.MAX_AFFECTED_FILES + 1 }, (_, at) => [
      `page${at}.ts`,
      `import { Idle } from './main';\nexport default new Idle().events;`,
    ]);
    const main = `interface Events { move: { x: number }; press: { x: number }; key: { code: string } }
      declare function listen<K extends keyof Events>(name: K, handler: (event: Events[K]) => void): void;
      export class Idle {
        events = ['move', 'press'];
        start() { for (const name of this.events) listen(name, (event: { x: number }) => event.x); }
      }`;
    const [{ message, fix }] = lint({ files: { 'main.ts': main, ...Object.fromEntries(pages) } });
    expect(message).toContain('as const');
    expect(fix).toBeUndefined();
  });

  it('stop the fix past them', () => {
    expectRefusal(projectWith(limits.MAX_AFFECTED_FILES + 1, 0), reason);
    expectRefusal(projectWith(1, limits.MAX_IMPORTED_FILES), reason);
  });
});
