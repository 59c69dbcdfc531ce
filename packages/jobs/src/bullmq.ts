import { setTimeout as sleep } from 'node:timers/promises';
import type { ConnectionOptions } from 'node:tls';
import type * as BullMq from 'bullmq';
import { type App, checkOptions, FastrError } from 'fastr';
import { LSpace } from 'fastr/lspace';
import { type RedisTarget, readRedisUrl } from '#plugins';
import type { Engine, Notice } from './engine.ts';
import type { TlsConnector } from './tls-connector.ts';

export interface BullMqOptions {
  /** `redis://…` or `rediss://…`. */
  url: string | undefined;
  /** Before each of its keys, for apps that share a Redis. Default: `'fastr:jobs'`. */
  prefix?: string;
  /** Turns TLS on, with these options of `tls.connect`, such as `{ ca }` for a private certificate. */
  tls?: ConnectionOptions | undefined;
}

// BullMQ's `add` and `close` wait for as long as Redis is down.
const MOST_UNCONFIRMED = 10_000;
const CLOSE_MS = 1000;
const WARN_EVERY_MS = 60_000;

/**
 * Has BullMQ deliver the jobs, so that workers in other processes hear of them at once and do not poll.
 *
 * @example
 * config.plugins.push(jobs({ engine: bullmq({ url: process.env.REDIS_URL }) }));
 */
export function bullmq(options: BullMqOptions): Engine {
  checkOptions('bullmq', options, ['url', 'prefix', 'tls']);
  return new BullMqEngine(options);
}

class BullMqEngine implements Engine {
  readonly #options: BullMqOptions;
  readonly #queues = new Map<string, BullMq.Queue>();
  readonly #workers: BullMq.Worker[] = [];
  readonly #unconfirmed = new Set<Promise<unknown>>();
  #library!: typeof BullMq;
  #TlsConnector!: typeof TlsConnector;
  #app!: App;
  #target!: RedisTarget;
  #warnedAt = -Infinity;

  constructor(options: BullMqOptions) {
    this.#options = options;
  }

  async open(app: App): Promise<void> {
    this.#target = readRedisUrl(String(this.#options.url), this.#options.tls, 'bullmq');
    for (const warning of this.#target.warnings) app.log.warn(warning);
    this.#app = app;
    const loading = Promise.all([import('bullmq'), import('./tls-connector.ts')]);
    [this.#library, { TlsConnector: this.#TlsConnector }] = await loading.catch(
      (error: NodeJS.ErrnoException) => {
        if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
        const problem = 'bullmq() needs the packages bullmq and ioredis, which are not installed.';
        throw new FastrError('FASTR_MISSING_PACKAGE', problem, 'Run: npm install bullmq ioredis');
      },
    );
  }

  announce(notice: Notice): void {
    if (this.#unconfirmed.size >= MOST_UNCONFIRMED) return;
    const options = {
      // BullMQ refuses an id with a colon, or of digits alone. With the time in it, a retry is no duplicate.
      jobId: `j-${notice.id}-${notice.runAt}`,
      delay: Math.max(0, notice.runAt - Date.now()),
      removeOnComplete: true,
      removeOnFail: true,
    };
    const adding = LSpace.clean(async () => this.#queueNamed(notice.queue).add(notice.name, notice, options))
      .catch(this.#warn)
      .finally(() => this.#unconfirmed.delete(adding));
    this.#unconfirmed.add(adding);
  }

  deliver(queue: string, count: number, take: (notice: Notice) => Promise<void>, signal: AbortSignal): void {
    // Redis wakes one worker for a notice. Should that one be frozen, the others look again after this many seconds.
    const options = { ...this.#shared(), concurrency: count, drainDelay: 1 };
    const worker = LSpace.clean(
      () => new this.#library.Worker<Notice>(queue, ({ data }) => take(data), options),
    );
    this.#workers.push(worker.on('error', this.#warn));
    signal.addEventListener('abort', () => void worker.pause(true).catch(this.#warn));
  }

  async close(): Promise<void> {
    const within = (work: Promise<unknown>[]): Promise<unknown> =>
      Promise.race([Promise.allSettled(work), sleep(CLOSE_MS, undefined, { ref: false })]);
    await within([...this.#unconfirmed]);
    const [workers, queues] = [this.#workers.splice(0), [...this.#queues.values()]];
    this.#queues.clear();
    await within([...workers.map((worker) => worker.close(true)), ...queues.map((queue) => queue.close())]);
  }

  #queueNamed(name: string): BullMq.Queue {
    const queue =
      this.#queues.get(name) ?? new this.#library.Queue(name, this.#shared()).on('error', this.#warn);
    this.#queues.set(name, queue);
    return queue;
  }

  #shared(): BullMq.QueueOptions {
    const { prefix = 'fastr:jobs' } = this.#options;
    const { url, tls } = this.#target;
    const secure = tls && { tls, Connector: this.#TlsConnector };
    return {
      prefix,
      connection: { url, ...secure, retryStrategy: (times: number) => Math.min(times * 200, 2000) },
    };
  }

  readonly #warn = (error: Error): void => {
    if (performance.now() - this.#warnedAt < WARN_EVERY_MS) return;
    this.#warnedAt = performance.now();
    this.#app.log.warn(
      `BullMQ cannot deliver jobs (${error.message}). Workers find them in the database meanwhile.`,
    );
  };
}
