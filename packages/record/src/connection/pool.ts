import { LSpace } from 'fastr/lspace';
import { FastrError, Queue } from '#common';
import type { Link } from '../databases/database.ts';
import { busy, ignore, unavailable, WAIT_MS } from '../support/errors.ts';

interface Waiter {
  readonly since: number;
  resolve(link: Link): void;
  reject(error: Error): void;
}

/** Lends links in order of arrival. It opens them as needed and drops broken ones, so it outlives a restart. */
export class Pool {
  readonly #open: () => Promise<Link>;
  readonly #size: number;
  readonly #idle: Link[] = [];
  readonly #waiters = new Queue<Waiter>();
  /** Those that are idle, lent or being opened. */
  #count = 0;
  #timer: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;
  #onEmpty = ignore;

  constructor(open: () => Promise<Link>, size: number, first?: Link) {
    this.#open = open;
    this.#size = size;
    if (first) this.#count = this.#idle.push(first);
  }

  /** A link, if one is free now. */
  takeIdle(): Link | undefined {
    for (let link = this.#idle.pop(); link; link = this.#idle.pop()) {
      link.waited = 0;
      if (!link.isBroken) return link;
      void this.#drop(link);
    }
    return undefined;
  }

  take(): Promise<Link> {
    const link = this.takeIdle();
    if (link) return Promise.resolve(link);
    return new Promise((resolve, reject) => {
      if (this.#closing) return reject(closed());
      this.#waiters.push({ since: performance.now(), resolve, reject });
      this.#watchWaiters();
      this.#grow();
    });
  }

  release(link: Link): void {
    const waiter = link.isBroken ? undefined : this.#waiters.shift();
    if (!this.#waiters.first) this.#timer?.unref();
    if (waiter) {
      link.waited = performance.now() - waiter.since;
      waiter.resolve(link);
    } else if (link.isBroken || this.#closing) void this.#drop(link);
    else this.#idle.push(link);
  }

  /** Serves those who already wait, and gives lent links a while to come back. */
  close(): Promise<void> {
    this.#closing ??= new Promise((resolve) => {
      if (this.#count === 0) return resolve();
      const timer = setTimeout(resolve, WAIT_MS);
      this.#onEmpty = () => {
        clearTimeout(timer);
        resolve();
      };
      for (const link of this.#idle.splice(0)) void this.#drop(link);
    });
    return this.#closing;
  }

  #grow(): void {
    if (!this.#waiters.first || this.#count >= this.#size) return;
    this.#count++;
    // A socket would keep the space of the request that opened it alive.
    LSpace.clean(this.#open).then(
      (link) => this.release(link),
      (error: unknown) => {
        // A server that is merely full still serves the waiter through the links that are open.
        if (this.#count > 1) this.#count--;
        else {
          while (this.#waiters.first) this.#waiters.shift()?.reject(unavailable(error));
          this.#timer?.unref();
          this.#shrink();
        }
      },
    );
  }

  async #drop(link: Link): Promise<void> {
    const closing = link.close().catch(ignore);
    if (!link.isBroken) await closing;
    this.#shrink();
  }

  #shrink(): void {
    this.#count--;
    this.#grow();
    if (this.#count === 0) this.#onEmpty();
  }

  /** One timer serves the whole queue, since the first to come is the first to time out. */
  #watchWaiters(): void {
    const first = this.#waiters.first;
    if (!first) return;
    this.#timer?.ref();
    if (this.#timer) return;
    const expire = (): void => {
      this.#timer = undefined;
      while (performance.now() - (this.#waiters.first?.since ?? Infinity) >= WAIT_MS) {
        this.#waiters.shift()?.reject(busy(`no connection was free after ${WAIT_MS / 1000} s`));
      }
      this.#watchWaiters();
    };
    this.#timer = LSpace.clean(() => setTimeout(expire, first.since + WAIT_MS - performance.now()));
  }
}

function closed(): Error {
  const fix = 'Await every query before close(), or connect again.';
  return new FastrError('FASTR_CONNECTION_CLOSED', 'The connection to the database is closed.', fix);
}
