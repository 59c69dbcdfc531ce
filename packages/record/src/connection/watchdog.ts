import { LSpace } from 'fastr/lspace';
import type { Link } from '../databases/database.ts';
import type { ServerLink } from '../databases/server-link.ts';
import { ignore, WAIT_MS } from '../support/errors.ts';

const TICK_MS = 2500;

interface Seen {
  traffic: number;
  /** For how many ticks its statement has had no reply. */
  quietTicks: number;
}

/**
 * Finds links that have gone silent, as after a failover or when a firewall has forgotten them. Time alone cannot tell
 * such a link from one with a slow statement, so it asks the server, on a new connection.
 */
export class Watchdog {
  readonly #open: () => Promise<Link>;
  readonly #onDoubt: (link: ServerLink) => void;
  readonly #seen = new Map<ServerLink, Seen>();
  #timer: NodeJS.Timeout | undefined;
  #isAsking = false;

  /** `onDoubt` gets each link that is lost, and so has been destroyed, and each that the server cannot speak for. */
  constructor(open: () => Promise<Link>, onDoubt: (link: ServerLink) => void) {
    this.#open = open;
    this.#onDoubt = onDoubt;
  }

  get links(): Iterable<ServerLink> {
    return this.#seen.keys();
  }

  add(link: ServerLink): void {
    this.#seen.set(link, { traffic: -1, quietTicks: 0 });
    this.#timer ??= LSpace.clean(() => setInterval(() => this.#look(), TICK_MS).unref());
  }

  delete(link: ServerLink): void {
    this.#seen.delete(link);
    if (this.#seen.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #look(): void {
    const suspects: ServerLink[] = [];
    for (const [link, seen] of this.#seen) {
      seen.quietTicks = this.#isQuiet(link) ? seen.quietTicks + 1 : 0;
      seen.traffic = link.traffic;
      // After 5 s, and then every 10 s.
      if (seen.quietTicks % 4 === 2) suspects.push(link);
    }
    if (suspects.length === 0 || this.#isAsking) return;
    this.#isAsking = true;
    // A server that cannot be reached says nothing about them, so they wait for the next time.
    void this.#askAbout(suspects)
      .catch(ignore)
      .finally(() => {
        this.#isAsking = false;
      });
  }

  async #askAbout(suspects: ServerLink[]): Promise<void> {
    const witness = (await this.#open()) as ServerLink;
    const deadline = setTimeout(() => witness.destroy(), WAIT_MS).unref();
    try {
      for (const link of suspects) {
        const fate = await witness.fateOf(link);
        if (fate === 'working' || !this.#isQuiet(link) || !this.#seen.get(link)?.quietTicks) continue;
        if (fate !== 'unknown') link.destroy();
        this.#onDoubt(link);
        // Its transaction would hold its locks for as long as the server believed in the connection.
        if (fate === 'idle') await witness.endSessionOf(link).catch(ignore);
      }
    } finally {
      clearTimeout(deadline);
      await witness.close();
    }
  }

  #isQuiet(link: ServerLink): boolean {
    return link.awaitsReply && link.traffic === this.#seen.get(link)?.traffic;
  }
}
