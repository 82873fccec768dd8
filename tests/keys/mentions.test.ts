import { describe, expect, it } from 'vitest';
import { mentionsInCode, mentionsOfKeys } from '../../src/keys/mentions';
import { enumOf, State } from '../helpers/key-sets';

describe('mentionsOfKeys', () => {
  it.each([
    [`state IN ('in_review', 'DONE')`, ['in_review InReview', 'DONE Done']],
    ['It is in review.', ['in review InReview']],
    ['done-twice', ['done-twice DoneTwice']],
    ['İ_İ-İ __done__', ['done Done']],
    ['abandoned', []],
    ['isDone', ['Done Done']],
    ['in, review', []],
  ])('in %s', (text, expected) => {
    const found = mentionsOfKeys(State, text).map(
      ({ key, start, end }) => `${text.slice(start, end)} ${key.names[0]}`,
    );
    expect(found).toEqual(expected);
  });

  it('takes the signs in a name as they are', () => {
    const signs = enumOf({ C: 1, 'C++': 2, '(*': 3 });
    expect(mentionsOfKeys(signs, '(* C++ C').map(({ key }) => key.value)).toEqual([3, 2, 1]);
  });
});

it('mentionsInCode gives none that only prose spells', () => {
  const file = { fileName: 'main.ts', text: `// in review\n[DONE, 'done', DoneTwice]` };
  expect(mentionsInCode(State, file).map(({ key }) => key.id)).toEqual(['done', 'done', 'twice']);
});
