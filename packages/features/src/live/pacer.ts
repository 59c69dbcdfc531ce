import type { Action } from 'fastr';
import { LSpace } from 'fastr/lspace';

const TURN_MS = 10;
const PAGES_PER_TURN = 10;

/**
 * Tells pages to refetch a few at a time, in the order in which they went stale. Told at once, they would all come
 * at once, and every other request would wait behind them. A busy event loop makes the turns late, so the pace
 * falls to what the process can render.
 */
export class Pacer {
  /** A page that goes stale again while it waits keeps its place: its one refetch will show both changes. */
  readonly #waiting = new Set<Action>();
  #toldThisTurn = 0;

  refresh(page: Action): void {
    if (this.#toldThisTurn < PAGES_PER_TURN) this.#tell(page);
    else this.#waiting.add(page);
  }

  #tell(page: Action): void {
    if (page.finished) return;
    // Outside the request of the page that happens to be first, which the timers would otherwise keep alive.
    if (this.#toldThisTurn++ === 0) LSpace.clean(() => setTimeout(() => this.#nextTurn(), TURN_MS));
    void page.render('refresh');
  }

  #nextTurn(): void {
    this.#toldThisTurn = 0;
    for (const page of this.#waiting) {
      if (this.#toldThisTurn === PAGES_PER_TURN) return;
      this.#waiting.delete(page);
      this.#tell(page);
    }
  }
}
