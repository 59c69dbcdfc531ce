import { setImmediate as nextTurn } from 'node:timers/promises';

/** A sleep that can be cut short, also by a ring that came just before it. */
export class Alarm {
  #hasRung = false;
  #wake: (() => void) | undefined;

  ring(): void {
    this.#hasRung = true;
    this.#wake?.();
  }

  /** It always lets the event loop turn, which SQLite's answers do not, and so gathers what rings meanwhile. */
  async sleep(ms: number): Promise<void> {
    if (!this.#hasRung && ms > 0) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        timer = setTimeout(resolve, ms);
      });
      clearTimeout(timer);
      this.#wake = undefined;
    }
    await nextTurn();
    this.#hasRung = false;
  }
}
