import type { App } from 'fastr';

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
