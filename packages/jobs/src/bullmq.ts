import { setTimeout as sleep } from 'node:timers/promises';
import type * as BullMq from 'bullmq';
import { type App, checkOptions, FastrError } from 'fastr';
import { LSpace } from 'fastr/lspace';
import type { Engine, Notice } from './engine.ts';
import { badValue } from './options.ts';
import type { TlsConnector } from './tls-connector.ts';

export interface BullMqOptions {
  /** `redis://…` or `rediss://…`. */
  url: string | undefined;
  /** Before each of its keys, for apps that share a Redis. Default: `'fastr:jobs'`. */
  prefix?: string;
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
  checkOptions('bullmq', options, ['url', 'prefix']);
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
  #warnedAt = -Infinity;

  constructor(options: BullMqOptions) {
    this.#options = options;
  }

  async open(app: App): Promise<void> {
    const { url } = this.#options;
    // The URL itself stays out of the message, since it may hold a password.
    if (!/^rediss?:\/\//.test(String(url)))
      throw badValue("BullMQ's url", url && 'this', 'redis://host or rediss://host');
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
    const options = { ...this.#shared(), concurrency: count };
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
    const { url, prefix = 'fastr:jobs' } = this.#options;
    const tls = url?.startsWith('rediss:') && { Connector: this.#TlsConnector };
    return {
      prefix,
      connection: { url, ...tls, retryStrategy: (times: number) => Math.min(times * 200, 2000) },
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
