import { toMilliseconds } from 'fastr';
import { Alarm } from './alarm.ts';
import { advance } from './cron.ts';
import type { Definition } from './definition.ts';
import type { Notice } from './engine.ts';
import type { JobQueue } from './queue.ts';
import { claim, nextTimes, pruneFailed } from './rows.ts';
import { RunningJobs } from './running-jobs.ts';

export interface Concurrency {
  /** For all queues together. */
  readonly total: number;
  /** Lower bounds on that, by queue. */
  readonly queues: ReadonlyMap<string, number>;
}

const POLL_MS = 1000;
// With an engine, the database is asked only for what that may have lost.
const SWEEP_MS = 10_000;
const RETRY_MS = 1000;
const PRUNE_MS = 3_600_000;
const HAND_BACK_MS = 1000;

/** Works the queue in one loop: record what has ended, look for what is due, claim as much as there is room for. */
export class Worker {
  readonly #queue: JobQueue;
  readonly #concurrency: Concurrency;
  readonly #signal: AbortSignal;
  readonly #alarm = new Alarm();
  readonly #running: RunningJobs;
  /** When each name's next job is due. Names take turns in this order, so that no backlog holds the others up. */
  readonly #due = new Map<string, number>();
  readonly #scheduled = new Map<Definition, number>();
  /** An engine's notices, held until there has been room for them, so that it sends the next to an idler process. */
  readonly #delivered = new Map<Notice, () => void>();
  readonly #deliveringQueues = new Set<string>();
  #looksAt = 0;
  #prunesAt = 0;
  #isFailing = false;

  constructor(queue: JobQueue, concurrency: Concurrency, signal: AbortSignal) {
    this.#queue = queue;
    this.#concurrency = concurrency;
    this.#signal = signal;
    this.#running = new RunningJobs(queue, () => this.#alarm.ring());
  }

  /** Resolves when `signal` has aborted, and each job has ended or been handed back. */
  async work(): Promise<void> {
    const shutdownMs = toMilliseconds(this.#queue.app.config.timeouts.shutdown, 'timeouts.shutdown');
    let givesUpAt = Infinity;
    let handingBack: NodeJS.Timeout | undefined;
    this.#signal.addEventListener('abort', () => {
      givesUpAt = Date.now() + shutdownMs;
      handingBack = setTimeout(
        () => this.#running.handBackAll(),
        shutdownMs - Math.min(HAND_BACK_MS, shutdownMs / 2),
      );
      this.#alarm.ring();
    });

    this.#queue.onDue = (notice) => this.#noteDue(notice);
    const isOver = (): boolean =>
      this.#signal.aborted && (this.#running.size === 0 || Date.now() >= givesUpAt);
    while (!isOver()) {
      const wakesAt = await this.#turn();
      if (!isOver()) await this.#alarm.sleep(Math.min(wakesAt - Date.now(), SWEEP_MS));
    }
    this.#queue.onDue = undefined;
    clearTimeout(handingBack);
    this.#releaseNotices(() => true);
  }

  /** Gives the time of the next turn. An outage is reported once, and outlasted. */
  async #turn(): Promise<number> {
    const { app } = this.#queue;
    try {
      await this.#running.record();
      if (this.#signal.aborted) return this.#running.renewsAt;
      if (Date.now() >= this.#looksAt) await this.#look();
      await this.#enqueueScheduled();
      await this.#claimDue();
      if (this.#isFailing) app.log.info('Jobs are being worked again');
      this.#isFailing = false;
    } catch (error) {
      if (!this.#isFailing) app.reportError(error);
      this.#isFailing = true;
      this.#looksAt = 0;
      return Date.now() + RETRY_MS;
    }
    const startable = [...this.#due].filter(([name]) => this.#roomFor(name) > 0).map(([, time]) => time);
    return Math.min(this.#looksAt, this.#running.renewsAt, ...startable, ...this.#scheduled.values());
  }

  async #look(): Promise<void> {
    const { engine } = this.#queue;
    await this.#reloadInDevelopment();
    const { definitions } = this.#queue;
    const names = [...definitions.keys()];
    for (const [at, runAt] of (await nextTimes(names)).entries()) {
      if (runAt !== null) this.#lower(names[at] as string, runAt);
    }
    for (const stale of this.#scheduled.keys())
      if (definitions.get(stale.name) !== stale) this.#scheduled.delete(stale);
    for (const definition of definitions.values()) {
      if (definition.schedule && !this.#scheduled.has(definition)) this.#scheduled.set(definition, 0);
      this.#listenTo(definition.queue);
    }
    if (Date.now() >= this.#prunesAt) {
      await pruneFailed();
      this.#prunesAt = Date.now() + PRUNE_MS;
    }
    this.#looksAt = Date.now() + (engine ? SWEEP_MS : POLL_MS);
  }

  async #enqueueScheduled(): Promise<void> {
    for (const [definition, time] of this.#scheduled) {
      if (!definition.schedule || time > Date.now()) continue;
      const enqueue = (): Promise<string> =>
        this.#queue.enqueue(definition, { argument: '', runAt: Date.now(), mergeKey: null });
      this.#scheduled.set(definition, await advance(definition.name, definition.schedule, enqueue));
    }
  }

  async #claimDue(): Promise<void> {
    for (const [name, time] of [...this.#due]) {
      if (time > Date.now() || this.#roomFor(name) === 0 || this.#signal.aborted) continue;
      await this.#reloadInDevelopment();
      const definition = this.#queue.definitions.get(name);
      const room = this.#roomFor(name);
      // Before the claim, so that word which comes during it is not lost.
      this.#due.delete(name);
      const claims = definition && room > 0 ? await claim(name, room, Date.now()) : [];
      for (const one of claims) this.#running.start(definition as Definition, one, !this.#signal.aborted);
      if (claims.length === room) this.#lower(name, time);
      else if (claims.length > 0 || !this.#queue.engine) await this.#noteNext(name);
    }
    const isDue = (name: string): boolean => (this.#due.get(name) ?? Infinity) <= Date.now();
    this.#releaseNotices(({ id, name }) => !isDue(name) && !this.#running.has(id));
  }

  /** What is due already and was not claimed is locked by someone, and waits for the next look. */
  async #noteNext(name: string): Promise<void> {
    const [next] = await nextTimes([name]);
    if (next && next > Date.now()) this.#lower(name, next);
  }

  #roomFor(name: string): number {
    const { total, queues } = this.#concurrency;
    const queue = this.#queue.definitions.get(name)?.queue;
    const own = queue === undefined ? 0 : (queues.get(queue) ?? total) - this.#running.countIn(queue);
    return Math.max(0, Math.min(own, total - this.#running.size));
  }

  #lower(name: string, time: number): void {
    this.#due.set(name, Math.min(this.#due.get(name) ?? Infinity, time));
  }

  #noteDue({ name, runAt }: Notice): void {
    if (runAt >= (this.#due.get(name) ?? Infinity)) return;
    this.#lower(name, runAt);
    this.#alarm.ring();
  }

  #listenTo(queue: string): void {
    const { total, queues } = this.#concurrency;
    const count = Math.min(queues.get(queue) ?? total, total);
    if (count === 0 || this.#deliveringQueues.has(queue)) return;
    this.#deliveringQueues.add(queue);
    const take = async (notice: Notice): Promise<void> => {
      // A name that this process does not know is found by one that does, at its next sweep.
      if (!this.#queue.definitions.has(notice.name) || this.#signal.aborted) return;
      this.#lower(notice.name, notice.runAt);
      this.#alarm.ring();
      await new Promise<void>((resolve) => this.#delivered.set(notice, resolve));
    };
    this.#queue.engine?.deliver(queue, count, take, this.#signal);
  }

  #releaseNotices(isSettled: (notice: Notice) => boolean): void {
    for (const [notice, resolve] of this.#delivered) {
      if (!isSettled(notice)) continue;
      this.#delivered.delete(notice);
      resolve();
    }
  }

  async #reloadInDevelopment(): Promise<void> {
    if (this.#queue.app.config.env === 'development') await this.#queue.reload();
  }
}
