import { constants } from 'node:os';
import { LSpace } from 'fastr/lspace';
import { type Boot, reportFailure } from '#boot';
import { explain } from '../failure.ts';
import { checkHasDatabase } from '../migrations.ts';
import { onStopSignals } from '../process-events.ts';
import { containStrayErrors, drain } from '../process-guards.ts';
import { exitWhenWritten } from '../terminal.ts';

// Work that heeds its signal has usually ended by then, and needs no word.
const NOTICE_MS = 1000;
const KEEP_ALIVE_MS = 60_000;

/** One run of a plugin's command or of a script: it boots the app with no port, works, shuts down and exits. */
export class Invocation {
  readonly #boot: Boot;
  /** As the log and `onError` call it. */
  readonly #source: string;
  readonly #stopping = new AbortController();
  /** What a shell would report of a process that the signal had ended. */
  #interruptedCode = 1;
  #hasEnded = false;

  constructor(boot: Boot, source: string) {
    this.#boot = boot;
    this.#source = source;
  }

  async run(work: () => unknown, { startsPlugins = true } = {}): Promise<void> {
    const boot = this.#boot;
    await boot.build();
    if (startsPlugins) {
      await checkHasDatabase(boot);
      await boot.start();
    }
    containStrayErrors(boot, () => this.#stop());
    // Work that waits only for its signal gives Node no reason to stay.
    setInterval(() => {}, KEEP_ALIVE_MS);
    await boot.app.run(this.#source, () => this.#attempt(work));
    await this.#end();
  }

  /** From now on SIGINT and SIGTERM abort the signal that this gives, and a second one ends the wait for the work. */
  takeSignals(): AbortSignal {
    onStopSignals(
      (name) => {
        this.#interruptedCode = 128 + constants.signals[name];
        this.#stop();
      },
      () => this.#cutOff(),
    );
    return this.#stopping.signal;
  }

  async #attempt(work: () => unknown): Promise<void> {
    const space = LSpace.current;
    // The work goes on, as a request's neighbours do, but whoever ran it must not be told that all went well.
    const noteStray = (): void => {
      if (LSpace.current.hierarchy.includes(space)) process.exitCode ||= 1;
    };
    process.on('uncaughtException', noteStray).on('unhandledRejection', noteStray);
    try {
      await work();
    } catch (error) {
      if (this.#stopping.signal.aborted && (error as Error | undefined)?.name === 'AbortError') {
        process.exitCode ||= this.#interruptedCode;
        return;
      }
      reportFailure(this.#boot.runtime, error, { source: this.#source, line: [`${this.#source} failed`] });
      console.error(explain(error));
      process.exitCode = 1;
    }
  }

  #stop(): void {
    this.#stopping.abort();
    setTimeout(() => {
      if (!this.#hasEnded) console.error(`Waiting for ${this.#source} to stop. Ctrl-C ends it now.`);
    }, NOTICE_MS);
    setTimeout(() => this.#cutOff(), this.#boot.runtime.timeouts.shutdown);
  }

  #cutOff(): void {
    if (!this.#hasEnded) {
      console.error(`${this.#source} was cut off.`);
      process.exitCode ||= this.#interruptedCode;
      void this.#end();
    }
    this.#boot.hurry();
  }

  async #end(): Promise<void> {
    this.#hasEnded = true;
    // Node reports a rejection that nothing handles only once the promises in hand have settled.
    await new Promise(setImmediate);
    await drain(this.#boot);
    exitWhenWritten();
  }
}
