import fc from 'fast-check';

// CI repeats one seed. To search further: PROPERTY_SEED=7 PROPERTY_SCALE=20 npm test properties
const seed = Number(process.env.PROPERTY_SEED ?? 1);
const scale = Number(process.env.PROPERTY_SCALE ?? 1);

export function forAll(arbitrary, runs, check) {
  fc.assert(fc.property(arbitrary, check), { seed, numRuns: Math.ceil(runs * scale) });
}

export function sample(arbitrary, runs) {
  return fc.sample(arbitrary, { seed, numRuns: Math.ceil(runs * scale) });
}
