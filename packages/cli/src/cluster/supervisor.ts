import { setTimeout as sleep } from 'node:timers/promises';
import { log } from 'fastr';
import { MemoryCounts } from 'fastr/plugins';
import { MemoryHub } from '#boot';
import type { AddressFlags } from '../address.ts';
import { relayHub } from './hub-relay.ts';
import { PROTOCOL, type Readiness } from './protocol.ts';
import type { Release } from './release.ts';
import { serveCounts } from './shared-counts.ts';
import { WorkerProcess } from './worker-process.ts';

const FIRST_DELAY_MS = 250;
const LONGEST_DELAY_MS = 5000;
/** Workers that begin to drain sooner are replaced ever later, or they would pile up. */
const STABLE_MS = 10_000;
/** Of one slot. Each may be using a whole core. */
const MOST_SET_ASIDE = 2;

/** The place of one worker, which outlasts those that fill it. */
interface Slot {
  worker?: WorkerProcess;
  /** That of its latest worker, which a replacement boots again. */
  release?: Release | undefined;
  isRefilling?: boolean;
  /** Before the next replacement. */
  delayMs: number;
  /** Its worker got stuck. That one stays until another is ready, or the port could close under waiting clients. */
  isStuck?: boolean;
  /** Stuck workers that it had, which may yet finish. The oldest is first. */
  setAside: Set<WorkerProcess>;
}

interface Filling {
  /** Default: the files as they are now. */
  release?: Release | undefined;
  migrate?: boolean;
  /** Asked once the worker is ready. */
  isWanted?: () => boolean;
}

/** Keeps a number of workers serving. It loads none of the app, so a reload sees the files as they are now. */
export class Supervisor {
  readonly #slots: Slot[];
  /** With those that are booting or draining. */
  readonly #living = new Set<WorkerProcess>();
  /** Kept here, channels and their history outlive every worker. */
  readonly #hub = new MemoryHub();
  readonly #counts = new MemoryCounts();
  readonly #migrates: boolean;
  #address: AddressFlags;
  /** The start and the reloads take turns. A replacement waits for none of them. */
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
      const [first, ...rest] = this.#slots as [Slot, ...Slot[]];
      const outcome = await this.#fill(first, { migrate: this.#migrates });
      if (typeof outcome === 'string') return outcome;
      this.#address = outcome.address;
      const others = await Promise.all(rest.map((slot) => this.#fill(slot, { release: first.release })));
      return others.find((other) => typeof other === 'string') ?? outcome;
    });
  }

  /** Replaces the workers one by one, each once its successor is ready. */
  reload(): void {
    if (this.#isReloadWaiting) return;
    this.#isReloadWaiting = true;
    void this.#inTurn(async () => {
      this.#isReloadWaiting = false;
      let release: Release | undefined;
      for (const [index, slot] of this.#slots.entries()) {
        const outcome = await this.#fill(slot, release ? { release } : { migrate: this.#migrates });
        release = slot.release;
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

  async #fill(
    slot: Slot,
    { release, migrate = false, isWanted = () => true }: Filling,
  ): Promise<Readiness | string> {
    if (this.#isStopping) return 'The server is stopping.';
    const worker = new WorkerProcess({ protocol: PROTOCOL, ...this.#address, migrate }, release);
    this.#living.add(worker);
    relayHub(this.#hub, worker.process);
    serveCounts(this.#counts, worker.process);
    void worker.exited.then(() => this.#living.delete(worker));
    const outcome = await worker.booted;
    if (typeof outcome === 'string') return outcome;
    if (isWanted()) this.#install(slot, worker);
    else worker.stop('retire');
    return outcome;
  }

  #install(slot: Slot, worker: WorkerProcess): void {
    if (slot.worker && slot.isStuck) this.#setAside(slot, slot.worker);
    else slot.worker?.stop('retire');
    slot.worker = worker;
    slot.release = worker.release;
    slot.isStuck = false;
    const readyAt = performance.now();
    void worker.left.then((how) => {
      if (slot.worker !== worker) return;
      slot.worker = undefined;
      worker.stop('retire');
      if (how || performance.now() - readyAt >= STABLE_MS) slot.delayMs = 0;
      void this.#replace(slot, `Worker ${worker.process.pid} ${how ?? 'is draining'}.`);
    });
    void worker.stuck.then((stuckMs) => {
      if (slot.worker !== worker) return;
      slot.isStuck = true;
      slot.delayMs = 0;
      void this.#replace(
        slot,
        `Worker ${worker.process.pid} has been stuck for ${stuckMs} ms (config.timeouts.stuck).`,
      );
    });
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

  async #replace(slot: Slot, reason: string): Promise<void> {
    if (slot.isRefilling) return;
    slot.isRefilling = true;
    for (let problem: string | undefined = reason; this.#needsWorker(slot); ) {
      const { delayMs } = slot;
      slot.delayMs = Math.min(Math.max(delayMs * 2, FIRST_DELAY_MS), LONGEST_DELAY_MS);
      if (problem) log.error(`${problem} Starting another${delayMs > 0 ? ` in ${delayMs} ms` : ''}.`);
      await sleep(delayMs);
      problem = await this.#refill(slot);
    }
    slot.isRefilling = false;
  }

  /** Boots the slot's release or, failing that, the files as they are now. Resolves to the problem, if neither boots. */
  async #refill(slot: Slot): Promise<string | undefined> {
    const { release } = slot;
    // A reload may fill the slot meanwhile.
    const isWanted = (): boolean => this.#needsWorker(slot) && slot.release === release;
    if (!isWanted()) return undefined;
    const outcome = await this.#fill(slot, { release, isWanted });
    if (typeof outcome !== 'string' || !isWanted()) return undefined;
    if (typeof (await this.#fill(slot, { isWanted })) === 'string')
      return `A new worker could not boot. ${outcome}`;
    log.warn(
      `A new worker runs the app's present files, since the release that was serving did not boot. ${outcome}`,
    );
    return undefined;
  }

  #needsWorker(slot: Slot): boolean {
    return !this.#isStopping && (!slot.worker || slot.isStuck === true);
  }

  #inTurn<T>(job: () => Promise<T>): Promise<T> {
    const done = this.#turn.then(job);
    this.#turn = done;
    return done;
  }
}
