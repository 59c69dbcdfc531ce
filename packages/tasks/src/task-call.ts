import type { MessagePort } from 'node:worker_threads';
import { FastrError } from '#common';
import type { LogLevel } from '#log';

/** One call of a task, as a thread gets it. The argument waits in `port`, and the outcome goes back by it. */
export interface TaskCall {
  readonly url: string;
  /** Which of that file's tasks. */
  readonly index: number;
  readonly values: Record<string, unknown>;
  readonly log: { readonly level: LogLevel; readonly readable: boolean };
  readonly port: MessagePort;
}

/** Cloning an error keeps its message and stack alone, so the rest travels beside it. */
export interface Failure {
  readonly error: unknown;
  readonly fields: object;
}

export type Outcome = { readonly value: unknown } | Failure;

/** What a thread sends of an error that was raised after its task had finished. */
export interface LateFailure {
  readonly lateFailure: Failure;
  readonly requestId: unknown;
}

export function errorOf({ error, fields }: Failure): unknown {
  return error instanceof Error ? Object.assign(error, fields) : error;
}

export function cloneableOf(entries: Iterable<readonly [string, unknown]>): Record<string, unknown> {
  const clones = [...entries].flatMap(([key, value]) => {
    try {
      return [[key, structuredClone(value)]];
    } catch {
      return [];
    }
  });
  return Object.fromEntries(clones);
}

export function notCloneable(what: string, cause: unknown): FastrError {
  return new FastrError(
    'FASTR_NOT_CLONEABLE',
    `${what} cannot be copied between threads.`,
    'Use plain data, with no functions or sockets in it: an id, say, in place of the thing itself.',
    { cause },
  );
}
