import { basename, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { LSpace, span } from 'fastr/lspace';
import { badValue, checkOptions, FastrError } from '#common';
import { cloneableOf, errorOf, notCloneable, type Outcome, type TaskCall } from './task-call.ts';
import { type Host, runOnThread } from './threads.ts';

export type Work<A = unknown, R = unknown> = (argument: A, options: { signal: AbortSignal }) => R;

declare const isTask: unique symbol;

/** A function that runs on a worker thread. */
export interface Task<A, R> {
  (argument: A, options?: { signal?: AbortSignal }): Promise<R>;
  readonly [isTask]: true;
}

// A task that heeds its signal in this time keeps its thread; any other loses it.
const CANCEL_GRACE_MS = 100;

const tasks = new WeakSet<object>();
/** By file, the tasks of its latest load. A thread loads the same file, and finds the same ones. */
const definitions = new Map<string, { url: string; works: Work[] }>();
let isTaskThread = false;

/** Core's `task()`, which supplies the host. */
export function defineTask<A, R>(host: Host, url: string, work: Work<A, R>): Task<A, Awaited<R>> {
  if (typeof url !== 'string' || !url.startsWith('file:'))
    throw badValue("A task's first argument", url, 'import.meta.url');
  if (typeof work !== 'function') throw badValue("A task's second argument", work, 'a function');
  const file = fileURLToPath(url);
  const known = definitions.get(file);
  const works = known?.url === url ? known.works : [];
  definitions.set(file, { url, works });
  const index = works.push(work as Work) - 1;
  const name = basename(file, extname(file));

  const call = async (argument: A, options: { signal?: AbortSignal } = {}): Promise<unknown> => {
    checkOptions(`After its one argument, the task ${name}`, options, ['signal']);
    const { signal = new AbortController().signal } = options;
    signal.throwIfAborted();
    // Waiting for a second thread from the first could leave every thread waiting.
    if (isTaskThread) return work(argument, { signal });
    return span('task', { name }, () => send(host, name, { url, index }, argument, signal));
  };
  tasks.add(call);
  return call as Task<A, Awaited<R>>;
}

export function checkTask(value: unknown): void {
  if (tasks.has(value as object)) return;
  throw new FastrError(
    'FASTR_NOT_A_TASK',
    'response.task takes only a task, since a closure cannot move to another thread.',
    'Put the work in app/tasks/ as export default task(import.meta.url, (argument) => …), and pass that.',
  );
}

/** For a thread that has loaded the call's file. */
export function workOf({ url, index }: TaskCall): Work {
  const work = definitions.get(fileURLToPath(url))?.works[index];
  if (work) return work;
  const problem = `Loading ${fileURLToPath(url)} on a thread did not define its task.`;
  throw new FastrError(
    'FASTR_NOT_A_TASK',
    problem,
    'Call task() at the top of the file, not inside a function.',
  );
}

export function markTaskThread(): void {
  isTaskThread = true;
}

async function send(
  host: Host,
  name: string,
  which: Pick<TaskCall, 'url' | 'index'>,
  argument: unknown,
  signal: AbortSignal,
): Promise<unknown> {
  const { port1: port, port2 } = new MessageChannel();
  try {
    // Copied now, so that a change while the call waits does not reach it.
    port.postMessage(argument);
  } catch (error) {
    port.close();
    throw notCloneable(`The argument of the task ${name}`, error);
  }
  const { level, readable } = host.logOutput();
  const keys = LSpace.keys().filter((key) => typeof key === 'string');
  const values = cloneableOf(keys.map((key) => [key, LSpace.get(key)]));
  const kill = new AbortController();
  let onAbort = (): void => {};

  const running = runOnThread(
    host,
    name,
    { ...which, values, log: { level, readable }, port: port2 },
    kill.signal,
  );
  try {
    await new Promise((resolve, reject) => {
      onAbort = () => {
        port.postMessage('abort');
        setTimeout(() => kill.abort(), CANCEL_GRACE_MS).unref();
        reject(signal.reason);
      };
      signal.addEventListener('abort', onAbort);
      running.then(resolve, reject);
    });
    const outcome = receiveMessageOnPort(port)?.message as Outcome;
    if ('value' in outcome) return outcome.value;
    throw errorOf(outcome);
  } finally {
    signal.removeEventListener('abort', onAbort);
    port.close();
  }
}
