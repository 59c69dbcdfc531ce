// A job's row through its life. A running job's `run_at` is the end of its lease, so one index finds both what is due
// and what a dead worker has left. A failed job has none.
import { randomBytes, randomUUID } from 'node:crypto';
import { dialect, lte, Model, oneOf, transaction, unsynced } from 'fastr/record';
import { formatOf } from './payload.ts';

export const LEASE_MS = 20_000;
/** How many rows one statement may touch, so that it ends within any `statementTimeout`. */
export const BATCH = 250;

export class JobRow extends Model {
  static {
    this.tableName = 'fastr_jobs';
  }

  declare id: string;
  declare name: string;
  /** As `encodePayload` gives it. */
  declare argument: string;
  declare state: 'waiting' | 'running' | 'failed';
  declare attempts: number;
  /** How many attempts in a row ended with their worker. */
  declare takeovers: number;
  declare runAt: number | null;
  declare failedAt: number | null;
  declare mergeKey: string | null;
  /** Of the claim that is running it. */
  declare token: string | null;
  declare error: string | null;
  /** Of the request that enqueued it. */
  declare requestId: string | null;
  /** Of the span that enqueued it, as W3C's header has it. */
  declare traceparent: string | null;
}

export type Entry = Pick<JobRow, 'argument' | 'mergeKey'> & { readonly runAt: number };

/** What enqueued a job. */
type Origin = Pick<JobRow, 'requestId' | 'traceparent'>;

type NewRow = Entry & Origin & Pick<JobRow, 'id' | 'name'>;

/** A row as a worker holds it. `attempts` counts this one. */
export type Claim = Pick<JobRow, 'id' | 'argument' | 'attempts' | 'takeovers'> &
  Origin & {
    readonly token: string;
  };

let lastNow = 0;
let lastTick = 0n;

/** A UUID of version 7, which sorts by time, so that jobs that are due together run in the order of their making. */
export function newId(): string {
  const now = Date.now();
  // It follows a clock that is set back, since its time is how a job from a wrong clock is told.
  lastTick = now === lastNow ? lastTick + 1n : BigInt(now) << 12n;
  lastNow = now;
  const time = lastTick.toString(16).padStart(15, '0');
  const random = randomBytes(8).toString('hex');
  return `${time.slice(0, 8)}-${time.slice(8, 12)}-7${time.slice(12)}-8${random.slice(0, 3)}-${random.slice(3, 15)}`;
}

/** When it was made; 0 for an id that is no UUID. */
export function timeOfId(id: string): number {
  return Number(`0x${id.slice(0, 8)}${id.slice(9, 13)}`) || 0;
}

const INSERT = `insert into fastr_jobs (id, version, name, argument, state, run_at, merge_key, request_id, traceparent)
  values (?, ?, ?, ?, 'waiting', ?, ?, ?, ?)`;
const valuesOf = (row: NewRow): unknown[] => [
  row.id,
  formatOf(row.argument),
  row.name,
  row.argument,
  row.runAt,
  row.mergeKey,
  row.requestId,
  row.traceparent,
];
const mergeWith = (given: (column: string) => string): string =>
  `argument = ${given('argument')}, request_id = ${given('request_id')}, traceparent = ${given('traceparent')},
    run_at = case when ${given('run_at')} < fastr_jobs.run_at then ${given('run_at')} else fastr_jobs.run_at end`;

// MySQL assigns from left to right, so `takeovers` must come before `state`.
const TAKE = `update fastr_jobs set takeovers = case when state = 'running' then takeovers + 1 else 0 end,
  state = 'running', attempts = attempts + 1, merge_key = null, token = ?, run_at = ?`;
const CLAIMED = 'id, argument, attempts, takeovers, request_id as "requestId", traceparent, token';

const placeholdersFor = (values: readonly unknown[]): string => values.map(() => '?').join(', ');

/** Gives the id. A merge locks the row that it finds, which keeps workers off it until the caller commits. */
export async function insert(name: string, entry: Entry, origin: Origin): Promise<string> {
  const row = { ...entry, ...origin, id: newId(), name };
  const { mergeKey } = row;
  if (mergeKey === null) {
    await Model.query(INSERT, valuesOf(row));
    return row.id;
  }
  if (dialect() === 'mysql') return await transaction(() => mergeOnMysql(row, mergeKey));
  const [stored] = await Model.query<{ id: string }>(
    `${INSERT} on conflict (merge_key) do update set ${mergeWith((column) => `excluded.${column}`)} returning id`,
    valuesOf(row),
  );
  return stored?.id as string;
}

/**
 * A clash in the unique index would also lock the gap before it, where jobs with no key are inserted, until the caller commits.
 * So a row that is there is locked by its id, and the clash is left to settle a race.
 */
async function mergeOnMysql(row: NewRow, mergeKey: string): Promise<string> {
  const find = async (): Promise<string | undefined> => (await JobRow.where({ mergeKey }).pluck('id'))[0];
  const id = await find();
  const [locked] = id === undefined ? [] : await JobRow.where({ id }).lock();
  if (locked?.mergeKey === mergeKey) {
    const { argument, requestId, traceparent } = row;
    await JobRow.where({ id: locked.id }).updateAll({
      argument,
      requestId,
      traceparent,
      runAt: Math.min(row.runAt, Number(locked.runAt)),
    });
    return locked.id;
  }
  await Model.query(
    `${INSERT} on duplicate key update ${mergeWith((column) => `values(${column})`)}`,
    valuesOf(row),
  );
  return (await find()) as string;
}

/** When the next job of each name is due, or its lease ends. */
export async function nextTimes(names: readonly string[]): Promise<(number | null)[]> {
  if (names.length === 0) return [];
  const columns = names.map((_, at) => `(select min(run_at) from fastr_jobs where name = ?) as t${at}`);
  const [row = {}] = await Model.query(`select ${columns.join(', ')}`, names);
  return Object.values(row).map((time) => (time === null ? null : Number(time)));
}

/**
 * Takes up to `count` jobs that are due, or whose lease had ended by `lapsedBy`, oldest first. The attempt counts from
 * here, since it may kill us.
 */
export async function claim(name: string, count: number, lapsedBy: number): Promise<Claim[]> {
  const lease = [randomUUID(), Date.now() + LEASE_MS];
  const bounds = [name, Date.now(), lapsedBy];
  const due = `select id from fastr_jobs where name = ? and run_at <= ? and (state = 'waiting' or run_at <= ?)
    order by run_at, id limit ${count}`;
  const unlocked = `${due} for update skip locked`;
  if (dialect() !== 'mysql') {
    // With `in`, PostgreSQL may choose to join the whole table.
    const chosen = dialect() === 'postgres' ? `= any (array (${unlocked}))` : `in (${due})`;
    const claims = await Model.query<Claim>(`${TAKE} where id ${chosen} returning ${CLAIMED}`, [
      ...lease,
      ...bounds,
    ]);
    return claims.sort(byId);
  }
  return await transaction(async () => {
    const ids = (await Model.query<{ id: string }>(unlocked, bounds)).map(({ id }) => id);
    if (ids.length === 0) return [];
    await Model.query(`${TAKE} where id in (${placeholdersFor(ids)})`, [...lease, ...ids]);
    return (
      await Model.query<Claim>(`select ${CLAIMED} from fastr_jobs where id in (${placeholdersFor(ids)})`, ids)
    ).sort(byId);
  });
}

/** Gives the number that no other worker has taken over. */
export function renewLeases(claims: readonly Claim[]): Promise<number> {
  const [id, token] = [oneOf(claims.map(({ id }) => id)), oneOf(claims.map(({ token }) => token))];
  return JobRow.where({ id, token }).updateAll({ runAt: Date.now() + LEASE_MS });
}

/** Whoever holds them now: what is done need not be done again. */
export async function remove(ids: readonly string[]): Promise<void> {
  // If a power cut undoes this, they run again, as they would had it come a moment earlier.
  await unsynced(() => JobRow.where({ id: oneOf(ids) }).deleteAll());
}

/** How a claim ends when its job is not done. With no `runAt` the job has failed for good. */
export interface Setback {
  readonly runAt: number | null;
  readonly attempts: number;
  readonly error?: string | undefined;
}

/** Does nothing if another worker has taken the job over. */
export async function release({ id, token }: Claim, { runAt, attempts, error }: Setback): Promise<void> {
  const store = (text: string | undefined): Promise<number> =>
    JobRow.where({ id, token }).updateAll({
      state: runAt === null ? 'failed' : 'waiting',
      failedAt: runAt === null ? Date.now() : null,
      token: null,
      runAt,
      attempts,
      error: text,
    });
  // The database may refuse the error's text, by its encoding or its size. The log has all of it.
  const texts = error === undefined ? [] : [error, inAscii(error)];
  for (const text of texts) {
    try {
      return void (await store(text));
    } catch (refusal) {
      if (isOutage(refusal)) throw refusal;
    }
  }
  await store(error && 'The database refused the text of this error. The log has it.');
}

/** Whether the database failed to answer, which says nothing against the statement. */
export function isOutage(error: unknown): boolean {
  return (error as { status?: number }).status === 503;
}

function inAscii(text: string): string {
  return text.replace(/[^\n -~]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

/** Deletes one batch of the jobs that had failed for good by then, and gives its size. */
export async function deleteFailedBy(time: number): Promise<number> {
  const ids = await JobRow.where({ failedAt: lte(time) })
    .order('failedAt')
    .limit(BATCH)
    .pluck('id');
  // Reading first spares SQLite its write lock, nearly always.
  return ids.length === 0 ? 0 : await JobRow.where({ id: oneOf(ids), state: 'failed' }).deleteAll();
}

function byId(one: Claim, other: Claim): number {
  return one.id < other.id ? -1 : 1;
}
