import { createHash } from 'node:crypto';
import { badValue, checkOptions, type Duration } from 'fastr';
import { LSpace } from 'fastr/lspace';
import { type Attempt, define, definitions, type JobOptions, toWait } from './definition.ts';
import { type Carried, encodePayload } from './payload.ts';
import { currentQueue } from './queue.ts';

export interface LaterOptions {
  wait?: Duration;
  at?: Date;
  /** Merges this into a job of the same name, key and carried values that has never been tried. */
  key?: string;
}

export interface Job<A = void, R = unknown> {
  /** Runs it here and now, with no row, retry or timeout. */
  (argument: A): Promise<R>;
  /** Stores it, in the caller's transaction if there is one, and gives its id. */
  later(argument: A, options?: LaterOptions): Promise<string>;
}

/**
 * Defines work that outlives the request. Export it from a file in `app/jobs`. It runs at least once, so make it safe
 * to repeat.
 *
 * @example
 * export default job(import.meta.url, async (invoiceId: number, { signal }) => { … }, { attempts: 5 });
 */
export function job<A = void, R = unknown>(
  url: string,
  work: (argument: A, attempt: Attempt) => R,
  options: JobOptions = {},
): Job<A, Awaited<R>> {
  const definition = define(url, work, options);
  const { name } = definition;
  const now = async (argument: A): Promise<Awaited<R>> =>
    await work(argument, { signal: new AbortController().signal, attempt: 1 });

  async function later(argument: A, when: LaterOptions = {}): Promise<string> {
    checkOptions(`${name}.later`, when, ['wait', 'at', 'key']);
    const carried = LSpace.carried();
    const entry = {
      argument: encodePayload(name, argument, carried),
      runAt: timeOf(when),
      mergeKey: mergeKeyOf(name, when.key, carried),
    };
    return await currentQueue(`${name}.later`).enqueue(definition, entry);
  }

  definitions.set(now, definition);
  return Object.assign(now, { later });
}

function timeOf({ wait, at }: LaterOptions): number {
  if (at === undefined) return Date.now() + (wait === undefined ? 0 : toWait('The option wait', wait));
  if (wait !== undefined) throw badValue('Beside at, the option wait', wait, 'only one of them');
  if (!(at instanceof Date) || Number.isNaN(at.getTime()))
    throw badValue('The option at', at, 'a valid Date');
  return at.getTime();
}

/** A digest, so that a key may be any text, of any length. */
function mergeKeyOf(name: string, key: unknown, carried: Carried): string | null {
  if (key === undefined) return null;
  if (typeof key !== 'string' || key === '')
    throw badValue('The option key', key, "a string such as 'invoice:7'");
  return createHash('sha256')
    .update(JSON.stringify(Object.keys(carried).length === 0 ? [name, key] : [name, key, carried]))
    .digest('hex');
}
