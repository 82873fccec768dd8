import { describe, expect, it } from 'vitest';
import { lint } from './helpers/lint';
import { projectInRepository } from './helpers/repository';

const LIST = `export const all = ['low', 'mid', 'high'];`;
const idsIn = (main, others) =>
  lint(projectInRepository({ 'main.ts': main }, others)).map(({ messageId }) => messageId);
const untagged = (text) => text.replace(/@partial/i, 'special');

describe('a new member that is tagged @partial fails no place', () => {
  it.each([
    `enum Tide { Low, Mid, High,⟪\n  /** @partial Rare. */\n  Ebb,⟫\n}`,
    `enum Tide { Low, Mid, High,⟪\n  Ebb, // @Partial⟫\n}`,
    `type Tide =\n  | 'low'\n  | 'mid'\n  | 'high'⟪\n  // @partial\n  | 'ebb'⟫;`,
    `type Tide = 'low' | 'mid' | 'high'⟪ | /* @partial */ 'ebb'⟫;`,
    `const TIDES = ['low', 'mid', 'high',⟪\n  'ebb', // @partial⟫\n] as const;`,
    `const Tide = { Low: 'low', Mid: 'mid', High: 'high',⟪\n  // @partial\n  Ebb: 'ebb',⟫\n} as const;`,
    `type Sea = { is: 'low' } | { is: 'mid' } | { is: 'high' }⟪ | {\n  // @partial\n  is: 'ebb' }⟫;`,
  ])('in %s', (source) => {
    expect(idsIn(`${source}\n${LIST}`)).toEqual([]);
    expect(idsIn(`${untagged(source)}\n${LIST}`)).toEqual(['newMember', 'all']);
  });

  it.each([
    ['tide.prisma', `enum Tide {\n  low\n  mid\n  high⟪\n  /// @partial\n  ebb⟫\n}`],
    ['tide.graphql', `enum Tide {\n  low\n  mid\n  high⟪\n  ebb #@partial⟫\n}`],
    ['tide.gql', `enum Tide {\n  low\n  mid\n  high⟪\n  "@partial"\n  ebb⟫\n}`],
    ['tide.proto', `enum Tide {\n  LOW = 0;\n  MID = 1;\n  HIGH = 2;⟪\n  EBB = 3; // @partial⟫\n}`],
    ['tide.yaml', `enum:\n  - low\n  - mid\n  - high⟪\n  - ebb # @partial⟫`],
    ['tides.yml', `enum: [low, mid, high⟪, ebb⟫]\nx-enum-descriptions: [a, b, c⟪, '@partial'⟫]`],
    ['tide.yml', `enum:\n  - low\n  - mid\n  - high⟪\n  # @partial\n  - ebb⟫`],
    [
      'tide.json',
      `{ "oneOf": [{ "const": "low" }, { "const": "mid" }, { "const": "high" }⟪, { "const": "ebb", "description": "@partial" }⟫] }`,
    ],
  ])('in %s', (name, text) => {
    expect(idsIn(LIST, { [name]: text })).toEqual([]);
    expect(idsIn(LIST, { [name]: untagged(text) })).toEqual(['all']);
  });
});

it('is about one member, which a complete place need not have held', () => {
  const source = `enum Tide {\n  Low,\n  Mid,\n  High,\n  Ebb, // @partial⟪\n  Flood,⟫\n}`;
  expect(idsIn(`${source}\n${LIST}`)).toEqual(['newMember', 'all']);
});

it('leaves a tag and a type to ask for the member', () => {
  const code = `enum Tide { Low, Mid, /** @partial */ Ebb }
// @exhaustive
export const all = [Tide.Low, Tide.Mid];
export const depth: Record<Tide, number> = { [Tide.Low]: 1, [Tide.Mid]: 2 };`;
  expect(idsIn(code)).toEqual(['tag', 'type']);
});

it("is about a member's value where that is a place", () => {
  const code = `const lists = { low: [1], mid: [2], high: [3],⟪\n  // @partial\n  ebb: [4],⟫\n} as const;
export const all: (keyof typeof lists)[] = ['low', 'mid', 'high'];`;
  expect(idsIn(code)).toEqual(['newMember', 'all']);
});
