import { Model } from 'fastr/record';
import type { JobRow } from './rows.ts';

export const STATES = ['due', 'later', 'running', 'failed'] as const;

export type Counts = { readonly name: string } & Record<(typeof STATES)[number], number>;

export type Listed = Pick<
  JobRow,
  'id' | 'name' | 'argument' | 'state' | 'attempts' | 'runAt' | 'failedAt' | 'error'
>;

/** How many jobs each name has in each state. */
export async function countJobs(): Promise<Counts[]> {
  const count = (test: string): string => `count(case when ${test} then 1 end)`;
  const now = Date.now();
  return await Model.query<Counts>(
    `select name, ${count("state = 'waiting' and run_at <= ?")} as due, ${count("state = 'waiting' and run_at > ?")} as later,
      ${count("state = 'running'")} as running, ${count("state = 'failed'")} as failed
      from fastr_jobs group by name order by name`,
    [now, now],
  );
}

/** The newest jobs, with the start of each one's argument. */
export function listJobs(which: 'all' | 'troubled', most: number): Promise<Listed[]> {
  return Model.query<Listed>(
    `select id, name, substr(argument, 1, 200) as argument, state, attempts, run_at as "runAt", failed_at as "failedAt", error
      from fastr_jobs ${which === 'troubled' ? 'where error is not null' : ''} order by id desc limit ${most}`,
  );
}
