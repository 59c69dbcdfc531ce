import { createRequire } from 'node:module';
import type * as Croner from 'croner';
import { FastrError } from 'fastr';
import { badValue } from './options.ts';

export interface Schedule {
  /** The cron line and its zone, as they are stored. */
  readonly line: string;
  /** Gives the first due time after a time. Both are in milliseconds since 1970. */
  next(after: number): number;
}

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
    // By default a list or a range of hours would run twice when the clocks go back, and not when they go forward.
    cron = new Cron(line, { timezone, fixedTimeRule: 'no-wildcard' });
  } catch (error) {
    throw refuse(`cannot be read (${(error as Error).message.replace(/^CronPattern: |\.$/g, '')})`);
  }
  // Not from now, or a line whose year has passed would stop the boot.
  if (!cron.nextRun(new Date(0))) throw refuse('is never due');

  return {
    line: `1:${timeZone ?? 'UTC'} ${line.trim().split(/\s+/).join(' ')}`,
    next: (after) => cron.nextRun(new Date(after))?.getTime() ?? Infinity,
  };
}

function checkZone(timeZone: unknown): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: String(timeZone) }).resolvedOptions().timeZone;
  } catch {
    throw badValue("A job's timeZone", timeZone, "a name from the IANA database, such as 'Europe/Berlin'");
  }
}
