import { Queue } from '#common';

// What a job weighs besides its message, so that empty messages fill a queue too.
const JOB_BYTES = 256;

/** Runs jobs one at a time, in order, and reports how many bytes wait. A job must not reject. */
export class SerialQueue {
  /** Set while there are jobs; resolves when the last is done. */
  busy: Promise<void> | undefined;
  readonly #jobs = new Queue<{ run(): unknown; bytes: number }>();
  readonly #onChange: (waitingBytes: number) => void;
  #bytes = 0;

  constructor(onChange: (waitingBytes: number) => void) {
    this.#onChange = onChange;
  }

  add(bytes: number, run: () => unknown): void {
    this.#jobs.push({ run, bytes: bytes + JOB_BYTES });
    this.#bytes += bytes + JOB_BYTES;
    this.#onChange(this.#bytes);
    this.busy ??= Promise.resolve().then(() => this.#work());
  }

  /** Forgets the jobs that have not begun. */
  clear(): void {
    while (this.#jobs.shift());
    this.#bytes = 0;
    this.#onChange(0);
  }

  async #work(): Promise<void> {
    for (let job = this.#jobs.shift(); job; job = this.#jobs.shift()) {
      this.#bytes -= job.bytes;
      this.#onChange(this.#bytes);
      await job.run();
    }
    this.busy = undefined;
  }
}
