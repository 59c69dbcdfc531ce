import { urgently } from '#record';
import type { Definition } from './definition.ts';
import { HandedBack, handBack, type Outcome, perform } from './perform.ts';
import type { JobQueue } from './queue.ts';
import { type Claim, LEASE_MS, release, remove, renewLeases } from './rows.ts';
import { RETRY_MS, Step, type Troubles } from './step.ts';

interface Held {
  readonly definition: Definition;
  readonly claim: Claim;
  readonly aborter: AbortController;
  /** On the monotonic clock. */
  renewsAt: number;
  /** It is `stuck` once its end could not be written. */
  state: 'running' | 'ended' | 'stuck';
  outcome?: Outcome;
}

const RENEW_MS = LEASE_MS / 4;

/** The jobs that a process has claimed: it runs them, keeps their leases, and records how they ended. */
export class RunningJobs {
  /** Called when a job has ended, and when that has been recorded. */
  onChange = (): void => {};
  readonly #queue: JobQueue;
  readonly #troubles: Troubles;
  readonly #all = new Set<Held>();
  readonly #renewing: Step;
  readonly #recording: Step;
  readonly #recordingStuck: Step;

  constructor(queue: JobQueue, troubles: Troubles) {
    this.#queue = queue;
    this.#troubles = troubles;
    this.#renewing = new Step(troubles, () => this.#renew());
    this.#recording = new Step(troubles, () => this.#recordEnded());
    this.#recordingStuck = new Step(troubles, () => this.#recordStuck());
  }

  get steps(): Step[] {
    return [this.#renewing, this.#recording, this.#recordingStuck];
  }

  get isEmpty(): boolean {
    return this.#all.size === 0;
  }

  /** One for each job that holds a slot. */
  get definitions(): Definition[] {
    return this.#thatAre('running').map(({ definition }) => definition);
  }

  /** With those whose end is not recorded yet. */
  countOf(name: string): number {
    return [...this.#all].filter(({ definition }) => definition.name === name).length;
  }

  /** With `mayRun` false, as when a drain began during the claim, it is only handed back. */
  start(definition: Definition, claim: Claim, claimedAt: number, mayRun: boolean): void {
    const aborter = new AbortController();
    const held: Held = { definition, claim, aborter, renewsAt: claimedAt + RENEW_MS, state: 'running' };
    const end = (outcome: Outcome): void => {
      held.state = 'ended';
      held.outcome = outcome;
      this.#recording.ring();
      this.onChange();
    };
    this.#all.add(held);
    if (mayRun) void perform(this.#queue.app, definition, claim, aborter).then(end);
    else end(handBack(claim));
  }

  /** For when the clock has jumped, since leases end at a time of day. */
  renewNow(): void {
    for (const held of this.#all) held.renewsAt = 0;
    this.#renewing.ring();
  }

  handBackAll(): void {
    for (const { aborter } of this.#thatAre('running')) aborter.abort(new HandedBack());
  }

  async #renew(): Promise<number> {
    const now = performance.now();
    // Those that are nearly due come along, which saves statements.
    const due = [...this.#all].filter(({ renewsAt }) => renewsAt <= now + RENEW_MS / 4);
    if (due.length > 0) await urgently(() => renewLeases(due.map(({ claim }) => claim)));
    for (const held of due) held.renewsAt = now + RENEW_MS;
    const next = [...this.#all].reduce((time, { renewsAt }) => Math.min(time, renewsAt), now + RENEW_MS);
    return next - performance.now();
  }

  async #recordEnded(): Promise<number> {
    const ended = this.#thatAre('ended');
    const done = ended.filter(({ outcome }) => !outcome);
    if (done.length > 0) await this.#record(done);
    for (const held of ended) if (held.outcome) await this.#record([held]);
    return Infinity;
  }

  /** One at a time, and apart from the rest, so that a row which cannot be written keeps no other waiting. */
  async #recordStuck(): Promise<number> {
    const began = performance.now();
    for (const held of this.#thatAre('stuck')) await this.#record([held]);
    return this.#thatAre('stuck').length === 0 ? Infinity : began + RETRY_MS - performance.now();
  }

  /** Takes any number of jobs that are done, or one that is not. */
  async #record(batch: Held[]): Promise<void> {
    const [first] = batch as [Held];
    const { definition, claim, outcome } = first;
    const write = (): Promise<void> =>
      outcome ? release(claim, outcome) : remove(batch.map((held) => held.claim.id));
    if (await this.#troubles.attempt(first, write)) {
      for (const held of batch) this.#all.delete(held);
      if (outcome && outcome.runAt !== null) this.#queue.announce(definition, claim.id, outcome.runAt);
      this.onChange();
    } else if (first.state === 'ended') {
      for (const held of batch) held.state = 'stuck';
      this.#recordingStuck.ring();
    }
  }

  #thatAre(state: Held['state']): Held[] {
    return [...this.#all].filter((held) => held.state === state);
  }
}
