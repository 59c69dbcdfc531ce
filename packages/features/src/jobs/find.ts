// Looking at the queue and mending it: what code, the command, the inspector and the page share.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { badValue, checkOptions, filterSecrets, toCount } from 'fastr';
import { contains, gt, gte, lt, lte, Model, notNull, oneOf, type Query } from 'fastr/record';
import { errorsIn, type JobError } from './error-text.ts';
import { decodePayload } from './payload.ts';
import { currentQueue } from './queue.ts';
import { BATCH, JobRow, timeOfId } from './rows.ts';

export const STATES = ['due', 'later', 'running', 'failed'] as const;
export const LONGEST_SEARCH = 200;

export type Counts = { readonly name: string } & Record<(typeof STATES)[number], number>;

export interface JobFilter {
  /** `due` and `later` are the two kinds of `waiting`. */
  state?: (typeof STATES)[number] | 'waiting' | undefined;
  name?: string | undefined;
  /** A whole id, or text in the name, argument, carried values or errors. Secrets are not searched. */
  search?: string | undefined;
  /** Only those that have failed at least once. */
  hasError?: boolean | undefined;
}

export interface FindJobsOptions extends JobFilter {
  /** Default: 25, and at most 250. */
  size?: number | undefined;
  /** The `next` of the page before. */
  after?: string | null | undefined;
}

export interface FoundJob {
  id: string;
  name: string;
  argument: unknown;
  carried: Record<string, unknown>;
  state: 'waiting' | 'running' | 'failed';
  attempts: number;
  enqueuedAt: Date;
  /** When it is due. Null unless it is waiting. */
  runAt: Date | null;
  failedAt: Date | null;
  /** What it last failed with, and then the causes of that. */
  errors: JobError[];
  /** Of the request that enqueued it. */
  requestId: string | null;
}

/** How many rows one statement looks through. SQLite holds up the whole process meanwhile, and text is slow to test. */
const WINDOW = { withSearch: 500, without: 5000 };
const ID = /^[\da-f-]{36}$/;

/**
 * A page of the jobs that are waiting, running or failed, the newest first. `next` is null on the last.
 *
 * @example
 * const { jobs, next } = await findJobs({ state: 'failed', search: 'timed out' });
 */
export async function findJobs(
  options: FindJobsOptions = {},
): Promise<{ jobs: FoundJob[]; next: string | null }> {
  checkOptions('findJobs', options, ['state', 'name', 'search', 'hasError', 'size', 'after']);
  currentQueue('findJobs');
  const { size = 25, after = null, ...filter } = options;
  if (toCount(size, 'The option size', 1) > BATCH)
    throw badValue('The option size', size, `at most ${BATCH}`);
  if (after !== null && !isJobId(after)) throw badValue('The option after', after, 'the next of a page');
  checkFilter(filter);
  const rows: JobRow[] = [];
  for await (const batch of scan(filter, after, size + 1)) if (rows.push(...batch) > size) break;
  const jobs = rows.slice(0, size).map(jobOf);
  return { jobs, next: rows.length > size ? (jobs.at(-1) as FoundJob).id : null };
}

/** Runs a job again, now and with all its attempts. Gives false if it is gone or running. */
export async function retryJob(id: string): Promise<boolean> {
  return (await retry(unlessRunning('retryJob', id))) > 0;
}

/** Deletes a job. Gives false if it is gone or running. */
export async function discardJob(id: string): Promise<boolean> {
  return (await discard(unlessRunning('discardJob', id))) > 0;
}

type Change = (rows: Query<JobRow>) => Promise<number>;

export const retry: Change = (rows) =>
  rows.updateAll({ state: 'waiting', attempts: 0, failedAt: null, runAt: Date.now() });

export const discard: Change = (rows) => rows.deleteAll();

/** Retries or discards the matching jobs that had failed for good by then, each at most once. Gives their number. */
export async function changeFailed(change: Change, filter: JobFilter = {}, by?: number): Promise<number> {
  const failed = JobRow.where({ state: 'failed', ...(by !== undefined && { failedAt: lte(by) }) });
  let count = 0;
  for await (const batch of scan({ ...filter, state: 'failed' }, null, BATCH))
    count += await change(failed.where({ id: oneOf(batch.map(({ id }) => id)) }));
  return count;
}

/** How many jobs each name has in each state. */
export async function countJobs(): Promise<Counts[]> {
  const count = (test: string): string => `count(case when ${test} then 1 end)`;
  const now = Date.now();
  // Only a failed job has no `run_at`, and has a `failed_at`. So indexes suffice, and its long row is not read.
  const [failed, others] = await Promise.all([
    Model.query<Pick<Counts, 'name' | 'failed'>>(
      'select name, count(*) - count(run_at) as failed from fastr_jobs group by name order by name',
    ),
    Model.query<Omit<Counts, 'failed'>>(
      `select name, ${count("state = 'waiting' and run_at <= ?")} as due, ${count("state = 'waiting' and run_at > ?")} as later,
        ${count("state = 'running'")} as running from fastr_jobs where failed_at is null group by name`,
      [now, now],
    ),
  ]);
  const byName = new Map(others.map((row) => [row.name, row]));
  return failed.map((row) => ({ due: 0, later: 0, running: 0, ...byName.get(row.name), ...row }));
}

export function isJobId(id: unknown): id is string {
  return typeof id === 'string' && ID.test(id);
}

/** What a person may read of a job. The argument and the carried values are JSON, or empty for none. */
export function textsOf({ argument, carried, errors }: FoundJob): {
  argument: string;
  carried: string;
  errors: JobError[];
} {
  return {
    argument: JSON.stringify(filterSecrets(argument)) ?? '',
    carried: Object.keys(carried).length === 0 ? '' : JSON.stringify(filterSecrets(carried)),
    errors: filterSecrets(errors) as JobError[],
  };
}

function unlessRunning(caller: string, id: string): Query<JobRow> {
  currentQueue(caller);
  if (typeof id !== 'string') throw badValue(`What ${caller} takes`, id, "a job's id");
  return JobRow.where({ id, state: oneOf(['waiting', 'failed'] as const) });
}

function checkFilter({ state, name, search, hasError }: JobFilter): void {
  if (state !== undefined && state !== 'waiting' && !STATES.includes(state))
    throw badValue('The option state', state, `one of waiting, ${STATES.join(', ')}`);
  if (name !== undefined && typeof name !== 'string') throw badValue('The option name', name, "a job's name");
  if (search !== undefined && (typeof search !== 'string' || search.length > LONGEST_SEARCH))
    throw badValue('The option search', search, `text of up to ${LONGEST_SEARCH} characters`);
  if (hasError !== undefined && hasError !== true)
    throw badValue('The option hasError', hasError, 'true, or leave it out');
}

/** The matching rows below an id, the newest first, in batches of up to `most`. It lets other work run between them. */
async function* scan(filter: JobFilter, after: string | null, most: number): AsyncGenerator<JobRow[]> {
  const search = filter.search?.trim() ?? '';
  const candidates = candidatesFor(filter, search).order({ id: 'desc' }).limit(most);
  const windowEnd = JobRow.order({ id: 'desc' })
    .offset(search ? WINDOW.withSearch : WINDOW.without)
    .limit(1);

  for (let below = after; ; await nextTurn()) {
    const rest = below === null ? {} : { id: lt(below) };
    const [end] = await windowEnd.where(rest).pluck('id');
    const rows = await candidates.where(rest).where(end === undefined ? {} : { id: gte(end) });
    const matches = search ? rows.filter((row) => shows(jobOf(row), search)) : rows;
    if (matches.length > 0) yield matches;
    below = rows[most - 1]?.id ?? end ?? null;
    if (below === null) return;
  }
}

function candidatesFor({ state, name, hasError }: JobFilter, search: string): Query<JobRow> {
  const byTime = state === 'due' ? lte(Date.now()) : state === 'later' ? gt(Date.now()) : undefined;
  let rows = JobRow.where({
    ...(byTime ? { state: 'waiting', runAt: byTime } : state && { state: state as JobRow['state'] }),
    ...(hasError && { error: notNull() }),
  });
  // The test that no row passes keeps a database off the index of names, which it would go through for each window.
  if (name) rows = rows.whereAny([{ name }, { attempts: lt(0) }]);
  const text = contains(search);
  return search ? rows.whereAny([{ id: search }, { name: text }, { argument: text }, { error: text }]) : rows;
}

/** The database also matches secrets, which a search would then give away letter by letter. */
function shows(job: FoundJob, search: string): boolean {
  const { argument, carried, errors } = textsOf(job);
  const texts = [job.name, argument, carried, ...errors.map(({ stack }) => stack)];
  return job.id === search || texts.some((text) => text.toLowerCase().includes(search.toLowerCase()));
}

function jobOf(row: JobRow): FoundJob {
  const { id, name, state, attempts, runAt, failedAt, error, requestId } = row;
  return {
    id,
    name,
    ...payloadOf(row),
    state,
    attempts,
    enqueuedAt: new Date(timeOfId(id)),
    runAt: state === 'waiting' ? new Date(Number(runAt)) : null,
    failedAt: failedAt === null ? null : new Date(Number(failedAt)),
    errors: errorsIn(error),
    requestId,
  };
}

/** A row that was damaged must still be listed, or nobody could discard it. */
function payloadOf({ argument }: JobRow): Pick<FoundJob, 'argument' | 'carried'> {
  try {
    return decodePayload(argument);
  } catch {
    return { argument: '[unreadable]', carried: {} };
  }
}
