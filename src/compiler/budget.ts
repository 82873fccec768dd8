import { MAX_STEPS_PER_FILE } from './limits';

/** What each kind of work costs, in steps. Steps, unlike time, give the same result everywhere. */
const COSTS = { hop: 1, comparison: 20, use: 200, trial: 100_000, character: 1 };

/** The work that one rule may still do on one file. */
export class Budget {
  #left = MAX_STEPS_PER_FILE;

  /** Pays for a piece of work; false if it can't be afforded. */
  spend(work: keyof typeof COSTS, count = 1): boolean {
    if (this.#left < COSTS[work] * count) return false;
    this.#left -= COSTS[work] * count;
    return true;
  }
}
