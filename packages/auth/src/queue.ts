// Hashes run on the four threads that Node also reads files and looks up names with, so they may take only two.
import { HttpError, Semaphore } from 'fastr';

const AT_ONCE = 2;
const MOST_WAITING = 100;
const LONGEST_WAIT_MS = 15_000;

const threads = new Semaphore(AT_ONCE);
let open = 0;

export async function inTurn<T>(work: () => Promise<T>): Promise<T> {
  if (open >= AT_ONCE + MOST_WAITING) throw busy();
  const since = performance.now();
  open++;
  try {
    return await threads.use(() =>
      performance.now() - since > LONGEST_WAIT_MS ? Promise.reject(busy()) : work(),
    );
  } finally {
    open--;
  }
}

function busy(): HttpError {
  return new HttpError(503, 'Too many passwords are being checked. Try again in a moment.', {
    headers: { 'Retry-After': '5' },
  });
}
