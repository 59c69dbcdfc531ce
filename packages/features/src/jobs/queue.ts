import { type App, FastrError, service } from 'fastr';
import { LSpace, span } from 'fastr/lspace';
import { afterCommit } from 'fastr/record';
import { type Definition, type Definitions, loadDefinitions, notInFolder } from './definition.ts';
import { type Entry, insert } from './rows.ts';

/** Word that a job is due. The row stays the truth, so one that is lost or repeated does no harm. */
export interface Notice {
  readonly id: string;
  readonly name: string;
  readonly queue: string;
  readonly runAt: number;
}

/** What delivers jobs to workers, so that they need not poll. */
export interface JobDelivery {
  open(app: App): Promise<void>;
  /** Called after the commit. It never throws, and never makes its caller wait. */
  announce(notice: Notice): void;
  /** Hands a queue's notices to `take`, up to `count` at a time, until `signal` aborts. */
  deliver(queue: string, count: number, take: (notice: Notice) => Promise<void>, signal: AbortSignal): void;
  close(): Promise<void>;
}

/** There from `beforeBoot` on, so that another plugin can tell whether the app has jobs. */
export const Jobs = service<JobQueue>('jobs');

export function currentQueue(caller: string): JobQueue {
  const queue = Jobs.find();
  if (queue) return queue;
  throw new FastrError(
    'FASTR_NO_JOBS',
    `${caller} needs the jobs() plugin, in an app that has booted.`,
    "In app/config/settings.ts, import jobs from 'fastr/jobs' and add: config.plugins.push(jobs())",
  );
}

/** One app's jobs: which there are, and the way into their table. */
export class JobQueue {
  readonly app: App;
  readonly engine: JobDelivery | undefined;
  definitions: Definitions = new Map();
  /** Set while this process works the queue. */
  onDue: ((notice: Notice) => void) | undefined;

  constructor(app: App, engine: JobDelivery | undefined) {
    this.app = app;
    this.engine = engine;
  }

  async open(): Promise<void> {
    await this.reload();
    await this.engine?.open(this.app);
  }

  async close(): Promise<void> {
    await this.engine?.close();
  }

  async reload(): Promise<void> {
    this.definitions = await loadDefinitions(this.app);
  }

  async enqueue({ name, file }: Definition, entry: Entry): Promise<string> {
    // Under `fastr dev` its file may be newer than the boot.
    if (!this.definitions.has(name)) await this.reload();
    const definition = this.definitions.get(name);
    if (!definition) throw notInFolder(file);
    // A tracer adds its `traceparent`.
    const attributes: Record<string, unknown> = { name };
    const id = await span('enqueue', attributes, async () => {
      const origin = {
        requestId: storable(LSpace.get('requestId')),
        traceparent: storable(attributes.traceparent),
      };
      attributes.id = await insert(name, entry, origin);
      return attributes.id as string;
    });
    await afterCommit(() => this.announce(definition, id, entry.runAt));
    return id;
  }

  announce({ name, queue }: Definition, id: string, runAt: number): void {
    const notice = { id, name, queue, runAt };
    this.onDue?.(notice);
    this.engine?.announce(notice);
  }
}

function storable(id: unknown): string | null {
  return typeof id === 'string' && /^[ -~]{1,64}$/.test(id) ? id : null;
}
