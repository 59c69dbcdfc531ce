import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { badOption, broadcast, log } from 'fastr';

const LONGEST_NAME = 1000;
const MERGE_MS = 50;
const RETRY_MS = 1000;
const MOST_NAMES = 100_000;
const NAME_DEADLINE_MS = 5 * 60_000;
const LAST_DEADLINE_MS = 24 * 60 * 60_000;

/** Every page watches this too. It stands in for names that were too many, or waited too long, so none is lost. */
export const EVERY_PAGE = 'fastr:live';

export function channelOf(name: unknown): string {
  if (typeof name === 'string' && name !== '' && name.length <= LONGEST_NAME) return `fastr:live:${name}`;
  const problem = `The name of a live page cannot be ${inspect(name, { depth: 0, maxStringLength: 80 })}.`;
  throw badOption(problem, `Use up to ${LONGEST_NAME} characters, such as 'posts' or 'post:7'.`);
}

/** Broadcasts the first refresh of a burst at once, and one more for all that follow it closely. */
export class Refresher {
  readonly #bursts = new Map<string, { isDue: boolean }>();
  #isFailing = false;

  refresh(channel: string): void {
    const burst = this.#bursts.get(channel);
    if (burst) burst.isDue = true;
    else if (this.#bursts.size < MOST_NAMES || channel === EVERY_PAGE) void this.#announce(channel);
    else this.refresh(EVERY_PAGE);
  }

  /** Sends what is still due, without waiting for its burst to end. */
  async flush(): Promise<void> {
    const due = [...this.#bursts].filter(([, { isDue }]) => isDue);
    for (const [, burst] of due) burst.isDue = false;
    await Promise.allSettled(due.map(([channel]) => broadcast(channel, '')));
  }

  async #announce(channel: string): Promise<void> {
    const burst = { isDue: true };
    let deadline: number | undefined;
    this.#bursts.set(channel, burst);
    while (burst.isDue) {
      burst.isDue = false;
      try {
        await broadcast(channel, '');
        this.#isFailing = false;
        deadline = undefined;
        await sleep(MERGE_MS);
      } catch (error) {
        const { code, message } = error as Error & { code?: string };
        if (!this.#isFailing) log.warn(`Could not refresh live pages. ${message}`);
        this.#isFailing = true;
        deadline ??= Date.now() + (channel === EVERY_PAGE ? LAST_DEADLINE_MS : NAME_DEADLINE_MS);
        if (Date.now() >= deadline) {
          if (channel === EVERY_PAGE) log.error('Gave up refreshing live pages after a day of failures.');
          else this.refresh(EVERY_PAGE);
          break;
        }
        burst.isDue = code === 'FASTR_BROADCAST_FAILED';
        await sleep(RETRY_MS, undefined, { ref: false });
      }
    }
    this.#bursts.delete(channel);
  }
}
