import { createRequire } from 'node:module';
import type * as Croner from 'croner';
import { FastrError } from 'fastr';
import { Model, ne, transaction } from 'fastr/record';
import { badValue } from './options.ts';
import { JobRow } from './rows.ts';

/** Gives the first due time after a time. Both are in milliseconds since 1970. */
export type Schedule = (after: number) => number;

class ScheduleRow extends Model {
  static {
    this.tableName = 'fastr_schedules';
  }

  declare name: string;
  /** Every due time up to here has been dealt with. */
  declare handledAt: number;
  declare jobId: string | null;
}

const HOUR_MS = 3_600_000;

export function scheduleOf(line: unknown, timeZone: unknown): Schedule | undefined {
  if (line === undefined) {
    if (timeZone === undefined) return undefined;
    throw badValue("With no cron, a job's timeZone", timeZone, 'both, or neither');
  }
  const timezone = checkZone(timeZone ?? 'UTC');
  const refuse = (why: string): FastrError =>
    new FastrError(
      'FASTR_BAD_CRON',
      `The cron line ${JSON.stringify(line)} ${why}.`,
      "Write minute, hour, day, month and weekday, such as '30 2 * * *'.",
    );
  // Croner would take a text with a colon for a single date.
  if (typeof line !== 'string' || line.includes(':')) throw refuse('is not one');
  const { Cron } = createRequire(import.meta.url)('croner') as typeof Croner;
  let cron: Croner.Cron;
  try {
    cron = new Cron(line, { timezone });
  } catch (error) {
    throw refuse(`cannot be read (${(error as Error).message.replace(/^CronPattern: |\.$/g, '')})`);
  }
  if (!cron.nextRun()) throw refuse('is never due');

  const nextRun = (after: number): number => cron.nextRun(new Date(after))?.getTime() ?? Infinity;
  return (after) => {
    const next = nextRun(after);
    // In an hour that the clocks repeat, croner answers with that hour's first pass, which is over.
    return next > after ? next : Math.max(next + HOUR_MS, nextRun(after + HOUR_MS));
  };
}

/**
 * Calls `enqueue` if a due time has passed since any process last did, however many have, and gives the next one.
 * Every process may call this at once.
 */
export async function advance(
  name: string,
  schedule: Schedule,
  enqueue: () => Promise<string>,
): Promise<number> {
  const now = Date.now();
  const { handledAt, jobId } = await ScheduleRow.where({ name }).firstOrCreate({ handledAt: now });
  const due = schedule(handledAt);
  if (due > now) return due;
  await transaction(async () => {
    const isOurs = (await ScheduleRow.where({ name, handledAt }).updateAll({ handledAt: now })) === 1;
    if (!isOurs || (jobId !== null && (await JobRow.exists({ id: jobId, state: ne('failed' as const) }))))
      return;
    await ScheduleRow.where({ name }).updateAll({ jobId: await enqueue() });
  });
  return schedule(now);
}

function checkZone(timeZone: unknown): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: String(timeZone) }).resolvedOptions().timeZone;
  } catch {
    throw badValue("A job's timeZone", timeZone, "a name from the IANA database, such as 'Europe/Berlin'");
  }
}
