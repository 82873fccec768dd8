import { getOrAdd } from './lists';

export function memoize<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => {
    let value = cache.get(key);
    if (value === undefined && !cache.has(key)) cache.set(key, (value = compute(key)));
    return value as Value;
  };
}

/** Syntax nodes outlive a checker, so what the checker says of them is cached under both. */
export function memoizeWithin<Scope extends object, Key, Value>(
  compute: (scope: Scope, key: Key) => Value,
): (scope: Scope, key: Key) => Value {
  const cacheOf = memoize<Scope, Map<Key, Value>>(() => new Map());
  return (scope, key) => {
    const cache = cacheOf(scope);
    let value = cache.get(key);
    if (value === undefined && !cache.has(key)) cache.set(key, (value = compute(scope, key)));
    return value as Value;
  };
}

/** For keys that are text, and so stay for as long as the returned function does. */
export function memoizeByText<Value>(compute: (key: string) => Value): (key: string) => Value {
  const cache = new Map<string, Value>();
  return (key) => getOrAdd(cache, key, () => compute(key));
}
