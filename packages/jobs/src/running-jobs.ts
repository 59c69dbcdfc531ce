import type { Definition } from './definition.ts';
import { HandedBack, handBack, type Outcome, perform } from './perform.ts';
import type { JobQueue } from './queue.ts';
import { type Claim, LEASE_MS, release, remove, renewLeases } from './rows.ts';

interface Running {
  readonly definition: Definition;
  readonly claim: Claim;
  readonly aborter: AbortController;
  /** Set once it has ended. It keeps its place until the database knows. */
  ended?: { readonly outcome: Outcome };
}

const RENEW_MS = LEASE_MS / 4;

/** The jobs that a process has claimed: it runs them, keeps their leases, and records how they ended. */
export class RunningJobs {
  readonly #queue: JobQueue;
  readonly #onEnd: () => void;
  readonly #all = new Set<Running>();
  #renewedAt = 0;

  constructor(queue: JobQueue, onEnd: () => void) {
    this.#queue = queue;
    this.#onEnd = onEnd;
  }

  get size(): number {
    return this.#all.size;
  }

  /** When `record` is next due, if no job ends before. */
  get renewsAt(): number {
    return this.#all.size === 0 ? Infinity : this.#renewedAt + RENEW_MS;
  }

  countIn(queue: string): number {
    return [...this.#all].filter(({ definition }) => definition.queue === queue).length;
  }

  has(id: string): boolean {
    return [...this.#all].some(({ claim }) => claim.id === id);
  }

  /** With `mayRun` false, as when a drain began during the claim, it is only handed back. */
  start(definition: Definition, claim: Claim, mayRun: boolean): void {
    const running: Running = { definition, claim, aborter: new AbortController() };
    const end = (outcome: Outcome): void => {
      running.ended = { outcome };
      this.#onEnd();
    };
    if (this.#all.size === 0) this.#renewedAt = Date.now();
    this.#all.add(running);
    if (mayRun) void perform(this.#queue.app, definition, claim, running.aborter).then(end);
    else end(handBack(claim));
  }

  /** Writes what has changed. What it could not write, it writes the next time. */
  async record(): Promise<void> {
    const ended = [...this.#all].filter((running) => running.ended);
    const done = ended.filter((running) => !running.ended?.outcome);
    if (done.length > 0) await remove(done.map(({ claim }) => claim.id));
    for (const running of done) this.#all.delete(running);
    for (const running of ended) {
      const setback = running.ended?.outcome;
      if (!setback) continue;
      await release(running.claim, setback);
      this.#all.delete(running);
      if (setback.runAt !== null) this.#queue.announce(running.definition, running.claim.id, setback.runAt);
    }

    const now = Date.now();
    if (now < this.renewsAt) return;
    await renewLeases([...this.#all].map(({ claim }) => claim));
    this.#renewedAt = now;
  }

  handBackAll(): void {
    for (const { aborter, ended } of this.#all) if (!ended) aborter.abort(new HandedBack());
  }
}
