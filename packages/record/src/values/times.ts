const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:\.(\d+))? ?(?:Z|([+-]\d\d):?(\d\d)?)?)?$/i;
/** What the databases send: from the year 1000, in UTC, and on a day that each year has. */
const USUAL_TIME =
  /^[1-9]\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|\+00)?$/;

/** Reads ISO 8601 and the databases' own forms. With no zone it is UTC. Digits past the millisecond go. */
export function parseTime(text: string): Date | undefined {
  if (USUAL_TIME.test(text)) return new Date(usualTime(text));
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, day, clock = '00:00', seconds = ':00', fraction = '', hours = '+00', minutes = '00'] = match;
  const time = new Date(
    `${day}T${clock}${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${hours}:${minutes}`,
  );
  return Number.isNaN(time.getTime()) ? undefined : time;
}

/** Spares building a text for `Date` to parse. Years are counted from March, so that a leap day comes last. */
function usualTime(text: string): number {
  const month = pairAt(text, 5);
  const year = pairAt(text, 0) * 100 + pairAt(text, 2) - (month < 3 ? 1 : 0);
  const dayOfYear = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + pairAt(text, 8) - 1;
  const days = year * 365 + (year >> 2) - ((year / 100) | 0) + ((year / 400) | 0) + dayOfYear - 719_468;
  let ms = ((pairAt(text, 11) * 60 + pairAt(text, 14)) * 60 + pairAt(text, 17)) * 1000;
  for (let at = 20, place = 100; text[19] === '.' && at < Math.min(text.length, 23); at++, place /= 10) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) break;
    ms += digit * place;
  }
  return days * 86_400_000 + ms;
}

function pairAt(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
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
