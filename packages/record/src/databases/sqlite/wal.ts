import { once } from 'node:events';
import { closeSync, fdatasync, fstatSync, openSync } from 'node:fs';
import type { Worker } from 'node:worker_threads';
import type { DatabaseSyncInstance } from '@photostructure/sqlite';
import { LSpace } from 'fastr/lspace';
import { FastrError, lazy } from '#common';
import { ignore } from '../../support/errors.ts';
import { DRIVER } from './driver.ts';
import { sizeOf, WAL_BYTES, writeHeader } from './wal-file.ts';

const threads = lazy<typeof import('node:worker_threads')>('node:worker_threads');

// How long writers are left in peace after a checkpoint that a long reader or transaction has held up.
const RETRY_MS = 1000;
const BURST_MS = 250;
const STEADY_MS = 20;
const THREAD_IDLE_MS = 10_000;

/** By file. The system may have dropped what it could not write, and recovery stops at such a hole. */
const failures = new Map<string, Error>();

/**
 * Does on other threads the waiting for the disk that SQLite would do inside `commit`. It opens only the -wal file:
 * closing any descriptor of the database or its -shm would drop the locks of the whole process.
 */
export class WriteAheadLog {
  readonly #location: string;
  readonly #path: string;
  #descriptor: number | undefined;
  #running: Promise<void> | undefined;
  #next: Promise<void> | undefined;
  #isFull = false;
  #retryAt = 0;
  #laggedAt = -Infinity;
  #thread: Worker | undefined;
  #idle: NodeJS.Timeout | undefined;
  #soon: NodeJS.Timeout | undefined;

  constructor(db: DatabaseSyncInstance) {
    // SQLite's own name for it, with links followed.
    this.#location = db.prepare('pragma database_list').get().file;
    this.#path = `${this.#location}-wal`;
    if (sizeOf(this.#path) === 0) writeHeader(db);
  }

  get failure(): Error | undefined {
    return failures.get(this.#path);
  }

  get needsCheckpoint(): boolean {
    return this.#isFull && performance.now() >= this.#retryAt;
  }

  /** Resolves once all that is committed by now is on disk. A sync that has begun may miss it, so it shares the next. */
  sync(): Promise<void> {
    if (this.#next) return this.#next;
    if (!this.#running) return this.#beginSync();
    this.#next = this.#running.catch(ignore).then(() => {
      this.#next = undefined;
      return this.#beginSync();
    });
    return this.#next;
  }

  /** For commits that nobody awaits. They too must reach the disk, and count towards a checkpoint. */
  syncSoon(): void {
    const sync = (): void => {
      this.#soon = undefined;
      this.#laggedAt = performance.now();
      // A failure is kept, and refuses the next write.
      this.sync().catch(ignore);
    };
    if (this.#soon) return;
    // A burst needs only one. A steady flow needs them often, or the file would grow far past its size.
    const isSteady = performance.now() - this.#laggedAt < BURST_MS;
    this.#soon = LSpace.clean(() => setTimeout(sync, isSteady ? STEADY_MS : BURST_MS).unref());
  }

  /** Call it between transactions, and write nothing until it ends. */
  async checkpoint(): Promise<void> {
    clearTimeout(this.#idle);
    this.#thread ??= LSpace.clean(() => this.#startThread());
    this.#thread.ref();
    try {
      this.#thread.postMessage('checkpoint');
      await once(this.#thread, 'message');
      this.#thread.unref();
      this.#idle = LSpace.clean(() => setTimeout(() => this.#endThread(), THREAD_IDLE_MS).unref());
    } catch (error) {
      this.#thread = undefined;
      throw error;
    } finally {
      this.#isFull = sizeOf(this.#path) > WAL_BYTES;
      if (this.#isFull) this.#retryAt = performance.now() + RETRY_MS;
    }
  }

  async close(): Promise<void> {
    clearTimeout(this.#soon);
    await Promise.allSettled([this.#next ?? this.#running, this.#endThread()]);
    this.#closeFile();
  }

  #beginSync(): Promise<void> {
    this.#running = this.#syncFile().finally(() => {
      this.#running = undefined;
    });
    return this.#running;
  }

  async #syncFile(): Promise<void> {
    if (this.failure) throw this.failure;
    const descriptor = this.#openFile();
    if (descriptor === undefined) return;
    const cause = await new Promise<Error | null>((resolve) => fdatasync(descriptor, resolve));
    if (!cause) return;
    const problem = `The disk failed to store ${this.#path} (${cause.message}). The last writes may be lost, and no more are taken.`;
    const fix = 'Free some space or repair the disk, and then restart every process that uses the database.';
    failures.set(this.#path, new FastrError('FASTR_DISK_FAILED', problem, fix, { cause }));
    throw this.failure;
  }

  /** Also notes its size. There is none while the app's own SQL has chosen another journal, which SQLite syncs. */
  #openFile(): number | undefined {
    if (this.#descriptor !== undefined) {
      const { nlink, size } = fstatSync(this.#descriptor);
      this.#isFull = size > WAL_BYTES;
      if (nlink > 0) return this.#descriptor;
      this.#closeFile();
    }
    const size = sizeOf(this.#path);
    this.#isFull = size > WAL_BYTES;
    if (size > 0) this.#descriptor = openSync(this.#path, 'r+');
    return this.#descriptor;
  }

  #closeFile(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  /** With none of the app's loaders, but with its driver: two copies of SQLite in a process undo each other's locks. */
  #startThread(): Worker {
    const workerData = { driver: DRIVER, location: this.#location };
    const file = new URL('./checkpoints.js', import.meta.url);
    return new (threads().Worker)(file, { workerData, execArgv: [], env: {} });
  }

  async #endThread(): Promise<void> {
    clearTimeout(this.#idle);
    const thread = this.#thread;
    this.#thread = undefined;
    if (!thread) return;
    thread.ref();
    thread.postMessage('end');
    await once(thread, 'exit').catch(ignore);
  }
}
