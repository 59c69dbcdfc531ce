import { unsynced } from 'fastr/record';
import type { Definition } from './definition.ts';
import { Takeovers } from './leases.ts';
import type { JobQueue, Notice } from './queue.ts';
import { claim, isOutage, newId, nextTimes } from './rows.ts';
import type { RunningJobs } from './running-jobs.ts';
import { type Concurrency, roomFor } from './slots.ts';
import { RETRY_MS, Step, type Troubles } from './step.ts';

const POLL_MS = 1000;
// With an engine, the database is asked only for what that may have lost.
const SWEEP_MS = 10_000;

/** Learns which names have jobs that are due, and claims as many as there is room for. */
export class Claimer {
  readonly looking: Step;
  readonly claiming: Step;
  readonly #queue: JobQueue;
  readonly #running: RunningJobs;
  readonly #concurrency: Concurrency;
  readonly #troubles: Troubles;
  readonly #signal: AbortSignal;
  readonly #takeovers = new Takeovers();
  /** When each name's next job is due. Names take turns in this order, so that no backlog holds the others up. */
  readonly #due = new Map<string, number>();
  readonly #deliveringQueues = new Set<string>();
  #passesOnAt = 0;

  constructor(
    queue: JobQueue,
    running: RunningJobs,
    concurrency: Concurrency,
    troubles: Troubles,
    signal: AbortSignal,
  ) {
    this.#queue = queue;
    this.#running = running;
    this.#concurrency = concurrency;
    this.#troubles = troubles;
    this.#signal = signal;
    this.looking = new Step(troubles, () => this.#look());
    this.claiming = new Step(troubles, () => this.#claimDue());
  }

  noteDue(name: string, time: number): void {
    if (time >= (this.#due.get(name) ?? Infinity) || !this.#worked(name)) return;
    this.#due.set(name, time);
    this.claiming.ring();
  }

  async #look(): Promise<number> {
    await this.#reloadInDevelopment();
    const { definitions, engine } = this.#queue;
    const names = [...definitions.keys()];
    for (const { queue } of definitions.values()) this.#listenTo(queue);
    // If the database refuses one name, as its encoding may, each is left to fail or succeed in its own claim.
    const times = await nextTimes(names).catch((error) =>
      isOutage(error) ? Promise.reject(error) : names.map(() => 0),
    );
    for (const [at, time] of times.entries()) if (time !== null) this.noteDue(names[at] as string, time);
    return engine ? SWEEP_MS : POLL_MS;
  }

  async #claimDue(): Promise<number> {
    for (const [name, time] of [...this.#due]) {
      if (time > Date.now() || this.#roomFor(name) === 0 || this.#signal.aborted) continue;
      await this.#reloadInDevelopment();
      const retriesAt = Date.now() + RETRY_MS;
      // Before the claim, so that word which comes during it is not lost.
      this.#due.delete(name);
      if (!(await this.#troubles.attempt(name, () => this.#claim(name, time)))) this.noteDue(name, retriesAt);
    }
    const waits = [...this.#due].map(([name, time]) => {
      const wait = time - Date.now();
      return wait > 0 || this.#roomFor(name) > 0 ? wait : POLL_MS;
    });
    this.#passOnBacklogs();
    return Math.min(...waits);
  }

  async #claim(name: string, time: number): Promise<void> {
    const [definition, room] = [this.#worked(name), this.#roomFor(name)];
    if (!definition || room === 0) return this.noteDue(name, time);
    const [beganAt, claimedAt] = [Date.now(), performance.now()];
    // A claim that a power cut undoes leaves its job waiting, as it should then be.
    const claims = await unsynced(() => claim(name, room, this.#takeovers.lapsedBy));
    this.#takeovers.noteWrite(beganAt);
    for (const one of claims) this.#running.start(definition, one, claimedAt, !this.#signal.aborted);
    if (claims.length === room) return this.noteDue(name, time);
    const [next = null] = await nextTimes([name]);
    // What was due already and was not claimed is locked by someone, or may not be taken over yet.
    if (next !== null) this.noteDue(name, next > beganAt ? next : Date.now() + POLL_MS);
  }

  #roomFor(name: string): number {
    const definition = this.#worked(name);
    if (!definition) return 0;
    const room = roomFor(definition, this.#running.definitions, this.#queue.definitions, this.#concurrency);
    // A slot is free before its job's end is recorded, so a name whose ends cannot be recorded needs a bound of its own.
    return Math.min(room, Math.max(0, 2 * this.#concurrency.total - this.#running.countOf(name)));
  }

  /** Undefined for a name that this process does not know, or leaves alone. */
  #worked(name: string): Definition | undefined {
    const definition = this.#queue.definitions.get(name);
    return definition && this.#concurrency.queues.get(definition.queue) !== 0 ? definition : undefined;
  }

  #listenTo(queue: string): void {
    const { total, queues } = this.#concurrency;
    if (queues.get(queue) === 0 || this.#deliveringQueues.has(queue)) return;
    this.#deliveringQueues.add(queue);
    // Holding a notice until there is room for its job would keep back the notices of other names.
    const take = async ({ name, runAt }: Notice): Promise<void> => this.noteDue(name, runAt);
    this.#queue.engine?.deliver(queue, total, take, this.#signal);
  }

  /** An engine tells only one process of a job, so one that has no room for it tells the next. */
  #passOnBacklogs(): void {
    const { engine } = this.#queue;
    if (!engine || performance.now() < this.#passesOnAt) return;
    for (const [name, time] of this.#due) {
      const definition = this.#worked(name);
      if (!definition || time > Date.now() || this.#roomFor(name) > 0) continue;
      engine.announce({ id: newId(), name, queue: definition.queue, runAt: time });
      this.#passesOnAt = performance.now() + POLL_MS / 2;
    }
  }

  async #reloadInDevelopment(): Promise<void> {
    if (this.#queue.app.config.env === 'development') await this.#queue.reload();
  }
}
