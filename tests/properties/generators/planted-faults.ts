import fc from 'fast-check';
import { restyle, styles } from './styles';

// Each program compiles as it is written. Its one fault is planted by `⟦old⇒new⟧`, or by
// deleting `⟦old⟧`. A shape has declarations of which one is picked, and uses of which some are.

const PRELUDE = `type Size = 'sm' | 'md' | 'lg';
declare function price(size: Size): number;
declare const asked: Size;
declare const text: string;`;

const SHAPES = {
  'table of rows': {
    declarations: [
      `const rows = [['sm', 1], ['md', 2], ['lg', 3]]⟦ as const⟧;`,
      `const rows⟦: [Size, number][]⟧ = [['sm', 1], ['md', 2]];`,
      `const rows = [['lg', 3]⟦ as const⟧];`,
    ],
    uses: [
      `for (const [size, cost] of rows) if (price(size) !== cost) throw new Error(size);`,
      `rows.forEach(([size, cost]) => price(size) + cost);`,
      `export const costs = rows.map((row) => row[1].toFixed());`,
      `export const byName = new Map<Size, number>(rows);`,
      `export const first = price(rows[0][0]);`,
    ],
  },
  'history that grows': {
    prelude: `type Turn = { role: 'user'; text: string } | { role: 'bot'; text: string | null };
declare function chat(body: { turns: Turn[]; stream?: false }): { role: 'bot'; text: string | null };
declare function chat(body: { turns: Turn[]; stream: true }): string[];`,
    declarations: [
      `const turns⟦: Turn[]⟧ = [{ role: 'user', text }];`,
      `let turns⟦: Turn[]⟧ = [{ role: 'user', text }, { role: 'bot', text }];`,
      `const { turns } = { turns: [{ role: 'user', text }]⟦ as Turn[]⟧ };`,
    ],
    uses: [
      `turns.push(chat({ turns }));`,
      `chat({ turns, stream: true }).join();`,
      `turns.push({ role: 'bot', text: null }); chat({ turns });`,
      `chat({ turns: [...turns, { role: 'user', text }] });`,
      `export const latest: Turn | undefined = turns.at(-1);`,
    ],
  },
  'options for overloads': {
    prelude: `declare function get(options: { reply: 'bytes'; size?: Size }): ArrayBuffer;
declare function get(options: { reply: 'text'; size?: Size }): string;
declare function get<T>(options?: { reply?: 'json'; size?: Size }): T;`,
    declarations: [
      `const options = { reply: 'text', size: 'sm' }⟦ as const⟧;`,
      `const options = { reply: 'text'⟦ as const⟧, size: asked };`,
      `const make = () => ({ reply: 'text', size: 'md' }⟦ as const⟧); const options = make();`,
    ],
    uses: [
      `get(options).toUpperCase();`,
      `export const length: number = get({ ...options, size: 'lg' }).length;`,
      `price(options.size);`,
      `export const label: string = options.reply;`,
    ],
  },
  state: {
    prelude: `declare class Stream<T> { listen(to: (value: T) => void): void }
declare class Cell<T> extends Stream<T> { constructor(value: T); value: T; next(value: T): void; asStream(): Stream<T> }`,
    declarations: [
      `const cell = new Cell⟦<Size>⟧('sm');`,
      `class Store { cell = new Cell⟦<Size>⟧('md'); } const { cell } = new Store();`,
      `const make = (first⟦: Size⟧ = 'sm') => new Cell(first); const cell = make('lg');`,
    ],
    uses: [
      `export const sizes: Stream<Size> = cell.asStream();`,
      `cell.next('lg'); price(cell.value);`,
      `cell.listen((size) => price(size));`,
      `cell.next(asked); cell.listen(price);`,
    ],
  },
  'config with tuples': {
    prelude: `type Level = 'off' | 'error' | 0 | 2;
interface Config { files?: string[]; rules?: Record<string, Level | [Level, ...unknown[]]> }`,
    declarations: [
      `const preset⟦: Config⟧ = { rules: { alert: 'error', depth: ['error', 4] } };`,
      `const preset = { rules: { a: 'off', b: 2, c: 'error' } }⟦ satisfies Config⟧;`,
    ],
    uses: [
      `export const all: Config[] = [{ ...preset, files: ['*.js'] }];`,
      `export const own: Config = { rules: { ...preset.rules, extra: 'off' } };`,
      `export const same: Config = preset;`,
    ],
  },
  'list that a type is made from': {
    declarations: [`const SIZES = ['sm', 'md', 'lg']⟦ as const⟧;`],
    uses: [
      `export const of = (size: (typeof SIZES)[number]) => price(size);`,
      `SIZES.forEach(price);`,
      `export const isSize = SIZES.includes(asked);`,
      `export const smallest: 'sm' = SIZES[0];`,
    ],
  },
  record: {
    prelude: `interface Boxes { sm: { width: number }; md: { width: number }; lg?: { width: number } }`,
    declarations: [
      'const boxes: Record<Size, { width: number }> = { ENTRIES };',
      'const boxes = { ENTRIES } satisfies Record<Size, unknown>;',
      'const boxes = { ENTRIES } as Record<Size, { width: number }>;',
      'const boxes = Object.freeze<Record<Size, { width: number }>>({ ENTRIES });',
      '// @exhaustive Size\nconst boxes = { ENTRIES };',
    ].map((code) =>
      code.replace('ENTRIES', 'sm: { width: 1 }, md: { width: 2 }⟦, lg: { width: 3 }⟧'),
    ),
    uses: [
      `export const width = boxes[asked].width;`,
      `export const widths = Object.values(boxes).map(({ width }) => width);`,
      `export const listed: Boxes = boxes;`,
      `export const cost = (size: keyof typeof boxes) => price(size);`,
    ],
  },
  'enum value': {
    declarations: ['post.live', 'post.archvied', 'post.archived '].map(
      (value) =>
        `export enum Topic { PostDraft = 'post.draft', PostLive = 'post.live', PostArchived = '⟦post.archived⇒${value}⟧' }`,
    ),
    uses: [
      `export const ranks: Record<Topic, number> = { [Topic.PostDraft]: 0, [Topic.PostLive]: 1, [Topic.PostArchived]: 2 };`,
      `export const name: 'post.draft' | 'post.live' | 'post.archived' = \`\${Topic.PostArchived}\`;`,
      `export const isOver = (topic: Topic) => topic === Topic.PostArchived;`,
    ],
  },
};

const FAULT = /⟦([^⟧⇒]*)(?:⇒([^⟧]*))?⟧/;

export const SHAPE_NAMES = Object.keys(SHAPES);

/** A project that compiles, and the same with one fault. */
export function plantedFaults(shapeName) {
  const { prelude = '', declarations, uses } = SHAPES[shapeName];
  return fc
    .tuple(fc.constantFrom(...declarations), fc.shuffledSubarray(uses, { minLength: 1 }), styles)
    .map(([declaration, chosen, style]) => {
      const code = restyle(`${[PRELUDE, prelude, declaration, ...chosen].join('\n')}\n`, style);
      const projectWith = (version) => ({ files: { 'main.ts': code.replace(FAULT, version) } });
      return { sound: projectWith('$1'), faulty: projectWith('$2') };
    });
}
