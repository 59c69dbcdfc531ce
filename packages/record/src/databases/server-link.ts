import type { Socket } from 'node:net';
import { ignore, WAIT_MS } from '../support/errors.ts';
import type { Link, Result } from './database.ts';

// How long a goodbye or a cancellation may take, on a network that may have gone silent.
const LAST_WORDS_MS = 1000;

/** How a server tells of its sessions. A key tells a session from a later one that has the same id. */
export interface SessionQueries {
  /** Gives a name for the server, and the id and the key of the session that asks. */
  readonly identify: string;
  /** Gives 1 if that session has been idle for 2 s, 0 if not, and no row if there is none. */
  isIdle(key: string): string;
  end(id: number): string;
}

/** `idle` and `gone` both mean that no reply will come. */
export type Fate = 'working' | 'idle' | 'gone' | 'unknown';

/** What links to PostgreSQL and MySQL share: a socket that can go silent, and a session that others can ask about. */
export abstract class ServerLink implements Link {
  isBroken = false;
  isRetired = false;
  hasRefusedWrite = false;
  waited = 0;
  isBehindPooler = false;
  readonly #queries: SessionQueries;
  /** Undefined behind a pooler, where a connection has no session of its own. */
  #session: { readonly server: string; readonly id: number; readonly key: string } | undefined;

  constructor(queries: SessionQueries) {
    this.#queries = queries;
  }

  abstract run(sql: string, values: readonly unknown[]): Promise<Result>;
  abstract script(sql: string): Promise<void>;
  protected abstract get socket(): Socket;
  protected abstract get isRunning(): boolean;
  /** The session's id as the handshake gave it, which a pooler makes up. */
  protected abstract get announcedId(): number;
  /** With no values, and nothing prepared. */
  protected abstract firstRow(sql: string): Promise<unknown[] | undefined>;
  protected abstract cancelStatement(): Promise<void>;
  protected abstract sayGoodbye(): Promise<void>;

  /** Whether a statement has left whole, and its reply is due. */
  get awaitsReply(): boolean {
    return this.isRunning && this.socket.writableLength === 0;
  }

  /** A count that changes whenever bytes come or go. */
  get traffic(): number {
    return this.socket.bytesRead + this.socket.bytesWritten;
  }

  /** Runs `setup`, and learns which session this is. A server that only speaks the protocol may not tell. */
  async prepareSession(setup: string): Promise<void> {
    // The drivers' own timeouts end with the handshake.
    const deadline = setTimeout(() => this.destroy(), WAIT_MS);
    try {
      await this.firstRow(setup);
      const [server, id, key] = (await this.firstRow(this.#queries.identify).catch(ignore)) ?? [];
      this.isBehindPooler = id !== undefined && Number(id) !== this.announcedId;
      if (this.isBehindPooler || !/^[\w.@]+$/.test(String(key ?? ''))) return;
      this.#session = { server: String(server), id: Number(id), key: String(key) };
    } finally {
      clearTimeout(deadline);
    }
  }

  /** What has become of another link's session. One address may lead to several servers, which know only their own. */
  async fateOf(other: ServerLink): Promise<Fate> {
    const session = other.#session;
    if (!session || session.server !== this.#session?.server) return 'unknown';
    const row = await this.firstRow(this.#queries.isIdle(session.key));
    if (!row) return 'gone';
    return Number(row[0]) === 1 ? 'idle' : 'working';
  }

  async endSessionOf(other: ServerLink): Promise<void> {
    if (other.#session) await this.firstRow(this.#queries.end(other.#session.id));
  }

  /** Cancels the statement that is running, if any. The link ends with it, or the cancellation could hit the next. */
  interrupt(): void {
    if (!this.isRunning) return;
    this.isBroken = true;
    void this.#endAfter(this.cancelStatement());
  }

  async close(): Promise<void> {
    if (this.isBroken) this.destroy();
    else await this.#endAfter(this.sayGoodbye());
  }

  destroy(): void {
    this.isBroken = true;
    this.socket.destroy(new Error('The connection was given up.'));
  }

  async #endAfter(lastWords: Promise<void>): Promise<void> {
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, LAST_WORDS_MS).unref();
      void lastWords.catch(ignore).then(() => resolve(clearTimeout(timer)));
    });
    this.destroy();
  }
}
