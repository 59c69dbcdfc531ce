// Hashes run on the four threads that Node also reads files and looks up names with, so they may take only two.
import { HttpError } from 'fastr';

const AT_ONCE = 2;
const MOST_WAITING = 100;
const LONGEST_WAIT_MS = 15_000;

const waiting: (() => void)[] = [];
let running = 0;

export async function inTurn<T>(work: () => Promise<T>): Promise<T> {
  if (waiting.length >= MOST_WAITING) throw busy();
  const since = performance.now();
  if (running < AT_ONCE) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    if (performance.now() - since > LONGEST_WAIT_MS) throw busy();
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}

function busy(): HttpError {
  return new HttpError(503, 'Too many passwords are being checked. Try again in a moment.', {
    headers: { 'Retry-After': '5' },
  });
}
