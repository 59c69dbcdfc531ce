import { LSpace } from 'fastr/lspace';
import { FastrError, Requester } from '#common';
import type { Link, Result } from '../databases/database.ts';
import { ServerLink } from '../databases/server-link.ts';
import { ignore, unavailable, WAIT_MS } from '../support/errors.ts';
import { WaitingLine } from './waiting-line.ts';
import { Watchdog } from './watchdog.ts';

// As a multiple of the pool's size.
const MOST_SET_ASIDE = 3;

/** Lends links. It opens them as needed and drops those that are no good, so it outlives a restart or a failover. */
export class Pool {
  readonly #open: () => Promise<Link>;
  readonly #size: number;
  readonly #idle: Link[] = [];
  readonly #line = new WaitingLine();
  readonly #watchdog: Watchdog;
  /** Lent links that may have gone silent. Each keeps its statement, and another takes its place. */
  readonly #setAside = new Set<Link>();
  /** Those that are idle, lent or being opened. */
  #count = 0;
  #closing: Promise<void> | undefined;
  #onEmpty = ignore;

  constructor(open: () => Promise<Link>, size: number, first?: Link) {
    this.#open = open;
    this.#size = size;
    this.#watchdog = new Watchdog(open, (link) => this.#distrust(link));
    if (!first) return;
    this.#count = 1;
    this.#adopt(first);
  }

  /** A link, if one is free now. */
  takeIdle(requester: Requester | undefined): Link | undefined {
    for (let link = this.#idle.pop(); link; link = this.#idle.pop()) {
      if (link.isBroken) {
        void this.#drop(link);
        continue;
      }
      link.waited = 0;
      if (requester) requester.lent++;
      return link;
    }
    return undefined;
  }

  /** A synchronous read borrows no link, so the requests of one turn need not queue for it. */
  readNow(sql: string, values: readonly unknown[]): Result | undefined {
    return this.#idle[0]?.readNow?.(sql, values);
  }

  take(requester = Requester.in(LSpace.current)): Promise<Link> {
    const link = this.takeIdle(requester);
    if (link) return Promise.resolve(link);
    return new Promise((resolve, reject) => {
      if (this.#closing) return reject(closed());
      this.#line.add({ since: performance.now(), requester, resolve, reject });
      this.#grow();
    });
  }

  release(link: Link): void {
    // After a failover the address leads to the new primary, and these still lead to the old one.
    if (link.hasRefusedWrite && !link.isRetired) this.#retireAll();
    const isUsable = !link.isBroken && !link.isRetired;
    const waiter = isUsable ? this.#line.next() : undefined;
    if (waiter) {
      link.waited = performance.now() - waiter.since;
      if (waiter.requester) waiter.requester.lent++;
      waiter.resolve(link);
    } else if (!isUsable || this.#closing) void this.#drop(link);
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

  #adopt(link: Link): void {
    if (link instanceof ServerLink) this.#watchdog.add(link);
    this.release(link);
  }

  #grow(): void {
    if (this.#line.isEmpty || this.#count >= this.#size) return;
    this.#count++;
    // A socket would keep the space of the request that opened it alive.
    LSpace.clean(this.#open).then(
      (link) => this.#adopt(link),
      (error: unknown) => {
        // A server that is merely full still serves the waiter through the links that are open.
        if (this.#count > 1) this.#count--;
        else {
          this.#line.rejectAll(() => unavailable(error));
          this.#shrink();
        }
      },
    );
  }

  /** What has befallen one link has likely befallen all that were opened beside it. */
  #distrust(link: Link): void {
    if (!link.isRetired) this.#retireAll();
    if (link.isBroken || this.#setAside.has(link) || this.#setAside.size >= this.#size * MOST_SET_ASIDE)
      return;
    this.#setAside.add(link);
    this.#shrink();
  }

  #retireAll(): void {
    for (const link of this.#watchdog.links) link.isRetired = true;
    for (const link of this.#idle.splice(0)) void this.#drop(link);
  }

  async #drop(link: Link): Promise<void> {
    if (link instanceof ServerLink) this.#watchdog.delete(link);
    const closing = link.close().catch(ignore);
    if (this.#setAside.delete(link)) return;
    if (!link.isBroken) await closing;
    this.#shrink();
  }

  #shrink(): void {
    this.#count--;
    this.#grow();
    if (this.#count === 0) this.#onEmpty();
  }
}

function closed(): Error {
  const fix = 'Await every query before close(), or connect again.';
  return new FastrError('FASTR_CONNECTION_CLOSED', 'The connection to the database is closed.', fix);
}
