import { type App, badValue, checkOptions, type Plugin, toCount } from 'fastr';
import { inspectorTab } from '../inspector/index.ts';
import { runCommand } from './command.ts';
import { checkQueueName } from './definition.ts';
import { jobsTab } from './inspector-tab.ts';
import type { JobDelivery } from './queue.ts';
import { JobQueue, Jobs } from './queue.ts';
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
  engine?: JobDelivery | undefined;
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
    requires: ['database'],
    appFolder: import.meta.dirname,
    configure: (config) => config.plugins.push(inspectorTab(jobsTab)),
    beforeBoot(app) {
      queue = new JobQueue(app, isTest(app) ? undefined : engine);
      app.provide(Jobs, queue);
    },
    afterBoot: () => queue.open(),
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
      [checkQueueName(name), toCount(count, `The concurrency of the queue ${name}`, 0)] as const,
  );
  return { total: toCount(concurrency, 'The option concurrency', 1), queues: new Map(limits) };
}
