import { FastrError } from 'fastr';

const MOST_BYTES = 1024 ** 2;

/** The text that is stored, which is empty for no argument. It refuses what would not come back the same. */
export function encodeArgument(job: string, argument: unknown): string {
  if (argument === undefined) return '';
  const refuse = (problem: string, fix: string): FastrError =>
    new FastrError('FASTR_BAD_JOB_ARGUMENT', `The argument of the job ${job} ${problem}.`, fix);
  const ancestors = new Set<object>();

  function check(value: unknown, path: string): void {
    const kind = lostKindOf(value) ?? (ancestors.has(value as object) ? 'a circle' : undefined);
    if (kind !== undefined) {
      const problem = `${path ? `has ${kind} at ${path}` : `is ${kind}`}, which JSON would change`;
      throw refuse(problem, "Pass plain data: a record's id, a time's toISOString().");
    }
    if (typeof value !== 'object' || value === null) return;
    ancestors.add(value);
    if (Array.isArray(value)) for (const [index, item] of value.entries()) check(item, `${path}[${index}]`);
    // A property that is undefined is left out, and so reads the same.
    else
      for (const [key, item] of Object.entries(value)) if (item !== undefined) check(item, `${path}.${key}`);
    ancestors.delete(value);
  }

  check(argument, '');
  const text = JSON.stringify(argument);
  if (Buffer.byteLength(text) <= MOST_BYTES) return text;
  throw refuse('is over 1 MiB', 'Store the data, and pass its id.');
}

export function decodeArgument(text: string): unknown {
  return text === '' ? undefined : JSON.parse(text);
}

function lostKindOf(value: unknown): string | undefined {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return undefined;
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : String(value);
  if (typeof value !== 'object') return value === undefined ? 'undefined' : `a ${typeof value}`;
  const prototype = Object.getPrototypeOf(value);
  const isPlain = Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain ? undefined : `a ${value.constructor?.name || 'class instance'}`;
}
