// What a job is run with, as it is stored: its argument, and in format 2 the carried values before that.
import { FastrError } from 'fastr';

export type Carried = Record<string, unknown>;

const MOST_BYTES = 1024 ** 2;
const MOST_CARRIED_BYTES = 4096;
// With it the text is no JSON, so a worker that knows only format 1 fails, and does not run the job as nobody's.
const FORMAT_2 = '2:';

export function encodePayload(job: string, argument: unknown, carried: Carried): string {
  return encodeCarried(job, carried) + encodeArgument(job, argument);
}

export function decodePayload(text: string): { argument: unknown; carried: Carried } {
  const start = formatOf(text) === 2 ? text.indexOf('\n') + 1 : 0;
  return {
    argument: start === text.length ? undefined : JSON.parse(text.slice(start)),
    carried: start === 0 ? {} : JSON.parse(text.slice(FORMAT_2.length, start)),
  };
}

export function formatOf(payload: string): 1 | 2 {
  return payload.startsWith(FORMAT_2) ? 2 : 1;
}

function encodeCarried(job: string, carried: Carried): string {
  const text = JSON.stringify(carried);
  if (text === '{}') return '';
  if (Buffer.byteLength(text) <= MOST_CARRIED_BYTES) return `${FORMAT_2}${text}\n`;
  const sizeOf = (key: string): number => Buffer.byteLength(JSON.stringify(carried[key]));
  const [largest] = Object.keys(carried).sort((one, other) => sizeOf(other) - sizeOf(one));
  throw new FastrError(
    'FASTR_BAD_JOB_ARGUMENT',
    `The values that would be carried into the job ${job} are over 4 KiB. The largest is the variable ${largest}.`,
    'Keep an id in it, or take away its option carry.',
  );
}

/** Empty for no argument. It refuses what would not come back the same. */
function encodeArgument(job: string, argument: unknown): string {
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

function lostKindOf(value: unknown): string | undefined {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return undefined;
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : String(value);
  if (typeof value !== 'object') return value === undefined ? 'undefined' : `a ${typeof value}`;
  const prototype = Object.getPrototypeOf(value);
  const isPlain = Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain ? undefined : `a ${value.constructor?.name || 'class instance'}`;
}
