import { expect, it } from 'vitest';
import { lint } from '../helpers/lint';
import { projectInRepository } from '../helpers/repository';
import { casesFor } from '../helpers/rule-tester';

const { accepts, fixes, suggests, reports, run } = casesFor('no-mismatched-enum-value', {
  errors: 'stray',
});
const slip = (old, right) => `⟦'${old}'⇒'${right}' /* TODO(enum-exhaustive): was '${old}' */⟧`;
const suggestion = { suggestions: 1 };
const named = (convention, more) => ({ errors: 'named', options: { convention }, ...more });

run('inferred convention', [
  fixes(
    'stray in an exact enum',
    `
    enum Bird {
      Wren = 'Wren',
      Rook = ⟦'crow',⇒'Rook', // TODO(enum-exhaustive): was 'crow'⟧
    }`,
    { says: "Rook is 'crow', though other values follow their keys. Write 'Rook'." },
  ),
  suggests(
    'case in an exact enum',
    `enum Bird { Wren = 'Wren', Rook = ⟦'rook'⇒'Rook'⟧ }`,
    suggestion,
  ),
  fixes(
    'letter dropped',
    `enum Bird { BarnOwl = 'barn-owl', SongThrush = ${slip('song-trush', 'song-thrush')} }`,
  ),
  fixes('letters swapped', `enum Bird { Wren = 'WREN', Robin = ${slip('ROIBN', 'ROBIN')} }`),
  fixes(
    'typo in a prefix',
    `enum Nest { Build = 'nest/build', Leave = 'nest/leave', Repair = ${slip('nset/repair', 'nest/repair')} }`,
  ),
  fixes('pasted', `enum Bird { BarnOwl = 'barn_owl', Wren = ${slip('barn_owl', 'wren')} }`, {
    errors: 'sibling',
  }),
  reports(
    'pasted in a free-form enum',
    `enum Call { Wren = 'tic', Rook = 'kaah', Owl = 'hoot', Jay = 'jay', Tit = 'jay' }`,
    { errors: 'sibling', says: 'Write a value of its own' },
  ),
  fixes(
    'swapped',
    `enum Wing { Left = ${slip('Right', 'Left')}, Right = ${slip('Left', 'Right')} }`,
    {
      errors: ['sibling', 'sibling'],
    },
  ),
  fixes(
    'value from a constant',
    `
    const NAME = 'Wren';
    enum Bird { Wren = 'Wren', Rook = ⟦NAME⇒'Rook' /* TODO(enum-exhaustive): was 'Wren' */⟧ }`,
    { errors: 'sibling' },
  ),
  fixes(
    'as const object',
    `
    const Bird = { Wren: 'Wren', Robin: ${slip('Robinn', 'Robin')} } as const;
    type Bird = (typeof Bird)[keyof typeof Bird];`,
  ),
  fixes('without markers', `enum Bird { Wren = "Wren", Rook = ⟦"crow"⇒"Rook"⟧ }`, {
    options: { markFixes: false },
  }),
  suggests(
    'unlike its key',
    `enum Bird { Wren = 'wren', Rook = 'rook', BarnOwl = ⟦'tyto'⇒'barn_owl'⟧ }`,
    suggestion,
  ),
  suggests('too short to tell', `enum Verb { Put = 'put', Get = ⟦'set'⇒'get'⟧ }`, suggestion),
  suggests(
    'old value spelt elsewhere',
    `
    enum Bird { Wren = 'Wren', Robin = ⟦'Robinn'⇒'Robin'⟧ }
    // @file feed.ts
    export const isRobin = (name: string) => name === 'Robinn';`,
    { ...suggestion, says: 'feed.ts:1 spells the old value' },
  ),
  ...[
    'export interface Songs { Wren: string; Robinn: string }',
    'export const event: `saw${Bird}` | string = "sawRobinn";',
    'export const name: Lowercase<Bird> | string = "robinn";',
    'export const name: Lowercase<`${Bird}`> | string = "robinn";',
    'export const name: `saw${Exclude<Bird, Bird.Wren>}` | string = "sawRobinn";',
    'type Hooks<Name extends string> = { [Each in Name as `on${Each}`]?: 1 }; export const hooks: Hooks<Bird> | object = { onRobinn: 1 };',
  ].map((use) =>
    suggests(
      `old value in ${use}`,
      `enum Bird { Wren = 'Wren', Robin = ⟦'Robinn'⇒'Robin'⟧ } ${use}`,
      suggestion,
    ),
  ),
  fixes(
    'old value in a derived type that nothing spells',
    `
    enum Bird { Wren = 'Wren', Robinet = 'Robinet', Robin = ${slip('Robi', 'Robin')} }
    export const event: \`saw\${Bird}\` = 'sawRobinet';`,
  ),
  suggests(
    'old value is a plain key',
    `
    enum Bird { Wren = 'Wren', Robin = ⟦'Robinn'⇒'Robin'⟧ }
    export const seen = { Robinn: 1 };`,
    suggestion,
  ),
  suggests(
    'marker left behind',
    `enum Bird { Wren = 'Wren'⟦ /* TODO(enum-exhaustive): was 'x' */⇒⟧ }`,
    {
      ...suggestion,
      errors: 'marker',
    },
  ),
  accepts(
    'other word breaks',
    `enum Bird { BarnOwl = 'barnOwl', SongThrush = 'songThrush', BlackBird = 'blackbird' }`,
  ),
  accepts('free-form', `enum Call { Wren = 'tic', Rook = 'kaah', Jay = 'jay' }`),
  accepts(
    'many values unlike their keys',
    `
    enum Call { Jay = 'jay', Tit = 'tit', Owl = 'owl', Wren = 'tic', Rook = 'kaah', Dove = 'coo' }`,
  ),
  fixes(
    'a typo among those',
    `
    enum Call { Jay = 'jay', Tit = 'tit', Owl = 'owl', Gull = 'gull', Wren = 'tic', Rook = 'kaah', Dove = 'coo', Robin = ${slip('robinn', 'robin')} }`,
  ),
  accepts('ambient', `declare namespace Native { enum Bird { Wren = 'Wren', Rook = 'crow' } }`),
  accepts(
    'deprecated and alias',
    `
    enum Bird {
      Wren = 'Wren',
      /** @deprecated */
      Jenny = 'Wren',
      Troglodytes = Bird.Wren,
    }`,
  ),
  accepts(
    'object that is no enum',
    `export const names = { wren: 'wren', rook: 'crow' } as const;`,
  ),
  accepts(
    'unresolved value',
    `import { NAME } from './missing'; enum Bird { Wren = 'Wren', Rook = NAME }`,
  ),
]);

run('named convention', [
  ...Object.entries({
    exact: 'BarnOwl',
    lowercase: 'barnowl',
    UPPERCASE: 'BARNOWL',
    camelCase: 'barnOwl',
    PascalCase: 'BarnOwl',
    snake_case: 'barn_owl',
    CONSTANT_CASE: 'BARN_OWL',
    'kebab-case': 'barn-owl',
  }).map(([convention, value]) =>
    fixes(convention, `enum Bird { BarnOwl = ⟦'tyto'⇒'${value}'⟧ }`, named(convention)),
  ),
  reports(
    'collision',
    `enum Unit { mb = 'mb', MB = 'megabyte' }`,
    named('lowercase', { says: 'would have the same value' }),
  ),
  reports('comment inside the value', `enum Bird { Wren = 'wr' /* sic */ + 'en' }`, named('exact')),
  accepts('numbers', `enum Bird { Wren, Rook = 5 }`, named('exact')),
  suggests('requireStrings', `enum Bird { Wren⟦ = 'Wren'⟧, Rook⟦ = 1⟧ }`, {
    errors: ['notString', 'notString'],
    suggestions: 1,
    options: { convention: 'exact', requireStrings: true },
  }),
]);

run('casings that tie', [
  fixes(
    'go to the one that the code spells',
    `
    enum Part { head = 'head', foot = 'foot', subNav = ⟦'head'⇒'subnav'⟧ }
    export const isNav = (part: 'head' | 'foot' | 'subnav') => part === Part.subNav;`,
    { errors: 'sibling', options: { markFixes: false } },
  ),
]);

const BIRDS = `Wren = 'wren', Rook = 'rook', Jay = 'jay'`;
const EXACT = `Wren = 'Wren', Rook = 'Rook', Jay = 'Jay'`;
const CHOSEN = [
  ['Cancelled', 'canceled'],
  ['Trialling', 'trialing'],
  ['Postgres', 'postgresql'],
  ['Greyed', 'grayed'],
  ['Judgement', 'judgment'],
  ['Colour', 'color'],
  ['Grey', 'gray'],
  ['Organise', 'organize'],
  ['Feather', 'feathers'],
  ['Aviary', 'aviaries'],
  ['Success', 'succeeded'],
  ['BarnOwl', 'owl'],
  ['Sparrowhawk', 'sphk'],
  ['Nest', '/'],
  ['Silent', ''],
];

run('which side is misspelt', [
  reports('the key', `enum Bird { ${BIRDS}, SongTrhush = 'song-thrush' }`, {
    errors: 'misspeltKey',
    says: 'The key SongTrhush',
  }),
  reports('a short key in an exact enum', `enum Bird { ${EXACT}, Olw = 'Owl' }`, {
    errors: 'misspeltKey',
  }),
  reports('neither is known', `enum Bird { ${BIRDS}, Kwikwi = 'kwikqi' }`, { errors: 'slip' }),
  reports('both are words', `enum Bird { ${BIRDS}, Swift = 'shift' }`, { errors: 'slip' }),
  reports('a short word is no stem of another', `enum Bird { ${BIRDS}, PeeCall = 'peer_call' }`, {
    errors: 'slip',
  }),
  fixes(
    'the project knows the word',
    `enum Bird { ${BIRDS}, RedKwikwi = ${slip('red_kwikqi', 'red_kwikwi')} }\nexport const kwikwiSong = 1;`,
  ),
  fixes(
    'a value with no word breaks',
    `enum Bird { BarnOwl = 'barnowl', SongThrush = ${slip('songtrush', 'songthrush')} }`,
  ),
]);

run('values that were chosen', [
  ...CHOSEN.flatMap(([key, value]) => [
    accepts(`${key} = '${value}'`, `enum Bird { ${BIRDS}, ${key} = '${value}' }`),
    suggests(
      `${key} = '${value}', in an exact enum`,
      `enum Bird { ${EXACT}, ${key} = ⟦'${value}'⇒'${key}'⟧ }`,
      suggestion,
    ),
  ]),
  suggests('check: all', `enum Bird { ${BIRDS}, Sparrow = ⟦'spar'⇒'sparrow'⟧ }`, {
    ...suggestion,
    options: { check: 'all' },
  }),
  ...[
    'export class Feeder { Robinn = 1 }',
    'export const is = (seen: any) => seen.Robinn;',
    `export const sql = "WHERE bird = 'Robinn'";`,
    `export const icons: Record<string, string> = { 'bird-Robinn': '' };`,
    'export const handlers = { onRobinn: 1 };',
    `export const is = (bird: Bird) => bird.toUpperCase() === 'ROBINN';`,
    `export const classes = 'small robinn';`,
    'export const Robinn = () => 1;',
    'function robinn() {} export const all = [robinn];',
  ].map((use) =>
    suggests(
      `spelt in ${use}`,
      `enum Bird { Wren = 'Wren', Robin = ⟦'Robinn'⇒'Robin'⟧ } ${use}`,
      suggestion,
    ),
  ),
  suggests(
    'several unrelated words in an exact enum',
    `enum Header { Accept = 'Accept', Origin = 'Origin', Tenant = ⟦'X-Org-Id'⇒'Tenant'⟧ }`,
    suggestion,
  ),
  suggests(
    'only the part after the prefix is spelt',
    `enum Hook { OrderPaid = 'order.paid', OrderSent = 'order.sent', OrderRejected = ⟦'order.rejcted'⇒'order.rejected'⟧ }
    export const labels = { paid: 'P', sent: 'S', rejcted: 'R' };`,
    suggestion,
  ),
  suggests(
    'a new case, where a longer string holds the old one',
    `enum Bird { Wren = 'Wren', Robin = ⟦'robin'⇒'Robin'⟧ } export const icon = 'bird-robin';`,
    { ...suggestion, ...named('PascalCase') },
  ),
  fixes(
    'a new case, where only prose and names hold the old one',
    `enum Bird { Wren = 'Wren', Robin = ⟦'robin'⇒'Robin'⟧ } export const seen = { robinCount: 'a robin sang' };`,
    named('PascalCase'),
  ),
]);

run('words and numbers', [
  accepts(
    'words set apart, beside names that are written as one',
    `enum Login { GitHub = 'github', LinkedIn = 'linkedin', Okta = 'okta', AzureAd = 'azure-ad' }`,
  ),
  accepts(
    'digits and marks',
    `enum Kind { B2B = 'B2B', I18N = 'I18N', Enable2FA = 'ENABLE_2FA', Utf8 = 'UTF_8', हिंदी = 'हिंदी' }`,
    named('CONSTANT_CASE'),
  ),
  fixes(
    'a word with digits stays whole',
    `enum Kind { B2BOrder = ⟦'x'⇒'b2b_order'⟧ }`,
    named('snake_case'),
  ),
  fixes(
    'a number ends a word',
    `enum Kind { Base64URL = ⟦'x'⇒'base64_url'⟧ }`,
    named('snake_case'),
  ),
  reports('an implicit number that collides', `enum Floor { Attic = 5, Hall = 4, Cellar }`, {
    errors: 'collision',
    says: 'Cellar counts on to 5',
  }),
  fixes(
    'a value repeated behind a prefix',
    `enum Draft { Save = '[D] Save', Saved = ${slip('[D] Save', '[D] Saved')}, Sent = '[D] Sent' }`,
    { errors: 'sibling' },
  ),
  reports(
    'a value repeated where values only hold their keys',
    `enum Draft { Save = 'a Save 1', Sent = 'a Save 1', Lost = 'b Lost 2' }`,
    { errors: 'sibling' },
  ),
]);

const autofixesIn = (project) => lint(project).flatMap(({ fix }) => fix?.text ?? []);

it.each([
  [
    'a value that carries a marker',
    `enum Bird {\n  ${BIRDS},\n  Robin = 'robinn', // TODO(enum-exhaustive): was 'robinn'\n}`,
  ],
  [
    'half of a swap',
    `enum Wing {\n  Tail = 'Tail', Beak = 'Beak',\n  Left = 'Right', // eslint-disable-line\n  Right = 'Left',\n}`,
  ],
])('never overwrites %s', (_, code) => {
  expect(lint({ files: { 'main.ts': code } })).not.toEqual([]);
  expect(autofixesIn({ files: { 'main.ts': code } })).toEqual([]);
});

it.each([
  [`Robin = 'robinn'`, 0],
  [`Robin = 'robin⟪n⟫'`, 1],
  [`⟪Robin = 'robinn'⟫`, 1],
  [`Robin = 'wren'`, 0],
  [`⟪Robin = 'wren'⟫`, 1],
])('autofixes %s only if the value is not committed', (member, count) => {
  const project = projectInRepository({ 'main.ts': `export enum Bird { ${BIRDS}, ${member} }` });
  expect(autofixesIn(project)).toHaveLength(count);
  expect(lint(project)[0].message.includes('may be stored or sent')).toBe(count === 0);
});

it('says that a committed value may be stored or sent, also where it may be meant', () => {
  const project = projectInRepository({
    'main.ts': `export enum Wing { Tail = 'Tail', Beak = 'Beak', Left = 'Left', LeftTip = 'Tip' }`,
  });
  expect(lint(project)).toMatchObject([
    { message: expect.stringContaining('may be stored or sent') },
  ]);
});

it('gives a member with no value the one that its siblings suggest', () => {
  const code = `export enum Loan { Open = 'OPEN', DueSoon = 'DUE_SOON', LongOverdue }`;
  const [{ fix }] = lint({ files: { 'main.ts': code } });
  expect(code.slice(0, fix.range[0]) + fix.text).toMatch(/LongOverdue = 'LONG_OVERDUE'$/);
});

it.each([
  '/**\n * This file was auto-generated by openapi-typescript.\n */',
  '// Code generated by a tool. DO NOT EDIT.',
])('leaves the values under %j', (header) => {
  const code = `export enum Tier { Bronze = 'Bronze', Silver = 'Silver', Gold = 'Legacy' }`;
  expect(lint({ files: { 'main.ts': code } })).toHaveLength(1);
  expect(lint({ files: { 'main.ts': `${header}\n${code}` } })).toEqual([]);
});

const TOPICS = `UserCreated = 'user.created', OrderPlaced = 'order.placed'`;

run('any letter case and separator', [
  fixes(
    'dots, pasted',
    `enum Topic { ${TOPICS}, UserLeft = ${slip('user.created', 'user.left')} }`,
    { errors: 'sibling' },
  ),
  fixes(
    'colons',
    `enum Scope { POSTS_READ = 'posts:read', POSTS_WRITE = ${slip('posts:wirte', 'posts:write')} }`,
  ),
  fixes(
    'a title',
    `enum State { Open = 'Open', Done = 'Done', InProgress = ${slip('In Progres', 'In Progress')} }`,
  ),
  fixes(
    'a sentence',
    `enum State { OnHold = 'On hold', NotStarted = ${slip('Not strated', 'Not started')} }`,
  ),
  fixes(
    'a second separator is kept',
    `enum Topic { ${TOPICS}, UserPasswordReset = ${slip('user.pasword_reset', 'user.password_reset')} }`,
  ),
  fixes(
    'values that only share the letters of their keys',
    `enum Topic { LineItemAdded = 'line_item.added', UserPasswordReset = 'user.password_reset', ChargeFailed = ${slip('charge.faild', 'charge.failed')} }`,
  ),
  fixes('a space at the end', `enum Bird { ${BIRDS}, Owl = ${slip('owl ', 'owl')} }`),
  fixes('a comma at the start', `enum Bird { ${EXACT}, Owl = ${slip(',Owl', 'Owl')} }`),
  fixes(
    'a frozen object',
    `const Bird = Object.freeze({ WREN: 'wren', ROOK: 'rook', JAY: ${slip('rook', 'jay')} });
type Bird = (typeof Bird)[keyof typeof Bird];`,
    { errors: 'sibling' },
  ),
  accepts(
    'padded to one width',
    `enum Level { Info = 'INFO ', Warn = 'WARN ', Error = 'ERROR', Debug = 'DEBUG' }`,
  ),
  accepts(
    'a version',
    `enum Tool { Basic = 'basic', Digest = 'digest', Bearer = 'bearer', OAuth = 'oauth2', Python = 'python3' }`,
  ),
  accepts(
    'a word more',
    `enum Header { UserAgent = 'User-Agent', ContentType = 'Content-Type', RequestId = 'X-Request-Id' }`,
  ),
  accepts(
    'a plural that the word list lacks',
    `enum Part { Users = 'users', Teams = 'teams', Webhooks = 'webhook' }`,
  ),
]);

run('a value that looks meant', [
  suggests('a sentinel', `enum Bird { ${BIRDS}, Default = ⟦'wren'⇒'default'⟧ }`, {
    ...suggestion,
    errors: 'sibling',
  }),
  ...[
    ['compares a member', '(name: string) => name === Key.Command'],
    ['takes any member', '(key: Key) => JSON.stringify({ key })'],
    ['lists the values', 'Object.values(Key)'],
  ].map(([how, code]) =>
    suggests(
      `another word, where code ${how}`,
      `enum Key { Enter = 'Enter', Tab = 'Tab', Command = ⟦'Meta'⇒'Command'⟧ }\nexport const use = ${code};`,
      { ...suggestion, says: 'line 2 uses the enum' },
    ),
  ),
  ...[
    ['hands it to a library', 'encodeURI(Key.Return)'],
    ['hands it to a library in a text', 'encodeURI(`/keys/${Key.Return}` + 1)'],
    ['hands it to a library in a list', '(1).toLocaleString([Key.Return])'],
    ["compares it with a library's string", '(error: Error) => error.name === Key.Return'],
    [
      'has it as a case of one',
      '(error: Error) => { switch (error.name) { case Key.Return: return 1; } }',
    ],
  ].map(([how, code]) =>
    suggests(
      `a sibling's value, where code ${how}`,
      `enum Key { Enter = 'Enter', Tab = 'Tab', Return = ⟦'Enter'⇒'Return'⟧ }\nexport const use = ${code};`,
      { ...suggestion, errors: 'sibling', says: 'line 2 uses it with a library' },
    ),
  ),
  ...[
    '`chart-${Chart.Stacked}`',
    "'chart-' + Chart.Stacked",
    'draw({ type: Chart.Stacked })',
    '(): string => Chart.Stacked',
  ].map((code) =>
    suggests(
      `a sibling's value, where code uses it as a string: ${code}`,
      `enum Chart { Line = 'line', Bar = 'bar', Stacked = ⟦'bar'⇒'stacked'⟧ }
export const use = ${code};
declare function draw(chart: { type: string }): void;`,
      { ...suggestion, errors: 'sibling', says: 'line 2 uses it as a string' },
    ),
  ),
  fixes(
    "a sibling's value, where code uses only the sibling as a string",
    `enum Chart { Line = 'line', Bar = 'bar', Stacked = ${slip('bar', 'stacked')} }
declare function draw(chart: Chart, name: string): void;
draw(Chart.Stacked, Chart.Bar);`,
    { errors: 'sibling' },
  ),
  suggests(
    'a slip, where code hands it to a library',
    `enum Tool { Mount = 'mount', Unmount = ⟦'umount'⇒'unmount'⟧ }\nexport const use = encodeURI(Tool.Unmount);`,
    { ...suggestion, says: 'line 2 uses it with a library' },
  ),
  reports(
    "a sibling's value that is a key of a library's object",
    `enum Round { Floor = 'floor', Ceil = 'ceil', Down = 'floor' }\nexport const use = (how: Round) => Math[how](1.5);`,
    { errors: 'sibling', suggestions: 0, says: 'line 2 uses it with a library' },
  ),
  fixes(
    'a slip, where a library takes any value, or only holds it',
    `enum Tool { Mount = 'mount', Unmount = ${slip('unmont', 'unmount')} }
export const use = [JSON.stringify(Tool.Unmount), new Set<string>().add(Tool.Unmount), encodeURI(Tool.Mount)];`,
  ),
  fixes(
    'another word, where only its own type uses an object',
    `export const Key = { Enter: 'Enter', Tab: 'Tab', Command: ${slip('Meta', 'Command')} } as const;
export type Key = (typeof Key)[keyof typeof Key];`,
    { errors: 'stray' },
  ),
  reports(
    'another word that is the name of a property',
    `enum Field { Name = 'name', Wing = 'wing', Born = 'hatchedAt' }
export const read = (bird: { name: string; wing: string; hatchedAt: string }, field: Field) => bird[field];`,
    { errors: 'stray', says: 'line 2 spells the old value' },
  ),
  suggests(
    "a sibling's value, under a comment that names the sibling",
    `enum Bird {\n  ${BIRDS},\n  // Counts as a wren.\n  Chick = ⟦'wren'⇒'chick'⟧,\n}`,
    { ...suggestion, errors: 'sibling' },
  ),
  fixes(
    "a sibling's value, under the comment that was pasted with it",
    `enum Bird {\n  // A wren.\n  ${BIRDS},\n  // A wren.\n  Chick = ${slip('wren', 'chick')}, Owl = 'owl',\n}`,
    { errors: 'sibling' },
  ),
  suggests(
    'a comment ends its line',
    `enum Bird {\n  ${BIRDS},\n  Robin = ⟦'robinn'⇒'robin'⟧, // sic\n}`,
    {
      ...suggestion,
      says: 'its comment may say',
    },
  ),
  fixes(
    'a comment about something else, where a sibling spells the word right',
    `enum Nest {\n  NewNest = 'new_nest',\n  FullyHatched = 'fully_hatched',\n  PartlyHatched = ${slip('partly_hatchd', 'partly_hatched')}, // In spring.\n}`,
    { errors: 'stray' },
  ),
  suggests(
    'a comment about its spelling, though a sibling spells the word right',
    `enum Nest {\n  NewNest = 'new_nest',\n  FullyHatched = 'fully_hatched',\n  PartlyHatched = ⟦'partly_hatchd'⇒'partly_hatched'⟧, // The API's typo.\n}`,
    suggestion,
  ),
  suggests(
    'another word, with a comment above',
    `enum Key {\n  Enter = 'Enter',\n  Tab = 'Tab',\n  /** As browsers name it. */\n  Command = ⟦'Meta'⇒'Command'⟧,\n}`,
    suggestion,
  ),
  suggests(
    'another word, beside a value that was chosen',
    `enum Key { Enter = 'Enter', Tab = 'Tab', Command = ⟦'Meta'⇒'Command'⟧, Space = ' ' }`,
    { ...suggestion, errors: ['stray', 'stray'] },
  ),
  reports(
    "a spelling that a library's types hold",
    `enum Header { Accept = 'Accept', Origin = 'Origin', Referrer = 'Referer' }
// @file http.d.ts
export interface Headers { referer?: string }`,
    { errors: 'slip' },
  ),
  fixes(
    'but not under a named convention',
    `enum Bird {\n  Default = ⟦'wren'⇒'Default'⟧, // usual\n}`,
    named('exact'),
  ),
]);

it.each([
  [`OnHold = 'on_hold', Live = 'live'⟪, SentBack = 'sent-back'⟫`, 'suggests', "'sent_back'"],
  [`OnHold = 'on_hold', Live = 'live'⟪, SentBack = 'sentBack'⟫`, 'suggests', "'sent_back'"],
  [`OnHold = 'On Hold', Live = 'Live'⟪, SentBack = 'Sent back'⟫`, 'suggests', "'Sent Back'"],
  [`ON_HOLD = 'ON_HOLD', LIVE = 'LIVE'⟪, ARCHIVED = 'archived'⟫`, 'fixes', "'ARCHIVED'"],
  [`ON_HOLD = 'ON_HOLD', LIVE = 'LIVE', ARCHIVED = 'archived'`, 'suggests', "'ARCHIVED'"],
])('in { %s } it %s %s', (members, outcome, value) => {
  const [report, ...others] = lint(
    projectInRepository({ 'main.ts': `export enum State { ${members} }` }),
  );
  expect(others).toEqual([]);
  expect((outcome === 'fixes' ? report : report.suggestions[0]).fix.text).toContain(value);
});

it.each([
  `OnHold = 'on_hold', Live = 'live', SentBack = 'sent-back'`,
  `OnHold = 'on_hold', SentBack = 'sent_back'⟪, PayPal = 'paypal'⟫`,
  `Open = 'Open', Done = 'Done'⟪, InProgress = 'In Progress'⟫`,
  `OnHold = 'On Hold', SentBack = 'Sent Back'⟪, OutOfStock = 'Out of Stock', Sms = 'SMS'⟫`,
  `${TOPICS}⟪, UserPasswordReset = 'user.password_reset'⟫`,
])('takes { %s } to be in style', (members) => {
  expect(lint(projectInRepository({ 'main.ts': `export enum State { ${members} }` }))).toEqual([]);
});

it.each([
  [
    'a pasted value',
    {
      'main.ts': `export enum Bird { ${BIRDS}, Owl = 'jay' }\nexport const size: Record<Bird, 1> = { wren: 1, rook: 1, jay: 1 };`,
    },
    'line 2',
  ],
  [
    'a pasted value, read through other files',
    {
      'main.ts': `export enum Bird { ${BIRDS}, Owl = 'jay' }\nexport interface Nest { bird: Bird }`,
      'sizes.ts': 'export const sizes = { wren: 1, rook: 1, jay: 1 };',
      'read.ts': `import type { Nest } from './main';\nimport { sizes } from './sizes';\nexport const of = (nest: Nest) => sizes[nest.bird];`,
    },
    'read.ts:3',
  ],
])(
  'only suggests mending %s, where that shows a place which lacks the member',
  (_, files, place) => {
    const [{ message, fix, suggestions }] = lint({ files });
    expect(message).toContain(`that shows places which lack Owl, such as ${place}.`);
    expect(fix).toBeUndefined();
    expect(suggestions[0].fix.text).toBe("'owl'");
  },
);

const INVOICES = `InvoicePaid = 'invoice.paid', InvoiceSent = 'invoice.sent', InvoicePaymentFailed = 'invoice.payment_failed'`;
const pasted = { errors: 'sibling' };

run('a value that a sibling has', [
  fixes(
    'takes the separators of a sibling like it',
    `enum Topic { ${INVOICES}, InvoicePaymentDue = ${slip('invoice.paid', 'invoice.payment_due')} }`,
    pasted,
  ),
  reports(
    'gets none where the siblings mix them',
    `enum Topic { ${INVOICES}, LineItemAdded = 'invoice.paid' }`,
    pasted,
  ),
  suggests(
    'may be a second name for it',
    `enum Image { Png = 'png', Jpeg = 'jpeg', Jpg = ⟦'jpeg'⇒'jpg'⟧ }`,
    {
      ...pasted,
      ...suggestion,
    },
  ),
  suggests(
    'names the part that it plays',
    `enum Api { V1 = 'v1', V2 = 'v2', V3 = 'v3', Latest = ⟦'v3'⇒'latest'⟧ }`,
    { ...pasted, ...suggestion },
  ),
  fixes(
    'names a part, as its sibling does',
    `enum Page { First = 'first', Previous = 'previous', Last = 'last', Next = ⟦'previous'⇒'next'⟧ }`,
    { ...pasted, options: { markFixes: false } },
  ),
  reports(
    'where the keys have a word more',
    `enum Ink { COLOR_RED = 'red', COLOR_BLUE = 'blue', COLOR_GREEN = 'blue', COLOR_PINK = 'pink' }`,
    pasted,
  ),
  suggests(
    'is not one that adds a symbol',
    `enum Language { C = 'C', Go = 'Go', Cpp = ⟦'C++'⇒'Cpp'⟧ }`,
    suggestion,
  ),
]);

run('objects', [
  fixes(
    'one whose keys are a type of its name',
    `const Kind = { ADD: 'ADD', DROP: ${slip('ADD', 'DROP')}, FLIP: 'FLIP' } as const; type Kind = keyof typeof Kind;`,
    pasted,
  ),
  accepts(
    'one that is only looked up',
    `type Side = 'top' | 'bottom'; const opposite = { top: 'bottom', bottom: 'top' } as const;
export const flip = (side: Side): (typeof opposite)[Side] => opposite[side];`,
  ),
  accepts(
    'one that maps another key set',
    `export const shown = { paid: 'paid', failed: 'failed', lapsed: 'failed' } as const satisfies Record<'paid' | 'failed' | 'lapsed', string>;
export type Shown = (typeof shown)[keyof typeof shown];`,
  ),
]);

it("blames no place for an error that stood before a pasted value's fix", () => {
  const code = `enum Post { Mail = 'mail', Push = 'push', Chat = 'chat', Fax = 'chat' }
export const first: \`\${Post}\` = 'mial';`;
  const [{ message }] = lint({ files: { 'main.ts': code } });
  expect(message).toContain('No autofix: line 2 would still not compile.');
});

it.each([
  [`enum Bird { Wren = 'wren', Rook = 'rook', BarnOwl }`, "don't settle its spelling"],
  [
    `enum Bird { Wren = 'wren', Rook = 'rook', Jay }
const wings: Record<Bird, number> = { [Bird.Wren]: 1, [Bird.Rook]: 2 };`,
    'places which lack Jay, such as',
  ],
])('says why a member with no value has no autofix in %s', (code, reason) => {
  const messages = lint({ files: { 'main.ts': code } });
  expect(messages.map(({ message }) => message)).toEqual([expect.stringContaining(reason)]);
});
