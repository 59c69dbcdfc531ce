import { LSpace } from 'fastr/lspace';
import { Borrower, FastrError } from '#common';
import type { Link, Result } from '../databases/database.ts';
import { ServerLink } from '../databases/server-link.ts';
import { ignore, unavailable, WAIT_MS } from '../support/errors.ts';
import { JobShare } from './job-share.ts';
import { WaitingLine } from './waiting-line.ts';
import { Watchdog } from './watchdog.ts';

// As a multiple of the pool's size.
const MOST_SET_ASIDE = 3;

/** In a space with this key, a query that finds no idle link gets one that the pool keeps beyond its size. */
export const URGENT = Symbol('urgent');

/** Lends links. It opens them as needed and drops those that are no good, so it outlives a restart or a failover. */
export class Pool {
  readonly #open: () => Promise<Link>;
  readonly #size: number;
  readonly #idle: Link[] = [];
  readonly #line = new WaitingLine();
  readonly #watchdog: Watchdog;
  /** Lent links that may have gone silent. Each keeps its statement, and another takes its place. */
  readonly #setAside = new Set<Link>();
  readonly #jobShare: JobShare;
  /** The links that jobs hold, with each job's name. */
  readonly #lentToJobs = new Map<Link, string>();
  #reserve: Pool | undefined;
  #lentFromReserve: Link | undefined;
  /** Those that are idle, lent or being opened. */
  #count = 0;
  #closing: Promise<void> | undefined;
  #onEmpty = ignore;

  constructor(open: () => Promise<Link>, size: number, first?: Link) {
    this.#open = open;
    this.#size = size;
    this.#jobShare = new JobShare(size);
    this.#watchdog = new Watchdog(open, (link) => this.#distrust(link));
    if (!first) return;
    this.#count = 1;
    this.#adopt(first);
  }

  /** A link, if one is free now. */
  takeIdle(borrower: Borrower | undefined): Link | undefined {
    return borrower?.job ? undefined : this.#takeIdle(borrower);
  }

  #takeIdle(borrower: Borrower | undefined): Link | undefined {
    for (let link = this.#idle.pop(); link; link = this.#idle.pop()) {
      if (link.isBroken) {
        void this.#drop(link);
        continue;
      }
      link.waited = 0;
      if (borrower) borrower.lent++;
      return link;
    }
    return undefined;
  }

  /** A synchronous read borrows no link, so the requests of one turn need not queue for it. */
  readNow(sql: string, values: readonly unknown[]): Result | undefined {
    return this.#idle[0]?.readNow?.(sql, values);
  }

  take(borrower = Borrower.in(LSpace.current)): Promise<Link> {
    return borrower?.job ? this.#takeForJob(borrower.job.name, borrower) : this.#take(borrower);
  }

  async #takeForJob(name: string, borrower: Borrower): Promise<Link> {
    await this.#jobShare.enter(name, borrower);
    try {
      const link = await this.#take(borrower);
      this.#lentToJobs.set(link, name);
      return link;
    } catch (error) {
      this.#jobShare.leave(name);
      throw error;
    }
  }

  async #takeFromReserve(): Promise<Link> {
    this.#reserve ??= new Pool(this.#open, 1);
    this.#lentFromReserve = await this.#reserve.#wait(undefined);
    return this.#lentFromReserve;
  }

  #take(borrower: Borrower | undefined): Promise<Link> {
    const isFull = this.#idle.length === 0 && this.#count >= this.#size;
    return isFull && !this.#closing && LSpace.get(URGENT) ? this.#takeFromReserve() : this.#wait(borrower);
  }

  #wait(borrower: Borrower | undefined): Promise<Link> {
    const link = this.#takeIdle(borrower);
    if (link) return Promise.resolve(link);
    return new Promise((resolve, reject) => {
      if (this.#closing) return reject(closed());
      this.#line.add({ since: performance.now(), borrower, resolve, reject });
      this.#grow();
    });
  }

  release(link: Link): void {
    if (link === this.#lentFromReserve) {
      this.#reserve?.release(link);
      return;
    }
    this.#leaveJobShare(link);
    // After a failover the address leads to the new primary, and these still lead to the old one.
    if (link.hasRefusedWrite && !link.isRetired) this.#retireAll();
    const isUsable = !link.isBroken && !link.isRetired;
    const waiter = isUsable ? this.#line.next() : undefined;
    if (waiter) {
      link.waited = performance.now() - waiter.since;
      if (waiter.borrower) waiter.borrower.lent++;
      waiter.resolve(link);
    } else if (!isUsable || this.#closing) void this.#drop(link);
    else this.#idle.push(link);
  }

  /** Serves those who already wait, and gives lent links a while to come back. */
  close(): Promise<void> {
    this.#closing ??= new Promise((resolve) => {
      void this.#reserve?.close();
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

  #leaveJobShare(link: Link): void {
    const name = this.#lentToJobs.get(link);
    if (name === undefined) return;
    this.#lentToJobs.delete(link);
    this.#jobShare.leave(name);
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
    this.#leaveJobShare(link);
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
