import { plainKey } from '../../src/keys/key';
import { keySetOf } from '../../src/keys/key-set';

export const member = (name, value) => ({ ...plainKey(value), names: [name] });
export const enumOf = (members) => keySetOf(Object.entries(members).map((each) => member(...each)));
export const State = enumOf({ InReview: 'review', Done: 'done', DoneTwice: 'twice' });
