// Values that travel with work which is stored and run later, perhaps by another process.

export const carriedKeys = new Set<string>();

/** Refuses what JSON would change, since the work would then run under another value. */
export function checkCarried(key: string, value: unknown): void {
  if (value === undefined || isJson(value, [])) return;
  throw new TypeError(
    `The variable ${key} is carried into jobs, and its value is not JSON. Give it an id, or plain objects, arrays, strings, finite numbers, booleans and null.`,
  );
}

function isJson(value: unknown, parents: readonly unknown[]): boolean {
  if (typeof value !== 'object' || value === null)
    return (
      value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
    );
  if (parents.includes(value)) return false;
  const isItem = (item: unknown): boolean => isJson(item, [...parents, value]);
  if (Array.isArray(value)) return Array.from(value).every(isItem);
  const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isPlain && Object.values(value).every((item) => item === undefined || isItem(item));
}
