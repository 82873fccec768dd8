/**
 * The way from a value to a part of it. Promises take no step: `await`, `then` and `async`
 * all leave a path as it is.
 */
export type Path = readonly Step[];
export type Step = typeof ANY_ITEM | typeof RESULT | `.${string}`;

/** Any element of a collection, or any value of an object. */
export const ANY_ITEM = '*';
/** What a function returns. */
export const RESULT = '()';

export function propertyStep(name: string | number): Step {
  return `.${String(name)}`;
}

export function propertyNameOf(step: string | undefined): string | undefined {
  return step?.startsWith('.') ? step.slice(1) : undefined;
}
