import { Carrier } from './carrier';

export const labels = {
  [Carrier.Post]: 'By post',
  [Carrier.Van]: 'By van',
} as Record<Carrier, string>;

// @exhaustive
export const menu = [Carrier.Post, Carrier.Van];

const prices: Record<string, number> = { post: 4, van: 9 };
export const priceOf = (carrier: Carrier) => prices[carrier];

const days: Record<string, number> = { [Carrier.Post]: 3, [Carrier.Van]: 1, [Carrier.Drone]: 0 };
export const daysBy = (carrier: Carrier) => days[carrier];

const parcel = { size: 'small', grams: 250 };
export const sample: { size: 'small' | 'large' } = parcel;
