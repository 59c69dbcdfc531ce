// Rows hold times of day, and the clock that gives them can be set: by a person, by NTP, or with a restored machine.
import type { App } from 'fastr';
import { Model } from 'fastr/record';
import { timeOfId } from './id.ts';
import { BATCH, JobRow, LEASE_MS } from './rows.ts';
import { Step, type Troubles } from './step.ts';

/** A stored time that is further ahead than this came from a wrong clock. */
export const MOST_SKEW_MS = 60_000;

const TICK_MS = 1000;
const SMALLEST_JUMP_MS = 2000;
const PAGE = `select id, state, attempts, run_at as "runAt" from fastr_jobs where id < ? order by id desc limit ${BATCH}`;
// Above every id, in any collation.
const TOP = 'z';

type Timed = Pick<JobRow, 'id' | 'state' | 'attempts' | 'runAt'>;

const clockOffset = (): number => Date.now() - performance.now();

/** Notices when the clock jumps, and brings back the jobs that were timed while it was ahead. */
export class ClockWatch {
  readonly steps: Step[];
  readonly #app: App;
  readonly #onJump: () => void;
  readonly #rewinding: Step;
  #offset = clockOffset();
  /** The search through all jobs, which also follows each start, since the clock may have been set before it. */
  #search: { below: string; isUrgent: boolean; readonly aheadAt: number } | undefined = {
    below: TOP,
    isUrgent: false,
    aheadAt: Infinity,
  };

  constructor(app: App, troubles: Troubles, onJump: () => void) {
    this.#app = app;
    this.#onJump = onJump;
    this.#rewinding = new Step(troubles, () => this.#rewindPage());
    this.steps = [new Step(troubles, async () => this.#tick()), this.#rewinding];
  }

  #tick(): number {
    const jump = clockOffset() - this.#offset;
    this.#offset += jump;
    if (Math.abs(jump) < SMALLEST_JUMP_MS) return TICK_MS;
    const seconds = Math.round(Math.abs(jump) / 1000);
    this.#app.log.warn(
      `The clock has jumped ${jump > 0 ? 'ahead' : 'back'} by ${seconds} s. Jobs and schedules follow it.`,
    );
    if (jump < -MOST_SKEW_MS) {
      this.#search = { below: TOP, isUrgent: true, aheadAt: Date.now() - jump };
      this.#rewinding.ring();
    }
    this.#onJump();
    return TICK_MS;
  }

  /** No index finds them, so it reads a page at a time, and slowly unless there is cause. */
  async #rewindPage(): Promise<number> {
    const search = this.#search;
    if (!search) return Infinity;
    const rows = await Model.query<Timed>(PAGE, [search.below]);
    const late = rows.filter((row) => wasTimedAhead(row, search.aheadAt));
    for (const { id, state, runAt } of late)
      await JobRow.where({ id, runAt: Number(runAt) }).updateAll({
        runAt: Date.now() + (state === 'running' ? LEASE_MS : 0),
      });
    if (late.length > 0) {
      this.#app.log.warn(`${late.length} job(s) were timed by a clock that was ahead, and are brought back.`);
      search.isUrgent = true;
      this.#onJump();
    }
    search.below = rows.at(-1)?.id ?? '';
    if (rows.length < BATCH && this.#search === search) this.#search = undefined;
    return search.isUrgent ? 0 : TICK_MS;
  }
}

/** `aheadAt` is what the clock showed when it was set back, if this process saw that. */
function wasTimedAhead({ id, state, attempts, runAt }: Timed, aheadAt: number): boolean {
  if (runAt === null || runAt <= Date.now() + LEASE_MS + MOST_SKEW_MS) return false;
  if (state === 'running') return true;
  // A first attempt with a time of its own keeps it, since that may be a date that the app chose.
  return attempts > 0 ? runAt >= aheadAt - MOST_SKEW_MS : Math.abs(runAt - timeOfId(id)) < TICK_MS;
}
