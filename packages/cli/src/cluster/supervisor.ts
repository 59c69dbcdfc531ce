import { log } from 'fastr';
import { MemoryHub } from '#boot';
import type { AddressFlags } from '../address.ts';
import { relayHub } from './hub-relay.ts';
import { PROTOCOL, type Readiness } from './protocol.ts';
import { WorkerProcess } from './worker-process.ts';

const FIRST_DELAY_MS = 250;
const LONGEST_DELAY_MS = 30_000;
/** A worker that served this long is replaced at once. */
const STABLE_MS = 10_000;
/** Of one slot. Each may be using a whole core. */
const MOST_SET_ASIDE = 2;

/** The place of one worker, which outlasts those that fill it. */
interface Slot {
  worker?: WorkerProcess;
  /** Before the next replacement. */
  delayMs: number;
  /** Its worker got stuck. That one stays until another is ready, or the port could close under waiting clients. */
  isStuck?: boolean;
  /** Stuck workers that it had, which may yet finish. The oldest is first. */
  setAside: Set<WorkerProcess>;
}

/** Keeps a number of workers serving. It loads none of the app, so each worker sees the files as they are now. */
export class Supervisor {
  readonly #slots: Slot[];
  /** With those that are booting or draining. */
  readonly #living = new Set<WorkerProcess>();
  /** Kept here, channels and their history outlive every worker. */
  readonly #hub = new MemoryHub();
  readonly #migrates: boolean;
  #address: AddressFlags;
  /** Reloads and replacements take turns. */
  #turn: Promise<unknown> = Promise.resolve();
  #isReloadWaiting = false;
  #isStopping = false;

  constructor(count: number, { port, host }: AddressFlags, migrates: boolean) {
    this.#slots = Array.from({ length: count }, () => ({ delayMs: 0, setAside: new Set() }));
    this.#address = { port, host };
    this.#migrates = migrates;
  }

  get isStopping(): boolean {
    return this.#isStopping;
  }

  /** Resolves once every worker accepts requests, or to why one could not boot. */
  start(): Promise<Readiness | string> {
    return this.#inTurn(async () => {
      // The first boots alone: it migrates, and settles the address for all that follow.
      const [first, ...rest] = this.#slots;
      const outcome = await this.#fill(first as Slot, this.#migrates);
      if (typeof outcome === 'string') return outcome;
      this.#address = outcome.address;
      const others = await Promise.all(rest.map((slot) => this.#fill(slot, false)));
      return others.find((other) => typeof other === 'string') ?? outcome;
    });
  }

  /** Replaces the workers one by one, each once its successor is ready. */
  reload(): void {
    if (this.#isReloadWaiting) return;
    this.#isReloadWaiting = true;
    void this.#inTurn(async () => {
      this.#isReloadWaiting = false;
      for (const [index, slot] of this.#slots.entries()) {
        const outcome = await this.#fill(slot, this.#migrates && index === 0);
        if (this.#isStopping) return;
        if (typeof outcome !== 'string') continue;
        log.error(`Reload failed, and ${this.#slots.length - index} old worker(s) go on serving. ${outcome}`);
        return;
      }
      log.info(`Reloaded ${this.#slots.length} worker(s)`);
    });
  }

  /** Drains every worker, and resolves to whether they all ended well. */
  async stop(): Promise<boolean> {
    this.#isStopping = true;
    // One that was killed a moment ago is no failure of this stop.
    const workers = [...this.#living].filter(({ process }) => !process.killed);
    for (const worker of workers) worker.stop('stop');
    return (await Promise.all(workers.map(({ exited }) => exited))).every(Boolean);
  }

  hurry(): void {
    for (const worker of this.#living) worker.hurry();
  }

  kill(): void {
    for (const worker of this.#living) worker.process.kill('SIGKILL');
  }

  async #fill(slot: Slot, migrate: boolean): Promise<Readiness | string> {
    if (this.#isStopping) return 'The server is stopping.';
    const worker = new WorkerProcess({ protocol: PROTOCOL, ...this.#address, migrate });
    this.#living.add(worker);
    relayHub(this.#hub, worker.process);
    void worker.exited.then(() => this.#living.delete(worker));
    const outcome = await worker.booted;
    if (typeof outcome === 'string') return outcome;

    if (slot.worker && slot.isStuck) this.#setAside(slot, slot.worker);
    else slot.worker?.stop('retire');
    slot.worker = worker;
    slot.isStuck = false;
    const readyAt = performance.now();
    void worker.left.then((how) => {
      if (slot.worker !== worker) return;
      slot.worker = undefined;
      worker.stop('retire');
      if (performance.now() - readyAt >= STABLE_MS) slot.delayMs = 0;
      this.#replace(slot, `Worker ${worker.process.pid} ${how}.`);
    });
    void worker.stuck.then((stuckMs) => {
      if (slot.worker !== worker) return;
      slot.isStuck = true;
      slot.delayMs = 0;
      this.#replace(
        slot,
        `Worker ${worker.process.pid} has been stuck for ${stuckMs} ms (config.timeouts.stuck).`,
      );
    });
    return outcome;
  }

  #setAside(slot: Slot, worker: WorkerProcess): void {
    if (this.#isStopping) return;
    worker.setAside();
    const [oldest] = slot.setAside.add(worker);
    if (oldest && slot.setAside.size > MOST_SET_ASIDE) {
      oldest.process.kill('SIGKILL');
      log.error(`Killed worker ${oldest.process.pid}, since ${MOST_SET_ASIDE} later ones are stuck too`);
    }
    void worker.exited.then(() => slot.setAside.delete(worker));
  }

  #replace(slot: Slot, reason: string): void {
    if (this.#isStopping) return;
    const { delayMs } = slot;
    slot.delayMs = Math.min(Math.max(delayMs * 2, FIRST_DELAY_MS), LONGEST_DELAY_MS);
    log.error(`${reason} Starting another in ${delayMs} ms.`);
    const refill = async (): Promise<void> => {
      // A reload may have filled the slot meanwhile.
      if (slot.worker && !slot.isStuck) return;
      const outcome = await this.#fill(slot, false);
      if (typeof outcome === 'string') this.#replace(slot, `A new worker could not boot. ${outcome}`);
    };
    setTimeout(() => this.#inTurn(refill), delayMs);
  }

  #inTurn<T>(job: () => Promise<T>): Promise<T> {
    const done = this.#turn.then(job);
    this.#turn = done;
    return done;
  }
}
