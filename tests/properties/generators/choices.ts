// Small projects with choices in them. `⟦a¦b⟧` is `a` at first, and an edit picks another.

const CHOICE = /⟦([^⟧]*)⟧/g;

export function choiceCountsOf(files) {
  return Object.values(files).flatMap((text) =>
    [...text.matchAll(CHOICE)].map(([, all]) => all.split('¦').length),
  );
}

export function withChoices(files, picks = []) {
  let at = 0;
  const pick = (_, all) => all.split('¦')[picks[at++] ?? 0];
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, text.replace(CHOICE, pick)]),
  );
}

const SEND = `export declare function send(request: { method: ⟦string¦'GET' | 'PUT'⟧ }): void;`;
const SIZE = `type Size = 's' | 'm' | 'l';`;
const LABELS = `const labels: Record<string, string> = { s: 'S', m: 'M' };`;
const JSX = `declare global { namespace JSX { interface Element {} interface ElementChildrenAttribute { children: {} } } }`;

/** In each, a report in the first file comes and goes with edits that leave its own line alone. */
export const DISTANT_EDITS = {
  'a parameter behind a barrel': {
    'main.ts': `import { send } from './⟦index¦loose⟧';\nconst request = { method: 'GET' }⟦¦ as const⟧;\n⟦¦const other = 1;¦// @ts-ignore⟧\nsend(request);`,
    'index.ts': `export { ⟦send¦post as send⟧ } from './⟦api¦loose⟧';`,
    'api.ts': `${SEND}\nexport function post(_: { method: 'GET' }) { ⟦¦return 1;⟧ }`,
    'loose.ts': `export declare function send(request: object): void;\nexport const post = send;`,
  },
  'the keys that a type picks': {
    'main.ts': `import type { User } from './user';\nconst shown = ['name']⟦¦ as const⟧;\nexport type Card = ⟦Record<(typeof shown)[number], 1>¦Pick<User, (typeof shown)[number]>⟧;\nexport type Row = Pick<User, (typeof shown)[number]>;`,
    'user.ts': `export type User = ⟦Record<string, string>¦{ name: string; age: number }⟧;`,
  },
  'a result that is inferred in another file': {
    'main.ts': `import { load } from './api';\n${LABELS}\nexport const label = labels[load().size].length;`,
    'api.ts': `${SIZE}\ndeclare const size: Size;\nexport function load() {\n  ⟦if (size === 'l') throw size;¦¦if (size === 'l') console;⟧\n  const found = ⟦size¦'s' as const⟧;\n  return { size: found };\n}`,
  },
  'a global and an augmentation': {
    'main.ts': `import type { Shop } from './shop';\n${LABELS}\nexport const first = labels[chosen].length;\nexport const second = (shop: Shop) => labels[shop.size].length;`,
    'shop.ts': `export interface Shop { name: string }`,
    'globals.d.ts': `declare const chosen: import('./sizes').Size;`,
    'sizes.ts': `export type Size = 's' | 'm'⟦¦ | 'l'⟧;`,
    'more.ts': `export {};\ntype Own = 's'⟦¦ | 'xl'⟧;\ndeclare module './shop' { interface Shop { size: Own } }`,
  },
  'a type that comes back through a cycle': {
    'main.ts': `import { echoed } from './other';\n${LABELS}\nexport const own = ⟦'s'¦'l'⟧ as const;\nexport const label = labels[echoed].length;`,
    'other.ts': `import { own } from './main';\nexport declare const echoed: typeof own | 'm';`,
  },
  'tests, assertions and calls that never return': {
    'main.ts': `${SIZE}\n${LABELS}
declare function fail(): ⟦never¦void⟧;
declare function assertSmall(size: Size): ⟦asserts size is 's' | 'm'¦void⟧;
export function guard(size: Size) {
  if (size === ⟦'l'¦'m'⟧) { ⟦fail();¦return 0;¦⟧ }
  return labels[size].length;
}
export function assertion(size: Size, other: Size) {
  assertSmall(⟦size¦other⟧);
  return () => labels[size].length;
}
export function alias(size: Size, other: Size) {
  const isLarge = ⟦size¦other⟧ === 'l';
  if (⟦isLarge¦!isLarge⟧) return 0;
  return labels[size].length;
}`,
  },
  'assignments and destructured unions': {
    'main.ts': `${SIZE}\n${LABELS}
declare const any: Size;
export function assigned() {
  let size: Size = ⟦Math.random() ? 's' : 'm'¦any⟧;
  ⟦¦size = any;¦[size] = [any];¦for (size of [any]) console;⟧
  return labels[size].length;
}
export function sibling({ kind, size }: { kind: 1; size: 's' | 'm' } | { kind: 2; size: Size }) {
  switch (kind) {
    case 2: ⟦return 0;¦break;⟧
  }
  return labels[size].length;
}`,
  },
  'a callback, a loop and a name that hides another': {
    'main.ts': `${SIZE}\n${LABELS}
declare const small: ('s' | 'm')[], all: Size[], outer: 's' | 'm';
export const lengths = ⟦small¦all⟧.map((size) => {
  return labels[size].length;
});
for (const size of ⟦small¦all⟧) {
  labels[size].length;
}
export function hidden() {
  ⟦¦const outer = all[0];⟧
  return labels[outer].length;
}`,
  },
  'a class': {
    'main.ts': `${SIZE}\n${LABELS}
export class Shop {
  size: ⟦'s' | 'm'¦Size⟧ = 's';
  other;
  table: Record<string, string> = ⟦JSON.parse('')¦labels⟧;
  constructor(small: 's' | 'm', any: Size) { this.other = ⟦small¦any⟧; }
  first() { return labels[this.size].length; }
  second() { return labels[this.other].length; }
  third(size: Size) { return this.table[size].length; }
}`,
  },
  'a value behind written types': {
    'main.ts': `import { labelsOf } from './labels';\n${SIZE}
function own(): Record<string, string> { return ⟦JSON.parse('')¦{ s: 'S', m: 'M' }⟧; }
export const first = (size: Size) => own()[size].length;
export const second = (size: Size) => labelsOf()[size].length;`,
    'labels.ts': `${LABELS}\nexport function labelsOf(): Record<string, string> { return ⟦JSON.parse('')¦labels⟧; }`,
  },
  'an expected type, and a tag': {
    'main.ts': `import { show, type Sizes } from './api';\n${SIZE}
export function result(): ⟦object¦Record<Size, number>⟧ {
  return { s: 1, m: 2 };
}
const counts = { s: 1, m: 2 };
⟦¦show(counts);⟧
export const sizes: Sizes = ['s', 'm'];`,
    'api.ts': `${SIZE}\nexport declare function show(counts: Record<⟦Size¦string⟧, number>): void;\n⟦¦/** @exhaustive */⟧\nexport type Sizes = Size[];⟦¦ // @exhaustive⟧`,
  },
  props: {
    'main.tsx': `${JSX}
declare function Loose(props: { tone: string; children?: unknown }): JSX.Element;
declare function Strict(props: { tone: 'calm' | 'loud'; children?: unknown }): JSX.Element;
declare function Pick<T>(props: { among: T[]; value: NoInfer<T> }): JSX.Element;
declare const words: string[], tones: ('calm' | 'loud')[];
const look = { tone: 'calm' };
export const first = <⟦Loose¦Strict⟧ tone={look.tone} />;
export const second = <Loose tone=""><Pick among={⟦words¦tones⟧} value={look.tone} />⟦¦Hello¦Hello there⟧</Loose>;`,
  },
  'a test that fails to narrow, and its errors further on': {
    'main.ts': `const cat = { kind: 'cat', lives: 9 }, dog = { kind: 'dog', tricks: 2 };
declare const pet: typeof cat | typeof dog;
export function describe() {
  if (pet.kind === 'cat') {
    ⟦¦pet.kind;¦pet.lives;⟧
  }
}
export function count()⟦¦: number⟧ {
  switch (pet.kind) {
    case 'cat': return 1;
    case 'dog': return 2;
    ⟦¦default: return pet satisfies never;⟧
  }
}`,
  },
  'a literal that another file refuses': {
    'main.ts': `export const request = { method: 'GET' };\n⟦¦export const other = 1;⟧`,
    'use.ts': `import { send } from './api';\nimport { request } from './main';\n⟦send(request);¦⟧`,
    'api.ts': SEND,
  },
  'types in the comments of JavaScript': {
    'main.js': `/** @typedef {'s' | 'm'⟦¦ | 'l'⟧} Size */\n\nexport const unit = 1;\n/** @type {Record<Size, number>} */\nexport const widths = { s: 1, m: 2 };`,
  },
  'a member as it is typed': {
    'main.ts': `export enum Role { PostAdmin = 'admin', PostEditor = 'editor', Reader = 'reader', Bot = 'bot'⟦¦, G = 'g'¦, Gu = 'g'¦, Guest = 'g'¦, Guest = 'guest'¦, PostG = 'g'¦, None = 'g'¦, Gu = 'bot'¦, /** @partial */ Gu = 'g'⟧ }\n⟦¦export const other = 1;⟧`,
    'menu.ts': `import { Role } from './main';\nimport { more } from './more';\n⟦¦\n⟧export const menu = [Role.PostAdmin, Role.PostEditor, Role.Reader, Role.Bot⟦¦, Role.Guest⟧];\nexport const posters = [Role.PostAdmin, Role.PostEditor];\nexport const names: Partial<Record<Role, 1>> = { admin: 1, editor: 1, reader: 1, bot: 1, ...more };`,
    'more.ts': `export const more = { ⟦guest: 1¦⟧ } as const;`,
  },
};

const ROLE = `export enum Role { Admin = 'admin', Editor = 'editor', Reader = 'reader'⟪, Guest = 'guest'⟫ }`;
const IMPORT = `import { Role } from './role';`;
const SWITCH = `{ case Role.Admin: return 1; case Role.Editor: return 2; case Role.Reader: return 3; default: return 0; }`;
const STAFF = `Exclude<import('./role').Role, import('./role').Role.Guest>`;

/** In each, whether a place forgot the new member depends on a file that has no place itself. */
export const DISTANT_TYPES = {
  'a type behind two barrels': {
    'role.ts': ROLE,
    'main.ts': `${IMPORT}\nimport { load } from './index';\nexport function rank() { switch (load().role) ${SWITCH} }`,
    'index.ts': `export * from './inner';`,
    'inner.ts': `export { default as load } from './api';`,
    'api.ts': `import type { Who } from './who';\nexport default function () { return {} as { role: Who }; }`,
    'who.ts': `export type Who = ⟦import('./role').Role¦${STAFF}⟧;`,
  },
  'an imported assertion': {
    'role.ts': ROLE,
    'main.ts': `${IMPORT}\nimport { check } from './check';\nexport function rank(role: Role) { check(role); switch (role) ${SWITCH} }`,
    'check.ts': `export declare function check(role: unknown): ⟦void¦asserts role is ${STAFF}⟧;`,
  },
  'a global, and an augmentation that nothing imports': {
    'role.ts': ROLE,
    'main.ts': `${IMPORT}\nimport type { User } from './user';\nexport function first() { switch (current) ${SWITCH} }\nexport function second(user: User) { switch (user.role) ${SWITCH} }`,
    'user.ts': `export interface User { name: string }`,
    'globals.d.ts': `declare const current: ⟦import('./role').Role¦${STAFF}⟧;`,
    'more.ts': `export {};\ndeclare module './user' { interface User { role: ⟦import('./role').Role¦${STAFF}⟧ } }`,
  },
  'a library that declares a global': {
    'role.ts': ROLE,
    '.gitignore': 'node_modules',
    'main.ts': `${IMPORT}\nimport { wrap } from 'wrap';\nexport function rank(role: Role) { switch (wrap(role)) ${SWITCH} }`,
    'node_modules/wrap/index.d.ts': `export declare function wrap<T>(value: T): Wrapped<T>;\ndeclare global { type Wrapped<T> = ⟦T¦Exclude<T, 'guest'>⟧; }`,
  },
  'a tag on a generic type': {
    'role.ts': ROLE,
    'main.ts': `${IMPORT}\nimport type { Some } from './some';\nexport const menu: Some<Role> = [Role.Admin, Role.Editor, Role.Reader];`,
    'some.ts': `⟦¦/** @partial */⟧\nexport type Some<T> = T[];`,
  },
  'a write through a barrel': {
    'role.ts': ROLE,
    'main.ts': `${IMPORT}\nexport const menu: Role[] = [Role.Admin, Role.Editor, Role.Reader];`,
    'index.ts': `export * from './main';`,
    'setup.ts': `import { menu } from './index';\nimport { extra } from './extra';\n⟦¦menu.push(extra);⟧`,
    'extra.ts': `${IMPORT}\nexport const extra = Role.Guest;`,
  },
  'another key set that fits plain strings better': {
    'role.ts': `export type Role = 'admin' | 'editor' | 'reader'⟪ | 'guest'⟫;`,
    'main.ts': `export const names = ['admin', 'editor', 'reader', 'robot'];`,
    'generated.ts': `export type Actor = 'admin' | 'editor' | 'reader' | ⟦'robot'¦'x' | 'y' | 'z'⟧;`,
  },
};
