import { badValue } from './options.ts';

/** A number with its unit: `'250ms'`, `'2s'`, `'5m'`, `'1h'` or `'30d'`. */
export type Duration = `${number}${'ms' | 's' | 'm' | 'h' | 'd'}`;

const MILLISECONDS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const LONGEST_TIMER = 2 ** 31 - 1;

/** Reads a duration as all of Fastr does. `name` is what its error calls the value: `'The option within'`. */
export function toMilliseconds(duration: unknown, name: string): number {
  const value = measure(duration, MILLISECONDS);
  if (value === undefined) throw badValue(name, duration, "a duration with a unit, such as '250ms' or '5m'");
  return value;
}

/** A duration that a timer can wait: Node fires a longer one at once. */
export function toDelay(duration: unknown, name: string): number {
  const delay = toMilliseconds(duration, name);
  if (delay < 1 || delay > LONGEST_TIMER) throw badValue(name, duration, "a duration from '1ms' to '24d'");
  return delay;
}

/** Reads a number with one of `units`. */
export function measure(text: unknown, units: Record<string, number>): number | undefined {
  const match = typeof text === 'string' ? /^(\d+(?:\.\d+)?) ?([a-z]+)$/i.exec(text) : null;
  const unit = match?.[2]?.toLowerCase() ?? '';
  return Object.hasOwn(units, unit) ? Math.round(Number(match?.[1]) * (units[unit] as number)) : undefined;
}
