import type { App, Plugin } from 'fastr';
import { checkOptions } from 'fastr';
import { inspectorTab } from 'fastr/plugins';
import { runCommand } from './command.ts';
import { checkQueueName } from './definition.ts';
import type { Engine } from './engine.ts';
import { jobsTab } from './inspector-tab.ts';
import { badValue, toCount } from './options.ts';
import { JobQueue } from './queue.ts';
import type { Concurrency } from './slots.ts';
import { work as workQueue } from './worker.ts';

export interface JobsOptions {
  /** How many jobs a process runs at once. Up to four of these are kept from any one name. Default: 14. */
  concurrency?: number;
  /** How many of those may be of a queue: `{ mail: 2 }`. With 0 this process leaves that queue alone. */
  queues?: Record<string, number>;
  /** `false` leaves the work to `fastr jobs work`. */
  work?: boolean;
  /** `bullmq({ url })`. By default workers poll the database. */
  engine?: Engine | undefined;
}

/**
 * Keeps the jobs of `app/jobs` in the app's database, and works them while the app serves.
 *
 * @example
 * config.plugins.push(jobs({ concurrency: 20, queues: { mail: 2 } }));
 */
export function jobs(options: JobsOptions = {}): Plugin {
  checkOptions('jobs', options, ['concurrency', 'queues', 'work', 'engine']);
  const { work = true, engine } = options;
  if (typeof work !== 'boolean') throw badValue('The option work', work, 'true or false');
  if (engine !== undefined && typeof engine?.announce !== 'function')
    throw badValue('The option engine', engine, 'bullmq({ url })');
  const concurrency = concurrencyOf(options);
  let queue: JobQueue;
  const workUntil = (signal: AbortSignal): Promise<void> => workQueue(queue, concurrency, signal);
  const isTest = ({ config }: App): boolean => config.env === 'test';

  return {
    name: 'jobs',
    appFolder: import.meta.dirname,
    configure: (config) => config.plugins.push(inspectorTab(jobsTab)),
    afterBoot(app) {
      queue = new JobQueue(app, isTest(app) ? undefined : engine);
      return queue.open();
    },
    whileServing: (app, signal) => work && !isTest(app) && workUntil(signal),
    beforeShutdown: () => queue.close(),
    commands: {
      jobs: {
        description: 'count the jobs and list failures; or: work, retry ID|--all, discard ID',
        run: (_app, args, signal) => runCommand(queue, args, () => workUntil(signal)),
      },
    },
  };
}

function concurrencyOf({ concurrency = 14, queues = {} }: JobsOptions): Concurrency {
  if (typeof queues !== 'object' || queues === null || Array.isArray(queues)) {
    throw badValue('The option queues', queues, 'an object such as { mail: 2 }');
  }
  const limits = Object.entries(queues).map(
    ([name, count]) =>
      [checkQueueName(name), toCount(`The concurrency of the queue ${name}`, count, 0)] as const,
  );
  return { total: toCount('The option concurrency', concurrency, 1), queues: new Map(limits) };
}
