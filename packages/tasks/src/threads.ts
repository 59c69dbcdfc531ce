import { availableParallelism } from 'node:os';
import { LSpace } from 'fastr/lspace';
import type * as Library from 'piscina';
import { asLoading, FastrError, lazy } from '#common';
import type { LogOutput } from '#log';
import { errorOf, type LateFailure, type TaskCall } from './task-call.ts';

/** What tasks need of the app that calls them. */
export interface Host {
  logOutput(): LogOutput;
  /** For an error that no call is waiting for. `line` is what the log gets. */
  report(error: unknown, line: readonly unknown[]): void;
  /** The error for a call that finds the queue full. */
  busy(message: string): Error;
}

const THREADS = Math.max(2, availableParallelism());
const LONGEST_QUEUE = 1000;
const IDLE_MS = 60_000;

const library = lazy<typeof Library>('piscina');

let current: { pool: Library.Piscina; calls: number } | undefined;

/** Runs `call` when a thread is free. `kill` takes it out of the queue, or ends its thread. */
export async function runOnThread(
  host: Host,
  name: string,
  call: TaskCall,
  kill: AbortSignal,
): Promise<void> {
  current ??= { pool: asLoading(() => LSpace.clean(() => createPool(host))), calls: 0 };
  const threads = current;
  if (threads.calls >= THREADS + LONGEST_QUEUE) {
    throw host.busy(`The server is busy: ${LONGEST_QUEUE} tasks are waiting.`);
  }
  threads.calls++;
  try {
    // In a clean space, since this may start a thread that outlives the request.
    await LSpace.clean(() => threads.pool.run(call, { transferList: [call.port] as never, signal: kill }));
  } catch (cause) {
    const problem = `The thread that ran the task ${name} died (${(cause as Error)?.message}).`;
    throw new FastrError('FASTR_TASK_CRASHED', problem, 'A new thread takes its place.', { cause });
  } finally {
    if (--threads.calls === 0 && threads !== current) void threads.pool.destroy();
  }
}

/** Later tasks get new threads, which load the app's code afresh. Those that are running finish. */
export function restartTaskThreads(): void {
  if (current?.calls === 0) void current.pool.destroy();
  current = undefined;
}

function createPool(host: Host): Library.Piscina {
  const pool = new (library().Piscina)({
    filename: new URL('./task-thread.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: THREADS,
    idleTimeout: IDLE_MS,
    // With atomics an idle thread sleeps, and so would the timers and sockets that a task left open.
    atomics: 'disabled',
    recordTiming: false,
    execArgv: [],
  });
  pool.on('error', (error) => host.report(error, ['An idle task thread died', error]));
  pool.on('message', (message: Partial<LateFailure> | null) => {
    if (!message?.lateFailure) return;
    const error = errorOf(message.lateFailure);
    const line = ['A task raised an error after it had finished', error];
    LSpace.with({ requestId: message.requestId }, () => host.report(error, line));
  });
  return pool;
}
