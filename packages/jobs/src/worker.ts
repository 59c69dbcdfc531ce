import { once } from 'node:events';
import { type App, toMilliseconds } from 'fastr';
import { Claimer } from './claimer.ts';
import { ClockWatch } from './clock.ts';
import type { JobQueue } from './queue.ts';
import { deleteFailedBy } from './rows.ts';
import { RunningJobs } from './running-jobs.ts';
import { Scheduler } from './scheduler.ts';
import type { Concurrency } from './slots.ts';
import { Step, Troubles } from './step.ts';

const KEPT_DAYS = 30;
const PRUNE_MS = 3_600_000;
const BETWEEN_BATCHES_MS = 20;
const HAND_BACK_MS = 1000;

/** Works the queue. It resolves when `signal` has aborted, and each job has ended or been handed back. */
export async function work(queue: JobQueue, concurrency: Concurrency, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  const { app } = queue;
  const troubles = new Troubles(app);
  const running = new RunningJobs(queue, troubles);
  const claimer = new Claimer(queue, running, concurrency, troubles, signal);
  const scheduler = new Scheduler(queue, troubles);
  const clock = new ClockWatch(app, troubles, () => {
    running.renewNow();
    claimer.looking.ring();
    claimer.claiming.ring();
  });
  const pruning = new Step(troubles, () => pruneFailed(app));
  running.onChange = () => claimer.claiming.ring();
  queue.onDue = ({ name, runAt }) => claimer.noteDue(name, runAt);

  const drained = new AbortController();
  const runAll = (steps: Step[], until: AbortSignal): Promise<unknown> =>
    Promise.all(steps.map((step) => step.run(until)));
  const keeping = runAll(running.steps, drained.signal);
  const taking = runAll([claimer.looking, claimer.claiming, scheduler.step, pruning, ...clock.steps], signal);
  await once(signal, 'abort');
  await drain(app, running, taking);
  drained.abort();
  await keeping;
  queue.onDue = undefined;
}

/** `taking` resolves once no more jobs can be claimed. */
async function drain({ config }: App, running: RunningJobs, taking: Promise<unknown>): Promise<void> {
  const shutdownMs = toMilliseconds(config.timeouts.shutdown, 'timeouts.shutdown');
  const timers = [
    setTimeout(() => running.handBackAll(), shutdownMs - Math.min(HAND_BACK_MS, shutdownMs / 2)),
  ];
  await new Promise<void>((resolve) => {
    timers.push(setTimeout(resolve, shutdownMs));
    void taking.then(() => {
      running.onChange = () => running.isEmpty && resolve();
      running.onChange();
    });
  });
  for (const timer of timers) clearTimeout(timer);
}

async function pruneFailed({ log }: App): Promise<number> {
  // A clock that has jumped ahead must not age them.
  const now = Math.floor(Math.min(Date.now(), performance.timeOrigin + performance.now()));
  const count = await deleteFailedBy(now - KEPT_DAYS * 86_400_000);
  if (count === 0) return PRUNE_MS;
  log.info(`Deleted ${count} job(s) that failed over ${KEPT_DAYS} days ago`);
  return BETWEEN_BATCHES_MS;
}
