import { badValue, checkOptions } from 'fastr';
import { lte, oneOf } from 'fastr/record';
import { type Definition, definitions } from './definition.ts';
import { decodePayload } from './payload.ts';
import { perform } from './perform.ts';
import { currentQueue } from './queue.ts';
import { claim, JobRow, release, remove } from './rows.ts';

export interface RunJobsOptions {
  /** Also runs those that are not due yet. */
  all?: boolean;
  /** Runs only the jobs of this kind. */
  only?: (argument: never) => unknown;
}

export interface QueuedJob {
  id: string;
  name: string;
  argument: unknown;
  state: 'waiting' | 'running' | 'failed';
  attempts: number;
}

/**
 * In tests, where nothing runs by itself: runs the jobs that are due, one at a time, and those that they enqueue.
 * It rejects with the first error, which leaves that job waiting for its retry.
 */
export async function runJobs(options: RunJobsOptions = {}): Promise<void> {
  checkOptions('runJobs', options, ['all', 'only']);
  const queue = currentQueue('runJobs');
  const only = options.only && definitions.get(options.only);
  if (options.only && !only) throw badValue('The option only', options.only, 'a job');
  const known = JobRow.where({
    name: oneOf(only ? [only.name] : [...queue.definitions.keys()]),
    state: 'waiting',
  }).order('runAt');
  const delayed = new Set(options.all ? await known.pluck('id') : []);
  const hasRun = new Set<string>();

  for (;;) {
    const due = await known.where({ runAt: lte(Date.now()) }).first();
    // A job that enqueues itself for later would otherwise never end.
    const row =
      due ??
      (options.all ? (await known).find(({ id, name }) => delayed.has(id) || !hasRun.has(name)) : undefined);
    if (!row) return;
    hasRun.add(row.name);
    if (!due) await JobRow.where({ id: row.id }).updateAll({ runAt: Date.now() });
    const [claimed] = await claim(row.name, 1, Date.now());
    if (!claimed) return;
    const outcome = await perform(
      queue.app,
      queue.definitions.get(row.name) as Definition,
      claimed,
      new AbortController(),
    );
    if (!outcome) await remove([claimed.id]);
    else {
      await release(claimed, outcome);
      throw outcome.cause;
    }
  }
}

/** The jobs that are waiting, running or failed, in the order in which they were enqueued. */
export async function queuedJobs(): Promise<QueuedJob[]> {
  currentQueue('queuedJobs');
  const rows = await JobRow.all();
  return rows.map(({ id, name, argument, state, attempts }) => ({
    id,
    name,
    argument: decodePayload(argument).argument,
    state,
    attempts,
  }));
}
