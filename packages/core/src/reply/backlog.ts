const BEHIND_BYTES = 1024 ** 2;
const BEHIND_MS = 10_000;
const HOPELESS_BYTES = 64 * 1024 ** 2;

/** Decides when a client is too far behind: more than 1 MiB for 10 s, or 64 MiB at any time. */
export class Backlog {
  readonly #drop: () => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(drop: () => void) {
    this.#drop = drop;
  }

  /** Notes how much now waits for the client. */
  measure(bytes: number): void {
    if (bytes > HOPELESS_BYTES) this.#drop();
    else if (bytes > BEHIND_BYTES) this.#timer ??= setTimeout(this.#drop, BEHIND_MS);
    else if (this.#timer) {
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
  }
}
