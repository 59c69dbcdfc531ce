import { AsyncResource } from 'node:async_hooks';
import { LSpace } from 'fastr/lspace';
import type { Exchange } from './exchange.ts';

type Begin = (exchange: Exchange) => void;

// Each look at the clock goes through all that are open, so those that fall due close together share one.
const SHORTEST_WAIT_MS = 10;
const CROWD = 8;

/** A request that waits to begin, in the async context that a tracer gave it. */
class Arrival extends AsyncResource {
  readonly #exchange: Exchange;
  readonly #begin: Begin;

  constructor(exchange: Exchange, begin: Begin) {
    super('FastrRequest', { requireManualDestroy: true });
    this.#exchange = exchange;
    this.#begin = begin;
  }

  begin(): void {
    this.runInAsyncScope(this.#begin, undefined, this.#exchange);
    this.emitDestroy();
  }
}

/** The requests that an app is working on: it starts them, times them, and a drain waits for them. */
export class OpenRequests implements Iterable<Exchange> {
  /**
   * Not a `Set`. V8 chains each outgrown table of one to the next, so once a table has aged, all later ones and
   * their former members outlive the young collections: a third of a request's cost.
   */
  readonly #members: Exchange[] = [];
  /** The names of actions that have finished while a callback of theirs still runs. */
  readonly leftovers = new Map<NodeJS.Timeout, string>();
  readonly #arrivals: Arrival[] = [];
  #timer: NodeJS.Timeout | undefined;
  #wakesAt = Infinity;

  get size(): number {
    return this.#members.length;
  }

  /**
   * Begins a request once the event loop has read all the sockets that are ready, which adds no wait to a lone one.
   * By then a small body has arrived and needs no listener, and under load, reads and writes cost less in runs than
   * in alternation.
   */
  start(exchange: Exchange, begin: Begin): void {
    this.add(exchange);
    if (!exchange.wire.isPipelined) {
      if (this.#arrivals.push(new Arrival(exchange, begin)) === 1) setImmediate(this.#beginNext);
      return;
    }
    // It is pipelined. Node stops reading from such a client only when replies pile up, so these must not wait.
    for (const arrival of this.#arrivals.splice(0)) arrival.begin();
    begin(exchange);
  }

  add(exchange: Exchange): void {
    if (exchange.openIndex < 0) exchange.openIndex = this.#members.push(exchange) - 1;
  }

  delete(exchange: Exchange): void {
    if (exchange.openIndex < 0) return;
    const last = this.#members.pop() as Exchange;
    if (last !== exchange) {
      this.#members[exchange.openIndex] = last;
      last.openIndex = exchange.openIndex;
    }
    exchange.openIndex = -1;
    exchange.memory.replyEnded(exchange.request);
  }

  /** Gives the function that ends it. It lasts at most `ms`, and holds no request, since a callback may never return. */
  addLeftover(name: string, ms: number): () => void {
    const end = (): unknown => this.leftovers.delete(timer) && clearTimeout(timer);
    const timer: NodeJS.Timeout = LSpace.clean(() => setTimeout(end, ms).unref());
    this.leftovers.set(timer, name);
    return end;
  }

  /** In no particular order. Members may come and go meanwhile. */
  *[Symbol.iterator](): Iterator<Exchange> {
    for (const exchange of [...this.#members]) if (exchange.openIndex >= 0) yield exchange;
  }

  /** Looks for overdue requests by `time`. They share one timer, since nearly all end long before theirs would fire. */
  wakeBy(time: number): void {
    if (time >= this.#wakesAt) return;
    this.#wakesAt = time;
    clearTimeout(this.#timer);
    const wait = Math.max(time - performance.now(), SHORTEST_WAIT_MS);
    // Not in a request's space, which it would keep alive.
    this.#timer = LSpace.clean(() => setTimeout(() => this.#expireOverdue(), wait).unref());
  }

  /** For a drain: ends the streams that are waiting or, once time is up, all of them. */
  stopStreams(isTimeUp: boolean): void {
    for (const exchange of this) exchange.streamingAction?.stop(isTimeUp);
  }

  /**
   * A few take turns, so that one which only awaits what is ready is answered before the next can compute. A crowd
   * begins together: its replies then leave in a run, which costs the kernel about half as much.
   */
  readonly #beginNext = (): void => {
    const arrivals = this.#arrivals.splice(0, this.#arrivals.length < CROWD ? 1 : Infinity);
    if (this.#arrivals.length > 0) setImmediate(this.#beginNext);
    for (const arrival of arrivals) arrival.begin();
  };

  #expireOverdue(): void {
    const now = performance.now();
    let next = Infinity;
    this.#wakesAt = Infinity;
    for (const exchange of this) {
      if (exchange.dueAt === undefined) continue;
      if (exchange.dueAt <= now) exchange.expire();
      else next = Math.min(next, exchange.dueAt);
    }
    this.wakeBy(next);
  }
}
