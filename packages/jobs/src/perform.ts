import { type App, FastrError } from 'fastr';
import { span } from 'fastr/lspace';
import { markAsJob } from '#record';
import { decodeArgument } from './argument.ts';
import type { Definition } from './definition.ts';
import { describeError } from './error-text.ts';
import { timeOfId } from './id.ts';
import { confirmLease, jobLost } from './leases.ts';
import { toWait } from './options.ts';
import type { Claim, Setback } from './rows.ts';

/**
 * Ends a job with no retry. It is logged, and is no failure.
 *
 * @example
 * if (invoice.isVoid) throw new Discard('The invoice is void');
 */
export class Discard extends Error {
  override name = 'Discard';
}

/** Undefined when the job is done with. `cause` is what it failed with, if it failed. */
export type Outcome = (Setback & { readonly cause?: unknown }) | undefined;

/** The reason of a job's `signal` at the end of a drain. */
export class HandedBack extends Error {
  override name = 'AbortError';
  override message = 'The process is stopping, so the job is handed back.';
}

const DAY_MS = 86_400_000;

/** The claim is given up: its attempt does not count, and the job keeps its place in the line. */
export function handBack({ id, attempts }: Claim): Setback {
  return { runAt: Math.min(Date.now(), timeOfId(id)), attempts: attempts - 1 };
}

/** Runs one attempt in a space of its own, and tells the log and `onError` how it went. It never rejects. */
export async function perform(
  app: App,
  definition: Definition,
  claim: Claim,
  aborter: AbortController,
): Promise<Outcome> {
  const fields = {
    job: definition.name,
    jobId: claim.id,
    ...(claim.requestId && { requestId: claim.requestId }),
  };
  let outcome: Promise<Outcome> | undefined;
  // The outcome goes round the around filters, which could otherwise swallow it or skip the job.
  const run = (): Promise<Outcome> => {
    outcome = attempt(app, definition, claim, aborter);
    return outcome;
  };
  const thrown = await app.run(definition.name, run, { fields, signal: aborter.signal }).then(
    () => undefined,
    (error: unknown) => error,
  );
  return (
    outcome ??
    failure(app, definition, claim.attempts, thrown ?? new Error('An around filter skipped the job.'))
  );
}

async function attempt(
  app: App,
  definition: Definition,
  claim: Claim,
  aborter: AbortController,
): Promise<Outcome> {
  const { name, work, timeoutMs } = definition;
  const { signal } = aborter;
  // Those that were running beside a job that kills its process are parted from it by the jitter of their waits.
  if (claim.attempts > definition.attempts || claim.takeovers > 1) {
    return failure(app, definition, claim.attempts - 1, jobLost(name));
  }

  // What a job leaves running when it ends has no lease to lose.
  let hasEnded = false;
  markAsJob(name, async () => {
    const isHeld = hasEnded || (await confirmLease(claim));
    if (isHeld || hasEnded) return;
    // The job may catch the error, and must not count as done then.
    aborter.abort(jobLost(name));
    throw signal.reason;
  });

  const began = performance.now();
  const timer = setTimeout(() => aborter.abort(timedOut(definition)), timeoutMs);
  try {
    const { id, attempts: attempt, traceparent } = claim;
    await span('job', { name, id, attempt, ...(traceparent && { traceparent }) }, () => {
      return new Promise((resolve, reject) => {
        signal.addEventListener('abort', () => reject(signal.reason));
        const argument = decodeArgument(claim.argument) as never;
        Promise.resolve(work(argument, { signal, attempt })).then(resolve, reject);
      });
    });
    app.log.info(`${name} is done`, { attempt: claim.attempts, ms: Math.round(performance.now() - began) });
    return undefined;
  } catch (error) {
    if (error instanceof HandedBack) {
      app.log.warn(`${name} is handed back, since the process is stopping`);
      return handBack(claim);
    }
    if (!(error instanceof Discard)) return failure(app, definition, claim.attempts, error);
    app.log.warn(`${name} is discarded: ${error.message}`);
    return undefined;
  } finally {
    clearTimeout(timer);
    hasEnded = !signal.aborted;
  }
}

function failure(app: App, definition: Definition, attempts: number, cause: unknown): Outcome {
  const wait = attempts < definition.attempts ? waitAfter(app, definition, attempts, cause) : null;
  const runAt = wait === null ? null : Date.now() + wait;
  app.reportError(cause);
  const fate = runAt === null ? 'has failed for good' : `is tried again at ${new Date(runAt).toISOString()}`;
  app.log.warn(`${definition.name} ${fate}`, { attempt: attempts });
  return {
    runAt,
    attempts,
    cause,
    error: describeError(cause),
  };
}

/** Null for no retry. */
function waitAfter(
  app: App,
  { name, backoff, retryIf }: Definition,
  attempt: number,
  cause: unknown,
): number | null {
  try {
    if (retryIf && !retryIf(cause)) return null;
    if (backoff) return toWait(`What the backoff of ${name} gives`, backoff(attempt));
  } catch (error) {
    app.reportError(error);
  }
  // About 5 s, 1.5 min, 7 min, 23 min, 1 h, 2 h, 4 h, 6 h and 10 h.
  return Math.round(Math.min(5500 * attempt ** 4, DAY_MS) * (0.85 + Math.random() * 0.3));
}

function timedOut({ name, timeoutMs }: Definition): FastrError {
  return new FastrError(
    'FASTR_JOB_TIMEOUT',
    `The job ${name} did not end within ${timeoutMs} ms.`,
    'Split its work, or raise its timeout.',
  );
}
