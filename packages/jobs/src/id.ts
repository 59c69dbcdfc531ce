import { randomBytes } from 'node:crypto';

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
