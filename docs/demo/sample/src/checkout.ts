import { Carrier } from './carrier';

export const labels: Record<Carrier, string> = {
  post: 'By post',
  van: 'By van',
  bike: 'By bike',
};

export const menu = [
  { value: 'post', icon: 'letter' },
  { value: 'van', icon: 'truck' },
  { value: 'bike', icon: 'bicycle' },
];

export function daysBy(carrier: Carrier): number {
  if (carrier === Carrier.Bike) return 0;
  if (carrier === Carrier.Van) return 1;
  return 3;
}

// A subset on purpose, which fails no lint.
export const sameDay = [Carrier.Van, Carrier.Bike];
