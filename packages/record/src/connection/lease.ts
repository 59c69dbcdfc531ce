import { span } from 'fastr/lspace';
import type { Link, Result } from '../databases/database.ts';
import { ignore } from '../support/errors.ts';
import type { PooledConnection } from './connection.ts';

/** The link that a transaction shares with those nested in it. It is taken, and BEGIN sent, at first use. */
export class Lease {
  /** The timeout that has ended it, if one has. */
  abortedBy: Error | undefined;
  readonly #connection: PooledConnection;
  /** A link that its owner will release. */
  readonly #borrowed: Link | undefined;
  #link: Link | undefined;
  #begun: Promise<Link> | undefined;
  #rollingBack: Promise<void> | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(connection: PooledConnection, borrowed?: Link) {
    this.#connection = connection;
    this.#borrowed = borrowed;
  }

  /** Runs `work` once all that was asked before has ended. */
  use<T>(work: (link: Link) => Promise<T>): Promise<T> {
    return this.#enqueue((link) => (this.abortedBy ? Promise.reject(this.abortedBy) : work(link)));
  }

  /** Runs a statement within its time limit. A migration, which brings its own link, has none. */
  async run(link: Link, sql: string, values: readonly unknown[]): Promise<Result> {
    const deadline = this.#borrowed
      ? undefined
      : this.#connection.deadlineOn(link, (error) => this.abort(error));
    try {
      return await link.run(sql, values);
    } finally {
      clearTimeout(deadline);
    }
  }

  control(sql: string): Promise<void> {
    return this.use((link) => this.#control(link, sql));
  }

  async commit(): Promise<void> {
    if (this.#begun) await this.control('commit');
    const flushing = this.#link?.flush?.();
    // Should the flush fail, a rollback would hit the transaction of the link's next user.
    this.#rollingBack = Promise.resolve();
    this.#release();
    await flushing;
  }

  /** Once, since the link is another's afterwards. */
  rollBack(): Promise<void> {
    this.#rollingBack ??= this.#rollBack();
    return this.#rollingBack;
  }

  /** Rolls back now, without waiting for the app's code or for its statement. */
  abort(error: Error): void {
    this.abortedBy = error;
    this.#link?.interrupt?.();
    void this.rollBack();
  }

  #enqueue<T>(work: (link: Link) => Promise<T>): Promise<T> {
    this.#begun ??= this.#begin();
    const outcome = Promise.all([this.#begun, this.#last]).then(([link]) => work(link));
    this.#last = outcome.catch(ignore);
    return outcome;
  }

  async #rollBack(): Promise<void> {
    if (!this.#begun) return;
    await this.#enqueue((link) =>
      this.#control(link, 'rollback').catch((error: Error) => {
        // SQLite rolls back by itself after some errors. Otherwise the session's state is unknown.
        if (!error.message.includes('no transaction is active')) link.isBroken = true;
      }),
    ).catch(ignore);
    this.#release();
  }

  async #begin(): Promise<Link> {
    const { writers, database } = this.#connection;
    const link = this.#borrowed ?? (await writers.take());
    this.#link = link;
    // A deferred transaction of SQLite fails, with no way to wait, when it comes to write after another has.
    const sql = database.oneWriter ? 'begin immediate' : 'begin';
    await span('sql', { sql, dialect: database.dialect }, () => link.begin?.() ?? link.script(sql));
    return link;
  }

  #control(link: Link, sql: string): Promise<void> {
    return span('sql', { sql, dialect: this.#connection.database.dialect }, () => link.script(sql));
  }

  #release(): void {
    if (this.#link && !this.#borrowed) this.#connection.writers.release(this.#link);
    this.#link = undefined;
  }
}
