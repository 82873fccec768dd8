import { describe, expect, it } from 'vitest';
import { plainKey } from '../../src/keys/key';
import { keySetOf } from '../../src/keys/key-set';
import {
  keyedAsWritten,
  keyMatching,
  keyNamedExactly,
  keySpeltBy,
} from '../../src/keys/match-text';
import { enumOf, member, State } from '../helpers/key-sets';

const Level = enumOf({ Low: 0, High: 1 });

describe('keySpeltBy', () => {
  it.each(['review', 'InReview', 'IN_REVIEW', 'in-review', 'Review'])('takes %s', (text) =>
    expect(keySpeltBy(State, { text }).id).toBe('review'),
  );

  it.each(['reviewed', 'in', ''])('takes no "%s"', (text) =>
    expect(keySpeltBy(State, { text })).toBeUndefined(),
  );

  it('takes a string for a value, and what follows a qualifier for a name', () => {
    const swapped = enumOf({ a: 'b', b: 'a' });
    expect(keySpeltBy(swapped, { text: 'a' }).names).toEqual(['b']);
    expect(keySpeltBy(swapped, { text: 'a', qualifier: {} }).names).toEqual(['a']);
  });

  it('tells a number from a string of its digits', () => {
    expect(keySpeltBy(Level, { text: '1', isNumber: true }).names).toEqual(['High']);
    expect(keySpeltBy(Level, { text: '1' })).toBeUndefined();
  });

  it('tells apart values that differ only in their signs', () => {
    const signs = keySetOf(['<', '<=', 'C', 'C++'].map((value) => plainKey(value)));
    for (const text of signs.keys.keys()) expect(keySpeltBy(signs, { text }).id).toBe(text);
  });
});

it('keyNamedExactly takes a name or a value, in no other casing', () => {
  const idsOf = (...texts) => texts.map((text) => keyNamedExactly(State, text)?.id);
  expect(idsOf('InReview', 'review', 'IN_REVIEW')).toEqual(['review', 'review', undefined]);
});

it('keyMatching goes by the name of a number, which a copy may change', () => {
  expect(keyMatching(Level, member('LOW', 1)).names).toEqual(['Low']);
  expect(keyMatching(Level, member('Other', 1))).toBeUndefined();
  expect(keyMatching(Level, plainKey(1)).names).toEqual(['High']);
});

it('keyedAsWritten turns to names only where they fit better than values', () => {
  const idsFor = (...texts) => [
    ...keyedAsWritten(
      State,
      texts.map((text) => plainKey(text)),
    ).keys.keys(),
  ];
  expect(idsFor('InReview', 'Done', 'twice')).toEqual(['InReview', 'Done', 'DoneTwice']);
  expect(idsFor('InReview', 'done')).toEqual(['review', 'done', 'twice']);
});
