const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:\.(\d+))? ?(?:Z|([+-]\d\d):?(\d\d)?)?)?$/i;

/** Reads ISO 8601 and the databases' own forms. With no zone it is UTC. Digits past the millisecond go. */
export function parseTime(text: string): Date | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, day, clock = '00:00', seconds = ':00', fraction = '', hours = '+00', minutes = '00'] = match;
  const time = new Date(
    `${day}T${clock}${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${hours}:${minutes}`,
  );
  return Number.isNaN(time.getTime()) ? undefined : time;
}

/** Epoch milliseconds, for a time in any form that SQLite may have. */
export function timeKey(stored: unknown): number | null {
  if (typeof stored === 'string') return parseTime(stored)?.getTime() ?? null;
  return typeof stored === 'number' || typeof stored === 'bigint' ? Math.trunc(Number(stored)) : null;
}

/** JavaScript alone would take 30 February for a day in March. */
export function isRealDay(text: string): boolean {
  return /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) && parseTime(text)?.toISOString().startsWith(text) === true;
}

export function isStorable(time: Date): boolean {
  const year = time.getUTCFullYear();
  return year >= 1 && year <= 9999;
}

/** The form that all three databases take. It sorts correctly among SQLite's own CURRENT_TIMESTAMP values. */
export function formatTime(time: Date): string {
  const text = time.toISOString();
  return `${text.slice(0, 10)} ${text.slice(11, time.getUTCMilliseconds() === 0 ? 19 : 23)}`;
}

/** The smallest difference, in milliseconds, that a column with `scale` digits of a second can hold. */
export function timeStep(scale = 3): number {
  return 10 ** Math.max(0, 3 - scale);
}
