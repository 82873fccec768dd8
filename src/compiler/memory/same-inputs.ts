import { haveSameItems } from '../lists';

// A file's syntax is one object for as long as its text stands. So what was worked out from a known
// list of files holds while that list has the same objects, in whichever program.

/** Values by key, each with what it was worked out from. A value goes when its key does. */
export class KeptWhileInputsStand<Key extends object, Value> {
  readonly #kept = new WeakMap<Key, { inputs: readonly unknown[]; value: Value }>();

  recall(key: Key, inputs: readonly unknown[]): Value | undefined {
    const kept = this.#kept.get(key);
    return kept && haveSameItems(kept.inputs, inputs) ? kept.value : undefined;
  }

  remember(key: Key, inputs: readonly unknown[], value: Value): Value {
    this.#kept.set(key, { inputs, value });
    return value;
  }
}
