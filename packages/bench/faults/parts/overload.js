import { setTimeout as sleep } from 'node:timers/promises';
import { none, tally } from '../counts.js';
import { startInstance } from '../instance.js';
import { startPostgres } from '../services.js';

// A pool of ten, each held for a tenth of a second by a request.
const CAPACITY = 100;
const PATIENCE_MS = 2000;

/** More requests than the database can serve, from clients that give up, and a burst from clients that do not. */
export async function overload(stage, isShort) {
  const postgres = await startPostgres(stage);
  const { url } = await startInstance(stage, { env: { DATABASE_URL: postgres.url, LOG_LEVEL: 'silent' } });

  async function ask(statements, patience = PATIENCE_MS) {
    const began = performance.now();
    const signal = AbortSignal.timeout(patience);
    const reply = await fetch(`${url}/database/work?seconds=0.1&statements=${statements}`, { signal }).catch(
      () => {},
    );
    await reply?.arrayBuffer().catch(() => {});
    return {
      status: reply?.status ?? 'gave up',
      retryAfter: reply?.headers.get('retry-after'),
      ms: performance.now() - began,
    };
  }

  /** Sends at a fixed rate, whatever comes back. Resolves when the last has left, to the promises of the replies. */
  async function send(rate, seconds, statements) {
    const replies = [];
    for (const began = performance.now(); replies.length < rate * seconds; await sleep(5)) {
      const due = Math.min(((performance.now() - began) / 1000) * rate, rate * seconds);
      while (replies.length < due) replies.push(ask(statements));
    }
    return replies;
  }

  const seconds = isShort ? 10 : 30;
  // A short run shares the cores with other tests, so it looks only for a collapse.
  const least = (isShort ? 0.5 : 0.8) * CAPACITY;
  const counts = [];
  for (const [times, statements] of isShort
    ? [
        [1.5, 1],
        [5, 3],
      ]
    : [
        [1.5, 1],
        [1.5, 3],
        [5, 1],
        [5, 3],
      ]) {
    const during = await send(times * CAPACITY, seconds, statements);
    await sleep(2000);
    const after = await Promise.all(await send(CAPACITY / 4, 1, statements));
    const replies = await Promise.all(during);
    const served = replies.filter(({ status }) => status === 204).length / seconds;
    const refused = replies.filter(({ status }) => status === 503);
    const name = `${times} times the capacity, ${statements} statement(s) a request`;
    const waits = refused.map(({ ms }) => ms).sort((a, b) => a - b);
    counts.push(
      [`${name}: served a second, of ${CAPACITY}`, Math.round(served), served >= least],
      ['  the others', tally(replies.map(({ status }) => status).filter((status) => status !== 204))],
      ['  median ms to a refusal', Math.round(waits[waits.length >> 1]), waits[waits.length >> 1] < 1000],
      none('  refusals with no Retry-After', refused.filter(({ retryAfter }) => !retryAfter).length),
      none(
        '  failed or slow, 2 s after the load',
        after.filter(({ status, ms }) => status !== 204 || ms > 1000).length,
      ),
    );
  }

  // Four seconds' work at once. A few of its clients are impatient.
  const patienceOf = (index) => (index % 20 === 0 ? 700 : 20_000);
  const burst = await Promise.all(
    Array.from({ length: 4 * CAPACITY }, (_, index) => ask(1, patienceOf(index))),
  );
  const failed = burst.filter(({ status }, index) => status !== 204 && patienceOf(index) > PATIENCE_MS);
  return [...counts, none('requests of a burst that failed', tally(failed.map(({ status }) => status)))];
}
