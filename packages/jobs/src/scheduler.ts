import { FastrError } from 'fastr';
import { dialect, gt, Model, ne, transaction } from 'fastr/record';
import { MOST_SKEW_MS } from './clock.ts';
import type { Schedule } from './cron.ts';
import type { Definition } from './definition.ts';
import type { JobQueue } from './queue.ts';
import { JobRow } from './rows.ts';
import { RETRY_MS, Step, type Troubles } from './step.ts';

class ScheduleRow extends Model {
  static {
    this.tableName = 'fastr_schedules';
  }

  declare name: string;
  /** Every due time up to here has been dealt with. */
  declare handledAt: number;
  declare jobId: string | null;
  /** What `handledAt` was reached under. Null if a release that kept none wrote the row. */
  declare line: string | null;
}

/** What this process knows of a schedule. */
interface Kept {
  readonly line: string;
  /** When it first saw the schedule, or last dealt with it. */
  lookedAt: number;
  dueAt: number;
  /** Since when another process has had the row locked, on the monotonic clock. */
  lockedSince?: number | undefined;
}

const LONGEST_LOCK_MS = 5000;

/** Enqueues each scheduled job once when a due time has passed, however many have, and however many processes look. */
export class Scheduler {
  readonly step: Step;
  readonly #queue: JobQueue;
  readonly #troubles: Troubles;
  readonly #kept = new Map<string, Kept>();

  constructor(queue: JobQueue, troubles: Troubles) {
    this.#queue = queue;
    this.#troubles = troubles;
    this.step = new Step(troubles, () => this.#turn());
  }

  async #turn(): Promise<number> {
    let wakesAt = Date.now() + RETRY_MS;
    for (const definition of this.#queue.definitions.values()) {
      const { name, schedule } = definition;
      if (!schedule) continue;
      const known = this.#kept.get(name);
      const kept =
        known?.line === schedule.line ? known : { line: schedule.line, lookedAt: Date.now(), dueAt: 0 };
      this.#kept.set(name, kept);
      if (kept.dueAt <= Date.now() || kept.lookedAt > Date.now() + MOST_SKEW_MS) {
        kept.dueAt = Date.now() + RETRY_MS;
        await this.#troubles.attempt(kept, () => this.#advance(definition, schedule, kept));
      }
      wakesAt = Math.min(wakesAt, kept.dueAt);
    }
    return wakesAt - Date.now();
  }

  async #advance(definition: Definition, schedule: Schedule, kept: Kept): Promise<void> {
    const { name } = definition;
    const { line } = schedule;
    const now = Date.now();
    const seen = await ScheduleRow.where({ name }).firstOrCreate({ handledAt: now, line });
    const isSettled =
      seen.line === line && seen.handledAt <= now + MOST_SKEW_MS && schedule.next(seen.handledAt) > now;
    const handledAt = isSettled
      ? seen.handledAt
      : await transaction(() => this.#handle(definition, schedule, Math.min(kept.lookedAt, now)));
    if (handledAt === undefined) {
      kept.lockedSince ??= performance.now();
      if (performance.now() - kept.lockedSince > LONGEST_LOCK_MS) throw locked(name);
    } else Object.assign(kept, { lookedAt: now, dueAt: schedule.next(handledAt), lockedSince: undefined });
  }

  /** Gives the time up to which it is now handled, or undefined if another process is at it. */
  async #handle(
    definition: Definition,
    { line, next }: Schedule,
    lookedAt: number,
  ): Promise<number | undefined> {
    const { name } = definition;
    // Should this process freeze, the server frees the row.
    if (dialect() === 'postgres')
      await Model.query(`set local idle_in_transaction_session_timeout = ${LONGEST_LOCK_MS}`);
    const [row] = await ScheduleRow.where({ name }).lock({ skipLocked: true });
    if (!row) return undefined;
    const now = Date.now();
    const { jobId } = row;
    let from = row.handledAt;
    if (from > now + MOST_SKEW_MS) {
      const time = new Date(from).toISOString();
      this.#queue.app.log.warn(
        `The schedule of ${name} ran under a clock that was ahead (${time}). It resumes from now.`,
      );
      from = lookedAt;
      if (jobId)
        await JobRow.where({ id: jobId, state: 'waiting', runAt: gt(now) }).updateAll({ runAt: now });
    } else if (row.line !== null && row.line !== line) {
      // Not from now: during a reload two releases write their lines in turn, and each must keep its due times.
      from = Math.max(from, lookedAt);
    }
    const isUnfinished = async (): Promise<boolean> =>
      jobId !== null && (await JobRow.exists({ id: jobId, state: ne('failed' as const) }));
    const made =
      next(from) <= now && !(await isUnfinished())
        ? await this.#queue.enqueue(definition, { argument: '', runAt: now, mergeKey: null })
        : jobId;
    const handledAt = Math.max(from, now);
    await ScheduleRow.where({ name }).updateAll({ handledAt, line, jobId: made });
    return handledAt;
  }
}

function locked(name: string): FastrError {
  return new FastrError(
    'FASTR_DATABASE_BUSY',
    `The schedule of ${name} waits, since another process keeps its row in fastr_schedules locked.`,
    'That process may be frozen: end it.',
  );
}
